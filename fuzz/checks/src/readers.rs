//! The readers on raw bytes, and whatever a user would do next with what they give.
//!
//! The bytes are a file. If they have a line `@@`, what follows it is an input to parse.

use spinney::Input;
use spinney::build::{Automaton, BuildError, BuildOptions};
use spinney::grammar::{
    Diagnostic, Format, Grammar, GrammarError, ReadOptions, Severity, TableKind,
};

use crate::Reach;
use crate::outcome::{agreed_outcome, rejected};

const MOST_STATES: usize = 300;
const MOST_MEMORY: u64 = 1 << 20;
/// In characters. GLR may take cubic time.
const LONGEST_INPUT: usize = 48;
/// Rendering is slow, and one stray quote can give hundreds of errors.
const MOST_RENDERED: usize = 8;

const LEXER_GRAMMAR: &str = "%token A B C %% s: %empty | s A | s B | s C | s '+' | s '(' s ')' ;";

/// The reader of Yacc's and Bison's notation.
pub fn yacc(data: &[u8]) -> Reach {
    grammar(Format::Bison, data)
}

/// The reader of CUP's notation.
pub fn cup(data: &[u8]) -> Reach {
    grammar(Format::Cup, data)
}

/// The reader of Happy's notation.
pub fn happy(data: &[u8]) -> Reach {
    grammar(Format::Happy, data)
}

/// The reader of textbook notation.
pub fn textbook(data: &[u8]) -> Reach {
    grammar(Format::Textbook, data)
}

/// The reader of flex and JFlex files, in the dialect that it tells from the text.
pub fn lexer(data: &[u8]) -> Reach {
    let (file, input) = split(data);
    let grammar = Grammar::read("fuzz.y", LEXER_GRAMMAR).expect("the grammar is sound");
    // Spans point into a lexer's text as it is without these.
    const TIDIED: [char; 4] = ['\r', '\u{c}', '\u{1a}', '\u{feff}'];
    if file.contains(TIDIED)
        && let Err(error) = grammar.clone().with_lexer("fuzz", &file)
    {
        check_rendering(error.diagnostics());
    }
    let file = file.replace(TIDIED, "\n");
    follow_up(grammar.with_lexer("fuzz", &file), &file, &input)
}

fn grammar(format: Format, data: &[u8]) -> Reach {
    let (file, input) = split(data);
    if let Err(error) = Grammar::read("of no known format", &file) {
        check_places(error.diagnostics(), &file);
    }
    follow_up(ReadOptions::default().format(format).read("fuzz", &file), &file, &input)
}

fn split(data: &[u8]) -> (String, String) {
    let text = String::from_utf8_lossy(data);
    let (file, input) = text.split_once("\n@@\n").unwrap_or((&text, ""));
    (file.to_owned(), input.chars().take(LONGEST_INPUT).collect())
}

fn follow_up(read: Result<Grammar, GrammarError>, file: &str, input: &str) -> Reach {
    match read {
        Ok(grammar) => {
            let warnings = grammar.warnings();
            assert!(warnings.iter().all(|warning| warning.severity() == Severity::Warning));
            check_diagnostics(warnings, file);
            build_and_parse(&grammar, file, input).unwrap_or_else(|error| {
                assert!(!error.to_string().is_empty());
                Reach::Refused
            })
        }
        Err(error) => {
            assert_eq!(error.diagnostics()[0].severity(), Severity::Error);
            check_diagnostics(error.diagnostics(), file);
            Reach::Refused
        }
    }
}

fn build_and_parse(grammar: &Grammar, file: &str, input: &str) -> Result<Reach, BuildError> {
    // The length picks the table, so that one byte more or less tries another.
    let kinds = TableKind::ALL;
    let options = BuildOptions::default()
        .table(kinds[file.len() % kinds.len()])
        .compact((file.len() / kinds.len()).is_multiple_of(2))
        .max_states(MOST_STATES)
        .max_memory(MOST_MEMORY);
    let automaton = Automaton::build(grammar, &options)?;
    check_diagnostics(&automaton.missed_expectations(), file);
    let tables = automaton.tables()?;

    let mut reached = 0;
    for token in tables.scan(input) {
        let span = token.map_err(|error| rejected(&error, input)).map(|token| token.span);
        let Ok(span) = span else { break };
        assert!(reached <= span.start && input.get(span.range()).is_some(), "a token at {span:?}");
        reached = span.end;
    }
    let forms = [Input::from(input), Input::names(input)];
    let is_ranked = file.contains("%dprec");
    let accepted = forms.map(|form| agreed_outcome(&tables, is_ranked, form, input).is_ok());
    Ok(Reach::of_tables(accepted.contains(&true)))
}

fn check_places(diagnostics: &[Diagnostic], file: &str) {
    for diagnostic in diagnostics {
        let (span, message) = (diagnostic.span(), diagnostic.message());
        assert!(file.get(span.range()).is_some(), "`{message}` stands at {span:?}");
    }
}

fn check_diagnostics(diagnostics: &[Diagnostic], file: &str) {
    check_places(diagnostics, file);
    check_rendering(diagnostics);
}

fn check_rendering(diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics.iter().take(MOST_RENDERED) {
        let (shown, position) = (diagnostic.to_string(), diagnostic.position());
        let place = format!("fuzz:{}:{}\n", position.line, position.column);
        assert!(shown.contains(&place), "{place}is not in\n{shown}");
        let steers = |each: char| each.is_control() && !matches!(each, '\n' | '\t');
        assert!(!shown.contains(steers), "{shown:?} would steer a terminal");
    }
}
