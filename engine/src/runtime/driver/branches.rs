//! GLR over a lattice of tokens, as ambiguous lexing gives it.
//!
//! Each place of the lattice has its own heads, and places are taken from left to right. So all
//! heads of a place are there before any is used, and each sequence of tokens is followed once.
//! While only one token can come next, the machine is fed as always, and may use its plain stack.
//!
//! The tokens that start at one offset share a round of reductions. A symbol that can begin with
//! either then has one node, where `%dprec` and a user's choice meet both readings. A terminal with
//! a precedence gets a round of its own, since it may forbid a reduction that another allows.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::gss::VertexId;
use super::{Halt, Machine, Strategy, fault_of, glr};
use crate::runtime::error::Fault;
use crate::runtime::limits::STACK_LIMIT;
use crate::runtime::packed::NodeId;
use crate::runtime::scanner::lattice::{Beyond, Key, Lattice, Place, Step};
use crate::runtime::sink::{Sink, Veto};
use crate::runtime::tables::{Layout, View};
use crate::runtime::{Span, TerminalId, Token};

/// One parse of a text.
pub(crate) struct Branches<'a, L, S> {
    view: View<'a, L>,
    machine: &'a mut Machine,
    sink: &'a mut S,
    lattice: Lattice<'a>,
    /// The places that some head has reached, and that are still to be left.
    pending: BTreeMap<Key, (Place, Vec<VertexId>)>,
    furthest: Option<Furthest>,
    /// The heads that have accepted.
    accepted: Vec<VertexId>,
}

/// The heads that have come furthest, which are those to blame for an error.
struct Furthest {
    beyond: Beyond,
    heads: Vec<VertexId>,
    vetoed: Option<Veto>,
}

impl<'a, L: Layout, S: Sink> Branches<'a, L, S> {
    pub(crate) fn new(
        view: View<'a, L>,
        machine: &'a mut Machine,
        sink: &'a mut S,
        lattice: Lattice<'a>,
    ) -> Self {
        let (pending, furthest, accepted) = Default::default();
        Self { view, machine, sink, lattice, pending, furthest, accepted }
    }

    /// After an error the machine stands where [`Machine::expected`] tells what is missing.
    pub(crate) fn run(mut self) -> Result<(), Fault> {
        let (mut place, mut steps) = (Place::default(), Vec::new());
        loop {
            let beyond = self.lattice.leave(place, &mut steps)?;
            let here = Token::new(TerminalId::END, Span::new(beyond.offset, beyond.offset));
            if self.machine.cancel.is_set() {
                return Err(Fault::Cancelled(here.span));
            }
            self.machine.limits().check_tree(self.sink.mark(), here.span)?;
            if let Some(Step { token, to }) = self.only_step(&mut steps, beyond) {
                match self.machine.feed(self.view, self.sink, &[token]) {
                    Ok(()) => place = to,
                    Err((_, Halt::Rejected)) => return Err(beyond.fault),
                    Err((_, halt)) => return Err(fault_of(halt, token)),
                }
                continue;
            }
            self.fork(&steps, beyond, here)?;
            let Some((_, (next, heads))) = self.pending.pop_first() else {
                self.conclude(here)?;
                return self.machine.limits().check_tree(self.sink.mark(), here.span);
            };
            place = next;
            self.resume(place, &heads).map_err(|halt| fault_of(halt, here))?;
        }
    }

    /// The step to take, if no other reading of the text is left or could be to blame for an error.
    fn only_step(&mut self, steps: &mut Vec<Step>, beyond: Beyond) -> Option<Step> {
        if self.furthest.is_some() {
            return None;
        }
        if steps.len() > 1 {
            steps.retain(|step| self.machine.would_take(self.view, step.token.terminal));
        }
        let [step] = steps[..] else { return None };
        (step.token.span.end > beyond.offset).then_some(step)
    }

    /// Takes all steps from the machine's heads.
    fn fork(&mut self, steps: &[Step], beyond: Beyond, here: Token) -> Result<(), Fault> {
        if !core::mem::replace(&mut self.machine.in_doubt, true) {
            self.machine.glr.begin(&self.machine.stack);
        }
        let (heads, end) = (self.machine.glr.heads.clone(), self.machine.glr.end());
        let mut vetoed = None;
        for steps in steps.chunk_by(|left, right| left.token.span.start == right.token.span.start) {
            self.stand_on_copies(&heads, end);
            let is_ranked = |step: &Step| self.lattice.is_ranked(step.token.terminal);
            let (mut ranked, free): (Vec<_>, Vec<_>) = steps.iter().copied().partition(is_ranked);
            ranked.sort_by_key(|step| step.token.terminal);
            let alone = ranked.chunk_by(|left, right| left.token.terminal == right.token.terminal);
            for round in alone.chain([&free[..]]) {
                vetoed = self.take_together(round)?.or(vetoed);
            }
        }
        if beyond.is_end {
            self.stand_on_copies(&heads, end);
            vetoed = self.take_end(beyond.offset).map_err(|halt| fault_of(halt, here))?.or(vetoed);
        }
        match &mut self.furthest {
            Some(known) if known.beyond.offset > beyond.offset => {}
            Some(known) if known.beyond.offset == beyond.offset => {
                known.heads.extend(heads);
                known.vetoed = known.vetoed.or(vetoed);
                known.beyond = if beyond.is_end { beyond } else { known.beyond };
            }
            _ => self.furthest = Some(Furthest { beyond, heads, vetoed }),
        }
        Ok(())
    }

    /// A vertex knows where the next token starts, so each such offset needs its own.
    fn stand_on_copies(&mut self, heads: &[VertexId], end: u32) {
        let Machine { glr, stack, .. } = &mut *self.machine;
        glr.stand_on(heads, end);
        for head in &mut glr.heads {
            *head = glr.gss.copy(*head, stack, &mut glr.packed);
        }
    }

    /// One round of reductions, and the shifts after it. Gives a rule that was refused in it.
    fn take_together(&mut self, steps: &[Step]) -> Result<Option<Veto>, Fault> {
        let Some((first, others)) = steps.split_first() else { return Ok(None) };
        let Machine { glr, stack, .. } = &mut *self.machine;
        let rivals: Vec<_> = others.iter().map(|step| step.token.terminal).collect();
        let round = glr.reduce_for(self.view, stack, self.sink, first.token, &rivals);
        round.map_err(|halt| fault_of(halt, first.token))?;
        for &Step { token, to } in steps {
            if glr.find_shifts(self.view, token.terminal) {
                glr.shift_into(
                    token,
                    &mut self.pending.entry(to.key).or_insert((to, Vec::new())).1,
                );
                let beside = self.pending.range(Key::first_at(to.key.offset)..).nth(STACK_LIMIT);
                if beside.is_some_and(|(key, _)| key.offset == to.key.offset) {
                    return Err(Fault::TooManyStacks(token.span));
                }
            }
        }
        Ok(glr.reducer.vetoed)
    }

    /// As [`Machine::finish`], but nothing reaches the sink.
    fn take_end(&mut self, length: u32) -> Result<Option<Veto>, Halt> {
        let Machine { glr, stack, .. } = &mut *self.machine;
        let end = Token::new(TerminalId::END, Span::new(length, glr.end()));
        for _ in 0..=stack.top() + glr.packed.nodes.len() + self.view.rules.len() {
            match glr.step(self.view, stack, self.sink, end)? {
                glr::Outcome::Shifted => continue,
                glr::Outcome::Accepted => self.accepted.extend(&glr.heads),
                glr::Outcome::Rejected => {}
                glr::Outcome::Vetoed(veto) => return Ok(Some(veto)),
            }
            return Ok(None);
        }
        Err(Halt::Endless)
    }

    /// Gives the machine the heads of `place`, and ends the doubt if they are all that matters.
    fn resume(&mut self, place: Place, heads: &[VertexId]) -> Result<(), Halt> {
        let Machine { glr, stack, strategy, in_doubt, .. } = &mut *self.machine;
        glr.stand_on(heads, place.key.offset);
        let is_passed = |known: &mut Furthest| known.beyond.offset < place.key.offset;
        if self.pending.is_empty() && self.furthest.take_if(is_passed).is_some() {
            *in_doubt =
                *strategy == Strategy::GraphOnly || !glr.settle(self.view, stack, self.sink)?;
        }
        Ok(())
    }

    fn conclude(&mut self, here: Token) -> Result<(), Fault> {
        let Machine { glr, stack, .. } = &mut *self.machine;
        if self.accepted.is_empty() {
            return Err(self.blame().unwrap_or(Fault::Syntax(here)));
        }
        // Readings that skip different text at either end have a root each.
        let edges: Vec<_> =
            self.accepted.iter().flat_map(|&head| glr.gss.edges_from(head)).collect();
        let roots: Vec<NodeId> = edges.iter().map(|edge| edge.symbol).collect();
        let head = glr.gss.add_vertex(glr.gss.vertices[self.accepted[0]].entered_by, 0);
        glr.gss.add_edge(head, edges[0].below, glr.packed.unite(&roots));
        glr.stand_on(&[head], here.span.end);
        let settled = glr.settle(self.view, stack, self.sink);
        self.machine.in_doubt = false;
        settled.map(drop).map_err(|stop| fault_of(Halt::from(stop), here))
    }

    fn blame(&mut self) -> Option<Fault> {
        let Furthest { beyond, heads, vetoed } = self.furthest.take()?;
        self.machine.glr.stand_on(&heads, beyond.offset);
        Some(match (beyond.fault, vetoed) {
            (Fault::Syntax(token), Some((rule, span)))
                if self.machine.would_take(self.view, token.terminal) =>
            {
                Fault::Vetoed(rule, span)
            }
            (fault, _) => fault,
        })
    }
}
