//! Values that many states share, each written once.
//!
//! A set of numbers is written as runs: how many numbers to pass over, how many to take, and so on.
//! Keywords are declared in a row and shifted into states in a row, so hundreds make one run.

use rustc_hash::FxHashMap;

use super::json::Json;

#[derive(Default)]
pub(super) struct Pool {
    places: FxHashMap<String, usize>,
}

impl Pool {
    /// Gives the value's place in the pool.
    pub(super) fn add(&mut self, value: impl Into<Json>) -> usize {
        let next = self.places.len();
        *self.places.entry(value.into().0).or_insert(next)
    }

    /// The `members` must rise.
    pub(super) fn add_set(&mut self, members: impl IntoIterator<Item = usize>) -> usize {
        let (mut runs, mut next) = (Vec::new(), 0);
        for member in members {
            match runs.last_mut() {
                Some(length) if member == next => *length += 1,
                _ => runs.extend([member - next, 1]),
            }
            next = member + 1;
        }
        self.add(Json::list(runs))
    }
}

impl From<Pool> for Json {
    fn from(pool: Pool) -> Self {
        let mut values = Vec::from_iter(pool.places);
        values.sort_unstable_by_key(|&(_, place)| place);
        values.into_iter().map(|(value, _)| Self(value)).collect()
    }
}
