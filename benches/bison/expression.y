/* benches/grammars/expression.y for Bison. */

%define api.pure
%define api.token.raw
%define api.value.type {Run}
%param {Parse *p}
%token-table

%code requires {
#include "tree.h"
}
%code {
static inline int yylex(Run *value, Parse *p);
static void yyerror(Parse *p, const char *message);
}

%token NAME NUMBER
%token QUESTION "?" BAR "|" CARET "^" AMPERSAND "&" EQUALS "=" LESS "<" TILDE "~"
%token PLUS "+" MINUS "-" STAR "*" SLASH "/" AT "@" OPEN "(" CLOSE ")"

%%

document: choice { p->root = $1.first; } ;

choice
    : bit_or                    { $$ = UNIT(choice, $1); }
    | choice "?" bit_or         { $$ = NODE(choice, INFIX($1, $2, $3)); }
    ;

bit_or
    : bit_xor                   { $$ = UNIT(bit_or, $1); }
    | bit_or "|" bit_xor        { $$ = NODE(bit_or, INFIX($1, $2, $3)); }
    ;

bit_xor
    : bit_and                   { $$ = UNIT(bit_xor, $1); }
    | bit_xor "^" bit_and       { $$ = NODE(bit_xor, INFIX($1, $2, $3)); }
    ;

bit_and
    : equality                  { $$ = UNIT(bit_and, $1); }
    | bit_and "&" equality      { $$ = NODE(bit_and, INFIX($1, $2, $3)); }
    ;

equality
    : comparison                { $$ = UNIT(equality, $1); }
    | equality "=" comparison   { $$ = NODE(equality, INFIX($1, $2, $3)); }
    ;

comparison
    : shift                     { $$ = UNIT(comparison, $1); }
    | comparison "<" shift      { $$ = NODE(comparison, INFIX($1, $2, $3)); }
    ;

shift
    : sum                       { $$ = UNIT(shift, $1); }
    | shift "~" sum             { $$ = NODE(shift, INFIX($1, $2, $3)); }
    ;

sum
    : product                   { $$ = UNIT(sum, $1); }
    | sum "+" product           { $$ = NODE(sum, INFIX($1, $2, $3)); }
    | sum "-" product           { $$ = NODE(sum, INFIX($1, $2, $3)); }
    ;

product
    : power                     { $$ = UNIT(product, $1); }
    | product "*" power         { $$ = NODE(product, INFIX($1, $2, $3)); }
    | product "/" power         { $$ = NODE(product, INFIX($1, $2, $3)); }
    ;

power
    : atom                      { $$ = UNIT(power, $1); }
    | power "@" atom            { $$ = NODE(power, INFIX($1, $2, $3)); }
    ;

atom
    : NAME                      { $$ = UNIT(atom, $1); }
    | NUMBER                    { $$ = UNIT(atom, $1); }
    | "(" choice ")"            { $$ = NODE(atom, BETWEEN($1, $2, $3)); }
    ;

%%

#define LAST_WORD NUMBER
#include "variant.h"
