//! Runs the actions for an ambiguous node, as the user's choices say.
//!
//! The node's first leaves were on the plain stack, so their values exist already, and every reading
//! consumes them. To merge readings, each but the last works on duplicates.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::vec::Vec;

use super::{ActionSink, Failure, Texts};
use crate::runtime::error::Fault;
use crate::runtime::express::States;
use crate::runtime::packed::{Kind, NodeId, Pack, Packed};
use crate::runtime::reading::Alternative;
use crate::runtime::sink::{Flow, Sink};
use crate::runtime::tables::RuleInfo;
use crate::runtime::{Actions, Choice, NonterminalId, Reading, RuleId, Span, Token};

/// A node with more readings than this cannot be merged, and only so many are shown to choose from.
const MOST_READINGS: usize = 1 << 16;

/// `stacked` has the mark of each leaf that was on the plain stack.
pub(super) fn run<A: Actions, T: Texts, S: States>(
    sink: &mut ActionSink<'_, A, T, S>,
    packed: &Packed,
    root: NodeId,
    stacked: Vec<u32>,
) -> Flow {
    let (tasks, open, known) = (Vec::from([Task::Visit(root)]), BTreeSet::new(), BTreeMap::new());
    let mut resolver =
        Resolver { sink, packed, stacked, passed: 0, tasks, open, known, merges: Vec::new() };
    while let Some(task) = resolver.tasks.pop() {
        match task {
            Task::Visit(node) => resolver.visit(node)?,
            Task::Reduce(span, rule, mark) => resolver.reduce(span, rule, mark)?,
            Task::Merge => resolver.merge()?,
            Task::Leave(node, mark) => resolver.leave(node, mark)?,
        }
    }
    Ok(())
}

struct Resolver<'r, 'a, A: Actions, T, S> {
    sink: &'r mut ActionSink<'a, A, T, S>,
    packed: &'r Packed,
    stacked: Vec<u32>,
    /// How many of `stacked` the current reading has come past.
    passed: usize,
    tasks: Vec<Task>,
    /// The nodes on the way from the root, by index. No reading may lead back to one.
    open: BTreeSet<usize>,
    /// While a merge is under way, the values of the nodes that are done.
    known: BTreeMap<usize, Vec<A::Value>>,
    merges: Vec<Merge<A::Value>>,
}

enum Task {
    Visit(NodeId),
    Reduce(Span, RuleId, u32),
    /// One reading of the innermost merge is done.
    Merge,
    Leave(NodeId, u32),
}

struct Merge<V> {
    node: NodeId,
    mark: u32,
    /// The readings that are still to come, the next last.
    remaining: Vec<Alternative>,
    /// What each of them starts from: the values from `mark` on, and `passed`.
    originals: Vec<V>,
    passed: usize,
    merged: Option<V>,
}

impl<A: Actions, T: Texts, S: States> Resolver<'_, '_, A, T, S> {
    fn visit(&mut self, node: NodeId) -> Flow {
        match self.packed.nodes[node].kind {
            Kind::Stacked(_) => self.passed += 1,
            Kind::Token(terminal) if self.merges.is_empty() => {
                self.sink.shift(Token::new(terminal, self.packed.nodes[node].span))?;
            }
            _ => self.enter(node)?,
        }
        Ok(())
    }

    /// A node holds either all the stacked leaves that are left, or none.
    fn enter(&mut self, node: NodeId) -> Flow {
        let mark = self.stacked.get(self.passed).copied().unwrap_or(self.sink.mark());
        if let Some(values) = self.known.remove(&node.index()) {
            self.sink.values.truncate(mark as usize);
            self.passed = self.stacked.len();
            let copies = self.copy(&values, node)?;
            self.sink.values.extend(copies);
            self.known.insert(node.index(), values);
            return Ok(());
        }
        self.open.insert(node.index());
        self.tasks.push(Task::Leave(node, mark));
        if let Kind::Token(terminal) = self.packed.nodes[node].kind {
            return self.sink.shift(Token::new(terminal, self.packed.nodes[node].span));
        }
        let mut alternatives = self.alternatives(node);
        let is_ambiguous = alternatives.len() > 1;
        if is_ambiguous && self.sink.data.may_loop {
            let dead_ends = self.dead_ends(node);
            let is_barred =
                |child: &NodeId| self.open.contains(&child.index()) || dead_ends.contains(child);
            alternatives.retain(|it| !it.children.iter().any(is_barred));
        }
        let choice = match alternatives.len() {
            0 => Choice::Fail,
            1 if !is_ambiguous || self.ask(node, &alternatives) != Choice::Fail => Choice::Keep(0),
            1 => Choice::Fail,
            _ => self.ask(node, &alternatives),
        };
        // A hidden rule has no value of its own that could be merged.
        let has_value =
            |it: &Alternative| !self.info(it.rule).is(RuleInfo::HIDDEN) || it.children.len() == 1;
        match choice {
            Choice::Keep(index) if index < alternatives.len() => {
                self.follow(node, &alternatives[index], mark)
            }
            Choice::Merge
                if alternatives.len() < MOST_READINGS && alternatives.iter().all(has_value) =>
            {
                alternatives.reverse();
                let originals = self.sink.values.split_off(mark as usize);
                let (remaining, passed) = (alternatives, self.passed);
                self.merges.push(Merge { node, mark, remaining, originals, passed, merged: None });
                self.next_reading()?;
            }
            _ => return self.give_up(node),
        }
        Ok(())
    }

    /// The nodes below `node` all of whose readings lead back to an open one. A cycle stays within
    /// one span, so they have that of `node`.
    fn dead_ends(&self, node: NodeId) -> BTreeSet<NodeId> {
        let (packed, span) = (self.packed, self.packed.nodes[node].span);
        let is_open = |node: NodeId| self.open.contains(&node.index());
        let (mut doubtful, mut unvisited) = (BTreeSet::new(), Vec::from([node]));
        while let Some(parent) = unvisited.pop() {
            let children = packed.packs(parent).flat_map(Pack::children);
            let inner = children.filter(|&it| packed.nodes[it].span == span && !is_open(it));
            unvisited.extend(
                inner.filter(|&it| packed.latest_pack(it).is_some() && doubtful.insert(it)),
            );
        }
        loop {
            let is_sound = |child| !is_open(child) && !doubtful.contains(&child);
            let has_way_out =
                |&it: &NodeId| packed.packs(it).any(|pack| pack.children().all(is_sound));
            let cleared: Vec<_> = doubtful.iter().copied().filter(has_way_out).collect();
            if cleared.is_empty() {
                return doubtful;
            }
            cleared.iter().for_each(|node| _ = doubtful.remove(node));
        }
    }

    fn ask(&mut self, node: NodeId, alternatives: &[Alternative]) -> Choice {
        let readings = self.readings(alternatives);
        self.sink.actions.choose(self.symbol(node), self.span(node), &readings)
    }

    fn follow(&mut self, node: NodeId, alternative: &Alternative, mark: u32) {
        let span = self.packed.span_of(node, alternative.children.iter().copied());
        self.tasks.push(Task::Reduce(span.normalized(), alternative.rule, mark));
        self.tasks.extend(alternative.children.iter().rev().copied().map(Task::Visit));
    }

    fn reduce(&mut self, span: Span, rule: RuleId, mark: u32) -> Flow {
        let info = self.info(rule);
        self.sink.reduce(rule, &info, mark, span)
    }

    fn leave(&mut self, node: NodeId, mark: u32) -> Flow {
        self.open.remove(&node.index());
        if !self.merges.is_empty() {
            let values = self.sink.values.split_off(mark as usize);
            let copies = self.copy(&values, node)?;
            self.sink.values.extend(copies);
            self.known.insert(node.index(), values);
        }
        Ok(())
    }

    /// Joins the value on top of the stack to those of the earlier readings.
    fn merge(&mut self) -> Flow {
        let Some(mut merge) = self.merges.pop() else { return Ok(()) };
        if self.sink.mark() != merge.mark + 1 {
            return self.give_up(merge.node);
        }
        if let Some((first, second)) =
            merge.merged.take().and_then(|it| Some((it, self.sink.values.pop()?)))
        {
            let (symbol, span) = (self.symbol(merge.node), self.span(merge.node));
            let outcome = self.sink.actions.merge(symbol, span, first, second);
            self.sink.push(outcome, span)?;
        }
        if merge.remaining.is_empty() {
            return Ok(());
        }
        merge.merged = self.sink.values.pop();
        self.merges.push(merge);
        self.next_reading()
    }

    fn next_reading(&mut self) -> Flow {
        let Some(mut merge) = self.merges.pop() else { return Ok(()) };
        let Some(alternative) = merge.remaining.pop() else { return Ok(()) };
        let values = match merge.remaining.is_empty() {
            true => core::mem::take(&mut merge.originals),
            false => self.copy(&merge.originals, merge.node)?,
        };
        self.sink.values.extend(values);
        self.passed = merge.passed;
        self.tasks.push(Task::Merge);
        self.follow(merge.node, &alternative, merge.mark);
        self.merges.push(merge);
        Ok(())
    }

    /// Duplicates `values` on behalf of the innermost merge, or else of `node`.
    fn copy(&mut self, values: &[A::Value], node: NodeId) -> Flow<Vec<A::Value>> {
        match values.iter().map(|value| self.sink.actions.duplicate(value)).collect() {
            Some(copies) => Ok(copies),
            None if self.packed.is_ambiguous(node) => self.give_up(node),
            None => self.give_up(self.merges.last().map_or(node, |merge| merge.node)),
        }
    }

    fn give_up<U>(&mut self, node: NodeId) -> Flow<U> {
        let fault = Fault::Ambiguous(self.symbol(node), self.span(node));
        let readings = self.readings(&self.alternatives(node));
        self.sink.fail(Failure::Ambiguous(fault, readings))
    }

    fn alternatives(&self, node: NodeId) -> Vec<Alternative> {
        Alternative::list(self.packed, &self.sink.data.vocabulary.rules, node, MOST_READINGS)
    }

    fn readings(&self, alternatives: &[Alternative]) -> Vec<Reading> {
        alternatives
            .iter()
            .map(|it| it.to_reading(self.packed, &self.sink.data.vocabulary))
            .collect()
    }

    fn symbol(&self, node: NodeId) -> NonterminalId {
        self.packed
            .packs(node)
            .next()
            .map_or(NonterminalId::ACCEPT, |pack| self.info(pack.rule).lhs)
    }

    fn span(&self, node: NodeId) -> Span {
        self.packed.nodes[node].span.normalized()
    }

    fn info(&self, rule: RuleId) -> RuleInfo {
        self.sink.data.vocabulary.rules[rule.index()]
    }
}
