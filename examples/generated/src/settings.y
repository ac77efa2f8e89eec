/* Statements such as `width = 80;`. The `error` rule keeps a faulty one from hiding the rest. */

%language "rust"
%code {
use crate::Setting;
use alloc::vec::Vec;
}

%token NUMBER "number" /[0-9]+/
%token NAME   /[a-z]+/
%skip         /\s+/

%type <Vec<Setting<'input>>> file
%type <Setting<'input>>      setting

%%

file: setting* ;

setting
    : NAME '=' NUMBER ';'  { Setting::Sound($1, $2, $3) }
    | error ';'            { Setting::Faulty(@1) }
    ;
