//! Happy's notation.

use spinney::Parser;
use spinney::build::{Automaton, BuildOptions};
use spinney::grammar::Format::Happy;
use spinney::grammar::TableKind;

use super::{error, read, rules, shift_reduce};

#[test]
fn code_ends_where_happy_ends_it() {
    let codes = [
        r#"f '}' '\'' '"' "}\"" x' y'' R { a = 1 }"#,
        "x -- don't \"quote\n",
        "\"a\\\n  \\}\" {- {- -} -}",
        "% \\t -> 'Just '[] ; $$.value = $1.value",
    ];
    for code in codes {
        let text = format!("{{{code}}} %token '}}' {{{code}}} %% s : '}}' {{{code}}} {{{code}}}");
        assert_eq!(rules(&read(Happy, &text)), ["s: '}'"], "{code}");
    }
}

#[test]
fn parameterised_rules_are_instantiated_once_for_each_use() {
    let text = "%name p %token a {A} ',' {C} %%
        opt(p) :: { Maybe p } : p {} | {}
        s :: { T }
        s : sep(opt(a), ',') {}; | with(opt) {}
        sep(p, q) : p {} | sep(p, q) q p {}
        with(f) : f(a) {}";
    let expected = [
        "s: sep(opt(a), ',')",
        "s: with(opt)",
        "opt(a): a",
        "opt(a):",
        "sep(opt(a), ','): opt(a)",
        "sep(opt(a), ','): sep(opt(a), ',') ',' opt(a)",
        "with(opt): opt(a)",
    ];
    assert_eq!(rules(&read(Happy, text)), expected);
}

#[test]
fn each_start_symbol_is_one_entry_point() {
    let grammar = read(Happy, "%name p %name q s %partial r t %token a {A} %% s : a {} t : a a {}");
    assert_eq!(grammar.rule_count(), 4);
    assert_eq!(grammar.warnings().len(), 1);
}

#[test]
fn shift_yields_even_to_a_token_without_precedence() {
    let dangling =
        |mark| format!("%token i {{}} e {{}} %% s : i s {mark} {{}} | i s e s {{}} | {{}}");
    assert_eq!(shift_reduce(&read(Happy, &dangling(""))), 1);
    assert_eq!(shift_reduce(&read(Happy, &dangling("%shift"))), 0);
}

#[test]
fn precedence_settles_a_choice_of_reductions() {
    let conflicts = |ranks: &str, first: &str| {
        let rules = format!("s : x {{}} | y {{}} x : a {first} {{}} y : a %prec Y {{}}");
        let grammar = read(Happy, &format!("%token a {{}} {ranks} %% {rules}"));
        let automaton = Automaton::build(&grammar, &BuildOptions::default()).unwrap();
        automaton.conflict_counts().reduce_reduce
    };
    assert_eq!(conflicts("%left X %left Y", "%prec X"), 0);
    assert_eq!(conflicts("%left Y %left X", "%prec X"), 0);
    assert_eq!(conflicts("%left Y", "%shift"), 0);
    assert_eq!(conflicts("%left X Y", "%prec X"), 1);
    assert_eq!(conflicts("%left Y", ""), 1);
}

#[test]
fn ielr_keeps_a_reduction_where_its_rival_cannot_follow() {
    let text = "%token 'a' {} 'b' {} 'c' {} 'n' {} %%
        s : 'a' x 'c' {} | 'a' y 'c' 'c' {} | 'b' x 'c' {} | 'b' y 'b' {}
        x : 'n' %shift {}
        y : 'n' {}";
    let grammar = read(Happy, text);
    let options = BuildOptions::default().table(TableKind::Ielr);
    let mut parser = Parser::new(&Automaton::build(&grammar, &options).unwrap().tables().unwrap());
    assert_eq!(["anc", "ancc", "bnc"].map(|it| parser.parse(it).is_ok()), [false, true, true]);
}

#[test]
fn a_quote_after_a_name_begins_a_name_or_is_a_prime() {
    let grammar = read(Happy, "%token ';' {} %% s : s';' {} | s' ';' {} s' : {}");
    assert_eq!(rules(&grammar), ["s: s ';'", "s: s' ';'", "s':"]);
}

#[test]
fn errors_name_their_place() {
    assert_eq!(error(Happy, "%% s : f(s, s) {} f(x) : {}"), "1:8 `f` takes 1 argument, not 2");
    assert_eq!(error(Happy, "%% s : 'a' {}"), "1:8 `'a'` is not a token and has no rules");
    assert_eq!(error(Happy, "Prose\n> %%\n> s : {"), "3:7 this code is never closed");
    for growing in ["f(f(x))", "f(g(x, x))"] {
        let text = format!("%% s : f(s) {{}} f(x) : {growing} {{}} g(x, y) : {{}}");
        assert!(error(Happy, &text).ends_with("grow past the limit of 16 MiB"));
    }
}
