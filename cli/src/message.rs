//! Messages for standard error.
//!
//! A message is always rendered in colour. Printing strips that again unless standard error is a
//! terminal and `NO_COLOR` is unset.

use std::fmt::Display;
use std::io::Write;

use annotate_snippets::{Group, Level, Renderer};
use spinney::grammar::Diagnostic;

/// Wider than any excerpt, so that the renderer never clips one a second time.
const RENDERED_WIDTH: usize = 1000;

/// A rendered message.
pub(crate) struct Message(String);

impl Message {
    /// An error of one line.
    pub(crate) fn error(text: impl Display) -> Self {
        Self::render(&[Group::with_title(Level::ERROR.primary_title(printable(&text.to_string())))])
    }

    /// A warning of one line.
    pub(crate) fn warning(text: impl Display) -> Self {
        let title = Level::WARNING.primary_title(printable(&text.to_string()));
        Self::render(&[Group::with_title(title)])
    }

    pub(crate) fn render(groups: &[Group<'_>]) -> Self {
        // The renderer rules off the first of several groups. An empty one takes that line away.
        let groups = [&[Group::with_level(Level::NOTE)], groups].concat();
        let rendered = Renderer::styled().term_width(RENDERED_WIDTH).render(&groups);
        Self(rendered.split_once('\n').map_or("", |(_, rest)| rest).to_owned())
    }

    /// What the library has to say about a grammar.
    pub(crate) fn diagnostics(diagnostics: &[Diagnostic]) -> Self {
        let rendered: Vec<_> = diagnostics.iter().map(|each| format!("{each:#}")).collect();
        Self(rendered.iter().map(|each| each.trim_end()).collect::<Vec<_>>().join("\n\n"))
    }

    /// The same, and a last line of advice.
    pub(crate) fn with_help(self, text: &str) -> Self {
        let Self(help) = Self::render(&[Group::with_title(Level::HELP.secondary_title(text))]);
        Self(format!("{}\n{help}", self.0))
    }

    pub(crate) fn print(&self) {
        if !self.0.is_empty() {
            // There is nowhere left to report that standard error fails.
            let _ = writeln!(anstream::stderr().lock(), "{}", self.0);
        }
    }
}

/// Replaces the characters that a terminal would obey. Tabs and line feeds stay.
pub(crate) fn printable(text: &str) -> String {
    const CONTROL_PICTURES: u32 = 0x2400;
    let visible = |character: char| match character {
        '\t' | '\n' => Some(character),
        '\0'..='\x1f' => char::from_u32(CONTROL_PICTURES + u32::from(character)),
        _ => (!is_obeyed(character)).then_some(character),
    };
    text.chars().map(|each| visible(each).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// The same for the name of a file, which must stay on its line.
pub(crate) fn printable_name(name: &str) -> String {
    printable(name).replace('\t', "␉").replace('\n', "␊")
}

/// Whether it is a control character, or one that turns the direction of the text after it.
pub(crate) fn is_obeyed(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}
