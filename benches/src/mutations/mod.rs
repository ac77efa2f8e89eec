//! How well recovery does on real files in which one token is wrong.

mod lrpar;
mod mutants;
mod tally;

use anyhow::{Result, ensure};
use spinney::grammar::Grammar;
use spinney::{Edit, Method, Parser, Recovery, Tables};

use self::lrpar::Lrpar;
use self::tally::{Outcome, Tally};
use crate::inputs;
use crate::race::Scale;

const C: &str = include_str!("../../../corpus/grammars/c.y");
const JSON: &str = include_str!("../../../corpus/grammars/json.y");

const LEAST_PERCENT_FINISHED: f64 = 98.5;
const MOST_ERRORS_OF_PANIC: f64 = 0.5;

pub fn run(scale: Scale) -> Result<()> {
    let count = scale.pick(1000, 50);
    let build = |text| Ok::<_, anyhow::Error>(Tables::build(&Grammar::read("grammar", text)?)?);
    let (c, json) = (build(C)?, build(JSON)?);
    let declarations = mutants::declarations(&c, &inputs::c::sqlite()?)?;
    let packages = mutants::packages(&json, &inputs::json::cargo_metadata()?)?;
    let bad_c = mutants::draw(&c, &declarations, count)?;
    let bad_json = mutants::draw(&json, &packages, count)?;

    let (on_c, on_json) = (measure(&c, &bad_c)?, measure(&json, &bad_json)?);
    let lrpar = Lrpar::for_json()?;
    for package in &packages {
        ensure!(lrpar.recover(package)?.errors == 0, "lrpar refuses sound JSON");
    }
    let peer = Tally::of(&bad_json, |text| lrpar.recover(text))?;

    print(&format!("C, from {} pieces of SQLite", declarations.len()), on_c, None);
    print(&format!("JSON, from {} packages' metadata", packages.len()), on_json, Some(peer));
    print("both", [0, 1].map(|method| on_c[method] + on_json[method]), None);
    Ok(())
}

/// The tallies of `repair` and of `panic`.
fn measure(tables: &Tables, mutants: &[String]) -> Result<[Tally; 2]> {
    let mut parser = Parser::new(tables);
    let mut by = |recovery: fn() -> Recovery<'static>, method| {
        Tally::of(mutants, |text| Ok(recover(&mut parser, text, recovery(), method)))
    };
    Ok([by(Recovery::repair, Method::Repair)?, by(Recovery::panic, Method::Panic)?])
}

fn recover(parser: &mut Parser, text: &str, recovery: Recovery<'_>, method: Method) -> Outcome {
    let errors = parser.recover(text, recovery).errors;
    let edits = errors.iter().filter_map(|error| error.fix()).flat_map(|fix| fix.edits());
    Outcome {
        is_finished: errors.iter().all(|it| it.fix().is_some_and(|fix| fix.method() == method)),
        errors: errors.len(),
        skipped: edits.filter(|edit| matches!(edit, Edit::Delete(_))).count(),
    }
}

fn print(title: &str, [repair, panic]: [Tally; 2], lrpar: Option<Tally>) {
    println!("{} mutations of {title}", repair.inputs);
    println!("  repair  {repair}\n  panic   {panic}");
    if let Some(lrpar) = lrpar {
        println!("  lrpar   {lrpar}");
    }
    let verdict = |is_met| if is_met { "met" } else { "MISSED" };
    let (percent, ratio) = (repair.percent_finished(), repair.errors as f64 / panic.errors as f64);
    println!(
        "  {:<7}repair: {percent:.1}% without falling back (at least {LEAST_PERCENT_FINISHED}%)",
        verdict(percent >= LEAST_PERCENT_FINISHED)
    );
    println!(
        "  {:<7}repair: {ratio:.2}× the errors of panic (at most {MOST_ERRORS_OF_PANIC}×)\n",
        verdict(ratio <= MOST_ERRORS_OF_PANIC)
    );
}
