//! Expands forms at random, to about a given length.
//!
//! Each symbol is sure of the tokens of its shortest yield. What goes beyond those, the *surplus*,
//! is shared out on the way down, and what one symbol cannot use passes to the next.

use fastrand::Rng;

use crate::analysis::sentences::{NEVER, Yields};
use crate::grammar::jagged::Jagged;
use crate::grammar::relation::Relation;
use crate::runtime::{NonterminalId, RuleId, Symbol, TerminalId};

/// Rules can lead round in circles without a token. After this many for each token, all is shortest.
const STEPS_PER_TOKEN: usize = 64;

pub(crate) struct RandomExpander<'a> {
    pub(crate) yields: &'a Yields<'a>,
    /// For each nonterminal the rules that have a yield, the shortest first.
    choices: Jagged<Choice>,
    /// The same, but only those with a symbol that can grow.
    growing_choices: Jagged<Choice>,
    /// For each nonterminal, whether it leads to recursion and so can take up any surplus.
    can_grow: Vec<bool>,
}

#[derive(Clone, Copy)]
struct Choice {
    rule: RuleId,
    /// How much longer its shortest yield is than its left side's.
    cost: u32,
}

/// Symbols that are still to be expanded, the next one last, each with its share of the surplus.
pub(crate) type Pending = Vec<(Symbol, u32)>;

impl<'a> RandomExpander<'a> {
    pub(crate) fn new(yields: &'a Yields<'a>) -> Self {
        let grammar = yields.grammar;
        let can_grow = find_growing(yields);
        let grows = |choice: &Choice| {
            let mut inner =
                grammar.rhs(choice.rule).iter().filter_map(|symbol| symbol.nonterminal());
            inner.any(|nonterminal| can_grow[nonterminal.index()])
        };
        let (mut choices, mut growing_choices) = (Jagged::default(), Jagged::default());
        for (lhs, rules) in grammar.nonterminals().zip(grammar.rules_of.iter()) {
            let usable = rules.iter().copied().filter(|&rule| yields.is_usable(rule));
            let cost = |rule| yields.rule_length(rule).saturating_sub(yields.length(lhs.into()));
            let mut own: Vec<_> = usable.map(|rule| Choice { rule, cost: cost(rule) }).collect();
            own.sort_by_key(|choice| choice.cost);
            growing_choices.push(own.iter().copied().filter(grows));
            choices.push(own);
        }
        Self { yields, choices, growing_choices, can_grow }
    }

    /// Puts in `out` a sentence of at most `length` tokens, or a shortest one. Says whether it did.
    pub(crate) fn sentence(
        &self,
        length: u32,
        random: &mut Rng,
        pending: &mut Pending,
        out: &mut Vec<TerminalId>,
    ) -> bool {
        let form = self.yields.grammar.rhs(self.yields.start);
        self.yields.rule_length(self.yields.start) != NEVER
            && self.expand(form, self.surplus(length), random, pending, out)
    }

    /// By how much `length` passes that of the shortest sentence.
    pub(crate) fn surplus(&self, length: u32) -> u32 {
        let Yields { grammar, start, .. } = *self.yields;
        // `$end` and a selector are no part of the input.
        length
            .saturating_sub(self.yields.rule_length(start) - (grammar.rhs(start).len() as u32 - 1))
    }

    /// Puts in `out` an input that `form` derives, with up to `surplus` tokens more than it must have.
    pub(crate) fn expand(
        &self,
        form: &[Symbol],
        surplus: u32,
        random: &mut Rng,
        pending: &mut Pending,
        out: &mut Vec<TerminalId>,
    ) -> bool {
        self.derive(form, surplus, random, pending, out, |_, _, _| {});
        self.yields.trim(out)
    }

    /// Puts in `out` a yield of `form`. `note` sees each symbol as its turn comes, with the number
    /// of tokens before it and of the symbols that wait after it.
    #[inline]
    pub(crate) fn derive(
        &self,
        form: &[Symbol],
        surplus: u32,
        random: &mut Rng,
        pending: &mut Pending,
        out: &mut Vec<TerminalId>,
        mut note: impl FnMut(Symbol, usize, usize),
    ) {
        out.clear();
        let mut spare = self.push(form, surplus, random, pending);
        let mut steps = 0;
        while let Some((symbol, share)) = pending.pop() {
            steps += 1;
            note(symbol, out.len(), pending.len());
            match symbol {
                Symbol::Terminal(terminal) => out.push(terminal),
                Symbol::Nonterminal(_)
                    if steps > STEPS_PER_TOKEN * (out.len() + surplus as usize + 1) =>
                {
                    self.yields.expand(&[symbol], out);
                }
                Symbol::Nonterminal(nonterminal) => {
                    let allowance = share + spare;
                    let Choice { rule, cost } = self.choose(nonterminal, allowance, random);
                    spare =
                        self.push(self.yields.grammar.rhs(rule), allowance - cost, random, pending);
                }
            }
        }
    }

    /// The larger the allowance, the likelier is a rule that can use it.
    #[inline]
    fn choose(&self, nonterminal: NonterminalId, allowance: u32, random: &mut Rng) -> Choice {
        let affordable =
            |choices: &[Choice]| choices.partition_point(|choice| choice.cost <= allowance);
        let mut choices = &self.growing_choices[nonterminal.index()];
        let mut count =
            if allowance > 2 && random.u32(..allowance) > 1 { affordable(choices) } else { 0 };
        if count == 0 {
            choices = &self.choices[nonterminal.index()];
            count = affordable(choices);
        }
        choices[if count == 1 { 0 } else { random.usize(..count) }]
    }

    /// Pushes `symbols`, and shares `surplus` among those that can grow. Gives what is left over.
    #[inline]
    fn push(
        &self,
        symbols: &[Symbol],
        mut surplus: u32,
        random: &mut Rng,
        pending: &mut Pending,
    ) -> u32 {
        let grows =
            |symbol: &Symbol| symbol.nonterminal().is_some_and(|it| self.can_grow[it.index()]);
        let mut takers =
            if surplus == 0 { 0 } else { symbols.iter().copied().filter(grows).count() as u32 };
        for symbol in symbols.iter().rev() {
            let share = match takers {
                _ if takers == 0 || !grows(symbol) => 0,
                1 => surplus,
                _ => random.u32(..=surplus.min(surplus.div_ceil(takers).saturating_mul(2))),
            };
            takers -= u32::from(takers > 0 && grows(symbol));
            surplus -= share;
            pending.push((*symbol, share));
        }
        surplus
    }
}

fn find_growing(yields: &Yields<'_>) -> Vec<bool> {
    let grammar = yields.grammar;
    let usable = grammar.rules().filter(|&rule| yields.is_usable(rule));
    let uses = usable.flat_map(|rule| {
        let inner = grammar.rhs(rule).iter().filter_map(|symbol| symbol.nonterminal());
        inner.map(move |inner| (grammar.lhs(rule).0, inner.0))
    });
    let uses: Vec<_> = uses.collect();
    let used_by = Jagged::grouped(grammar.nonterminals.len(), &uses);
    let mut can_grow = vec![false; grammar.nonterminals.len()];
    for members in Relation::new(can_grow.len(), &uses).components().iter() {
        let leads_on = |&inner: &u32| inner == members[0] || can_grow[inner as usize];
        let grows = members.len() > 1 || used_by[members[0] as usize].iter().any(leads_on);
        members.iter().for_each(|&member| can_grow[member as usize] = grows);
    }
    can_grow
}
