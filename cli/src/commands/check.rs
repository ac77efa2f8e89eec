//! `spinney check`: the size of a grammar's table, and its conflicts.

use std::io::{self, BufWriter, Write};

use serde::Serialize;
use serde_json::{Value, json};
use spinney::analysis::{ExplainOptions, Explanation};
use spinney::grammar::Diagnostic;

use crate::load::{self, GrammarFile};
use crate::message::Message;
use crate::options::TableOptions;
use crate::print::conflicts::Conflicts;
use crate::source;
use crate::status::{Failure, Status};

/// Build a grammar's table; report its size and explain its conflicts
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

    /// Search this many steps for an ambiguity behind a conflict, and 50 times as many in all
    #[arg(long, value_name = "N", default_value_t = ExplainOptions::DEFAULT_MAX_STEPS)]
    max_search_steps: u64,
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
            details: None,
        };
        let (mut explanations, mut warnings) = (Vec::new(), Vec::new());
        if !self.no_examples {
            let options = ExplainOptions::default().max_steps(self.max_search_steps);
            explanations = Explanation::all(&automaton, &options).map_err(load::refusal)?;
            warnings = automaton.idle_precedence();
        }
        Message::diagnostics(&warnings).print();

        let printer = Conflicts { grammar: &grammar, file: &source::name_of(&self.grammar.path) };
        let out = &mut BufWriter::new(io::stdout().lock());
        let written = if self.json {
            let details = (!self.no_examples).then(|| Details {
                conflicts: explanations.iter().map(|it| printer.to_json(it)).collect(),
                idle_precedence: warnings.iter().map(warning_json).collect(),
            });
            Summary { details, ..summary }.write_json(out)
        } else {
            let explain =
                |out: &mut _| explanations.iter().try_for_each(|it| printer.write_text(out, it));
            summary.write_text(out).and_then(|()| explain(out))
        };
        written.and_then(|()| out.flush()).map_err(Failure::Output)?;
        Ok(load::check_expectations(&automaton))
    }
}

fn warning_json(warning: &Diagnostic) -> Value {
    let position = warning.position();
    json!({ "message": warning.message(), "line": position.line, "column": position.column })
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
    #[serde(flatten)]
    details: Option<Details>,
}

/// What `--no-examples` leaves out.
#[derive(Serialize)]
struct Details {
    conflicts: Vec<Value>,
    idle_precedence: Vec<Value>,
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
