//! Sets the layers apart, and draws each link as a curve across the gap between two of them.

use super::Curve;
use super::slots::{Content, Link, Side, Slots};
use crate::report::picture::graph::{Flow, Stroke};

const NARROWEST_GAP: i32 = 24;
const WIDEST_GAP: i32 = 140;
/// The most room between the ends of two links on one side of a box.
const PORT_SPACING: i32 = 12;
const ARROW_LENGTH: i32 = 8;

/// The stretch along the flow that a layer takes.
#[derive(Clone, Copy)]
pub(super) struct Band {
    start: i32,
    pub(super) end: i32,
}

impl Band {
    pub(super) fn middle(self) -> i32 {
        self.start.midpoint(self.end)
    }
}

pub(super) fn bands(slots: &Slots<'_>, centres: &[i32]) -> Vec<Band> {
    // A gap grows by one for this much of the longest way that a link goes across it.
    let slope = if slots.flow == Flow::Down { 8 } else { 3 };
    let mut start = 0;
    let bands = slots.layers.iter().enumerate().map(|(number, layer)| {
        let depths = layer.iter().map(|&id| slots.all[id].depth);
        let depth = depths.chain(slots.captions.get(&number).copied()).max().unwrap_or(0);
        let ways = layer.iter().flat_map(|&id| {
            let others = slots.neighbours(id, Side::After).iter();
            others.map(move |&other| (centres[id] - centres[other]).abs())
        });
        let band = Band { start, end: start + depth };
        start = band.end + (NARROWEST_GAP + ways.max().unwrap_or(0) / slope).min(WIDEST_GAP);
        band
    });
    bands.collect()
}

pub(super) fn curves(slots: &Slots<'_>, centres: &[i32], bands: &[Band]) -> Vec<Curve> {
    let curve = |(link, [from, to]): (&Link, [i32; 2])| {
        let point = |along, across| slots.flow.point(along, across);
        let sign = if slots.side(link.from, link.to) == Side::After { 1 } else { -1 };
        // Where the side of a slot is, and that of its band.
        let sides = |id: usize, sign: i32| {
            let (slot, band) = (&slots.all[id], bands[slots.all[id].layer]);
            (band.middle() + sign * slot.depth / 2, if sign > 0 { band.end } else { band.start })
        };
        let ((start, leave), (tip, enter)) = (sides(link.from, sign), sides(link.to, -sign));
        let has_arrow = slots.all[link.to].content == Content::Node
            && (slots.flow == Flow::Right || link.stroke == Stroke::Cycle);
        let back = if has_arrow { sign * ARROW_LENGTH } else { 0 };
        let (end, enter) = (tip - back, enter - back);
        let middle = leave.midpoint(enter);
        Curve {
            stroke: link.stroke,
            start: point(start, from),
            bend: [point(leave, from), point(middle, from), point(middle, to), point(enter, to)],
            end: point(end, to),
            arrowhead: has_arrow.then(|| [point(tip, to), point(end, to - 4), point(end, to + 4)]),
        }
    };
    slots.links.iter().zip(ports(slots, centres)).map(curve).collect()
}

/// Where each link starts and ends, across the flow. The ends on one side of a slot are spread over
/// it, in the order of the slots that they lead to.
fn ports(slots: &Slots<'_>, centres: &[i32]) -> Vec<[i32; 2]> {
    let mut ends = Vec::new();
    for (index, &Link { from, to, .. }) in slots.links.iter().enumerate() {
        for (end, slot, other) in [(0, from, to), (1, to, from)] {
            ends.push(((slot, slots.side(slot, other)), slots.rank(other), index, end));
        }
    }
    ends.sort_unstable();
    let mut ports = vec![[0; 2]; slots.links.len()];
    for side in ends.chunk_by(|a, b| a.0 == b.0) {
        let ((slot, _), count) = (side[0].0, side.len() as i32);
        let room = (slots.all[slot].breadth * 3 / 4).min(PORT_SPACING * count);
        for (number, &(_, _, link, end)) in (0..).zip(side) {
            ports[link][end] = centres[slot] + room * (2 * number + 1 - count) / (2 * count);
        }
    }
    ports
}
