%token NAME   /[a-z]+/
%token NUMBER /[0-9]+/
%skip /\s+/
%left '+' '-'
%%
program: function* ;
function: "fn" NAME '(' (NAME (',' NAME)*)?[parameters] ')' '=' expr[body] ';' ;

expr[sum]: expr[left] ('+' | '-')[operator] expr[right] %prec '+' ;
expr[call]: NAME '(' (expr (',' expr)*)?[arguments] ')' ;
expr: NAME | NUMBER ;
