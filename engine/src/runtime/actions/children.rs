//! The values that a reduction takes.

use alloc::vec::{Drain, Vec};
use core::iter::FusedIterator;
use core::ops::{Deref, DerefMut};

/// The values of a rule's children, on top of the parser's stack. It derefs to a slice of them.
#[derive(Debug)]
pub struct Children<'a, V> {
    pub(super) stack: &'a mut Vec<V>,
    pub(super) start: usize,
}

impl<V> Children<'_, V> {
    /// Takes the last. To take them from the right is quickest.
    #[inline(always)]
    pub fn pop(&mut self) -> Option<V> {
        if self.stack.len() > self.start { self.stack.pop() } else { None }
    }

    /// The values to the left of the rule that are not yet part of any other, the nearest last.
    #[inline]
    pub fn preceding(&self) -> &[V] {
        &self.stack[..self.start]
    }
}

impl<V> Deref for Children<'_, V> {
    type Target = [V];

    #[inline(always)]
    fn deref(&self) -> &[V] {
        &self.stack[self.start..]
    }
}

impl<V> DerefMut for Children<'_, V> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [V] {
        &mut self.stack[self.start..]
    }
}

impl<'a, V> IntoIterator for Children<'a, V> {
    type Item = V;
    type IntoIter = ChildrenIter<'a, V>;

    #[inline]
    fn into_iter(self) -> Self::IntoIter {
        ChildrenIter(self.stack.drain(self.start..))
    }
}

/// Takes the values of [`Children`], from left to right. Those that are not taken are dropped.
#[derive(Debug)]
pub struct ChildrenIter<'a, V>(Drain<'a, V>);

impl<V> Iterator for ChildrenIter<'_, V> {
    type Item = V;

    #[inline]
    fn next(&mut self) -> Option<V> {
        self.0.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<V> DoubleEndedIterator for ChildrenIter<'_, V> {
    #[inline]
    fn next_back(&mut self) -> Option<V> {
        self.0.next_back()
    }
}

impl<V> ExactSizeIterator for ChildrenIter<'_, V> {}

impl<V> FusedIterator for ChildrenIter<'_, V> {}
