//! The fields of one nonterminal: which children each holds, and how many.

use rustc_hash::FxHashMap;

use crate::grammar::Grammar;
use crate::grammar::outline::{Part, Repetition, Term};
use crate::runtime::generated::views::Step;
use crate::runtime::{NonterminalId, RuleId, Symbol};

pub(super) struct Shape<'g> {
    pub(super) fields: Vec<Field<'g>>,
    pub(super) alternatives: Vec<Alternative<'g>>,
}

/// The children with one label, or those of one symbol that have none.
pub(super) struct Field<'g> {
    pub(super) label: Option<&'g str>,
    /// The symbol of its first child.
    pub(super) symbol: Symbol,
    /// Not all its children have that symbol.
    pub(super) is_mixed: bool,
    pub(super) count: Count,
}

pub(super) struct Alternative<'g> {
    pub(super) rule: RuleId,
    pub(super) label: Option<&'g str>,
    pub(super) program: Vec<Step>,
    /// The fields that it has, by index and in the order of the rule.
    pub(super) counts: Counts,
}

/// The least and the most children of a field.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Count(pub(super) u32, pub(super) u32);

type Counts = Vec<(usize, Count)>;

impl<'g> Shape<'g> {
    pub(super) fn of(grammar: &'g Grammar, nonterminal: NonterminalId) -> Self {
        let (fields, indices, program) = Default::default();
        let mut compiler = Compiler { grammar, fields, indices, program };
        let rules = grammar.rules_of[nonterminal.index()].iter();
        let alternatives: Vec<_> = rules.map(|&rule| compiler.alternative(rule)).collect();
        for (field, count) in either(alternatives.iter().map(|it| it.counts.clone())) {
            compiler.fields[field].count = count;
        }
        Self { fields: compiler.fields, alternatives }
    }
}

struct Compiler<'g> {
    grammar: &'g Grammar,
    fields: Vec<Field<'g>>,
    /// The field of each label or symbol's name.
    indices: FxHashMap<&'g str, usize>,
    program: Vec<Step>,
}

/// The label of a group, which goes to the symbols in it.
#[derive(Clone, Copy)]
struct Inherited<'g> {
    label: &'g str,
    /// The group has only literals. Among other symbols they are punctuation, and get no label.
    by_literals: bool,
}

impl<'g> Compiler<'g> {
    fn alternative(&mut self, rule: RuleId) -> Alternative<'g> {
        let outline = self.grammar.rules[rule.index()].outline.as_deref();
        let counts = match outline {
            Some(outline) => self.sequence(&outline.parts, None),
            None => both(self.grammar.rhs(rule).iter().map(|&symbol| self.symbol(symbol, None))),
        };
        let label = outline.and_then(|outline| outline.label.as_deref());
        Alternative { rule, label, program: std::mem::take(&mut self.program), counts }
    }

    fn sequence(&mut self, parts: &'g [Part], inherited: Option<Inherited<'g>>) -> Counts {
        both(parts.iter().map(|part| self.part(part, inherited)))
    }

    fn part(&mut self, part: &'g Part, inherited: Option<Inherited<'g>>) -> Counts {
        let by_literals = self.has_only_literals(part);
        let own = part.label.as_deref().map(|label| Inherited { label, by_literals });
        let inherited = own.or(inherited);
        let can_skip =
            matches!(part.repetition, Some(Repetition::Optional | Repetition::ZeroOrMore));
        let can_repeat = !matches!(part.repetition, None | Some(Repetition::Optional));

        let skip = can_skip.then(|| self.reserve());
        let start = self.here();
        let mut counts = match &part.term {
            Term::Symbol(symbol) => {
                let label = inherited.filter(|it| it.by_literals == by_literals);
                self.symbol(*symbol, label.map(|it| it.label))
            }
            Term::Group(group) => self.choice(group, inherited),
        };
        if can_repeat {
            self.program.extend([Step::Fork(self.here() + 2), Step::Jump(start)]);
        }
        if let Some(skip) = skip {
            self.program[skip] = Step::Fork(self.here());
        }
        for (_, Count(least, most)) in &mut counts {
            *least = if can_skip { 0 } else { *least };
            *most = if can_repeat { u32::MAX } else { *most };
        }
        counts
    }

    fn choice(&mut self, group: &'g [Vec<Part>], inherited: Option<Inherited<'g>>) -> Counts {
        let (mut counts, mut exits) = (Vec::new(), Vec::new());
        for (index, parts) in group.iter().enumerate() {
            let fork = (index + 1 < group.len()).then(|| self.reserve());
            counts.push(self.sequence(parts, inherited));
            if let Some(fork) = fork {
                exits.push(self.reserve());
                self.program[fork] = Step::Fork(self.here());
            }
        }
        for exit in exits {
            self.program[exit] = Step::Jump(self.here());
        }
        either(counts)
    }

    fn symbol(&mut self, symbol: Symbol, label: Option<&'g str>) -> Counts {
        let key = label.unwrap_or(self.grammar.name(symbol));
        let index = *self.indices.entry(key).or_insert_with(|| {
            self.fields.push(Field { label, symbol, is_mixed: false, count: Count::default() });
            self.fields.len() - 1
        });
        let field = &mut self.fields[index];
        field.is_mixed |= field.symbol != symbol;
        field.label = field.label.or(label);
        self.program.push(match symbol {
            Symbol::Terminal(terminal) => Step::Terminal(terminal.0, index as u32),
            Symbol::Nonterminal(nonterminal) => Step::Nonterminal(nonterminal.0, index as u32),
        });
        vec![(index, Count(1, 1))]
    }

    fn has_only_literals(&self, part: &Part) -> bool {
        match &part.term {
            Term::Symbol(symbol) => is_literal(self.grammar, *symbol),
            Term::Group(group) => {
                group.iter().flatten().all(|it| it.label.is_some() || self.has_only_literals(it))
            }
        }
    }

    /// Makes room for a step whose target is not yet known.
    fn reserve(&mut self) -> usize {
        self.program.push(Step::Jump(0));
        self.program.len() - 1
    }

    fn here(&self) -> u32 {
        self.program.len() as u32
    }
}

pub(super) fn is_literal(grammar: &Grammar, symbol: Symbol) -> bool {
    symbol.terminal().is_some_and(|it| grammar.terminals[it.index()].literal.is_some())
}

/// The counts of a sequence.
fn both(parts: impl IntoIterator<Item = Counts>) -> Counts {
    let sum = |sum: Count, part: &Count| Count(sum.0 + part.0, sum.1.saturating_add(part.1));
    let fields = by_field(parts).into_iter();
    fields.map(|(field, counts)| (field, counts.iter().fold(Count(0, 0), sum))).collect()
}

/// The counts of a choice.
fn either(choices: impl IntoIterator<Item = Counts, IntoIter: ExactSizeIterator>) -> Counts {
    let choices = choices.into_iter();
    let all = choices.len();
    let join = |(field, counts): (usize, Vec<Count>)| {
        let least = counts.iter().map(|it| it.0).min().filter(|_| counts.len() == all);
        (field, Count(least.unwrap_or(0), counts.iter().map(|it| it.1).max().unwrap_or(0)))
    };
    by_field(choices).into_iter().map(join).collect()
}

/// Each field in the order of its first mention, with all its counts.
fn by_field(lists: impl IntoIterator<Item = Counts>) -> Vec<(usize, Vec<Count>)> {
    let (mut fields, mut places) = (Vec::new(), FxHashMap::default());
    for (field, count) in lists.into_iter().flatten() {
        let place = *places.entry(field).or_insert_with(|| {
            fields.push((field, Vec::new()));
            fields.len() - 1
        });
        fields[place].1.push(count);
    }
    fields
}
