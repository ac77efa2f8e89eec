//! Rows of text under a header, in each [`TextFormat`].

use std::borrow::Cow;
use std::fmt::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::{TextFormat, escape};

/// A table of text, which escapes its cells for the format that it is shown in.
///
/// ```
/// use spinney::report::{TextFormat, TextTable};
///
/// let mut table = TextTable::new(["token", "count"]).align_right(1);
/// table.push(["'|'", "7"]);
/// table.push(["名前", "12"]);
///
/// let text = table.display(TextFormat::Text).to_string();
/// assert_eq!(text, "token  count\n'|'        7\n名前      12\n");
/// let csv = table.display(TextFormat::Csv).to_string();
/// assert_eq!(csv, "token,count\n'|',7\n名前,12\n");
/// ```
#[derive(Clone, Debug)]
pub struct TextTable {
    columns: Columns,
    rows: Vec<Vec<String>>,
}

impl TextTable {
    /// A table without rows, with a column for each title.
    pub fn new(titles: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { columns: Columns::new(titles), rows: Vec::new() }
    }

    /// Aligns a column on the right, as suits numbers. Columns count from 0.
    #[must_use]
    pub fn align_right(self, column: usize) -> Self {
        Self { columns: self.columns.align_right(column), ..self }
    }

    /// Adds a row. Cells that it lacks are empty, and those beyond the last column are dropped.
    pub fn push(&mut self, cells: impl IntoIterator<Item = impl Into<String>>) {
        self.rows.push(cells.into_iter().map(Into::into).collect());
    }

    /// The table in lines, each with its end. As JSON it is an array of objects of strings.
    pub fn display(&self, format: TextFormat) -> impl fmt::Display {
        Displayed { table: self, format }
    }
}

struct Displayed<'t> {
    table: &'t TextTable,
    format: TextFormat,
}

impl fmt::Display for Displayed<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.table.columns.write(out, self.format, || self.table.rows.iter())
    }
}

/// The header of a table whose rows need not be kept.
#[derive(Clone, Debug)]
pub(crate) struct Columns(Vec<Column>);

#[derive(Clone, Debug)]
struct Column {
    title: String,
    is_right_aligned: bool,
}

/// A cell that is wider than this sticks out, so that one long cell does not pad all the others.
const MAX_WIDTH: usize = 100;

impl Columns {
    pub(crate) fn new(titles: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let titles = titles.into_iter().map(Into::into);
        Self(titles.map(|title| Column { title, is_right_aligned: false }).collect())
    }

    pub(crate) fn align_right(mut self, column: usize) -> Self {
        if let Some(column) = self.0.get_mut(column) {
            column.is_right_aligned = true;
        }
        self
    }

    /// Holds one row at a time. A format with aligned columns calls `rows` twice, first to measure.
    pub(crate) fn write<Rows: Iterator<Item: AsRef<[String]>>>(
        &self,
        out: &mut dyn Write,
        format: TextFormat,
        rows: impl Fn() -> Rows,
    ) -> fmt::Result {
        if format == TextFormat::Json {
            return self.write_json(out, rows());
        }
        let titles: Vec<_> = self.0.iter().map(|column| column.title.clone()).collect();
        let mut lines = Lines { columns: &self.0, format, widths: vec![0; titles.len()] };
        if format != TextFormat::Csv {
            lines.measure(&titles);
            rows().for_each(|row| lines.measure(row.as_ref()));
        }
        lines.write(out, &titles)?;
        if format == TextFormat::Markdown {
            lines.write_rule(out)?;
        }
        rows().try_for_each(|row| lines.write(out, row.as_ref()))
    }

    fn write_json(
        &self,
        out: &mut dyn Write,
        rows: impl Iterator<Item: AsRef<[String]>>,
    ) -> fmt::Result {
        out.write_char('[')?;
        for (index, row) in rows.enumerate() {
            let field = |(column, cell): (&Column, _)| {
                format!("{}:{}", escape::json(&column.title), escape::json(cell))
            };
            let fields: Vec<_> = self.0.iter().zip(padded(row.as_ref())).map(field).collect();
            write!(out, "{}{{{}}}", if index == 0 { "" } else { "," }, fields.join(","))?;
        }
        out.write_str("]\n")
    }
}

/// Writes the formats that have a line for each row.
struct Lines<'c> {
    columns: &'c [Column],
    format: TextFormat,
    widths: Vec<usize>,
}

impl Lines<'_> {
    fn measure(&mut self, row: &[String]) {
        // Markdown's rule needs room for a dash and a colon.
        let least = if self.format == TextFormat::Markdown { 3 } else { 0 };
        for (width, cell) in self.widths.iter_mut().zip(row).filter(|(_, cell)| !cell.is_empty()) {
            let needed = escaped(self.format, cell).width();
            *width = (*width).max(least).max(if needed > MAX_WIDTH { 0 } else { needed });
        }
    }

    fn write(&self, out: &mut dyn Write, row: &[String]) -> fmt::Result {
        let (open, between, close) = match self.format {
            TextFormat::Markdown => ("| ", " | ", " |"),
            TextFormat::Csv => ("", ",", ""),
            _ => ("", "  ", ""),
        };
        let mut line = String::from(open);
        for (index, (column, cell)) in self.columns.iter().zip(padded(row)).enumerate() {
            line.push_str(if index == 0 { "" } else { between });
            let cell = if cell.is_empty() { cell.into() } else { escaped(self.format, cell) };
            let gap = &SPACES[..self.widths[index].saturating_sub(cell.width())];
            line.extend(if column.is_right_aligned { [gap, &cell] } else { [&cell, gap] });
        }
        line.push_str(close);
        writeln!(out, "{}", if self.format == TextFormat::Text { line.trim_end() } else { &line })
    }

    fn write_rule(&self, out: &mut dyn Write) -> fmt::Result {
        for (column, &width) in self.columns.iter().zip(&self.widths) {
            let end = if column.is_right_aligned { ':' } else { '-' };
            write!(out, "| {end:->width$} ", width = width.max(3))?;
        }
        out.write_str("|\n")
    }
}

const SPACES: &str = match str::from_utf8(&[b' '; MAX_WIDTH]) {
    Ok(spaces) => spaces,
    Err(_) => unreachable!(),
};

fn escaped(format: TextFormat, cell: &str) -> Cow<'_, str> {
    match format {
        TextFormat::Markdown => escape::markdown(cell),
        TextFormat::Csv => escape::csv(cell),
        _ => escape::terminal(cell),
    }
}

/// The cells of a row, and then empty ones without end.
fn padded(row: &[String]) -> impl Iterator<Item = &str> {
    row.iter().map(String::as_str).chain(std::iter::repeat(""))
}
