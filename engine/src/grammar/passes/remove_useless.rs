//! Removes the nonterminals and rules that take part in no sentence, with a warning for each, and
//! numbers the nonterminals that are left by their places, as Bison does.

use super::bnf::Bnf;
use crate::grammar::jagged::Jagged;
use crate::grammar::model::Rule;
use crate::grammar::reporter::Reporter;
use crate::runtime::{NonterminalId, Symbol};

pub(super) fn run(bnf: &mut Bnf, reporter: &mut Reporter) {
    let productive = bnf.deriving(|_| true);
    let starts = bnf.rules.iter().take_while(|rule| rule.lhs == NonterminalId::ACCEPT);
    let mut has_barren_start = false;
    for (rule, start) in starts.filter_map(|rule| Some((rule, obstacle(rule, &productive)?))) {
        let message = format!("the start symbol `{}` derives no sentence", bnf.name(start));
        let help = "each of its rules needs itself, or another symbol that derives none";
        reporter.error(rule.span, message).advise(help);
        has_barren_start = true;
    }
    if has_barren_start {
        return;
    }
    let useful = reachable(bnf, &productive);
    warn(bnf, &productive, &useful, reporter);
    bnf.rules.retain(|rule| useful[rule.lhs.index()] && obstacle(rule, &productive).is_none());
    renumber(bnf, &useful);
}

/// The first symbol of `rule` that derives no sentence.
fn obstacle(rule: &Rule, productive: &[bool]) -> Option<Symbol> {
    let is_barren = |symbol: &Symbol| symbol.nonterminal().is_some_and(|n| !productive[n.index()]);
    rule.rhs.iter().copied().find(is_barren)
}

/// For each nonterminal, whether `$accept` leads to it by rules that derive a sentence.
fn reachable(bnf: &Bnf, productive: &[bool]) -> Vec<bool> {
    let mut uses = Vec::new();
    for rule in bnf.rules.iter().filter(|rule| obstacle(rule, productive).is_none()) {
        let used = rule.rhs.iter().filter_map(|symbol| symbol.nonterminal());
        uses.extend(used.map(|nonterminal| (rule.lhs.0, nonterminal)));
    }
    let uses = Jagged::grouped(bnf.nonterminals.len(), &uses);
    let mut reached = vec![false; bnf.nonterminals.len()];
    let mut pending = vec![NonterminalId::ACCEPT];
    while let Some(nonterminal) = pending.pop() {
        if !std::mem::replace(&mut reached[nonterminal.index()], true) {
            pending.extend(&uses[nonterminal.index()]);
        }
    }
    reached
}

fn warn(bnf: &Bnf, productive: &[bool], useful: &[bool], reporter: &mut Reporter) {
    for (index, nonterminal) in bnf.nonterminals.iter().enumerate() {
        if !useful[index] && !nonterminal.is_helper {
            let cause = match productive[index] {
                true => "no sentence of the start symbol uses it",
                false => "it derives no sentence",
            };
            let message = format!("`{}` is useless: {cause}", nonterminal.name);
            reporter.warning(nonterminal.span, message);
        }
    }
    // The rules of a useless nonterminal go without saying, and a helper's rules share one span.
    let mut warned = None;
    for rule in bnf.rules.iter().filter(|rule| useful[rule.lhs.index()]) {
        let Some(symbol) = obstacle(rule, productive) else { continue };
        if warned.replace(rule.span) != Some(rule.span) {
            let name = bnf.name(symbol);
            reporter.warning(rule.span, format!("a rule is useless: `{name}` derives no sentence"));
        }
    }
}

fn renumber(bnf: &mut Bnf, useful: &[bool]) {
    let mut kept: Vec<_> =
        bnf.nonterminals.drain(..).enumerate().filter(|&(old, _)| useful[old]).collect();
    kept.sort_by_key(|(_, nonterminal)| nonterminal.span.start);
    let mut new_ids = vec![NonterminalId::ACCEPT; useful.len()];
    for (old, nonterminal) in kept {
        new_ids[old] = NonterminalId::new(bnf.nonterminals.len());
        bnf.nonterminals.push(nonterminal);
    }
    for rule in &mut bnf.rules {
        rule.lhs = new_ids[rule.lhs.index()];
        if let Some(outline) = &mut rule.outline {
            outline.renumber(&|old| useful[old.index()].then(|| new_ids[old.index()]));
        }
        for symbol in &mut rule.rhs {
            if let Symbol::Nonterminal(nonterminal) = symbol {
                *nonterminal = new_ids[nonterminal.index()];
            }
        }
    }
}
