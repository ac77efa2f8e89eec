//! The notation of textbooks and lecture notes: `E -> E + T | T`.
//!
//! Nothing is declared. The left sides are the nonterminals, and they are found first, since they
//! decide how a right side falls into symbols. Any other symbol is a terminal that matches itself.

mod glued;
mod layout;
mod symbols;
mod words;

use self::layout::Layout;
use self::symbols::Symbols;
use self::words::Kind;
use super::diagnostic::GrammarError;
use super::draft::{Definition, Draft};
use super::reporter::Reporter;
use super::typography::Lookalike;

pub(super) fn read<'s>(text: &'s str, reporter: &mut Reporter) -> Result<Draft<'s>, GrammarError> {
    let mut layout = Layout::of(text, reporter);
    reporter.checkpoint()?;
    glued::separate(&mut layout);

    let alternatives = layout.rules.iter().flat_map(|rule| &rule.alternatives);
    for word in alternatives.flat_map(|it| &it.words).filter(|it| it.kind == Kind::Punctuation) {
        if word.text.chars().next().and_then(Lookalike::of).is_some_and(Lookalike::is_dash) {
            reporter.lookalike(word.start as usize, "unquoted, this terminal may be a slip");
        }
    }

    let mut symbols = Symbols::new(&layout.nonterminals);
    let mut definitions = Vec::new();
    for rule in &layout.rules {
        let lhs = symbols.name(rule.lhs);
        let alternatives = rule.alternatives.iter().map(|it| symbols.alternative(it)).collect();
        definitions.push(Definition { lhs, binding: None, alternatives });
    }
    Ok(Draft { definitions, patterns: symbols.into_patterns(), ..Draft::default() })
}

/// Whether some line begins a rule.
pub(super) fn recognizes(text: &str) -> bool {
    layout::has_rule(text)
}
