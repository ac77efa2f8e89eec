//! `parse --trace`: the steps of a parse, before its result.

use std::io::{self, Write};

use spinney::build::Automaton;
use spinney::report::{TextFormat, Trace, Tracer};
use spinney::{Driver, Lexing, Tables};

use crate::batch::Output;
use crate::load;
use crate::message::{Message, printable_name};
use crate::status::{Failure, Status};

#[derive(clap::Args)]
pub(crate) struct TraceOptions {
    /// Print the stack, the input and the action of each step; under `--format json`, as a field
    #[arg(long, value_enum, value_name = "STYLE", num_args = 0..=1)]
    #[arg(require_equals = true, default_missing_value = "text")]
    trace: Option<Style>,

    /// Cut a trace short after this many steps
    #[arg(long, value_name = "N", default_value_t = Tracer::DEFAULT_MAX_STEPS)]
    #[arg(help_heading = "Limits")]
    max_trace_steps: u64,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Style {
    Text,
    Markdown,
    Csv,
}

impl TraceOptions {
    /// Fails with `--trace` and the `reason`, if a trace is asked for.
    pub(crate) fn refuse(&self, reason: &str) -> Result<(), Failure> {
        self.trace.map_or(Ok(()), |_| Err(Failure::new(format!("`--trace` {reason}"))))
    }

    /// `scans` says whether the inputs are text.
    pub(crate) fn tracer(
        &self,
        automaton: &Automaton<'_>,
        tables: &Tables,
        scans: bool,
    ) -> Result<Option<Tracer>, Failure> {
        if scans && tables.lexing() == Lexing::Ambiguous {
            self.refuse(
                "needs one row of tokens, and ambiguous lexing gives several; \
                 use `--tokens` or `--lexing contextual`",
            )?;
        }
        self.trace.map(|_| self.new_tracer(automaton)).transpose()
    }

    pub(crate) fn new_tracer(&self, automaton: &Automaton<'_>) -> Result<Tracer, Failure> {
        Ok(Tracer::new(automaton).map_err(load::refusal)?.max_steps(self.max_trace_steps))
    }

    pub(crate) fn write(
        &self,
        trace: &Trace,
        name: Option<&str>,
        out: &mut Output,
    ) -> io::Result<()> {
        let format = match self.trace {
            Some(Style::Markdown) => TextFormat::Markdown,
            Some(Style::Csv) => TextFormat::Csv,
            _ => TextFormat::Text,
        };
        if let Some(name) = name.filter(|_| format == TextFormat::Text) {
            writeln!(out, "trace of {}", printable_name(name))?;
        }
        write!(out, "{}", trace.display(format))
    }

    /// Says where the trace of the input `name` by `driver` is not what was asked for.
    pub(crate) fn judge(
        &self,
        trace: &Trace,
        name: &str,
        driver: Driver,
        out: &mut Output,
    ) -> io::Result<Status> {
        let name = printable_name(name);
        if driver == Driver::Ll && trace.driver() != driver {
            out.message(Message::warning(format!(
                "{name}: recovery has popped the stack of the LR table, so the trace shows that; \
                 `--recover panic` stays with the ll driver"
            )))?;
        }
        if trace.is_complete() {
            return Ok(Status::Success);
        }
        let most = self.max_trace_steps;
        let cause =
            format!("the trace passes the limit of {most} steps; `--max-trace-steps` raises it");
        out.message(Message::error(format!("{name}: {cause}"))).map(|()| Status::Trouble)
    }
}
