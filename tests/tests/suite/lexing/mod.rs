//! Modes in the native notation, and contextual and ambiguous lexing.

mod ambiguous;
mod contextual;
mod modes;
mod random;
