//! Every way to recover, under every driver, on drawn grammars and on those of the corpus.

use std::sync::LazyLock;

use arbitrary::Unstructured;
use spinney::grammar::Grammar;
use spinney::{
    Choice, Driver, Edit, Flaw, Input, ParseError, ParseErrorKind, Parser, Position, Recovered,
    Recovery, Remedy, Tables, Tree,
};

use crate::idle::Idle;
use crate::outcome::{glr_parsers, nested_spans};
use crate::{Reach, corpus, rich};

const MOST_STEPS: u64 = 400;
/// A text is short, since a grammar may be very ambiguous.
const LONGEST_TEXT: usize = 200;
const METHODS: [fn() -> Recovery<'static>; 3] =
    [Recovery::repair, Recovery::panic, Recovery::error_token];

static CORPUS: LazyLock<[Tables; 4]> = LazyLock::new(|| {
    let read = |text| Grammar::read("corpus.y", text).expect("the corpus is sound");
    corpus::GRAMMARS.map(|text| Tables::build(&read(text)).expect("the corpus is small"))
});

/// The first byte is a digit that picks a grammar of the corpus for the text that follows it, or
/// else all is drawn from the bytes.
pub fn recovery(data: &[u8]) -> Reach {
    if let [digit @ b'0'..=b'3', text @ ..] = data {
        let text = String::from_utf8_lossy(&text[..text.len().min(LONGEST_TEXT)]);
        let mut parsers = parsers(&CORPUS[usize::from(digit - b'0')]);
        let trees = parsers.iter_mut().map(|parser| check(parser, &text, ""));
        return Reach::of_tables(trees.sum::<usize>() > 0);
    }
    let Ok(Some(drawn)) = rich::draw(&mut Unstructured::new(data)) else { return Reach::Refused };
    let mut trees = 0;
    for parser in parsers(&drawn.tables) {
        let mut parser = parser.start(drawn.start).expect("it is a start symbol");
        for text in &drawn.texts {
            trees += check(&mut parser, text, &drawn.description);
        }
    }
    Reach::of_tables(trees > 0)
}

/// Runs each method with and without a handler, to actions and then to a forest.
pub(crate) fn recover_in_every_way<'i>(
    parser: &mut Parser,
    input: Input<'i>,
    mut inspect: impl FnMut(Recovered<spinney::Forest<'i>>, &str),
) {
    for (method, has_handler) in METHODS.iter().flat_map(|it| [(it, false), (it, true)]) {
        let recovery = || {
            let recovery = method().max_steps(MOST_STEPS);
            if has_handler { recovery.handler(whimsical()) } else { recovery }
        };
        let acted = parser.recover_with(
            input,
            recovery(),
            &mut Idle { choice: Choice::Keep(0), fills: has_handler },
        );
        assert!(acted.value.is_some() || !acted.errors.is_empty(), "actions end in silence");
        let way = format!("{:?}, handler: {has_handler}", method());
        inspect(parser.recover(input, recovery()), &way);
    }
}

fn parsers(tables: &Tables) -> Vec<Parser> {
    let others = [Driver::Lr, Driver::Ll].map(|driver| Parser::new(tables).driver(driver));
    glr_parsers(tables).into_iter().chain(others).collect()
}

/// Counts the trees.
fn check(parser: &mut Parser, text: &str, grammar: &str) -> usize {
    let facts = |error: &ParseError| (error.kind(), error.span().start);
    let (plain, mut trees) = (parser.parse_forest(text).err(), 0);
    recover_in_every_way(parser, text.into(), |Recovered { value, errors, .. }, way| {
        let context = format!("{way} on {text:?} under\n{grammar}\n{errors:?}");
        assert_eq!(errors.first().map(facts), plain.as_ref().map(facts), "{context}");
        assert!(errors.is_sorted_by_key(|error| error.span().start), "{context}");
        for error in &errors {
            assert!(text.get(error.span().range()).is_some(), "{context}");
            assert_eq!(error.position(), Position::of(text, error.span().start as usize));
            assert!(!error.to_string().is_empty(), "{context}");
        }
        let Some(forest) = value else {
            // Only rules that name `$end` can make a method give up at a syntax error.
            let is_syntax =
                errors.last().expect("an end has a cause").kind() == ParseErrorKind::Syntax;
            return assert!(
                !is_syntax || way.ends_with("true") || grammar.contains("END"),
                "{context}"
            );
        };
        forest.trees().take(3).for_each(|tree| check_tree(&tree, &errors, text, &context));
        trees += 1;
    });
    trees
}

/// Between its tokens lies only what the corpus skips or an editor leaves, and it shows just what was
/// deleted.
fn check_tree(tree: &Tree<'_>, errors: &[ParseError], text: &str, context: &str) {
    let _note = crate::drivers::OnPanic(|| eprintln!("{context}\n{tree}"));
    nested_spans(tree, text);
    assert_eq!(tree.pieces().map(|piece| piece.text).collect::<String>(), text);
    for gap in tree.pieces().filter(|piece| piece.token.is_none()) {
        let rest = gap.text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}').trim();
        let is_skipped = rest.starts_with(['/', '#', '\\']) || rest.starts_with("%:");
        assert!(rest.is_empty() || is_skipped, "{gap:?} is lost");
    }
    let edits = errors.iter().filter_map(ParseError::fix).flat_map(|fix| fix.edits());
    let deleted = edits.filter_map(|edit| match edit {
        Edit::Delete(token) => Some(token.span),
        _ => None,
    });
    let skipped = tree.pieces().filter_map(|piece| piece.token);
    let skipped = skipped.filter(|node| node.flaw() == Some(Flaw::Skipped)).map(|node| node.span());
    assert_eq!(Vec::from_iter(skipped), Vec::from_iter(deleted));
}

/// Gives every kind of answer in turn, sensible or not.
fn whimsical() -> impl FnMut(&ParseError) -> Option<Remedy> {
    let mut calls = 0;
    move |error| {
        calls += 1;
        let (whim, expected) = (calls + error.span().start as usize, error.expected());
        let terminal = expected.get(whim % expected.len().max(1)).copied();
        match whim % 11 {
            0..=4 => terminal.map(Remedy::insert),
            5 => terminal.map(Remedy::replace),
            6 | 7 => Some(Remedy::delete().message("away with it")),
            8 if calls > 3 => Some(Remedy::stop()),
            _ => None,
        }
    }
}
