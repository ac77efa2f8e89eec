//! A tree drawn for reading, a line for each branch.
//!
//! ```text
//! sum
//! ├─ sum › term › NUMBER "1"
//! ├─ "+"
//! └─ term › NUMBER "2"
//! ```
//!
//! An only child stands on its parent's line. Indentation starts afresh every [`LEVELS_DRAWN`]
//! levels, behind the number of levels left out, so the output is linear in the size of the tree.

use std::io::{self, Write};

use spinney::{Flaw, Node, Symbol};

use crate::message::printable_name;

const LEVELS_DRAWN: usize = 32;
/// Of a longer chain of only children, the line names the first nonterminal and the last.
const LONGEST_CHAIN: usize = 4;

pub(crate) fn write(out: &mut impl Write, root: Node<'_>) -> io::Result<()> {
    let mut pending = vec![Branch { node: root, depth: 0, is_last: true }];
    // For each branch from below the root down to this one, whether it is the last of its parent.
    let mut path = Vec::new();
    while let Some(Branch { node, depth, is_last }) = pending.pop() {
        if depth > 0 {
            path.truncate(depth - 1);
            path.push(is_last);
            write_guides(out, &path)?;
        }
        let children = write_chain(out, node)?.children().rev().enumerate();
        pending.extend(children.map(|(from_end, node)| Branch {
            node,
            depth: depth + 1,
            is_last: from_end == 0,
        }));
    }
    Ok(())
}

/// Says whose tree follows, and which one.
pub(crate) fn write_heading(
    out: &mut impl Write,
    input: &str,
    number: Option<u64>,
) -> io::Result<()> {
    match number {
        Some(number) => writeln!(out, "==> {}, tree {number} <==", printable_name(input)),
        None => writeln!(out, "==> {} <==", printable_name(input)),
    }
}

struct Branch<'t> {
    node: Node<'t>,
    depth: usize,
    is_last: bool,
}

fn write_guides(out: &mut impl Write, path: &[bool]) -> io::Result<()> {
    let Some((&is_last, above)) = path.split_last() else { return Ok(()) };
    let left_out = above.len() - above.len() % LEVELS_DRAWN;
    if left_out > 0 {
        write!(out, "[+{left_out}] ")?;
    }
    for &has_ended in &above[left_out..] {
        out.write_all(if has_ended { "   " } else { "│  " }.as_bytes())?;
    }
    out.write_all(if is_last { "└─ " } else { "├─ " }.as_bytes())
}

/// Writes a node and its only descendants as one line, and returns the lowest of them.
fn write_chain<'t>(out: &mut impl Write, top: Node<'t>) -> io::Result<Node<'t>> {
    let chain: Vec<_> = std::iter::successors(Some(top), |&node| only_child(node)).collect();
    let (&bottom, above) = chain.split_last().expect("a chain holds its top");
    let last_nonterminal = above.len().saturating_sub(usize::from(is_token(bottom)));
    let mut shown = above;
    if last_nonterminal >= LONGEST_CHAIN {
        write!(out, "{} › … › ", top.name())?;
        shown = &above[last_nonterminal..];
    }
    for node in shown {
        write!(out, "{} › ", node.name())?;
    }
    write_label(out, bottom)?;
    Ok(bottom)
}

fn write_label(out: &mut impl Write, node: Node<'_>) -> io::Result<()> {
    let (name, flaw) = (node.name(), node.flaw());
    match node.text() {
        _ if !is_token(node) => write!(out, "{name}"),
        "" if flaw == Some(Flaw::Missing) => write!(out, "{name}"),
        text if name.starts_with(['\'', '"']) || name == text => write!(out, "{text:?}"),
        text => write!(out, "{name} {text:?}"),
    }?;
    match flaw {
        Some(flaw) => writeln!(out, " ({})", super::flaw_name(flaw)),
        None if !is_token(node) && node.children().len() == 0 => writeln!(out, " (empty)"),
        None => writeln!(out),
    }
}

/// A broken node ends its line, where its mark stands.
fn only_child(node: Node<'_>) -> Option<Node<'_>> {
    let mut children = node.children();
    if children.len() == 1 && node.flaw().is_none() { children.next() } else { None }
}

fn is_token(node: Node<'_>) -> bool {
    matches!(node.symbol(), Symbol::Terminal(_)) && node.flaw() != Some(Flaw::Broken)
}
