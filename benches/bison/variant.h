/* The end of every Bison parser here: its source of tokens, and what Rust sees of it.
   The grammar declares the tokens that carry text first, and defines LAST_WORD as the last of them. */

static inline int emit(Run *value, Parse *p, int symbol, uint32_t start, uint32_t end) {
    if (IS_FULL || symbol <= LAST_WORD) *value = push(p, symbol, start, end);
    return symbol;
}

#ifdef TEXT
#include SCANNER
#else
static inline int yylex(Run *value, Parse *p) {
    Token token = *p->token++;
    return emit(value, p, token.symbol, token.start, token.end);
}
#endif

/* The harness learns of a failure from the parser's result. */
static void yyerror(Parse *p, const char *message) {}

const struct {
    int (*parse)(Parse *);
    const char *const *names;
    uint32_t terminal_count, symbol_count;
    _Bool is_full;
} VARIANT = {yyparse, yytname, YYNTOKENS, YYNTOKENS + YYNNTS, IS_FULL};
