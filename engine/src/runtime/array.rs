//! The two containers that all of [`Tables`](super::Tables) is made of.

use alloc::vec::Vec;
use core::ops::{Deref, Index};

/// A fixed array of plain values.
///
/// The compiler lays the pointer and the length of both variants in the same places, so reading one
/// takes no branch.
#[derive(Clone, Debug)]
pub(crate) enum Array<T: 'static> {
    Owned(Vec<T>),
    /// Part of a table file that is linked into the program.
    Borrowed(&'static [T]),
}

/// Lists of any length, stored end to end. Indexing gives a list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Lists<T: 'static> {
    values: Array<T>,
    /// List `i` is `values[bounds[i]..bounds[i + 1]]`.
    bounds: Array<u32>,
}

impl<T> Array<T> {
    pub(crate) fn size_in_bytes(&self) -> usize {
        size_of_val::<[T]>(self)
    }
}

impl<T> Deref for Array<T> {
    type Target = [T];

    #[inline]
    fn deref(&self) -> &[T] {
        match self {
            Self::Owned(values) => values,
            Self::Borrowed(values) => values,
        }
    }
}

impl<T: PartialEq> PartialEq for Array<T> {
    fn eq(&self, other: &Self) -> bool {
        **self == **other
    }
}

impl<T: Eq> Eq for Array<T> {}

impl<T> Default for Array<T> {
    fn default() -> Self {
        Self::Borrowed(&[])
    }
}

impl<T> From<Vec<T>> for Array<T> {
    fn from(values: Vec<T>) -> Self {
        Self::Owned(values)
    }
}

impl<T> FromIterator<T> for Array<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        Vec::from_iter(values).into()
    }
}

impl<T> Lists<T> {
    /// `None` unless `bounds` rise from 0 to the number of values.
    pub(crate) fn from_parts(values: Array<T>, bounds: Array<u32>) -> Option<Self> {
        let spans_all = *bounds.first()? == 0 && *bounds.last()? as usize == values.len();
        (spans_all && bounds.is_sorted()).then_some(Self { values, bounds })
    }

    /// All lists, end to end.
    pub(crate) fn values(&self) -> &Array<T> {
        &self.values
    }

    pub(crate) fn bounds(&self) -> &Array<u32> {
        &self.bounds
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &[T]> {
        (0..self.len()).map(|index| &self[index])
    }

    /// The number of lists.
    pub(crate) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub(crate) fn size_in_bytes(&self) -> usize {
        self.values.size_in_bytes() + self.bounds.size_in_bytes()
    }
}

impl<T> Default for Lists<T> {
    fn default() -> Self {
        core::iter::empty::<[T; 0]>().collect()
    }
}

impl Lists<u8> {
    /// A list that was made from a string, as that string.
    pub(crate) fn text(&self, index: usize) -> &str {
        core::str::from_utf8(&self[index]).unwrap_or_default()
    }
}

impl<T> Index<usize> for Lists<T> {
    type Output = [T];

    #[inline]
    fn index(&self, index: usize) -> &[T] {
        &self.values[self.bounds[index] as usize..self.bounds[index + 1] as usize]
    }
}

impl<T, L: IntoIterator<Item = T>> FromIterator<L> for Lists<T> {
    fn from_iter<I: IntoIterator<Item = L>>(lists: I) -> Self {
        let (mut values, mut bounds) = (Vec::new(), alloc::vec![0]);
        for list in lists {
            values.extend(list);
            bounds.push(values.len() as u32);
        }
        Self { values: values.into(), bounds: bounds.into() }
    }
}
