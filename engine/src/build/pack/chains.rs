//! Lets a dense table reduce a run of unit rules in one step.
//!
//! Levels of precedence written as `sum: product`, `product: factor` and so on cost a reduction for
//! each level on nearly every operand. Where such a run ends depends on the lookahead and on the
//! state below, so it is worked out here for each pair.

use crate::build::interner::Interner;
use crate::grammar::Grammar;
use crate::runtime::RuleId;
use crate::runtime::tables::{Action, Cell, ChainId, DenseTable, Link, RuleInfo, State, Target};

/// The most links in a table. Further runs are reduced rule by rule.
const LINK_BUDGET: usize = 1 << 17;
/// The most unit rules that are followed in search of them.
const STEP_BUDGET: usize = 1 << 22;

#[derive(Default)]
pub(super) struct Chains {
    pub(super) links: Vec<Link>,
    /// The rules of each chain, innermost first.
    pub(super) rules: Interner<RuleId>,
}

/// Turns the cells that begin a run into chains, and gives each row its context.
pub(super) fn link(grammar: &Grammar, infos: &[RuleInfo], cells: &mut [Cell]) -> Chains {
    let mut linker = Linker::new(grammar, infos, cells);
    let contexts = linker.find_contexts();
    let replacements = linker.link_rows();
    let Linker { stride, links, rules, .. } = linker;
    for (row, context) in cells.chunks_mut(stride).zip(contexts) {
        row[stride - 1] = Cell::new(Action::Shift(State(1 + context)));
    }
    replacements.into_iter().for_each(|(index, cell)| cells[index] = cell);
    Chains { links: links.slices().values().to_vec(), rules }
}

struct Linker<'a> {
    grammar: &'a Grammar,
    infos: &'a [RuleInfo],
    cells: &'a [Cell],
    stride: usize,
    /// For each rule that a chain may hold, the column of its left side.
    unit_columns: Vec<Option<usize>>,
    /// For each context, the offset of one row that has it.
    examples: Vec<usize>,
    links: Interner<Link>,
    rules: Interner<RuleId>,
    steps: usize,
}

impl<'a> Linker<'a> {
    fn new(grammar: &'a Grammar, infos: &'a [RuleInfo], cells: &'a [Cell]) -> Self {
        let unit_columns = grammar.rules.iter().zip(infos).map(|(rule, info)| {
            (info.length == 1).then_some(grammar.terminals.len() + rule.lhs.index())
        });
        let stride = DenseTable::stride(grammar.terminals.len() + grammar.nonterminals.len());
        let (examples, links, rules) = Default::default();
        let unit_columns = unit_columns.collect();
        Self { grammar, infos, cells, stride, unit_columns, examples, links, rules, steps: 0 }
    }

    /// Rows share a context if they have the same gotos on the left sides of unit rules.
    fn find_contexts(&mut self) -> Vec<u32> {
        let mut columns: Vec<usize> = self.unit_columns.iter().flatten().copied().collect();
        columns.sort_unstable();
        columns.dedup();
        let (mut contexts, mut gotos) = (Interner::default(), Vec::new());
        let rows = (0..self.cells.len()).step_by(self.stride).map(|row| {
            gotos.clear();
            gotos.extend(columns.iter().map(|column| self.cells[row + column]));
            let context = contexts.intern(&gotos);
            self.examples.resize(contexts.len(), row);
            context
        });
        rows.collect()
    }

    /// The index of each cell that begins a run, with the chain to put there.
    fn link_rows(&mut self) -> Vec<(usize, Cell)> {
        let terminal_count = self.grammar.terminals.len();
        // A run depends on its first rule and the terminal, and not on the state that begins it.
        let mut known = rustc_hash::FxHashMap::default();
        let mut replacements = Vec::new();
        for row in (0..self.cells.len()).step_by(self.stride) {
            for terminal in 0..terminal_count {
                if let Some((rule, _)) = self.unit_rule(self.cells[row + terminal]) {
                    let chain = *known
                        .entry((rule, terminal))
                        .or_insert_with(|| self.chain(rule, terminal));
                    replacements.extend(chain.map(|chain| (row + terminal, chain)));
                }
            }
        }
        replacements
    }

    /// The chain that begins with `first` on `terminal`, if it is longer than that in some context.
    fn chain(&mut self, first: RuleId, terminal: usize) -> Option<Cell> {
        let width = 1 + self.examples.len();
        if self.steps > STEP_BUDGET || (self.links.len() + 1) * width > LINK_BUDGET {
            return None;
        }
        let (mut links, mut run) = (vec![Link::header(first)], Vec::new());
        let mut saves_steps = false;
        for context in 0..self.examples.len() {
            let goto = self.follow(first, terminal, self.examples[context], &mut run);
            links.push(Link {
                goto,
                chain: ChainId::new(self.rules.intern(&run), self.is_hidden(first)),
            });
            saves_steps |= run.len() > 1;
            self.steps += run.len();
        }
        saves_steps.then(|| Cell::new(Action::Chain(self.links.intern(&links) * width as u32)))
    }

    /// Puts in `run` the unit rules that are reduced above the row `below`, and gives the last goto.
    fn follow(&self, first: RuleId, terminal: usize, below: usize, run: &mut Vec<RuleId>) -> Cell {
        run.clear();
        let mut next = self.unit_rule(Cell::new(Action::Reduce(first)));
        let mut goto = Cell::ERROR;
        while let Some((rule, column)) = next {
            run.push(rule);
            goto = self.cells[below + column];
            next = match goto.target() {
                Target::State(state) => self.unit_rule(self.cells[state.0 as usize + terminal]),
                Target::Reduce(_) => None,
            };
            next = next.filter(|&(rule, _)| self.is_hidden(rule) == self.is_hidden(first));
        }
        goto
    }

    fn is_hidden(&self, rule: RuleId) -> bool {
        self.infos[rule.index()].is(RuleInfo::HIDDEN)
    }

    /// The unit rule that `cell` reduces, and the column of its left side.
    fn unit_rule(&self, cell: Cell) -> Option<(RuleId, usize)> {
        let Action::Reduce(rule) = cell.action() else { return None };
        Some((rule, self.unit_columns[rule.index()]?))
    }
}
