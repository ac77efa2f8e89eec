//! The shortest yields that begin with one given terminal.

use super::paths::Paths;
use super::yields::{NEVER, Yields, add};
use crate::build::items::Item;
use crate::runtime::{NonterminalId, Symbol, TerminalId};

/// Its nodes are the items, each for the symbols from its dot on, and then the nonterminals.
pub(super) struct Beginnings(Paths<Start>);

/// Where a node's first token comes from.
#[derive(Clone, Copy)]
enum Start {
    /// From the symbol after the dot.
    Next,
    /// From this item: the next of the same rule, or the first of one of the nonterminal's.
    Item(Item),
}

impl Beginnings {
    pub(super) fn new(yields: &Yields<'_>, terminal: TerminalId) -> Self {
        let (grammar, items) = (yields.grammar, &yields.items);
        let offer_mentions = |paths: &mut Paths<Start>, symbol: Symbol, length: u32| {
            let mentions = yields.mentions[items.number(symbol)].iter();
            for &item in mentions.filter(|&&item| yields.rule_length(items.rule(item)) != NEVER) {
                paths.offer(
                    item.index(),
                    add(length, yields.tail_length(item.advanced())),
                    Start::Next,
                );
            }
        };
        let mut paths = Paths::new(items.len() + grammar.nonterminals.len());
        offer_mentions(&mut paths, terminal.into(), 1);
        Self(paths.solve(|paths, node, length| {
            if let Some(nonterminal) = node.checked_sub(items.len()) {
                return offer_mentions(paths, NonterminalId::new(nonterminal).into(), length);
            }
            let item = Item::new(node);
            match yields.split(item).0.last() {
                None => {
                    let lhs = grammar.lhs(items.rule(item));
                    paths.offer(items.len() + lhs.index(), length, Start::Item(item));
                }
                Some(&before) if yields.length(before) == 0 => {
                    paths.offer(node - 1, length, Start::Item(item))
                }
                Some(_) => {}
            }
        }))
    }

    /// The length of the shortest such yield of the symbols from the dot of `item` on.
    #[inline]
    pub(super) fn length(&self, item: Item) -> u32 {
        self.0.distance(item.index())
    }

    /// Appends a form for that yield, whose first symbol is the terminal.
    pub(super) fn append(&self, yields: &Yields<'_>, item: Item, form: &mut Vec<Symbol>) {
        let (mut node, start) = (item.index(), form.len());
        // The form is found from its end, so it is written backwards.
        while let Some(edge) = self.0.edge(node) {
            node = match edge {
                Start::Item(item) => item.index(),
                Start::Next => {
                    let (_, tail) = yields.split(Item::new(node));
                    let Symbol::Nonterminal(first) = tail[0] else {
                        form.extend(tail.iter().rev());
                        break;
                    };
                    form.extend(tail[1..].iter().rev());
                    yields.items.len() + first.index()
                }
            };
        }
        form[start..].reverse();
    }
}
