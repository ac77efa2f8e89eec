/* Ten levels of precedence, written as a chain of unit rules. */

%token NAME   /[a-z]+/
%token NUMBER /[0-9]+/
%skip         / +/

%%

choice:     bit_or | choice '?' bit_or ;
bit_or:     bit_xor | bit_or '|' bit_xor ;
bit_xor:    bit_and | bit_xor '^' bit_and ;
bit_and:    equality | bit_and '&' equality ;
equality:   comparison | equality '=' comparison ;
comparison: shift | comparison '<' shift ;
shift:      sum | shift '~' sum ;
sum:        product | sum '+' product | sum '-' product ;
product:    power | product '*' power | product '/' power ;
power:      atom | power '@' atom ;
atom:       NAME | NUMBER | '(' choice ')' ;
