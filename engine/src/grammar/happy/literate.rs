//! Literate files, in which only the lines that begin with `>` count.

use std::borrow::Cow;

/// The text with its prose and its `>` marks blanked, so that every offset stays the same. A text
/// is literate if the line with its `%%` is marked.
pub(in crate::grammar) fn program(text: &str) -> Cow<'_, str> {
    // Every grammar is asked, and a search for one character is the faster by far.
    let lines = text.split('\n').filter(|line| line.contains('>')).flat_map(|it| it.split('\r'));
    if !lines.filter_map(marked).any(|code| code.split_whitespace().any(|word| word == "%%")) {
        return Cow::Borrowed(text);
    }
    let mut program = String::with_capacity(text.len());
    for line in text.split_inclusive(['\n', '\r']) {
        let code = marked(line).unwrap_or_default();
        program.extend(std::iter::repeat_n(' ', line.len() - code.len()));
        program.push_str(code);
    }
    Cow::Owned(program)
}

fn marked(line: &str) -> Option<&str> {
    line.trim_start_matches(['\u{feff}', '\x0c']).strip_prefix('>')
}
