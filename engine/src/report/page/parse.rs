//! A recorded parse, as `script/replay.js` reads it.

use super::json::{Json, array, object};
use crate::build::Automaton;
use crate::report::trace::recording::{Action, Joining, Node, Recording, Step};
use crate::runtime::{Input, ParseError, TerminalId};

/// How many tokens are shown beyond the last that a step looks at.
const TOKENS_AHEAD: usize = 40;
/// In characters. The rest of a token's text is left out.
const LONGEST_TEXT: usize = 200;

pub(super) fn parse(
    automaton: &Automaton<'_>,
    name: &str,
    input: Input<'_>,
    recording: &Recording,
) -> Json {
    let Recording { tokens, steps, vertices, edges, nodes, errors, .. } = recording;
    let shown = steps.last().map_or(0, |step| step.token) + TOKENS_AHEAD;
    let words = tokens.iter().take(shown).map(|word| {
        let text: String = input.slice(word.span).chars().take(LONGEST_TEXT).collect();
        array![word.terminal.index(), text]
    });
    let vertices = vertices.iter().map(|it| {
        array![it.state as usize, it.born, it.retired, Json::list(it.edges.iter().copied())]
    });
    object! {
        name: name,
        tokenCount: tokens.iter().filter(|word| word.terminal != TerminalId::END).count(),
        tokens: Json::list(words),
        steps: Json::list(steps.iter().map(step)),
        vertices: Json::list(vertices),
        edges: Json::list(edges.iter().map(|it| array![it.above, it.below, it.node, it.born])),
        nodes: Json::list(nodes.iter().map(|it| node(automaton, it))),
        error: errors.first().map(error),
    }
}

fn step(step: &Step) -> Json {
    let (action, rule, pushed) = match step.action {
        Action::Shift { edge, joins } => ("shift", None, Some((edge, joins))),
        Action::Reduce { rule, edge, joins, .. } => ("reduce", Some(rule), Some((edge, joins))),
        Action::Fork => ("fork", None, None),
        Action::Die => ("die", None, None),
        Action::Accept => ("accept", None, None),
        Action::Error(_) => ("error", None, None),
        Action::Endless => ("endless", None, None),
        Action::Cut => ("cut", None, None),
        Action::Insert | Action::Discard | Action::Keep(_) | Action::GiveUp { .. } => {
            unreachable!("a page's parse is recorded without recovery")
        }
    };
    let joins = pushed.and_then(|(_, joins)| match joins {
        Joining::Nothing => None,
        Joining::Vertex => Some("merge"),
        Joining::Node => Some("ambiguity"),
    });
    let (rule, edge) = (rule.map(|rule| rule.index()), pushed.map(|(edge, _)| edge));
    array![action, step.token, step.head, rule, edge, joins]
}

fn node(automaton: &Automaton<'_>, node: &Node) -> Json {
    let families = node.families.iter().map(|family| {
        array![family.born, Json::list(family.children.iter().copied()), family.is_outranked]
    });
    let symbol = automaton.lr0.items.number(node.symbol);
    array![symbol, node.tokens.start, node.tokens.end, Json::list(families)]
}

fn error(error: &ParseError) -> Json {
    object! {
        text: error.headline().to_string(),
        line: error.position().line,
        column: error.position().column,
        expected: Json::list(error.expected().iter().map(|terminal| terminal.index())),
    }
}
