/* JSON, exactly as RFC 8259 defines it. */

%token STRING /"([^"\\\x00-\x1F]|\\["\\\/bfnrt]|\\u[0-9A-Fa-f]{4})*"/
%token NUMBER /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?/
%skip         /[ \t\n\r]+/

%%

value:  object | array | STRING | NUMBER | "true" | "false" | "null" ;

object: '{' '}' | '{' member (',' member)* '}' ;
member: STRING ':' value ;

array:  '[' ']' | '[' value (',' value)* ']' ;
