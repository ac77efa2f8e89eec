//! Bump allocation with typed 32-bit ids.
//!
//! Ids instead of references halve the size of graph nodes, let a parse pause between two batches
//! of tokens without borrowing from itself, and leave nothing to drop one by one.

use alloc::vec::Vec;
use core::marker::PhantomData;
use core::num::NonZeroU32;
use core::ops::{Index, IndexMut};

/// Values that are added one at a time and freed from the end.
#[derive(Clone, Debug)]
pub(crate) struct Arena<T>(Vec<T>);

/// A value in an [`Arena`]. An `Option` of it takes no more room.
pub(crate) struct Id<T>(NonZeroU32, PhantomData<fn() -> T>);

/// As [`Vec::push`], for hot loops. That one lends the vector to a call when it grows, after which the
/// compiler must read its fields from memory again at every use. This one lends only a copy.
#[inline(always)]
pub(crate) fn push<T>(vector: &mut Vec<T>, value: T) {
    #[cold]
    #[inline(never)]
    fn grown<T>(mut vector: Vec<T>) -> Vec<T> {
        vector.reserve(1);
        vector
    }
    if vector.len() == vector.capacity() {
        *vector = grown(core::mem::take(vector));
        assert!(vector.len() != vector.capacity());
    }
    vector.push(value);
}

/// A vector that is moved into a local for a while, where its fields can stay in registers.
pub(crate) struct Lent<'v, T> {
    pub(crate) values: Vec<T>,
    owner: &'v mut Vec<T>,
}

impl<'v, T> Lent<'v, T> {
    #[inline(always)]
    pub(crate) fn new(owner: &'v mut Vec<T>) -> Self {
        Self { values: core::mem::take(owner), owner }
    }

    /// Whether `count` more fit. After this test, the compiler drops that of [`Vec::push`].
    #[inline(always)]
    pub(crate) fn can_take(&self, count: usize) -> bool {
        (0..count).all(|more| self.values.len() + more != self.values.capacity())
    }

    /// There must be room. So it makes no call, which would have its fields stand in memory.
    #[inline(always)]
    pub(crate) fn push(&mut self, value: T) {
        assert!(self.can_take(1));
        self.values.push(value);
    }
}

impl<T> Drop for Lent<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.owner = core::mem::take(&mut self.values);
    }
}

/// The bytes that a vector has allocated.
pub(crate) fn room<T>(vector: &Vec<T>) -> usize {
    vector.capacity() * size_of::<T>()
}

impl<T> Arena<T> {
    pub(crate) fn size_in_bytes(&self) -> usize {
        room(&self.0)
    }

    #[inline]
    pub(crate) fn add(&mut self, value: T) -> Id<T> {
        self.0.push(value);
        let number = NonZeroU32::new(self.0.len() as u32);
        Id(number.expect("limits keep every arena within 32 bits"), PhantomData)
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn ids(&self) -> impl Iterator<Item = Id<T>> + use<T> {
        (0..self.0.len() as u32).map(|index| Id(NonZeroU32::MIN.saturating_add(index), PhantomData))
    }

    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.0.truncate(len);
    }

    #[inline]
    pub(crate) fn clear(&mut self) {
        self.0.clear();
    }
}

impl<T> Id<T> {
    /// How many values were added before it.
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

impl<T> Default for Arena<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T> Index<Id<T>> for Arena<T> {
    type Output = T;

    #[inline]
    fn index(&self, id: Id<T>) -> &T {
        &self.0[id.index()]
    }
}

impl<T> IndexMut<Id<T>> for Arena<T> {
    #[inline]
    fn index_mut(&mut self, id: Id<T>) -> &mut T {
        &mut self.0[id.index()]
    }
}

// Deriving these would ask the same of `T`.
impl<T> Copy for Id<T> {}

impl<T> Clone for Id<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> PartialEq for Id<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

impl<T> Eq for Id<T> {}

impl<T> PartialOrd for Id<T> {
    fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl<T> Ord for Id<T> {
    fn cmp(&self, other: &Self) -> core::cmp::Ordering {
        self.0.cmp(&other.0)
    }
}

impl<T> core::hash::Hash for Id<T> {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        self.0.hash(state);
    }
}

impl<T> core::fmt::Debug for Id<T> {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        write!(formatter, "#{}", self.index())
    }
}
