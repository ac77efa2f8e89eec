//! Plain rules, actions, and symbols that are of no use.

use crate::{all_rules, errors, read, rules, warnings};

#[test]
fn rules_need_no_semicolons() {
    let text = "%% a: b c b[x] /* */ : 'b' | c [ y ] // \n : %empty";
    assert_eq!(rules(text), ["a: b c", "b: 'b'", "b:", "c:"]);
}

#[test]
fn a_midrule_action_is_an_empty_rule_before_its_own() {
    assert_eq!(
        rules("%% s[r]: {} 'a'[a] <int>{ $$ = 1; }[one] {} %prec 'a' | 'b' {} ; %left 'a';"),
        ["$@1:", "$@2:", "s: $@1 'a' $@2", "s: 'b'"]
    );
}

#[test]
fn the_first_rule_gives_the_start_even_after_a_midrule_action() {
    assert_eq!(all_rules(&read("%% s: {} 'a' ;"))[0], "$accept: s $end");
}

#[test]
fn directives_stand_anywhere_in_a_rule() {
    let text = "%left P %% s: %dprec 1 'a' %merge <f> 'b' %expect 1 %expect-rr 2 %prec P 'c' {} ;";
    assert_eq!(rules(text), ["s: 'a' 'b' 'c'"]);
}

#[test]
fn a_predicate_counts_as_an_action_and_gets_a_warning() {
    let text = "%% s: %?{ a } 'a' | 'b' %? { b } ;";
    assert_eq!(all_rules(&read(text))[1..], ["$@1:", "s: $@1 'a'", "s: 'b'"]);
    let message = "this predicate is not run, so it rejects nothing";
    assert_eq!(warnings(text), [format!("1:10 {message}"), format!("1:29 {message}")]);
}

#[test]
fn faults_in_a_rule_are_named() {
    for (rule, error) in [
        ("%empty 'a'", "1:7 `%empty` stands in a rule that is not empty"),
        ("%dprec 1 %dprec 2", "1:16 a rule can have only one `%dprec`"),
        ("%dprec 0", "1:14 `%dprec` counts from 1"),
        ("%prec", "1:13 expected a symbol, found `;`"),
        ("'ab'", "1:7 single quotes hold exactly one character"),
        (r#""a\qb""#, r"1:9 invalid escape `\q`"),
        (r"'\ud800'", r"1:8 invalid escape `\ud800`"),
        ("<t> 'a'", "1:11 expected an action in braces, found `'a'`"),
        ("'a'[x", "1:13 expected `]`, found `;`"),
        ("/a/", "1:7 expected a symbol, an action, `|` or `;`, found `/a/`"),
    ] {
        assert_eq!(errors(&format!("%% s: {rule} ;")), [error]);
    }
}

#[test]
fn useless_symbols_and_rules_are_removed_with_a_warning() {
    let text = "%type <t> ghost\n%%\ns: 'a' | hidden loop ;\nloop: loop 'b' ;\nhidden: {} 'c'+ ;";
    let grammar = read(text);
    assert_eq!(all_rules(&grammar), ["$accept: s $end", "s: 'a'"]);
    assert_eq!(grammar.nonterminals().len(), 2);
    assert_eq!(
        warnings(text),
        [
            "1:11 `ghost` is not a token and has no rules",
            "3:10 a rule is useless: `loop` derives no sentence",
            "4:1 `loop` is useless: it derives no sentence",
            "5:1 `hidden` is useless: no sentence of the start symbol uses it",
        ]
    );
}

#[test]
fn a_start_symbol_must_derive_a_sentence() {
    assert_eq!(errors("%% s: s 'a' ;"), ["1:4 the start symbol `s` derives no sentence"]);
    assert_eq!(
        errors("%start s t %% s: ; t: t ;"),
        ["1:10 the start symbol `t` derives no sentence"]
    );
    assert_eq!(errors(""), ["1:1 the grammar has no rules"]);
}

#[test]
fn sets_look_through_nullable_symbols() {
    let grammar = read("%% s: a b 'c' | 'd' a ; a: 'a' | b b ; b: 'b' | ;");
    let sets = |name| {
        let symbol = grammar.symbol(name).unwrap().nonterminal().unwrap();
        let first: Vec<_> = grammar.first(symbol).map(|id| grammar.name(id)).collect();
        let follow: Vec<_> = grammar.follow(symbol).map(|id| grammar.name(id)).collect();
        format!("{} / {} / {}", grammar.is_nullable(symbol), first.join(" "), follow.join(" "))
    };
    assert_eq!(sets("s"), "false / 'c' 'd' 'a' 'b' / $end");
    assert_eq!(sets("a"), "true / 'a' 'b' / $end 'c' 'b'");
    assert_eq!(sets("b"), "true / 'b' / $end 'c' 'b'");
}
