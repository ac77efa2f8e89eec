//! `spinney check`: the size of a grammar's table, and its conflicts.

use std::io::{self, Write};

use serde::Serialize;

use crate::load::{self, GrammarFile};
use crate::options::TableOptions;
use crate::status::{Failure, Status};

/// Build a grammar's table; report its size and its conflicts
#[derive(clap::Args)]
#[command(after_help = "Example:\n  spinney check --table lr1 corpus/grammars/c.y")]
pub(crate) struct Check {
    #[command(flatten)]
    grammar: GrammarFile,

    #[command(flatten)]
    table: TableOptions,

    /// Print one line of JSON
    #[arg(long)]
    json: bool,

    /// Only count the conflicts
    #[arg(long)]
    no_examples: bool,
}

impl Check {
    pub(crate) fn run(&self) -> Result<Status, Failure> {
        let grammar = self.grammar.read()?;
        let automaton = load::automaton(&grammar, &self.table)?;
        let conflicts = automaton.conflict_counts();
        let summary = Summary {
            table: automaton.kind().to_string(),
            rules: grammar.rule_count(),
            states: automaton.state_count(),
            shift_reduce: conflicts.shift_reduce,
            reduce_reduce: conflicts.reduce_reduce,
            terminals: grammar.terminals().count(),
            nonterminals: grammar.nonterminals().count(),
            bytes: load::tables(&automaton)?.size_in_bytes(),
        };
        let out = &mut io::stdout().lock();
        let written = if self.json { summary.write_json(out) } else { summary.write_text(out) };
        written.map_err(Failure::Output)?;
        Ok(load::check_expectations(&automaton))
    }
}

/// The names of the fields are those of the JSON output.
#[derive(Serialize)]
struct Summary {
    table: String,
    rules: usize,
    states: usize,
    shift_reduce: usize,
    reduce_reduce: usize,
    terminals: usize,
    nonterminals: usize,
    bytes: usize,
}

impl Summary {
    fn write_json(&self, out: &mut impl Write) -> io::Result<()> {
        serde_json::to_writer(&mut *out, self)?;
        writeln!(out)
    }

    fn write_text(&self, out: &mut impl Write) -> io::Result<()> {
        let Self { table, rules, states, terminals, nonterminals, bytes, .. } = self;
        writeln!(
            out,
            "grammar    {rules} rules, {terminals} terminals, {nonterminals} nonterminals"
        )?;
        writeln!(out, "table      {table}, {states} states, {bytes} bytes")?;
        match (self.shift_reduce, self.reduce_reduce) {
            (0, 0) => writeln!(out, "conflicts  none"),
            (shift, reduce) => {
                writeln!(out, "conflicts  {shift} shift/reduce, {reduce} reduce/reduce")
            }
        }
    }
}
