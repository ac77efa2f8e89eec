//! The two parsers at work.

use std::borrow::Cow;

use spinney::{ActionError, Span};
use spinney_example_generated::{Error, Value, Variables, calculator, json};

#[test]
fn the_calculator_calculates_and_remembers() {
    let (mut parser, mut variables) = (calculator::Parser::new(), Variables::new());
    assert_eq!(parser.parse("1 + 2 * -(3 - 7)", &mut variables), Ok(9));
    assert_eq!(parser.parse("x = 100 / 5 / 2; y = x * x", &mut variables), Ok(100));
    assert_eq!(parser.parse("max(1, y, x) - min(x, 3)", &mut variables), Ok(97));
}

#[test]
fn the_calculator_fails_with_its_own_errors() {
    let fail = |text| calculator::Parser::new().parse(text, &mut Variables::new()).unwrap_err();
    for (text, expected) in [
        ("1 / (2 - 2)", Error::Divisor(Span::new(4, 11))),
        ("1 + pi", Error::Unknown(Span::new(4, 6))),
        ("sin(1)", Error::Unknown(Span::new(0, 3))),
        ("9223372036854775807 + 1", Error::Overflow),
    ] {
        assert!(matches!(fail(text), ActionError::Action { error, .. } if error == expected));
    }
    assert!(matches!(fail("1 + + 2"), ActionError::Parse(error) if error.position().column == 5));
}

#[test]
fn json_borrows_its_strings() {
    let mut parser = json::Parser::new();
    let array = Value::Array(vec![Value::Number(-150.0), Value::Bool(true), Value::Null]);
    let object = Value::Object(vec![("a".into(), array), ("b".into(), Value::Object(vec![]))]);
    assert_eq!(parser.parse(r#"{"a": [-1.5e2, true, null], "b": {}}"#), Ok(object));
    assert!(matches!(parser.parse(r#""plain""#), Ok(Value::String(Cow::Borrowed("plain")))));
    assert_eq!(parser.parse(r#""a\n\ud83c\udf33\"z""#), Ok(Value::String("a\n🌳\"z".into())));
    assert_eq!(parser.parse("[1,]").unwrap_err().span(), Span::new(3, 4));
}
