//! Turns derivations into a graph, with the tokens in the last layer.

use super::{Derivations, Entry, Reading, arrange};
use crate::report::picture::graph::{Graph, Line, Node, Role, Stroke, Tone, clipped, hue};
use crate::runtime::{Flaw, Span, Tables};

const LONGEST_TOKEN: usize = 24;

/// How to tell the order of the input.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Leaves {
    /// A walk through a tree meets them in order, even those that have no text.
    AsFound,
    BySpan,
}

struct Drawing<'d> {
    tables: &'d Tables,
    graph: Graph,
    /// The node of each entry.
    nodes: Vec<usize>,
    /// For each entry the most edges from it down to a leaf, which is where it stands.
    heights: Vec<usize>,
    top: usize,
    leaves: Vec<(Span, usize)>,
}

pub(super) fn draw(derivations: &Derivations<'_>, tables: &Tables, leaves: Leaves) -> Graph {
    let (entries, order) = (&derivations.entries, derivations.postorder());
    let mut heights = vec![0; entries.len()];
    for &id in order.iter().filter(|&&id| entries[id].text.is_none()) {
        // An ancestor still has the height 0, so a cycle adds nothing.
        let below = entries[id].children().map(|child| heights[child]).max().unwrap_or(0);
        heights[id] = below + 1 + usize::from(entries[id].is_ambiguous());
    }
    let (top, nodes) = (heights[derivations.root], vec![0; entries.len()]);
    let mut drawing =
        Drawing { tables, graph: Graph::default(), nodes, heights, top, leaves: Vec::new() };
    // The root comes first, where the layout begins its walk.
    for &id in order.iter().rev() {
        let node = drawing.node(&entries[id], top - drawing.heights[id]);
        drawing.nodes[id] = drawing.graph.add(node);
    }
    order.iter().for_each(|&id| drawing.add_below(id, &entries[id]));
    if leaves == Leaves::BySpan {
        drawing.leaves.sort_by_key(|&(span, _)| span);
    }
    drawing.graph.row = drawing.leaves.iter().map(|&(_, node)| node).collect();
    arrange::place_over_leaves(&mut drawing.graph);
    arrange::colour_readings(&mut drawing.graph);
    drawing.graph
}

impl Drawing<'_> {
    fn node(&self, entry: &Entry<'_>, layer: usize) -> Node {
        let name = self.tables.name(entry.symbol);
        if !entry.folded.is_empty() {
            let names = entry.folded.iter().map(|&symbol| self.tables.name(symbol));
            let names: Vec<_> = [name].into_iter().chain(names).collect();
            let line = Line::new(Tone::Faint, format!("{} more", names.len()));
            return Node {
                tooltip: Some(names.join(" › ")),
                ..Node::new(Role::Remark, layer, vec![line])
            };
        }
        let mut lines = match entry.text {
            None | Some("") => vec![Line::new(Tone::Plain, name)],
            Some(text) => token_lines(name, text),
        };
        lines.extend(entry.flaw.map(|flaw| Line::new(Tone::Alarm, flaw_name(flaw))));
        let role = match entry {
            Entry { flaw: Some(_), .. } => Role::Flaw,
            Entry { text: Some(_), .. } => Role::Token,
            _ if entry.is_ambiguous() => Role::Ambiguous,
            _ => Role::Symbol,
        };
        Node::new(role, layer, lines)
    }

    fn add_below(&mut self, id: usize, entry: &Entry<'_>) {
        let node = self.nodes[id];
        match &entry.readings[..] {
            [] => self.leaves.push((entry.span, node)),
            [reading] => self.add_children(node, entry.span, reading, Stroke::Plain),
            readings => {
                for (number, reading) in readings.iter().enumerate() {
                    let lines = vec![Line::new(Tone::Plain, (number + 1).to_string())];
                    let layer = self.graph.nodes[node].layer + 1;
                    let tooltip = reading.rule.map(|rule| self.tables.rule_text(rule).to_string());
                    let own = Node { tooltip, ..Node::new(Role::Reading(number), layer, lines) };
                    let (own, stroke) = (self.graph.add(own), Stroke::Reading(hue(number)));
                    self.graph.connect(node, own, stroke, None);
                    self.add_children(own, entry.span, reading, stroke);
                }
            }
        }
    }

    fn add_children(&mut self, parent: usize, span: Span, reading: &Reading, stroke: Stroke) {
        if reading.children.is_empty() {
            let lines = vec![Line::new(Tone::Faint, "ε")];
            let leaf = self.graph.add(Node::new(Role::Remark, self.top, lines));
            self.leaves.push((span, leaf));
            self.graph.connect(parent, leaf, stroke, None);
        }
        for child in reading.children.iter().map(|&child| self.nodes[child]) {
            let is_ancestor = self.graph.nodes[child].layer < self.graph.nodes[parent].layer;
            self.graph.connect(
                parent,
                child,
                if is_ancestor { Stroke::Cycle } else { stroke },
                None,
            );
        }
    }
}

/// Its text, and below it the terminal, unless that is a literal.
fn token_lines(name: &str, text: &str) -> Vec<Line> {
    let mut lines = vec![Line::new(Tone::Plain, clipped(text, LONGEST_TOKEN))];
    if text.trim().is_empty() || !(name.starts_with(['\'', '"']) || name == text) {
        lines.push(Line::new(Tone::Faint, name));
    }
    lines
}

fn flaw_name(flaw: Flaw) -> &'static str {
    match flaw {
        Flaw::Missing => "missing",
        Flaw::Skipped => "skipped",
        Flaw::Broken => "broken",
    }
}
