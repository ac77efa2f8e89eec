/* JSON in the shape that the peers have, with lists as plain rules. src/peers/lean.rs knows the
   order of its tokens and rules. */

%token STRING /"([^"\\\x00-\x1F]|\\["\\\/bfnrt]|\\u[0-9A-Fa-f]{4})*"/
%token NUMBER /-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?/
%skip         /[ \t\n\r]+/

%%

value:   object | array | STRING | NUMBER | "true" | "false" | "null" ;
object:  '{' '}' | '{' members '}' ;
members: member | members ',' member ;
member:  STRING ':' value ;
array:   '[' ']' | '[' values ']' ;
values:  value | values ',' value ;
