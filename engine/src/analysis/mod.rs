//! What kind of grammar this is, and why it is not of a simpler kind.
//!
//! All answers are about the bare rules: precedence is ignored, and useless symbols are gone. Of the
//! [`BuildOptions`](crate::build::BuildOptions) that a function takes, only the limits count.
//!
//! ```
//! use spinney::analysis::{Class, Classification};
//! use spinney::{build::BuildOptions, grammar::Grammar};
//!
//! let grammar = Grammar::read("sum.y", "%% sum: sum '+' 'n' | 'n' ;")?;
//! let classes = Classification::new(&grammar, &BuildOptions::default())?;
//! assert!(classes.holds(Class::Lr0) && !classes.holds(Class::Ll1));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod class;
mod classify;
mod conflicts;
mod lookahead;
mod obstacle;
pub(crate) mod sentences;

pub use class::{Class, UnknownClass};
pub use classify::Classification;
pub use conflicts::{DerivationNode, Example, ExplainOptions, Explanation, ExplanationKind};
pub use lookahead::{LookaheadSets, SlrK};
pub use obstacle::{ConflictItem, ConflictKind, Obstacle};
