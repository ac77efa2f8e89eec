//! Has the GLR driver parse an example.
//!
//! It feeds the driver itself, as a [`Parser`](crate::Parser) lets no input hold `error`.

use super::Example;
use crate::runtime::driver::{Halt, Machine, Strategy};
use crate::runtime::packed::{NodeId, Packed};
use crate::runtime::sink::{Flow, Sink};
use crate::runtime::tables::{ChainId, RuleInfo, with_view};
use crate::runtime::{RuleId, Span, Tables, Token};

const MOST_FOREST_NODES: u32 = 1_000_000;

/// Whether the driver finds several trees. `None` if it finds none.
pub(super) fn has_several_trees(tables: &Tables, example: &Example<'_>) -> Option<bool> {
    let start = tables.0.starts.iter().find(|start| start.symbol == example.start)?;
    let token = |(index, &terminal)| Token::new(terminal, Span::new(index, index + 1));
    let tokens: Vec<_> = (0..).zip(&example.tokens).map(token).collect();
    let (mut machine, mut referee) = (Machine::default(), Referee { saw_ambiguity: false });
    machine.limits_mut().forest_nodes = MOST_FOREST_NODES;
    machine.reset(Strategy::Hybrid, start.state);
    let halt = with_view!(&tables.0, |view| {
        machine.feed(view, &mut referee, &tokens).ok()?;
        machine.finish(view, &mut referee, tokens.len() as u32)
    });
    matches!(halt, Halt::Accepted).then_some(referee.saw_ambiguity)
}

struct Referee {
    saw_ambiguity: bool,
}

impl Sink for Referee {
    fn mark(&self) -> u32 {
        0
    }

    fn shift(&mut self, _: Token) -> Flow {
        Ok(())
    }

    fn reduce(&mut self, _: RuleId, _: &RuleInfo, _: u32, _: Span) -> Flow {
        Ok(())
    }

    fn reduce_chain(&mut self, _: ChainId, _: u32, _: Span) -> Flow {
        Ok(())
    }

    fn ambiguous(&mut self, _: &Packed, _: NodeId, _: impl Iterator<Item = u32>) -> Flow {
        self.saw_ambiguity = true;
        Ok(())
    }
}
