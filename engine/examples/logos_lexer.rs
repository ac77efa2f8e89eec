//! A lexer of your own, here from logos. The parser takes its tokens as it goes.

use std::error::Error;

use logos::Logos;
use spinney::grammar::Grammar;
use spinney::{Lexed, ParseError, ParseErrorKind, Parser, Span, Tables, TerminalId, Token, Tree};

const GRAMMAR: &str = "%token NAME NUMBER %% settings: setting* ; setting: NAME '=' NUMBER ;";

#[derive(Clone, Copy, Logos)]
#[logos(skip r"\s+")]
enum Kind {
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9]+")]
    Number,
    #[token("=")]
    Equals,
}

/// The grammar's spelling of each [`Kind`].
const SPELLINGS: [&str; 3] = ["NAME", "NUMBER", "'='"];

struct Settings {
    parser: Parser,
    terminals: Vec<TerminalId>,
}

impl Settings {
    fn new() -> Result<Self, Box<dyn Error>> {
        let tables = Tables::build(&Grammar::read("settings.y", GRAMMAR)?)?;
        let terminals = SPELLINGS.iter().map(|&name| tables.terminal(name).ok_or(name));
        Ok(Self { parser: Parser::new(&tables), terminals: terminals.collect::<Result<_, _>>()? })
    }

    fn parse<'i>(&mut self, text: &'i str) -> Result<Tree<'i>, ParseError> {
        let tokens = Kind::lexer(text).spanned().map(|(kind, range)| {
            let span = Span::new(range.start as u32, range.end as u32);
            kind.map(|kind| Token::new(self.terminals[kind as usize], span)).map_err(|()| span)
        });
        self.parser.parse(Lexed::new(text, tokens))
    }
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut settings = Settings::new()?;

    let tree = settings.parse("width = 80\ntabs = 4")?;
    assert_eq!(
        tree.to_string(),
        r#"(settings (setting "width" "=" "80") (setting "tabs" "=" "4"))"#
    );
    println!("{tree}");

    // The lexer's errors come back as the parser's do.
    let error = settings.parse("width = 80\ntabs = ?").unwrap_err();
    assert_eq!(error.kind(), ParseErrorKind::UnknownCharacter);
    assert_eq!((error.position().line, error.position().column), (2, 8));
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn Error>> {
    main()
}
