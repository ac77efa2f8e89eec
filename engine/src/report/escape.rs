//! Keeps text from a grammar or an input from meaning anything in the format around it.
//!
//! All but [`json`] show a control character as [`terminal`] does, so each result is one line.

use std::borrow::Cow;
use std::fmt::Write;

/// For a terminal: what would move the cursor or reorder the line is spelled `\n` or `\u{1b}`.
pub(crate) fn terminal(text: &str) -> Cow<'_, str> {
    replace(text.into(), is_control, |character, out| out.extend(character.escape_default()))
}

/// For the text of an HTML or SVG element, or the value of an attribute in either kind of quotes.
pub(crate) fn html(text: &str) -> Cow<'_, str> {
    let is_special = |character| matches!(character, '&' | '<' | '>' | '"' | '\'');
    replace(terminal(text), is_special, |character, out| {
        out.push_str(match character {
            '&' => "&amp;",
            '<' => "&lt;",
            '>' => "&gt;",
            '"' => "&quot;",
            _ => "&#39;",
        });
    })
}

/// For the inside of a quoted DOT label, in which Graphviz also reads entities. Not for records.
pub(crate) fn dot(text: &str) -> Cow<'_, str> {
    let is_special = |character| matches!(character, '"' | '\\' | '&');
    replace(terminal(text), is_special, |character, out| match character {
        '&' => out.push_str("&amp;"),
        _ => out.extend(['\\', character]),
    })
}

/// A JSON string with its quotes. It has no `<`, so it can stand in a `<script>` element.
pub(crate) fn json(text: &str) -> String {
    let is_special = |character| matches!(character, '"' | '\\' | '<') || is_control(character);
    let inside = replace(text.into(), is_special, |character, out| match character {
        '"' | '\\' => out.extend(['\\', character]),
        '\n' => out.push_str("\\n"),
        '\t' => out.push_str("\\t"),
        _ => _ = write!(out, "\\u{:04x}", u32::from(character)),
    });
    ["\"", &inside, "\""].concat()
}

/// For a Markdown cell, or the middle of a line. GitHub reads `$` as the start of a formula.
pub(crate) fn markdown(text: &str) -> Cow<'_, str> {
    let is_special = |character| {
        matches!(character, '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '|' | '&' | '~' | '$')
    };
    replace(terminal(text), is_special, |character, out| out.extend(['\\', character]))
}

/// A whole CSV field, in quotes if need be. What a spreadsheet would run gets a `'` in front.
pub(crate) fn csv(text: &str) -> Cow<'_, str> {
    let mut text = terminal(text);
    if is_formula(&text) {
        text.to_mut().insert(0, '\'');
    }
    // In some countries a spreadsheet splits fields at semicolons.
    if text.contains([',', ';', '"']) {
        return format!("\"{}\"", text.replace('"', "\"\"")).into();
    }
    text
}

fn is_formula(text: &str) -> bool {
    let is_number = |digits: &str| digits.parse::<f64>().is_ok_and(f64::is_finite);
    text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
        && !text.strip_prefix('-').is_some_and(is_number)
}

/// With the separators of lines, the marks of direction, and the two characters that XML forbids.
fn is_control(character: char) -> bool {
    character.is_control()
        || matches!(character, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}')
        || matches!(character, '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

fn replace(
    text: Cow<'_, str>,
    is_special: impl Fn(char) -> bool,
    spell: impl Fn(char, &mut String),
) -> Cow<'_, str> {
    if !text.contains(&is_special) {
        return text;
    }
    let mut out = String::with_capacity(text.len() + 8);
    for character in text.chars() {
        if is_special(character) { spell(character, &mut out) } else { out.push(character) }
    }
    out.into()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_stays_text() {
        assert_eq!(terminal("a\n\u{1b}[0m\u{202e}é"), r"a\n\u{1b}[0m\u{202e}é");
        assert_eq!(
            html("\"</script>\" & '\0'"),
            r"&quot;&lt;/script&gt;&quot; &amp; &#39;\u{0}&#39;"
        );
        assert_eq!(dot("'\"' \\N &lt;\n"), r#"'\"' \\N &amp;lt;\\n"#);
        assert_eq!(markdown("'|' <b> *a* $end"), r"'\|' \<b> \*a\* \$end");
    }

    #[test]
    fn json_reads_back_and_cannot_end_a_script() {
        let text: String = ('\0'..'\u{2100}').chain("</script>😀\u{ffff}".chars()).collect();
        let quoted = json(&text);
        assert_eq!(serde_json::from_str::<String>(&quoted).unwrap(), text);
        assert!(!quoted.contains('<') && !quoted.contains(char::is_control));
    }

    #[test]
    fn no_field_is_a_formula() {
        let fields = ["=1+1", " @a", "-1+1", "-1.5", "\t=1", "a;=1", "=\"a\",", "'+'"].map(csv);
        let expected =
            ["'=1+1", "' @a", "'-1+1", "-1.5", r"\t=1", "\"a;=1\"", r#""'=""a"",""#, "'+'"];
        assert_eq!(fields, expected);
    }
}
