/* The end of every Bison parser here: its source of tokens, and what Rust sees of it.
   The grammar declares the tokens that carry text first, and defines LAST_WORD as the last of them.
   With SCAN, nothing is parsed, and `root` adds up the tokens' offsets. */

static inline int emit(Run *value, Parse *p, int symbol, uint32_t start, uint32_t end) {
#ifdef SCAN
    p->root += start + end;
#else
    if (IS_FULL || symbol <= LAST_WORD) *value = push(p, symbol, start, end);
#ifdef READS_PUNCTUATION
    else *value = NO_NODES;
#endif
#endif
    return symbol;
}

#ifdef TOKENS
static inline int yylex(Run *value, Parse *p) {
    Token token = *p->token++;
    return emit(value, p, token.symbol, token.start, token.end);
}
#else
#include SCANNER
#endif

/* The harness learns of a failure from the parser's result. */
static void yyerror(Parse *p, const char *message) {}

#ifdef SCAN
__attribute__((flatten)) static int work(Parse *p) {
    Parse local = *p;
    int symbol;
    local.root = 0;
    do symbol = yylex(NULL, &local); while (symbol > YYUNDEF);
    p->root = local.root;
    return symbol;
}
#else
#define work yyparse
#endif

#ifdef FLEX
static int entry(Parse *p) {
    YY_BUFFER_STATE buffer = yy_scan_buffer((char *)p->text, p->text_end - p->text + 2);
    int status = work(p);
    yy_delete_buffer(buffer);
    return status;
}
#else
#define entry work
#endif

const struct {
    int (*parse)(Parse *);
    const char *const *names;
    uint32_t terminal_count, symbol_count;
    _Bool is_full;
} VARIANT = {entry, yytname, YYNTOKENS, YYNTOKENS + YYNNTS, IS_FULL};
