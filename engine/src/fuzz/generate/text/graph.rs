//! The scanner's automaton over characters instead of bytes, so that every path is valid UTF-8.

use std::collections::BTreeMap;

use regex_syntax::hir::{Class, HirKind};
use rustc_hash::FxHashMap;

use crate::grammar::lexicon::Lexicon;
use crate::runtime::scanner::table::{DEAD, NO_MATCH, ScannerTable};

/// Nodes are the states between two characters of a match, numbered as they are found.
#[derive(Default)]
pub(super) struct Graph {
    /// The cheapest first.
    pub(super) letters: Vec<Letter>,
    /// For each mode, the nodes in which a match can begin.
    pub(super) starts: Vec<Vec<usize>>,
    pub(super) edges: Vec<Vec<Edge>>,
    /// The same edges, turned round.
    pub(super) sources: Vec<Vec<Edge>>,
    /// For each outcome of a match, the nodes where it can end.
    pub(super) ends: BTreeMap<u16, Vec<usize>>,
}

/// The most readable of some characters that no pattern tells apart.
pub(super) struct Letter {
    pub(super) characters: Vec<char>,
    pub(super) cost: u32,
}

#[derive(Clone, Copy)]
pub(super) struct Edge {
    pub(super) letter: u32,
    pub(super) node: u32,
}

impl Graph {
    pub(super) fn new(lexicon: &Lexicon, table: &ScannerTable) -> Self {
        let mut graph = Self { letters: letters(lexicon, table), ..Self::default() };
        let mut nodes = Nodes::default();
        for states in table.starts.chunks(table.class_count as usize + 1) {
            let mut starts: Vec<_> = states.iter().map(|&state| nodes.number(state)).collect();
            starts.sort_unstable();
            starts.dedup();
            graph.starts.push(starts);
        }
        while let Some(&state) = nodes.states.get(graph.edges.len()) {
            graph.add_node(table, state, &mut nodes);
        }
        graph.sources = vec![Vec::new(); graph.edges.len()];
        for (node, edges) in (0..).zip(&graph.edges) {
            edges
                .iter()
                .for_each(|&edge| graph.sources[edge.node as usize].push(Edge { node, ..edge }));
        }
        graph
    }

    pub(super) fn letter(&self, edge: Edge) -> &Letter {
        &self.letters[edge.letter as usize]
    }

    fn add_node(&mut self, table: &ScannerTable, state: u32, nodes: &mut Nodes) {
        let node = self.edges.len();
        let row = &table.transitions[state as usize..][..=table.class_count as usize];
        for transition in row.iter().filter(|transition| transition.matched != NO_MATCH) {
            let ends = self.ends.entry(transition.matched).or_default();
            ends.extend((ends.last() != Some(&node)).then_some(node));
        }
        let edges = (0..).zip(&self.letters).filter_map(|(letter, Letter { characters, .. })| {
            let target = follow(table, state, characters[0])?;
            Some(Edge { letter, node: nodes.number(target) as u32 })
        });
        self.edges.push(edges.collect());
    }
}

/// How hard a character is to read. A line break is dear, as sentences are listed by the line.
pub(super) fn cost(character: char) -> u32 {
    match character {
        'a'..='z' | '0'..='9' => 2,
        'A'..='Z' => 3,
        '!'..='~' => 4,
        ' ' => 5,
        '\t' => 16,
        '\n' => 24,
        // A pattern for LF takes CR too, which must never be chosen for variety.
        '\r' => 64,
        _ if character.is_alphanumeric() => 16,
        _ if character.is_control() || character.is_whitespace() => 32,
        _ => 20,
    }
}

#[derive(Default)]
struct Nodes {
    states: Vec<u32>,
    numbers: FxHashMap<u32, usize>,
}

impl Nodes {
    fn number(&mut self, state: u32) -> usize {
        *self.numbers.entry(state).or_insert_with(|| {
            self.states.push(state);
            self.states.len() - 1
        })
    }
}

/// The state after `character`, unless the match cannot go on with it.
fn follow(table: &ScannerTable, state: u32, character: char) -> Option<u32> {
    character.encode_utf8(&mut [0; 4]).bytes().try_fold(state, |state, byte| {
        let transition = table.transition(state, Some(byte));
        (transition.ended == 0 && transition.next != DEAD).then_some(transition.next)
    })
}

fn letters(lexicon: &Lexicon, table: &ScannerTable) -> Vec<Letter> {
    let mut characters = telling_characters(lexicon);
    characters.sort_unstable_by_key(|&character| (cost(character), character));
    characters.dedup();
    let (mut letters, mut numbers) = (Vec::new(), FxHashMap::default());
    for character in characters {
        let bytes = character.to_string().into_bytes();
        let classes: Vec<u8> = bytes.iter().map(|&byte| table.classes[usize::from(byte)]).collect();
        let number = *numbers.entry(classes).or_insert_with(|| {
            letters.push(Letter { characters: Vec::new(), cost: cost(character) });
            letters.len() - 1
        });
        let letter = &mut letters[number];
        letter.characters.extend((letter.cost == cost(character)).then_some(character));
    }
    letters
}

/// A character from each range that the patterns treat alike. Those of bytes are served by Latin-1
/// and a character for each first byte.
fn telling_characters(lexicon: &Lexicon) -> Vec<char> {
    let leading = (0x100..0x1000).step_by(0x40).chain((0x1000..0x11_0000).step_by(0x1000));
    let mut points: Vec<u32> = (0..0x100).chain(leading).collect();
    let mut pending: Vec<_> = lexicon.rules.iter().map(|rule| &rule.pattern).collect();
    while let Some(pattern) = pending.pop() {
        let mut add = |first: char, last: char| points.extend([first as u32, last as u32 + 1]);
        match pattern.kind() {
            HirKind::Literal(text) => {
                String::from_utf8_lossy(&text.0).chars().for_each(|it| add(it, it))
            }
            HirKind::Class(Class::Unicode(class)) => {
                class.iter().for_each(|it| add(it.start(), it.end()))
            }
            other => pending.extend(other.subs()),
        }
    }
    points.into_iter().filter_map(char::from_u32).collect()
}
