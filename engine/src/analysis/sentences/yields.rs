//! The shortest string of terminals that each symbol derives, and the shortest place for it in a
//! sentence. The first is Knuth's "A generalization of Dijkstra's algorithm" (1977).

use super::paths::Paths;
use crate::build::items::{Item, Items};
use crate::grammar::Grammar;
use crate::grammar::jagged::Jagged;
use crate::runtime::{NonterminalId, RuleId, Symbol, TerminalId};

/// The length of what no input can hold: `error`, or more than [`LONGEST`] tokens.
pub(crate) const NEVER: u32 = u32::MAX;
const LONGEST: u32 = 1 << 20;

pub(crate) struct Yields<'g> {
    pub(crate) grammar: &'g Grammar,
    pub(crate) items: Items,
    /// The rule of `$accept` for the chosen start symbol.
    pub(crate) start: RuleId,
    /// For each symbol's number, the items that have it after the dot.
    pub(super) mentions: Jagged<Item>,
    /// What `$end` counts for.
    end_length: u32,
    /// What `error` counts for.
    error_length: u32,
    shortest: Paths<RuleId>,
    /// For each item, the shortest yield of the symbols from its dot on.
    tails: Vec<u32>,
    /// For each nonterminal, the tokens around it in a shortest sentence, and the item it stands in.
    places: Paths<Option<Item>>,
}

impl<'g> Yields<'g> {
    /// For the start symbol `start`, or the first. `None` if `%start` does not name it.
    pub(crate) fn new(grammar: &'g Grammar, start: Option<NonterminalId>) -> Option<Self> {
        let starts =
            |rule: &RuleId| start.is_none_or(|start| grammar.rhs(*rule).contains(&start.into()));
        let start = grammar.rules_of[NonterminalId::ACCEPT.index()].iter().copied().find(starts)?;
        Some(Self::with(grammar, start, 1, NEVER))
    }

    /// The same with the lengths of yields that hold no `$end`.
    pub(crate) fn without_end(&self) -> Self {
        Self::with(self.grammar, self.start, NEVER, self.error_length)
    }

    /// For the first start symbol, with `error` as a token that is worth a short detour to avoid.
    pub(crate) fn with_errors(grammar: &'g Grammar) -> Self {
        Self::with(grammar, RuleId::new(0), 1, 8)
    }

    fn with(grammar: &'g Grammar, start: RuleId, end_length: u32, error_length: u32) -> Self {
        let items = Items::new(grammar);
        let all = (0..items.len()).map(Item::new);
        let mentions = all.filter_map(|item| Some((items.number(items.next(item)?) as u32, item)));
        let mentions = Jagged::grouped(items.symbol_count(), &mentions.collect::<Vec<_>>());
        let (shortest, tails, places) = (Paths::new(0), Vec::new(), Paths::new(0));
        let mut yields = Self {
            grammar,
            items,
            start,
            mentions,
            end_length,
            error_length,
            shortest,
            tails,
            places,
        };
        yields.shortest = yields.find_shortest();
        yields.tails = yields.find_tails();
        yields.places = yields.find_places();
        yields
    }

    /// The fewest tokens that a symbol derives.
    #[inline]
    pub(crate) fn length(&self, symbol: Symbol) -> u32 {
        match symbol {
            Symbol::Terminal(TerminalId::END) => self.end_length,
            Symbol::Terminal(TerminalId::ERROR) => self.error_length,
            Symbol::Terminal(_) => 1,
            Symbol::Nonterminal(nonterminal) => self.shortest.distance(nonterminal.index()),
        }
    }

    #[inline]
    pub(crate) fn rule_length(&self, rule: RuleId) -> u32 {
        self.tail_length(self.items.first(rule))
    }

    #[inline]
    pub(crate) fn tail_length(&self, item: Item) -> u32 {
        self.tails[item.index()]
    }

    /// The fewest tokens before the dot of an item whose rule has a yield.
    #[inline]
    pub(crate) fn head_length(&self, item: Item) -> u32 {
        self.rule_length(self.items.rule(item)) - self.tail_length(item)
    }

    /// Whether some sentence is derived with `rule`.
    pub(crate) fn is_usable(&self, rule: RuleId) -> bool {
        let lhs = self.grammar.lhs(rule);
        (lhs != NonterminalId::ACCEPT || rule == self.start)
            && self.rule_length(rule) != NEVER
            && self.places.distance(lhs.index()) != NEVER
    }

    /// The symbols before the dot of an item, and those from there on.
    #[inline]
    pub(crate) fn split(&self, item: Item) -> (&'g [Symbol], &'g [Symbol]) {
        self.grammar.rhs(self.items.rule(item)).split_at(self.items.dot(item))
    }

    /// A shortest form in which `middle` stands for `nonterminal`.
    pub(crate) fn surround(
        &self,
        mut nonterminal: NonterminalId,
        middle: &[Symbol],
    ) -> Vec<Symbol> {
        let (mut before, mut form) = (Vec::new(), middle.to_vec());
        while let Some(item) = self.places.edge(nonterminal.index()).flatten() {
            let (head, tail) = self.split(item);
            before.extend(head.iter().rev());
            form.extend(&tail[1..]);
            nonterminal = self.grammar.lhs(self.items.rule(item));
        }
        before.into_iter().rev().chain(form).collect()
    }

    /// Appends the shortest yield of `form`, whose symbols must all have one.
    pub(crate) fn expand(&self, form: &[Symbol], out: &mut Vec<TerminalId>) {
        let mut pending: Vec<Symbol> = form.iter().rev().copied().collect();
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) => out.push(terminal),
                // The derivation of nothing can be exponentially large.
                Symbol::Nonterminal(_) if self.length(symbol) == 0 => {}
                Symbol::Nonterminal(nonterminal) => {
                    let rule = self.shortest_rule(nonterminal);
                    pending.extend(rule.iter().flat_map(|&rule| self.grammar.rhs(rule)).rev());
                }
            }
        }
    }

    #[inline]
    pub(crate) fn shortest_rule(&self, nonterminal: NonterminalId) -> Option<RuleId> {
        self.shortest.edge(nonterminal.index())
    }

    /// Turns the yield of a form into an input. Fails if a rule has put `$end` before other tokens.
    #[inline]
    pub(crate) fn trim(&self, tokens: &mut Vec<TerminalId>) -> bool {
        while tokens.pop_if(|terminal| *terminal == TerminalId::END).is_some() {}
        if self.selector().is_some() {
            tokens.remove(0);
        }
        !tokens.contains(&TerminalId::END)
    }

    /// The terminal that selects the start symbol, if there are several.
    pub(crate) fn selector(&self) -> Option<Symbol> {
        let [selector, _, _] = *self.grammar.rhs(self.start) else { return None };
        Some(selector)
    }

    /// The shortest input that `form` derives.
    pub(crate) fn shortest_input(&self, form: &[Symbol]) -> Option<Vec<TerminalId>> {
        let mut tokens = Vec::new();
        self.expand(form, &mut tokens);
        self.trim(&mut tokens).then_some(tokens)
    }

    fn find_shortest(&self) -> Paths<RuleId> {
        let grammar = self.grammar;
        // For each rule, how many of its nonterminals are not yet known, and the length of the rest.
        let progress = grammar.rules.iter().map(|rule| {
            let terminals = rule.rhs.iter().filter_map(|symbol| symbol.terminal());
            let length =
                terminals.clone().map(|terminal| self.length(terminal.into())).fold(0, add);
            (rule.rhs.len() - terminals.count(), length)
        });
        let mut progress: Vec<(usize, u32)> = progress.collect();
        let mut paths = Paths::new(grammar.nonterminals.len());
        for rule in grammar.rules().filter(|rule| progress[rule.index()].0 == 0) {
            paths.offer(grammar.lhs(rule).index(), progress[rule.index()].1, rule);
        }
        paths.solve(|paths, nonterminal, length| {
            for &item in &self.mentions[self.items.number(NonterminalId::new(nonterminal).into())] {
                let rule = self.items.rule(item);
                let (unknown, known) = &mut progress[rule.index()];
                (*unknown, *known) = (*unknown - 1, add(*known, length));
                if *unknown == 0 {
                    paths.offer(grammar.lhs(rule).index(), *known, rule);
                }
            }
        })
    }

    fn find_tails(&self) -> Vec<u32> {
        let mut tails = vec![0; self.items.len()];
        for item in (0..self.items.len()).rev() {
            if let Some(symbol) = self.items.next(Item::new(item)) {
                tails[item] = add(self.length(symbol), tails[item + 1]);
            }
        }
        tails
    }

    fn find_places(&self) -> Paths<Option<Item>> {
        let mut paths = Paths::new(self.grammar.nonterminals.len());
        paths.offer(NonterminalId::ACCEPT.index(), 0, None);
        paths.solve(|paths, lhs, around| {
            let is_root = lhs == NonterminalId::ACCEPT.index();
            let rules = if is_root { &[self.start] } else { &self.grammar.rules_of[lhs] };
            for &rule in rules.iter().filter(|&&rule| self.rule_length(rule) != NEVER) {
                let items = (self.items.first(rule).index()..).map(Item::new);
                for (item, &symbol) in items.zip(self.grammar.rhs(rule)) {
                    if let Symbol::Nonterminal(inner) = symbol {
                        let siblings = self.rule_length(rule) - self.length(symbol);
                        paths.offer(inner.index(), add(around, siblings), Some(item));
                    }
                }
            }
        })
    }
}

/// Adds two lengths.
#[inline]
pub(super) fn add(left: u32, right: u32) -> u32 {
    Some(left.saturating_add(right)).filter(|&sum| sum <= LONGEST).unwrap_or(NEVER)
}
