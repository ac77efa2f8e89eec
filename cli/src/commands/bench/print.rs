//! The results as text.

use spinney::report::{TextFormat, TextTable};

use super::results::{DriverRow, Results, Summary, TableRow, counted};
use crate::message::printable_name;

pub(super) const NO_ADVICE: &str = "No recommendation: no driver got through the inputs.";

pub(super) fn page(results: &Results, format: TextFormat) -> String {
    let titles =
        ["table", "states", "shift/reduce", "reduce/reduce", "size", "build", "spread", "note"];
    let mut tables = (1..=6).fold(TextTable::new(titles), TextTable::align_right);
    for row in &results.tables {
        let [states, shift_reduce, reduce_reduce] =
            [row.states, row.shift_reduce, row.reduce_reduce].map(plain);
        let (bytes, time) =
            (cell(row.bytes, size), cell(row.build_seconds, |it| duration(it.median)));
        let (name, note) = (row.table.clone(), plain(row.note.as_ref()));
        tables.push([
            name,
            states,
            shift_reduce,
            reduce_reduce,
            bytes,
            time,
            spread(row.build_seconds),
            note,
        ]);
    }
    let titles = [
        "table",
        "driver",
        "tokens/s",
        "bytes/s",
        "spread",
        "peak memory",
        "deterministic",
        "note",
    ];
    let mut drivers = (2..=6).fold(TextTable::new(titles), TextTable::align_right);
    for row in &results.drivers {
        drivers.push([
            row.table.clone(),
            row.driver.into(),
            cell(row.tokens_per_second, |it| scaled(it.median, "")),
            cell(row.bytes_per_second, |it| scaled(it.median, "B")),
            spread(row.tokens_per_second),
            cell(row.peak_bytes, size),
            cell(row.deterministic_share, percent),
            plain(row.note.as_ref()),
        ]);
    }
    let advice = results.recommendation.as_ref().map_or(NO_ADVICE.into(), |it| {
        format!("Recommended: `{}`\n{}", it.flags, wrap(&it.reason, 96).join("\n"))
    });
    // Markdown would read a file's name as markup.
    let name = if format == TextFormat::Text {
        printable_name(&results.grammar) + ": "
    } else {
        String::new()
    };
    let (tables, drivers) = (tables.display(format), drivers.display(format));
    format!("{name}{}\n\n{tables}\n{drivers}\n{advice}\n", method(results))
}

pub(super) fn json(results: &Results) -> String {
    serde_json::to_string(results).unwrap_or_default() + "\n"
}

const CSV_TITLES: &str = "table driver states shift_reduce reduce_reduce bytes build_seconds build_spread \
    tokens_per_second bytes_per_second spread peak_bytes deterministic_share rejected recommended note";

pub(super) fn csv(results: &Results) -> String {
    let mut csv = TextTable::new(CSV_TITLES.split_whitespace());
    let no_table = TableRow::default();
    let table_cells = |row: &TableRow| {
        let counts = [row.states, row.shift_reduce, row.reduce_reduce, row.bytes].map(plain);
        let time = cell(row.build_seconds, |it| format!("{:.9}", it.median));
        [&counts[..], &[time, share(row.build_seconds.and_then(Summary::spread))]].concat()
    };
    for row in &results.drivers {
        let table = results.tables.iter().find(|it| it.table == row.table).unwrap_or(&no_table);
        let names = vec![row.table.clone(), row.driver.into()];
        csv.push([names, table_cells(table), driver_cells(results, row)].concat());
    }
    for row in results.tables.iter().filter(|row| row.note.is_some()) {
        let (names, gap) = (vec![row.table.clone(), String::new()], vec![String::new(); 6]);
        csv.push(
            [names, table_cells(row), gap, vec!["false".into(), plain(row.note.as_ref())]].concat(),
        );
    }
    csv.display(TextFormat::Csv).to_string()
}

fn driver_cells(results: &Results, row: &DriverRow) -> Vec<String> {
    let rate = |rate: Option<Summary>| cell(rate, |it| format!("{:.0}", it.median));
    let advice = results.recommendation.as_ref().filter(|_| results.recommends(row));
    vec![
        rate(row.tokens_per_second),
        rate(row.bytes_per_second),
        share(row.tokens_per_second.and_then(Summary::spread)),
        plain(row.peak_bytes),
        share(row.deterministic_share),
        row.rejected.to_string(),
        advice.is_some().to_string(),
        plain(advice.map(|advice| &advice.reason).or(row.note.as_ref())),
    ]
}

/// What was measured, in one line.
pub(super) fn method(results: &Results) -> String {
    let inputs = &results.inputs;
    let source = match inputs.seed {
        Some(seed) => format!("{} (seed {seed})", counted(inputs.count, "random sentence")),
        None => counted(inputs.count, "input"),
    };
    let bytes = inputs.bytes.map_or("without text".into(), |bytes| format!("in {}", size(bytes)));
    let (tokens, rounds) =
        (counted(inputs.tokens, "token"), counted(results.rounds as usize, "round"));
    format!("{source}, {tokens} {bytes}; medians of {rounds}")
}

/// Lines of at most `width` characters, but for longer words.
pub(super) fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match lines.last_mut().filter(|line| line.chars().count() + word.chars().count() < width) {
            Some(line) => line.extend([" ", word]),
            None => lines.push(word.into()),
        }
    }
    lines
}

pub(super) fn size(bytes: usize) -> String {
    scaled(bytes as f64, "B")
}

/// Three digits, and a prefix for the power of 1000.
pub(super) fn scaled(value: f64, unit: &str) -> String {
    in_units(value, &["", "k", "M", "G"], unit, 0).trim_end().into()
}

pub(super) fn duration(seconds: f64) -> String {
    in_units(seconds * 1e6, &["µ", "m", ""], "s", 1)
}

/// Only all and none are rounded to 100% and 0%.
pub(super) fn percent(share: f64) -> String {
    let is_partial = 0.0 < share && share < 1.0;
    format!("{:.1}%", 100.0 * if is_partial { share.clamp(0.001, 0.999) } else { share })
}

fn in_units(mut value: f64, prefixes: &[&str], unit: &str, first_decimals: usize) -> String {
    let mut power = 0;
    while value >= 999.5 && power + 1 < prefixes.len() {
        (value, power) = (value / 1000.0, power + 1);
    }
    let decimals = usize::from(value < 99.95) + usize::from(value < 9.995);
    let decimals = if power == 0 { decimals.min(first_decimals) } else { decimals };
    format!("{value:.decimals$} {}{unit}", prefixes[power])
}

fn spread(summary: Option<Summary>) -> String {
    cell(summary.and_then(Summary::spread), |spread| format!("±{:.1}%", 100.0 * spread))
}

fn share(value: Option<f64>) -> String {
    cell(value, |value| format!("{value:.4}"))
}

fn plain(value: Option<impl ToString>) -> String {
    cell(value, |value| value.to_string())
}

fn cell<T>(value: Option<T>, show: impl FnOnce(T) -> String) -> String {
    value.map(show).unwrap_or_default()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn figures_keep_three_digits() {
        assert_eq!(
            [12, 999, 1000, 99_960, 999_600].map(size),
            ["12 B", "999 B", "1.00 kB", "100 kB", "1.00 MB"]
        );
        assert_eq!([0.000_012_3, 0.0456, 1234.0].map(duration), ["12.3 µs", "45.6 ms", "1234 s"]);
        assert_eq!([0.0, 0.999_99, 1.0].map(percent), ["0.0%", "99.9%", "100.0%"]);
    }
}
