//! `spinney generate`: a grammar to its sentences.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::time::{Duration, Instant};

use spinney::TerminalId;
use spinney::fuzz::{FuzzError, Generator, TextError, TextWriter};
use spinney::grammar::Grammar;

use crate::load::{self, GrammarFile};
use crate::message::Message;
use crate::options::{StartOptions, TableOptions, seconds};
use crate::status::{Failure, Status};

const DEFAULT_COUNT: u64 = 20;
/// A list that may be endless is given up after so many sentences in a row without a text.
const PATIENCE: u64 = 2000;

/// Print sentences of a grammar: the shortest, random ones, or a set that covers it
#[derive(clap::Args)]
#[command(after_help = "Example:\n  spinney generate corpus/grammars/json.y --random --length 30")]
pub(crate) struct Generate {
    #[command(flatten)]
    grammar: GrammarFile,

    /// Stop after N sentences [default: 20, unless --max-length, --cover or --time ends the list]
    #[arg(long, short = 'n', value_name = "N")]
    count: Option<u64>,

    /// Print all sentences of up to N tokens
    #[arg(long, value_name = "N", conflicts_with_all = ["random", "cover"])]
    max_length: Option<usize>,

    /// Print random sentences
    #[arg(long, conflicts_with = "cover")]
    random: bool,

    /// The number of tokens that a random sentence aims at
    #[arg(long, value_name = "N", default_value_t = 20, requires = "random")]
    #[arg(value_parser = clap::value_parser!(u32).range(..=1_000_000))]
    length: u32,

    /// Print a small set of sentences that uses all of these
    #[arg(long, value_enum, value_name = "WHAT")]
    cover: Option<Cover>,

    /// Change one token of each sentence, so that it is a sentence no more
    #[arg(long)]
    near_misses: bool,

    /// The same seed gives the same output
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,

    /// Stop after this long
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time: Option<Duration>,

    /// Print terminals' names, as `parse --tokens` reads them [default: text, if there are patterns]
    #[arg(long)]
    tokens: bool,

    /// How sentences are kept apart
    #[arg(long, value_enum, default_value_t = Format::Lines)]
    format: Format,

    #[command(flatten)]
    start: StartOptions,

    #[command(flatten, next_help_heading = "The table for --cover actions")]
    table: TableOptions,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Cover {
    /// Every rule that can be used without `error`
    Rules,
    /// Every action of the table that an input can reach
    Actions,
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
enum Format {
    /// A line break after each
    Lines,
    /// A zero byte after each
    Null,
    /// One line of JSON for each, with its tokens and its text
    Json,
}

type Sentences<'a> = Box<dyn Iterator<Item = Vec<TerminalId>> + 'a>;

/// What has become of the sentences so far.
#[derive(Default)]
struct Tally {
    printed: u64,
    left_out: u64,
    left_out_in_a_row: u64,
    first_fault: Option<TextError>,
    /// Some text holds the character that ends a sentence.
    is_blurred: bool,
}

impl Generate {
    pub(crate) fn run(&self) -> Result<Status, Failure> {
        let grammar = self.grammar.read()?;
        let generator = Generator::new(&grammar, self.start.symbol(&grammar)?).map_err(refusal)?;
        let limits = self.table.to_build_options();
        let generator = generator.limits(&limits);
        let writes_text = !self.tokens && TextWriter::suits(&grammar);
        let writer = writes_text
            .then(|| TextWriter::with_limits(&grammar, &limits))
            .transpose()
            .map_err(refusal)?;
        if generator.by_length().next().is_none() {
            Message::warning("no input of up to a million tokens is a sentence without `error`")
                .print();
            return Ok(Status::Success);
        }
        let automaton;
        let mut sentences: Sentences<'_> = match self.cover {
            Some(Cover::Rules) => Box::new(generator.covering_rules()),
            Some(Cover::Actions) => {
                automaton = load::automaton(&grammar, &self.table)?;
                Box::new(generator.covering_actions(&automaton).map_err(refusal)?)
            }
            None if self.random => Box::new(generator.random(self.length, self.seed)),
            None => {
                let longest = self.max_length.unwrap_or(usize::MAX);
                Box::new(generator.by_length().take_while(move |it| it.len() <= longest))
            }
        };
        let began = Instant::now();
        sentences = Box::new(
            sentences.take_while(move |_| self.time.is_none_or(|it| began.elapsed() < it)),
        );
        if self.near_misses {
            sentences = Box::new(generator.near_misses(sentences, self.seed).map_err(refusal)?);
        }
        let tally = self.print(&grammar, writer.as_ref(), sentences).map_err(Failure::Output)?;
        self.report(&tally)
    }

    /// Whether the list ends without a count.
    fn is_bounded(&self) -> bool {
        self.max_length.is_some() || self.cover.is_some() || self.time.is_some()
    }

    fn gives_up(&self, tally: &Tally) -> bool {
        !self.is_bounded() && tally.left_out_in_a_row >= PATIENCE
    }

    fn print(
        &self,
        grammar: &Grammar,
        writer: Option<&TextWriter<'_>>,
        mut sentences: Sentences<'_>,
    ) -> io::Result<Tally> {
        let count = self.count.unwrap_or(if self.is_bounded() { u64::MAX } else { DEFAULT_COUNT });
        let is_watched = io::stdout().is_terminal();
        let (mut out, mut tally) = (BufWriter::new(io::stdout().lock()), Tally::default());
        while tally.printed < count
            && !self.gives_up(&tally)
            && let Some(sentence) = sentences.next()
        {
            let seed = self.seed.rotate_left(32) ^ tally.printed;
            match writer.map(|writer| writer.write(&sentence, seed)).transpose() {
                Ok(text) => {
                    let names: Vec<_> = sentence.iter().map(|&it| grammar.name(it)).collect();
                    tally.is_blurred |= self.format.write(&mut out, &names, text)?;
                    (tally.printed, tally.left_out_in_a_row) = (tally.printed + 1, 0);
                }
                Err(fault) => {
                    tally.first_fault.get_or_insert(fault);
                    tally.left_out += 1;
                    tally.left_out_in_a_row += 1;
                }
            }
            if is_watched {
                out.flush()?;
            }
        }
        out.flush().map(|()| tally)
    }

    fn report(&self, tally: &Tally) -> Result<Status, Failure> {
        if tally.is_blurred {
            let end = if self.format == Format::Null { "a zero byte" } else { "a line break" };
            Message::warning(format!("a sentence holds {end}; `--format json` keeps them apart"))
                .print();
        }
        if let Some(fault) = &tally.first_fault {
            let advice = format!("{fault}; `--tokens` needs no text");
            if tally.printed == 0 {
                return Err(Failure::new(format!("no sentence could be written: {advice}")));
            }
            let stop = if self.gives_up(tally) { ", and gave up" } else { "" };
            let count = tally.left_out;
            Message::warning(format!("left out {count} without a text{stop}. The first: {advice}"))
                .print();
        } else if self.near_misses && tally.printed == 0 && self.count != Some(0) {
            Message::warning("found no near miss: each change gave a sentence again").print();
        }
        Ok(Status::Success)
    }
}

impl Format {
    /// Says whether the sentence holds the character that marks its end.
    fn write(self, out: &mut impl Write, names: &[&str], text: Option<String>) -> io::Result<bool> {
        let end = if self == Self::Null { '\0' } else { '\n' };
        let text = match self {
            Self::Json => serde_json::json!({ "tokens": names, "text": text }).to_string(),
            Self::Lines | Self::Null => text.unwrap_or_else(|| names.join(" ")),
        };
        write!(out, "{text}{end}").map(|()| text.contains(end))
    }
}

fn refusal(error: FuzzError) -> Failure {
    match error {
        FuzzError::Build(error) => load::refusal(error),
        other => Failure::new(other),
    }
}
