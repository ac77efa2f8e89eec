use spinney::Tables;
use spinney::grammar::Grammar;
use spinney::grammar::builder::{
    Builder, Expression, choice, literal, one_or_more, optional, zero_or_more,
};

#[test]
fn calls_give_the_tables_of_the_same_grammar_as_text() {
    let text = r#"
        %token N /[0-9]+|\/\//
        %token OUTSIDE
        %skip / +/
        %nonassoc "<=" %left '+' '-' %right '^' %precedence NEGATE
        %start list %start e
        %%
        e: N | e "<=" e | e '+' e | e '-' e | e '^' e | '-' e %prec NEGATE ;
        list: %empty | '[' (e (',' e)*)? ']' %dprec 2 | ('\n' | "true" N)+ %dprec 1
            | '{' ((N | '+') (N | '-'))* OUTSIDE? ;
    "#;
    let either = |sign| choice([Expression::from("N"), Expression::from(sign)]);
    let brackets = Expression::from(('[', optional(("e", zero_or_more((',', "e")))), ']'));
    let lines = one_or_more(choice([literal("\n"), (literal("true"), "N").into()]));
    let mut builder = Builder::new("test");
    builder.token("N", "[0-9]+|//").terminal("OUTSIDE").skip(" +");
    builder.nonassociative(literal("<=")).left(['+', '-']).right('^').precedence("NEGATE");
    builder.start("list").start("e").rule("e", "N");
    for operator in ["<=", "+", "-", "^"] {
        builder.rule("e", ("e", literal(operator), "e"));
    }
    builder
        .rule("e", Expression::from(('-', "e")).precedence("NEGATE"))
        .rule("list", ())
        .rule("list", brackets.dynamic_precedence(2))
        .rule("list", lines.dynamic_precedence(1))
        .rule("list", ('{', zero_or_more((either('+'), either('-'))), optional("OUTSIDE")));

    let (built, read) = (builder.build().unwrap(), Grammar::read("test.y", text).unwrap());
    assert_eq!(Tables::build(&built).unwrap(), Tables::build(&read).unwrap());
}

#[test]
fn a_fault_shows_its_call() {
    let line = line!() + 1;
    let error = Builder::new("sums").rule("sum", ("sun", '+')).build().unwrap_err();
    let shown = error.to_string();
    assert!(shown.contains(&format!("sum: sun '+' ;  // {}:{line}", file!())), "{shown}");
    assert_eq!(error.diagnostics()[0].help(), Some("did you mean `sum`?"));
    assert_eq!(error.diagnostics()[0].position().column, 6);
}

#[test]
fn each_fault_is_named() {
    let x = || Expression::from('x');
    let new = || Builder::new("test");
    let deep = (0..2000).fold(x(), |inner, _| optional(inner));
    for (builder, message) in [
        (&mut new(), "the grammar has no rules"),
        (new().rule("s", "+"), "`+` is no name"),
        (new().rule("", 'x'), "`` is no name"),
        (new().rule("s", literal("")), "a literal needs at least one character"),
        (new().rule("s", choice([""; 0])), "a choice needs at least one alternative"),
        (new().rule("s", deep), "groups nest deeper than the limit"),
        (new().rule("s", x().dynamic_precedence(0)), "`%dprec` counts from 1"),
        (new().rule("s", x().precedence(())), "`%prec` takes one name or literal"),
        (new().rule("s", x().precedence(optional('x'))), "`%prec` takes one name or literal"),
        (new().left('x').rule("s", x().precedence('x').precedence('x')), "a rule can have only"),
        (new().left(optional('x')).rule("s", 'x'), "only names and literals"),
        (new().token("N", "é[").rule("s", "N"), "invalid pattern: unclosed character class"),
        (new().token("N", "").rule("s", "N"), "this pattern can match the empty string"),
        (new().terminal("s").rule("s", 'x'), "`s` is a token, so it cannot have rules"),
    ] {
        let error = builder.build().expect_err(message);
        assert!(error.to_string().contains(message), "{error}");
    }
}
