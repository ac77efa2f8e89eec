//! Groups of options that mean the same in every command that takes them.

use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use spinney::analysis::Obstacle;
use spinney::build::{BuildOptions, Stage};
use spinney::grammar::{Grammar, TableKind};
use spinney::{Driver, Input, Lexing, NonterminalId, ParseErrorKind, Parser, Tables};

use crate::limits::{BuildLimits, ParseLimits, SizeLimit};
use crate::print::classes;
use crate::progress::Bar;
use crate::status::Failure;

/// How the table is built.
#[derive(Args)]
pub(crate) struct TableOptions {
    /// The kind of table [default: the grammar's `%define lr.type`, else lalr]
    #[arg(long, value_name = "KIND", value_parser = table_kinds())]
    table: Option<TableKind>,

    /// Which of the tokens that match are parsed [default: the grammar's `%define lexing`, else plain]
    #[arg(long, value_enum)]
    lexing: Option<LexingName>,

    /// Ignore precedence declarations
    #[arg(long)]
    no_precedence: bool,

    /// Settle each conflict by looking at up to K tokens, as SLR(K) does
    #[arg(long, value_name = "K", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u8).range(1..))]
    lookahead: u8,

    /// How rows are stored; both parse alike [default: dense, up to 2 MiB]
    #[arg(long, value_enum)]
    layout: Option<Layout>,

    #[command(flatten)]
    limits: BuildLimits,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Layout {
    /// A full row for each state: the fastest
    Dense,
    /// Rows that share their parts: the smallest
    Compact,
}

#[derive(Clone, Copy, ValueEnum)]
enum LexingName {
    /// The longest
    Plain,
    /// The longest that the parser can take
    Contextual,
    /// All of them; needs the glr driver
    Ambiguous,
}

/// How the table is run.
#[derive(Args)]
pub(crate) struct DriverOptions {
    /// What to do where the table has a conflict
    #[arg(long, value_enum, default_value_t = DriverName::Auto)]
    driver: DriverName,

    /// Keep the glr driver on its graph-structured stack throughout, for cross-checks
    #[arg(long)]
    no_fast_path: bool,

    #[command(flatten)]
    limits: ParseLimits,
}

/// How an input becomes tokens.
#[derive(Args)]
pub(crate) struct InputOptions {
    /// Read an input as terminals' names apart by white space, so that a grammar needs no patterns
    #[arg(long)]
    tokens: bool,
}

/// Which of several start symbols is meant.
#[derive(Args)]
pub(crate) struct StartOptions {
    /// One of the symbols that %start names [default: the first]
    #[arg(long, value_name = "SYMBOL")]
    start: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum DriverName {
    /// glr, but lr for a grammar with %expect and without %glr-parser
    Auto,
    /// Choose as Yacc does: shift, else the earliest rule
    Lr,
    /// Follow every action
    Glr,
    /// Predict each rule from one token; needs an LL(1) grammar
    Ll,
}

impl TableOptions {
    pub(crate) fn to_build_options(&self) -> BuildOptions {
        let mut options = self.limits.to_build_options().precedence(!self.no_precedence);
        options = options.lookahead(self.lookahead.into());
        if let Some(kind) = self.table {
            options = options.table(kind);
        }
        if let Some(lexing) = self.lexing {
            options = options.lexing(match lexing {
                LexingName::Plain => Lexing::Plain,
                LexingName::Contextual => Lexing::Contextual,
                LexingName::Ambiguous => Lexing::Ambiguous,
            });
        }
        if let Some(layout) = self.layout {
            options = options.compact(layout == Layout::Compact);
        }
        let bar = Bar::new();
        options.on_progress(move |progress| {
            let work = if progress.stage == Stage::Packing { "packing" } else { "finding states" };
            bar.show(work, progress.done as u64, progress.total as u64);
        })
    }

    /// The kind of table, if one is asked for.
    pub(crate) fn kind(&self) -> Option<TableKind> {
        self.table
    }

    /// The first of these flags that asks for something else than the default.
    pub(crate) fn first_flag(&self) -> Option<&'static str> {
        let flags = [
            ("--table", self.table.is_some()),
            ("--no-precedence", self.no_precedence),
            ("--lexing", self.lexing.is_some()),
            ("--lookahead", self.lookahead != 1),
            ("--layout", self.layout.is_some()),
        ];
        flags
            .into_iter()
            .find_map(|(flag, is_given)| is_given.then_some(flag))
            .or_else(|| self.limits.first_flag())
    }

    /// Whether more than one token of lookahead is asked for.
    pub(crate) fn looks_further(&self) -> bool {
        self.lookahead > 1
    }

    /// Whether the table is left as the grammar's author declared it.
    pub(crate) fn are_default(&self) -> bool {
        self.table.is_none() && !self.no_precedence
    }
}

impl DriverOptions {
    /// Fails if the driver cannot parse with this grammar.
    pub(crate) fn check(&self, grammar: &Grammar) -> Result<(), Failure> {
        let is_ll = matches!(self.driver, DriverName::Ll);
        let Some(obstacle) = is_ll.then(|| Obstacle::for_ll1(grammar)).flatten() else {
            return Ok(());
        };
        Err(Failure::new(format!("the grammar is not LL(1): {}", classes::describe(&obstacle, 0))))
    }

    /// Fails if the driver cannot parse with these tables.
    pub(crate) fn check_tables(&self, tables: &Tables) -> Result<(), Failure> {
        match self.parser(tables).parse_forest(Input::terminals(&[])) {
            Err(error) if error.kind() == ParseErrorKind::NotLl1 => Err(Failure::new(error)),
            _ => Ok(()),
        }
    }

    pub(crate) fn driver(&self) -> Driver {
        match self.driver {
            DriverName::Auto => Driver::Auto,
            DriverName::Lr => Driver::Lr,
            DriverName::Glr => Driver::Glr,
            DriverName::Ll => Driver::Ll,
        }
    }

    pub(crate) fn parser(&self, tables: &Tables) -> Parser {
        self.limits.apply(Parser::new(tables).driver(self.driver()).fast_path(!self.no_fast_path))
    }

    pub(crate) fn input_limit(&self) -> SizeLimit {
        self.limits.input()
    }
}

impl InputOptions {
    pub(crate) fn are_tokens(&self) -> bool {
        self.tokens
    }

    pub(crate) fn input<'i>(&self, text: &'i str) -> Input<'i> {
        if self.tokens { Input::names(text) } else { text.into() }
    }
}

impl StartOptions {
    /// The symbol, if one is asked for. Fails unless it is a start symbol of `tables`.
    pub(crate) fn symbol_in(&self, tables: &Tables) -> Result<Option<NonterminalId>, Failure> {
        let Some(name) = &self.start else { return Ok(None) };
        let found = tables.nonterminal(name).filter(|&it| Parser::new(tables).start(it).is_some());
        let refusal = || Failure::new(format!("`{name}` is not a start symbol of the table file"));
        found.map(Some).ok_or_else(refusal)
    }

    /// The symbol, if one is asked for. Fails unless it is a start symbol of `grammar`.
    pub(crate) fn symbol(&self, grammar: &Grammar) -> Result<Option<NonterminalId>, Failure> {
        let Some(name) = &self.start else { return Ok(None) };
        let accept = grammar.nonterminals().next();
        let rules = grammar.rules().take_while(|&rule| Some(grammar.lhs(rule)) == accept);
        let starts: Vec<_> =
            rules.flat_map(|rule| grammar.rhs(rule)).filter_map(|it| it.nonterminal()).collect();
        let found = starts.iter().copied().find(|&start| grammar.name(start) == name);
        found.map(Some).ok_or_else(|| {
            let names: Vec<_> =
                starts.iter().map(|&it| format!("`{}`", grammar.name(it))).collect();
            let names = names.join(", ");
            Failure::new(format!("`{name}` is not a start symbol: the grammar has {names}"))
        })
    }
}

/// The value of `--time`.
pub(crate) fn seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.ok_or("expected a number of seconds, such as 10 or 0.5")
}

/// Offers whichever kinds the library can build.
pub(crate) fn table_kinds() -> impl TypedValueParser<Value = TableKind> {
    PossibleValuesParser::new(TableKind::ALL.iter().map(ToString::to_string))
        .try_map(|name| name.parse::<TableKind>())
}
