//! Longest match over texts of any length, by searching for each pattern alone.

use std::ops::Range;

use regex_automata::meta::Regex;
use regex_automata::{Anchored, Input, MatchKind};

/// Patterns in the order in which they win a tie.
#[derive(Debug)]
pub struct Patterns(Vec<Regex>);

impl Patterns {
    /// Panics on a faulty pattern.
    pub fn new<'p>(patterns: impl IntoIterator<Item = &'p str>) -> Self {
        let mut builder = Regex::builder();
        builder.configure(Regex::config().match_kind(MatchKind::All));
        Self(patterns.into_iter().map(|it| builder.build(it).expect("a sound pattern")).collect())
    }

    /// The index of each match's pattern and its bytes, up to the first place where none matches.
    pub fn cut(&self, text: &str) -> Vec<(usize, Range<usize>)> {
        let (mut matches, mut start) = (Vec::new(), 0);
        loop {
            let input = Input::new(text).range(start..).anchored(Anchored::Yes);
            let ends = self.0.iter().enumerate().rev();
            let ends =
                ends.filter_map(|(index, it)| Some((index, it.search_half(&input)?.offset())));
            let Some((index, end)) = ends.max_by_key(|&(_, end)| end) else { return matches };
            matches.push((index, start..end));
            start = end;
        }
    }
}
