//! Reads a forest out of its two parts: the flat outline, and the binarised nodes that it points to.
//!
//! A helper for EBNF leaves its children to its parent, as in a tree, unless it is ambiguous itself.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Derivations, Entry, Reading};
use crate::runtime::packed::{Kind, NodeId};
use crate::runtime::tables::RuleInfo;
use crate::runtime::{Alternative, Label, RuleId, Span, TerminalId, Token, Tree};

struct Unpacker<'t> {
    outline: &'t Tree<'t>,
    entries: Vec<Entry<'t>>,
    /// The entry of each packed node that has been met.
    known: FxHashMap<NodeId, usize>,
    /// The nonterminals among those whose readings are still to be listed.
    pending: Vec<NodeId>,
    /// How many more entries, readings and children there may be.
    room: usize,
}

/// The entry of a subtree of the outline, and the record where that begins.
#[derive(Clone, Copy)]
struct Subtree {
    entry: usize,
    first: u32,
}

/// For each [`Kind::Stacked`] leaf of one ambiguous node, the entries that it stands for.
type Stacked = FxHashMap<NodeId, Vec<usize>>;

/// `None` if it is larger than `room`.
pub(super) fn unpack<'t>(outline: &'t Tree<'t>, room: usize) -> Option<Derivations<'t>> {
    let store = &outline.store;
    let room = room.checked_sub(store.records.len())?;
    let (entries, known, pending) = Default::default();
    let mut unpacker = Unpacker { outline, entries, known, pending, room };
    let (mut subtrees, mut ambiguous) = (Vec::<Subtree>::new(), store.ambiguous.iter());
    for record in &store.records {
        let below = subtrees.split_off(subtrees.partition_point(|it| it.first < record.first));
        let entry = match record.label() {
            Label::Token(terminal) => unpacker.token(terminal, record.span),
            Label::Rule(rule) => unpacker.chain(&[rule], record.span, &below),
            Label::Chain(chain) => {
                unpacker.chain(&outline.tables.0.chains[chain.index()], record.span, &below)
            }
            Label::Ambiguous => unpacker.ambiguous(*ambiguous.next()?, &below)?,
            Label::Missing(_) | Label::Skipped(_) | Label::Broken(_) => {
                unreachable!("a mended forest is drawn as a tree")
            }
        };
        subtrees.push(Subtree { entry, first: record.first });
    }
    Some(Derivations { root: subtrees.pop()?.entry, entries: unpacker.entries })
}

impl<'t> Unpacker<'t> {
    fn rules(&self) -> &'t [RuleInfo] {
        &self.outline.tables.0.vocabulary.rules
    }

    fn add(&mut self, entry: Entry<'t>) -> usize {
        self.entries.push(entry);
        self.entries.len() - 1
    }

    fn token(&mut self, terminal: TerminalId, span: Span) -> usize {
        let Tree { input, tables, .. } = self.outline;
        let text = input.token_text(Token::new(terminal, span), &tables.0.vocabulary);
        self.add(Entry { text: Some(text), ..Entry::new(terminal.into(), span, Vec::new()) })
    }

    /// The rules come outermost first.
    fn chain(&mut self, rules: &[RuleId], span: Span, below: &[Subtree]) -> usize {
        let mut children: Vec<_> = below.iter().map(|subtree| subtree.entry).collect();
        for &rule in rules.iter().rev() {
            let reading = Reading { rule: Some(rule), children };
            let entry = Entry::new(self.rules()[rule.index()].lhs.into(), span, vec![reading]);
            children = vec![self.add(entry)];
        }
        children[0]
    }

    fn ambiguous(&mut self, root: NodeId, below: &[Subtree]) -> Option<usize> {
        let (stacked, entry) = (self.stacked(root, below), self.entry_of(root));
        while let Some(node) = self.pending.pop() {
            for Alternative { rule, children } in self.alternatives(node)? {
                let children = self.splice(children, &stacked)?;
                let readings = &mut self.entries[self.known[&node]].readings;
                readings.push(Reading { rule: Some(rule), children });
            }
        }
        Some(entry)
    }

    /// Shares out the subtrees that were on the plain stack among the leaves that stand for them.
    fn stacked(&self, root: NodeId, mut below: &[Subtree]) -> Stacked {
        let packed = &self.outline.store.packed;
        let (mut leaves, mut pending) = (Vec::new(), vec![root]);
        let mut seen = FxHashSet::default();
        while let Some(node) = pending.pop() {
            if let Kind::Stacked(mark) = packed.nodes[node].kind {
                leaves.push((node, mark));
            }
            let children = packed.packs(node).flat_map(|pack| pack.children());
            pending.extend(children.filter(|&child| seen.insert(child)));
        }
        // The stack was reached from its top down, so the oldest leaf has the last subtrees.
        leaves.sort_unstable();
        let shares = leaves.into_iter().map(|(node, mark)| {
            let own;
            (below, own) = below.split_at(below.partition_point(|it| it.first < mark));
            (node, own.iter().map(|subtree| subtree.entry).collect())
        });
        shares.collect()
    }

    fn alternatives(&mut self, node: NodeId) -> Option<Vec<Alternative>> {
        let packed = &self.outline.store.packed;
        let all = Alternative::list(packed, self.rules(), node, self.room.saturating_add(1));
        self.room = self.room.checked_sub(all.iter().map(|it| 1 + it.children.len()).sum())?;
        Some(all)
    }

    /// The entries of `children`, with each helper replaced by what it holds.
    fn splice(&mut self, mut children: Vec<NodeId>, stacked: &Stacked) -> Option<Vec<usize>> {
        let (packed, mut entries) = (&self.outline.store.packed, Vec::new());
        children.reverse();
        while let Some(node) = children.pop() {
            let rule = packed.packs(node).next().map(|pack| self.rules()[pack.rule.index()]);
            if let Some(own) = stacked.get(&node) {
                self.room = self.room.checked_sub(own.len())?;
                entries.extend(own);
            } else if rule.is_some_and(|it| it.is(RuleInfo::HIDDEN)) && !packed.is_ambiguous(node) {
                children.extend(self.alternatives(node)?.pop()?.children.into_iter().rev());
            } else {
                entries.push(self.entry_of(node));
            }
        }
        Some(entries)
    }

    fn entry_of(&mut self, id: NodeId) -> usize {
        if let Some(&entry) = self.known.get(&id) {
            return entry;
        }
        let packed = &self.outline.store.packed;
        let node = packed.nodes[id];
        let entry = match node.kind {
            Kind::Token(terminal) => self.token(terminal, node.span),
            Kind::Symbol(pack) | Kind::Suffix(pack) => {
                self.pending.push(id);
                let lhs = self.rules()[packed.packs[pack].rule.index()].lhs;
                self.add(Entry::new(lhs.into(), node.span, Vec::new()))
            }
            Kind::Stacked(_) => unreachable!("a stacked leaf is spliced"),
        };
        self.known.insert(id, entry);
        entry
    }
}
