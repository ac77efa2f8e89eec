//! Moves through a tree in any direction.
//!
//! The flat array leads only to the last child and to the sibling before. So a cursor keeps its way
//! down, and lists the children of a wide node once, when it first enters that node.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use smallvec::SmallVec;

use super::Node;

/// A node with so many children has them listed. Fewer are found again at each move.
const WIDE: usize = 8;

/// A place among a node and all below it. [`Node::cursor`] makes one.
///
/// Each move gives the node that it has come to, or `None` and stays where it is. It takes at most
/// logarithmic time, but for the first step into a node, which counts its children.
///
/// ```
/// use spinney::{Parser, Tables, grammar::Grammar};
///
/// let grammar = Grammar::read("list.y", "%% list: '(' list* ')' | 'x' ;")?;
/// let tree = Parser::new(&Tables::build(&grammar)?).parse("(x(xx))")?;
/// let mut cursor = tree.root().cursor();
///
/// assert_eq!(cursor.descend_to(2).unwrap().text(), "(");
/// assert_eq!(cursor.parent().unwrap().text(), "(xx)");
/// assert_eq!(cursor.previous_sibling().unwrap().text(), "x");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Cursor<'t> {
    node: Node<'t>,
    /// Each node above it, the nearest last, and which of its children the way goes through.
    path: Vec<(Node<'t>, usize)>,
    wide: BTreeMap<(u32, u32), Vec<Node<'t>>>,
}

impl<'t> Node<'t> {
    /// A cursor that starts here, and never goes higher.
    pub fn cursor(self) -> Cursor<'t> {
        Cursor { node: self, path: Vec::new(), wide: BTreeMap::new() }
    }
}

impl<'t> Cursor<'t> {
    /// Where it stands.
    pub fn node(&self) -> Node<'t> {
        self.node
    }

    /// How far it is below the node where it started.
    pub fn depth(&self) -> usize {
        self.path.len()
    }

    /// Moves up.
    pub fn parent(&mut self) -> Option<Node<'t>> {
        (self.node, _) = self.path.pop()?;
        Some(self.node)
    }

    /// Moves to the leftmost child.
    pub fn first_child(&mut self) -> Option<Node<'t>> {
        self.enter(|_| Some(0))
    }

    /// Moves to the rightmost child.
    pub fn last_child(&mut self) -> Option<Node<'t>> {
        self.enter(|children| children.len().checked_sub(1))
    }

    /// Moves to the right.
    pub fn next_sibling(&mut self) -> Option<Node<'t>> {
        self.step_aside(1)
    }

    /// Moves to the left.
    pub fn previous_sibling(&mut self) -> Option<Node<'t>> {
        self.step_aside(-1)
    }

    /// Moves down to the deepest node that holds the byte at `offset`: a token, unless that byte was
    /// skipped. `None` if the current node does not hold it.
    pub fn descend_to(&mut self, offset: usize) -> Option<Node<'t>> {
        let holds = |node: &Node<'_>| node.span().range().contains(&offset);
        let holder = |children: &[Node<'_>]| {
            let index = children.partition_point(|child| child.span().range().end <= offset);
            children.get(index).is_some_and(holds).then_some(index)
        };
        if !holds(&self.node) {
            return None;
        }
        while self.enter(holder).is_some() {}
        Some(self.node)
    }

    fn enter(&mut self, pick: impl FnOnce(&[Node<'t>]) -> Option<usize>) -> Option<Node<'t>> {
        let (child, index) = self.child_of(self.node, pick)?;
        self.path.push((core::mem::replace(&mut self.node, child), index));
        Some(child)
    }

    fn step_aside(&mut self, step: isize) -> Option<Node<'t>> {
        let &(parent, index) = self.path.last()?;
        (self.node, self.path.last_mut()?.1) =
            self.child_of(parent, |_| index.checked_add_signed(step))?;
        Some(self.node)
    }

    fn child_of(
        &mut self,
        parent: Node<'t>,
        pick: impl FnOnce(&[Node<'t>]) -> Option<usize>,
    ) -> Option<(Node<'t>, usize)> {
        let mut few: SmallVec<[_; WIDE]> = parent.children_backwards().take(WIDE).collect();
        few.reverse();
        let children = match few.len() {
            WIDE => {
                &self.wide.entry(parent.key()).or_insert_with(|| parent.children().collect())[..]
            }
            _ => &few[..],
        };
        let index = pick(children)?;
        Some((*children.get(index)?, index))
    }
}
