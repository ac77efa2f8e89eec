/* Takes quartic time unless reductions are binarised. */
%%
S: S S S | S S | 'b' ;
