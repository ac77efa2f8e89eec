/* Arithmetic with variables and functions. The rules for `expr` are ambiguous, and precedence
   settles every conflict: compare with `--no-precedence`. */

%token NUMBER /[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?/
%token NAME   /[\p{L}_]\w*/
%skip         /\s+/
%skip         /#[^\n]*/

%left       '+' '-'
%left       '*' '/' '%'
%precedence NEGATION
%right      '^'

%%

program: statement (';' statement)* ';'? ;

statement: NAME '=' expr | expr ;

expr
    : expr '+' expr
    | expr '-' expr
    | expr '*' expr
    | expr '/' expr
    | expr '%' expr
    | expr '^' expr
    | '-' expr %prec NEGATION
    | '(' expr ')'
    | NAME '(' (expr (',' expr)*)? ')'
    | NAME
    | NUMBER
    ;
