//! What generated views call: sorts the children of a node into the fields of its rule.
//!
//! EBNF leaves no nodes, so a tree does not say which part of a rule a child stands for. The rule is
//! therefore matched against the children again, as a regular expression over symbols. The matcher
//! backtracks, and tries each fork once for each child, which keeps it linear in their number.

use alloc::vec::{IntoIter, Vec};
use core::iter::FusedIterator;

use smallvec::{SmallVec, smallvec};

pub use crate::runtime::Node;
use crate::runtime::{Flaw, NonterminalId, Symbol, TerminalId};

/// The children that a repeated field holds, from left to right.
#[derive(Clone, Debug)]
pub struct Many<T>(IntoIter<T>);

impl<T> Iterator for Many<T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        self.0.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<T> DoubleEndedIterator for Many<T> {
    #[inline]
    fn next_back(&mut self) -> Option<T> {
        self.0.next_back()
    }
}

impl<T> ExactSizeIterator for Many<T> {}

impl<T> FusedIterator for Many<T> {}

/// An instruction of a rule's program. To run past the last one is to match.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Step {
    /// The next child is this terminal, and belongs to this field.
    Terminal(u32, u32),
    /// The next child is this nonterminal, and belongs to this field.
    Nonterminal(u32, u32),
    /// Go on, or failing that go to this step.
    Fork(u32),
    /// Go to this step.
    Jump(u32),
}

/// The children of a node, each with its field.
#[derive(Debug)]
pub struct Fields<'t> {
    alternative: usize,
    children: SmallVec<[(Node<'t>, u32); 4]>,
}

/// The field of a *gap*: a `?`, `*`, `+` or group that recovery has given up on. It may stand for
/// any part of the rule, and takes the place of a child that must be there and was lost in it.
const GAP: u32 = u32::MAX;

const MISFIT: &str = "the node is not of the grammar that this view was generated from";

/// `node`, if it is of the nonterminal with this index and name, and is not broken.
pub fn cast<'t>(node: Node<'t>, index: u32, name: &str) -> Option<Node<'t>> {
    let is_it = node.symbol() == NonterminalId(index).into() && node.name() == name;
    (is_it && node.rule().is_some()).then_some(node)
}

/// For an alternative that [`Fields::alternative`] never gives.
pub fn misfit() -> ! {
    panic!("{MISFIT}")
}

impl<'t> Fields<'t> {
    /// `rules` has the index and the program of each rule of the node's nonterminal, in order.
    pub fn new(node: Node<'t>, rules: &[(u32, &[Step])]) -> Self {
        let rule = node.rule().expect("a broken node has no fields; ask `flaw` first").0;
        let alternative = rules.binary_search_by_key(&rule, |&(rule, _)| rule).expect(MISFIT);
        let parsed = node.children().filter(|child| child.flaw() != Some(Flaw::Skipped));
        let program = rules[alternative].1;
        let first_field = |child| if is_gap(child, program) { GAP } else { 0 };
        let mut children: SmallVec<_> = parsed.map(|child| (child, first_field(child))).collect();
        assert!(assign(program, &mut children), "{MISFIT}");
        Self { alternative, children }
    }

    /// The place of the node's rule among those of its nonterminal.
    pub fn alternative(&self) -> usize {
        self.alternative
    }

    /// A field that always holds one child.
    pub fn one<T>(&self, field: u32, view: fn(Node<'t>) -> T) -> T {
        self.optional(field, view).or_else(|| self.optional(GAP, view)).expect(MISFIT)
    }

    /// A field that holds at most one child.
    pub fn optional<T>(&self, field: u32, view: fn(Node<'t>) -> T) -> Option<T> {
        self.nodes(field).next().map(view)
    }

    /// A field that always holds `N` children.
    pub fn array<T, const N: usize>(&self, field: u32, view: fn(Node<'t>) -> T) -> [T; N] {
        let mut nodes = self.nodes(field);
        core::array::from_fn(|_| {
            view(nodes.next().or_else(|| self.nodes(GAP).next()).expect(MISFIT))
        })
    }

    /// Any other field.
    pub fn many<T>(&self, field: u32, view: fn(Node<'t>) -> T) -> Many<T> {
        Many(self.nodes(field).map(view).collect::<Vec<_>>().into_iter())
    }

    fn nodes(&self, field: u32) -> impl Iterator<Item = Node<'t>> {
        self.children.iter().filter(move |child| child.1 == field).map(|child| child.0)
    }
}

fn is_gap(child: Node<'_>, program: &[Step]) -> bool {
    let Some(symbol) = child.symbol().nonterminal() else { return false };
    let names_it = |step: &Step| matches!(*step, Step::Nonterminal(index, _) if index == symbol.0);
    child.flaw() == Some(Flaw::Broken) && !program.iter().any(names_it)
}

/// Sets the field of each child, and says whether the program matches.
fn assign(program: &[Step], children: &mut [(Node<'_>, u32)]) -> bool {
    let mut tried: SmallVec<[u64; 2]> = SmallVec::new();
    let mut pending: SmallVec<[(usize, usize); 4]> = smallvec![(0, 0)];
    while let Some((step, child)) = pending.pop() {
        if children.get(child).is_some_and(|next| next.1 == GAP) {
            // The steps of a rule lie in its order, so a gap can end at any later one.
            if insert(&mut tried, child * (program.len() + 1) + step) {
                pending.extend((step < program.len()).then_some((step + 1, child)));
                pending.push((step, child + 1));
            }
            continue;
        }
        let (symbol, field): (Symbol, _) = match program.get(step) {
            None if child == children.len() => return true,
            None => continue,
            Some(&Step::Terminal(index, field)) => (TerminalId(index).into(), field),
            Some(&Step::Nonterminal(index, field)) => (NonterminalId(index).into(), field),
            Some(&Step::Jump(target)) => {
                pending.push((target as usize, child));
                continue;
            }
            Some(&Step::Fork(target)) => {
                if insert(&mut tried, child * (program.len() + 1) + step) {
                    pending.extend([(target as usize, child), (step + 1, child)]);
                }
                continue;
            }
        };
        if let Some(next) = children.get_mut(child).filter(|next| next.0.symbol() == symbol) {
            next.1 = field;
            pending.push((step + 1, child + 1));
        }
    }
    false
}

/// Sets a bit, and says whether it was clear.
fn insert(bits: &mut SmallVec<[u64; 2]>, index: usize) -> bool {
    let (word, bit) = (index / 64, 1 << (index % 64));
    if bits.len() <= word {
        bits.resize(word + 1, 0);
    }
    let was_clear = bits[word] & bit == 0;
    bits[word] |= bit;
    was_clear
}
