//! Views of trees that recovery has mended.

use spinney::{Flaw, Recovery, Visit};
use spinney_example_views::functions::{self, views};

#[test]
fn a_view_gives_what_was_made_up_and_passes_over_what_was_skipped() {
    let recovered =
        functions::Parser::new().recover("fn (a) = a; fn g() = = 1;", Recovery::repair());
    assert_eq!(recovered.errors.len(), 2);
    let tree = recovered.value.unwrap().preferred_tree();
    let functions: Vec<_> = views::Program::cast(tree.root()).unwrap().function().collect();
    assert_eq!(functions[0].name().flaw(), Some(Flaw::Missing));
    assert_eq!(functions[1].body().text(), "1");
}

#[test]
fn every_node_that_can_be_cast_has_its_fields() {
    let text = "fn f(a, b) = g(a, 1) + b; fn h() = 2 - x;";
    let mut parser = functions::Parser::new();
    for (start, end) in (0..text.len()).flat_map(|it| (it..text.len()).map(move |end| (it, end))) {
        let cut = [&text[..start], &text[end..]].concat();
        for method in [Recovery::repair, Recovery::panic, Recovery::error_token] {
            let tree = parser.recover(&cut, method()).value.unwrap().preferred_tree();
            for visit in tree.root().walk() {
                let Visit::Enter(node) = visit else { continue };
                let fields = [
                    views::Program::cast(node).map(|it| _ = it.function()),
                    views::Function::cast(node).map(|it| _ = it.body()),
                    views::Expr::cast(node).map(|it| _ = it.alternative()),
                ];
                assert_eq!(fields.contains(&Some(())), node.flaw().is_none(), "{cut}: {node}");
            }
        }
    }
}

#[test]
#[should_panic(expected = "a broken node has no fields; ask `flaw` first")]
fn a_view_of_a_broken_node_says_what_to_ask() {
    let recovered = functions::Parser::new().recover("fn f() = ;", Recovery::panic());
    let tree = recovered.value.unwrap().preferred_tree();
    let body = views::Program::cast(tree.root()).unwrap().function().next().unwrap().body();
    assert_eq!(body.flaw(), Some(Flaw::Broken));
    body.alternative();
}
