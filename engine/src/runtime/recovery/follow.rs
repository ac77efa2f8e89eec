//! Panic mode for the predictive driver, with FOLLOW sets to stop at.
//!
//! A nonterminal that the next token does not begin skips input up to one that begins or follows
//! it. A terminal that is not there is taken to be missing.

use super::ward::Ward;
use crate::runtime::driver::{Feed, Halt, Predictor};
use crate::runtime::sink::Mend;
use crate::runtime::tables::{Instruction, LlTable};
use crate::runtime::{NonterminalId, TerminalId};

pub(super) fn recover(
    predictor: &mut Predictor<'_>,
    ward: &mut Ward<'_, impl Mend>,
) -> Result<(), Halt> {
    let table = predictor.table;
    let mut since = ward.edits.len();
    // A step that the driver would take anyway does not change whether the token can be taken.
    let mut must_look = true;
    loop {
        let token = ward.window.peek(0);
        let is_junk = token.terminal == TerminalId::ERROR;
        if !is_junk && core::mem::take(&mut must_look) && predictor.would_take(token.terminal) {
            return Ok(());
        }
        let follows = |choice: u32| {
            token.terminal == TerminalId::END
                || table.follows[choice as usize].binary_search(&token.terminal).is_ok()
        };
        match predictor.instruction() {
            _ if is_junk => ward.delete(),
            Instruction::Accept => ward.delete(),
            Instruction::Open(choice) | Instruction::Repeat(choice) if !follows(choice) => {
                ward.delete();
            }
            Instruction::Open(choice) if table.defaults[choice as usize] == LlTable::NO_PLACE => {
                let skipped = ward.deleted(since, predictor.end());
                predictor.give_up(&mut ward.sink, NonterminalId(choice), skipped)?;
                since = ward.edits.len();
            }
            Instruction::Match(terminal) => {
                let end = predictor.end();
                ward.insert(predictor, terminal, end)?;
                since = ward.edits.len();
            }
            _ => {
                predictor.step(&mut ward.sink, token)?;
                since = ward.edits.len();
                continue;
            }
        }
        must_look = true;
    }
}
