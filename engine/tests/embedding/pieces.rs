use spinney::grammar::Grammar;
use spinney::{Input, Parser, Span, Tables, Token, Tree};

use crate::{parser, tables};

fn pieces<'t>(tree: &'t Tree<'_>) -> Vec<(&'t str, bool)> {
    tree.pieces().map(|piece| (piece.text, piece.token.is_some())).collect()
}

#[test]
fn the_pieces_are_those_that_the_input_was_made_of() {
    let mut parser =
        parser(r"%token W /é+;/ %skip /[ \r]/ /#.*\n/ /<[^>]*>/ %% s: e (W e)* ; e: ;");
    let choices = ["é;", "ééé;", " ", "\r", "#\n", "# é; <\n", "<>", "< # a longer comment\n é; >"];
    let mut random = fastrand::Rng::with_seed(1);
    for length in 0..200 {
        let parts: Vec<_> = (0..length % 40).map(|_| random.choice(choices).unwrap()).collect();
        let text = parts.concat();
        let expected: Vec<_> = parts.iter().map(|&part| (part, part.starts_with('é'))).collect();
        assert_eq!(pieces(&parser.parse(&text).unwrap()), expected);
    }
}

#[test]
fn skipped_text_is_cut_by_the_mode_that_holds_there() {
    let lexer = "%x IN\n%%\n\"[\" { BEGIN(IN); return '['; }\n\"-\"+ ;\n\
        <IN>\"-\" ;\n<IN>\"]\" { BEGIN(INITIAL); return ']'; }\n";
    let grammar = Grammar::read("test.y", "%% s: '[' ']' ;").unwrap();
    let tables = Tables::build(&grammar.with_lexer("test.l", lexer).unwrap()).unwrap();
    let tree = Parser::new(&tables).parse("--[--]--").unwrap();
    let texts: Vec<_> = tree.pieces().map(|piece| piece.text).collect();
    assert_eq!(texts, ["--", "[", "-", "-", "]", "--"]);
}

#[test]
fn a_gap_that_another_lexer_left_is_one_piece() {
    let tables = tables("%% s: 'x' ;");
    let tokens = [Token::new(tables.terminal("x").unwrap(), Span::new(3, 4))];
    let tree = Parser::new(&tables).parse(Input::tokens("x? x !", &tokens)).unwrap();
    assert_eq!(pieces(&tree), [("x? ", false), ("x", true), (" !", false)]);

    let tree = Parser::new(&tables).parse(Input::names(" 'x'\n")).unwrap();
    assert_eq!(pieces(&tree), [(" ", false), ("'x'", true), ("\n", false)]);
}

#[test]
fn comments_stay_apart_where_tokens_depend_on_the_parser() {
    for lexing in ["contextual", "ambiguous"] {
        let text = format!(r#"%define lexing {lexing} %skip /#[a-z]/ %% s: '>' '>' | 'x' ">>" ;"#);
        let tree = parser(&text).parse("#a>>#b#c").unwrap();
        let texts: Vec<_> = tree.pieces().map(|piece| piece.text).collect();
        assert_eq!(texts, ["#a", ">", ">", "#b", "#c"], "{lexing}");
    }
}
