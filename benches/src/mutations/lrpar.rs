//! lrpar, whose authors devised CPCT+, with its tables built at run time.

use anyhow::{Result, anyhow, bail};
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use lrlex::{DefaultLexerTypes, LRNonStreamingLexerDef, LexerDef};
use lrpar::{LexParseError, ParseRepair, RTParserBuilder};
use lrtable::{Minimiser, StateTable};

use super::tally::Outcome;

pub struct Lrpar {
    grammar: YaccGrammar,
    table: StateTable<u32>,
    lexer: LRNonStreamingLexerDef<DefaultLexerTypes>,
}

impl Lrpar {
    pub fn for_json() -> Result<Self> {
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new(kind, include_str!("../../lrpar/json.y"))
            .map_err(|errors| anyhow!("lrpar refuses its grammar: {errors:?}"))?;
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager)?;
        let mut lexer = LRNonStreamingLexerDef::from_str(include_str!("../../lrpar/json.l"))
            .map_err(|errors| anyhow!("lrlex refuses its patterns: {errors:?}"))?;
        let numbers = grammar.tokens_map().into_iter().map(|(name, token)| (name, token.0));
        lexer.set_rule_ids(&numbers.collect());
        Ok(Self { grammar, table, lexer })
    }

    /// It carries out the first repair that it lists, and ends at an error that has none.
    pub fn recover(&self, text: &str) -> Result<Outcome> {
        let parser = RTParserBuilder::new(&self.grammar, &self.table);
        let (value, errors) = parser.parse_map(&self.lexer.lexer(text), &drop, &|_, _| ());
        let mut skipped = 0;
        for error in &errors {
            let LexParseError::ParseError(error) = error else { bail!("lrlex fails on {text}") };
            let steps = error.repairs().first().into_iter().flatten();
            skipped += steps.filter(|step| matches!(step, ParseRepair::Delete(_))).count();
        }
        Ok(Outcome { is_finished: value.is_some(), errors: errors.len(), skipped })
    }
}
