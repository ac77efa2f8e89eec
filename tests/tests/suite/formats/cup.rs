//! CUP's notation.

use spinney::grammar::Format::Cup;

use super::{error, read, rules, shift_reduce};

#[test]
fn every_kind_of_statement_is_read() {
    let text = "package a.b; import java.util.*; import static a.B.c; class P;
        action code {: int i; :} parser code {: } :}; init with {: :}; scan with {: :};
        terminal A, B; terminal java.util.Map<K, ? extends List<V[]>>[][] C;
        non terminal Object start; nonterminal x;
        start with x;
        start ::= A:a {: 1 :} {: 2 :} B {: 3 :} | error C | /* empty */ ;
        x ::= start EOF;";
    let expected = ["$@1:", "start: A $@1 B", "start: error C", "start:", "x: start $end"];
    assert_eq!(rules(&read(Cup, text)), expected);
}

#[test]
fn a_conflict_stays_only_if_neither_side_has_a_precedence() {
    let sum = |precedence| format!("terminal N, P, T; {precedence} e ::= e P e | e T e | N;");
    assert_eq!(shift_reduce(&read(Cup, &sum(""))), 4);
    assert_eq!(shift_reduce(&read(Cup, &sum("precedence left T;"))), 1);
    assert_eq!(shift_reduce(&read(Cup, &sum("precedence left P; precedence right T;"))), 0);
}

#[test]
fn errors_name_their_place() {
    assert_eq!(
        error(Cup, "terminal A;\ns ::= A\nt ::= A;"),
        "3:1 expected `;` before the rule for `t`"
    );
    assert_eq!(error(Cup, "s ::= {: ;"), "1:7 this code is never closed");
    assert_eq!(error(Cup, "s ::= ; /* "), "1:9 this comment is never closed");
    assert_eq!(error(Cup, "s ::= B;"), "1:7 `B` is not a token and has no rules");
}
