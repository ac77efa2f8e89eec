//! Random grammars that shrink by the steps of [`SmallGrammar::shrink`].

use proptest::prelude::any;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use crate::fuzz::SmallGrammar;

/// Small grammars of every class, some with empty rules, cycles or precedence.
///
/// A failing grammar shrinks until no single step leaves one that fails.
///
/// ```
/// use proptest::prelude::*;
/// use spinney::{Tables, fuzz::strategy::grammars};
///
/// proptest!(|(grammar in grammars())| prop_assert!(Tables::build(&grammar.to_grammar()).is_ok()));
/// ```
pub fn grammars() -> impl Strategy<Value = SmallGrammar> {
    Grammars
}

#[derive(Debug)]
struct Grammars;

struct Shrinking {
    /// The simplest grammar that is known to fail.
    failing: SmallGrammar,
    /// The step from it that is on trial.
    trial: Option<SmallGrammar>,
    /// The steps from it that are left. `None` until shrinking begins.
    untried: Option<std::vec::IntoIter<SmallGrammar>>,
}

impl Strategy for Grammars {
    type Tree = Shrinking;
    type Value = SmallGrammar;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let failing = SmallGrammar::random(any::<u64>().new_tree(runner)?.current());
        Ok(Shrinking { failing, trial: None, untried: None })
    }
}

impl ValueTree for Shrinking {
    type Value = SmallGrammar;

    fn current(&self) -> SmallGrammar {
        self.trial.as_ref().unwrap_or(&self.failing).clone()
    }

    fn simplify(&mut self) -> bool {
        if let Some(trial) = self.trial.take() {
            (self.failing, self.untried) = (trial, None);
        }
        self.trial = self.untried.get_or_insert_with(|| self.failing.simpler().into_iter()).next();
        self.trial.is_some()
    }

    /// After the last step it goes back to the failing grammar, which counts as a change.
    fn complicate(&mut self) -> bool {
        let was_on_trial = self.trial.is_some();
        self.trial = self.untried.as_mut().and_then(Iterator::next);
        was_on_trial
    }
}

#[cfg(test)]
mod tests {
    use proptest::prop_assert;
    use proptest::test_runner::TestError;

    use super::*;

    #[test]
    fn a_failing_grammar_shrinks_until_no_step_fails() {
        let fails = |grammar: &SmallGrammar| grammar.to_grammar().rule_count() > 3;
        let outcome = TestRunner::deterministic().run(&grammars(), |grammar| {
            prop_assert!(!fails(&grammar));
            Ok(())
        });
        let Err(TestError::Fail(_, grammar)) = outcome else { panic!("{outcome:?}") };
        assert_eq!(grammar.to_grammar().rule_count(), 4, "{grammar}");
        assert_eq!(grammar.simpler().into_iter().find(fails), None);
    }
}
