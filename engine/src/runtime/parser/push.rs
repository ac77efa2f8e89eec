//! A parser that is handed its tokens one at a time.

use alloc::string::String;
use alloc::vec::Vec;

use super::Parser;
use crate::runtime::actions::{ActionSink, Texts};
use crate::runtime::driver::{Halt, Machine, fault_of};
use crate::runtime::error::Fault;
use crate::runtime::tables::{TableData, with_view};
use crate::runtime::{ActionError, Actions, Input, ParseError, Span, Tables, TerminalId, Token};

/// A parse that takes its tokens as they arrive. [`Parser::push`] begins one.
///
/// It keeps no text but that of tokens in doubt, so its memory grows with the depth of nesting and
/// not with the length of the input. It never sees the text between tokens, so errors have a span
/// but stand on line 1.
///
/// ```
/// use spinney::{Parser, Span, Tables, Token, grammar::Grammar};
///
/// let tables = Tables::build(&Grammar::read("call.y", "%% call: 'f' '(' 'x'? ')' ;")?)?;
/// let mut parser = Parser::new(&tables).push(());
/// for (start, text) in (0..).zip(["f", "("]) {
///     parser.feed(Token::new(tables.terminal(text).unwrap(), Span::new(start, start + 1)), text)?;
/// }
/// let next: Vec<_> = parser.expected().into_iter().map(|terminal| tables.name(terminal)).collect();
/// assert_eq!(next, ["'x'", "')'"]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct PushParser<A: Actions> {
    tables: Tables,
    actions: A,
    state: Checkpoint<A::Value>,
}

/// All that a [`PushParser`] has parsed so far, to go back to.
#[derive(Clone, Debug)]
pub struct Checkpoint<V> {
    machine: Machine,
    values: Vec<V>,
    texts: HeldTexts,
    /// Where the last token ended.
    end: u32,
    /// An action has failed, which leaves a reduction half done.
    is_broken: bool,
}

/// The tokens whose actions have not been run, each with where its text ends in `text`.
#[derive(Clone, Debug, Default)]
struct HeldTexts {
    tokens: Vec<(Token, usize)>,
    text: String,
}

impl Parser {
    /// Begins a parse whose tokens are fed one by one. With [`Driver::Ll`](super::Driver::Ll) it
    /// runs as `Glr`, which gives the same steps.
    pub fn push<A: Actions>(&self, actions: A) -> PushParser<A> {
        let mut machine = Machine::default();
        *machine.limits_mut() = self.machine.limits();
        machine.reset(self.strategy(), self.tables.0.starts[self.start].state);
        let (values, texts) = Default::default();
        let state = Checkpoint { machine, values, texts, end: 0, is_broken: false };
        PushParser { tables: self.tables.clone(), actions, state }
    }
}

impl<A: Actions> PushParser<A> {
    /// Takes the next token. Spans should rise from token to token.
    ///
    /// A token that cannot stand here changes nothing, so another can be tried. After any other
    /// error the parse is over, unless it is [restored](Self::restore).
    pub fn feed(&mut self, token: Token, text: &str) -> Result<(), ActionError<A::Error>> {
        if !self.tables.0.vocabulary.input_terminals().contains(&token.terminal.0) {
            return Err(self.error(Fault::UnknownTerminal(token)).into());
        }
        self.check(token)?;
        self.state.texts.hold(token, text);
        self.state.end = token.span.end;
        self.run(token, false)
    }

    /// Ends the input, and gives the value of the start symbol. The parse is then over, unless the
    /// input cannot end here: that changes nothing.
    pub fn finish(&mut self) -> Result<A::Value, ActionError<A::Error>> {
        let end = Token::new(TerminalId::END, Span::new(self.state.end, self.state.end));
        self.check(end)?;
        self.run(end, true)?;
        self.state.is_broken = true;
        self.state.values.pop().ok_or_else(|| self.error(Fault::Over(end.span)).into())
    }

    /// Exactly the terminals that can come next, with [`TerminalId::END`] if the input can end here.
    /// Predicates are not asked.
    pub fn expected(&mut self) -> Vec<TerminalId> {
        match self.state.is_broken {
            true => Vec::new(),
            false => with_view!(&self.tables.0, |view| self.state.machine.expected(view)),
        }
    }

    /// Its actions.
    pub fn actions_mut(&mut self) -> &mut A {
        &mut self.actions
    }

    /// Ends the parse, and gives its actions back.
    pub fn into_actions(self) -> A {
        self.actions
    }

    /// Copies the parser's stack and the values on it, but not the actions' own state.
    pub fn save(&self) -> Checkpoint<A::Value>
    where
        A::Value: Clone,
    {
        self.state.clone()
    }

    /// Goes back to a checkpoint, which must be from a parser with the same tables.
    pub fn restore(&mut self, checkpoint: Checkpoint<A::Value>) {
        self.state = checkpoint;
    }

    /// Tries `token` before any action is run for it.
    fn check(&mut self, token: Token) -> Result<(), ParseError> {
        if self.state.is_broken {
            return Err(self.error(Fault::Over(token.span)));
        }
        let machine = &mut self.state.machine;
        match with_view!(&self.tables.0, |view| machine.would_take(view, token.terminal)) {
            true => Ok(()),
            false => Err(self.error(Fault::Syntax(token)).expecting(self.expected())),
        }
    }

    fn run(&mut self, token: Token, is_end: bool) -> Result<(), ActionError<A::Error>> {
        let (data, Checkpoint { machine, values, texts, .. }) = (&*self.tables.0, &mut self.state);
        let mut sink =
            ActionSink::<_, _>::new(&mut self.actions, data, &*texts, core::mem::take(values));
        let halt = with_view!(data, |view| match is_end {
            true => Some(machine.finish(view, &mut sink, token.span.end)),
            false => machine.feed(view, &mut sink, &[token]).err().map(|(_, halt)| halt),
        });
        let failure = sink.failure;
        *values = sink.values;
        if !machine.is_in_doubt() {
            texts.tokens.clear();
            texts.text.clear();
        }
        let Some(halt) = halt.filter(|&halt| halt != Halt::Accepted) else { return Ok(()) };
        self.state.is_broken = true;
        Err(match failure {
            Some(failure) => failure.into_error(|fault| self.error(fault)),
            None => self.error(fault_of(halt, token)).into(),
        })
    }

    fn error(&self, fault: Fault) -> ParseError {
        ParseError::new(fault, Input::terminals(&[]), &self.tables)
    }
}

impl<A: Actions> core::fmt::Debug for PushParser<A> {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        formatter.debug_struct("PushParser").field("end", &self.state.end).finish_non_exhaustive()
    }
}

impl HeldTexts {
    fn hold(&mut self, token: Token, text: &str) {
        self.text.push_str(text);
        self.tokens.push((Token { span: token.span.normalized(), ..token }, self.text.len()));
    }
}

impl Texts for &HeldTexts {
    fn text<'a>(&'a self, token: Token, _: &'a TableData) -> &'a str {
        let first = self.tokens.partition_point(|(held, _)| held.span < token.span);
        let mut candidates = (first..self.tokens.len()).chain(0..first);
        let Some(index) = candidates.find(|&index| self.tokens[index].0 == token) else {
            return "";
        };
        let start = index.checked_sub(1).map_or(0, |before| self.tokens[before].1);
        &self.text[start..self.tokens[index].1]
    }
}
