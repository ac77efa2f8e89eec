//! A node spans its tokens and no skipped text around them; a node without tokens spans nothing.

use spinney::{Input, Node, Parser, Span, Token};

use crate::support::strategies::samples;
use crate::support::{Mode, for_all, parsers, read, spell, tables};

/// Checks the spans at and below `node`, whose first token is number `first`, in a text from
/// [`spell`]. Returns the number of the token after it.
fn check_spans(node: Node<'_>, first: u32, text: &str, label: &str) -> u32 {
    let span = node.span();
    let context = || format!("{node} at {span:?} in `{text}` ({label})");
    let mut next = first + u32::from(node.rule().is_none());
    let mut reached = span.start;
    for child in node.children() {
        next = check_spans(child, next, text, label);
        assert!(reached <= child.span().start, "children out of order or place: {}", context());
        reached = child.span().end;
    }
    assert!(reached <= span.end, "a child ends after {}", context());
    if next == first {
        assert_eq!(span.start, span.end, "{}", context());
    } else {
        assert_eq!(span, Span::new(2 * first + 1, 2 * next), "{}", context());
    }
    assert_eq!(node.text(), &text[span.range()]);
    next
}

#[test]
fn spans_hold_on_random_grammars() {
    for_all(500, samples(), |sample| {
        for (label, _, mut parser) in parsers(&read(&sample.written.to_string()), &Mode::ALL) {
            for tokens in &sample.inputs {
                let text = spell(tokens);
                let Ok(forest) = parser.parse_forest(&text) else { continue };
                for tree in forest.trees().take(5) {
                    assert_eq!(check_spans(tree.root(), 0, &text, &label) as usize, tokens.len());
                }
            }
        }
    });
}

#[test]
fn empty_rules_at_the_edges_take_in_no_comment() {
    let grammar = read("%skip /#[a-z]*| /\n%%\ns: '(' t ')' ; t: e 'X' e 'Y' e ; e: %empty ;");
    for (label, _, mut parser) in parsers(&grammar, &Mode::ALL) {
        let tree = parser.parse(" ( #one X #two Y #three ) ").unwrap();
        assert_eq!(tree.root().text(), "( #one X #two Y #three )", "{label}");
        assert_eq!(tree.root().children().nth(1).unwrap().text(), "X #two Y", "{label}");
    }
}

#[test]
fn tokens_from_another_lexer_keep_their_spans() {
    let tables = tables("%token word\n%%\ns: word ',' word ;");
    let [word, comma] = ["word", "','"].map(|name| tables.terminal(name).unwrap());
    let tokens = [(word, 1, 4), (comma, 4, 5), (word, 6, 9)]
        .map(|(terminal, start, end)| Token::new(terminal, Span::new(start, end)));
    let mut parser = Parser::new(&tables);

    let tree = parser.parse(Input::tokens(" one, two ", &tokens)).unwrap();
    assert_eq!(tree.to_string(), r#"(s "one" "," "two")"#);
    assert_eq!(tree.root().span(), Span::new(1, 9));

    let terminals = [word, comma, word];
    let tree = parser.parse(Input::terminals(&terminals)).unwrap();
    assert_eq!(tree.to_string(), r#"(s "word" "," "word")"#);
    assert_eq!(tree.root().span(), Span::new(0, 3));
}
