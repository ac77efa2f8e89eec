//! Actions that change their children where they lie, and go by a rule's left side.

use std::convert::Infallible;

use spinney::{Actions, Children, Parser, RuleId, Span, Tables, Token, grammar::Grammar};

/// Reverses the parts of each `back`.
struct Reverser(Tables);

impl Actions for Reverser {
    type Value = String;
    type Error = Infallible;

    fn shift(&mut self, _: Token, text: &str) -> Result<String, Infallible> {
        Ok(text.to_owned())
    }

    fn reduce(
        &mut self,
        rule: RuleId,
        _: Span,
        mut parts: Children<'_, String>,
    ) -> Result<String, Infallible> {
        if self.0.name(self.0.lhs(rule)) == "back" {
            parts.reverse();
        }
        Ok(parts.concat())
    }
}

#[test]
fn children_change_and_what_precedes_them_does_not() {
    let grammar = Grammar::read("g.y", "%% s: 'a' back 'd' ; back: 'b' 'c' ;").unwrap();
    let tables = Tables::build(&grammar).unwrap();
    assert_eq!(Parser::new(&tables).parse_with("abcd", &mut Reverser(tables)).unwrap(), "acbd");
}
