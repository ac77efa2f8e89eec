//! The warning for an input with several trees: where they part, and by which rules.

use annotate_snippets::{Group, Level};
use spinney::{Ambiguity, Forest, Position, Tables, TreeCount};

use super::excerpt::excerpt;
use crate::message::{Message, printable, printable_name};
use crate::source::Source;

const AMBIGUITIES_SHOWN: usize = 5;
/// A count with more digits is given as a power of ten.
const DIGITS_SHOWN: usize = 24;

pub(crate) fn ambiguities(tables: &Tables, source: &Source, forest: &Forest<'_>) -> Message {
    let ambiguities = forest.ambiguities();
    let title = format!(
        "{} has {} trees; the preferred one is printed",
        printable_name(&source.name),
        quantity(&forest.count())
    );
    let mut groups = vec![Group::with_title(Level::WARNING.primary_title(title))];
    let shown = ambiguities.iter().take(AMBIGUITIES_SHOWN);
    groups.extend(shown.flat_map(|ambiguity| explain(tables, source, ambiguity)));
    if ambiguities.len() > AMBIGUITIES_SHOWN {
        let note = format!(
            "these are the first {AMBIGUITIES_SHOWN} of {} ambiguities; `--format json` lists all",
            ambiguities.len()
        );
        groups.push(Group::with_title(Level::NOTE.secondary_title(note)));
    }
    groups.push(Group::with_title(Level::HELP.secondary_title("`--all` prints every tree")));
    Message::render(&groups)
}

fn explain(tables: &Tables, source: &Source, ambiguity: &Ambiguity) -> [Group<'static>; 3] {
    let title = format!("this `{}` is ambiguous", tables.name(ambiguity.symbol));
    let label = match ambiguity.rules.len() {
        1 => "one rule divides it in several ways".to_owned(),
        rules => format!("{rules} rules derive it"),
    };
    let rules = ambiguity.rules.iter().map(|&rule| printable(&tables.rule_text(rule).to_string()));
    let notes = rules.map(|rule| Level::NOTE.no_name().message(rule));
    let span = ambiguity.span.range();
    let start = Position::of(&source.text, span.start);
    let [place, text] = excerpt(Level::WARNING, source, span, start, Some(label), notes);
    [Group::with_title(Level::NOTE.secondary_title(printable(&title))), place, text]
}

fn quantity(count: &TreeCount) -> String {
    if count.is_infinite() {
        return "infinitely many".to_owned();
    }
    let digits = count.to_string();
    if digits.len() <= DIGITS_SHOWN {
        return digits;
    }
    format!("about {}.{} × 10^{}", &digits[..1], &digits[1..3], digits.len() - 1)
}
