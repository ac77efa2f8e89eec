//! Generates a sentence of `grammars/expression.y`, with every operator equally likely.

use fastrand::Rng;

const OPERATORS: &[u8] = b"?|^&=<~+-*/@";
const MAX_DEPTH: usize = 12;

pub fn generate(operands: usize) -> String {
    let mut rng = Rng::with_seed(1);
    let mut text = String::new();
    let mut depth = 0;
    for operand in 0..operands {
        if operand > 0 {
            text.push(OPERATORS[rng.usize(..OPERATORS.len())].into());
        }
        while depth < MAX_DEPTH && rng.u32(..8) == 0 {
            text.push('(');
            depth += 1;
        }
        text.push(if rng.bool() { rng.lowercase() } else { rng.digit(10) });
        while depth > 0 && rng.u32(..6) == 0 {
            text.push(')');
            depth -= 1;
        }
    }
    text + &")".repeat(depth)
}
