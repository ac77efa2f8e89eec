//! A grammar made at run time, parsed to a tree and to a forest.

use std::error::Error;

use spinney::grammar::builder::{Builder, optional, zero_or_more};
use spinney::{ParseErrorKind, Parser, Tables};

fn main() -> Result<(), Box<dyn Error>> {
    let mut builder = Builder::new("formulas");
    builder.token("NAME", "[a-z]+").skip(r"\s+").skip("#.*").rule("e", "NAME");
    builder.rule("e", ("NAME", '(', optional(("e", zero_or_more((',', "e")))), ')'));
    for operator in ['+', '*'] {
        builder.rule("e", ("e", operator, "e"));
    }

    // Without precedence the grammar is ambiguous, and a forest holds every reading.
    let mut parser = Parser::new(&Tables::build(&builder.build()?)?);
    let forest = parser.parse_forest("a + b * c")?;
    assert_eq!(forest.count().to_u64(), Some(2));
    forest.trees().for_each(|tree| println!("{tree}"));
    assert_eq!(parser.parse("a + b * c").unwrap_err().kind(), ParseErrorKind::Ambiguous);

    // With it there is one tree.
    let mut parser = Parser::new(&Tables::build(&builder.left('+').left('*').build()?)?);
    let text = "a + b * f(c) # the price";
    let tree = parser.parse(text)?;
    assert_eq!(tree.to_string(), r#"(e (e "a") "+" (e (e "b") "*" (e "f" "(" (e "c") ")")))"#);

    // A cursor finds what stands at a place, and what is around it.
    let mut cursor = tree.root().cursor();
    assert_eq!(cursor.descend_to(8).map(|token| token.text()), Some("f"));
    assert_eq!(cursor.parent().map(|call| call.text()), Some("f(c)"));

    // The tree can give the input back, comments and all.
    assert_eq!(tree.pieces().map(|piece| piece.text).collect::<String>(), text);
    assert_eq!(tree.pieces().last().map(|piece| piece.text), Some("# the price"));

    let error = parser.parse("a + * b").unwrap_err();
    assert_eq!(error.to_string(), "unexpected '*'; expected NAME");
    assert_eq!(error.position().column, 5);
    Ok(())
}

#[test]
fn runs() -> Result<(), Box<dyn Error>> {
    main()
}
