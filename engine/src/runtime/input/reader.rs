//! Reads each form of input as batches of tokens.

use super::{Form, Input, QUOTES, Stream};
use crate::runtime::error::Fault;
use crate::runtime::marks;
use crate::runtime::scanner::lattice::Lattice;
use crate::runtime::scanner::{Bookmark, Room, Scanner};
use crate::runtime::tables::{TableData, Vocabulary};
use crate::runtime::token::{BATCH_SIZE, Batch};
use crate::runtime::{Span, TerminalId, Token};

/// A place in an input.
pub(crate) struct Reader<'a> {
    vocabulary: &'a Vocabulary,
    source: Source<'a>,
    /// The offset of the input's end.
    pub(crate) length: u32,
}

/// A [`Form`], and how far it has been read.
#[expect(clippy::large_enum_variant, reason = "a parse has one, and a box would allocate")]
enum Source<'a> {
    Text(Scanner<'a>),
    Names(&'a str, usize),
    Tokens(&'a [Token]),
    Terminals(&'a [TerminalId], usize),
    /// With the fault that ended its last batch.
    Stream(&'a mut dyn Stream, Option<Fault>),
}

impl<'a> Reader<'a> {
    pub(crate) fn new(
        input: Input<'a>,
        stream: Option<&'a mut dyn Stream>,
        data: &'a TableData,
    ) -> Result<Self, Fault> {
        let mut length = u32::try_from(input.len()).map_err(|_| Fault::InputTooLarge(u32::MAX))?;
        let source = match input.0 {
            Form::Text(text) => {
                let table = data.scanner.as_ref().ok_or(Fault::NoPatterns)?;
                let text = table.without_end_mark(text.as_bytes());
                length = text.len() as u32;
                Source::Text(Scanner::new(table, text))
            }
            Form::NotUtf8(_, count) => {
                return Err(Fault::NotUtf8(Span::new(length, length.saturating_add(count.into()))));
            }
            Form::Names(text) => {
                let text = text.strip_suffix(char::from(marks::END_OF_FILE)).unwrap_or(text);
                length = text.len() as u32;
                Source::Names(text, marks::start_of(text.as_bytes()))
            }
            Form::Tokens(_, tokens) => {
                stream.map_or(Source::Tokens(tokens), |it| Source::Stream(it, None))
            }
            Form::Terminals(terminals) => Source::Terminals(terminals, 0),
        };
        Ok(Self { vocabulary: &data.vocabulary, source, length })
    }

    /// All ways to cut it into tokens, if it is a text and the lexing is ambiguous.
    pub(crate) fn lattice(&self) -> Option<Lattice<'a>> {
        let Source::Text(scanner) = &self.source else { return None };
        scanner.lattice()
    }

    /// As [`Self::next_batch`]. Contextual lexing asks `takes`, which must know all earlier tokens.
    pub(crate) fn next_batch_in_context<'b>(
        &mut self,
        batch: &'b mut Batch,
        takes: &mut dyn FnMut(TerminalId) -> bool,
    ) -> Result<&'b [Token], Fault>
    where
        'a: 'b,
    {
        match &mut self.source {
            Source::Text(scanner) => {
                scanner.fill_in_context(batch, takes).map(|count| &batch[..count])
            }
            _ => self.next_batch(batch),
        }
    }

    /// As [`Scanner::swap_room`], if it is a text.
    pub(crate) fn swap_room(&mut self, room: &mut Room) {
        if let Source::Text(scanner) = &mut self.source {
            scanner.swap_room(room);
        }
    }

    /// Only contextual lexing has any.
    pub(crate) fn bookmark(&self) -> Option<Bookmark> {
        let Source::Text(scanner) = &self.source else { return None };
        scanner.bookmark()
    }

    pub(crate) fn go_back(&mut self, bookmark: Bookmark) {
        if let Source::Text(scanner) = &mut self.source {
            scanner.go_back(bookmark);
        }
    }

    /// Goes past the text of the fault that it has just given, if that is only text that is no token.
    pub(crate) fn pass(&mut self, fault: Fault) -> bool {
        match (&mut self.source, fault) {
            (
                Source::Text(scanner),
                Fault::UnknownCharacter(span) | Fault::Rejected(_, span) | Fault::NoModeLeft(span),
            ) => scanner.pass(span),
            (Source::Names(_, offset), Fault::UnknownName(span)) => *offset = span.end as usize,
            (Source::Stream(_, last), Fault::UnknownCharacter(_)) => *last = None,
            _ => return false,
        }
        true
    }

    /// The next tokens, or none at the end. A fault comes only after all tokens before it.
    pub(crate) fn next_batch<'b>(&mut self, batch: &'b mut Batch) -> Result<&'b [Token], Fault>
    where
        'a: 'b,
    {
        let vocabulary = self.vocabulary;
        match &mut self.source {
            Source::Text(scanner) => scanner.fill(batch).map(|count| &batch[..count]),
            Source::Names(text, offset) => read_names(text, offset, vocabulary, batch),
            Source::Tokens(rest) => {
                let tokens = known_prefix(&rest[..rest.len().min(BATCH_SIZE)], vocabulary)?;
                *rest = &rest[tokens.len()..];
                Ok(tokens)
            }
            Source::Stream(_, Some(fault)) => Err(*fault),
            Source::Stream(stream, fault) => {
                let (count, unknown) = stream.fill(batch);
                let tokens = known_prefix(&batch[..count], vocabulary)?;
                let stranger = batch[..count].get(tokens.len()).copied();
                *fault =
                    stranger.map(Fault::UnknownTerminal).or(unknown.map(Fault::UnknownCharacter));
                fault.filter(|_| tokens.is_empty()).map_or(Ok(tokens), Err)
            }
            Source::Terminals(terminals, offset) => {
                let rest = &terminals[*offset..];
                for ((token, &terminal), start) in batch.iter_mut().zip(rest).zip(*offset..) {
                    *token = Token::new(terminal, Span::new(start as u32, start as u32 + 1));
                }
                let tokens = known_prefix(&batch[..rest.len().min(BATCH_SIZE)], vocabulary)?;
                *offset += tokens.len();
                Ok(tokens)
            }
        }
    }
}

/// The tokens before the first that no input may hold.
fn known_prefix<'t>(tokens: &'t [Token], vocabulary: &Vocabulary) -> Result<&'t [Token], Fault> {
    let known = vocabulary.input_terminals();
    // Without an early exit, the usual case takes no branch for each token.
    let (first, last) = (known.start, known.end.wrapping_sub(1));
    let signs = |Token { terminal, .. }: &Token| {
        terminal.0.wrapping_sub(first) | last.wrapping_sub(terminal.0)
    };
    if tokens.iter().map(signs).fold(0, |all, signs| all | signs).cast_signed() >= 0 {
        return Ok(tokens);
    }
    match tokens.iter().position(|token| !known.contains(&token.terminal.0)) {
        Some(0) => Err(Fault::UnknownTerminal(tokens[0])),
        Some(count) => Ok(&tokens[..count]),
        None => Ok(tokens),
    }
}

fn read_names<'b>(
    text: &str,
    offset: &mut usize,
    vocabulary: &Vocabulary,
    batch: &'b mut Batch,
) -> Result<&'b [Token], Fault> {
    let mut count = 0;
    while count < BATCH_SIZE {
        let rest = text[*offset..].trim_start();
        let Some(word) = rest.split_whitespace().next() else { break };
        let start = text.len() - rest.len();
        let span = |name: &str| Span::new(start as u32, (start + name.len()) as u32);
        let token = |name| {
            let terminal = vocabulary.terminal(name).filter(|&found| found > TerminalId::ERROR)?;
            Some(Token::new(terminal, span(name)))
        };
        match token(word).or_else(|| token(quoted_prefix(rest)?)) {
            Some(token) => (batch[count], *offset) = (token, token.span.end as usize),
            None if count == 0 => return Err(Fault::UnknownName(span(word))),
            None => break,
        }
        count += 1;
    }
    Ok(&batch[..count])
}

/// A quoted name with blanks in it, such as `"end of line"`.
fn quoted_prefix(text: &str) -> Option<&str> {
    let quote = text.chars().next().filter(|first| QUOTES.contains(first))?;
    let mut ends = text.match_indices(quote).skip(1).map(|(index, _)| index + 1);
    let end = ends.find(|&end| text[end..].chars().next().is_none_or(char::is_whitespace))?;
    Some(&text[..end])
}
