//! Pointers into slices that always point at an element.
//!
//! An index does the same in safe Rust, but takes two more registers, and is scaled and checked at
//! each use. These are checked only when they move, which makes the express loop a tenth faster.

#![allow(unsafe_code)]

use core::marker::PhantomData;
use core::ops::{Deref, DerefMut};

/// It moves both ways, and derefs to its element.
pub(super) struct Finger<'s, T> {
    /// From `first` to `last`, and a whole number of elements from each.
    current: *mut T,
    first: *mut T,
    last: *mut T,
    slice: PhantomData<&'s mut [T]>,
}

/// Where a pointer has been. It is good only for comparing.
pub(super) type Place<T> = *const T;

impl<'s, T> Finger<'s, T> {
    /// Panics if `index` is out of range.
    #[inline(always)]
    pub(super) fn new(slice: &'s mut [T], index: usize) -> Self {
        const { assert!(size_of::<T>() > 0 && size_of::<T>() <= 1 << 8) };
        assert!(index < slice.len());
        let (length, first) = (slice.len(), slice.as_mut_ptr());
        let (current, last) = (first.wrapping_add(index), first.wrapping_add(length - 1));
        Self { current, first, last, slice: PhantomData }
    }

    #[inline(always)]
    pub(super) fn can_go_up(&self) -> bool {
        self.current != self.last
    }

    /// Panics at the last element.
    #[inline(always)]
    pub(super) fn go_up(&mut self) {
        assert!(self.can_go_up());
        self.current = self.current.wrapping_add(1);
    }

    /// The next element. Panics at the last.
    #[inline(always)]
    pub(super) fn above(&self) -> &T {
        assert!(self.can_go_up());
        // SAFETY: it points at an element of a slice that it has borrowed, and not at the last.
        unsafe { &*self.current.add(1) }
    }

    /// Panics if fewer elements are below it.
    #[inline(always)]
    pub(super) fn go_down(&mut self, count: u16) {
        assert!(self.current.addr() - self.first.addr() >= usize::from(count) * size_of::<T>());
        self.current = self.current.wrapping_sub(count.into());
    }

    #[inline(always)]
    pub(super) fn place(&self) -> Place<T> {
        self.current
    }

    #[inline(always)]
    pub(super) fn place_of(&self, index: usize) -> Place<T> {
        self.first.wrapping_add(index)
    }

    #[inline(always)]
    pub(super) fn index_of(&self, place: Place<T>) -> usize {
        (place.addr() - self.first.addr()) / size_of::<T>()
    }
}

impl<T> Deref for Finger<'_, T> {
    type Target = T;

    #[inline(always)]
    fn deref(&self) -> &T {
        // SAFETY: it points at an element of a slice that it has borrowed.
        unsafe { &*self.current }
    }
}

impl<T> DerefMut for Finger<'_, T> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut T {
        // SAFETY: as above, and that borrow is exclusive.
        unsafe { &mut *self.current }
    }
}

/// It moves forward, and has the element before its own too.
pub(super) struct Tape<'s, T> {
    /// After `first`, up to `last`, and a whole number of elements from each.
    current: *const T,
    first: *const T,
    last: *const T,
    slice: PhantomData<&'s [T]>,
}

impl<'s, T> Tape<'s, T> {
    /// At the second element. Panics if there is none.
    #[inline(always)]
    pub(super) fn new(slice: &'s [T]) -> Self {
        const { assert!(size_of::<T>() > 0) };
        assert!(slice.len() >= 2);
        let (first, last) = (slice.as_ptr(), slice.as_ptr().wrapping_add(slice.len() - 1));
        Self { current: first.wrapping_add(1), first, last, slice: PhantomData }
    }

    #[inline(always)]
    pub(super) fn next(&self) -> &'s T {
        // SAFETY: it points at an element of a slice that it has borrowed.
        unsafe { &*self.current }
    }

    #[inline(always)]
    pub(super) fn last(&self) -> &'s T {
        // SAFETY: as above, and that element is not the first.
        unsafe { &*self.current.sub(1) }
    }

    /// Moves on, unless it is at the end.
    #[inline(always)]
    pub(super) fn advance(&mut self) -> bool {
        if self.current == self.last {
            return false;
        }
        self.current = self.current.wrapping_add(1);
        true
    }

    /// How often it has moved.
    #[inline(always)]
    pub(super) fn passed(&self) -> usize {
        (self.current.addr() - self.first.addr()) / size_of::<T>() - 1
    }
}
