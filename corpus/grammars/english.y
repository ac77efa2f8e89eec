/* A fragment of English, as ambiguous as the language.

     I saw the man with the telescope     2 trees: who has the telescope?
     I saw her duck                       2 trees: a bird, or a movement?
     old men and women walk               2 trees: are the women old?

   With n prepositional phrases after the object, the number of trees is the Catalan number
   C(n + 1): 2, 5, 14, 42, and so on. */

%glr-parser
%skip /\s+/

%%

sentence: noun_phrase verb_phrase '.'? ;

noun_phrase
    : pronoun
    | nominal
    | determiner nominal
    | noun_phrase prepositional_phrase
    | noun_phrase "and" determiner nominal
    ;

nominal: noun | adjective nominal | nominal "and" nominal ;

verb_phrase
    : verb
    | verb noun_phrase
    | perception noun_phrase
    | perception noun_phrase verb
    | verb_phrase prepositional_phrase
    ;

prepositional_phrase: preposition noun_phrase ;

/* A word may stand in several classes. */
pronoun:     "I" | "you" | "she" | "her" | "we" | "they" ;
determiner:  "a" | "an" | "the" | "my" | "her" ;
adjective:   "old" | "young" | "small" | "red" ;
preposition: "in" | "on" | "with" | "near" | "like" ;
perception:  "see" | "saw" | "heard" | "watched" ;
verb:        "walk" | "walked" | "duck" | "like" | "fly" | "flies" | "ate" ;
noun
    : "man" | "men" | "woman" | "women" | "dog" | "duck" | "flies" | "telescope" | "park" | "hill"
    | "saw" | "walk" | "time" | "arrow" | "pizza" | "fork"
    ;
