//! A layered layout, after Sugiyama, Tagawa and Toda: split each edge where it passes a layer, order
//! the layers so that few edges cross, give coordinates, and route the edges.
//!
//! The caller has chosen the layers. Each is a band of its own, which an edge crosses only in a
//! straight line through its own slot, so no edge runs through a box.

mod order;
mod place;
mod route;
mod slots;

use unicode_width::UnicodeWidthStr;

use super::PictureError;
use super::graph::{Flow, Graph, Node, Role, Stroke};
use slots::{Content, Slots};

/// The width of a character in the monospaced font of the SVG, rounded up.
pub(super) const CHARACTER: i32 = 8;
pub(super) const LINE: i32 = 17;
/// The room on either side of the text in a box.
pub(super) const PADDING: i32 = 8;

/// Everything lies between the origin and `size`.
pub(super) struct Layout<'g> {
    pub(super) size: Point,
    /// One for each node.
    pub(super) boxes: Vec<Rectangle>,
    pub(super) labels: Vec<(Rectangle, &'g str)>,
    pub(super) curves: Vec<Curve>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Point {
    pub(super) x: i32,
    pub(super) y: i32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Rectangle {
    pub(super) centre: Point,
    pub(super) size: Point,
}

/// The part of an edge between two neighbouring layers.
pub(super) struct Curve {
    pub(super) stroke: Stroke,
    pub(super) start: Point,
    /// A cubic Bézier curve across the gap. Straight lines join it to `start` and `end`.
    pub(super) bend: [Point; 4],
    pub(super) end: Point,
    pub(super) arrowhead: Option<[Point; 3]>,
}

pub(super) fn lay_out(graph: &Graph) -> Result<Layout<'_>, PictureError> {
    let mut slots = Slots::new(graph)?;
    order::arrange(&mut slots);
    let centres = place::centres(&slots);
    let bands = route::bands(&slots, &centres);
    let rectangle = |id: usize| {
        let slot = &slots.all[id];
        let centre = graph.flow.point(bands[slot.layer].middle(), centres[id]);
        Rectangle { centre, size: graph.flow.point(slot.depth, slot.breadth) }
    };
    let labels = slots.all.iter().enumerate().filter_map(|(id, slot)| match slot.content {
        Content::Label(text) => Some((rectangle(id), text)),
        _ => None,
    });
    let sides = slots.all.iter().zip(&centres).map(|(slot, centre)| centre + slot.breadth / 2);
    let depth = bands.last().map_or(0, |band| band.end);
    Ok(Layout {
        size: graph.flow.point(depth, sides.max().unwrap_or(0)),
        boxes: (0..graph.nodes.len()).map(rectangle).collect(),
        labels: labels.collect(),
        curves: route::curves(&slots, &centres, &bands),
    })
}

impl Flow {
    /// From a distance along the flow and one across it. It is its own inverse.
    fn point(self, along: i32, across: i32) -> Point {
        match self {
            Self::Down => Point { x: across, y: along },
            Self::Right => Point { x: along, y: across },
        }
    }
}

pub(super) fn text_width(text: &str) -> i32 {
    text.width() as i32 * CHARACTER
}

/// Sizes are even, so that a box has its centre on a whole number.
fn size_of_node(node: &Node) -> Point {
    let widest = node.lines.iter().map(|line| text_width(&line.text)).max().unwrap_or(0);
    match node.role {
        Role::Reading(_) => Point { x: widest + 12, y: 20 },
        _ => Point { x: widest + 2 * PADDING, y: (node.lines.len() as i32 * LINE + 10) & !1 },
    }
}

fn size_of_label(text: &str) -> Point {
    Point { x: text_width(text) + PADDING, y: LINE + 1 }
}
