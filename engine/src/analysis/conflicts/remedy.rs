//! What to do about a conflict.

use super::cases::Case;
use super::inquiry::Inquiry;
use super::referee::has_several_trees;
use super::{Example, ExplanationKind};
use crate::grammar::TableKind;
use crate::runtime::TerminalId;

const REWRITE: &str = "rewrite the rules so that one derivation is left";

pub(super) fn remedy(
    kind: ExplanationKind,
    case: &Case<'_, '_>,
    examples: &[Example<'_>],
) -> String {
    match case.cure {
        Some(TableKind::Ielr) => "add `%define lr.type ielr`".into(),
        Some(kind) => format!("use a stronger table: `{kind}` does not have this conflict"),
        None if kind == ExplanationKind::Ambiguous => for_ambiguity(&case.inquiry, &examples[0]),
        None => {
            "parse with GLR (`%glr-parser`), or rewrite the rules so that one token decides".into()
        }
    }
}

fn for_ambiguity(inquiry: &Inquiry<'_, '_>, example: &Example<'_>) -> String {
    let (grammar, pair) = (inquiry.atlas.grammar, inquiry.site.pair);
    let (rule, next) = (&grammar.rules[pair.rule.index()], grammar.name(inquiry.terminal));
    if has_several_trees(inquiry.tables, example) == Some(false) {
        return "none for the glr driver, where `%dprec` chooses".into();
    }
    if !inquiry.atlas.automaton.options.precedence
        && rule.precedence.is_some()
        && pair.rival.is_none()
    {
        return format!("let the precedence declarations apply, or {REWRITE}");
    }
    if grammar.nonterminals[rule.lhs.index()].is_helper {
        return format!(
            "rewrite the rules so that `{}` can match in only one way",
            grammar.name(rule.lhs)
        );
    }
    if pair.rival.is_some() {
        return format!("{REWRITE}, or choose one for GLR with `%dprec`");
    }
    let declare = match rule.ranked_by {
        _ if inquiry.terminal == TerminalId::END => return REWRITE.into(),
        Some(own) if own == inquiry.terminal => {
            format!("declare `%left {next}` to reduce or `%right {next}` to shift")
        }
        Some(own) => {
            format!(
                "declare the precedence of {} and {next} (the later line wins)",
                grammar.name(own)
            )
        }
        None => {
            format!("give the reduced rule a `%prec` above {next} to reduce, or below it to shift")
        }
    };
    format!("{declare}, or {REWRITE}")
}
