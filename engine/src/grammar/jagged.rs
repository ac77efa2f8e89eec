//! A list of lists in two allocations.

use std::ops::{Index, Range};

/// Rows of any length, stored end to end. Indexing gives a row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Jagged<T> {
    values: Vec<T>,
    /// Row `i` is `values[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<usize>,
}

impl<T> Jagged<T> {
    /// The number of rows.
    pub(crate) fn len(&self) -> usize {
        self.bounds.len() - 1
    }

    pub(crate) fn push(&mut self, row: impl IntoIterator<Item = T>) {
        self.values.extend(row);
        self.end_row();
    }

    /// Adds to the row that [`Self::end_row`] will end.
    #[inline]
    pub(crate) fn push_value(&mut self, value: T) {
        self.values.push(value);
    }

    #[inline]
    pub(crate) fn end_row(&mut self) {
        self.bounds.push(self.values.len());
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> {
        self.bounds.windows(2).map(|bounds| &self.values[bounds[0]..bounds[1]])
    }

    /// All rows, end to end.
    pub(crate) fn values(&self) -> &[T] {
        &self.values
    }

    pub(crate) fn values_mut(&mut self) -> &mut [T] {
        &mut self.values
    }

    pub(crate) fn into_values(self) -> Vec<T> {
        self.values
    }

    pub(crate) fn size_in_bytes(&self) -> usize {
        size_of_val(&self.values[..]) + size_of_val(&self.bounds[..])
    }

    /// Where a row stands in [`Self::values`].
    #[inline]
    pub(crate) fn range(&self, row: usize) -> Range<usize> {
        self.bounds[row]..self.bounds[row + 1]
    }
}

impl<T: Copy> Jagged<T> {
    pub(crate) fn append(&mut self, other: &Self) {
        let offset = self.values.len();
        self.values.extend_from_slice(&other.values);
        self.bounds.extend(other.bounds[1..].iter().map(|bound| offset + bound));
    }

    /// Sorts `(row, value)` pairs into `rows` rows, keeping their order within each.
    pub(crate) fn grouped(rows: usize, pairs: &[(u32, T)]) -> Self {
        let mut bounds = vec![0; rows + 1];
        pairs.iter().for_each(|&(row, _)| bounds[row as usize] += 1);
        for row in 0..rows {
            bounds[row + 1] += bounds[row];
        }
        let mut values: Vec<T> = pairs.iter().map(|&(_, value)| value).collect();
        for &(row, value) in pairs.iter().rev() {
            bounds[row as usize] -= 1;
            values[bounds[row as usize]] = value;
        }
        Self { values, bounds }
    }
}

impl<T> Default for Jagged<T> {
    fn default() -> Self {
        Self { values: Vec::new(), bounds: vec![0] }
    }
}

impl<T> Index<usize> for Jagged<T> {
    type Output = [T];

    #[inline]
    fn index(&self, row: usize) -> &[T] {
        &self.values[self.range(row)]
    }
}
