//! Two ways to run the automaton: one byte at a step, or two.

use alloc::boxed::Box;
use alloc::vec::Vec;

use bytemuck::try_zeroed_box;
use hashbrown::HashMap;
use rustc_hash::FxBuildHasher;

use super::transition::Transition;

/// To sort more triples of a state and two classes would take too long.
const MOST_TRIPLES: usize = 1 << 18;

/// A way to run the automaton. It has its own numbers for states, in which the dead one is still 0.
pub(super) trait Gait: Copy {
    fn own_state(self, state: u32) -> u32;

    fn table_state(self, own: u32) -> u32;

    /// The state after two bytes, and for each the match that ends before it, or 0.
    fn step_twice(self, own: u32, bytes: [u8; 2]) -> (u32, [u16; 2]);
}

/// One byte at a step, as the table is stored.
#[derive(Clone, Copy)]
pub(super) struct Singles<'t> {
    pub(super) classes: &'t [u8; 256],
    pub(super) class_count: u32,
    pub(super) transitions: &'t [Transition],
}

/// Two bytes at a step, for a small automaton. Pairs that no state tells apart share a column.
///
/// A state is the offset of its row, whose width is a power of two. Any 16 bits are an index into
/// either array, so a step checks nothing. Most of `steps` is never touched.
#[derive(Debug)]
pub(super) struct Pairs {
    columns: Box<[u16; 1 << 16]>,
    /// The next state in the top 16 bits, and the two matches in the low 32.
    steps: Box<[u64; 1 << 16]>,
    width: u32,
    table_width: u32,
}

impl<'t> Singles<'t> {
    /// The offset of each row, which has two entries beyond those for the classes.
    pub(super) fn states(self) -> impl ExactSizeIterator<Item = u32> + Clone {
        (0..self.transitions.len() as u32).step_by(self.class_count as usize + 2)
    }

    /// The next state, and the match that ends before `byte`, or 0.
    #[inline(always)]
    pub(super) fn step(self, state: u32, byte: u8) -> (u32, u16) {
        let class = self.classes[usize::from(byte)];
        let transition = &self.transitions[state as usize + usize::from(class)];
        (transition.next, transition.ended)
    }
}

impl Gait for Singles<'_> {
    fn own_state(self, state: u32) -> u32 {
        state
    }

    fn table_state(self, own: u32) -> u32 {
        own
    }

    #[inline(always)]
    fn step_twice(self, state: u32, [first, second]: [u8; 2]) -> (u32, [u16; 2]) {
        let (state, first) = self.step(state, first);
        let (state, second) = self.step(state, second);
        (state, [first, second])
    }
}

impl Pairs {
    /// `None` if the automaton is too large, or the heap too small.
    pub(super) fn new(table: Singles<'_>) -> Option<Self> {
        let (count, table_width) = (table.class_count as usize, table.class_count + 2);
        let states = table.states();
        if states.len().saturating_mul(count * count) > MOST_TRIPLES {
            return None;
        }
        let mut known: HashMap<Vec<(u32, [u16; 2])>, u32, FxBuildHasher> = HashMap::default();
        let (mut column, mut of_classes) = (Vec::new(), Vec::new());
        for (first, second) in (0..count * count).map(|pair| (pair / count, pair % count)) {
            column.clear();
            column.extend(states.clone().map(|state| {
                let first = table.transitions[state as usize + first];
                let second = table.transitions[first.next as usize + second];
                (second.next, [first.ended, second.ended])
            }));
            let unused = known.len() as u32;
            of_classes.push(*known.entry_ref(&column[..]).or_insert(unused) as u16);
        }
        let width = known.len().next_power_of_two();
        if states.len() * width > 1 << 16 {
            return None;
        }
        let (columns, steps) = (try_zeroed_box().ok()?, try_zeroed_box().ok()?);
        let mut pairs = Self { columns, steps, width: width as u32, table_width };
        for (column, index) in known {
            for (row, (next, ended)) in column.into_iter().enumerate() {
                let next = (&pairs).own_state(next);
                pairs.steps[row * width + index as usize] =
                    u64::from(next) << 48 | u64::from(bytemuck::cast::<_, u32>(ended));
            }
        }
        let class = |byte: u8| usize::from(table.classes[usize::from(byte)]);
        for (pair, column) in (0..=u16::MAX).zip(&mut *pairs.columns) {
            let [first, second] = pair.to_ne_bytes();
            *column = of_classes[class(first) * count + class(second)];
        }
        Some(pairs)
    }
}

impl Gait for &Pairs {
    fn own_state(self, state: u32) -> u32 {
        state / self.table_width * self.width
    }

    fn table_state(self, own: u32) -> u32 {
        own / self.width * self.table_width
    }

    #[inline(always)]
    fn step_twice(self, own: u32, bytes: [u8; 2]) -> (u32, [u16; 2]) {
        let column = self.columns[usize::from(u16::from_ne_bytes(bytes))];
        let step = self.steps[usize::from(own as u16) | usize::from(column)];
        ((step >> 48) as u32, bytemuck::cast(step as u32))
    }
}
