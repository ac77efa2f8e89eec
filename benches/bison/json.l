/* JSON's tokens for flex. It scans the text in place, with global state, as is quickest. */

%option 8bit batch never-interactive noyywrap noinput nounput nodefault

%{
#undef yylex
#define YY_DECL static inline int yylex(Run *value, Parse *p)
#define START ((const unsigned char *)yytext - p->text)
#define EMIT(symbol) return emit(value, p, symbol, START, START + yyleng)
%}

ESCAPE \\(["\\/bfnrt]|u[0-9A-Fa-f]{4})

%%

[ \t\n\r]+                                      ;
\"([^"\\\x00-\x1F]|{ESCAPE})*\"                 EMIT(STRING);
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?  EMIT(NUMBER);
"true"                                          EMIT(TRUE);
"false"                                         EMIT(FALSE);
"null"                                          EMIT(NIL);
"{"                                             EMIT(LEFT_BRACE);
"}"                                             EMIT(RIGHT_BRACE);
"["                                             EMIT(LEFT_BRACKET);
"]"                                             EMIT(RIGHT_BRACKET);
","                                             EMIT(COMMA);
":"                                             EMIT(COLON);
.                                               return YYUNDEF;
