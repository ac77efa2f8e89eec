//! Parsing through the user's own functions, with no tree in between.

mod children;
mod sink;

use core::convert::Infallible;
use core::fmt;

pub use children::{Children, ChildrenIter};
pub(crate) use sink::{ActionSink, Texts};

use super::{NonterminalId, ParseError, Position, Reading, RuleId, Span, Symbol, Token};

/// Makes a value of each token and of each use of a rule.
///
/// Under every driver, [`shift`](Self::shift) and [`reduce`](Self::reduce) are called only for the
/// reading that survives, once each, and in the order of a deterministic parser. So values need no
/// `Clone`, and side effects are safe.
///
/// ```
/// use spinney::{Actions, Children, Parser, RuleId, Span, Tables, Token, grammar::Grammar};
///
/// struct Sum;
///
/// impl Actions for Sum {
///     type Value = u32;
///     type Error = std::num::ParseIntError;
///
///     fn shift(&mut self, _: Token, text: &str) -> Result<u32, Self::Error> {
///         if text == "+" { Ok(0) } else { text.parse() }
///     }
///
///     fn reduce(&mut self, _: RuleId, _: Span, terms: Children<u32>) -> Result<u32, Self::Error> {
///         Ok(terms.into_iter().sum())
///     }
/// }
///
/// let grammar = Grammar::read("sum.y", "%token N /[0-9]+/ %% sum: N ('+' N)* ;")?;
/// let mut parser = Parser::new(&Tables::build(&grammar)?);
/// assert_eq!(parser.parse_with("1+20+300", &mut Sum)?, 321);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub trait Actions {
    /// What a token or a rule comes to.
    type Value;
    /// How an action fails. The parse then ends.
    type Error;

    /// The value of a token.
    fn shift(&mut self, token: Token, text: &str) -> Result<Self::Value, Self::Error>;

    /// The value of one use of `rule`. As in a tree, the children of `?`, `*`, `+` and groups stand
    /// among its own. Those that are not taken are dropped.
    fn reduce(
        &mut self,
        rule: RuleId,
        span: Span,
        children: Children<'_, Self::Value>,
    ) -> Result<Self::Value, Self::Error>;

    /// A predicate: whether `rule` may derive `span`. A reading that needs a refused one dies, and
    /// if it was the last, the parse fails.
    ///
    /// It is asked of each rule that [`reduce`](Self::reduce) would be called for, as soon as the rule
    /// is found, so also for readings that will die anyway. Where the parser is in doubt,
    /// the other actions have been run only up to where the doubt began.
    #[inline]
    fn allows(&mut self, rule: RuleId, span: Span) -> bool {
        let _ = (rule, span);
        true
    }

    /// Settles an ambiguity that precedence, `%dprec` and predicates have left. The preferred reading
    /// comes first. All actions for the text before `span` have been run.
    ///
    /// Readings that go round a cycle are not offered. If that leaves one, any choice but
    /// [`Choice::Fail`] keeps it.
    fn choose(&mut self, symbol: NonterminalId, span: Span, readings: &[Reading]) -> Choice {
        let _ = (symbol, span, readings);
        Choice::Fail
    }

    /// For [`Choice::Merge`]: makes one value of those of two readings. By default, the first.
    fn merge(
        &mut self,
        symbol: NonterminalId,
        span: Span,
        first: Self::Value,
        second: Self::Value,
    ) -> Result<Self::Value, Self::Error> {
        let _ = (symbol, span, second);
        Ok(first)
    }

    /// For [`Choice::Merge`]: a copy of a value that several readings share. If there is none, as by
    /// default, the ambiguity is an error.
    fn duplicate(&mut self, value: &Self::Value) -> Option<Self::Value> {
        let _ = value;
        None
    }

    /// For [recovery](crate::Parser::recover_with): the value of a token that was inserted, or of a
    /// nonterminal that was given up on. If there is none, as by default, no more actions are run.
    /// An inserted literal and `error` need none, since they go through [`shift`](Self::shift).
    fn missing(&mut self, symbol: Symbol, span: Span) -> Option<Self::Value> {
        let _ = (symbol, span);
        None
    }
}

/// What becomes of an ambiguity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Choice {
    /// The parse fails with an error that shows the readings.
    Fail,
    /// The reading of this index survives. An index out of range is as `Fail`.
    Keep(usize),
    /// The actions are run for each reading, and [`Actions::merge`] joins their values. A part that
    /// they share is worked out once, and then [duplicated](Actions::duplicate).
    Merge,
}

/// Only recognises the input, and takes any ambiguity.
impl Actions for () {
    type Value = ();
    type Error = Infallible;

    fn shift(&mut self, _: Token, _: &str) -> Result<(), Infallible> {
        Ok(())
    }

    fn reduce(&mut self, _: RuleId, _: Span, _: Children<'_, ()>) -> Result<(), Infallible> {
        Ok(())
    }

    fn choose(&mut self, _: NonterminalId, _: Span, _: &[Reading]) -> Choice {
        Choice::Keep(0)
    }

    fn missing(&mut self, _: Symbol, _: Span) -> Option<()> {
        Some(())
    }
}

/// Why a parse with [`Actions`] gave no value.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ActionError<E> {
    /// The input has no reading, or several.
    Parse(ParseError),
    /// An action failed.
    #[non_exhaustive]
    Action {
        /// Its error.
        error: E,
        /// The text of its token or rule.
        span: Span,
        /// The line and column where that starts.
        position: Position,
    },
}

impl<E> ActionError<E> {
    /// The text at fault.
    pub fn span(&self) -> Span {
        match self {
            Self::Parse(error) => error.span(),
            Self::Action { span, .. } => *span,
        }
    }

    /// The line and column where [`Self::span`] starts.
    pub fn position(&self) -> Position {
        match self {
            Self::Parse(error) => error.position(),
            Self::Action { position, .. } => *position,
        }
    }
}

impl<E> From<ParseError> for ActionError<E> {
    fn from(error: ParseError) -> Self {
        Self::Parse(error)
    }
}

impl<E: fmt::Display> fmt::Display for ActionError<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Parse(error) => error.fmt(formatter),
            Self::Action { error, .. } => error.fmt(formatter),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for ActionError<E> {}
