//! Orders each layer by place, and equal places so that few links cross.
//!
//! A walk depth first gives the first order. Sweeps then move each
//! slot to the mean of its neighbours and exchange neighbouring slots, and the best order is kept.

use super::slots::{Side, Slots};

const MOST_SWEEPS: usize = 16;
/// A large picture gets fewer sweeps: together they visit about this many slots.
const MOST_VISITS: usize = 400_000;
const EXCHANGE_PASSES: usize = 4;

pub(super) fn arrange(slots: &mut Slots<'_>) {
    walk_depth_first(slots);
    for layer in 0..slots.layers.len() {
        let mut order = std::mem::take(&mut slots.layers[layer]);
        order.sort_by_key(|&id| slots.all[id].place);
        set_order(slots, layer, order);
    }
    let (mut fewest, mut best) = (crossings(slots), slots.layers.clone());
    let sweeps = (MOST_VISITS / slots.all.len().max(1)).clamp(1, MOST_SWEEPS);
    for side in [Side::After, Side::Before].into_iter().cycle().take(sweeps) {
        if fewest == 0 {
            break;
        }
        let layers = slots.sweep(side);
        layers.iter().for_each(|&layer| sort_by_neighbours(slots, layer, side));
        for _ in 0..EXCHANGE_PASSES {
            layers.iter().for_each(|&layer| exchange_pairs(slots, layer));
        }
        let count = crossings(slots);
        if count < fewest {
            (fewest, best) = (count, slots.layers.clone());
        }
    }
    best.into_iter().enumerate().for_each(|(layer, order)| set_order(slots, layer, order));
}

fn walk_depth_first(slots: &mut Slots<'_>) {
    let mut is_seen = vec![false; slots.all.len()];
    let mut pending: Vec<_> = (0..slots.all.len()).rev().collect();
    while let Some(id) = pending.pop() {
        if !std::mem::replace(&mut is_seen[id], true) {
            let layer = &mut slots.layers[slots.all[id].layer];
            slots.all[id].rank = layer.len();
            layer.push(id);
            pending.extend(slots.neighbours(id, Side::After).iter().rev());
        }
    }
}

fn set_order(slots: &mut Slots<'_>, layer: usize, order: Vec<usize>) {
    order.iter().enumerate().for_each(|(rank, &id)| slots.all[id].rank = rank);
    slots.layers[layer] = order;
}

/// A slot with no neighbour on that side keeps its rank.
fn sort_by_neighbours(slots: &mut Slots<'_>, layer: usize, side: Side) {
    let is_linked = |id: &usize| !slots.neighbours(*id, side).is_empty();
    let mut order = slots.layers[layer].clone();
    let mut linked: Vec<_> = order.iter().copied().filter(is_linked).collect();
    linked.sort_by_cached_key(|&id| {
        let neighbours = slots.neighbours(id, side);
        let sum: u64 = neighbours.iter().map(|&other| slots.rank(other) as u64).sum();
        (slots.all[id].place, (sum << 10) / neighbours.len() as u64)
    });
    order.iter_mut().filter(|id| is_linked(id)).zip(linked).for_each(|(place, id)| *place = id);
    set_order(slots, layer, order);
}

fn exchange_pairs(slots: &mut Slots<'_>, layer: usize) {
    for rank in 1..slots.layers[layer].len() {
        let (left, right) = (slots.layers[layer][rank - 1], slots.layers[layer][rank]);
        if slots.all[left].place == slots.all[right].place
            && crossings_of(slots, right, left) < crossings_of(slots, left, right)
        {
            slots.layers[layer].swap(rank - 1, rank);
            (slots.all[left].rank, slots.all[right].rank) = (rank, rank - 1);
        }
    }
}

/// Between the links of two slots of one layer, if they stand in this order.
fn crossings_of(slots: &Slots<'_>, left: usize, right: usize) -> usize {
    let on = |side| {
        let ranks = |id| slots.neighbours(id, side).iter().map(|&other| slots.rank(other));
        ranks(left).map(|rank| ranks(right).filter(|&other| other < rank).count()).sum::<usize>()
    };
    on(Side::Before) + on(Side::After)
}

fn crossings(slots: &Slots<'_>) -> usize {
    let mut count = 0;
    for layer in &slots.layers {
        // Where the links of the slots so far end, in rising order.
        let mut ends: Vec<usize> = Vec::new();
        for &id in layer {
            let own = || slots.neighbours(id, Side::After).iter().map(|&other| slots.rank(other));
            let place = |ends: &[usize], rank| ends.partition_point(|&end| end <= rank);
            count += own().map(|rank| ends.len() - place(&ends, rank)).sum::<usize>();
            own().for_each(|rank| ends.insert(place(&ends, rank), rank));
        }
    }
    count
}
