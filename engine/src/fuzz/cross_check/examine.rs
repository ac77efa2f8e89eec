//! Runs every parser of the panel on one input, and says what is wrong.

use super::blame::Inquiry;
use super::panel::{Member, Panel};
use super::symptom::{Blame, Key, Site, Symptom};
use super::{Cause, FindingKind};
use crate::fuzz::runner::{Engine, Runner, Verdict};
use crate::fuzz::walker::Walker;
use crate::grammar::TableKind;
use crate::runtime::TerminalId;
use crate::runtime::driver::Strategy;

/// An input, and whether it was derived from the rules.
#[derive(Clone, Copy)]
pub(super) struct Specimen<'t> {
    pub(super) tokens: &'t [TerminalId],
    pub(super) is_derived: bool,
}

/// An engine fault comes alone, as it puts all else in doubt.
pub(super) fn examine(
    panel: &Panel<'_>,
    specimen: Specimen<'_>,
    runner: &mut Runner,
) -> Vec<Symptom> {
    let tokens = specimen.tokens;
    runner.load(tokens);
    let bare = runner.run(&panel.bare.glr);
    if let Err(fault) = check_engine(panel, specimen, bare, runner) {
        return vec![*fault];
    }
    if !bare.accepts() {
        return Vec::new();
    }
    let verdicts: Vec<_> =
        panel.tested.iter().map(|member| (member, runner.run(&member.lr))).collect();
    let (own, exact, exact_glr) =
        (runner.run(&panel.own.glr), runner.run(&panel.exact.lr), runner.run(&panel.exact.glr));
    let mut inquiry = Inquiry { panel, tokens, runner };
    let mut symptoms = Vec::new();

    if let Some(&(loser, _)) = verdicts.iter().find(|(_, verdict)| !verdict.accepts()) {
        let (cause, blame) = match (exact.accepts(), exact_glr.accepts()) {
            (true, _) => (Cause::StateMerge, inquiry.parting(loser, &panel.exact)),
            (false, true) => (Cause::DefaultResolution, inquiry.fatal_default(&panel.exact)),
            (false, false) => (Cause::Precedence, inquiry.fatal_precedence(&panel.exact)),
        };
        symptoms.push(symptom(panel, FindingKind::Lost, Some(cause), [loser, &panel.exact], blame));
    }
    let mut accepting = verdicts.iter().filter(|(_, verdict)| verdict.accepts());
    if let Some(&(first, tree)) = accepting.next()
        && let Some(&(second, _)) = accepting.find(|&&(_, other)| other != tree)
    {
        let blame = inquiry.parting(first, second);
        symptoms.push(symptom(panel, FindingKind::TableMismatch, None, [first, second], blame));
    }
    if let Verdict::Ambiguous(_) = own {
        let blame = inquiry.fork(&panel.own);
        symptoms.push(symptom(panel, FindingKind::Ambiguous, None, [&panel.own; 2], blame));
    }
    symptoms
}

fn symptom(
    panel: &Panel<'_>,
    kind: FindingKind,
    cause: Option<Cause>,
    members: [&Member<'_>; 2],
    blame: Option<Blame>,
) -> Symptom {
    let grammar = panel.yields.grammar;
    let levels = |blame: Blame| {
        let rule = grammar.rules[blame.ruled_by?.index()].precedence?;
        Some(Site::Levels([
            rule.level,
            grammar.terminals[blame.other.terminal.index()].precedence?.level,
        ]))
    };
    let site = match cause {
        Some(Cause::Precedence) => blame.and_then(levels),
        _ => blame.as_ref().map(Blame::site),
    };
    let key = Key { kind, cause, site: site.unwrap_or(Site::Unknown) };
    Symptom { key, tables: members.map(|member| member.automaton.kind()), blame, verdicts: None }
}

/// Checks what must hold for any grammar. `bare` is the verdict of GLR without precedence.
fn check_engine(
    panel: &Panel<'_>,
    specimen: Specimen<'_>,
    bare: Verdict,
    runner: &mut Runner,
) -> Result<(), Box<Symptom>> {
    const BARE: &str = "glr without precedence";
    let lalr = Laws(TableKind::Lalr);
    if specimen.is_derived {
        lalr.hold(["the generator", BARE], [Verdict::Ambiguous(0), bare], |_, bare| {
            bare.accepts()
        })?;
    }
    for member in panel.tested.iter().chain([&panel.own, &panel.exact, &panel.bare]) {
        let laws = Laws(member.automaton.kind());
        let walked = Walker::new(member.automaton, panel.yields, specimen.tokens).run();
        let (lr, glr) = (runner.run(&member.lr), runner.run(&member.glr));
        laws.hold(["lr", "the automaton"], [lr, walked], agree)?;
        laws.hold(["lr on a plain table", "lr"], [runner.run(&member.plain_lr), lr], agree)?;
        let graph_only = Engine { strategy: Strategy::GraphOnly, ..member.plain_glr.clone() };
        laws.hold(["glr", "glr without its fast path"], [glr, runner.run(&graph_only)], agree)?;
        // `%dprec` may take from the forest the very tree that `lr` builds.
        let has_ranks = member.glr.tables.0.has_ranks;
        laws.hold(["lr", "glr"], [lr, glr], |lr, glr| {
            is_within(lr, glr) || (has_ranks && glr.accepts())
        })?;
        laws.hold(["glr", BARE], [glr, bare], is_within)?;
    }
    let Some(canonical) = &panel.canonical else { return Ok(()) };
    let verdicts = [runner.run(&panel.exact.lr), runner.run(canonical)];
    // On a token that is an error anyway, merged lookaheads may lead into a loop.
    let alike = |ielr, lr1| match (ielr, lr1) {
        (Verdict::Endless(place), Verdict::Rejected(other)) => place == other,
        _ => agree(ielr, lr1),
    };
    Laws(TableKind::Ielr).hold(["lr", "lr on canonical LR(1)"], verdicts, alike)
}

/// Makes the faults of one kind of table.
struct Laws(TableKind);

impl Laws {
    fn hold(
        &self,
        parsers: [&'static str; 2],
        verdicts: [Verdict; 2],
        law: impl Fn(Verdict, Verdict) -> bool,
    ) -> Result<(), Box<Symptom>> {
        let is_unknown = verdicts.contains(&Verdict::TooLarge);
        if !verdicts.contains(&Verdict::Panicked) && (is_unknown || law(verdicts[0], verdicts[1])) {
            return Ok(());
        }
        let key = Key { kind: FindingKind::EngineFault, cause: None, site: Site::Parsers(parsers) };
        Err(Box::new(Symptom { key, tables: [self.0; 2], blame: None, verdicts: Some(verdicts) }))
    }
}

fn agree(left: Verdict, right: Verdict) -> bool {
    left == right || matches!((left, right), (Verdict::Ambiguous(_), Verdict::Ambiguous(_)))
}

/// Whether `part` can come from following only some of the actions that `whole` follows.
fn is_within(part: Verdict, whole: Verdict) -> bool {
    match (part, whole) {
        (_, Verdict::Ambiguous(_)) => true,
        (Verdict::Accepted(_) | Verdict::Ambiguous(_), _) => part == whole,
        (Verdict::Rejected(place) | Verdict::Endless(place), Verdict::Rejected(other)) => {
            place <= other
        }
        _ => true,
    }
}
