/* Start symbols whose methods would collide with those that give forests. */
%start forest_a a forest b forest_b
%%
forest_a: '1' ;
a: '2' ;
forest: '3' ;
b: '4' ;
forest_b: '5' ;
