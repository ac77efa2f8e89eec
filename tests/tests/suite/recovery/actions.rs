//! Recovery with a user's actions.

use spinney::{ActionError, Actions, Children, Recovery, RuleId, Span, Symbol, Token};

use crate::support::{Mode, parsers, read};

const SUMS: &str =
    "%token N /[0-9]+/ %% sum: term ('+' term)* ; term: N | '(' sum ')' | '(' error ')' ;";

/// Adds up the numbers, with `gap` for what is missing.
struct Adder {
    gap: Option<u8>,
    texts: String,
}

impl Actions for Adder {
    type Value = u8;
    type Error = &'static str;

    fn shift(&mut self, _: Token, text: &str) -> Result<u8, Self::Error> {
        self.texts += text;
        Ok(text.parse().unwrap_or(0))
    }

    fn reduce(&mut self, _: RuleId, _: Span, terms: Children<'_, u8>) -> Result<u8, Self::Error> {
        terms.into_iter().try_fold(0, u8::checked_add).ok_or("too much")
    }

    fn missing(&mut self, _: Symbol, _: Span) -> Option<u8> {
        self.gap
    }
}

#[test]
fn actions_see_the_mended_input_for_as_long_as_they_have_values() {
    type Row = (fn() -> Recovery<'static>, &'static str, Option<u8>, Option<u8>, &'static str);
    let table: [(Row, usize); 6] = [
        ((Recovery::repair, "(1+2)(3+4", None, Some(10), "(1+2)+(3+4)"), 2),
        ((Recovery::repair, "(1+)+2+3+", Some(100), Some(206), "(1+)+2+3+"), 2),
        ((Recovery::repair, "()+2+3+", None, None, "("), 2),
        ((Recovery::panic, "()+2", Some(7), Some(9), "()+2"), 1),
        ((Recovery::panic, "()+2+3+", None, None, "("), 2),
        ((Recovery::error_token, "1+(+)+2", None, Some(3), "1+(+)+2"), 1),
    ];
    for (label, _, mut parser) in parsers(&read(SUMS), &Mode::ALL[..2]) {
        for ((recovery, text, gap, value, texts), errors) in table {
            let mut adder = Adder { gap, texts: String::new() };
            let recovered = parser.recover_with(text, recovery(), &mut adder);
            let found = (recovered.value, recovered.errors.len(), &adder.texts[..]);
            assert_eq!(found, (value, errors, texts), "{text} ({label})");
        }
    }
}

#[test]
fn a_failed_action_is_the_last_error() {
    for (label, _, mut parser) in parsers(&read(SUMS), &Mode::ALL[..2]) {
        let mut adder = Adder { gap: None, texts: String::new() };
        let recovered = parser.recover_with("1(200+200)+1+", Recovery::repair(), &mut adder);
        let [ActionError::Parse(_), .., ActionError::Action { error, .. }] = &recovered.errors[..]
        else {
            panic!("{:?} ({label})", recovered.errors);
        };
        assert_eq!((*error, recovered.value), ("too much", None));
    }
}
