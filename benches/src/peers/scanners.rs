//! The limit for text: scanners alone. Each adds up its tokens' offsets, so that none can skip them.

use std::rc::Rc;
use std::time::Duration;

use anyhow::Result;
use spinney::Span;

use super::bison::{Bison, Variant};
use super::spinney::Sentence;
use crate::languages::Source;
use crate::race::{Contestant, Fact};
use crate::timing::time;

pub fn spinney(sentence: &Rc<Sentence>) -> impl Contestant + use<> {
    let sentence = sentence.clone();
    Scanner(move || {
        sentence.tables.scan(&sentence.text).try_fold(0, |sum, token| Ok(add(sum, token?.span)))
    })
}

pub fn of_source(source: impl Source) -> impl Contestant {
    Scanner(move || Ok(source.tokens().map(|token| token.span).fold(0, add)))
}

/// For a variant whose shape is `SCAN`.
pub fn in_c(variant: &'static Variant, sentence: &Sentence) -> Result<impl Contestant + use<>> {
    let mut scanner = Bison::new(variant, sentence)?;
    Ok(Scanner(move || scanner.call()))
}

struct Scanner<F>(F);

impl<F: FnMut() -> Result<u32>> Contestant for Scanner<F> {
    fn run(&mut self) -> Result<Duration> {
        time(&mut self.0)
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        Ok(vec![Fact::new("sum of offsets", (self.0)()?)])
    }
}

#[inline(always)]
fn add(sum: u32, span: Span) -> u32 {
    sum.wrapping_add(span.start).wrapping_add(span.end)
}
