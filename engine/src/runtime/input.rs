//! The forms of input, each read as batches of tokens.

use alloc::string::String;
use alloc::vec::Vec;

use super::error::Fault;
use super::marks;
use super::scanner::lattice::Lattice;
use super::scanner::{Bookmark, Scanner};
use super::tables::{TableData, Vocabulary};
use super::token::{BATCH_SIZE, Batch, EMPTY_BATCH};
use super::{ParseError, Position, Span, Tables, TerminalId, Token};

/// What a [`Parser`](crate::Parser) reads. A `&str`, or bytes of UTF-8, convert into text to be
/// scanned. A byte order mark is passed over, and spans count it.
#[derive(Clone, Copy, Debug)]
pub struct Input<'i>(Form<'i>);

#[derive(Clone, Copy, Debug)]
enum Form<'i> {
    Text(&'i str),
    Names(&'i str),
    Tokens(&'i str, &'i [Token]),
    Terminals(&'i [TerminalId]),
    /// The text before the first bad bytes, and how many those are.
    NotUtf8(&'i str, u8),
}

impl<'i> Input<'i> {
    /// The names of terminals, apart by white space. A literal may go without its quotes.
    pub fn names(text: &'i str) -> Self {
        Self(Form::Names(text))
    }

    /// Tokens from a scanner of your own, in order, with spans in `text`.
    pub fn tokens(text: &'i str, tokens: &'i [Token]) -> Self {
        Self(Form::Tokens(text, tokens))
    }

    /// Bare terminals. Spans count tokens, and a token's text is its literal or else its name.
    pub fn terminals(terminals: &'i [TerminalId]) -> Self {
        Self(Form::Terminals(terminals))
    }

    /// Whether it is to be scanned.
    pub(crate) fn is_text(self) -> bool {
        matches!(self.0, Form::Text(_))
    }

    /// Its text, if that of each token stands in it as it is.
    pub(crate) fn source(self) -> Option<&'i str> {
        match self.0 {
            Form::Text(text) | Form::Tokens(text, _) => Some(text),
            _ => None,
        }
    }

    /// The offset of its end.
    pub(crate) fn len(self) -> usize {
        match self.0 {
            Form::Text(text)
            | Form::Names(text)
            | Form::Tokens(text, _)
            | Form::NotUtf8(text, _) => text.len(),
            Form::Terminals(terminals) => terminals.len(),
        }
    }

    /// The text at `span`. Empty if there is none.
    #[inline(always)]
    pub(crate) fn slice(self, span: Span) -> &'i str {
        match self.0 {
            Form::Text(text)
            | Form::Names(text)
            | Form::Tokens(text, _)
            | Form::NotUtf8(text, _) => text.get(span.range()).unwrap_or_default(),
            Form::Terminals(_) => "",
        }
    }

    #[inline(always)]
    pub(crate) fn token_text(self, token: Token, vocabulary: &'i Vocabulary) -> &'i str {
        let (text, literal) = (self.slice(token.span), || vocabulary.literal(token.terminal));
        match self.0 {
            Form::Names(_) if text.starts_with(QUOTES) => literal().unwrap_or(text),
            Form::Terminals(_) => literal().unwrap_or(vocabulary.name(token.terminal.into())),
            _ => text,
        }
    }

    /// The position of `offset`, from that of an earlier one.
    pub(crate) fn position_after(self, earlier: (usize, Position), offset: usize) -> Position {
        match self.0 {
            Form::Text(text)
            | Form::Names(text)
            | Form::Tokens(text, _)
            | Form::NotUtf8(text, _) => earlier.1.moved(text, earlier.0, offset),
            Form::Terminals(_) => Position::at(1, offset + 1),
        }
    }
}

impl<'i> From<&'i str> for Input<'i> {
    fn from(text: &'i str) -> Self {
        Self(Form::Text(text))
    }
}

impl<'i> From<&'i String> for Input<'i> {
    fn from(text: &'i String) -> Self {
        Self(Form::Text(text))
    }
}

/// Bytes that are not UTF-8 make a parse fail, at the first of them.
impl<'i> From<&'i [u8]> for Input<'i> {
    fn from(bytes: &'i [u8]) -> Self {
        Self(str::from_utf8(bytes).map(Form::Text).unwrap_or_else(|error| {
            let (valid, rest) = bytes.split_at(error.valid_up_to());
            let length = error.error_len().unwrap_or(rest.len());
            Form::NotUtf8(str::from_utf8(valid).unwrap_or_default(), length as u8)
        }))
    }
}

impl<'i, const N: usize> From<&'i [u8; N]> for Input<'i> {
    fn from(bytes: &'i [u8; N]) -> Self {
        bytes.as_slice().into()
    }
}

impl<'i> From<&'i Vec<u8>> for Input<'i> {
    fn from(bytes: &'i Vec<u8>) -> Self {
        bytes.as_slice().into()
    }
}

/// Tokens from a lexer of your own, which are taken from it as the parse goes on.
#[derive(Clone, Debug)]
pub struct Lexed<'i, I> {
    text: &'i str,
    tokens: I,
}

impl<'i, I: Iterator<Item = Result<Token, Span>>> Lexed<'i, I> {
    /// `tokens` gives those of `text` in order, and the span of any text that is no token.
    pub fn new(text: &'i str, tokens: impl IntoIterator<IntoIter = I>) -> Self {
        Self { text, tokens: tokens.into_iter() }
    }
}

/// What a parser can read: a `&str`, a `&String`, bytes of UTF-8, an [`Input`] or a [`Lexed`].
pub trait IntoInput<'i>: sealed::Open<'i> {}

impl<'i, T: sealed::Open<'i>> IntoInput<'i> for T {}

pub(crate) use sealed::{Open, Stream};

mod sealed {
    use super::{Input, Lexed, Span, Token};

    pub trait Open<'i> {
        type Stream: Stream;

        fn open(self) -> (Input<'i>, Option<Self::Stream>);
    }

    /// A lexer, called once for many tokens.
    pub trait Stream {
        /// How many tokens it has put in `batch`, and the text after them that is none, if any.
        fn fill(&mut self, batch: &mut [Token]) -> (usize, Option<Span>);
    }

    impl<'i, T: Into<Input<'i>>> Open<'i> for T {
        type Stream = core::iter::Empty<Result<Token, Span>>;

        fn open(self) -> (Input<'i>, Option<Self::Stream>) {
            (self.into(), None)
        }
    }

    impl<'i, I: Iterator<Item = Result<Token, Span>>> Open<'i> for Lexed<'i, I> {
        type Stream = core::iter::Fuse<I>;

        fn open(self) -> (Input<'i>, Option<Self::Stream>) {
            (Input::tokens(self.text, &[]), Some(self.tokens.fuse()))
        }
    }

    impl<I: Iterator<Item = Result<Token, Span>>> Stream for I {
        fn fill(&mut self, batch: &mut [Token]) -> (usize, Option<Span>) {
            for (count, slot) in batch.iter_mut().enumerate() {
                match self.next() {
                    Some(Ok(token)) => *slot = token,
                    end => return (count, end.and_then(Result::err)),
                }
            }
            (batch.len(), None)
        }
    }
}

impl Tables {
    /// The tokens of `text`, without parsing them, and so by plain lexing. The first error is the
    /// last item.
    pub fn scan<'a>(&'a self, text: &'a str) -> impl Iterator<Item = Result<Token, ParseError>> {
        let input = Input::from(text);
        let mut reader = Some(Reader::new(input, None, &self.0));
        let (mut batch, mut unread) = (EMPTY_BATCH, 0..0);
        core::iter::from_fn(move || {
            if unread.is_empty() {
                let read = reader.as_mut()?.as_mut().map_err(|fault| *fault);
                match read.and_then(|reader| reader.next_batch(&mut batch)) {
                    Ok(tokens) => unread = 0..tokens.len(),
                    Err(fault) => {
                        reader = None;
                        return Some(Err(ParseError::new(fault, input, self)));
                    }
                }
            }
            unread.next().map(|index| Ok(batch[index]))
        })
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

const QUOTES: [char; 2] = ['\'', '"'];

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
    let excess = |token: &Token| token.terminal.0.wrapping_sub(known.start);
    if tokens.iter().map(excess).fold(0, u32::max) < known.len() as u32 {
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
