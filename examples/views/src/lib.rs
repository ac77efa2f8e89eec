//! An interpreter that walks typed views. Its grammar has no actions, and it needs no `std`.

#![no_std]
#![warn(clippy::pedantic)]

extern crate alloc;

use alloc::collections::BTreeMap;

use functions::views::{Expr, ExprAlternative, Program};
use spinney::Span;

spinney::include_parser!(pub mod functions);

/// The interpreter recurses, so it gives up on anything deeper.
const DEEPEST: usize = 200;

/// The value of the last function of `program`.
///
/// # Errors
///
/// The span of the first thing that has no value.
pub fn run(program: Program<'_>) -> Result<i64, Span> {
    let last = program.function().next_back().ok_or(program.span())?;
    evaluate(program, last.body(), &BTreeMap::new(), 0)
}

fn evaluate(
    program: Program<'_>,
    expr: Expr<'_>,
    variables: &BTreeMap<&str, i64>,
    depth: usize,
) -> Result<i64, Span> {
    let value = |inner| evaluate(program, inner, variables, depth + 1);
    let outcome = match expr.alternative() {
        _ if depth > DEEPEST => None,
        ExprAlternative::Number { number } => number.text().parse().ok(),
        ExprAlternative::Name { name } => variables.get(name.text()).copied(),
        ExprAlternative::Sum { left, operator, right } => match operator.text() {
            "+" => value(left)?.checked_add(value(right)?),
            _ => value(left)?.checked_sub(value(right)?),
        },
        ExprAlternative::Call { name, arguments } => {
            let mut functions = program.function().filter(|it| it.name().text() == name.text());
            let function = functions.find(|it| it.parameters().len() == arguments.len());
            let function = function.ok_or(name.span())?;
            let pairs = function.parameters().zip(arguments);
            let bound = pairs.map(|(parameter, argument)| Ok((parameter.text(), value(argument)?)));
            Some(evaluate(program, function.body(), &bound.collect::<Result<_, _>>()?, depth + 1)?)
        }
    };
    outcome.ok_or(expr.span())
}
