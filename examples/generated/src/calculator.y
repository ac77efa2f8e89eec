/* Whole numbers, variables and two functions. The actions work out the value as they go. */

%language "rust"
%code {
use crate::{Error, Variables};
}
%parse-param { variables: &mut Variables }
%define api.error.type { Error }

%token NUMBER /[0-9]+/
%token NAME   /[a-z]+/
%skip         /\s+/

%left       '+' '-'
%left       '*' '/'
%precedence NEGATION

%type <i64> program statement expr

%%

program: statement | program ';' statement { $3 } ;

statement
    : NAME '=' expr  { variables.insert($NAME.into(), $expr); $expr }
    | expr
    ;

expr
    : expr '+' expr            { $1.checked_add($3).ok_or(Error::Overflow)? }
    | expr '-' expr            { $1.checked_sub($3).ok_or(Error::Overflow)? }
    | expr '*' expr            { $1.checked_mul($3).ok_or(Error::Overflow)? }
    | expr[a] '/' expr[b]      { $a.checked_div($b).ok_or(Error::Divisor(@b))? }
    | '-' expr %prec NEGATION  { $2.checked_neg().ok_or(Error::Overflow)? }
    | '(' expr ')'
    | NUMBER                   { $1.parse().map_err(|_| Error::Overflow)? }
    | NAME                     { *variables.get($1).ok_or(Error::Unknown(@1))? }
    | NAME '(' expr (',' expr)*[more] ')' {
        match $NAME {
            "min" => $more.into_iter().fold($expr, i64::min),
            "max" => $more.into_iter().fold($expr, i64::max),
            _ => return Err(Error::Unknown(@NAME)),
        }
    }
    ;
