//! Runs the `lr` driver against GLR.
//!
//! A case goes through three sieves. Every input is *screened* by the drivers under test. One that
//! looks odd is *examined* by all parsers of the panel, which names its cause. The shortest for each
//! cause is *shrunk*, and becomes a finding.

mod blame;
mod cases;
mod describe;
mod examine;
mod finding;
mod options;
mod outline;
mod panel;
mod report;
mod session;
mod shrink;
mod symptom;
#[cfg(test)]
mod tests;

use std::time::Instant;

pub use finding::{Cause, Culprit, Finding, FindingKind, Outcome};
pub use options::{FuzzOptions, FuzzProgress};
use panel::{Automata, Panel};
pub use report::{Coverage, Report};
use session::{Session, Tally};

use super::FuzzError;
use crate::analysis::sentences::Yields;
use crate::build::resolve::Actions;
use crate::grammar::bits::BitRow;
use crate::grammar::{Grammar, TableKind};

/// Looks for sentences that the `lr` driver loses, that are ambiguous, or on which tables disagree.
///
/// It tries short sentences in order, then one for each action of each conflict and for each rule,
/// and then random ones. It runs on the current rayon pool.
pub fn cross_check(grammar: &Grammar, options: &FuzzOptions) -> Result<Report, FuzzError> {
    let deadline = options.time.and_then(|time| Instant::now().checked_add(time));
    let yields = Yields::new(grammar, options.start).ok_or(FuzzError::NoStartSymbol)?;
    let automata = Automata::build(grammar, options)?;
    Ok(run(&Panel::new(&yields, &automata)?, automata.tested(), options, deadline))
}

/// For a test suite: cross-checks the grammar with the default options.
///
/// # Panics
///
/// With the report, if it finds more than sentences lost to a declared precedence.
#[track_caller]
pub fn assert_clean(grammar: &Grammar) {
    match cross_check(grammar, &FuzzOptions::default()) {
        Ok(report) => assert!(report.is_clean(), "\n{report}"),
        Err(error) => panic!("{error}"),
    }
}

fn run(
    panel: &Panel<'_>,
    tables: &[TableKind],
    options: &FuzzOptions,
    deadline: Option<Instant>,
) -> Report {
    let mut session = Session::new(panel, options, deadline);
    session.run();
    let tally = &session.tally;
    let (covered, total) = tally.actions.counts();
    let longest_tried = tally.tried_below.checked_sub(1);
    Report {
        findings: findings(panel, tally),
        seed: options.seed,
        tables: tables.to_vec(),
        compared_with_canonical: panel.canonical.is_some(),
        sentences: tally.inputs,
        tokens: tally.tokens,
        exhaustive_up_to: longest_tried,
        is_exhaustive: tally.is_exhausted,
        rules: rule_coverage(panel, tally),
        actions: Coverage { covered, total },
        is_proved: panel
            .tested
            .iter()
            .chain([&panel.own])
            .all(|member| !has_contested_cell(member.automaton)),
    }
}

/// Rules that are written twice give findings that read alike. Of those, the shortest stays.
fn findings(panel: &Panel<'_>, tally: &Tally<'_>) -> Vec<Finding> {
    let mut findings: Vec<Finding> = Vec::new();
    for finding in tally.witnesses.values().map(|witness| describe::describe(panel, witness)) {
        match findings.iter_mut().find(|twin| twin.id == finding.id) {
            Some(twin) if finding.tokens.len() < twin.tokens.len() => *twin = finding,
            Some(_) => {}
            None => findings.push(finding),
        }
    }
    findings
}

/// A rule counts if a sentence was built around it, or if the driver reduced it.
fn rule_coverage(panel: &Panel<'_>, tally: &Tally<'_>) -> Coverage {
    let (grammar, mut is_used) = (panel.yields.grammar, tally.rules.clone());
    let (automaton, mut actions) = (panel.tested[0].automaton, Actions::new(grammar));
    for (row, &state) in automaton.kept.iter().enumerate() {
        automaton.load_actions(state as usize, &mut actions);
        for terminal in
            tally.actions.used[row].ones().filter(|&terminal| !actions.shifts.has(terminal))
        {
            actions.reductions_on(terminal).take(1).for_each(|rule| is_used[rule.index()] = true);
        }
    }
    let usable = grammar.rules().filter(|&rule| panel.yields.is_usable(rule));
    let (covered, total) = usable.fold((0, 0), |(covered, total), rule| {
        (covered + usize::from(is_used[rule.index()]), total + 1)
    });
    Coverage { covered, total }
}

fn has_contested_cell(automaton: &crate::build::Automaton<'_>) -> bool {
    let mut actions = Actions::new(automaton.grammar);
    (0..automaton.states.len()).any(|state| {
        automaton.load_bare_actions(state, &mut actions);
        actions.contested().next().is_some()
    })
}
