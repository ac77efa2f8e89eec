/* Names and texts that must not be taken for Rust, and lifetimes beside that of the input. */

%language "rust"
%code {
type Result = ();
type Option = ();
struct Ok;
const _: (Result, Option, Ok) = ((), (), Ok);
}
%parse-param { input: &'words [String] } { notify: &mut dyn FnMut(&str) }
%define api.error.type { &'input str }
%token PLUS /p/
%token Self /s/
%token é    /é/

%start fn match a-b a_b
%type <Vec<&'input str>> fn
%type <&'words /* one of them */
       str> match
%type <u8> a-b a_b

%%

fn: ("*/" | "/*" | '"' | '\n' | '\r' | '\\' | "{}" | "```" | "\u202e" | '+' | PLUS | Self | é)* ;
match: '+' '\n' "*/" { notify($3); &input[0] } | '"' { return Err($1) } ;
a-b: '+' { 1 } ;
a_b: '+' { 2 } ;
