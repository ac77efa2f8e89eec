use spinney::Node;

use crate::parser;

/// With a chain of unit rules, empty rules and nodes of any width.
const LISTS: &str =
    "%skip / / %% list: '(' item* end ')' ; item: list | word ; word: x ; x: 'x' ; end: ;";

fn identity(node: Node<'_>) -> (String, spinney::Span) {
    (node.name().to_owned(), node.span())
}

/// The model is the list of child numbers that lead from the root.
#[test]
fn random_moves_agree_with_a_path_from_the_root() {
    let text = " (x () (x x x x x x (x) x x x ((x)) ) x(xxxxx)(xxxx)(xxxxxx) ) ";
    let tree = parser(LISTS).parse(text).unwrap();
    let follow =
        |path: &[usize]| path.iter().try_fold(tree.root(), |node, &at| node.children().nth(at));
    let (mut cursor, mut path) = (tree.root().cursor(), Vec::new());
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..20_000 {
        let (here, mut next) = (cursor.node(), path.clone());
        let (moved, is_possible) = match random.u8(..7) {
            0 | 1 => (cursor.parent(), next.pop().is_some()),
            2 => {
                next.push(0);
                (cursor.first_child(), true)
            }
            3 => {
                next.push(here.children().len().saturating_sub(1));
                (cursor.last_child(), true)
            }
            4 => (cursor.next_sibling(), next.last_mut().map(|at| *at += 1).is_some()),
            5 => {
                let before = next.last_mut().map(|at| *at = at.wrapping_sub(1));
                (cursor.previous_sibling(), before.is_some())
            }
            _ => {
                let offset = random.usize(..=text.len());
                let holds = |node: Node<'_>| node.span().range().contains(&offset);
                while let Some(at) = follow(&next).unwrap().children().position(holds) {
                    next.push(at);
                }
                (cursor.descend_to(offset), holds(here))
            }
        };
        let expected = follow(&next).filter(|_| is_possible);
        assert_eq!(moved.map(identity), expected.map(identity));
        path = if expected.is_some() { next } else { path };
        assert_eq!(cursor.depth(), path.len());
        assert_eq!(identity(cursor.node()), identity(follow(&path).unwrap()));
    }
}

/// A walk that was quadratic would not end.
#[test]
fn wide_nodes_can_be_entered_again_and_again() {
    const WIDTH: usize = 100_000;
    let text = format!("({0}{0})", format_args!("({})", "x".repeat(WIDTH)));
    let tree = parser("%% list: '(' (list | 'x')* ')' ;").parse(&text).unwrap();
    let mut cursor = tree.root().cursor();
    for offset in (0..WIDTH / 2).flat_map(|index| [2 + index, WIDTH + 4 + index]) {
        assert_eq!(cursor.descend_to(offset).unwrap().span().range(), offset..offset + 1);
        assert_eq!(cursor.next_sibling().unwrap().span().range().start, offset + 1);
        while cursor.parent().is_some() {}
    }
}

#[test]
fn a_deep_tree_needs_no_stack() {
    let text = "(".repeat(200_000) + &")".repeat(200_000);
    let tree = parser("%% list: '(' list? ')' ;").parse(&text).unwrap();
    let mut cursor = tree.root().cursor();
    assert_eq!(cursor.descend_to(200_000).unwrap().text(), ")");
    assert_eq!(cursor.depth(), 200_000);
}
