//! How lookaheads flow through one core, worked out once for all states that share it.
//!
//! The lookaheads of a closure item are some terminals that arise in the core itself, and those of
//! some kernel items. Most closure items have the same such *source*, so a state needs only a few
//! unions to know the lookaheads of all its successors and reductions.

use rayon::prelude::*;

use super::interner::Interner;
use super::items::Item;
use super::lr0::Lr0;
use crate::grammar::Grammar;
use crate::grammar::bits::{BitMatrix, BitRow, empty_row};
use crate::grammar::jagged::Jagged;
use crate::grammar::relation::Relation;
use crate::runtime::{NonterminalId, Symbol};

/// An *origin* below the kernel's size is that kernel item. The higher ones are the sources.
#[derive(Debug)]
pub(crate) struct Flow {
    /// For each source the terminals that arise spontaneously.
    pub(crate) spontaneous: Jagged<u64>,
    /// For each source the kernel items whose lookaheads propagate to it.
    pub(crate) propagated: Jagged<u32>,
    /// For each transition, the origin of each kernel item of its target.
    pub(crate) successors: Jagged<u32>,
    /// The origin of each reduction.
    pub(crate) reductions: Vec<u32>,
}

/// The flow of each core.
pub(crate) fn flows(grammar: &Grammar, lr0: &Lr0) -> Vec<Flow> {
    let tails = Tails::new(grammar, lr0);
    let places = || vec![0; grammar.nonterminals.len()];
    let cores = (0..lr0.len()).into_par_iter().with_min_len(32);
    cores.map_init(places, |places, core| Flow::new(grammar, lr0, &tails, core, places)).collect()
}

/// For each item, what the symbols from its dot on can begin with.
struct Tails {
    first: BitMatrix,
    nullable: Vec<bool>,
    /// For each nonterminal its rules that begin with a nonterminal, as items.
    left_corners: Jagged<Item>,
}

impl Tails {
    fn new(grammar: &Grammar, lr0: &Lr0) -> Self {
        let items = &lr0.items;
        let mut first = BitMatrix::new(items.len(), grammar.terminals.len());
        let mut nullable = vec![true; items.len()];
        for item in (0..items.len()).rev() {
            match items.next(Item::new(item)) {
                None => {}
                Some(Symbol::Terminal(terminal)) => {
                    first[item].insert(terminal.index());
                    nullable[item] = false;
                }
                Some(Symbol::Nonterminal(nonterminal)) => {
                    first[item].unite(&grammar.sets.first[nonterminal.index()]);
                    let is_nullable = grammar.sets.nullable[nonterminal.index()];
                    if is_nullable {
                        first.unite_rows(item, item + 1);
                    }
                    nullable[item] = is_nullable && nullable[item + 1];
                }
            }
        }
        let mut left_corners = Jagged::default();
        for rules in grammar.rules_of.iter() {
            let firsts = rules.iter().map(|&rule| items.first(rule));
            left_corners.push(firsts.filter(|&item| nonterminal_after(lr0, item).is_some()));
        }
        Self { first, nullable, left_corners }
    }
}

fn nonterminal_after(lr0: &Lr0, item: Item) -> Option<NonterminalId> {
    lr0.items.next(item)?.nonterminal()
}

impl Flow {
    /// `places` is scratch: for each nonterminal, its index among the core's gotos.
    fn new(grammar: &Grammar, lr0: &Lr0, tails: &Tails, core: usize, places: &mut [u32]) -> Self {
        let kernel = &lr0.kernels[core];
        (0..).zip(lr0.gotos(core)).for_each(|(place, (lhs, _))| places[lhs.index()] = place);
        let width = empty_row(grammar.terminals.len()).len();
        let (rows, count) = close(lr0, tails, core, places, width);
        let mut sources = Interner::default();
        let source_of: Vec<u32> = (0..count).map(|place| sources.intern(&rows[place])).collect();

        let origin = |item: Item| match kernel.binary_search(&item) {
            Ok(index) => index as u32,
            Err(_) => {
                let lhs = grammar.rules[lr0.items.rule(item).index()].lhs;
                kernel.len() as u32 + source_of[places[lhs.index()] as usize]
            }
        };
        let mut successors = Jagged::default();
        for &target in &lr0.targets[core] {
            successors
                .push(lr0.kernels[target as usize].iter().map(|item| origin(item.retreated())));
        }
        let reductions = lr0.reductions[core].iter().map(|&rule| {
            origin(Item::new(lr0.items.first(rule).index() + grammar.rules[rule.index()].rhs.len()))
        });
        let (mut spontaneous, mut propagated) = (Jagged::default(), Jagged::default());
        for source in sources.slices().iter() {
            spontaneous.push(source[..width].iter().copied());
            propagated.push(source[width..].ones().map(|index| index as u32));
        }
        Self { spontaneous, propagated, successors, reductions: reductions.collect() }
    }
}

/// For each goto of the core a row: `width` words of terminals, and then a bit for each kernel item.
fn close(
    lr0: &Lr0,
    tails: &Tails,
    core: usize,
    places: &[u32],
    width: usize,
) -> (BitMatrix, usize) {
    let kernel = &lr0.kernels[core];
    let count = lr0.gotos(core).count();
    let mut rows = BitMatrix::new(count, 64 * width + kernel.len());
    // Gives the place of the nonterminal after the dot, if the item's own lookaheads reach it too.
    let seed = |rows: &mut BitMatrix, item: Item| {
        let place = places[nonterminal_after(lr0, item)?.index()];
        let tail = item.advanced().index();
        rows[place as usize][..width].unite(&tails.first[tail]);
        tails.nullable[tail].then_some(place)
    };
    for (index, &item) in kernel.iter().enumerate() {
        if let Some(place) = seed(&mut rows, item) {
            rows[place as usize].insert(64 * width + index);
        }
    }
    let mut inherits = Vec::new();
    for (outer, (lhs, _)) in (0..).zip(lr0.gotos(core)) {
        let items = tails.left_corners[lhs.index()].iter();
        inherits.extend(items.filter_map(|&item| Some((seed(&mut rows, item)?, outer))));
    }
    Relation::new(count, &inherits).close(&mut rows);
    (rows, count)
}
