//! Grammars with all that bears on recovery, drawn from bytes together with options and texts.
//!
//! Fixtures are such bytes, so a change to the order of the draws changes what they stand for.

use arbitrary::{Result, Unstructured};
use spinney::build::{Automaton, BuildOptions};
use spinney::grammar::{Grammar, TableKind};
use spinney::{Lexing, NonterminalId, Tables};

const NONTERMINALS: [&str; 4] = ["A", "B", "C", "D"];
/// `WORD` and `"ab"` overlap the letters, which gives contextual lexing something to decide.
const TERMINALS: [&str; 9] = ["'a'", "'b'", "'c'", "'a'", "'b'", "\"ab\"", "WORD", "error", "END"];
const PRECEDENCES: [&str; 4] = ["", "", "%left 'a' %right 'b'", "%nonassoc 'a' 'b' %left 'c'"];
const FRAGMENTS: [&str; 10] = ["a", "b", "c", "a ", "b ", "c ", "ab", "cc", "?", "é "];

pub(crate) struct Drawn {
    pub(crate) tables: Tables,
    pub(crate) start: NonterminalId,
    pub(crate) texts: Vec<String>,
    /// The grammar and the options, for a failure's message.
    pub(crate) description: String,
}

/// `None` if the grammar is unsound.
pub(crate) fn draw(bytes: &mut Unstructured<'_>) -> Result<Option<Drawn>> {
    let nonterminals = &NONTERMINALS[..bytes.int_in_range(1..=NONTERMINALS.len())?];
    let starts = &nonterminals[..bytes.int_in_range(1..=nonterminals.len().min(2))?];
    let (start, file) = (bytes.choose(starts)?, grammar(bytes, nonterminals, starts)?);
    let (kind, [compact, unit_nodes]) = (*bytes.choose(TableKind::ALL)?, bytes.arbitrary()?);
    let mut options = BuildOptions::default().table(kind).compact(compact).unit_nodes(unit_nodes);
    if bytes.ratio(1, 3)? {
        options = options.lexing(Lexing::Contextual);
    }
    let mut texts = vec![String::new(); 3];
    for text in &mut texts {
        for _ in 0..bytes.int_in_range(0..=8)? {
            *text += bytes.choose(&FRAGMENTS)?;
        }
    }
    let Ok(grammar) = Grammar::read("fuzz.y", &file) else { return Ok(None) };
    let tables = Automaton::build(&grammar, &options).and_then(|built| built.tables());
    let tables = tables.unwrap_or_else(|error| panic!("{error}\n{file}"));
    let start = tables.nonterminal(start).expect("a start symbol is never useless");
    let description = format!("{file}from {}, with {options:?}", tables.name(start));
    Ok(Some(Drawn { tables, start, texts, description }))
}

fn grammar(bytes: &mut Unstructured<'_>, nonterminals: &[&str], starts: &[&str]) -> Result<String> {
    let mut rules = String::new();
    for lhs in nonterminals {
        for _ in 0..bytes.int_in_range(1..=3)? {
            rules += &format!("{lhs}: {};\n", sequence(bytes, nonterminals, true)?);
        }
    }
    let end = if rules.contains("END") { "%token END 0" } else { "" };
    let (precedence, starts) = (bytes.choose(&PRECEDENCES)?, starts.join(" "));
    Ok(format!("%token WORD /[bc]c+/ %skip / +/ {end} {precedence} %start {starts} %%\n{rules}"))
}

fn sequence(bytes: &mut Unstructured<'_>, nonterminals: &[&str], may_nest: bool) -> Result<String> {
    let mut text = String::new();
    for _ in 0..bytes.int_in_range(usize::from(!may_nest)..=3)? {
        match bytes.int_in_range(0..=9)? {
            0..=5 => text += bytes.choose(&TERMINALS)?,
            9 if may_nest => {
                let mut part = || sequence(bytes, nonterminals, false);
                text += &format!("({}| {})", part()?, part()?);
            }
            _ => text += bytes.choose(nonterminals)?,
        }
        text += bytes.choose(&[" ", " ", " ", " ", " ", " ", "? ", "* ", "+ "])?;
    }
    Ok(text)
}
