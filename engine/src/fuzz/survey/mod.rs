//! Tests the engine on random grammars, and searches them for one that separates two classes.
//!
//! A grammar and its inputs follow from the seed and the grammar's number alone, and results are
//! taken in in that order. So they do not depend on the threads.

mod breach;
mod draw;
mod hierarchy;
mod laws;
mod options;
mod report;
mod separate;
mod shrink;
mod small_grammar;
#[cfg(test)]
mod tests;

use breach::Breach;
use laws::Examination;
pub use options::{SurveyOptions, SurveyProgress};
pub use report::{Survey, Violation};
pub use separate::{Separation, separate};
pub use small_grammar::SmallGrammar;

const DEFAULT_CASES: u64 = 1000;

/// Draws grammars, checks the class hierarchy and that all drivers agree, and counts the classes.
///
/// Unless the options set a budget, it draws 1,000. It runs on the current rayon pool.
///
/// ```
/// use spinney::analysis::Class;
/// use spinney::fuzz::{SurveyOptions, survey};
///
/// let survey = survey(&SurveyOptions::default().seed(7).cases(20));
/// assert!(survey.violations.is_empty(), "{survey}");
/// assert!(survey.count(Class::Slr1) <= survey.count(Class::Lalr1));
/// ```
pub fn survey(options: &SurveyOptions) -> Survey {
    run(options, laws::examine)
}

fn run(
    options: &SurveyOptions,
    examine: impl Fn(&SmallGrammar, u64) -> Examination + Sync,
) -> Survey {
    let mut survey = Survey { seed: options.seed, ..Survey::default() };
    let look =
        |grammar, seed| options.admit(&grammar).map(|()| (examine(&grammar, seed), grammar, seed));
    for outcome in options.batches(DEFAULT_CASES, look).flatten() {
        let (examination, grammar, seed) = match outcome {
            Ok(examined) => examined,
            Err(error) => return Survey { refusal: Some(error), ..survey },
        };
        survey.grammars += 1;
        survey.sentences += examination.inputs;
        if let Some(classes) = examination.classes {
            *survey.distribution.entry(classes).or_default() += 1;
        }
        if let Some(breach) = examination.breach
            && survey.violations.iter().all(|known| known.law != breach.law)
        {
            survey.violations.push(shrink(grammar, breach, |it| examine(it, seed).breach));
        }
    }
    survey
}

/// Simplifies a grammar for as long as it breaks the same law.
fn shrink(
    grammar: SmallGrammar,
    mut breach: Breach,
    breach_of: impl Fn(&SmallGrammar) -> Option<Breach>,
) -> Violation {
    let grammar = grammar.shrink(|simpler| {
        let same = breach_of(simpler).filter(|other| other.law == breach.law);
        same.map(|same| breach = same).is_some()
    });
    Violation { law: breach.law, grammar, tokens: breach.tokens, explanation: breach.explanation }
}
