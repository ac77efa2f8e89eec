//! A review as one line of JSON.

use std::io::{self, Write};
use std::path::Path;

use serde_json::{Value, json};
use spinney::fuzz::{Coverage, Finding};

use super::{Review, Standing};

pub(super) fn print(review: &Review<'_>) -> io::Result<()> {
    let report = review.report;
    let coverage = |it: Coverage| json!({ "covered": it.covered, "total": it.total });
    let saved = review.saved.map(|saved| {
        let gone = Vec::from_iter(saved.gone(report).into_iter().map(Path::to_string_lossy));
        let stale = Vec::from_iter(saved.stale().map(|(path, _)| path.to_string_lossy()));
        json!({ "gone": gone, "stale": stale })
    });
    let line = json!({
        "seed": report.seed,
        "sentences": report.sentences,
        "tokens": report.tokens,
        "tables": Vec::from_iter(report.tables.iter().map(ToString::to_string)),
        "exhaustive_up_to": report.exhaustive_up_to,
        "proved": report.is_proved,
        "coverage": { "rules": coverage(report.rules), "actions": coverage(report.actions) },
        "findings": Vec::from_iter(report.findings.iter().map(|it| finding(review, it))),
        "baseline": review.baseline.map(|baseline| json!({ "unseen": baseline.unseen(report) })),
        "saved": saved,
    });
    writeln!(io::stdout().lock(), "{line}")
}

fn finding(review: &Review<'_>, finding: &Finding) -> Value {
    let rules = finding.rules.iter().map(
        |it| json!({ "rule": it.rule.index(), "text": it.item, "file": it.file, "line": it.line }),
    );
    let outcomes =
        finding.outcomes.iter().map(|it| json!({ "parser": it.parser, "result": it.result }));
    json!({
        "kind": finding.kind.to_string(),
        "cause": finding.cause.map(|cause| cause.to_string()),
        "tokens": finding.tokens,
        "id": finding.id,
        "intended": finding.is_intended(),
        "accepted": review.standing(finding) == Standing::Accepted,
        "table": finding.table.to_string(),
        "state": finding.state,
        "explanation": finding.explanation,
        "rules": Vec::from_iter(rules),
        "outcomes": Vec::from_iter(outcomes),
        "remedy": finding.remedy,
        "replay": review.replay.command(finding),
    })
}
