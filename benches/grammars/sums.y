/* Every way to bracket a sum. */
%%
E: E '+' E | 'n' ;
