//! Parsing through the user's actions: order, choices, merges, predicates, and the push parser.

use std::convert::Infallible;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use spinney::build::BuildOptions;
use spinney::{
    ActionError, Actions, Children, Choice, Driver, Lexed, NonterminalId, ParseErrorKind, Parser,
    Reading, RuleId, Span, Tables, TerminalId, Token, Visit,
};
use spinney_tests::{Chart, Count, rejection};

use crate::support::strategies::samples;
use crate::support::{Mode, automaton, for_all, parsers, plain_terminal, read, spell, tables};

/// A value that cannot be cloned: the S-expression of a node.
struct Sexp(String);

/// Builds S-expressions, and logs each call.
struct Printer<'t> {
    tables: &'t Tables,
    choice: Choice,
    log: Vec<String>,
    refused: Option<RuleId>,
}

impl<'t> Printer<'t> {
    fn new(tables: &'t Tables, choice: Choice) -> Self {
        Self { tables, choice, log: Vec::new(), refused: None }
    }
}

impl Actions for Printer<'_> {
    type Value = Sexp;
    type Error = String;

    fn shift(&mut self, _: Token, text: &str) -> Result<Sexp, String> {
        self.log.push(text.to_owned());
        if text == "!" { Err("no shouting".into()) } else { Ok(Sexp(format!("{text:?}"))) }
    }

    fn reduce(&mut self, rule: RuleId, _: Span, children: Children<Sexp>) -> Result<Sexp, String> {
        let text = self.tables.rule_text(rule).to_string();
        let children: String = children.into_iter().map(|child| format!(" {}", child.0)).collect();
        let value = Sexp(format!("({}{children})", text.split(':').next().unwrap()));
        self.log.push(text);
        Ok(value)
    }

    fn allows(&mut self, rule: RuleId, _: Span) -> bool {
        Some(rule) != self.refused
    }

    fn choose(&mut self, _: NonterminalId, _: Span, _: &[Reading]) -> Choice {
        self.choice
    }
}

/// Counts trees by merging all readings.
struct Counter;

impl Actions for Counter {
    type Value = u128;
    type Error = Infallible;

    fn shift(&mut self, _: Token, _: &str) -> Result<u128, Infallible> {
        Ok(1)
    }

    fn reduce(&mut self, _: RuleId, _: Span, children: Children<u128>) -> Result<u128, Infallible> {
        Ok(children.iter().product())
    }

    fn choose(&mut self, _: NonterminalId, _: Span, _: &[Reading]) -> Choice {
        Choice::Merge
    }

    fn merge(
        &mut self,
        _: NonterminalId,
        _: Span,
        first: u128,
        second: u128,
    ) -> Result<u128, Infallible> {
        Ok(first + second)
    }

    fn duplicate(&mut self, value: &u128) -> Option<u128> {
        Some(*value)
    }
}

fn parse_error<T, E: std::fmt::Debug>(outcome: Result<T, ActionError<E>>) -> spinney::ParseError {
    match outcome.map(drop).unwrap_err() {
        ActionError::Parse(error) => error,
        other => panic!("{other:?}"),
    }
}

#[test]
fn actions_run_once_each_in_postorder_and_merges_count_every_tree() {
    for_all(150, samples(), |sample| {
        let (plain, grammar) = (sample.reduced(), read(&sample.written.to_string()));
        for (label, tables, mut parser) in parsers(&grammar, &Mode::GLR) {
            for input in &sample.inputs {
                let (chart, text) = (Chart::new(&plain, input), spell(input));
                let (Count::Finite(count), true) = (chart.count(), chart.accepts()) else {
                    continue;
                };
                assert_eq!(
                    parser.parse_with(&text, &mut Counter).unwrap().to_string(),
                    count.to_string(),
                    "{label}"
                );

                let mut printer = Printer::new(&tables, Choice::Keep(0));
                let printed = parser.parse_with(&text, &mut printer).unwrap().0;
                assert!(
                    chart
                        .derivations(50)
                        .is_none_or(|all| all.iter().any(|it| it.sexp(&plain) == printed))
                );
                let nodes = printed.matches('(').count() + input.len();
                assert_eq!(printer.log.len(), nodes, "{label}: {printed}");
                if let Ok(tree) = parser.parse(&text) {
                    let postorder = tree.root().walk().filter_map(|visit| match visit {
                        Visit::Enter(_) => None,
                        Visit::Token(node) => Some(node.text().to_owned()),
                        Visit::Leave(node) => Some(tables.rule_text(node.rule()?).to_string()),
                    });
                    assert_eq!(printer.log, postorder.collect::<Vec<_>>(), "{label}");
                }
            }
        }
    });
}

#[test]
fn merging_shares_work_so_catalan_numbers_come_quickly() {
    let sum = vec!["n"; 41].join("+");
    let count = Parser::new(&tables("%% e: e '+' e | 'n' ;")).parse_with(&sum, &mut Counter);
    assert_eq!(count.unwrap(), 2_622_127_042_276_492_108_820);
}

#[test]
fn a_choice_keeps_one_reading_and_no_choice_shows_them() {
    let tables = tables("%% e: e '+' e | 'n' ;");
    let parse =
        |choice| Parser::new(&tables).parse_with("n+n+n", &mut Printer::new(&tables, choice));
    assert_eq!(parse(Choice::Keep(0)).unwrap().0, r#"(e (e (e "n") "+" (e "n")) "+" (e "n"))"#);
    assert_eq!(parse(Choice::Keep(1)).unwrap().0, r#"(e (e "n") "+" (e (e "n") "+" (e "n")))"#);
    let message = "this e has several readings: [e at 0..3, '+' at 3..4, e at 4..5] or [e at 0..1, '+' at 1..2, e at 2..5]";
    for choice in [Choice::Fail, Choice::Keep(2), Choice::Merge] {
        let error = parse_error(parse(choice));
        assert_eq!(
            (error.kind(), error.to_string().as_str()),
            (ParseErrorKind::Ambiguous, message)
        );
    }
    assert_eq!(Parser::new(&tables).parse("n+n+n").unwrap_err().to_string(), message);
}

#[test]
fn a_cycle_is_never_followed() {
    let tables = tables("%% s: s | t ; t: s | 'x' ;");
    for choice in [Choice::Keep(0), Choice::Keep(1)] {
        let outcome = Parser::new(&tables).parse_with("x", &mut Printer::new(&tables, choice));
        assert_eq!(outcome.unwrap().0, r#"(s (t "x"))"#);
    }
}

#[test]
fn dprec_settles_an_ambiguity_unless_precedence_is_off() {
    let grammar = read("%% s: a %dprec 1 | b %dprec 2 | c %dprec 1 ; a: 'x' ; b: 'x' ; c: 'x' ;");
    for (label, _, mut parser) in parsers(&grammar, &Mode::GLR) {
        assert_eq!(parser.parse("x").unwrap().to_string(), r#"(s (b "x"))"#, "{label}");
    }
    let bare = automaton(&grammar, &BuildOptions::default().precedence(false)).tables().unwrap();
    assert_eq!(Parser::new(&bare).parse_forest("x").unwrap().count().to_u64(), Some(3));
    let unranked = tables("%% s: a %dprec 1 | b ; a: 'x' ; b: 'x' ;");
    assert_eq!(Parser::new(&unranked).parse("x").unwrap_err().kind(), ParseErrorKind::Ambiguous);
}

#[test]
fn a_refusal_is_reported_at_the_text_of_its_rule_however_the_table_is_run() {
    let grammar = read("%% s: 'y' (a | b) 'z' 'z' ; a: 'p' 'q' ; b: 'r' 'r' | 'r' 'r' 'r' ;");
    for (label, tables, mut parser) in parsers(&grammar, &Mode::ALL) {
        for (rule, text) in [("a: 'p' 'q'", "ypqzz"), ("b: 'r' 'r'", "yrrzz")] {
            let mut printer =
                Printer { refused: tables.rule(rule), ..Printer::new(&tables, Choice::Fail) };
            let error = parse_error(parser.parse_with(text, &mut printer));
            assert_eq!(
                (error.kind(), error.span()),
                (ParseErrorKind::Predicate, Span::new(1, 3)),
                "{label}"
            );
        }
    }
}

/// From `d: b a`, the only reading of `b` over the same tokens is that `d` again.
#[test]
fn no_reading_is_offered_that_can_only_lead_round_a_cycle() {
    let grammar = read("%% a: b 'x' | ; b: d | ; d: 'x' | b a ;");
    for (label, _, mut parser) in parsers(&grammar, &Mode::GLR) {
        (0..6).for_each(|length| {
            assert_eq!(parser.parse_with(&"x".repeat(length), &mut ()), Ok(()), "{label}")
        });
    }
}

#[test]
fn a_predicate_rejects_a_reading_and_then_the_input() {
    let grammar = read("%% s: a | b | 'y' c ; a: 'x' ; b: 'x' ; c: a ;");
    for (label, tables, mut parser) in parsers(&grammar, &Mode::GLR) {
        let mut printer =
            Printer { refused: tables.rule("a : 'x'"), ..Printer::new(&tables, Choice::Fail) };
        assert_eq!(parser.parse_with("x", &mut printer).unwrap().0, r#"(s (b "x"))"#, "{label}");
        assert_eq!(printer.log, ["x", "b: 'x'", "s: b"]);
        let error = parse_error(parser.parse_with("yx", &mut printer));
        assert_eq!(error.to_string(), "a predicate refuses `a: 'x'` here", "{label}");
        assert_eq!(error.span(), Span::new(1, 2), "{label}");
    }
}

#[test]
fn an_action_fails_with_its_own_error_and_span() {
    let tables = tables("%% s: ('a' | '!')* ;");
    for driver in [Driver::Lr, Driver::Glr, Driver::Ll] {
        let mut printer = Printer::new(&tables, Choice::Fail);
        let error = Parser::new(&tables)
            .driver(driver)
            .parse_with("aa!a", &mut printer)
            .map(drop)
            .unwrap_err();
        assert_eq!((error.to_string().as_str(), error.span()), ("no shouting", Span::new(2, 3)));
        assert_eq!(printer.log, ["a", "a", "!"]);
    }
}

#[test]
fn unit_rules_can_be_left_out() {
    let grammar = read("%% e: e '+' t | t ; t: t '*' f | f ; f: 'n' | '(' e ')' | l ; l: 'x'+ ;");
    for compact in [false, true] {
        let options = BuildOptions::default().unit_nodes(false).compact(compact);
        let tables = automaton(&grammar, &options).tables().unwrap();
        let (mut parser, expected) =
            (Parser::new(&tables), r#"(e "n" "+" (t "n" "*" (l "x" "x")))"#);
        assert_eq!(parser.parse("n+n*xx").unwrap().to_string(), expected);
        assert_eq!(
            parser.parse_with("n+n*xx", &mut Printer::new(&tables, Choice::Fail)).unwrap().0,
            expected
        );
    }
}

#[test]
fn a_push_parser_expects_what_the_reference_does_and_survives_a_bad_token() {
    for_all(150, samples(), |sample| {
        let (plain, tables) = (sample.reduced(), tables(&sample.written.to_string()));
        for input in &sample.inputs {
            let mut parser = Parser::new(&tables).push(Printer::new(&tables, Choice::Keep(0)));
            let text = spell(input);
            let mut taken = Vec::new();
            for (token, &terminal) in tables.scan(&text).map(Result::unwrap).zip(input) {
                let expected: Vec<_> =
                    parser.expected().iter().map(|&it| plain_terminal(tables.name(it))).collect();
                taken.push(terminal);
                let fits = rejection(&plain, &taken).is_none_or(|it| it.index == taken.len());
                assert_eq!(expected.contains(&Some(terminal)), fits);
                match parser.feed(token, &text[token.span.range()]) {
                    Ok(()) => assert!(fits),
                    Err(ActionError::Parse(error)) if error.kind() == ParseErrorKind::Ambiguous => {
                        return;
                    }
                    Err(_) => drop(taken.pop().filter(|_| !fits).unwrap()),
                }
            }
            let whole = Parser::new(&tables)
                .parse_with(&spell(&taken), &mut Printer::new(&tables, Choice::Keep(0)));
            assert_eq!(parser.finish().ok().map(|it| it.0), whole.ok().map(|it| it.0));
        }
    });
}

#[test]
fn a_push_parser_goes_back_to_a_checkpoint() {
    let tables = tables("%% e: e '+' e | 'n' ;");
    let mut parser = Parser::new(&tables).push(Counter);
    let feed = |parser: &mut spinney::PushParser<Counter>, from: u32, text: &str| {
        for (start, text) in (from..).zip(text.split(' ')) {
            parser
                .feed(Token::new(tables.terminal(text).unwrap(), Span::new(start, start + 1)), text)
                .unwrap();
        }
    };
    feed(&mut parser, 0, "n + n + n");
    let checkpoint = parser.save();
    feed(&mut parser, 5, "+ n");
    assert_eq!(parser.finish().unwrap(), 5);
    assert_eq!(parse_error(parser.finish()).kind(), ParseErrorKind::Over);
    parser.restore(checkpoint);
    assert_eq!(parser.expected(), [TerminalId::END, tables.terminal("+").unwrap()]);
    assert_eq!(parser.finish().unwrap(), 2);
}

#[test]
fn a_lexer_of_ones_own_is_read_lazily_and_its_errors_are_placed() {
    let tables = tables("%% s: 'a'+ ;");
    let a = |start| Ok(Token::new(tables.terminal("a").unwrap(), Span::new(start, start + 1)));
    let mut parser = Parser::new(&tables);
    assert_eq!(
        parser.parse(Lexed::new("aa", (0..2).map(a))).unwrap().to_string(),
        r#"(s "a" "a")"#
    );

    let tokens = (0..).map(|start| if start == 600 { Err(Span::new(600, 601)) } else { a(start) });
    let error = parser.parse(Lexed::new(&"a".repeat(700), tokens)).unwrap_err();
    assert_eq!(
        (error.kind(), error.span()),
        (ParseErrorKind::UnknownCharacter, Span::new(600, 601))
    );
}

#[test]
fn a_parse_is_cancelled_from_outside() {
    let (tables, flag) = (tables("%% s: 'a'+ ;"), Arc::new(AtomicBool::new(false)));
    let endless = (0..).map(|start| {
        flag.store(start > 5000, Ordering::Relaxed);
        Ok(Token::new(tables.terminal("a").unwrap(), Span::new(start, start + 1)))
    });
    let mut parser = Parser::new(&tables).cancel_on(Arc::clone(&flag));
    assert_eq!(
        parser.parse(Lexed::new("", endless)).unwrap_err().kind(),
        ParseErrorKind::Cancelled
    );
    flag.store(false, Ordering::Relaxed);
    assert_eq!(parser.parse("a").unwrap().to_string(), r#"(s "a")"#);
}
