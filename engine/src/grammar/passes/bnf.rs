//! Plain rules over numbered symbols: what the later passes work on.

use crate::grammar::jagged::Jagged;
use crate::grammar::model::{Nonterminal, Rule, Terminal};
use crate::runtime::Symbol;

pub(super) struct Bnf {
    pub(super) terminals: Vec<Terminal>,
    pub(super) nonterminals: Vec<Nonterminal>,
    pub(super) rules: Vec<Rule>,
}

impl Bnf {
    pub(super) fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()].name,
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal.index()].name,
        }
    }

    /// For each nonterminal, whether it derives a string of terminals by rules that pass `admit`.
    ///
    /// Each rule counts the nonterminals that it still waits for, so the time is linear.
    pub(super) fn deriving(&self, admit: impl Fn(&Rule) -> bool) -> Vec<bool> {
        let mut waiting = vec![0_usize; self.rules.len()];
        let (mut uses, mut ready) = (Vec::new(), Vec::new());
        for (index, rule) in self.rules.iter().enumerate().filter(|(_, rule)| admit(rule)) {
            for nonterminal in rule.rhs.iter().filter_map(|symbol| symbol.nonterminal()) {
                uses.push((nonterminal.0, index));
                waiting[index] += 1;
            }
            if waiting[index] == 0 {
                ready.push(rule.lhs);
            }
        }
        let uses = Jagged::grouped(self.nonterminals.len(), &uses);
        let mut derives = vec![false; self.nonterminals.len()];
        while let Some(nonterminal) = ready.pop() {
            if std::mem::replace(&mut derives[nonterminal.index()], true) {
                continue;
            }
            for &index in &uses[nonterminal.index()] {
                waiting[index] -= 1;
                if waiting[index] == 0 {
                    ready.push(self.rules[index].lhs);
                }
            }
        }
        derives
    }
}
