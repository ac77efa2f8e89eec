//! What the scanner does with vector instructions where the processor has them, and else without.

mod portable;
#[cfg(test)]
mod tests;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
mod x86;

pub(super) use portable::{Cutter, Matches};
#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
pub(super) use portable::{prefetch, run_length, write_block, write_runs};
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) use x86::{prefetch, run_length, write_block, write_runs};
