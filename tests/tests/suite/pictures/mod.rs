//! Pictures, read back from their DOT and SVG.

mod content;
mod limits;
mod looks;
mod reader;
mod textbook;

use spinney::build::BuildOptions;
use spinney::report::{Picture, PictureError, PictureOptions, Tracer};
use spinney::{Parser, Recovery, Tables};

use crate::support::{automaton, read, tables};

const SUMS: &str = "%% e: e '+' e | 'n' ;";

/// Of the recovered tree, if the input is faulty.
fn of_parse(grammar: &str, input: &str, options: &PictureOptions) -> Result<Picture, PictureError> {
    let recovered = Parser::new(&tables(grammar)).recover(input, Recovery::repair());
    Picture::of_forest(&recovered.value.unwrap(), options)
}

fn of_automaton(grammar: &str, options: &PictureOptions) -> Result<Picture, PictureError> {
    Picture::of_automaton(&automaton(&read(grammar), &BuildOptions::default()), options)
}

fn of_stack(grammar: &str, input: &str, token: usize) -> Result<Picture, PictureError> {
    let grammar = read(grammar);
    let tracer = Tracer::new(&automaton(&grammar, &BuildOptions::default())).unwrap();
    let mut parser = Parser::new(&Tables::build(&grammar).unwrap());
    Picture::of_stack(&tracer, &mut parser, input, token, &PictureOptions::default())
}

fn unlimited() -> PictureOptions {
    PictureOptions::default().max_nodes(usize::MAX)
}
