//! The LR(0) automaton. Its states are the *cores* of the states of every other kind.
//!
//! Cores are numbered as Bison numbers them: breadth first, by symbol within each.

use super::BuildError;
use super::budget::{Budget, Progress, Stage};
use super::frontier::{self, Successors};
use super::interner::Interner;
use super::items::{Item, Items};
use crate::grammar::Grammar;
use crate::grammar::bits::{BitMatrix, BitRow, empty_row};
use crate::grammar::jagged::Jagged;
use crate::runtime::{NonterminalId, RuleId, Symbol};

#[derive(Debug)]
pub(crate) struct Lr0 {
    pub(crate) items: Items,
    /// For each core its kernel, in order.
    pub(crate) kernels: Jagged<Item>,
    /// For each core the cores that it leads to, in the order of their symbols.
    pub(crate) targets: Jagged<u32>,
    /// For each core the rules that it may reduce, in order. `$accept` is never reduced.
    pub(crate) reductions: Jagged<RuleId>,
    /// For each core the terminals that it shifts.
    pub(crate) shifts: BitMatrix,
    /// For each core the number of the symbol that leads to it.
    accessing: Vec<u32>,
    /// For each core the number of its transitions on terminals.
    shift_counts: Vec<u32>,
}

impl Lr0 {
    pub(crate) fn build(grammar: &Grammar, budget: &Budget) -> Result<Self, BuildError> {
        let items = Items::new(grammar);
        let (kernels, targets) = explore(grammar, &items, budget)?;
        let accessing = kernels.iter().map(|kernel| match items.dot(kernel[0]) {
            0 => items.number(NonterminalId::ACCEPT.into()) as u32,
            _ => items.next(kernel[0].retreated()).map_or(0, |symbol| items.number(symbol) as u32),
        });
        let accessing = accessing.collect();
        let shifts = BitMatrix::new(kernels.len(), grammar.terminals.len());
        let reductions = Jagged::default();
        let mut lr0 = Self {
            items,
            kernels,
            targets,
            reductions,
            shifts,
            accessing,
            shift_counts: Vec::new(),
        };
        let count = |core| lr0.rank(core, NonterminalId::ACCEPT.into()) as u32;
        lr0.shift_counts = (0..lr0.len()).map(count).collect();
        lr0.find_actions(grammar);
        Ok(lr0)
    }

    /// The cores of an automaton in which no state is split.
    pub(crate) fn cores(&self) -> Vec<u32> {
        (0..self.len() as u32).collect()
    }

    pub(crate) fn len(&self) -> usize {
        self.kernels.len()
    }

    /// The symbol that leads to `core`; `$accept` for the first.
    #[inline]
    pub(crate) fn symbol(&self, core: u32) -> Symbol {
        self.items.symbol(self.symbol_number(core))
    }

    #[inline]
    pub(crate) fn symbol_number(&self, core: u32) -> usize {
        self.accessing[core as usize] as usize
    }

    /// How many of a core's transitions are on symbols before `symbol`: its own index, if it has one.
    #[inline]
    pub(crate) fn rank(&self, core: usize, symbol: Symbol) -> usize {
        let number = self.items.number(symbol);
        self.targets[core].partition_point(|&target| self.symbol_number(target) < number)
    }

    /// The index of a core's first transition on a nonterminal.
    #[inline]
    pub(crate) fn first_goto(&self, core: usize) -> usize {
        self.shift_counts[core] as usize
    }

    /// The nonterminals that a core has a goto on, which are those whose rules its closure holds.
    pub(crate) fn gotos(&self, core: usize) -> impl Iterator<Item = (NonterminalId, u32)> {
        let targets = self.targets[core][self.first_goto(core)..].iter();
        targets.filter_map(|&target| Some((self.symbol(target).nonterminal()?, target)))
    }

    /// The items of a core's closure with the dot before `symbol`, on which it has a transition.
    pub(crate) fn items_before(&self, core: usize, symbol: Symbol) -> impl Iterator<Item = Item> {
        let target = self.targets[core][self.rank(core, symbol)];
        self.kernels[target as usize].iter().map(|item| item.retreated())
    }

    /// Whether `core` comes after `$accept: start $end`.
    pub(crate) fn is_final(&self, grammar: &Grammar, core: usize) -> bool {
        let first = self.kernels[core][0];
        self.items.next(first).is_none()
            && grammar.rules[self.items.rule(first).index()].lhs == NonterminalId::ACCEPT
    }

    fn find_actions(&mut self, grammar: &Grammar) {
        let is_empty = |rule: &&RuleId| grammar.rules[rule.index()].rhs.is_empty();
        let mut empty_rules = Jagged::default();
        grammar.rules_of.iter().for_each(|rules| empty_rules.push(rules.iter().filter(is_empty)));
        let mut rules = Vec::new();
        for core in 0..self.len() {
            let kernel = self.kernels[core].iter().copied();
            let complete = kernel.filter(|&item| self.items.next(item).is_none());
            rules.extend(complete.map(|item| self.items.rule(item)));
            rules.retain(|rule| grammar.rules[rule.index()].lhs != NonterminalId::ACCEPT);
            rules.extend(self.gotos(core).flat_map(|(lhs, _)| &empty_rules[lhs.index()]).copied());
            rules.sort_unstable();
            self.reductions.push(rules.drain(..));
            for &target in &self.targets[core][..self.first_goto(core)] {
                self.shifts[core].insert(self.accessing[target as usize] as usize);
            }
        }
    }
}

fn explore(
    grammar: &Grammar,
    items: &Items,
    budget: &Budget,
) -> Result<(Jagged<Item>, Jagged<u32>), BuildError> {
    let accept_rules = &grammar.rules_of[NonterminalId::ACCEPT.index()];
    let mut kernels = Interner::default();
    kernels.intern(&accept_rules.iter().map(|&rule| items.first(rule)).collect::<Vec<_>>());
    let mut targets = Jagged::default();
    // Most transitions lead to a kernel of one item, such as a keyword. Those need no hashing.
    let mut lone_items = vec![None; items.len()];
    while let Some(batch) = frontier::next_batch(targets.len(), kernels.len()) {
        let known = kernels.len();
        let scratch = || Closure::new(grammar, items);
        frontier::expand(
            batch,
            &mut kernels,
            &mut targets,
            scratch,
            |closure, core, kernels, out| {
                closure.successors(&kernels[core as u32], &lone_items, out);
            },
        );
        for core in known as u32..kernels.len() as u32 {
            if let [item] = kernels[core] {
                lone_items[item.index()] = Some(core);
            }
        }
        let progress =
            Progress { stage: Stage::Exploring, done: targets.len(), total: kernels.len() };
        let shifts = kernels.len() * grammar.terminals.len() / 8;
        budget.advance(progress, kernels.size_in_bytes() + targets.size_in_bytes() + shifts)?;
    }
    Ok((kernels.into_slices(), targets))
}

/// Closes a kernel, and sorts its items by the symbol after the dot.
struct Closure<'g> {
    grammar: &'g Grammar,
    items: &'g Items,
    /// The symbols that follow some dot.
    symbols: Box<[u64]>,
    /// For each symbol, the items with the dot moved past it.
    kernels: Vec<Vec<Item>>,
    unexpanded: Vec<NonterminalId>,
}

impl<'g> Closure<'g> {
    fn new(grammar: &'g Grammar, items: &'g Items) -> Self {
        let count = items.symbol_count();
        let (symbols, kernels) = (empty_row(count), vec![Vec::new(); count]);
        Self { grammar, items, symbols, kernels, unexpanded: Vec::new() }
    }

    fn successors(
        &mut self,
        kernel: &[Item],
        lone_items: &[Option<u32>],
        successors: &mut Successors<'_, Item>,
    ) {
        kernel.iter().for_each(|&item| self.add(item));
        while let Some(nonterminal) = self.unexpanded.pop() {
            let rules = &self.grammar.rules_of[nonterminal.index()];
            rules.iter().for_each(|&rule| self.add(self.items.first(rule)));
        }
        for symbol in self.symbols.ones() {
            let kernel = &mut self.kernels[symbol];
            if let [item] = kernel[..]
                && let Some(core) = lone_items[item.index()]
            {
                successors.push_known(core);
            } else {
                kernel.sort_unstable();
                successors.push(kernel);
            }
            kernel.clear();
        }
        self.symbols.fill(0);
    }

    #[inline]
    fn add(&mut self, item: Item) {
        let Some(symbol) = self.items.next(item) else { return };
        let number = self.items.number(symbol);
        if self.kernels[number].is_empty() {
            self.symbols.insert(number);
            self.unexpanded.extend(symbol.nonterminal());
        }
        self.kernels[number].push(item.advanced());
    }
}
