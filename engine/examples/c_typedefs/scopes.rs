//! The names that are in scope.
//!
//! A scope is never opened. When the parser has found its end, it also knows its start, and all that
//! was declared since then is forgotten.

use std::collections::HashMap;

/// The types that GCC knows without a declaration.
const BUILT_IN: [&str; 5] =
    ["__builtin_va_list", "__int128_t", "__uint128_t", "__float80", "__float128"];

#[derive(Clone, Copy)]
pub(crate) struct Binding<'i> {
    pub(crate) name: &'i str,
    pub(crate) is_type: bool,
    /// An offset within its scope, and outside all inner ones.
    pub(crate) place: u32,
}

#[derive(Default)]
pub(crate) struct Scopes<'i> {
    bindings: Vec<Binding<'i>>,
    /// For each name whether it is a type, by each of its bindings, the innermost last.
    meanings: HashMap<&'i str, Vec<bool>>,
}

impl<'i> Scopes<'i> {
    pub(crate) fn is_type(&self, name: &str) -> bool {
        let innermost = self.meanings.get(name).and_then(|meanings| meanings.last());
        innermost.copied().unwrap_or_else(|| BUILT_IN.contains(&name))
    }

    pub(crate) fn bind(&mut self, binding: Binding<'i>) {
        self.meanings.entry(binding.name).or_default().push(binding.is_type);
        self.bindings.push(binding);
    }

    /// Ends the scope that began at `start`, and gives what it held.
    pub(crate) fn close(&mut self, start: u32) -> Vec<Binding<'i>> {
        let inside = self.bindings.iter().rev().take_while(|it| it.place >= start).count();
        let closed = self.bindings.split_off(self.bindings.len() - inside);
        for binding in &closed {
            self.meanings.entry(binding.name).or_default().pop();
        }
        closed
    }
}
