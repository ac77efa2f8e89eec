//! Trees on one line, cut down to the part that matters.

use std::fmt::Write;

use crate::runtime::{Node, Visit};

/// A tree that takes more characters than this is cut down.
const WIDTH: usize = 80;
/// Of a phrase that is not opened, this many tokens are shown.
const MOST_TOKENS: usize = 5;

/// The outlines of one or two trees of an input. `place` counts the tokens before the step at fault.
pub(super) fn outlines(roots: &[Node<'_>], place: Option<usize>) -> Vec<String> {
    let whole: Vec<_> = roots.iter().map(|&root| outline(root, None)).collect();
    if whole.iter().all(|text| text.chars().count() <= WIDTH) {
        return whole;
    }
    let parts = match (roots, place) {
        (&[left, right], _) => difference([left, right]).to_vec(),
        (&[root], Some(place)) => vec![around(root, place)],
        _ => return whole,
    };
    let cut = |(&root, part): (&Node<'_>, Node<'_>)| match outline(part, place) {
        text if is_same(root, part) => text,
        text => format!("… {text} …"),
    };
    roots.iter().zip(parts).map(cut).collect()
}

/// The lowest two nodes outside which the trees are the same.
fn difference(mut nodes: [Node<'_>; 2]) -> [Node<'_>; 2] {
    loop {
        let [left, right] = nodes;
        if left.rule() != right.rule() || left.children().len() != right.children().len() {
            return nodes;
        }
        let mut differing = left.children().zip(right.children()).filter(|&(a, b)| !is_same(a, b));
        match (differing.next(), differing.next()) {
            (Some(pair), None) => nodes = pair.into(),
            _ => return nodes,
        }
    }
}

/// The lowest node with the tokens on both sides of `place`, as far as the input has them.
fn around(mut node: Node<'_>, place: usize) -> Node<'_> {
    let (start, end) = (place.saturating_sub(1), node.span().range().end.min(place + 1));
    let holds = |child: &Node<'_>| {
        let range = child.span().range();
        child.rule().is_some() && range.start <= start && end <= range.end
    };
    while let Some(child) = node.children().find(holds) {
        node = child;
    }
    node
}

fn is_same(left: Node<'_>, right: Node<'_>) -> bool {
    let step = |visit| match visit {
        Visit::Enter(node) | Visit::Token(node) => Some((node.symbol(), node.rule())),
        Visit::Leave(_) => None,
    };
    left.walk().map(step).eq(right.walk().map(step))
}

/// Of a run of more than three only children, the middle ones are left out. With a `place`, a
/// phrase that does not touch it shows only its tokens.
fn outline(root: Node<'_>, place: Option<usize>) -> String {
    let is_far = |node: Node<'_>, depth: usize| {
        let range = node.span().range();
        depth > 0 && place.is_some_and(|place| place < range.start || range.end < place)
    };
    // For each open node, how many only children lead to it.
    let (mut text, mut runs, mut visits) = (String::new(), Vec::<usize>::new(), root.walk());
    while let Some(visit) = visits.next() {
        let _ = match visit {
            Visit::Enter(node) if is_far(node, runs.len()) => {
                visits.by_ref().take(node.walk().count() - 1).for_each(drop);
                write!(text, "{}", closed(node))
            }
            Visit::Enter(node) => {
                let run = if has_only_child(node) { runs.last().unwrap_or(&0) + 1 } else { 0 };
                runs.push(run);
                match run {
                    0..=2 => write!(text, " ({}", node.name()),
                    3 => write!(text, " …"),
                    _ => Ok(()),
                }
            }
            Visit::Token(node) => write!(text, " {}", node.name()),
            Visit::Leave(_) if runs.pop().is_some_and(|run| run <= 2) => write!(text, ")"),
            Visit::Leave(_) => Ok(()),
        };
    }
    text.trim_start().to_owned()
}

fn has_only_child(node: Node<'_>) -> bool {
    node.children().len() == 1 && node.children().all(|child| child.rule().is_some())
}

/// A phrase as its name and its first tokens, after a blank. Nothing if it is empty.
fn closed(node: Node<'_>) -> String {
    let mut names = node.walk().filter_map(|visit| match visit {
        Visit::Token(token) => Some(token.name()),
        _ => None,
    });
    let shown: Vec<_> = names.by_ref().take(MOST_TOKENS).collect();
    let rest = if names.next().is_some() { " …" } else { "" };
    if shown.is_empty() {
        String::new()
    } else {
        format!(" ({} {}{rest})", node.name(), shown.join(" "))
    }
}
