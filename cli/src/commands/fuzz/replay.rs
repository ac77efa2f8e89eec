//! The command that shows a finding again, for a POSIX shell.

use std::borrow::Cow;

use spinney::fuzz::{Finding, FindingKind};

use crate::load::GrammarFile;
use crate::message::printable;
use crate::source::is_standard_input;

/// The options of a run that `spinney parse` needs as well.
pub(super) struct Replay<'a> {
    pub(super) file: &'a GrammarFile,
    pub(super) start: Option<&'a str>,
    pub(super) no_precedence: bool,
}

impl Replay<'_> {
    pub(super) fn command(&self, finding: &Finding) -> String {
        let driver = if finding.kind == FindingKind::Ambiguous { "glr" } else { "lr" };
        let mut options = format!("--tokens --table {} --driver {driver}", finding.table);
        if finding.kind != FindingKind::Ambiguous {
            // A mended tree would hide that the sentence has none.
            options += " --recover none";
        }
        if self.no_precedence {
            options += " --no-precedence";
        }
        if let Some(start) = self.start {
            options += &format!(" --start {}", word(start));
        }
        if let Some(format) = self.file.from {
            options += &format!(" --from {format}");
        }
        let path = match self.file.path.to_string_lossy() {
            _ if is_standard_input(&self.file.path) => "GRAMMAR".into(),
            path if path.starts_with('-') => format!("./{path}").into(),
            path => path,
        };
        let tokens = finding.tokens.join(" ");
        // Shells differ in what `echo` makes of a backslash and of a leading dash.
        let is_plain = !tokens.contains('\\') && !tokens.starts_with('-');
        let print = if is_plain { "echo" } else { "printf %s" };
        format!("{print} {} | spinney parse {options} {} -", word(&tokens), word(&path))
    }
}

/// `text` as one word. What a terminal would obey is written in octal.
fn word(text: &str) -> Cow<'_, str> {
    match shlex::try_quote(text) {
        Ok(quoted) if printable(text) == text && !text.contains(['\t', '\n']) => quoted,
        _ => {
            let escape = |byte: u8| match byte {
                b' ' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => char::from(byte).to_string(),
                _ => format!("\\{byte:03o}"),
            };
            format!("\"$(printf '{}')\"", text.bytes().map(escape).collect::<String>()).into()
        }
    }
}
