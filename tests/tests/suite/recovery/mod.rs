//! Recovery from syntax errors.

mod actions;
mod bison;
mod examples;
mod handlers;
mod random;

use spinney::{Forest, Recovered, Recovery};

const METHODS: [fn() -> Recovery<'static>; 3] =
    [Recovery::repair, Recovery::panic, Recovery::error_token];

/// Each error's offset with its advice, and the preferred tree.
fn summary(recovered: Recovered<Forest<'_>>) -> (Vec<String>, String) {
    let errors = recovered.errors.iter().map(|error| match error.fix() {
        Some(fix) => format!("{}: {fix}", error.span().start),
        None => format!("{}: {error}", error.span().start),
    });
    let tree = recovered.value.as_ref().map(|forest| forest.preferred_tree().to_string());
    (errors.collect(), tree.unwrap_or_default())
}
