//! `%mode`, `%push`, `%pop` and `%switch`.

use spinney::fuzz::{Generator, TextWriter};
use spinney::grammar::Grammar;
use spinney::{Lexing, ParseErrorKind, Parser, Tables, build::BuildOptions};

use crate::support::{Mode, parsers_with, read, tables};

const TEMPLATES: &str = r#"
%token NAME /[a-z]+/
%token '"' %push string
%token '{' %push initial
%token '}' %pop
%skip /\s+/

%mode string
%token TEXT /[^"$]+/ /\$/
%token "${" %push initial
%token '"' %pop

%mode initial comment
%skip "/*" %push comment

%mode comment
%skip "*/" %pop
%skip /[^*\/]+|./
%%
e: NAME | '{' e '}' | '"' (TEXT | "${" e '}')* '"' ;
"#;

/// The outcome, which is the same however the text is parsed.
fn parse(text: &str) -> Result<String, (ParseErrorKind, u32, String)> {
    let mut outcomes = Vec::new();
    for lexing in [Lexing::Plain, Lexing::Contextual] {
        let options = BuildOptions::default().lexing(lexing);
        outcomes.extend(parsers_with(&read(TEMPLATES), &options, &Mode::ALL).iter_mut().map(
            |it| {
                let tree = it.2.parse(text).map(|tree| tree.to_string());
                tree.map_err(|error| (error.kind(), error.span().start, error.to_string()))
            },
        ));
    }
    outcomes.dedup();
    assert_eq!(outcomes.len(), 1, "{outcomes:?}");
    outcomes.remove(0)
}

#[test]
fn strings_hold_expressions_that_hold_strings() {
    let tree = r#"(e "\"" "a /* " "${" (e "{" (e "\"" "$" " b" "\"") "}") "}" " }" "\"")"#;
    assert_eq!(parse(r#""a /* ${ { "$ b" } } }""#).unwrap(), tree);
}

#[test]
fn comments_nest() {
    assert_eq!(parse(r#"/* a /* " */ b **/ c /**/"#).unwrap(), r#"(e "c")"#);
    let deep = format!("{}{} c", "/*".repeat(50_000), " */".repeat(50_000));
    assert!(Parser::new(&tables(TEMPLATES)).parse(&deep).is_ok());
}

#[test]
fn an_input_that_ends_in_a_pushed_mode_is_blamed_where_that_began() {
    let message = "this \"/*\" is never closed: the input ends in mode `comment`";
    assert_eq!(parse("a /* /* */"), Err((ParseErrorKind::Unclosed, 2, message.to_owned())));
    let ambiguous = tables(&format!("%define lexing ambiguous {TEMPLATES}"));
    assert_eq!(Parser::new(&ambiguous).parse("a /* b").unwrap_err().to_string(), message);
}

#[test]
fn a_token_alone_brings_its_patterns_into_a_mode() {
    let text = "%token N /[0-9]+/ '#' %switch rest %skip ' ' %mode rest %token N %% s: N '#' N ;";
    let mut parser = Parser::new(&tables(text));
    assert_eq!(parser.parse("1 #23").unwrap().to_string(), r##"(s "1" "#" "23")"##);
    assert_eq!(parser.parse("1 # 23").unwrap_err().span().range(), 3..4);
}

#[test]
fn faults_in_modes_are_named() {
    for (declarations, message, help) in [
        (
            "%token 'a' %push strng %mode string",
            "unknown mode `strng`",
            Some("did you mean `string`?"),
        ),
        ("%token 'a' %push", "expected the name of a mode, found `%%`", None),
        ("%mode", "expected the name of a mode, found `%%`", None),
        ("%left 'a' %pop", "this belongs after a pattern or literal of `%token` or `%skip`", None),
        ("%token A %pop", "`A` matches no text, so it changes no mode", Some("give it a pattern")),
        (
            "%token 'a' %pop 'a' %push initial",
            "this token already changes the mode in another way",
            None,
        ),
        (
            "%define lexing lazy",
            "`lazy` is not a kind of lexing",
            Some("write plain, contextual or ambiguous"),
        ),
    ] {
        let error = Grammar::read("g.y", &format!("{declarations} %% s: 'a' ;")).unwrap_err();
        let found: Vec<_> =
            error.diagnostics().iter().map(|it| (it.message(), it.help())).collect();
        assert_eq!(found, [(message, help)], "{declarations}");
    }
}

#[test]
fn a_mode_that_only_leads_to_itself_is_unreachable() {
    let grammar = read("%mode inner %token 'b' %push inner %% s: 'a' | 'b' ;");
    let warnings: Vec<_> = grammar.warnings().iter().map(|it| it.message()).collect();
    assert_eq!(warnings, ["no text leads to mode `inner`"]);
    assert!(read(TEMPLATES).warnings().is_empty());
}

#[test]
fn generated_text_finds_its_way_through_the_modes() {
    let grammar = read(TEMPLATES);
    let file = Tables::build(&grammar).unwrap().to_bytes();
    let (writer, tables) = (TextWriter::new(&grammar).unwrap(), Tables::from_bytes(&file).unwrap());
    for (seed, sentence) in (0..30).zip(Generator::new(&grammar, None).unwrap().by_length()) {
        let text = writer.write(&sentence, seed).unwrap();
        let scanned: Vec<_> = tables.scan(&text).map(|token| token.unwrap().terminal).collect();
        assert_eq!(scanned, sentence);
    }
}

/// Each change of mode takes the scanner out of its lanes, at ever other places.
#[test]
fn a_long_text_has_the_tokens_of_its_pieces() {
    let tables = tables(TEMPLATES);
    let scan = |text: &str| -> Vec<_> {
        let tokens = tables.scan(text).map(Result::unwrap);
        tokens.map(|token| (token.terminal, text[token.span.range()].to_owned())).collect()
    };
    let pieces =
        [r#""a b ${ c } /* d "#.to_owned() + "\" ", "/* \"e /* f */ g */ ".into(), "h ".repeat(99)];
    let (mut text, mut expected) = (String::new(), Vec::new());
    let (tokens, mut rng) = (pieces.each_ref().map(|it| scan(it)), fastrand::Rng::with_seed(1));
    while text.len() < 40_000 {
        let index = rng.usize(..pieces.len());
        text += &pieces[index];
        expected.extend_from_slice(&tokens[index]);
    }
    assert!(scan(&text) == expected);
}
