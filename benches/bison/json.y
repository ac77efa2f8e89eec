/* corpus/grammars/json.y for Bison. */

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

%token STRING NUMBER TRUE "true" FALSE "false" NIL "null"
%token LEFT_BRACE "{" RIGHT_BRACE "}" LEFT_BRACKET "[" RIGHT_BRACKET "]" COMMA "," COLON ":"

%%

document: value { p->root = $1.first; } ;

value
    : object  { $$ = UNIT(value, $1); }
    | array   { $$ = UNIT(value, $1); }
    | STRING  { $$ = UNIT(value, $1); }
    | NUMBER  { $$ = UNIT(value, $1); }
    | "true"  { $$ = UNIT(value, $1); }
    | "false" { $$ = UNIT(value, $1); }
    | "null"  { $$ = UNIT(value, $1); }
    ;

object
    : "{" "}"         { $$ = NODE(object, EMPTY($1, $2)); }
    | "{" members "}" { $$ = NODE(object, BETWEEN($1, $2, $3)); }
    ;

members: member | members "," member { $$ = INFIX($1, $2, $3); } ;
member:  STRING ":" value            { $$ = NODE(member, INFIX($1, $2, $3)); } ;

array
    : "[" "]"        { $$ = NODE(array, EMPTY($1, $2)); }
    | "[" values "]" { $$ = NODE(array, BETWEEN($1, $2, $3)); }
    ;

values: value | values "," value { $$ = INFIX($1, $2, $3); } ;

%%

#define LAST_WORD NIL
#include "variant.h"
