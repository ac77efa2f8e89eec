//! Random sentences that shrink along their derivations, so that every step is a sentence again.

use std::fmt;
use std::ops::Range;

use fastrand::Rng;
use proptest::prelude::any;
use proptest::strategy::{NewTree, Strategy, ValueTree};
use proptest::test_runner::TestRunner;

use crate::analysis::sentences::{NEVER, Yields};
use crate::fuzz::generate::random::RandomExpander;
use crate::fuzz::{Generator, TextWriter};
use crate::runtime::{Symbol, TerminalId};

/// How many derivations are drawn before one is given up that `$end` in a rule does not spoil.
const TRIES: usize = 256;

/// Sentences of up to `max_length` tokens, or shortest ones if there are none so short.
///
/// A failing sentence shrinks to shorter ones: a phrase gives way to the shortest of its kind, or to
/// one of its kind within it. If the grammar has no sentence, the test is aborted.
///
/// ```
/// use proptest::prelude::*;
/// use spinney::fuzz::{Generator, strategy::sentences};
/// use spinney::grammar::Grammar;
///
/// let grammar = Grammar::read("nest.y", "%% s: '(' s ')' s | %empty ;")?;
/// let generator = Generator::new(&grammar, None)?;
/// proptest!(|(sentence in sentences(&generator, 40))| prop_assert!(sentence.len() % 2 == 0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn sentences<'a>(
    generator: &'a Generator<'a>,
    max_length: u32,
) -> impl Strategy<Value = Vec<TerminalId>> {
    Sentences { expander: RandomExpander::new(&generator.yields), max_length }
}

/// The same [`sentences`] as text. Those that have none are passed over.
pub fn texts<'a>(
    generator: &'a Generator<'a>,
    writer: &'a TextWriter<'a>,
    max_length: u32,
) -> impl Strategy<Value = String> {
    let seeded = (sentences(generator, max_length), any::<u64>().no_shrink());
    seeded.prop_filter_map("no text", |(sentence, seed)| writer.write(&sentence, seed).ok())
}

struct Sentences<'a> {
    expander: RandomExpander<'a>,
    max_length: u32,
}

/// The yield of a form of `$accept`, with the phrases of its derivation in preorder.
#[derive(Clone, Default)]
struct Derivation {
    tokens: Vec<TerminalId>,
    phrases: Vec<(Symbol, Range<usize>)>,
}

struct Shrinker<'a> {
    yields: &'a Yields<'a>,
    /// The shortest that is known to fail.
    failing: Derivation,
    /// One that is on trial.
    candidate: Option<Derivation>,
    /// The next phrase to replace, and the one within it to put there. Itself means the shortest.
    cursor: (usize, usize),
    /// Something has shrunk since the cursor was last at the start.
    has_shrunk: bool,
}

impl<'a> Strategy for Sentences<'a> {
    type Tree = Shrinker<'a>;
    type Value = Vec<TerminalId>;

    fn new_tree(&self, runner: &mut TestRunner) -> NewTree<Self> {
        let mut random = Rng::with_seed(any::<u64>().new_tree(runner)?.current());
        let failing = (0..TRIES).find_map(|_| self.draw(&mut random));
        let failing = failing.ok_or("the grammar gives no sentence")?;
        let yields = self.expander.yields;
        Ok(Shrinker { yields, failing, candidate: None, cursor: (0, 0), has_shrunk: false })
    }
}

impl Sentences<'_> {
    fn draw(&self, random: &mut Rng) -> Option<Derivation> {
        let yields = self.expander.yields;
        (yields.rule_length(yields.start) != NEVER).then_some(())?;
        let surplus = self.expander.surplus(random.u32(..=self.max_length));
        let (mut tokens, mut phrases) = (Vec::new(), Vec::<(Symbol, Range<usize>)>::new());
        // The phrases that are under way, each with the number of symbols that wait after it.
        let mut open: Vec<(usize, usize)> = Vec::new();
        let note = |symbol: Symbol, place: usize, waiting: usize| {
            while let Some((phrase, _)) = open.pop_if(|&mut (_, after)| after > waiting) {
                phrases[phrase].1.end = place;
            }
            if symbol.nonterminal().is_some() {
                open.push((phrases.len(), waiting));
                phrases.push((symbol, place..place));
            }
        };
        let form = yields.grammar.rhs(yields.start);
        self.expander.derive(form, surplus, random, &mut Vec::new(), &mut tokens, note);
        phrases.retain(|(_, range)| !range.is_empty());
        let derivation = Derivation { tokens, phrases };
        derivation.sentence(yields).map(|_| derivation)
    }
}

impl fmt::Debug for Sentences<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "sentences of up to {} tokens", self.max_length)
    }
}

impl ValueTree for Shrinker<'_> {
    type Value = Vec<TerminalId>;

    fn current(&self) -> Vec<TerminalId> {
        self.candidate.as_ref().unwrap_or(&self.failing).sentence(self.yields).unwrap_or_default()
    }

    fn simplify(&mut self) -> bool {
        if let Some(candidate) = self.candidate.take() {
            (self.failing, self.has_shrunk) = (candidate, true);
            self.cursor.1 = self.cursor.0;
        }
        self.candidate = self.next_candidate();
        self.candidate.is_some()
    }

    fn complicate(&mut self) -> bool {
        let was_on_trial = self.candidate.is_some();
        self.candidate = was_on_trial.then(|| self.next_candidate()).flatten();
        was_on_trial
    }
}

impl Shrinker<'_> {
    fn next_candidate(&mut self) -> Option<Derivation> {
        loop {
            let ((outer, inner), phrases) = (self.cursor, &self.failing.phrases);
            let Some((symbol, range)) = phrases.get(outer) else {
                std::mem::take(&mut self.has_shrunk).then(|| self.cursor = (0, 0))?;
                continue;
            };
            let Some((kind, _)) = phrases.get(inner).filter(|it| it.1.start < range.end) else {
                self.cursor = (outer + 1, outer + 1);
                continue;
            };
            self.cursor.1 += 1;
            let candidate =
                (kind == symbol).then(|| self.failing.replace(self.yields, outer, inner));
            let is_shorter = |it: &Derivation| it.tokens.len() < self.failing.tokens.len();
            if let Some(found) =
                candidate.filter(|it| is_shorter(it) && it.sentence(self.yields).is_some())
            {
                return Some(found);
            }
        }
    }
}

impl Derivation {
    fn sentence(&self, yields: &Yields<'_>) -> Option<Vec<TerminalId>> {
        let mut tokens = self.tokens.clone();
        yields.trim(&mut tokens).then_some(tokens)
    }

    /// Puts the phrase `inner` in the place of `outer`, or the shortest yield if they are the same.
    fn replace(&self, yields: &Yields<'_>, outer: usize, inner: usize) -> Self {
        let ((symbol, old), (_, kept)) = (&self.phrases[outer], &self.phrases[inner]);
        let mut tokens = self.tokens[..old.start].to_vec();
        let mut within = &self.phrases[inner..];
        if inner == outer {
            yields.expand(&[*symbol], &mut tokens);
            within = &[];
        } else {
            tokens.extend(&self.tokens[kept.clone()]);
        }
        let end = tokens.len();
        tokens.extend(&self.tokens[old.end..]);

        let around = |place: usize| if place < old.end { place } else { place - old.end + end };
        let inside = |place: usize| place - kept.start + old.start;
        let moved = |(symbol, range): &(Symbol, Range<usize>), to: &dyn Fn(usize) -> usize| {
            (*symbol, to(range.start)..to(range.end))
        };
        let within = within.iter().take_while(|it| it.1.start < kept.end);
        let after = self.phrases[outer..].iter().skip_while(|it| it.1.start < old.end);
        let phrases = (self.phrases[..outer].iter().map(|it| moved(it, &around)))
            .chain(within.map(|it| moved(it, &inside)))
            .chain(after.map(|it| moved(it, &around)));
        Self { tokens, phrases: phrases.filter(|(_, range)| !range.is_empty()).collect() }
    }
}
