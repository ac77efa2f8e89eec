//! The result of a parse as one line of JSON.
//!
//! Trees are written by hand from a walk, because a serializer would recurse as deep as they go.

use std::fmt;
use std::io::{self, Write};
use std::path::Path;

use serde::Serialize;
use serde_json::json;
use spinney::report::{TextFormat, Trace};
use spinney::{Edit, Fix, Forest, Method, Node, Tables, Visit};

use crate::explain::Rejection;

/// What each line begins with.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub(crate) path: &'a Path,
    pub(crate) trace: Option<&'a Trace>,
}

impl fmt::Display for Subject<'_> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, r#""input":{}"#, json!(self.path.to_string_lossy()))?;
        let Some(trace) = self.trace else { return Ok(()) };
        write!(out, r#","trace":{}"#, trace.display(TextFormat::Json).to_string().trim_end())
    }
}

/// What is said of an accepted input besides its tree.
pub(crate) struct Accepted<'a> {
    input: Subject<'a>,
    trees: String,
    ambiguities: Vec<AmbiguityFields<'a>>,
}

impl<'a> Accepted<'a> {
    pub(crate) fn new(tables: &'a Tables, input: Subject<'a>, forest: &Forest<'_>) -> Self {
        let ambiguities = forest.ambiguities().into_iter().map(|ambiguity| AmbiguityFields {
            symbol: tables.name(ambiguity.symbol),
            span: [ambiguity.span.start, ambiguity.span.end],
            rules: ambiguity.rules.iter().map(|&rule| tables.rule_text(rule).to_string()).collect(),
        });
        Self { input, trees: forest.count().to_string(), ambiguities: ambiguities.collect() }
    }

    pub(crate) fn write(&self, out: &mut impl Write, root: Node<'_>) -> io::Result<()> {
        let (input, trees) = (self.input, &self.trees);
        write!(out, r#"{{{input},"accepted":true,"trees":"{trees}","tree":"#)?;
        write_tree(out, root)?;
        write!(out, r#","errors":[],"ambiguities":"#)?;
        serde_json::to_writer(&mut *out, &self.ambiguities)?;
        writeln!(out, "}}")
    }
}

/// `root` is that of the recovered tree.
pub(crate) fn write_rejected(
    out: &mut impl Write,
    tables: &Tables,
    input: Subject<'_>,
    root: Option<Node<'_>>,
    rejections: &[Rejection<'_>],
) -> io::Result<()> {
    write!(out, r#"{{{input},"accepted":false,"trees":"0","tree":"#)?;
    match root {
        Some(root) => write_tree(out, root)?,
        None => write!(out, "null")?,
    }
    write!(out, r#","errors":"#)?;
    let errors: Vec<_> = rejections.iter().map(|each| ErrorFields::new(tables, each)).collect();
    serde_json::to_writer(&mut *out, &errors)?;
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
    method: Option<&'static str>,
    advice: Option<String>,
    edits: Vec<EditFields<'a>>,
}

#[derive(Serialize)]
struct EditFields<'a> {
    edit: &'static str,
    terminal: &'a str,
    span: [u32; 2],
}

impl<'a> ErrorFields<'a> {
    fn new(tables: &'a Tables, rejection: &'a Rejection<'_>) -> Self {
        let edits = rejection.fix.map_or(&[][..], Fix::edits);
        Self {
            offset: rejection.span.start,
            line: rejection.position.line,
            column: rejection.position.column,
            expected: &rejection.expected,
            found: rejection.found,
            message: &rejection.cause,
            method: rejection.fix.map(|fix| method_name(fix.method())),
            advice: rejection.fix.map(Fix::to_string),
            edits: edits.iter().filter_map(|&edit| EditFields::new(tables, edit)).collect(),
        }
    }
}

impl<'a> EditFields<'a> {
    fn new(tables: &'a Tables, edit: Edit) -> Option<Self> {
        let (edit, token) = match edit {
            Edit::Insert(token) => ("insert", token),
            Edit::Delete(token) => ("delete", token),
            _ => return None,
        };
        let span = [token.span.start, token.span.end];
        Some(Self { edit, terminal: tables.name(token.terminal), span })
    }
}

/// As `--recover` spells it. The command has no handler.
fn method_name(method: Method) -> &'static str {
    match method {
        Method::Repair => "repair",
        Method::ErrorToken => "error-token",
        _ => "panic",
    }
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
    if let Some(flaw) = node.flaw() {
        write!(out, r#","flaw":"{}""#, super::flaw_name(flaw))?;
    }
    out.write_all(br#","span":"#)?;
    let span = node.span();
    Ok(serde_json::to_writer(out, &[span.start, span.end])?)
}
