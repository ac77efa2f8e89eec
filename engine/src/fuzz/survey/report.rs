//! The result of a survey.

use std::collections::BTreeMap;
use std::fmt;

use super::SmallGrammar;
use crate::analysis::Class;
use crate::build::BuildError;
use crate::fuzz::FindingKind;

/// What [`survey`](super::survey) found. It prints as a page for reading.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Survey {
    /// One for each law that was broken, in the order in which they were found.
    pub violations: Vec<Violation>,
    /// Why it ended early, if a grammar passed the [limits](super::SurveyOptions::limits).
    pub refusal: Option<BuildError>,
    /// The seed of the grammars.
    pub seed: u64,
    /// How many grammars were checked.
    pub grammars: u64,
    /// How many inputs were checked on them, near misses among them.
    pub sentences: u64,
    pub(super) distribution: BTreeMap<Vec<Class>, u64>,
}

/// A grammar on which Spinney contradicts the theory or itself: an `engine-fault`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Violation {
    /// What should have held, such as `slr1 is within lalr1`.
    pub law: String,
    /// The grammar, shrunk.
    pub grammar: SmallGrammar,
    /// The input that shows it. It is empty if the law is not about inputs.
    pub tokens: Vec<String>,
    /// What happened.
    pub explanation: String,
}

impl Survey {
    /// Each set of classes that was exactly that of some grammars, and how many those were.
    pub fn distribution(&self) -> impl Iterator<Item = (&[Class], u64)> {
        self.distribution.iter().map(|(classes, &count)| (&classes[..], count))
    }

    /// How many grammars were in a class.
    pub fn count(&self, class: Class) -> u64 {
        self.count_where(|classes| classes.contains(&class))
    }

    fn count_where(&self, wanted: impl Fn(&[Class]) -> bool) -> u64 {
        self.distribution().filter(|(classes, _)| wanted(classes)).map(|(_, count)| count).sum()
    }

    fn write_share(&self, out: &mut fmt::Formatter<'_>, title: &str, count: u64) -> fmt::Result {
        let share = 100.0 * count as f64 / self.grammars.max(1) as f64;
        write!(out, "{title:12}  {count:8}  {share:5.1}%")
    }

    fn write_distribution(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "class         grammars   share  in no class above  of those, LL(1)")?;
        let least = |classes: &[Class]| classes.iter().copied().find(|&it| it != Class::Ll1);
        for &class in Class::ALL.iter().filter(|&&class| class != Class::Ll1) {
            let new = self.count_where(|classes| least(classes) == Some(class));
            let ll1 = self.count_where(|it| least(it) == Some(class) && it.contains(&Class::Ll1));
            self.write_share(out, class.title(), self.count(class))?;
            writeln!(out, "  {new:17}  {ll1:15}")?;
        }
        self.write_share(out, Class::Ll1.title(), self.count(Class::Ll1))?;
        writeln!(out)?;
        self.write_share(out, "none", self.count_where(<[Class]>::is_empty))
    }
}

impl fmt::Display for Survey {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { violations, seed, grammars, sentences, .. } = self;
        violations.iter().try_for_each(|violation| writeln!(out, "{violation}\n"))?;
        self.write_distribution(out)?;
        writeln!(
            out,
            "\n\nchecked   {grammars} grammars and {sentences} inputs, from seed {seed}"
        )?;
        write!(out, "findings  {}", violations.len())
    }
}

impl fmt::Display for Violation {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}: it should hold that {}", FindingKind::EngineFault, self.law)?;
        self.grammar.to_string().lines().try_for_each(|line| write!(out, "\n    {line}"))?;
        self.explanation.lines().try_for_each(|line| write!(out, "\n  {line}"))
    }
}
