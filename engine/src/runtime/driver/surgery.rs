//! What recovery may do to a machine between two tokens.

use super::{Machine, Probe, Strategy, lr};
use crate::runtime::sink::{Flow, Mend, Muffled, Sink};
use crate::runtime::tables::{Cell, Layout, State, View};
use crate::runtime::{RuleId, Span, Symbol};

impl Machine {
    /// From now on it tries each token before it reduces, so the sink has nothing of a refused one.
    pub(crate) fn be_wary(&mut self) {
        self.is_wary = true;
    }

    pub(crate) fn probe<'a, L: Layout>(&'a self, view: View<'a, L>) -> Probe<'a, L> {
        let (gss, heads) = (&self.glr.gss, if self.in_doubt { &self.glr.heads[..] } else { &[] });
        Probe::new(view, &self.stack, (gss, heads), self.strategy != Strategy::Deterministic)
    }

    /// Ends any doubt by keeping one stack. The methods below see only the plain one.
    pub(crate) fn commit<L: Layout>(&mut self, view: View<'_, L>, sink: &mut impl Sink) -> Flow {
        if core::mem::take(&mut self.in_doubt) {
            self.glr.commit(view, &mut self.stack, sink)?;
        }
        Ok(())
    }

    /// The index of the top entry.
    pub(crate) fn top(&self) -> usize {
        self.stack.top()
    }

    pub(crate) fn state_at(&self, entry: usize) -> State {
        self.stack.state_at(entry)
    }

    /// Reduces a rule that is complete in the top state. `next` is the start of the next token.
    pub(crate) fn reduce<L: Layout>(
        &mut self,
        view: View<'_, L>,
        sink: &mut impl Sink,
        rule: RuleId,
        next: u32,
    ) -> Flow {
        let goto = lr::reduce(view, &mut self.stack, sink, rule, next)?;
        self.enter(view, sink, goto)
    }

    /// Puts `symbol`, whose transition is `cell`, in place of all above `entry` and of `skipped` text.
    pub(crate) fn give_up<L: Layout>(
        &mut self,
        view: View<'_, L>,
        sink: &mut Muffled<'_, impl Mend>,
        entry: usize,
        (symbol, cell): (Symbol, Cell),
        skipped: Span,
    ) -> Flow {
        self.stack.join(self.stack.top() - entry, skipped.start, sink);
        self.stack.set_end(skipped.end);
        let (mark, span) = self.stack.top_symbol();
        sink.give_up(symbol, mark, span)?;
        self.enter(view, sink, cell)
    }

    fn enter<L: Layout>(&mut self, view: View<'_, L>, sink: &mut impl Sink, cell: Cell) -> Flow {
        let state = lr::enter(view, &mut self.stack, sink, cell)?;
        self.stack.set_state(state);
        Ok(())
    }
}
