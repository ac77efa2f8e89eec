//! Decides which symbol each name stands for and whether it is a terminal, and numbers the
//! terminals as Bison does. Nonterminals get their final numbers once the useless ones are gone.

use rustc_hash::{FxHashMap, FxHashSet};

use super::symbol_table::{Class, END, ERROR, Entry, SymbolTable, UNDEFINED};
use crate::grammar::diagnostic::Severity;
use crate::grammar::draft::{Alternative, Declaration, Draft, Fact, Name, NameKind, Term};
use crate::grammar::model::{Nonterminal, Terminal};
use crate::grammar::reporter::Reporter;
use crate::runtime::{NonterminalId, Span, Symbol, TerminalId};

/// The symbols of a draft.
pub(super) struct Names<'d> {
    pub(super) terminals: Vec<Terminal>,
    pub(super) nonterminals: Vec<Nonterminal>,
    pub(super) starts: Vec<Start>,
    pub(super) lookup: Lookup<'d>,
}

pub(super) struct Start {
    /// The terminal that chooses this start symbol, if there are several.
    pub(super) selector: Option<Symbol>,
    pub(super) symbol: Symbol,
    pub(super) span: Span,
}

pub(super) struct Lookup<'d> {
    table: SymbolTable<'d>,
    /// For each entry its symbol, if it has one.
    symbols: Vec<Option<Symbol>>,
}

impl Lookup<'_> {
    /// The symbol for a name in the draft. Unless an error was reported, each in a rule has one.
    pub(super) fn symbol(&self, name: &Name<'_>) -> Option<Symbol> {
        self.symbols[self.table.find(name)?]
    }
}

pub(super) fn run<'d>(draft: &'d Draft<'d>, reporter: &mut Reporter) -> Names<'d> {
    let mut resolver = Resolver { table: SymbolTable::new(), reporter };
    resolver.link_end(&draft.declarations);
    resolver.link_aliases(&draft.declarations);
    draft.declarations.iter().for_each(|declaration| resolver.declare(declaration));
    for name in draft.patterns.iter().filter_map(|pattern| pattern.terminal.as_ref()) {
        resolver.classify(name, Class::Terminal);
    }
    for definition in &draft.definitions {
        let entry = resolver.classify(&definition.lhs, Class::Nonterminal);
        entry.first_definition.get_or_insert(definition.lhs.span);
    }
    for alternative in draft.definitions.iter().flat_map(|definition| &definition.alternatives) {
        alternative.walk(&mut |alternative| resolver.mention_all(alternative));
    }
    let starts = resolver.starts(draft);
    resolver.report_undefined();
    resolver.report_shared_numbers();
    number(resolver.table, &starts)
}

struct Resolver<'d, 'r> {
    table: SymbolTable<'d>,
    reporter: &'r mut Reporter,
}

impl<'d> Resolver<'d, '_> {
    /// Makes the token with number 0 another name for `$end`.
    fn link_end(&mut self, declarations: &'d [Declaration<'d>]) {
        match declarations.iter().find(|declaration| matches!(declaration.fact, Fact::Number(0))) {
            Some(end) if self.table.find(&end.name).is_none() => self.table.link(&end.name, END),
            _ => self.table.link_default_end(),
        }
    }

    /// Comes before all else, since a string may be used ahead of the line that makes it an alias.
    fn link_aliases(&mut self, declarations: &'d [Declaration<'d>]) {
        let mut aliased = FxHashSet::default();
        for Declaration { name, fact } in declarations {
            let Fact::Alias(alias) = fact else { continue };
            let index = self.table.mention(name);
            let (token, string) = (&name.spelling, &alias.spelling);
            match self.table.find(alias) {
                Some(owner) if owner == index => {}
                Some(_) => {
                    let message = format!("`{string}` is taken, so it is no alias of `{token}`");
                    self.reporter.warning(alias.span, message);
                }
                None if aliased.insert(index) => {
                    self.table.link(alias, index);
                    let literal = &mut self.table.entries[index].literal;
                    if index > UNDEFINED && literal.is_none() {
                        *literal = alias.literal();
                    }
                }
                None => {
                    let message = format!("`{token}` has an alias, so `{string}` is another token");
                    self.reporter.warning(alias.span, message);
                }
            }
            self.table.mention(alias);
        }
    }

    fn declare(&mut self, Declaration { name, fact }: &'d Declaration<'d>) {
        let entry = match fact {
            Fact::Type(_) | Fact::Mention => {
                self.table.mention(name);
                return;
            }
            Fact::Nonterminal => self.classify(name, Class::Nonterminal),
            _ => self.classify(name, Class::Terminal),
        };
        let repeated = match *fact {
            Fact::Terminal | Fact::Nonterminal => {
                entry.first_declaration.get_or_insert(name.span);
                None
            }
            Fact::Precedence(precedence) => {
                let earlier = entry.precedence.replace((precedence, name.span));
                earlier.map(|(_, span)| ("precedence", span))
            }
            Fact::Number(number) => {
                let earlier = entry.number.replace((number, name.span));
                earlier.filter(|&(other, _)| other != number).map(|(_, span)| ("number", span))
            }
            _ => None,
        };
        if let Some((what, earlier)) = repeated {
            let message = format!("`{}` already has a {what}", name.spelling);
            self.reporter.error(name.span, message).relate(earlier, "given here");
        }
    }

    fn classify(&mut self, name: &'d Name<'d>, class: Class) -> &mut Entry<'d> {
        let index = self.table.mention(name);
        let entry = &mut self.table.entries[index];
        let (known, settled_at) = *entry.class.get_or_insert((class, Some(name.span)));
        if known != class {
            let (complaint, label) = match known {
                Class::Terminal => ("is a token, so it cannot have rules", "made a token here"),
                Class::Nonterminal => ("is a nonterminal, not a token", "made a nonterminal here"),
            };
            let error = self.reporter.error(name.span, format!("`{}` {complaint}", name.spelling));
            if let Some(span) = settled_at {
                error.relate(span, label);
            }
        }
        entry
    }

    fn mention_all(&mut self, alternative: &'d Alternative<'d>) {
        for element in &alternative.elements {
            if let Term::Symbol(name) = &element.term {
                self.need(name);
            }
        }
        let Some(name) = &alternative.precedence else { return };
        let entry = self.classify(name, Class::Terminal);
        if entry.is_terminal() && entry.precedence.is_none() {
            let message = format!("`{}` has no precedence to give to this rule", name.spelling);
            self.reporter.warning(name.span, message);
            if name.kind == NameKind::Identifier {
                let ranked = self.table.entries.iter().filter(|entry| entry.precedence.is_some());
                self.reporter.suggest(&name.spelling, ranked.map(|entry| entry.name));
            }
        }
    }

    fn need(&mut self, name: &'d Name<'d>) -> usize {
        let index = self.table.mention(name);
        self.table.entries[index].is_needed = true;
        index
    }

    /// The entry of each start symbol, with the place that makes it one.
    fn starts(&mut self, draft: &'d Draft<'d>) -> Vec<(usize, Span)> {
        let Some(first) = draft.definitions.first() else {
            let end = self.reporter.source().text.trim_end().len() as u32;
            self.reporter.error(Span::new(end, end), "the grammar has no rules");
            return Vec::new();
        };
        if draft.starts.is_empty() {
            return vec![(self.need(&first.lhs), first.lhs.span)];
        }
        let (mut starts, mut seen) = (Vec::new(), FxHashSet::default());
        for name in &draft.starts {
            let (index, spelling) = (self.need(name), &name.spelling);
            if self.table.entries[index].is_terminal() {
                self.reporter.error(name.span, format!("the start symbol `{spelling}` is a token"));
            } else if seen.insert(index) {
                starts.push((index, name.span));
            } else {
                self.reporter.warning(name.span, format!("`{spelling}` is a start symbol already"));
            }
        }
        starts
    }

    fn report_undefined(&mut self) {
        let entries = &self.table.entries;
        for entry in entries.iter().filter(|entry| entry.class.is_none()) {
            let severity = if entry.is_needed { Severity::Error } else { Severity::Warning };
            let message = format!("`{}` is not a token and has no rules", entry.name);
            self.reporter.add(severity, entry.place().unwrap_or_default(), &message);
            let defined = entries.iter().filter(|entry| entry.class.is_some());
            self.reporter.suggest(entry.name, defined.map(|entry| entry.name));
        }
    }

    fn report_shared_numbers(&mut self) {
        let mut owners = FxHashMap::default();
        for entry in &self.table.entries {
            let Some((number, span)) = entry.number else { continue };
            if let Some(earlier) = owners.insert(number, span) {
                let message = format!("two tokens have the number {number}");
                self.reporter.error(span, message).relate(earlier, "the other one");
            }
        }
    }
}

/// What gets a terminal's number, in the order of their places.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Numbered {
    Entry(usize),
    SelectorOfStart(usize),
}

fn number<'d>(table: SymbolTable<'d>, starts: &[(usize, Span)]) -> Names<'d> {
    let mut symbols = vec![None; table.entries.len()];
    let accept = Nonterminal { name: "$accept".into(), is_helper: false, span: Span::default() };
    let mut nonterminals = vec![accept];
    let mut order = Vec::new();
    for (index, entry) in table.entries.iter().enumerate() {
        match (entry.class, entry.place()) {
            (Some((Class::Nonterminal, _)), Some(span)) => {
                symbols[index] = Some(NonterminalId::new(nonterminals.len()).into());
                nonterminals.push(Nonterminal { name: entry.name.into(), is_helper: false, span });
            }
            (Some(_), place) if place.is_some() || index <= ERROR => {
                order.push((place.filter(|_| index > UNDEFINED), Numbered::Entry(index)));
            }
            _ => {}
        }
    }
    if starts.len() > 1 {
        order.extend(starts.iter().enumerate().map(|(start, &(index, _))| {
            (table.entries[index].place(), Numbered::SelectorOfStart(start))
        }));
    }
    order.sort_unstable();

    let (mut terminals, mut selectors) = (Vec::new(), vec![None; starts.len()]);
    for (_, numbered) in order {
        let symbol = Some(TerminalId::new(terminals.len()).into());
        terminals.push(match numbered {
            Numbered::Entry(index) => {
                symbols[index] = symbol;
                terminal(&table.entries[index])
            }
            Numbered::SelectorOfStart(start) => {
                selectors[start] = symbol;
                let name = format!("YY_PARSE_{}", table.entries[starts[start].0].name);
                Terminal { name, span: starts[start].1, ..terminal(&Entry::default()) }
            }
        });
    }
    let starts = (starts.iter().zip(selectors))
        .filter_map(|(&(at, span), selector)| Some(Start { selector, symbol: symbols[at]?, span }))
        .collect();
    Names { terminals, nonterminals, starts, lookup: Lookup { table, symbols } }
}

fn terminal(entry: &Entry<'_>) -> Terminal {
    Terminal {
        name: entry.name.to_owned(),
        aliases: entry.other_spellings.iter().map(|&spelling| spelling.to_owned()).collect(),
        literal: entry.literal.clone(),
        precedence: entry.precedence.map(|(precedence, _)| precedence),
        precedence_span: entry.precedence.map(|(_, span)| span),
        span: entry.place().unwrap_or_default(),
    }
}
