//! `spinney classify`: the classes that grammars are in, and why not the others.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;

use rayon::prelude::*;
use spinney::analysis::{Classification, LookaheadSets, SlrK};
use spinney::encoding::Encoding;
use spinney::grammar::{Format, Grammar};

use crate::limits::{BuildLimits, ReadLimits};
use crate::load::{self, GrammarFile};
use crate::message::Message;
use crate::print::classes::{self, Findings};
use crate::status::{Failure, Status};

/// Say which classes each grammar is in, and why not the others
#[derive(clap::Args)]
#[command(after_help = "Example:\n  spinney classify --max-k 3 corpus/grammars/json.y")]
pub(crate) struct Classify {
    /// The grammar files; several give a table, and `-` is standard input
    #[arg(value_name = "GRAMMAR", required = true)]
    grammars: Vec<PathBuf>,

    /// The grammars' format [default: told from the extension and the text of each]
    #[arg(long, value_name = "FORMAT", value_parser = load::formats())]
    from: Option<Format>,

    /// The encoding of a grammar that is not UTF-8 or UTF-16, such as latin1
    #[arg(long, value_name = "LABEL")]
    encoding: Option<Encoding>,

    /// Also find the least k up to K for which the grammar is SLR(k)
    #[arg(long, value_name = "K", value_parser = clap::value_parser!(u8).range(1..))]
    max_k: Option<u8>,

    /// Also print FIRST_K and FOLLOW_K; K is 1 without --max-k
    #[arg(long)]
    sets: bool,

    /// Print one line of JSON for each grammar
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    read_limits: ReadLimits,

    #[command(flatten)]
    limits: BuildLimits,
}

impl Classify {
    pub(crate) fn run(&self) -> Result<Status, Failure> {
        // Reading prints warnings, whose order must not depend on the threads.
        let read = |path: &PathBuf| {
            GrammarFile::new(path.clone(), self.from, self.encoding, self.read_limits).read()
        };
        let grammars = self.grammars.iter().map(|path| read(path).map_err(Failure::report).ok());
        let grammars: Vec<_> = grammars.collect();
        let examine = |grammar| self.examine(grammar);
        let outcomes: Vec<_> = grammars.par_iter().map(|each| each.as_ref().map(examine)).collect();

        let mut status = Status::Success;
        let mut rows = Vec::new();
        for (path, outcome) in self.grammars.iter().zip(outcomes) {
            let (name, (findings, trouble)) = (path.display(), outcome.unwrap_or_default());
            if findings.is_none() || trouble.is_some() {
                status = Status::Trouble;
            }
            trouble.iter().for_each(|cause| Message::error(format!("{name}: {cause}")).print());
            rows.push((name.to_string(), findings));
        }
        self.write(&mut BufWriter::new(io::stdout().lock()), &rows).map_err(Failure::Output)?;
        Ok(status)
    }

    /// What could be found out, and the limit that kept back the rest.
    fn examine<'g>(&self, grammar: &'g Grammar) -> (Option<Findings<'g>>, Option<String>) {
        let (limits, k) = (self.limits.to_build_options(), self.max_k.map_or(1, usize::from));
        let decided = Classification::new(grammar, &limits).and_then(|classes| {
            Ok((classes, self.max_k.map(|_| SlrK::new(grammar, k, &limits)).transpose()?))
        });
        let (classes, slr_k) = match decided {
            Ok(decided) => decided,
            Err(error) => return (None, Some(load::advice(&error))),
        };
        let sets = self.sets.then(|| LookaheadSets::new(grammar, k, &limits)).transpose();
        let (trouble, sets) = (sets.as_ref().err().map(load::advice), sets.ok().flatten());
        let undecided = matches!(slr_k, Some(SlrK::Undecided)).then(|| {
            let limit = self.limits.max_lookahead_steps;
            format!("SLR(k) is undecided at the limit of {limit} steps; `--max-lookahead-steps` raises it")
        });
        (Some(Findings { grammar, classes, k, slr_k, sets }), undecided.or(trouble))
    }

    fn write(&self, out: &mut impl Write, rows: &[classes::Row<'_>]) -> io::Result<()> {
        let is_table = rows.len() > 1 && !self.json;
        if is_table {
            classes::write_table(out, rows, self.max_k.is_some())?;
        }
        for (name, findings) in rows {
            let Some(findings) = findings else { continue };
            if self.json {
                findings.write_json(out, name)?;
                continue;
            }
            if !is_table {
                findings.write_reasons(out)?;
            }
            findings.write_sets(out, is_table.then_some(name))?;
        }
        out.flush()
    }
}
