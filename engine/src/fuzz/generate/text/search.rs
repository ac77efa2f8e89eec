//! Lines up lexemes and skipped text, so that each is scanned as it is meant.
//!
//! The search always goes on from the place that has written the most terminals, with the plainest
//! choice that is left there. It visits no place twice, so backing up costs no more than going on.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::rc::Rc;

use fastrand::Rng;
use rustc_hash::{FxHashMap, FxHashSet};

use super::lexemes::{Lexeme, Lexemes};
use super::watch::Watch;
use crate::runtime::TerminalId;
use crate::runtime::scanner::Scanner;
use crate::runtime::scanner::effect::Change;
use crate::runtime::scanner::table::SKIP;
use crate::runtime::token::EMPTY_BATCH;

/// How many lexemes are tried without getting any further, before the search gives up.
const PATIENCE: usize = 50_000;
/// How many random lexemes are tried for a terminal at one place.
const SAMPLES: usize = 3;

/// The text, or else the index of the first terminal that was never written.
pub(super) fn run(
    lexemes: &Lexemes,
    terminals: &[TerminalId],
    random: Rng,
) -> Result<String, usize> {
    let (nodes, seen, queue, stacks) = Default::default();
    let mut search = Search { lexemes, terminals, random, nodes, seen, queue, stacks, tries: 0 };
    let place = Place { written: 0, modes: (0, 0), last_byte: None, watches: Vec::new() };
    search.add(Node { place: Rc::new(place), parent: 0, text: String::new() }, 0, false);
    let mut furthest = 0;
    while let Some(task) = search.queue.pop().filter(|_| search.tries < PATIENCE) {
        if task.written > furthest {
            (furthest, search.tries) = (task.written, 0);
        }
        if let Some(text) = search.carry_out(task) {
            return Ok(text);
        }
    }
    Err(furthest)
}

struct Search<'a> {
    lexemes: &'a Lexemes,
    terminals: &'a [TerminalId],
    random: Rng,
    nodes: Vec<Node>,
    seen: FxHashSet<Rc<Place>>,
    queue: BinaryHeap<Task>,
    stacks: Stacks,
    tries: usize,
}

/// A text, as its last lexeme and the text before that.
struct Node {
    place: Rc<Place>,
    parent: usize,
    text: String,
}

/// All of a text that bears on what may follow it.
#[derive(PartialEq, Eq, Hash)]
struct Place {
    written: usize,
    modes: Modes,
    last_byte: Option<u8>,
    watches: Vec<Watch>,
}

/// The current mode, and the number of the stack beneath it. The empty stack is 0.
type Modes = (u32, usize);

#[derive(Default)]
struct Stacks {
    tops: Vec<Modes>,
    numbers: FxHashMap<Modes, usize>,
}

/// Something to try at a node. The greatest comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Task {
    written: usize,
    /// How far from the plainest the text since the last terminal would be.
    cost: Reverse<u32>,
    /// Each later node of a batch holds a dearer lexeme.
    node: Reverse<usize>,
    choice: Choice,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Choice {
    Variants,
    Separators,
    /// With how many more may follow.
    Sample(usize),
    Blank,
    End,
}

impl Search<'_> {
    fn carry_out(&mut self, task: Task) -> Option<String> {
        let Task { written, cost: Reverse(cost), node: Reverse(node), choice } = task;
        let (lexemes, (mode, _)) = (self.lexemes, self.nodes[node].place.modes);
        match choice {
            Choice::End => return self.finish(node),
            Choice::Blank => self.append(node, &Lexeme { text: " ".into(), outcome: SKIP }, 0, 0),
            Choice::Sample(more) => {
                let lexeme = lexemes.sample(self.terminals[written], mode, &mut self.random)?;
                self.queue.extend(
                    more.checked_sub(1).map(|more| Task { choice: Choice::Sample(more), ..task }),
                );
                self.append(node, &lexeme, 1, 0);
            }
            Choice::Separators => {
                lexemes.separators(mode).iter().for_each(|it| self.append(node, it, 0, cost));
            }
            Choice::Variants => {
                let variants = lexemes.variants(self.terminals[written], mode);
                variants.iter().for_each(|it| self.append(node, it, 1, 0));
            }
        }
        None
    }

    /// Adds the node for `lexeme`, which writes so many terminals, unless it spoils a match.
    fn append(&mut self, parent: usize, lexeme: &Lexeme, terminals: usize, cost: u32) {
        self.tries += 1;
        if let Some(place) = self.advance(parent, lexeme, terminals) {
            let node = Node { place: Rc::new(place), parent, text: lexeme.text.clone() };
            self.add(node, cost, terminals > 0);
        }
    }

    fn advance(&mut self, node: usize, lexeme: &Lexeme, terminals: usize) -> Option<Place> {
        let (table, place) = (&self.lexemes.table, &self.nodes[node].place);
        let before = place.last_byte.as_slice();
        let state = table.start(place.modes.0, before, before.len());
        let own = Watch::new(state, lexeme.outcome, lexeme.text.len());
        let mut watches = Vec::new();
        for mut watch in place.watches.iter().cloned().chain([own]) {
            if watch.read(table, &lexeme.text).ok()? && !watches.contains(&watch) {
                watches.push(watch);
            }
        }
        let changes =
            table.effect_of(lexeme.outcome).map_or(&[][..], |it| &table.effects.changes[it]);
        let modes =
            changes.iter().try_fold(place.modes, |modes, &it| self.stacks.apply(modes, it))?;
        let last_byte = lexeme.text.bytes().last().or(place.last_byte);
        Some(Place { written: place.written + terminals, modes, last_byte, watches })
    }

    fn add(&mut self, node: Node, cost: u32, follows_token: bool) {
        if !self.seen.insert(Rc::clone(&node.place)) {
            return;
        }
        let (written, number) = (node.place.written, Reverse(self.nodes.len()));
        self.nodes.push(node);
        let mut offer = |choice, extra: u32| {
            self.queue.push(Task { written, cost: Reverse(cost + extra), node: number, choice });
        };
        let rest = &self.terminals[written..];
        if rest.iter().all(|&terminal| self.lexemes.ends_with(terminal)) {
            offer(Choice::End, 0);
        }
        // Whatever comes straight after a token waits for the same after a blank.
        let wait = u32::from(follows_token);
        if !rest.is_empty() {
            follows_token.then(|| offer(Choice::Blank, 0));
            offer(Choice::Sample(SAMPLES - 1), wait);
            offer(Choice::Variants, wait + 2);
        }
        offer(Choice::Separators, wait + 1);
    }

    /// The text up to `node`, if it scans to all the terminals.
    fn finish(&mut self, node: usize) -> Option<String> {
        let table = &self.lexemes.table;
        self.nodes[node].place.watches.iter().all(|it| it.holds_at_end(table)).then_some(())?;
        let path = std::iter::successors(Some(node), |&at| (at > 0).then(|| self.nodes[at].parent));
        let pieces: Vec<_> = path.map(|at| self.nodes[at].text.as_str()).collect();
        let text: String = pieces.into_iter().rev().collect();
        self.tries += 1;

        let (mut scanner, mut batch) = (Scanner::new(table, text.as_bytes()), EMPTY_BATCH);
        let mut scanned = Vec::new();
        while let count @ 1.. = scanner.fill(&mut batch).ok()? {
            scanned.extend(batch[..count].iter().map(|token| token.terminal));
        }
        (scanned == self.terminals).then_some(text)
    }
}

impl Stacks {
    /// `None` if the change pops the last mode.
    fn apply(&mut self, modes: Modes, change: Change) -> Option<Modes> {
        match change.kind {
            Change::POP => Some(self.tops[modes.1.checked_sub(1)?]),
            Change::PUSH => {
                let stack = self.numbers.entry(modes).or_insert_with(|| {
                    self.tops.push(modes);
                    self.tops.len()
                });
                Some((change.mode, *stack))
            }
            _ => Some((change.mode, modes.1)),
        }
    }
}
