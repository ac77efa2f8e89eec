//! Table files that no checksum protects.

use spinney::{Choice, Driver, Forest, Input, ParseError, Parser, Span, Tables, TerminalId, Token};
use twox_hash::XxHash64;

use crate::Reach;
use crate::idle::Idle;
use crate::outcome::{glr_parsers, nested_spans};
use crate::recovery::recover_in_every_way;

const HEADER_SIZE: usize = 32;
/// Inputs are short, since a table may be as ambiguous as any grammar.
const LONGEST_TEXT: usize = 200;
const LONGEST_SENTENCE: usize = 12;
const SENTENCES: u64 = 6;

/// A table file, and after the length that its header gives, a text. Whatever loads can be used.
pub fn tables(data: &[u8]) -> Reach {
    let (file, text) = repair(data);
    let tables = match Tables::from_bytes(&file) {
        Ok(tables) => tables,
        Err(error) => {
            assert!(error.to_string().contains("table file"), "{error}");
            return Reach::Refused;
        }
    };
    assert_eq!(Tables::from_bytes(&tables.to_bytes()).as_ref(), Ok(&tables));
    let text = String::from_utf8_lossy(&text[..text.len().min(LONGEST_TEXT)]);
    let mut has_accepted = parse(&tables, text.as_ref().into(), &text);
    has_accepted |= parse(&tables, Input::names(&text), &text);
    for token in tables.scan(&text).flatten() {
        assert!(text.get(token.span.range()).is_some(), "{token:?} is outside {text:?}");
    }
    for seed in 0..SENTENCES {
        let sentence = sentence(&tables, seed);
        let places = " ".repeat(sentence.len());
        has_accepted |= parse(&tables, Input::terminals(&sentence), &places);
    }
    recover(&tables, &text);
    Reach::of_tables(has_accepted)
}

/// The file with a header that fits it, and the rest of the bytes.
fn repair(data: &[u8]) -> (Vec<u8>, &[u8]) {
    let Some(header) = data.first_chunk::<HEADER_SIZE>() else { return (data.to_vec(), &[]) };
    let length = u64::from_ne_bytes(header.as_chunks().0[2]);
    let (file, rest) = data.split_at(length.clamp(HEADER_SIZE as u64, data.len() as u64) as usize);
    let body = &file[HEADER_SIZE..];
    let (length, checksum) = (file.len() as u64, XxHash64::oneshot(0, body));
    ([&header[..16], &length.to_ne_bytes(), &checksum.to_ne_bytes(), body].concat(), rest)
}

/// A walk along what the tables themselves expect, so that it comes to what has been changed.
fn sentence(tables: &Tables, seed: u64) -> Vec<TerminalId> {
    let mut parser = Parser::new(tables).driver(Driver::Glr).push(());
    let mut sentence = Vec::new();
    for place in 0..LONGEST_SENTENCE as u32 {
        let expected = parser.expected();
        let draw = XxHash64::oneshot(seed, &place.to_le_bytes()) as usize;
        let Some(&terminal) = expected.get(draw % expected.len().max(1)) else { break };
        if parser.feed(Token::new(terminal, Span::new(place, place + 1)), "").is_err() {
            break;
        }
        sentence.push(terminal);
    }
    let _ = parser.finish();
    sentence
}

/// Whether some driver accepts the input. They need not agree: each has tables of its own.
fn parse(tables: &Tables, input: Input<'_>, text: &str) -> bool {
    let others = [Driver::Lr, Driver::Ll].map(|driver| Parser::new(tables).driver(driver));
    let mut has_accepted = false;
    for mut parser in glr_parsers(tables).into_iter().chain(others) {
        if let Ok(forest) = parser.parse_forest(input) {
            use_forest(tables, &forest, text);
            has_accepted = true;
        }
        if let Err(error) = parser.parse(input) {
            use_error(&error, text);
        }
        for choice in [Choice::Keep(0), Choice::Merge] {
            if let Err(error) = parser.parse_with(input, &mut Idle { choice, fills: false }) {
                assert!(text.get(error.span().range()).is_some(), "`{error}` is outside {text:?}");
            }
        }
    }
    has_accepted
}

/// The text is turned about, so that it has errors even if the tables are as they were written.
fn recover(tables: &Tables, text: &str) {
    let middle = (text.len() / 2..).find(|&offset| text.is_char_boundary(offset));
    let (head, tail) = text.split_at(middle.unwrap_or(0));
    let text = [tail, head].concat();
    for driver in [Driver::Glr, Driver::Lr, Driver::Ll] {
        let mut parser = Parser::new(tables).driver(driver);
        recover_in_every_way(&mut parser, text.as_str().into(), |recovered, _| {
            recovered.errors.iter().for_each(|error| use_error(error, &text));
            recovered.value.iter().for_each(|forest| use_forest(tables, forest, &text));
        });
    }
}

fn use_forest(tables: &Tables, forest: &Forest<'_>, text: &str) {
    assert_eq!(forest.is_ambiguous(), forest.count().to_u64() != Some(1));
    for ambiguity in forest.ambiguities() {
        assert!(text.get(ambiguity.span.range()).is_some(), "{ambiguity:?} is outside {text:?}");
        assert!(ambiguity.rules.iter().all(|&it| tables.rule_text(it).to_string().contains(':')));
    }
    for tree in forest.trees().take(3) {
        nested_spans(&tree, text);
        assert!(tree.pieces().all(|piece| text.get(piece.span.range()).is_some()));
        assert!(tree.to_string().starts_with(['(', '"']));
    }
}

fn use_error(error: &ParseError, text: &str) {
    let message = error.to_string();
    assert!(text.get(error.span().range()).is_some(), "`{message}` is outside {text:?}");
}
