//! Searches for a grammar that is in one class and not in another.

use rayon::prelude::*;

use super::hierarchy::{claimed_classes, is_within};
use super::{SmallGrammar, SurveyOptions};
use crate::analysis::Class;
use crate::build::BuildError;

const DEFAULT_CASES: u64 = 100_000;
/// Shrinking ends in a local minimum, so several grammars are shrunk and the shortest is taken.
const CANDIDATES: usize = 8;

/// The answer of [`separate`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Separation {
    /// This grammar is in the first class and not in the second, and no step of
    /// [`SmallGrammar::shrink`] keeps it so.
    Found(SmallGrammar),
    /// The second class contains the first.
    Impossible,
    /// There is such a grammar, but it was not among those that were drawn.
    #[non_exhaustive]
    NotFound {
        /// How many those were.
        grammars: u64,
    },
    /// A grammar that was drawn passed the [limits](SurveyOptions::limits).
    Refused(BuildError),
}

/// Looks for a small grammar that is in the class `inside` and not in the class `outside`.
///
/// Unless the options set a budget, it gives up after 100,000 grammars.
///
/// ```
/// use spinney::analysis::Class;
/// use spinney::fuzz::{Separation, SurveyOptions, separate};
///
/// let options = SurveyOptions::default();
/// assert!(matches!(separate(Class::Lalr1, Class::Slr1, &options), Separation::Found(_)));
/// assert_eq!(separate(Class::Slr1, Class::Lalr1, &options), Separation::Impossible);
/// ```
pub fn separate(inside: Class, outside: Class, options: &SurveyOptions) -> Separation {
    if is_within(inside, outside) {
        return Separation::Impossible;
    }
    let separates = |grammar: &SmallGrammar| {
        let classes = claimed_classes(&grammar.to_grammar());
        classes.is_ok_and(|classes| classes.contains(&inside) && !classes.contains(&outside))
    };
    let (mut grammars, mut found) = (0, Vec::new());
    let look = |grammar, _| options.admit(&grammar).map(|()| Some(grammar).filter(separates));
    for batch in options.batches(DEFAULT_CASES, look) {
        let batch: Vec<_> = match batch.into_iter().collect() {
            Ok(batch) => batch,
            Err(error) => return Separation::Refused(error),
        };
        grammars += batch.len() as u64;
        found.extend(batch.into_iter().flatten());
        if found.len() >= CANDIDATES {
            break;
        }
    }
    found.truncate(CANDIDATES);
    let shrunk: Vec<_> = found.into_par_iter().map(|grammar| grammar.shrink(separates)).collect();
    let shortest = shrunk.into_iter().min_by_key(SmallGrammar::size);
    shortest.map_or(Separation::NotFound { grammars }, Separation::Found)
}
