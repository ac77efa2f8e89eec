//! What the drivers are timed on: files, or else random sentences.

use std::time::Duration;

use spinney::fuzz::{Generator, TextWriter};
use spinney::grammar::Grammar;
use spinney::{Driver, Input, ParseErrorKind, Parser, Tables, TerminalId};

use super::{Bench, watchdog};
use crate::setup::Setup;
use crate::source::{ReadError, Source};
use crate::status::Failure;

pub(super) struct Sample {
    /// What messages call it.
    pub(super) name: String,
    form: Form,
}

enum Form {
    Text(String),
    Names(String),
    Terminals(Vec<TerminalId>),
}

impl Sample {
    pub(super) fn input(&self) -> Input<'_> {
        match &self.form {
            Form::Text(text) => text.into(),
            Form::Names(text) => Input::names(text),
            Form::Terminals(terminals) => Input::terminals(terminals),
        }
    }

    pub(super) fn bytes(&self) -> Option<usize> {
        match &self.form {
            Form::Text(text) | Form::Names(text) => Some(text.len()),
            Form::Terminals(_) => None,
        }
    }
}

pub(super) fn gather(
    bench: &Bench,
    grammar: &Grammar,
    tables: &Tables,
) -> Result<Vec<Sample>, Failure> {
    if bench.inputs.is_empty() {
        return generate(bench, grammar, tables);
    }
    let Setup { grammar: file, input, .. } = &bench.setup;
    let read = |path| match Source::read(path, file.encoding, tables, bench.limits.input()) {
        Ok(Source { name, text }) => {
            let form = if input.are_tokens() { Form::Names(text) } else { Form::Text(text) };
            Ok(Sample { name, form })
        }
        Err(ReadError::Unreadable(cause)) => Err(Failure::new(cause)),
        Err(ReadError::Undecodable { source, offset, cause }) => {
            Err(Failure::new(format!("{}, at byte {offset}: {cause}", source.name)))
        }
    };
    bench.inputs.iter().map(|path| read(path)).collect()
}

/// As text if the grammar scans its own input and most sentences have one, and else as terminals.
fn generate(bench: &Bench, grammar: &Grammar, tables: &Tables) -> Result<Vec<Sample>, Failure> {
    let sentences = draw(bench, grammar, tables)?;
    if sentences.is_empty() {
        return Err(Failure::new("no sentence without `error` could be generated: name an input"));
    }
    let mut forms = Vec::new();
    if !bench.setup.input.are_tokens() && TextWriter::suits(grammar) {
        let limits = bench.setup.table.to_build_options();
        let writer = TextWriter::with_limits(grammar, &limits).map_err(Failure::new)?;
        let write = |(number, sentence): (u64, &Vec<_>)| {
            writer.write(sentence, bench.seed.rotate_left(32) ^ number).ok()
        };
        forms.extend((0..).zip(&sentences).filter_map(write).map(Form::Text));
    }
    if 2 * forms.len() < sentences.len() {
        forms = sentences.into_iter().map(Form::Terminals).collect();
    }
    let sample = |(number, form)| Sample { name: format!("sentence {number}"), form };
    Ok((1..).zip(forms).map(sample).collect())
}

/// A long sentence seldom gets past `%nonassoc`, so the length is halved until a quarter of them do.
fn draw(
    bench: &Bench,
    grammar: &Grammar,
    tables: &Tables,
) -> Result<Vec<Vec<TerminalId>>, Failure> {
    let start = bench.setup.start.symbol(grammar)?;
    let generator = Generator::new(grammar, start).map_err(Failure::new)?;
    let mut length = bench.length;
    loop {
        let sentences: Vec<_> =
            generator.random(length, bench.seed).take(bench.count as usize).collect();
        let rejected = watchdog::within(Duration::from_secs(1), |flag| {
            let new = || bench.limits.apply(Parser::new(tables).driver(Driver::Glr));
            let mut parser =
                start.and_then(|it| new().start(it)).unwrap_or_else(new).cancel_on(flag);
            let errors =
                sentences.iter().filter_map(|it| parser.parse_forest(Input::terminals(it)).err());
            errors.filter(|error| error.kind() == ParseErrorKind::Syntax).count()
        });
        if 4 * rejected <= 3 * sentences.len() || length <= 1 {
            return Ok(sentences);
        }
        length /= 2;
    }
}
