//! The `%define` variables that bear on the tables. All others concern generated code.

use rustc_hash::FxHashMap;

use crate::grammar::draft::{Code, Draft};
use crate::grammar::reporter::Reporter;
use crate::grammar::table_kind::TableKind;
use crate::runtime::Lexing;

const TYPE: &str = "lr.type";
const KEEP_UNREACHABLE: &str = "lr.keep-unreachable-state";
/// It changes only how soon a Bison parser notices an error.
const DEFAULT_REDUCTION: &str = "lr.default-reduction";

pub(super) fn apply(draft: &mut Draft<'_>, reporter: &mut Reporter) {
    let mut defined = FxHashMap::default();
    for &(name, value) in &draft.host.variables {
        let variable = modern_name(name.text);
        let (first_name, first_value) = *defined.entry(variable).or_insert((name, value));
        if first_value.text.trim() != value.text.trim() {
            let message = format!("`{variable}` already has another value");
            reporter.error(name.span, message).relate(first_name.span, "defined here");
        }
        match variable {
            TYPE => draft.settings.table = table_kind(value, reporter),
            KEEP_UNREACHABLE => draft.settings.keep_unreachable_states = boolean(value, reporter),
            "api.token.prefix" => draft.settings.token_prefix = value.text.trim().to_owned(),
            "lexing" => draft.settings.lexing = lexing(value, reporter),
            DEFAULT_REDUCTION => {}
            _ if variable.starts_with("lr.") || variable.starts_with("lr-") => {
                reporter.warning(name.span, format!("unknown variable `{variable}`"));
                reporter.suggest(variable, [TYPE, KEEP_UNREACHABLE, DEFAULT_REDUCTION]);
            }
            _ => {}
        }
    }
}

fn modern_name(name: &str) -> &str {
    match name {
        "lr.keep-unreachable-states" | "lr.keep_unreachable_states" => KEEP_UNREACHABLE,
        "lr.default-reductions" => DEFAULT_REDUCTION,
        _ => name,
    }
}

fn table_kind(value: Code<'_>, reporter: &mut Reporter) -> Option<TableKind> {
    let kind = match value.text.trim() {
        "canonical-lr" => Some(TableKind::Lr1),
        "lr(0)" => Some(TableKind::Lr0),
        name => name.parse().ok(),
    };
    if kind.is_none() {
        let message = format!("`{}` is not a kind of table", value.text);
        reporter.error(value.span, message).advise("write lr0, slr, lalr, ielr or canonical-lr");
    }
    kind
}

fn lexing(value: Code<'_>, reporter: &mut Reporter) -> Lexing {
    match value.text.trim() {
        "plain" => Lexing::Plain,
        "contextual" => Lexing::Contextual,
        "ambiguous" => Lexing::Ambiguous,
        word => {
            let message = format!("`{word}` is not a kind of lexing");
            reporter.error(value.span, message).advise("write plain, contextual or ambiguous");
            Lexing::Plain
        }
    }
}

fn boolean(value: Code<'_>, reporter: &mut Reporter) -> bool {
    let word = value.text.trim();
    if !matches!(word, "" | "true" | "false") {
        reporter.error(value.span, format!("expected `true` or `false`, found `{word}`"));
    }
    word != "false"
}
