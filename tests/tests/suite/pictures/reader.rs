//! Reads a picture back, by nothing but its text.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use num_bigint::BigUint;
use regex::Regex;
use spinney::report::Picture;

static NODE: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"^  n[0-9]+ \[class=([a-z]+), label="((?:[^"\\]|\\.)*)""#).unwrap()
});
static EDGE: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r#"^  n([0-9]+) -> n([0-9]+)(?: \[label="((?:[^"\\]|\\.)*)")?"#).unwrap()
});

pub(super) struct DotNode {
    pub(super) class: String,
    pub(super) label: String,
    /// Each with the label of its edge.
    pub(super) successors: Vec<(usize, String)>,
}

pub(super) fn dot_nodes(picture: &Picture) -> Vec<DotNode> {
    let mut nodes = Vec::new();
    for line in picture.to_dot().lines() {
        if let Some(found) = NODE.captures(line) {
            let (class, label) = (found[1].to_owned(), found[2].to_owned());
            nodes.push(DotNode { class, label, successors: Vec::new() });
        } else if let Some(found) = EDGE.captures(line) {
            let [from, to] = [1, 2].map(|group| found[group].parse::<usize>().unwrap());
            nodes[from].successors.push((to, found.get(3).map_or("", |it| it.as_str()).to_owned()));
        }
    }
    nodes
}

/// As a [`spinney::TreeCount`] prints it.
pub(super) fn tree_count(nodes: &[DotNode]) -> String {
    fn count(
        nodes: &[DotNode],
        id: usize,
        known: &mut BTreeMap<usize, Option<BigUint>>,
    ) -> Option<BigUint> {
        if let Some(count) = known.get(&id) {
            return count.clone();
        }
        known.insert(id, None);
        let below = nodes[id].successors.iter().map(|&(child, _)| count(nodes, child, known));
        let total: Option<BigUint> =
            if nodes[id].class == "ambiguous" { below.sum() } else { below.product() };
        known.insert(id, total.clone());
        total
    }
    count(nodes, 0, &mut BTreeMap::new()).map_or("infinite".to_owned(), |count| count.to_string())
}

/// The S-expression of each tree below a node, with a blank in front. Nothing may be folded.
pub(super) fn trees(nodes: &[DotNode], id: usize) -> Vec<String> {
    let DotNode { class, label, successors } = &nodes[id];
    let below = successors.iter().map(|&(child, _)| trees(nodes, child));
    let join = |left: Vec<String>, right: Vec<String>| {
        left.iter().flat_map(|a| right.iter().map(move |b| format!("{a}{b}"))).collect()
    };
    let insides: Vec<String> = match class.as_str() {
        "token" => return vec![format!(" \"{label}\"")],
        "ambiguous" => below.flatten().collect(),
        "symbol" => below.fold(vec![String::new()], join),
        _ => return below.fold(vec![String::new()], join),
    };
    insides.iter().map(|inside| format!(" ({label}{inside})")).collect()
}

/// A box of an SVG.
#[derive(Debug)]
pub(super) struct SvgBox {
    pub(super) class: String,
    pub(super) lines: Vec<String>,
    /// Its stretch along x and along y, in the document.
    pub(super) ranges: [(i32, i32); 2],
}

/// Checks that the SVG is well-formed and has a title, and that its boxes lie apart and within it.
pub(super) fn svg_boxes(picture: &Picture) -> Vec<SvgBox> {
    let svg = picture.to_svg().unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    let root = document.root_element();
    assert!(root.first_element_child().unwrap().has_tag_name("title"));
    let number =
        |node: roxmltree::Node<'_, '_>, name| node.attribute(name).unwrap().parse().unwrap();
    let drawing = root.last_element_child().unwrap();
    let shift = drawing.attribute("transform").unwrap().split(['(', ' ', ')']);
    let shift: Vec<i32> = shift.filter_map(|part| part.parse().ok()).collect();
    let mut boxes: Vec<SvgBox> = Vec::new();
    for group in drawing.children().filter(|node| node.has_tag_name("g")) {
        let rectangle = group.children().find(|node| node.has_tag_name("rect")).unwrap();
        let ranges = [(0, "x", "width"), (1, "y", "height")].map(|(axis, start, size)| {
            let start: i32 = shift[axis] + number(rectangle, start);
            let end = start + number(rectangle, size);
            assert!(0 <= start && end <= number(root, size), "a box is outside:\n{svg}");
            (start, end)
        });
        let meets = |other: &&SvgBox| {
            other.ranges.iter().zip(&ranges).all(|(a, b)| a.0 <= b.1 && b.0 <= a.1)
        };
        assert!(boxes.iter().find(meets).is_none(), "{ranges:?} meets another box:\n{svg}");
        let texts = group.children().filter(|node| node.has_tag_name("text"));
        let lines = texts.map(|text| text.text().unwrap_or_default().to_owned()).collect();
        boxes.push(SvgBox { class: group.attribute("class").unwrap().to_owned(), lines, ranges });
    }
    boxes
}
