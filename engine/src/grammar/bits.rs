//! Sets of small numbers as rows of bits.
//!
//! A row is a plain `[u64]`, so that rows of a matrix, interned rows and scratch rows all take the
//! same operations.

use std::ops::{Index, IndexMut};

/// Set operations on a row of bits. A binary operation goes as far as the shorter row.
pub(crate) trait BitRow {
    fn has(&self, bit: usize) -> bool;
    fn insert(&mut self, bit: usize);
    fn remove(&mut self, bit: usize);
    fn unite(&mut self, other: &Self);
    fn intersect(&mut self, other: &Self);
    fn meets(&self, other: &Self) -> bool;
    fn count(&self) -> usize;
    /// The members, in rising order.
    fn ones(&self) -> impl Iterator<Item = usize>;
}

impl BitRow for [u64] {
    #[inline]
    fn has(&self, bit: usize) -> bool {
        self[bit / 64] >> (bit % 64) & 1 != 0
    }

    #[inline]
    fn insert(&mut self, bit: usize) {
        self[bit / 64] |= 1 << (bit % 64);
    }

    #[inline]
    fn remove(&mut self, bit: usize) {
        self[bit / 64] &= !(1 << (bit % 64));
    }

    #[inline]
    fn unite(&mut self, other: &Self) {
        self.iter_mut().zip(other).for_each(|(word, other)| *word |= other);
    }

    #[inline]
    fn intersect(&mut self, other: &Self) {
        self.iter_mut().zip(other).for_each(|(word, other)| *word &= other);
    }

    #[inline]
    fn meets(&self, other: &Self) -> bool {
        self.iter().zip(other).any(|(word, other)| word & other != 0)
    }

    #[inline]
    fn count(&self) -> usize {
        self.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline]
    fn ones(&self) -> impl Iterator<Item = usize> {
        ones(self.iter().copied())
    }
}

/// The members of the row that `words` make up, in rising order.
#[inline]
pub(crate) fn ones(mut words: impl Iterator<Item = u64>) -> impl Iterator<Item = usize> {
    let (mut taken, mut word) = (0, 0);
    std::iter::from_fn(move || {
        while word == 0 {
            word = words.next()?;
            taken += 1;
        }
        let bit = u64::trailing_zeros(word) as usize;
        word &= word - 1;
        Some((taken - 1) * 64 + bit)
    })
}

/// An empty row with room for `bits` members. Not a `Vec`, whose own `remove` would be picked.
pub(crate) fn empty_row(bits: usize) -> Box<[u64]> {
    vec![0; bits.div_ceil(64).max(1)].into()
}

/// Rows of one width in one allocation. Indexing gives a row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct BitMatrix {
    words: Vec<u64>,
    width: usize,
}

impl BitMatrix {
    pub(crate) fn new(rows: usize, columns: usize) -> Self {
        let width = columns.div_ceil(64).max(1);
        Self { words: vec![0; rows * width], width }
    }

    /// Adds the members of row `from` to row `into`.
    #[inline]
    pub(crate) fn unite_rows(&mut self, into: usize, from: usize) {
        let [into, from] = [into, from].map(|row| row * self.width..(row + 1) * self.width);
        if let Ok([into, from]) = self.words.get_disjoint_mut([into, from]) {
            into.unite(from);
        }
    }
}

impl Index<usize> for BitMatrix {
    type Output = [u64];

    #[inline]
    fn index(&self, row: usize) -> &[u64] {
        &self.words[row * self.width..][..self.width]
    }
}

impl IndexMut<usize> for BitMatrix {
    #[inline]
    fn index_mut(&mut self, row: usize) -> &mut [u64] {
        &mut self.words[row * self.width..][..self.width]
    }
}
