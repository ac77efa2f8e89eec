//! Ambiguous lexing: all ways to cut a text into tokens, as a graph that is explored on demand.
//!
//! From a place, skipped text is followed in one way only, by its longest match, and tokens may
//! begin at each stop on that way. Of the matches with one terminal and span only the first counts.
//! So a sequence of tokens lies on just one path, and no tree is found twice.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::effect::{Change, Effect};
use super::longest_match::Match;
use super::rivals::Rivals;
use super::table::{SKIP, ScannerTable};
use crate::runtime::arena::{Arena, Id};
use crate::runtime::error::Fault;
use crate::runtime::{Span, TerminalId, Token, marks};

pub(crate) struct Lattice<'a> {
    table: &'a ScannerTable,
    text: &'a [u8],
    ranked: &'a [TerminalId],
    rivals: Rivals<'a>,
    matches: Vec<Match>,
    frames: Arena<Frame>,
    /// A number for each stack of suspended modes, by its top and the number of the rest.
    shapes: BTreeMap<(u32, u32), u32>,
}

/// An offset with a stack of modes.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Place {
    pub(crate) key: Key,
    suspended: Option<Id<Frame>>,
}

/// The same tokens follow all places with one key.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Key {
    pub(crate) offset: u32,
    mode: u32,
    shape: u32,
}

impl Key {
    /// No key with this offset is less.
    pub(crate) fn first_at(offset: u32) -> Self {
        Self { offset, ..Self::default() }
    }
}

/// A token, and the place after it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Step {
    pub(crate) token: Token,
    pub(crate) to: Place,
}

/// What comes after all the text that can be skipped from a place.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Beyond {
    pub(crate) offset: u32,
    /// Whether the input may end there.
    pub(crate) is_end: bool,
    /// What to report if no parse gets further.
    pub(crate) fault: Fault,
}

struct Frame {
    /// Where a push was made, and the text that made it.
    from: Place,
    opener: Span,
}

impl<'a> Lattice<'a> {
    /// `None` unless the table is for ambiguous lexing.
    pub(crate) fn new(table: &'a ScannerTable, text: &'a [u8]) -> Option<Self> {
        let own = table.rivals.as_ref().filter(|own| own.is_ambiguous)?;
        let (rivals, ranked) = (Rivals::new(table, own, text), &own.ranked);
        let (matches, frames, shapes) = Default::default();
        Some(Self { table, text, ranked, rivals, matches, frames, shapes })
    }

    /// Whether precedence may forbid a reduction before `terminal`.
    pub(crate) fn is_ranked(&self, terminal: TerminalId) -> bool {
        self.ranked.binary_search(&terminal).is_ok()
    }

    /// Fills `steps` with the tokens that can come next, in the order of their starts.
    pub(crate) fn leave(
        &mut self,
        mut place: Place,
        steps: &mut Vec<Step>,
    ) -> Result<Beyond, Fault> {
        steps.clear();
        place.key.offset = place.key.offset.max(marks::start_of(self.text) as u32);
        while (place.key.offset as usize) < self.text.len() {
            self.find_matches(place)?;
            let first = steps.len();
            let mut skip = None;
            for index in 0..self.matches.len() {
                let found = self.matches[index];
                let (token, verdict) = self.table.meaning(found.matched);
                match self.follow(place, found) {
                    _ if matches!(verdict, Effect::REJECT | Effect::REFUSE) => {}
                    Ok(step) if token == SKIP => skip = skip.or(Some(step.to)),
                    Ok(step) if steps[first..].iter().all(|it| it.token != step.token) => {
                        steps.push(step)
                    }
                    _ => {}
                }
            }
            let Some(next) = skip else {
                return Ok(Beyond {
                    offset: place.key.offset,
                    is_end: false,
                    fault: self.blame(place),
                });
            };
            place = next;
        }
        Ok(self.end(place))
    }

    fn find_matches(&mut self, place: Place) -> Result<(), Fault> {
        let Self { table, text, .. } = *self;
        let start = place.key.offset as usize;
        let matches = self.rivals.at(place.key.mode, start).map(|it| it.cut(table, text, start));
        self.matches.clear();
        self.matches.extend(matches.filter(|found| found.end > start));
        if self.matches.is_empty() {
            self.matches.extend(super::page_break(text, start));
        }
        let refused =
            self.matches.first().filter(|it| table.meaning(it.matched).1 == Effect::REFUSE);
        if refused.is_some() { Err(self.blame(place)) } else { Ok(()) }
    }

    fn follow(&mut self, mut to: Place, found: Match) -> Result<Step, Fault> {
        let table = self.table;
        let (span, (token, verdict)) =
            (Span::new(to.key.offset, found.end as u32), table.meaning(found.matched));
        for change in
            table.effect_of(found.matched).map_or(&[][..], |it| &table.effects.changes[it])
        {
            match change.kind {
                Change::POP => to = self.frames[to.suspended.ok_or(Fault::NoModeLeft(span))?].from,
                Change::PUSH => to = self.push(to, change.mode, span),
                _ => to.key.mode = change.mode,
            }
        }
        to.key.offset = if verdict == Effect::STOP { self.text.len() as u32 } else { span.end };
        Ok(Step { token: Token::new(TerminalId(token.into()), span), to })
    }

    fn push(&mut self, from: Place, mode: u32, opener: Span) -> Place {
        let unused = self.shapes.len() as u32 + 1;
        let shape = *self.shapes.entry((from.key.mode, from.key.shape)).or_insert(unused);
        let suspended = Some(self.frames.add(Frame { from, opener }));
        Place { key: Key { mode, shape, ..from.key }, suspended }
    }

    /// The error of a parser that cannot take what plain scanning finds at `place`.
    fn blame(&mut self, place: Place) -> Fault {
        let unknown = super::unknown_character(self.text, place.key.offset as usize);
        let Some(&found) = self.matches.first() else { return unknown };
        let span = Span::new(place.key.offset, found.end as u32);
        let effect = self.table.effect_of(found.matched);
        let verdict = effect.and_then(|it| self.table.effects.fault(it, span, None, || unknown));
        verdict.unwrap_or_else(|| {
            self.follow(place, found).map_or_else(|it| it, |it| Fault::Syntax(it.token))
        })
    }

    fn end(&self, place: Place) -> Beyond {
        let (table, offset) = (self.table, place.key.offset);
        let span = Span::new(offset, offset);
        let early = Fault::Syntax(Token::new(TerminalId::END, span));
        let opener = place.suspended.map(|frame| self.frames[frame].opener);
        let effect = table.effect_of(table.endings[place.key.mode as usize]);
        let fault = effect
            .and_then(|it| table.effects.fault(it, span, opener, || Fault::UnknownCharacter(span)));
        Beyond { offset, is_end: fault.is_none(), fault: fault.unwrap_or(early) }
    }
}
