//! One stretch of doubt: from a conflict on the plain stack until one linear stack is left.
//!
//! Going back to the plain stack follows McPeak and Necula, "Elkhound: A Fast, Practical GLR Parser
//! Generator" (2004). Unlike there, the sink sees nothing of a stretch until it is over, and then
//! only the reading that survived.

use alloc::vec::Vec;

use super::gss::{EdgeId, Gss, VertexId};
use super::reducer::{Predicate, Reducer, Round, TooLarge};
use super::stack::Stack;
use super::{Halt, lr, rank};
use crate::runtime::arena;
use crate::runtime::limits::Limits;
use crate::runtime::packed::{Extent, Kind, Node, NodeId, Packed, Step, Traversal};
use crate::runtime::sink::{Flow, Sink, Veto};
use crate::runtime::tables::{Layout, View};
use crate::runtime::{Span, TerminalId, Token};

/// How far trials may take the forest past its limit, so that the limit does not change their answer.
const ROOM_FOR_TRIALS: u32 = 1 << 24;

#[derive(Clone, Debug, Default)]
pub(super) struct Glr {
    /// Holds the current stretch, after those earlier ones that ended in an ambiguity.
    pub(super) packed: Packed,
    before_stretch: Extent,
    pub(super) gss: Gss,
    /// The vertices that the last token was shifted into.
    pub(super) heads: Vec<VertexId>,
    /// Where the last token ended.
    end: u32,
    pub(super) reducer: Reducer,
    path: Vec<(VertexId, EdgeId)>,
    traversal: Traversal,
    pub(super) limits: Limits,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Outcome {
    Shifted,
    /// The accepting head is the only one left.
    Accepted,
    /// The heads are as they were.
    Rejected,
    /// The same, but a head died because this rule was refused.
    Vetoed(Veto),
}

impl Glr {
    /// Begins a stretch on top of `stack`, which must stay as it is until the stretch is over.
    pub(super) fn begin(&mut self, stack: &Stack) {
        self.before_stretch = self.packed.extent();
        self.heads.clear();
        self.heads.push(self.gss.stand_on(stack));
        self.end = stack.end();
    }

    pub(super) fn size_in_bytes(&self) -> usize {
        let graph = self.gss.vertices.size_in_bytes() + self.gss.edges.size_in_bytes();
        graph + self.reducer.size_in_bytes() + arena::room(&self.path)
    }

    pub(super) fn end(&self) -> u32 {
        self.end
    }

    pub(super) fn step<L: Layout, S: Sink>(
        &mut self,
        view: View<'_, L>,
        stack: &Stack,
        sink: &mut S,
        token: Token,
    ) -> Result<Outcome, Halt> {
        self.reduce_for(view, stack, sink, token, &[])?;
        if let Some(head) = self.reducer.accepting {
            self.heads.clear();
            self.heads.push(head);
            return Ok(Outcome::Accepted);
        }
        if self.reducer.shifts.is_empty() {
            // Predicates are to blame only if the token could stand here without them.
            let vetoed =
                self.reducer.vetoed.filter(|_| self.would_take(view, stack, token.terminal));
            return Ok(vetoed.map_or(Outcome::Rejected, Outcome::Vetoed));
        }
        let mut heads = core::mem::take(&mut self.heads);
        heads.clear();
        self.shift_into(token, &mut heads);
        (self.heads, self.end) = (heads, token.span.end);
        Ok(Outcome::Shifted)
    }

    /// Goes on from other heads of this stretch, whose last token ends at `end`.
    pub(super) fn stand_on(&mut self, heads: &[VertexId], end: u32) {
        self.heads.clear();
        self.heads.extend_from_slice(heads);
        self.end = end;
    }

    /// Makes the reductions that `token` or one of its rivals calls for.
    #[inline]
    pub(super) fn reduce_for<L: Layout, S: Sink>(
        &mut self,
        view: View<'_, L>,
        stack: &Stack,
        sink: &mut S,
        token: Token,
        rivals: &[TerminalId],
    ) -> Result<(), Halt> {
        let most = self.limits.forest_nodes;
        let allows: Predicate<'_> = &mut |rule, span| sink.allows(rule, span);
        self.reduce(view, stack, token, rivals, S::HAS_PREDICATES.then_some(allows), most)
            .map_err(|TooLarge| Halt::TooLarge(most))
    }

    /// Readies the shifts of a terminal of the last reductions, and says whether there are any.
    pub(super) fn find_shifts<L: Layout>(
        &mut self,
        view: View<'_, L>,
        terminal: TerminalId,
    ) -> bool {
        self.reducer.find_shifts(view, &self.gss, &self.heads, terminal);
        !self.reducer.shifts.is_empty()
    }

    /// Whether some head would shift or accept `terminal`. With no room to find out it says yes, so
    /// that the step itself reports the limit.
    pub(super) fn would_take<L: Layout>(
        &mut self,
        view: View<'_, L>,
        stack: &Stack,
        terminal: TerminalId,
    ) -> bool {
        let token = Token::new(terminal, Span::new(self.end, self.end));
        let most = self.limits.forest_nodes + ROOM_FOR_TRIALS;
        self.reduce(view, stack, token, &[], None, most).is_err()
            || self.reducer.accepting.is_some()
            || !self.reducer.shifts.is_empty()
    }

    /// Ends the stretch if one linear stack is left, and replays that on the plain one.
    pub(super) fn settle<L: Layout>(
        &mut self,
        view: View<'_, L>,
        stack: &mut Stack,
        sink: &mut impl Sink,
    ) -> Flow<bool> {
        let [head] = self.heads[..] else { return Ok(false) };
        let Some(footing) = self.gss.linear_path(head, &mut self.path) else { return Ok(false) };
        self.replay_path(view, stack, sink, footing).map(|()| true)
    }

    /// Ends the stretch by keeping one of its stacks.
    pub(super) fn commit<L: Layout>(
        &mut self,
        view: View<'_, L>,
        stack: &mut Stack,
        sink: &mut impl Sink,
    ) -> Flow {
        let footing = self.gss.any_path(self.heads[0], &mut self.path);
        self.replay_path(view, stack, sink, footing)
    }

    /// Puts `path` on the plain stack, on top of the entry `footing`.
    fn replay_path<L: Layout>(
        &mut self,
        view: View<'_, L>,
        stack: &mut Stack,
        sink: &mut impl Sink,
        footing: usize,
    ) -> Flow {
        if view.data.has_ranks {
            rank::drop_outranked(&mut self.packed, self.before_stretch, view.rules);
        }
        let mut stacked = stack.top() - footing;
        let mut is_ambiguous = false;
        while let Some((vertex, edge)) = self.path.pop() {
            let (vertex, symbol) = (self.gss.vertices[vertex], self.gss.edges[edge].symbol);
            is_ambiguous |= self.replay(view, stack, sink, symbol, &mut stacked)?;
            let state = lr::enter(view, stack, sink, vertex.entered_by)?;
            stack.set_state(state);
        }
        if !(is_ambiguous && sink.keeps_forest()) {
            self.packed.truncate(self.before_stretch);
        }
        Ok(())
    }

    /// Forgets a stretch in which no token was shifted.
    pub(super) fn abandon(&mut self) {
        self.packed.truncate(self.before_stretch);
    }

    fn reduce<L: Layout>(
        &mut self,
        view: View<'_, L>,
        stack: &Stack,
        token: Token,
        rivals: &[TerminalId],
        predicate: Option<Predicate<'_>>,
        most: u32,
    ) -> Result<(), TooLarge> {
        let Self { gss, packed, reducer, end, heads, .. } = self;
        // A round counts only its packs: whatever else it adds comes with one.
        let others = packed.nodes.len() + gss.vertices.len() + gss.edges.len();
        let pack_limit = (most as usize).checked_sub(others).ok_or(TooLarge)?;
        let predicate = predicate.map(|allows| allows as Predicate<'_>);
        Round { view, stack, gss, packed, reducer, token, rivals, end: *end, predicate }
            .run(heads, pack_limit)
    }

    /// Makes the shifts that are ready, and adds the vertices that they lead to to `heads`.
    #[inline]
    pub(super) fn shift_into(&mut self, token: Token, heads: &mut Vec<VertexId>) {
        let gss = &mut self.gss;
        let node = Node { kind: Kind::Token(token.terminal), span: token.span };
        let symbol = self.packed.nodes.add(node);
        for &(below, cell) in &self.reducer.shifts {
            let known = heads.iter().copied().find(|&head| gss.vertices[head].entered_by == cell);
            let head = known.unwrap_or_else(|| gss.add_vertex(cell, token.span.end));
            heads.extend(known.is_none().then_some(head));
            gss.add_edge(head, below, symbol);
        }
    }

    /// Pushes `symbol` on the plain stack step by step, and says whether it holds an ambiguity.
    /// `stacked` counts the entries on top of the stack that the replay has yet to pass.
    fn replay<L>(
        &mut self,
        view: View<'_, L>,
        stack: &mut Stack,
        sink: &mut impl Sink,
        symbol: NodeId,
        stacked: &mut usize,
    ) -> Flow<bool> {
        let packed = &self.packed;
        let only_pack = |node| packed.packs(node).next().filter(|_| !packed.is_ambiguous(node));
        let mut is_ambiguous = false;
        self.traversal.begin(symbol);
        while let Some(step) = self.traversal.next(packed, |node| only_pack(node).copied()) {
            match step {
                Step::Stacked(_) => *stacked -= 1,
                Step::Shift(token) => stack.shift(token, sink)?,
                Step::Reduce(rule, span) => {
                    let info = &view.rules[rule.index()];
                    stack.join(info.length as usize, span.start, sink);
                    sink.reduce(rule, info, stack.top_symbol().0, span)?;
                }
                Step::Undecided(node) => {
                    let (span, count) = (packed.nodes[node].span, core::mem::take(stacked));
                    if count == 0 {
                        stack.push(sink.mark(), span.start);
                    }
                    sink.ambiguous(packed, node, stack.top_marks(count))?;
                    stack.join(count.max(1), span.start, sink);
                    stack.set_end(span.end);
                    is_ambiguous = true;
                }
            }
        }
        Ok(is_ambiguous)
    }
}
