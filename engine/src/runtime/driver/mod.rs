//! The hybrid driver: the deterministic loop wherever it is enough, and GLR wherever it is not.

mod branches;
mod dry_run;
mod glr;
mod gss;
mod ll;
mod lookahead;
mod lr;
mod probe;
mod rank;
mod reducer;
mod stack;
mod surgery;

use alloc::vec::Vec;

pub(crate) use branches::Branches;
use dry_run::DryRun;
use glr::Glr;
pub(crate) use ll::Predictor;
pub(crate) use lookahead::Lookahead;
use lr::{OnConflict, Pause};
pub(crate) use probe::{Probe, Top};
use stack::Stack;

use super::cancel::Cancel;
use super::error::Fault;
use super::limits::Limits;
use super::packed::{Extent, Packed};
use super::sink::{Sink, Stop};
use super::tables::{Layout, State, View};
use super::{Span, TerminalId, Token};

/// The state of one parse, which can pause between any two tokens.
#[derive(Clone, Debug, Default)]
pub(crate) struct Machine {
    pub(crate) cancel: Cancel,
    strategy: Strategy,
    stack: Stack,
    glr: Glr,
    /// Whether a stretch of doubt is open.
    in_doubt: bool,
    is_wary: bool,
    dry_run: DryRun,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Strategy {
    /// Settle conflicts as Yacc does.
    Deterministic,
    /// Follow every action, on the plain stack where there is only one.
    #[default]
    Hybrid,
    /// Follow every action, and never use the plain stack.
    GraphOnly,
}

/// Why the machine did not shift a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    Accepted,
    /// No stack can shift it. The machine has the states from before the token.
    Rejected,
    /// The table would never be done with it.
    Endless,
    /// The forest has passed this limit.
    TooLarge(u32),
    Cancelled,
    Stopped(Stop),
}

/// What it means that a driver halted at `token`.
pub(crate) fn fault_of(halt: Halt, token: Token) -> Fault {
    match halt {
        Halt::Accepted | Halt::Rejected => Fault::Syntax(token),
        Halt::Endless => Fault::Endless(token),
        Halt::TooLarge(most) => Fault::ForestTooLarge(most, token.span),
        Halt::Cancelled => Fault::Cancelled(token.span),
        Halt::Stopped(Stop::Vetoed((rule, span))) => Fault::Vetoed(rule, span),
        Halt::Stopped(Stop::Failed) => Fault::Over(token.span),
    }
}

impl From<Stop> for Halt {
    fn from(stop: Stop) -> Self {
        Self::Stopped(stop)
    }
}

/// `Err` holds the index of the first token that was not shifted.
pub(crate) type Fed<Reason = Halt> = Result<(), (usize, Reason)>;

/// A driver together with its tables, which takes an input batch by batch.
pub(crate) trait Feed {
    fn feed(&mut self, sink: &mut impl Sink, tokens: &[Token]) -> Fed;

    /// Feeds the end of an input of `length` bytes.
    fn finish(&mut self, sink: &mut impl Sink, length: u32) -> Halt;

    /// Whether `terminal` can come next. A driver that cannot tell gets no contextual lexing.
    fn would_take(&mut self, _: TerminalId) -> bool {
        true
    }
}

impl<L: Layout> Feed for (&mut Machine, View<'_, L>) {
    fn feed(&mut self, sink: &mut impl Sink, tokens: &[Token]) -> Fed {
        self.0.feed(self.1, sink, tokens)
    }

    fn finish(&mut self, sink: &mut impl Sink, length: u32) -> Halt {
        self.0.finish(self.1, sink, length)
    }

    fn would_take(&mut self, terminal: TerminalId) -> bool {
        self.0.would_take(self.1, terminal)
    }
}

impl Machine {
    pub(crate) fn reset(&mut self, strategy: Strategy, start: State) {
        self.strategy = strategy;
        self.stack.reset(start);
        self.glr.packed.truncate(Extent::default());
        (self.in_doubt, self.is_wary) = (false, false);
    }

    /// Pushes a state as if a symbol had led to it, of which the sink knows nothing.
    pub(crate) fn assume(&mut self, state: State) {
        self.stack.push(0, 0);
        self.stack.set_state(state);
    }

    pub(crate) fn limits(&self) -> Limits {
        self.glr.limits
    }

    pub(crate) fn limits_mut(&mut self) -> &mut Limits {
        &mut self.glr.limits
    }

    /// The forest that the sink's ambiguous nodes belong to.
    pub(crate) fn packed(&mut self) -> &mut Packed {
        &mut self.glr.packed
    }

    pub(crate) fn feed<L: Layout>(
        &mut self,
        view: View<'_, L>,
        sink: &mut impl Sink,
        tokens: &[Token],
    ) -> Fed {
        let mut next = 0;
        while next < tokens.len() {
            let doubt_is_new = !self.in_doubt;
            if doubt_is_new {
                let Err((index, halt)) = self.feed_plain(view, sink, &tokens[next..]) else {
                    break;
                };
                next += index;
                match halt {
                    Some(halt) => return Err((next, halt)),
                    None => self.glr.begin(&self.stack),
                }
            }
            self.step_in_doubt(view, sink, tokens[next], doubt_is_new)
                .map_err(|halt| (next, halt))?;
            next += 1;
        }
        Ok(())
    }

    /// Feeds the end of an input of `length` bytes.
    pub(crate) fn finish<L: Layout>(
        &mut self,
        view: View<'_, L>,
        sink: &mut impl Sink,
        length: u32,
    ) -> Halt {
        // An empty span that leaves skipped text out of the symbol that ends with it.
        let end = Token::new(TerminalId::END, Span::new(length, self.end()));
        // Rules may name the end too, and find it again each time, as in Bison.
        for _ in 0..=self.open_symbols() + view.rules.len() {
            if let Err((_, halt)) = self.feed(view, sink, &[end]) {
                return halt;
            }
        }
        Halt::Endless
    }

    /// Exactly the terminals that the machine would shift or accept next.
    pub(crate) fn expected<L: Layout>(&mut self, view: View<'_, L>) -> Vec<TerminalId> {
        let terminals = (0..view.data.vocabulary.terminal_count()).map(TerminalId::new);
        let terminals = terminals.filter(|&terminal| terminal != TerminalId::ERROR);
        terminals.filter(|&terminal| self.would_take(view, terminal)).collect()
    }

    /// Whether the machine would shift or accept `terminal` next, if no predicate objects.
    pub(crate) fn would_take<L: Layout>(
        &mut self,
        view: View<'_, L>,
        terminal: TerminalId,
    ) -> bool {
        let Self { stack, glr, dry_run, .. } = self;
        if self.in_doubt {
            return glr.would_take(view, stack, terminal);
        }
        let is_deterministic = self.strategy == Strategy::Deterministic;
        let on_conflict = if is_deterministic { OnConflict::TakeFirst } else { OnConflict::Pause };
        match dry_run.run(view, stack, terminal, on_conflict) {
            dry_run::Outcome::Conflict | dry_run::Outcome::Endless if !is_deterministic => {
                glr.begin(stack);
                let is_taken = glr.would_take(view, stack, terminal);
                glr.abandon();
                is_taken
            }
            outcome => outcome == dry_run::Outcome::Taken,
        }
    }

    /// Where the last token ended.
    pub(crate) fn end(&self) -> u32 {
        if self.in_doubt { self.glr.end() } else { self.stack.end() }
    }

    /// At least as many as any of its stacks holds.
    pub(crate) fn open_symbols(&self) -> usize {
        self.stack.top() + if self.in_doubt { self.glr.packed.nodes.len() } else { 0 }
    }

    /// What its stacks hold, but not its forest. They never shrink.
    pub(crate) fn size_in_bytes(&self) -> usize {
        self.stack.size_in_bytes() + self.glr.size_in_bytes()
    }

    /// Whether it holds tokens that the sink has not had.
    pub(crate) fn is_in_doubt(&self) -> bool {
        self.in_doubt
    }

    /// Runs on the plain stack. Stopping without a halt means that doubt begins.
    fn feed_plain<L: Layout>(
        &mut self,
        view: View<'_, L>,
        sink: &mut impl Sink,
        tokens: &[Token],
    ) -> Fed<Option<Halt>> {
        let on_conflict = match self.strategy {
            Strategy::Deterministic => OnConflict::TakeFirst,
            Strategy::Hybrid => OnConflict::Pause,
            Strategy::GraphOnly => {
                self.stack.begin_reductions();
                return Err((0, None));
            }
        };
        if !view.data.may_loop && !self.is_wary {
            let fed = lr::run(view, &mut self.stack, sink, tokens, on_conflict);
            return fed.map_err(|(index, pause)| (index, self.halt_for(view, pause)));
        }
        tokens.iter().enumerate().try_for_each(|(index, &token)| {
            self.step_warily(view, sink, token, on_conflict).map_err(|halt| (index, halt))
        })
    }

    /// Takes a token on the plain stack only if that is sure to end without a conflict. A cycle
    /// leads back to a symbol that was reduced before, so that one must be in the graph too.
    fn step_warily<L: Layout>(
        &mut self,
        view: View<'_, L>,
        sink: &mut impl Sink,
        token: Token,
        on_conflict: OnConflict,
    ) -> Result<(), Option<Halt>> {
        self.stack.begin_reductions();
        match self.dry_run.run(view, &self.stack, token.terminal, on_conflict) {
            dry_run::Outcome::Taken => lr::run(view, &mut self.stack, sink, &[token], on_conflict)
                .map_err(|(_, pause)| self.halt_for(view, pause)),
            dry_run::Outcome::Error => Err(Some(Halt::Rejected)),
            dry_run::Outcome::Endless if on_conflict == OnConflict::TakeFirst => {
                Err(Some(Halt::Endless))
            }
            dry_run::Outcome::Endless | dry_run::Outcome::Conflict => Err(None),
        }
    }

    fn halt_for<L: Layout>(&mut self, view: View<'_, L>, pause: Pause) -> Option<Halt> {
        match pause {
            Pause::Accept => Some(Halt::Accepted),
            Pause::Conflict => None,
            Pause::Stopped(stop) => Some(stop.into()),
            Pause::Error => {
                self.stack.rewind(view);
                Some(Halt::Rejected)
            }
        }
    }

    fn step_in_doubt<L: Layout>(
        &mut self,
        view: View<'_, L>,
        sink: &mut impl Sink,
        token: Token,
        doubt_is_new: bool,
    ) -> Result<(), Halt> {
        if self.cancel.is_set() {
            return Err(Halt::Cancelled);
        }
        sink.doubt(token);
        match self.glr.step(view, &self.stack, sink, token)? {
            glr::Outcome::Shifted => {
                self.in_doubt = self.strategy == Strategy::GraphOnly
                    || !self.glr.settle(view, &mut self.stack, sink)?;
                Ok(())
            }
            glr::Outcome::Accepted => {
                self.in_doubt = !self.glr.settle(view, &mut self.stack, sink)?;
                Err(Halt::Accepted)
            }
            glr::Outcome::Vetoed(veto) => Err(Stop::Vetoed(veto).into()),
            glr::Outcome::Rejected => {
                if doubt_is_new {
                    self.stack.rewind(view);
                    self.glr.abandon();
                }
                Err(Halt::Rejected)
            }
        }
    }
}
