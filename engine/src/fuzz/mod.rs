//! Generates sentences, and runs the deterministic parser against the GLR parser on them.
//!
//! A deterministic parser can accept less than its grammar says, without any conflict to warn of it.
//! [`cross_check`] looks for a sentence that shows this:
//!
//! ```
//! use spinney::fuzz::{Cause, FuzzOptions, cross_check};
//! use spinney::grammar::Grammar;
//!
//! let text = "%token k m y %left n %% s: k t n | m t y ; t: n | n n ;";
//! let grammar = Grammar::read("loss.y", text)?;
//! let report = cross_check(&grammar, &FuzzOptions::default().cases(100))?;
//!
//! let finding = report.findings.iter().find(|finding| !finding.is_intended()).unwrap();
//! assert_eq!(finding.cause, Some(Cause::StateMerge));
//! assert_eq!(finding.tokens, ["m", "n", "n", "y"]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod coverage;
mod cross_check;
mod error;
mod generate;
mod runner;
#[cfg(feature = "proptest")]
pub mod strategy;
mod survey;
mod walker;

pub use cross_check::{
    Cause, Coverage, Culprit, Finding, FindingKind, FuzzOptions, FuzzProgress, Outcome, Report,
    assert_clean, cross_check,
};
pub use error::FuzzError;
pub use generate::{Generator, TextError, TextErrorKind, TextWriter};
pub use survey::{
    Separation, SmallGrammar, Survey, SurveyOptions, SurveyProgress, Violation, separate, survey,
};
