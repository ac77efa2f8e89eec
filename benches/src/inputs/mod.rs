//! The inputs. The generated ones are seeded, so every run sees the same bytes.

pub mod c;
pub mod expression;
pub mod json;
