//! Has the GLR driver parse an example.
//!
//! It feeds the driver itself, as a [`Parser`](crate::Parser) lets no input hold `error`.

use super::Example;
use crate::runtime::driver::{Halt, Machine, Strategy};
use crate::runtime::tables::with_view;
use crate::runtime::tally::Tally;
use crate::runtime::{Span, Tables, Token};

const MOST_FOREST_NODES: u32 = 1_000_000;

/// Whether the driver finds several trees. `None` if it finds none.
pub(super) fn has_several_trees(tables: &Tables, example: &Example<'_>) -> Option<bool> {
    let start = tables.0.starts.iter().find(|start| start.symbol == example.start)?;
    let token = |(index, &terminal)| Token::new(terminal, Span::new(index, index + 1));
    let tokens: Vec<_> = (0..).zip(&example.tokens).map(token).collect();
    let (mut machine, mut tally) = (Machine::default(), Tally::default());
    machine.limits_mut().forest_nodes = MOST_FOREST_NODES;
    machine.reset(Strategy::Hybrid, start.state);
    let halt = with_view!(&tables.0, |view| {
        machine.feed(view, &mut tally, &tokens).ok()?;
        machine.finish(view, &mut tally, tokens.len() as u32)
    });
    matches!(halt, Halt::Accepted).then_some(tally.is_ambiguous)
}
