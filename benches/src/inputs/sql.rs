//! Random statements of PostgreSQL's grammar, as tokens.

use std::fs;

use anyhow::{Context, Result};
use spinney::fuzz::Generator;
use spinney::grammar::Grammar;
use spinney::{Input, Parser, Span, Tables, Token};

use crate::peers::spinney::Sentence;

/// The statements aim at these numbers of tokens, in turn.
const LENGTHS: [u32; 4] = [10, 20, 40, 80];

/// The grammar without its C, as the build script has written it.
pub fn rules() -> Result<String> {
    Ok(fs::read_to_string(concat!(env!("OUT_DIR"), "/postgresql.rules"))?)
}

/// A little more than `count` tokens. Each stands for one byte of a text that no parser reads.
pub fn generate(rules: &str, count: usize) -> Result<Sentence> {
    let grammar = Grammar::read("postgresql", rules)?;
    let tables = Tables::build(&grammar)?;
    let semicolon = tables.terminal("\";\"").context("the grammar has no semicolon")?;

    // Both grammars number their terminals alike, as those that go unused are kept.
    let statements = Grammar::read("postgresql", &format!("%start stmt\n{rules}"))?;
    let generator = Generator::new(&statements, None)?;
    let mut streams = LENGTHS.map(|length| generator.random(length, length.into()));
    let (mut parser, mut terminals) = (Parser::new(&tables), Vec::new());
    while terminals.len() < count {
        for stream in &mut streams {
            let statement = stream.next().context("the grammar has no statement")?;
            // The generator knows nothing of precedence, which rules some sentences out.
            if parser.parse_forest(Input::terminals(&statement)).is_ok() {
                terminals.extend(statement);
                terminals.push(semicolon);
            }
        }
    }
    let text = "x".repeat(terminals.len());
    let tokens = terminals.into_iter().zip(0..);
    let tokens = tokens.map(|(terminal, start)| Token::new(terminal, Span::new(start, start + 1)));
    Ok(Sentence { tables, text, tokens: Some(tokens.collect()) })
}
