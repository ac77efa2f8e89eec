//! Trees and forests. A tree is drawn as a forest in which no node is shared or ambiguous.

mod arrange;
mod draw;
mod simplify;
mod unpack;

use super::PictureError;
use super::error::Cause;
use super::graph::Graph;
use crate::runtime::{Flaw, Forest, RuleId, Span, Symbol, Tree, Visit};

/// How many times the limit may be gathered, since sharing and folding shrink it afterwards.
const SLACK: usize = 32;
/// A count of trees with more digits is given as a power of ten.
const DIGITS_SHOWN: usize = 15;

/// A graph of symbols, which may have cycles.
struct Derivations<'t> {
    entries: Vec<Entry<'t>>,
    root: usize,
}

/// A token, or a nonterminal over one span.
struct Entry<'t> {
    symbol: Symbol,
    span: Span,
    /// For a token, its text.
    text: Option<&'t str>,
    flaw: Option<Flaw>,
    /// None for a token, and several for an ambiguity.
    readings: Vec<Reading>,
    /// If it stands for a run of only children, the symbols of those after the first.
    folded: Vec<Symbol>,
}

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Reading {
    /// A broken node has none.
    rule: Option<RuleId>,
    children: Vec<usize>,
}

pub(super) fn of_tree(tree: &Tree<'_>, most: usize) -> Result<Graph, PictureError> {
    let derivations = Derivations::of_tree(tree, most.saturating_mul(SLACK));
    let graph = derivations.map(|mut derivations| {
        derivations.fold_chains();
        draw::draw(&derivations, &tree.tables, draw::Leaves::AsFound)
    });
    titled(graph, "tree", most, || format!("Tree of {}", tree.root().name()))
}

pub(super) fn of_forest(forest: &Forest<'_>, most: usize) -> Result<Graph, PictureError> {
    let outline = forest.outline();
    if !forest.is_ambiguous() || outline.store.is_mended() {
        return of_tree(&forest.preferred_tree(), most);
    }
    let graph = unpack::unpack(outline, most.saturating_mul(SLACK)).map(|mut derivations| {
        derivations.share();
        derivations.fold_chains();
        draw::draw(&derivations, &outline.tables, draw::Leaves::BySpan)
    });
    titled(graph, "forest", most, || match forest.count() {
        count if count.is_infinite() => "Forest of infinitely many trees".to_owned(),
        count => match count.to_string() {
            digits if digits.len() <= DIGITS_SHOWN => format!("Forest of {digits} trees"),
            digits => format!("Forest of at least 10^{} trees", digits.len() - 1),
        },
    })
}

fn titled(
    graph: Option<Graph>,
    subject: &'static str,
    most: usize,
    title: impl FnOnce() -> String,
) -> Result<Graph, PictureError> {
    match graph {
        Some(graph) if graph.nodes.len() <= most => Ok(Graph { title: title(), ..graph }),
        _ => Err(PictureError(Cause::TooManyNodes { subject, most })),
    }
}

impl<'t> Derivations<'t> {
    /// `None` if it has more than `most` nodes.
    fn of_tree(tree: &'t Tree<'_>, most: usize) -> Option<Self> {
        if tree.store.records.len() > most {
            return None;
        }
        let mut entries = Vec::new();
        // The children so far of each node on the way down.
        let mut path = vec![Vec::new()];
        for visit in tree.root().walk() {
            let (node, text, children) = match visit {
                Visit::Enter(_) => {
                    path.push(Vec::new());
                    continue;
                }
                Visit::Token(node) => (node, Some(node.text()), None),
                Visit::Leave(node) => (node, None, path.pop()),
            };
            let reading = children.map(|children| Reading { rule: node.rule(), children });
            let entry = Entry::new(node.symbol(), node.span(), Vec::from_iter(reading));
            path.last_mut()?.push(entries.len());
            entries.push(Entry { text, flaw: node.flaw(), ..entry });
        }
        Some(Self { root: entries.len() - 1, entries })
    }

    /// The entries that the root leads to, each after its children unless they lead back to it.
    fn postorder(&self) -> Vec<usize> {
        let mut is_seen = vec![false; self.entries.len()];
        is_seen[self.root] = true;
        let mut path = vec![(self.root, self.entries[self.root].children())];
        let mut order = Vec::new();
        while let Some((id, children)) = path.last_mut() {
            if let Some(child) = children.find(|&child| !is_seen[child]) {
                is_seen[child] = true;
                path.push((child, self.entries[child].children()));
            } else {
                order.push(*id);
                path.pop();
            }
        }
        order
    }
}

impl Entry<'_> {
    fn new(symbol: Symbol, span: Span, readings: Vec<Reading>) -> Self {
        let span = span.normalized();
        Self { symbol, span, text: None, flaw: None, readings, folded: Vec::new() }
    }

    /// Those of all its readings.
    fn children(&self) -> impl Iterator<Item = usize> {
        self.readings.iter().flat_map(|reading| reading.children.iter().copied())
    }

    fn is_ambiguous(&self) -> bool {
        self.readings.len() > 1
    }
}
