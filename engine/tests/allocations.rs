//! What a parser allocates. A binary of its own, since it replaces the allocator.

#![cfg(feature = "build")]

use std::convert::Infallible;

use allocation_counter::measure;
use spinney::grammar::Grammar;
use spinney::{Actions, Children, Driver, Input, Lexed, Parser, RuleId, Span, Tables, Token};

const LISTS: &str = r#"
    %token STRING /"[^"]*"/ NUMBER /[0-9]+(\.\.\.[0-9]+)?/ %skip / +/
    %% list: '(' (list | NUMBER | '.')* ')' STRING? ;
"#;

/// Needs two tokens of lookahead, so the parser is in doubt at each `x`.
const DOUBT: &str = "%% s: (a 'y' 'p' | b 'y' 'q' | '(' s ')')* ; a: 'x' ; b: 'x' ;";

fn tables(grammar: &str) -> Tables {
    Tables::build(&Grammar::read("test.y", grammar).unwrap()).unwrap()
}

/// How often `parse` allocates when it is run a second time.
fn second_time(mut parse: impl FnMut()) -> u64 {
    assert!(measure(&mut parse).count_total > 0, "allocations are not counted");
    measure(parse).count_total
}

/// Counts the tokens.
struct Count;

impl Actions for Count {
    type Value = usize;
    type Error = Infallible;

    fn shift(&mut self, _: Token, _: &str) -> Result<usize, Infallible> {
        Ok(1)
    }

    fn reduce(&mut self, _: RuleId, _: Span, parts: Children<usize>) -> Result<usize, Infallible> {
        Ok(parts.iter().sum())
    }
}

#[test]
fn a_second_input_allocates_nothing() {
    let nested = "(1.. ".repeat(300) + &") ".repeat(300) + &format!("{:?}", "long ".repeat(99));
    for (grammar, text) in [
        (LISTS, nested),
        (DOUBT, "xyp(xyp)".repeat(300)),
        ("%% e: e '+' e | 'n' ;", "n+".repeat(30) + "n"),
        ("%% s: s s s s | s s s | s s | 'x' | ;", "x".repeat(12)),
        ("%% s: (e ';')* ; e: a %dprec 1 | b %dprec 2 ; a: 'x' ; b: 'x' ;", "x;".repeat(300)),
    ] {
        let tables = tables(grammar);
        let tokens: Vec<_> = tables.scan(&text).map(Result::unwrap).collect();
        for (driver, fast_path) in [(Driver::Lr, true), (Driver::Glr, true), (Driver::Glr, false)] {
            let new = || Parser::new(&tables).driver(driver).fast_path(fast_path);
            if driver == Driver::Lr && grammar.contains("s s") {
                continue; // It would reduce for ever.
            }
            let [mut a, mut b, mut c] = [new(), new(), new()];
            let lexed = || Lexed::new(&text, tokens.iter().copied().map(Ok));
            let counts = [
                second_time(|| _ = a.parse_forest(&text).unwrap()),
                second_time(|| _ = b.parse_forest(Input::tokens(&text, &tokens)).unwrap()),
                second_time(|| _ = c.parse_forest(lexed()).unwrap()),
            ];
            assert_eq!(counts, [0; 3], "{grammar}, {driver:?}, {fast_path}");
        }
    }
}

#[test]
fn actions_allocate_only_their_stack_of_values_and_that_once() {
    let text = "(xyq".repeat(300) + &")".repeat(300);
    let mut parser = Parser::new(&tables(DOUBT));
    assert_eq!(second_time(|| assert_eq!(parser.parse_with(&text, &mut Count), Ok(1500))), 1);
    assert_eq!(measure(|| parser.parse_with(&text, &mut ()).unwrap()).count_total, 0);
}

#[test]
fn a_push_parser_grows_with_depth_and_not_with_length() {
    let tables = tables("%% s: | s a 'y' 'p' | s b 'y' 'q' | s '(' s ')' ; a: 'x' ; b: 'x' ;");
    let peak = |text: String| {
        let tokens: Vec<_> = tables.scan(&text).map(Result::unwrap).collect();
        let parse = || {
            let mut parser = Parser::new(&tables).push(Count);
            for &token in &tokens {
                parser.feed(token, &text[token.span.range()]).unwrap();
            }
            assert_eq!(parser.finish(), Ok(text.len()));
        };
        measure(parse).bytes_max
    };
    let short = peak("xyp(xyq)".repeat(10));
    assert_eq!(peak("xyp(xyq)".repeat(10_000)), short);
    assert!(peak("(".repeat(10_000) + &")".repeat(10_000)) > short + 10_000);
}

#[test]
fn a_profile_tells_the_memory_that_the_allocator_sees() {
    let nested = "(".repeat(5000) + &")".repeat(5000);
    let sums = "n+".repeat(40) + "n";
    for (grammar, driver, text) in [
        (LISTS, Driver::Lr, &nested),
        (LISTS, Driver::Ll, &nested),
        (DOUBT, Driver::Glr, &"xyp".repeat(5000)),
        ("%% e: e '+' e | 'n' ;", Driver::Glr, &sums),
    ] {
        let tables = tables(grammar);
        let parser = || Parser::new(&tables).driver(driver);
        let told = parser().profile(text).unwrap().peak_bytes as f64;
        let seen = measure(|| drop(parser().parse_forest(text).unwrap())).bytes_max as f64;
        // While a buffer doubles, the allocator counts the old one too.
        assert!(told <= seen && seen <= 1.55 * told, "{grammar}: {told} and {seen}");
    }
}
