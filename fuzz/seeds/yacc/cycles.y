%glr-parser
%skip /\s/
%%
s: s s | o s 'a' | t | %empty ;
t: s | 'b'+ ;
o: | 'c' ;
@@
b c a b
