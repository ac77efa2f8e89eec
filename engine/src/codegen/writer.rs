//! Collects Rust source, and keeps text from a grammar from being read as Rust.

use std::fmt::Write;

/// For each generated item. Its shape follows the grammar, so no lint's advice could be taken.
pub(super) const ALLOW: &str = "#[allow(unused, unreachable_pub, nonstandard_style, \
    private_interfaces, unused_qualifications, unused_results, unused_lifetimes, \
    single_use_lifetimes, missing_debug_implementations, \
    clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]";

#[derive(Default)]
pub(super) struct Writer {
    source: String,
    depth: usize,
}

/// Formats lines, and hands them to [`Writer::lines`].
macro_rules! emit {
    ($out:expr, $($format:tt)*) => { $out.lines(&format!($($format)*)) };
}
pub(super) use emit;

impl Writer {
    /// Adds lines, indented anew by the brackets that begin and end them.
    pub(super) fn lines(&mut self, text: &str) {
        for line in text.split('\n').map(str::trim) {
            let code = line.split("//").next().unwrap_or_default().trim_end();
            self.depth = self.depth.saturating_sub(usize::from(code.starts_with(['}', ')', ']'])));
            let indent = if line.is_empty() { 0 } else { 4 * self.depth };
            _ = writeln!(self.source, "{:indent$}{line}", "");
            self.depth += usize::from(code.ends_with(['{', '(', '[']));
        }
    }

    /// Adds lines as they are, for text in which white space may count.
    pub(super) fn verbatim(&mut self, text: &str) {
        self.source.push_str(text);
        self.source.push('\n');
    }

    pub(super) fn finish(self) -> String {
        self.source
    }
}

/// Any text, fit to stand in a `//` comment.
pub(super) fn comment(text: &str) -> String {
    let escape = |character: char| match character {
        '\'' | '"' | '\\' => character.to_string(),
        _ => character.escape_debug().to_string(),
    };
    text.chars().map(escape).collect()
}

/// Any text as a code span, fit to stand in a `///` comment after some other word.
pub(super) fn code_span(text: &str) -> String {
    let longest_run = text.split(|it| it != '`').map(str::len).max().unwrap_or(0);
    let (fence, padding) = ("`".repeat(longest_run + 1), if longest_run > 0 { " " } else { "" });
    format!("{fence}{padding}{}{padding}{fence}", comment(text))
}
