//! Groups of options that mean the same in every command that takes them.

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use spinney::build::BuildOptions;
use spinney::grammar::TableKind;
use spinney::{Driver, Input, Parser, Tables};

/// How the table is built.
#[derive(Args)]
pub(crate) struct TableOptions {
    /// The kind of table [default: the grammar's `%define lr.type`, else lalr]
    #[arg(long, value_name = "KIND", value_parser = table_kinds())]
    table: Option<TableKind>,

    /// Ignore precedence declarations
    #[arg(long)]
    no_precedence: bool,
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
}

/// How an input becomes tokens.
#[derive(Args)]
pub(crate) struct InputOptions {
    /// Read an input as terminals' names apart by white space, so that a grammar needs no patterns
    #[arg(long)]
    tokens: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum DriverName {
    /// glr, but lr for a grammar with %expect and without %glr-parser
    Auto,
    /// Choose as Yacc does: shift, else the earliest rule
    Lr,
    /// Follow every action
    Glr,
}

impl TableOptions {
    pub(crate) fn to_build_options(&self) -> BuildOptions {
        let options = BuildOptions::default().precedence(!self.no_precedence);
        match self.table {
            Some(kind) => options.table(kind),
            None => options,
        }
    }

    /// Whether the table is left as the grammar's author declared it.
    pub(crate) fn are_default(&self) -> bool {
        self.table.is_none() && !self.no_precedence
    }
}

impl DriverOptions {
    pub(crate) fn parser(&self, tables: &Tables) -> Parser {
        let driver = match self.driver {
            DriverName::Auto => Driver::Auto,
            DriverName::Lr => Driver::Lr,
            DriverName::Glr => Driver::Glr,
        };
        Parser::new(tables).driver(driver).fast_path(!self.no_fast_path)
    }
}

impl InputOptions {
    pub(crate) fn input<'i>(&self, text: &'i str) -> Input<'i> {
        if self.tokens { Input::names(text) } else { text.into() }
    }
}

/// Offers whichever kinds the library can build.
fn table_kinds() -> impl TypedValueParser<Value = TableKind> {
    PossibleValuesParser::new(TableKind::ALL.iter().map(ToString::to_string))
        .try_map(|name| name.parse::<TableKind>())
}
