//! The classes and the conflicts, as `script/classes.js` and `script/conflicts.js` read them.

use super::automaton::item_number;
use super::json::{Json, array, object};
use crate::analysis::{Class, Classification, ConflictItem, Example, Explanation, Obstacle};
use crate::build::Automaton;
use crate::grammar::TableKind;
use crate::runtime::TerminalId;

pub(super) fn title(kind: TableKind) -> &'static str {
    match kind {
        TableKind::Lr0 => "LR(0)",
        TableKind::Slr => "SLR(1)",
        TableKind::Lalr => "LALR(1)",
        TableKind::Ielr => "IELR(1)",
        TableKind::Lr1 => "LR(1)",
    }
}

/// Deciding them may take a larger automaton than the page's. If that passes a limit, the page says so.
pub(super) fn classes(automaton: &Automaton<'_>) -> Json {
    let classes = match Classification::new(automaton.grammar, &automaton.options.only_limits()) {
        Ok(classes) => classes,
        Err(error) => return object! { limit: error.to_string() },
    };
    let describe = |&class: &Class| {
        let obstacle = classes.obstacle(class).map(|it| obstacle(automaton, it));
        object! { name: class.to_string(), title: class.title(), obstacle: obstacle }
    };
    Class::ALL.iter().map(describe).collect()
}

pub(super) fn conflict(automaton: &Automaton<'_>, explanation: &Explanation<'_>) -> Json {
    object! {
        kind: explanation.kind().to_string(),
        actions: explanation.conflict_kind().to_string(),
        states: Json::list(explanation.states().iter().copied()),
        terminals: terminals(explanation.terminals()),
        items: items(automaton, explanation.items().iter().copied()),
        examples: Json::list(explanation.examples().iter().map(|it| example(automaton, it))),
        remedy: explanation.remedy(),
        isExpected: explanation.is_expected(),
    }
}

fn obstacle(automaton: &Automaton<'_>, obstacle: &Obstacle<'_>) -> Json {
    object! {
        kind: obstacle.conflict_kind().to_string(),
        lookahead: terminals(obstacle.lookahead()),
        table: obstacle.table().map(title),
        state: obstacle.state(),
        stateInPage: state_in_page(automaton, obstacle),
        isFromMerging: obstacle.is_from_merging(),
        items: items(automaton, obstacle.items()),
    }
}

/// The tables that split no state have the same ones, less those that precedence cuts off.
fn state_in_page(automaton: &Automaton<'_>, obstacle: &Obstacle<'_>) -> Option<usize> {
    let splits = |kind| matches!(kind, TableKind::Ielr | TableKind::Lr1);
    let state = obstacle.state().filter(|_| !splits(automaton.kind()))?;
    automaton
        .kept
        .binary_search(&(state as u32))
        .ok()
        .filter(|_| !obstacle.table().is_some_and(splits))
}

fn example(automaton: &Automaton<'_>, example: &Example<'_>) -> Json {
    let nodes = example.derivation().iter().map(|node| {
        let symbol = automaton.lr0.items.number(node.symbol);
        array![symbol, node.depth, node.rule.map(|rule| rule.index()), node.dot]
    });
    object! {
        item: item_number(automaton, example.item().rule(), example.item().dot()),
        tokens: terminals(example.tokens()),
        position: example.dot(),
        derivation: Json::list(nodes),
    }
}

fn items<'g>(automaton: &Automaton<'_>, items: impl Iterator<Item = ConflictItem<'g>>) -> Json {
    items.map(|item| item_number(automaton, item.rule(), item.dot())).collect()
}

fn terminals(terminals: &[TerminalId]) -> Json {
    terminals.iter().map(|terminal| terminal.index()).collect()
}
