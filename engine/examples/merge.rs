//! Actions of your own on an ambiguous grammar: every value that a formula can have.

use std::collections::BTreeSet;
use std::error::Error;
use std::num::ParseIntError;

use spinney::grammar::Grammar;
use spinney::{
    Actions, Children, Choice, NonterminalId, Parser, Reading, RuleId, Span, Tables, Token,
};

const GRAMMAR: &str = "%token N /[0-9]+/ %skip / +/ %% e: e '-' e | N ;";

/// Works out the set of values, and settles each ambiguity with its function.
struct Differences(fn(&[Reading]) -> Choice);

type Values = BTreeSet<i64>;

impl Actions for Differences {
    type Value = Values;
    type Error = ParseIntError;

    fn shift(&mut self, _: Token, text: &str) -> Result<Values, ParseIntError> {
        Ok(if text == "-" { Values::new() } else { Values::from([text.parse()?]) })
    }

    fn reduce(
        &mut self,
        _: RuleId,
        _: Span,
        mut children: Children<'_, Values>,
    ) -> Result<Values, ParseIntError> {
        Ok(match &children[..] {
            [left, _, right] => {
                left.iter().flat_map(|a| right.iter().map(move |b| a - b)).collect()
            }
            _ => children.pop().unwrap_or_default(),
        })
    }

    fn choose(&mut self, _: NonterminalId, _: Span, readings: &[Reading]) -> Choice {
        self.0(readings)
    }

    fn merge(
        &mut self,
        _: NonterminalId,
        _: Span,
        first: Values,
        second: Values,
    ) -> Result<Values, ParseIntError> {
        Ok(&first | &second)
    }

    /// Readings share parts, and each needs their values.
    fn duplicate(&mut self, values: &Values) -> Option<Values> {
        Some(values.clone())
    }
}

/// Keeps the reading whose left operand ends first.
fn group_to_the_right(readings: &[Reading]) -> Choice {
    let shortest = (0..readings.len()).min_by_key(|&index| readings[index].parts[0].1.end);
    shortest.map_or(Choice::Fail, Choice::Keep)
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut parser = Parser::new(&Tables::build(&Grammar::read("differences.y", GRAMMAR)?)?);
    let mut values = |choose| parser.parse_with("8 - 4 - 2 - 1", &mut Differences(choose));

    // The preferred reading comes first, and groups to the left.
    assert_eq!(values(|_| Choice::Keep(0))?, Values::from([((8 - 4) - 2) - 1]));
    assert_eq!(values(group_to_the_right)?, Values::from([8 - (4 - (2 - 1))]));

    // Five readings, two of which come to 5.
    assert_eq!(values(|_| Choice::Merge)?, Values::from([1, 3, 5, 7]));

    let error = values(|_| Choice::Fail).unwrap_err();
    assert!(error.to_string().starts_with("this e has several readings"));
    println!("{error}");
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn Error>> {
    main()
}
