//! What an embedder builds grammars with and does with trees, through the public API.

#![cfg(feature = "build")]

mod builder;
mod bytes;
mod cursors;
mod in_place;
mod pieces;
#[cfg(feature = "serde")]
mod serialize;

use spinney::grammar::Grammar;
use spinney::{Parser, Tables};

fn tables(grammar: &str) -> Tables {
    Tables::build(&Grammar::read("test.y", grammar).unwrap()).unwrap()
}

fn parser(grammar: &str) -> Parser {
    Parser::new(&tables(grammar))
}

#[test]
fn what_threads_share_is_send_and_sync() {
    fn shareable<T: Send + Sync>() {}
    shareable::<(Grammar, Tables, Parser, spinney::PushParser<()>, spinney::ParseError)>();
    shareable::<(spinney::Tree, spinney::Forest, spinney::Node, spinney::Cursor)>();

    let tables = tables("%% s: 'x'* ;");
    let tree = Parser::new(&tables).parse("xx").unwrap();
    std::thread::scope(|scope| {
        let again = scope.spawn(|| Parser::new(&tables).parse(tree.root().text()).unwrap());
        assert_eq!(again.join().unwrap().to_string(), r#"(s "x" "x")"#);
    });
}
