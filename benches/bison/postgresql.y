/* The frame into which build/postgresql.rs puts PostgreSQL's rules. */

%define api.pure
%define api.token.raw
%define api.token.prefix {T_}
%define api.value.type {Run}
%param {Parse *p}
%token-table
%expect 0
%start document

%code requires {
#include "tree.h"
}
%code {
static inline int yylex(Run *value, Parse *p);
static void yyerror(Parse *p, const char *message);

static inline Run any_rule(Parse *p, uint32_t symbol, const Run *children, int length) {
    if (!IS_FULL && length == 1) return children[0];
    Run all = NO_NODES;
    for (int i = 0; i < length; i++) {
        if (!IS_FULL && children[i].first == NONE) continue;
        all = all.first == NONE ? children[i] : join(p, all, children[i]);
    }
    return parent(p, symbol, all);
}
}

/* One action serves all rules, by way of the hook for tracing. That spares Bison a switch of
   three thousand cases. */
%initial-action {
#undef YY_REDUCE_PRINT
#define YY_REDUCE_PRINT(rule) yyval = any_rule(p, yyr1[rule], yyvsp + 1 - yylen, yylen)
}

@GRAMMAR@

document: parse_toplevel { p->root = $1.first; } ;

%%

#define LAST_WORD T_@LAST_WORD@
#define READS_PUNCTUATION
#include "variant.h"
