//! The text in the box of one state: its number, its items and its conflicts.

use crate::grammar::Grammar;
use crate::report::cell::{Action, Cell};
use crate::report::describe::{Describer, StateItem};
use crate::report::picture::graph::{Line, Tone, counted};
use crate::report::spell;
use crate::runtime::Symbol;

/// How many characters a list of terminals may take.
const LONGEST_LIST: usize = 28;
/// How many characters the symbols on either side of an item's dot may take.
const LONGEST_SIDE: usize = 28;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Detail {
    /// For a neighbour of the chosen state.
    Brief,
    Usual,
    /// For the chosen state.
    Full,
}

impl Detail {
    fn most_items(self) -> usize {
        match self {
            Self::Brief => 3,
            Self::Usual => 10,
            Self::Full => 30,
        }
    }
}

pub(super) fn lines(describer: &Describer<'_>, state: usize, detail: Detail) -> Vec<Line> {
    let grammar = describer.automaton.grammar;
    let mut conflicts = describer.cells(state);
    conflicts.retain(Cell::is_conflict);
    let (kernel, closure) = (describer.kernel(state), describer.closure(state));
    let (count, most) = (kernel.len() + closure.len(), detail.most_items());
    let items = kernel.iter().map(|item| (item, Tone::Plain));
    let items = items.chain(closure.iter().map(|item| (item, Tone::Faint)));
    let mut items: Vec<_> = items
        .map(|(item, tone)| {
            let is_involved = conflicts.iter().any(|cell| is_involved(grammar, item, cell));
            (item, if is_involved { Tone::Alarm } else { tone })
        })
        .collect();
    if count > most + 1 {
        // The closure follows from the kernel, but for the empty rules, which are reduced here.
        let is_complete = |item: &StateItem<'_>| item.dot == grammar.rhs(item.rule).len();
        items.retain(|&(item, tone)| tone != Tone::Faint || is_complete(item));
        if items.len() > most {
            items.sort_by_key(|&(item, tone)| (tone != Tone::Alarm, !is_complete(item)));
            items.truncate(most);
        }
    }
    let accepts = if describer.accepts(state) { ": accept" } else { "" };
    let mut lines = vec![Line::new(Tone::Strong, format!("State {state}{accepts}"))];
    lines.extend(items.iter().map(|&(item, tone)| Line::new(tone, item_text(grammar, item))));
    if items.len() < count {
        lines.push(Line::new(Tone::Faint, counted(count - items.len(), "more item")));
    }
    for kind in ["shift/reduce", "reduce/reduce"] {
        let cells = conflicts.iter().filter(|cell| cell.conflict() == Some(kind));
        let names: Vec<_> = cells.map(|cell| grammar.name(cell.terminal)).collect();
        if !names.is_empty() {
            lines.push(Line::new(Tone::Alarm, format!("{kind} on {}", list(&names))));
        }
    }
    lines
}

fn is_involved(grammar: &Grammar, item: &StateItem<'_>, cell: &Cell) -> bool {
    match grammar.rhs(item.rule).get(item.dot) {
        None => cell.actions.contains(&Action::Reduce(item.rule)),
        Some(&next) => {
            next == Symbol::from(cell.terminal) && matches!(cell.actions[0], Action::Shift(_))
        }
    }
}

/// A long item is cut far from its dot. Only a complete one shows its lookaheads.
fn item_text(grammar: &Grammar, item: &StateItem<'_>) -> String {
    let names: Vec<_> = grammar.rhs(item.rule).iter().map(|&symbol| grammar.name(symbol)).collect();
    let (before, after) = names.split_at(item.dot);
    let first = before.len() - fitting(before.iter().rev(), LONGEST_SIDE);
    let last = fitting(after.iter(), LONGEST_SIDE);
    let mut words = Vec::from_iter((first > 0).then_some("…"));
    words.extend(before[first..].iter().chain(&["•"]).chain(&after[..last]));
    words.extend((last < after.len()).then_some("…"));
    let text = format!("{}: {}", grammar.name(grammar.lhs(item.rule)), words.join(" "));
    match item.lookaheads.filter(|_| after.is_empty()) {
        Some(row) => format!("{text}  [{}]", list(&Vec::from_iter(spell::names(grammar, row)))),
        None => text,
    }
}

fn list(names: &[&str]) -> String {
    let (shown, rest) = names.split_at(fitting(names.iter(), LONGEST_LIST));
    match rest.len() {
        0 | 1 => names.join(" "),
        more => format!("{} +{more}", shown.join(" ")),
    }
}

/// How many of the names fit in `room` with blanks between them. The first always does.
fn fitting<'n>(names: impl Iterator<Item = &'n &'n str>, room: usize) -> usize {
    let mut used = 0;
    let fitting = names.enumerate().take_while(|&(index, name)| {
        used += name.chars().count() + 1;
        index == 0 || used <= room + 1
    });
    fitting.count()
}
