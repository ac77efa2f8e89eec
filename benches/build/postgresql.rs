//! PostgreSQL's grammar without its C: `postgresql.rules` for Spinney, and the same rules within
//! `bison/postgresql.y` for Bison.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result};

use crate::run;

const KEPT_DIRECTIVES: [&str; 4] = ["token", "left", "right", "nonassoc"];

pub fn write_grammars(out: &Path) -> Result<()> {
    let folder = run(Command::new("../corpus/tools/fetch-grammars").arg("postgresql"))?;
    let original = fs::read_to_string(Path::new(folder.trim_end()).join("postgresql.y"))?;
    let (_, rest) = original.split_once("\n%}").context("the grammar has no prologue")?;
    let (declarations, rest) = rest.split_once("\n%%").context("the grammar has no rules")?;
    let rules = without_code(rest.split("\n%%").next().unwrap_or(rest));

    let declarations = without_code(declarations);
    let directives: Vec<_> = declarations.split("\n%").filter_map(untyped).collect();
    let last_tokens = directives.iter().rfind(|directive| directive.starts_with("%token"));
    let last_word = last_tokens.and_then(|tokens| tokens.split(' ').next_back());
    let grammar = format!("{}\n%%\n{rules}", directives.join("\n"));

    let frame = fs::read_to_string("bison/postgresql.y")?;
    let frame = frame.replace("@LAST_WORD@", last_word.context("the grammar has no tokens")?);
    fs::write(out.join("postgresql.y"), frame.replace("@GRAMMAR@", &grammar))?;
    Ok(fs::write(out.join("postgresql.rules"), grammar)?)
}

/// A directive about tokens, without its `<type>`.
fn untyped(directive: &str) -> Option<String> {
    let words: Vec<_> = directive.split_whitespace().filter(|it| !it.starts_with('<')).collect();
    KEPT_DIRECTIVES.contains(words.first()?).then(|| format!("%{}", words.join(" ")))
}

/// Drops comments and what is in braces. Characters become strings, as `api.token.raw` demands.
fn without_code(mut text: &str) -> String {
    let (mut kept, mut depth) = (String::new(), 0);
    while !text.is_empty() {
        let piece;
        (piece, text) = text.split_at(piece_length(text));
        match piece {
            "{" => depth += 1,
            "}" => depth -= 1,
            _ if depth > 0 || piece.starts_with("/*") => {}
            _ => kept += &piece.replace('\'', "\""),
        }
    }
    kept
}

/// The length of the comment, quotation or character with which `text` starts.
fn piece_length(text: &str) -> usize {
    match text.as_bytes() {
        [b'/', b'*', ..] => text.find("*/").map_or(text.len(), |end| end + 2),
        [quote @ (b'"' | b'\''), rest @ ..] => {
            let mut length = 0;
            while rest[length] != *quote {
                length += if rest[length] == b'\\' { 2 } else { 1 };
            }
            length + 2
        }
        _ => text.chars().next().map_or(0, char::len_utf8),
    }
}
