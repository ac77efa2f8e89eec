//! What a trace takes from the real parser: the tokens as it cut them, its errors, and what its
//! recovery did. So lexing and recovery are told, and never imitated.

use rustc_hash::FxHashSet;

use crate::runtime::packed::{Kind, NodeId, Packed};
use crate::runtime::sink::{Flow, Mend, Sink};
use crate::runtime::tables::{ChainId, RuleInfo, TableData};
use crate::runtime::{
    Input, ParseError, ParseErrorKind, Parser, Recovery, RuleId, Span, Symbol, TerminalId, Token,
};

/// A token of a traced input. Text that is no token has the terminal `error`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Word {
    pub(crate) terminal: TerminalId,
    pub(crate) span: Span,
    pub(crate) origin: Origin,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Origin {
    Read,
    Inserted,
    /// Read, and then left out by recovery.
    Discarded,
}

pub(super) struct Script {
    pub(super) tokens: Vec<Word>,
    pub(super) errors: Vec<ParseError>,
    pub(super) surrenders: Vec<Surrender>,
    pub(super) entries: Vec<Entry>,
    pub(super) recovers: bool,
}

/// Recovery has given up on the top of the stack.
#[derive(Clone, Debug)]
pub(super) struct Surrender {
    /// The index of the token that comes next.
    pub(super) before: usize,
    /// The top entry of the stack that was kept, as the last shift left it.
    pub(super) stack: Option<usize>,
    /// What was reduced since then, whatever the lookahead.
    pub(super) reductions: Vec<RuleId>,
    /// How many symbols then stayed.
    pub(super) depth: usize,
    pub(super) symbol: Symbol,
}

/// A symbol that was on the parser's stack.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub(super) symbol: Symbol,
    /// How many symbols had been shifted at its end.
    pub(super) level: usize,
    pub(super) below: Option<usize>,
}

impl Script {
    pub(super) fn new(
        parser: &mut Parser,
        input: Input<'_>,
        recovery: Option<Recovery<'_>>,
    ) -> Self {
        let (tables, recovers) = (parser.tables().clone(), recovery.is_some());
        let mut listener = Listener::new(&tables.0);
        // Panic mode brings out the tokens that GLR holds back when it meets the first error.
        let recovery = recovery.unwrap_or_else(|| Recovery::panic().max_errors(1));
        let mut errors = parser.run_recovering(input, None, recovery, &mut listener).errors;
        let Listener { mut tokens, mut surrenders, entries, .. } = listener;
        // A discarded token is told at once, and those before it may still be in doubt.
        tokens.sort_by_key(|word| word.span.start);
        if !recovers {
            errors.truncate(1);
            surrenders.clear();
            tokens.retain(|word| word.origin != Origin::Inserted);
            tokens.iter_mut().for_each(|word| word.origin = Origin::Read);
        }
        let heard = tokens.iter().map(|word| word.span.end).max().unwrap_or(0);
        let unheard = tables.tokens_with_junk(input).into_iter();
        let unheard = unheard.filter(|it| it.span.start >= heard || it.terminal == TerminalId::END);
        tokens.extend(unheard.map(|token| word(token, Origin::Read)));
        Self { tokens, errors, surrenders, entries, recovers }
    }

    /// Whether error number `index` comes up before the token at `position` is looked at. A driver
    /// that does not recover finds a syntax error by itself, after any reductions.
    pub(super) fn is_due(&self, index: usize, position: usize) -> bool {
        self.errors.get(index).is_some_and(|error| {
            let is_found = error.kind() == ParseErrorKind::EndlessReduction
                || (error.kind() == ParseErrorKind::Syntax && !self.recovers);
            let Word { span, origin, .. } = self.tokens[position];
            let is_reached = error.span().start <= span.start || position + 1 == self.tokens.len();
            // What is inserted at the place of a later error belongs to that one.
            !is_found && is_reached && (origin != Origin::Inserted || error.fix().is_some())
        })
    }

    /// Whether the parse goes on after error number `index`.
    pub(super) fn survives(&self, index: usize) -> bool {
        let error = &self.errors[index];
        self.recovers && (error.fix().is_some() || error.kind() == ParseErrorKind::Unclosed)
    }
}

fn word(Token { terminal, span }: Token, origin: Origin) -> Word {
    Word { terminal, span: Span::new(span.start, span.end.max(span.start)), origin }
}

/// A sink whose mark is the depth of the stack.
struct Listener<'t> {
    data: &'t TableData,
    tokens: Vec<Word>,
    surrenders: Vec<Surrender>,
    entries: Vec<Entry>,
    stack: Vec<usize>,
    level: usize,
    /// The top entry after the last shift, and the reductions since.
    shifted: Option<usize>,
    reductions: Vec<RuleId>,
}

impl<'t> Listener<'t> {
    fn new(data: &'t TableData) -> Self {
        let (tokens, surrenders, entries, stack, level, shifted, reductions) = Default::default();
        Self { data, tokens, surrenders, entries, stack, level, shifted, reductions }
    }

    fn replace(&mut self, mark: u32, symbol: Symbol) {
        self.stack.truncate(mark as usize);
        self.entries.push(Entry { symbol, level: self.level, below: self.stack.last().copied() });
        self.stack.push(self.entries.len() - 1);
    }

    fn shift_symbol(&mut self, mark: u32, symbol: Symbol) {
        self.level += 1;
        self.replace(mark, symbol);
        self.shifted = self.stack.last().copied();
        self.reductions.clear();
    }

    fn hear(&mut self, token: Token) {
        let origin =
            if token.span.start < token.span.end { Origin::Read } else { Origin::Inserted };
        self.tokens.extend((token.terminal != TerminalId::END).then(|| word(token, origin)));
    }
}

impl Sink for Listener<'_> {
    fn mark(&self) -> u32 {
        self.stack.len() as u32
    }

    fn shift(&mut self, token: Token) -> Flow {
        self.hear(token);
        self.shift_symbol(self.mark(), token.terminal.into());
        Ok(())
    }

    fn reduce(&mut self, rule: RuleId, info: &RuleInfo, mark: u32, _: Span) -> Flow {
        self.replace(mark, info.lhs.into());
        self.reductions.push(rule);
        Ok(())
    }

    fn reduce_chain(&mut self, chain: ChainId, mark: u32, span: Span) -> Flow {
        let data = self.data;
        let mut rules = data.chains[chain.index()].iter().rev();
        rules.try_for_each(|&it| self.reduce(it, &data.vocabulary.rules[it.index()], mark, span))
    }

    fn ambiguous(
        &mut self,
        packed: &Packed,
        node: NodeId,
        mut marks: impl Iterator<Item = u32>,
    ) -> Flow {
        for token in tokens_under(packed, node) {
            self.hear(token);
            self.level += 1;
        }
        if let Some(pack) = packed.packs(node).next() {
            let lhs = self.data.vocabulary.rules[pack.rule.index()].lhs;
            self.replace(marks.next().unwrap_or(self.mark()), lhs.into());
        }
        Ok(())
    }

    fn keeps_forest(&self) -> bool {
        false
    }
}

impl Mend for Listener<'_> {
    fn skip(&mut self, token: Token) {
        self.tokens.push(word(token, Origin::Discarded));
    }

    fn announce(&mut self, _: Token) -> bool {
        true
    }

    fn give_up(&mut self, symbol: Symbol, mark: u32, _: Span) -> Flow<bool> {
        let (before, stack, depth) = (self.tokens.len(), self.shifted, mark as usize);
        let reductions = std::mem::take(&mut self.reductions);
        self.surrenders.push(Surrender { before, stack, reductions, depth, symbol });
        self.shift_symbol(mark, symbol);
        Ok(true)
    }
}

/// In the order of the input, which is that of their nodes.
fn tokens_under(packed: &Packed, root: NodeId) -> Vec<Token> {
    let (mut seen, mut pending) = (FxHashSet::from_iter([root]), vec![root]);
    let mut tokens = Vec::new();
    while let Some(node) = pending.pop() {
        if let Kind::Token(terminal) = packed.nodes[node].kind {
            tokens.push((node, Token::new(terminal, packed.nodes[node].span)));
        }
        pending
            .extend(packed.packs(node).flat_map(|it| it.children()).filter(|&it| seen.insert(it)));
    }
    tokens.sort_unstable_by_key(|&(node, _)| node);
    tokens.into_iter().map(|(_, token)| token).collect()
}
