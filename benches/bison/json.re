/* JSON's tokens for re2c. Like Spinney, it is given text that is known to be UTF-8. */

#define EMIT(symbol) \
    return p->cursor = YYCURSOR, emit(value, p, symbol, start - p->text, YYCURSOR - p->text)

static inline int yylex(Run *value, Parse *p) {
    const unsigned char *YYCURSOR = p->cursor, *YYMARKER, *start;
next:
    start = YYCURSOR;
    /*!re2c
        re2c:define:YYCTYPE = "unsigned char";
        re2c:yyfill:enable = 0;

        escape = [\\] (["\\/bfnrt] | "u" [0-9A-Fa-f]{4});
        string = ["] ([^"\\\x00-\x1F] | escape)* ["];
        number = "-"? ("0" | [1-9][0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?;

        [ \t\n\r]+ { goto next; }
        string     { EMIT(STRING); }
        number     { EMIT(NUMBER); }
        "true"     { EMIT(TRUE); }
        "false"    { EMIT(FALSE); }
        "null"     { EMIT(NIL); }
        "{"        { EMIT(LEFT_BRACE); }
        "}"        { EMIT(RIGHT_BRACE); }
        "["        { EMIT(LEFT_BRACKET); }
        "]"        { EMIT(RIGHT_BRACKET); }
        ","        { EMIT(COMMA); }
        ":"        { EMIT(COLON); }
        [\x00]     { return start == p->text_end ? YYEOF : YYUNDEF; }
        *          { return YYUNDEF; }
    */
}
