//! The result of a parse as one line of JSON.
//!
//! Trees are written by hand from a walk, because a serializer would recurse as deep as they go.

use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;
use serde_json::json;
use spinney::{Forest, Node, Tables, Visit};

use crate::explain::Rejection;

/// What is said of an accepted input besides its tree.
pub(crate) struct Accepted<'a> {
    input: &'a Path,
    trees: String,
    ambiguities: Vec<AmbiguityFields<'a>>,
}

impl<'a> Accepted<'a> {
    pub(crate) fn new(tables: &'a Tables, input: &'a Path, forest: &Forest<'_>) -> Self {
        let ambiguities = forest.ambiguities().into_iter().map(|ambiguity| AmbiguityFields {
            symbol: tables.name(ambiguity.symbol),
            span: [ambiguity.span.start, ambiguity.span.end],
            rules: ambiguity.rules.iter().map(|&rule| tables.rule_text(rule).to_string()).collect(),
        });
        Self { input, trees: forest.count().to_string(), ambiguities: ambiguities.collect() }
    }

    pub(crate) fn write(&self, out: &mut impl Write, root: Node<'_>) -> io::Result<()> {
        let (input, trees) = (json!(self.input.to_string_lossy()), &self.trees);
        write!(out, r#"{{"input":{input},"accepted":true,"trees":"{trees}","tree":"#)?;
        write_tree(out, root)?;
        write!(out, r#","errors":[],"ambiguities":"#)?;
        serde_json::to_writer(&mut *out, &self.ambiguities)?;
        writeln!(out, "}}")
    }
}

pub(crate) fn write_rejected(
    out: &mut impl Write,
    input: &Path,
    rejection: &Rejection<'_>,
) -> io::Result<()> {
    let input = json!(input.to_string_lossy());
    write!(out, r#"{{"input":{input},"accepted":false,"trees":"0","tree":null,"errors":"#)?;
    let error = ErrorFields {
        offset: rejection.span.start,
        line: rejection.position.line,
        column: rejection.position.column,
        expected: &rejection.expected,
        found: rejection.found,
        message: &rejection.cause,
    };
    serde_json::to_writer(&mut *out, &[error])?;
    writeln!(out, r#","ambiguities":[]}}"#)
}

#[derive(Serialize)]
struct AmbiguityFields<'a> {
    symbol: &'a str,
    span: [u32; 2],
    rules: Vec<String>,
}

#[derive(Serialize)]
struct ErrorFields<'a> {
    offset: usize,
    line: usize,
    column: usize,
    expected: &'a [&'a str],
    found: Option<&'a str>,
    message: &'a str,
}

fn write_tree(out: &mut impl Write, root: Node<'_>) -> io::Result<()> {
    let mut follows_sibling = false;
    for visit in root.walk() {
        if follows_sibling && !matches!(visit, Visit::Leave(_)) {
            out.write_all(b",")?;
        }
        follows_sibling = !matches!(visit, Visit::Enter(_));
        match visit {
            Visit::Enter(node) => {
                open_node(out, node)?;
                out.write_all(br#","children":["#)?;
            }
            Visit::Token(node) => {
                open_node(out, node)?;
                out.write_all(br#","text":"#)?;
                serde_json::to_writer(&mut *out, node.text())?;
                out.write_all(b"}")?;
            }
            Visit::Leave(_) => out.write_all(b"]}")?,
        }
    }
    Ok(())
}

fn open_node(out: &mut impl Write, node: Node<'_>) -> io::Result<()> {
    out.write_all(br#"{"symbol":"#)?;
    serde_json::to_writer(&mut *out, node.name())?;
    out.write_all(br#","span":"#)?;
    let span = node.span();
    Ok(serde_json::to_writer(out, &[span.start, span.end])?)
}
