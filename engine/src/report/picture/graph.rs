//! What a picture shows. It says nothing of coordinates, and holds its text unescaped.

use crate::report::escape;

/// A longer line is cut.
const LONGEST_LINE: usize = 110;

#[derive(Clone, Debug, Default)]
pub(super) struct Graph {
    pub(super) title: String,
    pub(super) flow: Flow,
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
    /// The leaves of a tree or a forest, in the order of the input.
    pub(super) row: Vec<usize>,
    /// A heading for each layer, or none at all. Only under [`Flow::Right`].
    pub(super) captions: Vec<String>,
}

/// The direction in which layers follow one another.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Flow {
    /// An edge has an arrowhead only if it closes a cycle.
    #[default]
    Down,
    Right,
}

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub(super) role: Role,
    pub(super) layer: usize,
    /// In a layer, lower places come first. The order of equal ones is the layout's to choose.
    pub(super) place: usize,
    pub(super) lines: Vec<Line>,
    pub(super) tooltip: Option<String>,
}

/// What a node stands for, which decides how it looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Symbol,
    Token,
    Ambiguous,
    /// One way to derive an ambiguous node, counted from 0.
    Reading(usize),
    /// What recovery has made up, skipped or given up on; or a head that died.
    Flaw,
    /// An empty rule's leaf, or a note of what is left out.
    Remark,
    State,
    Conflict,
    /// The chosen state, or a head.
    Focus,
}

#[derive(Clone, Debug)]
pub(super) struct Line {
    pub(super) text: String,
    pub(super) tone: Tone,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tone {
    Plain,
    Strong,
    Faint,
    Alarm,
}

#[derive(Clone, Debug)]
pub(super) struct Edge {
    pub(super) from: usize,
    pub(super) to: usize,
    pub(super) stroke: Stroke,
    pub(super) label: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Stroke {
    Plain,
    /// To or from a [`Role::Reading`], with its [`hue`].
    Reading(usize),
    /// Back to an ancestor.
    Cycle,
    /// To or from a remark.
    Faint,
    /// A shift that is in conflict.
    Alarm,
}

/// The colours of readings, on a light ground and on a dark one. Further readings use them again.
pub(super) const HUES: [[&str; 2]; 4] = [
    ["#0969da", "#58a6ff"],
    ["#bc4c00", "#ffa657"],
    ["#1a7f37", "#56d364"],
    ["#8250df", "#d2a8ff"],
];

/// The place of a reading's colour in [`HUES`].
pub(super) fn hue(reading: usize) -> usize {
    reading % HUES.len()
}

impl Graph {
    pub(super) fn add(&mut self, node: Node) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    pub(super) fn connect(&mut self, from: usize, to: usize, stroke: Stroke, label: Option<&str>) {
        self.edges.push(Edge { from, to, stroke, label: label.map(shown) });
    }
}

impl Node {
    pub(super) fn new(role: Role, layer: usize, lines: Vec<Line>) -> Self {
        Self { role, layer, place: 0, lines, tooltip: None }
    }

    /// Whether it has a heading and lines below, which are set flush left.
    pub(super) fn is_listing(&self) -> bool {
        self.lines.len() > 1 && self.lines[0].tone == Tone::Strong
    }
}

impl Role {
    /// Its class in both formats.
    pub(super) fn class(self) -> &'static str {
        match self {
            Self::Symbol => "symbol",
            Self::Token => "token",
            Self::Ambiguous => "ambiguous",
            Self::Reading(_) => "reading",
            Self::Flaw => "flaw",
            Self::Remark => "remark",
            Self::State => "state",
            Self::Conflict => "conflict",
            Self::Focus => "focus",
        }
    }
}

impl Line {
    pub(super) fn new(tone: Tone, text: impl AsRef<str>) -> Self {
        Self { text: shown(text.as_ref()), tone }
    }
}

/// The characters that a reader sees, so that they can be measured.
fn shown(text: &str) -> String {
    escape::terminal(&clipped(text, LONGEST_LINE)).into_owned()
}

/// At most `most` characters, of which the last is `…` if there were more.
pub(super) fn clipped(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        None => text.to_owned(),
        Some(_) => text.chars().take(most - 1).chain(['…']).collect(),
    }
}

/// `1 state` or `2 states`.
pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}
