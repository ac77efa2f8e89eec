//! A marked piece of a text, of bounded size however long the lines and the span are.
//!
//! Only the span and the characters shown are read, so many errors in one line cost no more than
//! as many in lines of their own.

use std::ops::Range;

use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Message, Origin, Snippet};
use spinney::Position;

use crate::message::{printable, printable_name};
use crate::source::Source;

// Widths are in characters.
const WIDTH_BEFORE: usize = 60;
const WIDTH_MARKED: usize = 100;
const WIDTH_AFTER: usize = 70;
/// Of a span over more lines, only the first is shown.
const LINES_MARKED: usize = 6;

const LINE_ENDS: [char; 2] = ['\n', '\r'];

/// What follows a title: the place of `span`, the text around it with `label` at the mark, and notes.
///
/// The place is a group of its own, because a snippet would count the column in the clipped line.
pub(super) fn excerpt(
    level: Level<'static>,
    source: &Source,
    span: Range<usize>,
    start: Position,
    label: Option<String>,
    notes: impl IntoIterator<Item = Message<'static>>,
) -> [Group<'static>; 2] {
    let origin = Origin::path(printable_name(&source.name));
    let origin = origin.line(start.line).char_column(start.column);
    let snippet = snippet(&source.text, span, start, label);
    [
        Group::with_level(level.clone()).element(origin),
        Group::with_level(level).element(snippet).elements(notes),
    ]
}

fn snippet(
    text: &str,
    span: Range<usize>,
    start: Position,
    label: Option<String>,
) -> Snippet<'static, Annotation<'static>> {
    let mut shown = before(text, span.start);
    let first_line = start.line - shown.matches('\n').count();
    let mark_start = shown.len();
    let marked = &text[span.clone()];
    let (label, after) = if fits(marked) {
        shown += &displayed(marked);
        (label, line_start(&text[span.end..], WIDTH_AFTER))
    } else {
        shown += &line_start(marked, WIDTH_MARKED);
        let end = start.moved(text, span.start, span.end);
        let extent = format!("up to {}:{}", end.line, end.column);
        (Some(label.map_or(extent.clone(), |label| format!("{label} ({extent})"))), String::new())
    };
    let mark = AnnotationKind::Primary.span(mark_start..shown.len()).label(label);
    shown += &after;
    // The renderer drops a last line that is empty and unended, and the mark with it.
    shown.push('\n');
    Snippet::source(shown).line_start(first_line).fold(false).annotation(mark)
}

/// The line up to `offset`. The empty line at a text's end says nothing, so it gets the one above.
fn before(text: &str, offset: usize) -> String {
    let head = &text[..offset];
    let above = head.strip_suffix("\r\n").or_else(|| head.strip_suffix(LINE_ENDS));
    match above {
        Some(above) if offset == text.len() => line_end(above, WIDTH_MARKED) + "\n",
        _ => line_end(head, WIDTH_BEFORE),
    }
}

fn fits(marked: &str) -> bool {
    let lone_returns = marked.matches('\r').count() - marked.matches("\r\n").count();
    marked.matches('\n').count() + lone_returns < LINES_MARKED
        && marked.split(LINE_ENDS).all(|line| line.chars().nth(WIDTH_MARKED).is_none())
}

/// At most `width` characters from the start of the first line.
fn line_start(text: &str, width: usize) -> String {
    let mut stops = text.char_indices().enumerate();
    match stops.find(|(count, (_, each))| *count == width || LINE_ENDS.contains(each)) {
        Some((_, (end, each))) if LINE_ENDS.contains(&each) => displayed(&text[..end]),
        Some((_, (cut, _))) => displayed(&text[..cut]) + "…",
        None => displayed(text),
    }
}

/// At most `width` characters from the end of the last line.
fn line_end(text: &str, width: usize) -> String {
    let mut stops = text.char_indices().rev().enumerate();
    match stops.find(|(count, (_, each))| *count == width || LINE_ENDS.contains(each)) {
        Some((_, (end, each))) if LINE_ENDS.contains(&each) => displayed(&text[end + 1..]),
        Some((_, (cut, each))) => format!("…{}", displayed(&text[cut + each.len_utf8()..])),
        None => displayed(text),
    }
}

fn displayed(text: &str) -> String {
    printable(&text.replace("\r\n", "\n").replace('\r', "\n"))
}
