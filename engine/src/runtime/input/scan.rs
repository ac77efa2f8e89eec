//! The tokens of an input, without a parse.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use super::{Input, Reader};
use crate::runtime::error::Fault;
use crate::runtime::token::{BATCH_SIZE, Batch, EMPTY_BATCH};
use crate::runtime::{ParseError, Span, Tables, TerminalId, Token};

impl Tables {
    /// The tokens of `text`, without parsing them, and so by plain lexing. The first error is the
    /// last item.
    pub fn scan<'a>(&'a self, text: &'a str) -> impl Iterator<Item = Result<Token, ParseError>> {
        let input = Input::from(text);
        let reader = Some(Reader::new(input, None, &self.0));
        let source = Box::new(Batches { tables: self, input, reader, batch: EMPTY_BATCH });
        Scan { source, unread: 0..0 }
    }

    /// The tokens of `input` by plain lexing, up to `$end`. Text that is none has the terminal `error`.
    pub(crate) fn tokens_with_junk(&self, input: Input<'_>) -> Vec<Token> {
        let (mut tokens, mut batch, mut end) = (Vec::new(), EMPTY_BATCH, 0);
        if let Ok(mut reader) = Reader::new(input, None, &self.0) {
            end = reader.length;
            loop {
                match reader.next_batch(&mut batch) {
                    Ok(read @ [_, ..]) => tokens.extend_from_slice(read),
                    Err(fault) if reader.pass(fault) => {
                        tokens.push(Token::new(TerminalId::ERROR, fault.span()));
                    }
                    _ => break,
                }
            }
        }
        tokens.push(Token::new(TerminalId::END, Span::new(end, end)));
        tokens
    }
}

/// All but the place in the batch is behind a box, so that a loop can keep that in registers.
struct Scan<'a> {
    source: Box<Batches<'a>>,
    unread: Range<usize>,
}

struct Batches<'a> {
    tables: &'a Tables,
    input: Input<'a>,
    /// `None` after an error.
    reader: Option<Result<Reader<'a>, Fault>>,
    batch: Batch,
}

impl Iterator for Scan<'_> {
    type Item = Result<Token, ParseError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        if self.unread.is_empty() {
            match self.source.refill() {
                Ok(count) => self.unread = 0..count,
                Err(error) => return Some(Err(error)),
            }
        }
        self.unread.next().map(|index| Ok(self.source.batch[index % BATCH_SIZE]))
    }
}

impl Batches<'_> {
    /// Counts the tokens that it has put in the batch.
    #[cold]
    fn refill(&mut self) -> Result<usize, ParseError> {
        let Some(reader) = &mut self.reader else { return Ok(0) };
        let reader = reader.as_mut().map_err(|fault| *fault);
        let count = reader.and_then(|it| it.next_batch(&mut self.batch)).map(<[Token]>::len);
        count.map_err(|fault| {
            self.reader = None;
            ParseError::new(fault, self.input, self.tables)
        })
    }
}
