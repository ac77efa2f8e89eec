//! Panic mode for the LR drivers: pops to a state with a goto, and skips input until a token can
//! follow that nonterminal.
//!
//! Textbooks go on as soon as the token has an action. That may be a reduction after which it is
//! refused again, and then they loop. Here the token must be shifted in the end.

use alloc::vec;
use alloc::vec::Vec;

use super::ward::Ward;
use crate::runtime::driver::{Machine, Probe};
use crate::runtime::sink::{Flow, Mend};
use crate::runtime::tables::{Cell, Layout, RuleInfo, Target, View};
use crate::runtime::{NonterminalId, TerminalId};

/// How many symbols may be popped, short of all. So an error costs the same on a stack of any depth.
const REACH: usize = 64;
/// For trying one token after one nonterminal, besides a few for each symbol on the stack.
const STEPS: u64 = 10_000;

/// A nonterminal to stand on an entry of the stack.
#[derive(Clone, Copy)]
struct Foothold {
    entry: usize,
    symbol: NonterminalId,
    goto: Cell,
}

/// With `is_last_resort`, the whole input is given up.
pub(super) fn recover<L: Layout>(
    machine: &mut Machine,
    view: View<'_, L>,
    ward: &mut Ward<'_, impl Mend>,
    is_last_resort: bool,
) -> Flow {
    machine.commit(view, &mut ward.sink)?;
    let since = ward.edits.len();
    let footholds = if is_last_resort { Vec::new() } else { footholds(machine, view) };
    let mut probe = machine.probe(view);
    let mut is_hopeless = vec![false; view.data.vocabulary.terminal_count()];
    is_hopeless[TerminalId::ERROR.index()] = true;
    let found = loop {
        let terminal = ward.terminal();
        if !core::mem::replace(&mut is_hopeless[terminal.index()], true) {
            let steps = STEPS + 16 * machine.open_symbols() as u64;
            let found = choose(&mut probe, &footholds, terminal, steps);
            if found.is_some() || terminal == TerminalId::END {
                break found;
            }
        }
        ward.delete();
    };
    let Some(Foothold { entry, symbol, goto }) = found.or_else(|| root(machine, view)) else {
        return Ok(());
    };
    let skipped = ward.deleted(since, machine.end());
    machine.give_up(view, &mut ward.sink, entry, (symbol.into(), goto), skipped)
}

/// From the top of the stack down, and on each entry those first that leave a node in a tree.
fn footholds<L: Layout>(machine: &Machine, view: View<'_, L>) -> Vec<Foothold> {
    let mut symbols: Vec<_> =
        view.rules.iter().map(|it| (it.is(RuleInfo::HIDDEN), it.lhs)).collect();
    symbols.sort_unstable();
    symbols.dedup();
    let on_entry = |entry| {
        let goto = move |symbol| view.layout.goto(machine.state_at(entry), symbol);
        symbols.iter().map(move |&(_, symbol)| Foothold { entry, symbol, goto: goto(symbol) })
    };
    let entries = (0..=machine.top()).rev().take(REACH);
    entries.flat_map(on_entry).filter(|foothold| foothold.goto.shifts()).collect()
}

/// Of the highest footholds that lead to a shift of `terminal`, one that does so at once.
fn choose<L: Layout>(
    probe: &mut Probe<'_, L>,
    footholds: &[Foothold],
    terminal: TerminalId,
    steps: u64,
) -> Option<Foothold> {
    let layout = probe.view.layout;
    let is_direct = |foothold: &&Foothold| match foothold.goto.target() {
        Target::State(state) => !layout.action(state, terminal).reduces(),
        Target::Reduce(_) => false,
    };
    probe.steps = steps;
    footholds.chunk_by(|one, other| one.entry == other.entry).find_map(|level| {
        let mut by_preference = level.iter().filter(is_direct).chain(level);
        by_preference
            .find(|it| probe.takes(Probe::<L>::on_entry(it.entry, it.goto), terminal))
            .copied()
    })
}

/// The start symbol on the empty stack.
fn root<L: Layout>(machine: &Machine, view: View<'_, L>) -> Option<Foothold> {
    let state = machine.state_at(0);
    let symbol = view.data.starts.iter().find(|start| start.state == state)?.symbol;
    let goto = view.layout.goto(state, symbol);
    goto.shifts().then_some(Foothold { entry: 0, symbol, goto })
}
