//! A review as a page for reading.

use std::io::{self, Write};

use clap::builder::styling::{AnsiColor, Style};
use spinney::fuzz::Finding;

use super::{Review, Standing};
use crate::message::printable;

/// Of more intended or accepted findings than this, each gets only its first line.
const MOST_EXPLAINED: usize = 5;

const HEADING: Style = Style::new().bold();

pub(super) fn print(review: &Review<'_>, is_full: bool) -> io::Result<()> {
    let out = &mut anstream::stdout().lock();
    for finding in review.findings(Standing::New) {
        write_finding(out, review, finding, AnsiColor::Red)?;
    }
    for (standing, heading) in [
        (Standing::Accepted, "Accepted in the baseline"),
        (Standing::Intended, "Lost to a declared precedence, which is usually meant"),
    ] {
        let findings = review.findings(standing);
        if findings.len() > MOST_EXPLAINED && !is_full {
            writeln!(out, "{HEADING}{heading}{HEADING:#} (`--full` explains each):")?;
            for finding in findings {
                let text = printable(&finding.to_string());
                writeln!(out, "  {}", text.lines().next().unwrap_or_default())?;
            }
            writeln!(out)?;
        } else if !findings.is_empty() {
            writeln!(out, "{HEADING}{heading}:{HEADING:#}\n")?;
            findings.iter().try_for_each(|it| write_finding(out, review, it, AnsiColor::Yellow))?;
        }
    }
    writeln!(out, "{}", review.report.summary())?;
    notes(review).iter().try_for_each(|note| writeln!(out, "{}", printable(note)))
}

fn write_finding(
    out: &mut impl Write,
    review: &Review<'_>,
    finding: &Finding,
    colour: AnsiColor,
) -> io::Result<()> {
    let (text, style) = (printable(&finding.to_string()), colour.on_default().bold());
    let (title, body) = text.split_once('\n').unwrap_or((&text, ""));
    writeln!(out, "{style}{title}{style:#}\n{body}\n  replay: {}\n", review.replay.command(finding))
}

/// What has become of the findings of earlier runs.
fn notes(review: &Review<'_>) -> Vec<String> {
    let mut notes = Vec::new();
    if let Some(baseline) = review.baseline {
        let [new, accepted] =
            [Standing::New, Standing::Accepted].map(|it| review.findings(it).len());
        let (counts, fate) = match baseline.is_updated {
            true => (format!("{accepted} accepted in {}", baseline.path.display()), "dropped"),
            false => (format!("{accepted} accepted, {new} new"), "not seen again"),
        };
        notes.push(format!("baseline  {counts}"));
        let unseen = baseline.unseen(review.report);
        notes.extend(unseen.iter().map(|id| format!("baseline  {fate}: {id}")));
    }
    if let Some(saved) = review.saved {
        let gone = saved.gone(review.report);
        notes.extend(
            gone.iter().map(|path| format!("saved     {} no longer shows", path.display())),
        );
        notes.extend(saved.stale().map(|(path, token)| {
            format!(
                "saved     {} is left alone: the grammar has no terminal {token}",
                path.display()
            )
        }));
    }
    notes
}
