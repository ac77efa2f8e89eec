//! Puts the tokens that recovery has skipped into a tree, and marks those that it has made up.
//!
//! The parser cannot do so as it goes: under GLR a token's parent is not known until a reading is
//! chosen. A skipped token goes to the lowest node that reaches across it.

use alloc::vec::Vec;

use super::store::{Flaws, Label, Record, Store};
use crate::runtime::{Span, Token};

impl Flaws {
    pub(crate) fn is_empty(&self) -> bool {
        self.skipped.is_empty() && self.missing.is_empty()
    }

    pub(crate) fn woven_into(&self, records: &[Record]) -> Store {
        let mut woven = Vec::with_capacity(records.len() + self.skipped.len() + 1);
        let (mut skipped, mut missing) = (&self.skipped[..], &self.missing[..]);
        let mut skip_before = |woven: &mut Vec<Record>, offset: u32| {
            while let Some(token) = skipped.split_first().map(|(&token, _)| token)
                && token.span.start < offset
            {
                woven.push(Record::new(
                    Label::Skipped(token.terminal),
                    woven.len() as u32,
                    token.span,
                ));
                skipped = &skipped[1..];
            }
        };
        let mut moved = Vec::with_capacity(records.len());
        for (index, record) in records.iter().enumerate() {
            // Empty nodes come after the skipped tokens, since they stand at the next real one.
            if index == 0 || is_solid(&records[index - 1]) {
                let next = records[index..].iter().find(|next| is_solid(next));
                skip_before(&mut woven, next.map_or(0, |next| next.span.start));
            }
            moved.push(woven.len() as u32);
            let (mut label, mut first) = (record.label(), moved[record.first as usize]);
            match label {
                Label::Token(terminal)
                    if missing.first() == Some(&Token::new(terminal, record.span)) =>
                {
                    (label, missing) = (Label::Missing(terminal), &missing[1..]);
                }
                Label::Token(_) => {}
                _ if index + 1 == records.len() => {
                    skip_before(&mut woven, u32::MAX);
                    first = 0;
                }
                _ if !record.span.is_empty() => skip_before(&mut woven, record.span.end),
                _ => {}
            }
            woven.push(Record::new(label, first, record.span));
        }
        skip_before(&mut woven, u32::MAX);
        if let Some(start) = self.start.filter(|_| woven.last().is_some_and(|root| root.first > 0))
        {
            woven.push(Record::new(Label::Broken(start.into()), 0, Span::default()));
        }
        fit_spans(&mut woven);
        Store { records: woven, ..Store::default() }
    }
}

fn is_solid(record: &Record) -> bool {
    !record.span.is_empty() || matches!(record.label(), Label::Token(_))
}

/// Makes each span run from the first text at or after its node to the last at or before it.
fn fit_spans(records: &mut [Record]) {
    let has_text = |record: &Record| match record.label() {
        Label::Token(_) | Label::Skipped(_) => record.span.start <= record.span.end,
        _ => false,
    };
    let mut start = records.iter().map(|record| record.span.start).max().unwrap_or(0);
    start = start.max(records.iter().map(|record| record.span.end).max().unwrap_or(0));
    let mut starts = alloc::vec![0; records.len()];
    for (record, slot) in records.iter().zip(&mut starts).rev() {
        start = if has_text(record) { record.span.start } else { start };
        *slot = start;
    }
    let mut end = 0;
    for record in records {
        end = if has_text(record) { record.span.end } else { end };
        record.span = Span::new(starts[record.first as usize], end);
    }
}
