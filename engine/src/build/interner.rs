//! Gives equal slices one number.

use std::hash::{BuildHasher, Hash};
use std::ops::Index;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::grammar::jagged::Jagged;

/// Distinct slices, numbered in the order in which they came. Threads can look up together.
#[derive(Clone, Debug)]
pub(crate) struct Interner<T> {
    slices: Jagged<T>,
    /// Each number with its slice's hash, so that growing the table reads no slice.
    numbers: HashTable<(u32, u32)>,
}

impl<T: Copy + Eq + Hash> Interner<T> {
    pub(crate) fn len(&self) -> usize {
        self.slices.len()
    }

    #[inline]
    pub(crate) fn get(&self, slice: &[T]) -> Option<u32> {
        self.find(hash(slice), slice)
    }

    #[inline]
    pub(crate) fn intern(&mut self, slice: &[T]) -> u32 {
        let hash = hash(slice);
        self.find(hash, slice).unwrap_or_else(|| {
            let number = self.slices.len() as u32;
            self.slices.push(slice.iter().copied());
            self.numbers.insert_unique(widen(hash), (number, hash), |&(_, hash)| widen(hash));
            number
        })
    }

    pub(crate) fn slices(&self) -> &Jagged<T> {
        &self.slices
    }

    pub(crate) fn size_in_bytes(&self) -> usize {
        self.slices.size_in_bytes() + 2 * self.len() * size_of::<(u32, u32)>()
    }

    pub(crate) fn into_slices(self) -> Jagged<T> {
        self.slices
    }

    #[inline]
    fn find(&self, hash: u32, slice: &[T]) -> Option<u32> {
        let is_it = |&(number, known): &_| known == hash && &self[number] == slice;
        self.numbers.find(widen(hash), is_it).map(|&(number, _)| number)
    }
}

#[inline]
fn hash<T: Hash>(slice: &[T]) -> u32 {
    FxBuildHasher.hash_one(slice) as u32
}

/// The table takes its slot from the low bits of a hash, and its tag from the high ones.
#[inline]
fn widen(hash: u32) -> u64 {
    u64::from(hash) << 32 | u64::from(hash)
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Self { slices: Jagged::default(), numbers: HashTable::new() }
    }
}

impl<T> Index<u32> for Interner<T> {
    type Output = [T];

    #[inline]
    fn index(&self, number: u32) -> &[T] {
        &self.slices[number as usize]
    }
}
