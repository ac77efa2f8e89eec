//! The formats of whatever is made of rows.

/// How to write a table or a view.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TextFormat {
    /// Columns that line up in a terminal.
    #[default]
    Text,
    /// Markdown with GitHub's tables.
    Markdown,
    /// Comma-separated values. A cell that a spreadsheet would run as a formula gets a `'` in front.
    Csv,
    /// One line of JSON.
    Json,
}
