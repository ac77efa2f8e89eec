//! The automaton again, taking two bytes at a step.
//!
//! A step must wait for the one before it, so half as many steps are nearly twice as fast. The table
//! grows with the square of the classes. So it is not stored, but worked out for a small automaton
//! when a long text first comes.

use alloc::boxed::Box;
use alloc::vec::Vec;

use once_cell::race::OnceBox;

use super::blocks::{BLOCK, Ends, Gait};
use super::table::ScannerTable;

/// A text uses few of the steps, but of a larger table too many for the caches.
const MOST_STEPS: usize = 1 << 18;
/// To work out a step takes about as long as it saves on so many bytes.
const BYTES_PER_STEP: usize = 4;

/// The pairs of a [`ScannerTable`], once they pay.
#[derive(Debug, Default)]
pub(crate) struct LazyPairs(OnceBox<Pairs>);

/// A state is the offset of its row, which has a step for each pair of classes.
#[derive(Debug)]
pub(super) struct Pairs {
    /// What each byte adds to a state as the first of a pair, and as the second.
    columns: [[u32; 256]; 2],
    steps: Vec<Step>,
    width: u32,
    table_width: u32,
}

#[derive(Clone, Copy, Debug)]
struct Step {
    next: u32,
    ended: [u16; 2],
}

impl LazyPairs {
    /// Those to scan a text of `length` bytes with.
    pub(super) fn for_text(&self, table: &ScannerTable, length: usize) -> Option<&Pairs> {
        self.0.get().or_else(|| {
            let states = table.transitions.len() / table.width();
            let steps = states.saturating_mul((table.class_count as usize).pow(2));
            let pays = steps <= MOST_STEPS && length >= BYTES_PER_STEP * steps;
            pays.then(|| self.0.get_or_init(|| Box::new(Pairs::new(table))))
        })
    }
}

/// They follow from the rest of the table.
impl PartialEq for LazyPairs {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for LazyPairs {}

impl Pairs {
    fn new(table: &ScannerTable) -> Self {
        let count = table.class_count;
        let column = |scale| core::array::from_fn(|byte| scale * u32::from(table.classes[byte]));
        let (width, table_width) = (count * count, table.width() as u32);
        let mut pairs =
            Self { columns: [column(count), column(1)], steps: Vec::new(), width, table_width };
        let row = |state: u32| &table.transitions[state as usize..][..count as usize];
        let states = (0..table.transitions.len() as u32).step_by(table.width());
        let mut steps = Vec::with_capacity(states.len() * width as usize);
        for first in states.flat_map(row) {
            steps.extend(row(first.next).iter().map(|second| Step {
                next: pairs.own_state(second.next),
                ended: [first.ended, second.ended],
            }));
        }
        pairs.steps = steps;
        pairs
    }
}

impl Gait for Pairs {
    fn own_state(&self, state: u32) -> u32 {
        state / self.table_width * self.width
    }

    fn table_state(&self, own: u32) -> u32 {
        own / self.width * self.table_width
    }

    #[inline(always)]
    fn run(&self, mut state: u32, block: &[u8; BLOCK], ends: &mut Ends) -> u32 {
        let ([firsts, seconds], steps) = (&self.columns, &self.steps[..]);
        for (bytes, ends) in block.as_chunks::<16>().0.iter().zip(ends.as_chunks_mut::<16>().0) {
            for (&[first, second], ends) in bytes.as_chunks().0.iter().zip(ends.as_chunks_mut().0) {
                let column = firsts[usize::from(first)] + seconds[usize::from(second)];
                let step = &steps[state as usize + column as usize];
                (state, *ends) = (step.next, step.ended);
            }
        }
        state
    }
}
