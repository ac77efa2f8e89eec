//! The example, and the views of an awkward grammar.

use awkward::views::{self, SelfAlternative as Kind};
use spinney::{Node, Span, Tree};
use spinney_example_views::{functions, run};

spinney::include_parser!(mod awkward);

fn parse(text: &str) -> Tree<'_> {
    awkward::Parser::new().parse(text).unwrap()
}

fn texts<'t>(nodes: impl IntoIterator<Item = Node<'t>>) -> String {
    nodes.into_iter().map(Node::text).collect()
}

/// The fields of the root's child, apart by `|`.
fn fields(text: &str) -> String {
    let tree = parse(text);
    let fields = match views::Self_::cast(tree.root()).unwrap().alternative() {
        Kind::Option { option: it } => vec![texts(it.init()), texts([it.last()])],
        Kind::Option_2 { option_2: it } => vec![texts(it.key()), texts(it.value()), texts(it.n())],
        Kind::Parser { parser: it } => vec![texts(it.before()), texts(it.after())],
        Kind::Support { support: it } => {
            let [first, second] = it.n();
            vec![texts(it.d()), texts(it.e()), texts([first]), texts([second])]
        }
        Kind::Some { some: it } => {
            let tokens = [it.type_2(), it.type_3(), it.node_2(), it.fn_(), it.fields()];
            vec![texts(it.type_().colon()), texts(tokens)]
        }
        Kind::Cast { cast_2: it } => vec![it.either().name().to_owned(), texts(it.bang())],
        Kind::OptionAlternative { option_alternative: it } => vec![texts(it.n()), texts(it.tail())],
        Kind::Signs { signs } => vec![format!("{:?}", signs.alternative())],
    };
    fields.join("|")
}

#[test]
fn the_interpreter_runs() {
    let value = |text| {
        let tree = functions::Parser::new().parse(text).unwrap();
        run(functions::views::Program::cast(tree.root()).unwrap())
    };
    assert_eq!(value("fn less(a, b) = a - b; fn main() = less(9, less(5, 3)) - 2 + 1;"), Ok(6));
    assert_eq!(value("fn main() = 1 + x;"), Err(Span::new(16, 17)));
    assert_eq!(value("fn main() = main();"), Err(Span::new(12, 18)));
}

#[test]
fn each_child_is_in_its_field() {
    for (text, expected) in [
        ("a 1", "|1"),
        ("a 1 2 3", "12|3"),
        ("b 1 2=3 4 5=6 7", "25|36|147"),
        ("c 1;", "1|"),
        ("c ;2", "|2"),
        ("e 1 2", "|e|1|2"),
        ("f : t T 1 2 3", ":|tT123"),
        ("g !", "type|!"),
        ("g 1", "N|"),
        ("h 1 2, 3, 4 5", "123|45"),
        ("*/", "StarSlash"),
    ] {
        assert_eq!(fields(text), expected, "{text}");
    }
}

#[test]
fn a_long_list_is_matched_without_recursion() {
    let digits = "7".repeat(100_000);
    assert_eq!(fields(&format!("h 1, {digits}")), format!("1|{digits}"));
}

#[test]
fn a_node_of_another_symbol_or_grammar_is_no_view() {
    assert!(views::Parser::cast(parse("c;").root()).is_none());
    assert!(functions::views::Program::cast(parse("c;").root()).is_none());
}

#[test]
fn views_pass_over_what_recovery_has_skipped() {
    let mut parser = spinney::Parser::new(awkward::tables());
    let tree =
        parser.recover("e 1 = 2", spinney::Recovery::repair()).value.unwrap().preferred_tree();
    let support = views::Self_::cast(tree.root()).unwrap().support().unwrap();
    assert_eq!((texts(support.children()), texts(support.n())), ("e1=2".into(), "12".into()));
}
