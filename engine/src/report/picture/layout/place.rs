//! Gives each slot its coordinate across the flow.
//!
//! It follows Brandes and Köpf, "Fast and Simple Horizontal Coordinate Assignment" (2001): slots are
//! aligned with a median neighbour into straight blocks, once from each corner, and each slot takes
//! the mean of its two middle results. Unlike there, blocks are packed by longest paths.

use super::slots::{Content, Side, Slots};

/// The room between two boxes, and between anything else.
const GAPS: [i32; 2] = [18, 12];

/// The centre of each slot. The lowest side of any is at 0.
pub(super) fn centres(slots: &Slots<'_>) -> Vec<i32> {
    let mut results = [Side::Before, Side::After]
        .map(|side| [false, true].map(|is_mirrored| Corner { slots, side, is_mirrored }.place()));
    let results = results.as_flattened_mut();
    let narrowest = results.iter().map(|centres| extent(slots, centres));
    let (low, high) = narrowest.min_by_key(|(low, high)| high - low).unwrap_or_default();
    for (centres, is_mirrored) in results.iter_mut().zip([false, true, false, true]) {
        let own = extent(slots, centres);
        shift(centres, if is_mirrored { high - own.1 } else { low - own.0 });
    }
    let balanced = (0..slots.all.len()).map(|id| {
        let mut four = [0, 1, 2, 3].map(|corner| results[corner][id]);
        four.sort_unstable();
        (four[1] + four[2]).div_euclid(2)
    });
    let mut centres: Vec<_> = balanced.collect();
    let (low, _) = extent(slots, &centres);
    shift(&mut centres, -low);
    centres
}

fn extent(slots: &Slots<'_>, centres: &[i32]) -> (i32, i32) {
    let all = slots.all.iter().zip(centres);
    let sides = all.map(|(slot, centre)| (centre - slot.breadth / 2, centre + slot.breadth / 2));
    sides.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default()
}

fn shift(centres: &mut [i32], by: i32) {
    centres.iter_mut().for_each(|centre| *centre += by);
}

/// The slots as seen from one of the four corners.
struct Corner<'s> {
    slots: &'s Slots<'s>,
    /// Where a slot looks for the neighbour to align with.
    side: Side,
    is_mirrored: bool,
}

impl Corner<'_> {
    fn place(&self) -> Vec<i32> {
        // Each block is known by its first slot.
        let mut blocks: Vec<_> = (0..self.slots.all.len()).collect();
        for layer in self.slots.sweep(self.side) {
            let order = self.order(layer);
            for (&id, partner) in order.iter().zip(self.partners(&order)) {
                blocks[id] = blocks[partner.unwrap_or(id)];
            }
        }
        let places = self.pack(&blocks);
        let sign = if self.is_mirrored { -1 } else { 1 };
        blocks.iter().map(|&block| sign * places[block]).collect()
    }

    fn order(&self, layer: usize) -> Vec<usize> {
        let mut order = self.slots.layers[layer].clone();
        if self.is_mirrored {
            order.reverse();
        }
        order
    }

    fn rank(&self, id: usize) -> isize {
        let rank = self.slots.rank(id) as isize;
        if self.is_mirrored { -rank } else { rank }
    }

    /// The neighbour that each slot of a layer is aligned with. No two of those links cross, and
    /// links between passages choose first, which keeps long edges straight.
    fn partners(&self, order: &[usize]) -> Vec<Option<usize>> {
        let is_passage = |id: usize| self.slots.all[id].content == Content::Passage;
        let mut partners = vec![None; order.len()];
        for passages_only in [true, false] {
            let mut ceilings = vec![isize::MAX; order.len() + 1];
            for (index, partner) in partners.iter().enumerate().rev() {
                ceilings[index] = partner.map_or(ceilings[index + 1], |other| self.rank(other));
            }
            let mut floor = isize::MIN;
            for ((&id, partner), ceiling) in order.iter().zip(&mut partners).zip(ceilings) {
                let fits = |&other: &usize| {
                    (floor + 1..ceiling).contains(&self.rank(other))
                        && (!passages_only || (is_passage(id) && is_passage(other)))
                };
                *partner = partner.or_else(|| self.medians(id)?.into_iter().find(fits));
                floor = partner.map_or(floor, |other| self.rank(other));
            }
        }
        partners
    }

    fn medians(&self, id: usize) -> Option<[usize; 2]> {
        let mut neighbours = self.slots.neighbours(id, self.side).to_vec();
        neighbours.sort_unstable_by_key(|&other| self.rank(other));
        let last = neighbours.len().checked_sub(1)?;
        Some([neighbours[last / 2], neighbours[last.div_ceil(2)]])
    }

    /// Puts each block as low as those before it allow, then draws it up to those after it.
    fn pack(&self, blocks: &[usize]) -> Vec<i32> {
        let mut followers = vec![Vec::new(); blocks.len()];
        let mut waits_for = vec![0; blocks.len()];
        for layer in 0..self.slots.layers.len() {
            for pair in self.order(layer).windows(2) {
                followers[blocks[pair[0]]].push((blocks[pair[1]], self.distance(pair[0], pair[1])));
                waits_for[blocks[pair[1]]] += 1;
            }
        }
        let mut ready: Vec<_> = (0..blocks.len()).filter(|&block| waits_for[block] == 0).collect();
        let (mut places, mut done) = (vec![0; blocks.len()], Vec::new());
        while let Some(block) = ready.pop() {
            done.push(block);
            for &(next, distance) in &followers[block] {
                places[next] = places[next].max(places[block] + distance);
                waits_for[next] -= 1;
                ready.extend((waits_for[next] == 0).then_some(next));
            }
        }
        for &block in done.iter().rev() {
            let limits = followers[block].iter().map(|&(next, distance)| places[next] - distance);
            places[block] = limits.min().unwrap_or(places[block]);
        }
        places
    }

    /// The least distance between the centres of two slots side by side.
    fn distance(&self, left: usize, right: usize) -> i32 {
        let [left, right] = [left, right].map(|id| &self.slots.all[id]);
        let are_boxes = left.content == Content::Node && right.content == Content::Node;
        (left.breadth + right.breadth) / 2 + GAPS[usize::from(!are_boxes)]
    }
}
