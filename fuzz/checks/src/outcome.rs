//! All that a parse tells its caller, as plain data to compare. Making it checks that it is sane.

use spinney::{
    Driver, Forest, Input, ParseError, ParseErrorKind, Parser, Position, Span, Tables, TerminalId,
    Tree, Visit,
};

pub(crate) type Outcome = Result<Accepted, Rejected>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Accepted {
    count: String,
    preferred: String,
    /// Of the preferred tree's nodes, in preorder.
    spans: Vec<Span>,
    ambiguities: Vec<(Span, usize, Vec<usize>)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rejected {
    pub(crate) kind: ParseErrorKind,
    span: Span,
    expected: Vec<TerminalId>,
    message: String,
}

/// The GLR driver with its fast path, and without.
pub(crate) fn glr_parsers(tables: &Tables) -> [Parser; 2] {
    [true, false].map(|fast_path| Parser::new(tables).driver(Driver::Glr).fast_path(fast_path))
}

/// Parses `input`, whose spans point into `text`.
pub(crate) fn outcome(parser: &mut Parser, input: Input<'_>, text: &str) -> Outcome {
    match parser.parse_forest(input) {
        Ok(forest) => Ok(accepted(&forest, text)),
        Err(error) => Err(rejected(&error, text)),
    }
}

/// Runs every driver on one table, checks them against each other, and gives the outcome of GLR.
/// `is_ranked` says that a `%dprec` may take from the forest the very tree that `lr` builds.
pub(crate) fn agreed_outcome(
    tables: &Tables,
    is_ranked: bool,
    input: Input<'_>,
    text: &str,
) -> Outcome {
    let [glr, slow] = glr_parsers(tables).map(|mut parser| outcome(&mut parser, input, text));
    assert_eq!(glr, slow, "the fast path changes the outcome of {input:?}");

    // The deterministic driver follows one of the ways that GLR follows.
    let lr = outcome(&mut Parser::new(tables).driver(Driver::Lr), input, text);
    match (&lr, &glr) {
        (Ok(_), Ok(forest)) if is_ranked || forest.count != "1" => {}
        (Ok(_), _) => assert_eq!(lr, glr, "lr and glr differ on {input:?}"),
        (Err(early), Err(late)) if late.kind == ParseErrorKind::Syntax => {
            assert!(early.span.start <= late.span.start, "lr outlasts glr on {input:?}");
        }
        (Err(_), _) => {}
    }
    glr
}

pub(crate) fn rejected(error: &ParseError, text: &str) -> Rejected {
    let (span, expected) = (error.span(), error.expected().to_vec());
    assert!(text.get(span.range()).is_some(), "`{error}` stands at {span:?} of {text:?}");
    assert_eq!(error.position(), Position::of(text, span.start as usize));
    assert!(expected.is_sorted_by(|one, next| one < next), "`{error}` is out of order");
    if error.kind() == ParseErrorKind::Syntax {
        let found = error.found().expect("a syntax error has a token");
        assert!(!expected.contains(&found), "`{error}` expects what it found in {text:?}");
    }
    Rejected { kind: error.kind(), span, expected, message: error.to_string() }
}

fn accepted(forest: &Forest<'_>, text: &str) -> Accepted {
    let (count, tree) = (forest.count().to_string(), forest.preferred_tree());
    let mut ambiguities = Vec::new();
    for ambiguity in forest.ambiguities() {
        assert!(text.get(ambiguity.span.range()).is_some(), "{ambiguity:?} is outside {text:?}");
        let rules = ambiguity.rules.iter().map(|rule| rule.index()).collect();
        ambiguities.push((ambiguity.span, ambiguity.symbol.index(), rules));
    }
    ambiguities.sort();
    assert_eq!(forest.is_ambiguous(), count != "1", "{text:?}");
    assert_eq!(forest.is_ambiguous(), !ambiguities.is_empty(), "{text:?}");
    assert_eq!(forest.is_ambiguous(), forest.trees().nth(1).is_some(), "{text:?}");
    Accepted { count, preferred: tree.to_string(), spans: nested_spans(&tree, text), ambiguities }
}

/// Each node lies within its parent, and after its elder siblings.
pub(crate) fn nested_spans(tree: &Tree<'_>, text: &str) -> Vec<Span> {
    let (mut spans, mut reached) = (Vec::new(), 0);
    for visit in tree.root().walk() {
        let (Visit::Enter(node) | Visit::Token(node) | Visit::Leave(node)) = visit;
        let span = node.span();
        let (from, to) = match visit {
            Visit::Enter(_) => (span.start, span.start),
            Visit::Token(_) => (span.start, span.end),
            Visit::Leave(_) => (span.end, span.end),
        };
        assert!(text.get(span.range()).is_some(), "{span:?} is outside {text:?}");
        assert!(reached <= from, "{} at {span:?} is out of place in {text:?}", node.name());
        reached = to;
        if !matches!(visit, Visit::Leave(_)) {
            spans.push(span);
        }
    }
    spans
}
