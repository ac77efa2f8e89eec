//! What a view is written into: headings, a legend and tables, or one object of JSON.

use std::fmt::{self, Write};

use super::json;
use crate::grammar::Grammar;
use crate::report::text_table::Columns;
use crate::report::{TextFormat, escape, spell};

pub(super) type Row = Vec<String>;

/// A long table is aligned this many states at a time, so that its first rows come at once.
const STATES_IN_BLOCK: usize = 500;

pub(super) struct Document<'o> {
    out: &'o mut dyn Write,
    format: TextFormat,
    is_empty: bool,
}

impl<'o> Document<'o> {
    pub(super) fn new(out: &'o mut dyn Write, format: TextFormat) -> Self {
        Self { out, format, is_empty: true }
    }

    pub(super) fn format(&self) -> TextFormat {
        self.format
    }

    /// Whether there may be more than the one table.
    pub(super) fn is_for_reading(&self) -> bool {
        matches!(self.format, TextFormat::Text | TextFormat::Markdown)
    }

    /// The title, and what each word or mark means. Nothing in CSV.
    pub(super) fn begin(&mut self, title: &str, legend: &[[&str; 2]]) -> fmt::Result {
        if !self.is_for_reading() {
            return Ok(());
        }
        self.line("# ", title)?;
        let rows: Vec<_> = legend.iter().map(|entry| entry.map(str::to_owned).into()).collect();
        self.table(&Columns::new(["legend", "meaning"]), &rows)
    }

    pub(super) fn heading(&mut self, text: &str) -> fmt::Result {
        self.line("## ", text)
    }

    pub(super) fn paragraph(&mut self, text: &str) -> fmt::Result {
        self.line("", text)
    }

    pub(super) fn table(&mut self, columns: &Columns, rows: &[Row]) -> fmt::Result {
        self.separate()?;
        columns.write(self.out, self.format, || rows.iter())
    }

    /// A table that has some rows for each of the states with these `numbers`.
    pub(super) fn table_of_states(
        &mut self,
        columns: &Columns,
        numbers: &[usize],
        rows_of: impl Fn(usize) -> Vec<Row>,
    ) -> fmt::Result {
        if !self.is_for_reading() {
            let rows = || numbers.iter().flat_map(|&number| rows_of(number));
            return columns.write(self.out, self.format, rows);
        }
        numbers.chunks(STATES_IN_BLOCK).try_for_each(|block| {
            let rows: Vec<_> = block.iter().flat_map(|&number| rows_of(number)).collect();
            if rows.is_empty() { Ok(()) } else { self.table(columns, &rows) }
        })
    }

    /// For a reader, empties the first `count` cells of all but the first of `rows`, which repeat it.
    pub(super) fn grouping(&self, count: usize) -> impl Fn(Vec<Row>) -> Vec<Row> + use<> {
        let count = if self.is_for_reading() { count } else { 0 };
        move |mut rows| {
            rows.iter_mut().skip(1).flat_map(|row| &mut row[..count]).for_each(String::clear);
            rows
        }
    }

    /// The rules with their numbers.
    pub(super) fn rules(&mut self, grammar: &Grammar) -> fmt::Result {
        let rows = grammar.rules().map(|it| vec![it.index().to_string(), spell::rule(grammar, it)]);
        self.heading("Rules")?;
        self.table(&Columns::new(["number", "rule"]).align_right(0), &rows.collect::<Vec<_>>())
    }

    /// One object: the fields of `head`, and then `key` with an array that is never held whole.
    pub(super) fn json(
        &mut self,
        head: &[(&str, String)],
        key: &str,
        values: impl Iterator<Item = String>,
    ) -> fmt::Result {
        self.out.write_char('{')?;
        for (key, value) in head {
            write!(self.out, "{}:{value},", json::string(key))?;
        }
        write!(self.out, "{}:[", json::string(key))?;
        for (index, value) in values.enumerate() {
            write!(self.out, "{}{value}", if index == 0 { "" } else { "," })?;
        }
        self.out.write_str("]}\n")
    }

    /// Only Markdown has the `marker`.
    fn line(&mut self, marker: &str, text: &str) -> fmt::Result {
        self.separate()?;
        match self.format {
            TextFormat::Markdown => writeln!(self.out, "{marker}{}", escape::markdown(text)),
            _ => writeln!(self.out, "{}", escape::terminal(text)),
        }
    }

    fn separate(&mut self) -> fmt::Result {
        if std::mem::take(&mut self.is_empty) { Ok(()) } else { self.out.write_char('\n') }
    }
}
