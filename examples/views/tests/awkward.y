/* Names that are keywords or collide, and rules in which one symbol plays several parts. */
%token N /[0-9]/ TYPE /t/ Type /T/
%skip / /
%%
Self: option | Option | parser | support | some | cast | option-alternative | signs ;

option: 'a' N*[init] N[last] ;
Option: 'b' (N[key] '=' N[value] | N)* ;
parser: 'c' { mid_rule(); } N?[before] ';' N?[after] ;
support: 'd' N N | 'e' N N ;
some: 'f' type TYPE Type N[node] N[fn] N[fields] ;
cast: 'g' (type | N)[either] '!'? ;
option-alternative: 'h' (N+ ',')* N+[tail] ;
signs: "*/" | "é" | '"' | '{' | "//" ;

type: %empty | ':' ;
