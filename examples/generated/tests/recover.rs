//! Generated parsers that go on after a syntax error.

use spinney::{ActionError, Driver, Input, Recovery, Span};
use spinney_example_generated::Setting::{Faulty, Sound};
use spinney_example_generated::{Error, Variables, calculator, json, settings};

const METHODS: [fn() -> Recovery<'static>; 3] =
    [Recovery::repair, Recovery::panic, Recovery::error_token];

#[test]
fn an_error_rule_gets_the_span_that_was_given_up() {
    let text = "a = 1;\nb 2 3;\nc = 4;\nd = = 5;";
    for driver in [Driver::Lr, Driver::Glr] {
        let mut parser = settings::Parser::new().with(|it| it.driver(driver));
        let recovered = parser.recover(text, Recovery::error_token());
        let (b, d) = (Faulty(Span::new(7, 12)), Faulty(Span::new(21, 28)));
        assert_eq!(recovered.value.unwrap(), [Sound("a", "=", "1"), b, Sound("c", "=", "4"), d]);
        assert!(recovered.errors.iter().map(|error| error.position().line).eq([2, 4]));
    }
}

#[test]
fn an_inserted_literal_has_its_text() {
    let recovered = settings::Parser::new().recover("a 1; b = 2", Recovery::repair());
    assert_eq!(recovered.value.unwrap(), [Sound("a", "=", "1"), Sound("b", "=", "2")]);
    assert_eq!(recovered.errors.len(), 2);
}

#[test]
fn a_gap_ends_the_actions_and_not_the_errors() {
    for method in [Recovery::repair, Recovery::panic] {
        let recovered = settings::Parser::new().recover("a = ; b = 1; c = 2; d 3;", method());
        assert_eq!((recovered.value, recovered.errors.len()), (None, 2));
    }
}

#[test]
fn a_failed_action_has_a_line_and_a_column() {
    let mut variables = Variables::new();
    let mut parser = calculator::Parser::new();
    let recovered = parser.recover("(1 + 2;\n 1 / 0", Recovery::repair(), &mut variables);
    let [ActionError::Parse(_), ActionError::Action { error, position, .. }] =
        &recovered.errors[..]
    else {
        panic!("{recovered:?}");
    };
    assert_eq!((error, position.line, position.column), (&Error::Divisor(Span::new(13, 14)), 2, 2));
}

/// The actions for JSON slice the quotes off a string, and would panic on one that was made up.
#[test]
fn no_action_panics_whatever_is_cut_out() {
    let text = r#"{"a": [1, "b", {"c": null}], "d": -2.5}"#;
    let mut parser = json::Parser::new();
    for (start, end) in (0..text.len()).flat_map(|it| (it..text.len()).map(move |end| (it, end))) {
        let cut = [&text[..start], &text[end..]].concat();
        let is_sound = parser.parse(&cut).is_ok();
        for method in METHODS {
            let recovered = parser.recover(Input::from(&cut), method());
            assert_eq!(recovered.errors.is_empty(), is_sound, "{cut}");
        }
    }
}
