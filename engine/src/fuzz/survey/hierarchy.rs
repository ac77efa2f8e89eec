//! Decides each class on its own, so that the hierarchy is a result and not an assumption.

use super::breach::Breach;
use crate::analysis::{Class, Classification};
use crate::build::{Automaton, BuildError, BuildOptions, ConflictCounts};
use crate::grammar::bits::BitRow;
use crate::grammar::{Grammar, TableKind};
use crate::runtime::{NonterminalId, RuleId, TerminalId};

/// What a grammar is, by the definitions.
#[derive(Clone)]
pub(super) struct Standing {
    /// In the order of [`Class::ALL`].
    pub(super) classes: Vec<Class>,
    /// The kinds of table that have no conflict even without precedence.
    pub(super) clean_tables: Vec<TableKind>,
}

/// Whether every grammar of plain rules that is in `inner` is also in `outer`.
pub(super) fn is_within(inner: Class, outer: Class) -> bool {
    match (inner, outer) {
        (Class::Ll1, _) => matches!(outer, Class::Ll1 | Class::Lr1),
        (_, Class::Ll1) => false,
        _ => inner <= outer,
    }
}

/// The classes that [`Classification`] puts a grammar in.
pub(super) fn claimed_classes(grammar: &Grammar) -> Result<Vec<Class>, BuildError> {
    let classification = Classification::new(grammar, &BuildOptions::default())?;
    Ok(Class::ALL.iter().copied().filter(|&class| classification.holds(class)).collect())
}

impl Standing {
    pub(super) fn new(grammar: &Grammar) -> Result<Self, BuildError> {
        let (mut clean_tables, mut accepts_alone) = (Vec::new(), false);
        for &kind in TableKind::ALL {
            let options = BuildOptions::default().table(kind).precedence(false);
            let automaton = Automaton::build(grammar, &options)?;
            if automaton.conflict_counts() == ConflictCounts::default() {
                clean_tables.push(kind);
                accepts_alone |= kind == TableKind::Lr0 && shifts_only_the_end(&automaton);
            }
        }
        let holds = |class: &Class| match class {
            Class::Ll1 => is_ll1(grammar),
            Class::Lr0Strict => accepts_alone,
            Class::Lr0 => clean_tables.contains(&TableKind::Lr0),
            Class::Slr1 => clean_tables.contains(&TableKind::Slr),
            Class::Lalr1 => clean_tables.contains(&TableKind::Lalr),
            Class::Lr1 => clean_tables.contains(&TableKind::Lr1),
        };
        Ok(Self { classes: Class::ALL.iter().copied().filter(holds).collect(), clean_tables })
    }

    /// Holds it against the theory, and against the classes that were `claimed`.
    pub(super) fn check(&self, claimed: &[Class]) -> Result<(), Breach> {
        for &class in Class::ALL {
            let (title, holds) = (class.title(), self.classes.contains(&class));
            if !holds && let Some(inner) = self.classes.iter().find(|&&it| is_within(it, class)) {
                let explanation = format!("It is {} and not {title}.", inner.title());
                return Err(Breach::new(format!("{inner} is within {class}"), explanation));
            }
            if holds != claimed.contains(&class) {
                let not = if holds { "" } else { "not " };
                let explanation = format!("It is {not}{title}, and `classify` says otherwise.");
                return Err(Breach::new(format!("classify decides {class}"), explanation));
            }
        }
        if self.clean_tables.contains(&TableKind::Ielr) != self.classes.contains(&Class::Lr1) {
            let explanation = "Only one of IELR(1) and canonical LR(1) has a conflict.";
            return Err(Breach::new("ielr is as strong as lr1", explanation));
        }
        Ok(())
    }
}

/// Whether the state after the start symbol shifts no other terminal.
fn shifts_only_the_end(automaton: &Automaton<'_>) -> bool {
    let grammar = automaton.grammar;
    let accept = grammar.rules_of[NonterminalId::ACCEPT.index()][0];
    let state = automaton.target(0, grammar.rhs(accept)[0]);
    automaton.lr0.shifts[automaton.states.core(state)].count() == 1
}

/// No terminal predicts two rules of one nonterminal.
fn is_ll1(grammar: &Grammar) -> bool {
    grammar.nonterminals().all(|lhs| {
        let rules = grammar.rules_of[lhs.index()].iter();
        let mut all: Vec<_> = rules.flat_map(|&rule| predictors(grammar, lhs, rule)).collect();
        all.sort_unstable();
        all.windows(2).all(|pair| pair[0] != pair[1])
    })
}

fn predictors(grammar: &Grammar, lhs: NonterminalId, rule: RuleId) -> Vec<TerminalId> {
    let mut terminals = Vec::new();
    let is_nullable = grammar.rhs(rule).iter().all(|symbol| {
        terminals.extend(symbol.terminal());
        terminals.extend(symbol.nonterminal().into_iter().flat_map(|it| grammar.first(it)));
        symbol.nonterminal().is_some_and(|it| grammar.is_nullable(it))
    });
    if is_nullable {
        terminals.extend(grammar.follow(lhs));
    }
    terminals.sort_unstable();
    terminals.dedup();
    terminals
}
