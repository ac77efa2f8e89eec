{ module P where f = '}' {- {- -} -} }
%name p s
%partial q e
%tokentype { T }
%monad { M } { bind } { pure }
%token n { N $$ } ',' { C } '+' { P }
%left '+'
%%
s :: { [E] }
s : sep(opt(e), ',') { $1 } -- a list
e : e '+' e { "}" } | n %shift {% x' }
opt(p) : p { Just $1 } | {}
sep(p, q) : p {} | sep(p, q) q p {}
{ g = 1 }
@@
n + n , , n
