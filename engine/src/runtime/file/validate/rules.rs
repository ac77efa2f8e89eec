//! Checks the names and the rules, which the other checks then measure the tables against.

use alloc::vec;
use alloc::vec::Vec;

use super::graph;
use crate::runtime::file::error::{Cause, Checked, ensure};
use crate::runtime::tables::{Cell, RuleInfo, TableData, Vocabulary};
use crate::runtime::{NonterminalId, RuleId};

/// Sound rules. A symbol is a number, and nonterminals are numbered after the terminals.
pub(super) struct Rules<'t> {
    vocabulary: &'t Vocabulary,
    /// For each symbol, whether it derives the empty string.
    is_nullable: Vec<bool>,
}

/// One of [`Rules`].
#[derive(Clone, Copy)]
pub(super) struct Rule<'t> {
    pub(super) info: &'t RuleInfo,
    pub(super) right_side: &'t [u32],
}

impl<'t> Rules<'t> {
    pub(super) fn check(data: &'t TableData) -> Checked<Self> {
        let vocabulary = &data.vocabulary;
        check_names(vocabulary)?;
        check_right_sides(vocabulary)?;
        let mut rules = Self { vocabulary, is_nullable: Vec::new() };
        rules.is_nullable = rules.nullable_by(|_| true);
        rules.check_cycles(data.may_loop)?;
        rules.check_starts(data)?;
        Ok(rules)
    }

    #[inline]
    pub(super) fn get(&self, rule: RuleId) -> Checked<Rule<'t>> {
        let Vocabulary { rules, right_sides, .. } = self.vocabulary;
        let info = rules.get(rule.index()).ok_or(Cause::Damaged("a rule is out of range"))?;
        Ok(Rule { info, right_side: &right_sides[rule.index()] })
    }

    pub(super) fn symbol(&self, nonterminal: NonterminalId) -> u32 {
        self.vocabulary.terminal_count() as u32 + nonterminal.0
    }

    pub(super) fn symbol_count(&self) -> usize {
        self.vocabulary.terminal_count() + self.vocabulary.nonterminal_names.len()
    }

    pub(super) fn is_nullable(&self, symbol: u32) -> bool {
        self.is_nullable[symbol as usize]
    }

    fn all(&self) -> impl Iterator<Item = Rule<'t>> {
        let Vocabulary { rules, right_sides, .. } = self.vocabulary;
        rules.iter().zip(right_sides.iter()).map(|(info, right_side)| Rule { info, right_side })
    }

    /// For each symbol, whether it derives the empty string by rules that are `usable`.
    fn nullable_by(&self, usable: impl Fn(&RuleInfo) -> bool) -> Vec<bool> {
        let rules: Vec<_> = self.all().filter(|rule| usable(rule.info)).collect();
        let mut uses = vec![Vec::new(); self.symbol_count()];
        for (index, rule) in rules.iter().enumerate() {
            rule.right_side.iter().for_each(|&symbol| uses[symbol as usize].push(index));
        }
        let mut missing: Vec<_> = rules.iter().map(|rule| rule.right_side.len()).collect();
        let mut complete: Vec<_> = (0..rules.len()).filter(|&rule| missing[rule] == 0).collect();
        let mut is_nullable = vec![false; self.symbol_count()];
        while let Some(rule) = complete.pop() {
            let symbol = self.symbol(rules[rule].info.lhs) as usize;
            is_nullable[symbol] = true;
            for rule in core::mem::take(&mut uses[symbol]) {
                missing[rule] -= 1;
                complete.extend((missing[rule] == 0).then_some(rule));
            }
        }
        is_nullable
    }

    /// Drivers and forests look out for a symbol that derives itself only where they are told to.
    fn check_cycles(&self, may_loop: bool) -> Checked {
        let (mut edges, mut are_marked) = (Vec::new(), Vec::new());
        for Rule { info, right_side } in self.all() {
            let solid = right_side.iter().filter(|&&symbol| !self.is_nullable(symbol)).count();
            let stands_alone = |&&symbol: &&u32| solid == usize::from(!self.is_nullable(symbol));
            for &symbol in right_side.iter().filter(stands_alone) {
                edges.push((self.symbol(info.lhs) as usize, symbol as usize));
                are_marked.push(may_loop && info.is(RuleInfo::CYCLIC));
            }
        }
        let mut edges = graph::on_cycles(self.symbol_count(), &edges).zip(are_marked);
        let holds = edges.all(|(is_on_cycle, is_marked)| is_marked || !is_on_cycle);
        ensure(holds, "its rules have a cycle that is not marked")
    }

    fn check_starts(&self, data: &TableData) -> Checked {
        ensure(!data.starts.is_empty(), "it has no start symbol")?;
        let may_vanish = self.nullable_by(|info| info.is(RuleInfo::HIDDEN));
        data.starts.iter().try_for_each(|start| {
            let known = 1..self.vocabulary.nonterminal_names.len();
            ensure(known.contains(&start.symbol.index()), "a start symbol is out of range")?;
            ensure(!may_vanish[self.symbol(start.symbol) as usize], "a tree could have no root")
        })
    }
}

fn check_names(vocabulary: &Vocabulary) -> Checked {
    let Vocabulary { terminal_names, literals, nonterminal_names, spellings, spelled, .. } =
        vocabulary;
    let (terminal_count, limit) = (terminal_names.len(), Cell::PAYLOAD_LIMIT as usize);
    let counts_fit = (2..limit).contains(&terminal_count)
        && (2..limit).contains(&nonterminal_names.len())
        && literals.len() == terminal_count
        && spelled.len() == spellings.len();
    ensure(counts_fit, "some names are missing")?;
    let lists = [terminal_names, literals, nonterminal_names, spellings];
    let mut texts = lists.into_iter().flat_map(|texts| texts.iter());
    ensure(texts.all(|text| str::from_utf8(text).is_ok()), "a name is not UTF-8")?;
    let are_known = spelled.iter().all(|terminal| terminal.index() < terminal_count);
    ensure(are_known, "a name stands for no terminal")
}

fn check_right_sides(vocabulary: &Vocabulary) -> Checked {
    let Vocabulary { rules, right_sides, nonterminal_names, .. } = vocabulary;
    let counts_fit = rules.len() == right_sides.len() && rules.len() < Cell::PAYLOAD_LIMIT as usize;
    ensure(counts_fit, "some rules are missing")?;
    for (info, right_side) in rules.iter().zip(right_sides.iter()) {
        ensure(info.lhs.index() < nonterminal_names.len(), "a left side is out of range")?;
        ensure(info.length as usize == right_side.len(), "a rule has the wrong length")?;
    }
    let accept = vocabulary.terminal_count();
    let is_known = |symbol| symbol != accept && symbol < accept + nonterminal_names.len();
    let are_known = right_sides.values().iter().all(|&symbol| is_known(symbol as usize));
    ensure(are_known, "a symbol of a rule is out of range")
}
