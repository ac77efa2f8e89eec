//! The flags that set limits, and which of them to name when one is passed.

use clap::Args;
use clap::builder::RangedU64ValueParser;
use spinney::build::BuildOptions;
use spinney::grammar::ReadOptions;
use spinney::{Limit, Parser};

/// How large a grammar may be.
#[derive(Args, Clone, Copy)]
pub(crate) struct ReadLimits {
    /// Refuse a grammar or lexer file larger than this; at most 256M
    #[arg(long, value_name = "BYTES", default_value_t = ReadOptions::DEFAULT_MAX_SIZE)]
    #[arg(help_heading = "Limits", value_parser = size_up_to::<{ 256 << 20 }>)]
    max_grammar_size: usize,

    /// Refuse EBNF groups that nest deeper than this; at most 256
    #[arg(long, value_name = "N", default_value_t = ReadOptions::DEFAULT_MAX_NESTING)]
    #[arg(help_heading = "Limits", value_parser = up_to(256))]
    max_nesting: usize,
}

/// How large a table may grow.
#[derive(Args)]
pub(crate) struct BuildLimits {
    /// Refuse an automaton with more states than this
    #[arg(long, value_name = "N", default_value_t = BuildOptions::DEFAULT_MAX_STATES)]
    #[arg(help_heading = "Limits")]
    max_states: usize,

    /// Refuse a build that holds more memory than this, such as 500M or 8G
    #[arg(long, value_name = "BYTES", default_value_t = BuildOptions::DEFAULT_MAX_MEMORY)]
    #[arg(help_heading = "Limits", value_parser = size)]
    max_memory: u64,

    /// Give up on lookahead of more than one token after this many steps
    #[arg(long, value_name = "N", default_value_t = BuildOptions::DEFAULT_MAX_LOOKAHEAD_STEPS)]
    #[arg(help_heading = "Limits")]
    pub(crate) max_lookahead_steps: u64,

    /// Refuse token patterns whose automaton has more states than this
    #[arg(long, value_name = "N", default_value_t = BuildOptions::DEFAULT_MAX_DFA_STATES)]
    #[arg(help_heading = "Limits", value_parser = up_to(1 << 23))]
    max_dfa_states: usize,

    /// Refuse a grammar in which a tree of the empty string has more nodes than this
    #[arg(long, value_name = "N", default_value_t = BuildOptions::DEFAULT_MAX_EMPTY_NODES)]
    #[arg(help_heading = "Limits")]
    max_empty_nodes: usize,
}

/// How large a parse may grow.
#[derive(Args)]
pub(crate) struct ParseLimits {
    /// Refuse an input larger than this, which must be less than 4G
    #[arg(long, value_name = "BYTES", default_value_t = Parser::DEFAULT_MAX_INPUT_SIZE)]
    #[arg(help_heading = "Limits", value_parser = size_up_to::<{ u32::MAX }>)]
    max_input_size: usize,

    /// Give up on a tree with more nodes than this
    #[arg(long, value_name = "N", default_value_t = Parser::DEFAULT_MAX_TREE_NODES)]
    #[arg(help_heading = "Limits", value_parser = up_to(1 << 30))]
    max_tree_nodes: usize,

    /// Give up once the forest and the graph-structured stack hold more nodes than this
    #[arg(long, value_name = "N", default_value_t = Parser::DEFAULT_MAX_FOREST_NODES)]
    #[arg(help_heading = "Limits", value_parser = up_to(1 << 30))]
    max_forest_nodes: usize,
}

/// How many bytes of a file may be read, and what sets that.
#[derive(Clone, Copy)]
pub(crate) struct SizeLimit {
    pub(crate) bytes: u64,
    pub(crate) limit: Limit,
}

impl ReadLimits {
    pub(crate) fn to_read_options(self) -> ReadOptions {
        ReadOptions::default().max_size(self.max_grammar_size).max_nesting(self.max_nesting)
    }

    pub(crate) fn file(self) -> SizeLimit {
        SizeLimit { bytes: self.max_grammar_size as u64, limit: Limit::GrammarSize }
    }
}

impl BuildLimits {
    pub(crate) fn to_build_options(&self) -> BuildOptions {
        BuildOptions::default()
            .max_states(self.max_states)
            .max_memory(self.max_memory)
            .max_lookahead_steps(self.max_lookahead_steps)
            .max_dfa_states(self.max_dfa_states)
            .max_empty_nodes(self.max_empty_nodes)
    }

    /// The first of these flags that asks for something else than the default.
    pub(crate) fn first_flag(&self) -> Option<&'static str> {
        let flags = [
            ("--max-states", self.max_states != BuildOptions::DEFAULT_MAX_STATES),
            ("--max-memory", self.max_memory != BuildOptions::DEFAULT_MAX_MEMORY),
            (
                "--max-lookahead-steps",
                self.max_lookahead_steps != BuildOptions::DEFAULT_MAX_LOOKAHEAD_STEPS,
            ),
            ("--max-dfa-states", self.max_dfa_states != BuildOptions::DEFAULT_MAX_DFA_STATES),
            ("--max-empty-nodes", self.max_empty_nodes != BuildOptions::DEFAULT_MAX_EMPTY_NODES),
        ];
        flags.into_iter().find_map(|(flag, is_given)| is_given.then_some(flag))
    }
}

impl ParseLimits {
    pub(crate) fn apply(&self, parser: Parser) -> Parser {
        parser
            .max_input_size(self.max_input_size)
            .max_tree_nodes(self.max_tree_nodes)
            .max_forest_nodes(self.max_forest_nodes)
    }

    pub(crate) fn input(&self) -> SizeLimit {
        SizeLimit { bytes: self.max_input_size as u64, limit: Limit::InputSize }
    }
}

/// Names the flag that raises `limit`, if there is one.
pub(crate) fn help(limit: Limit) -> Option<&'static str> {
    Some(match limit {
        Limit::InputSize => "`--max-input-size` raises it, to less than 4G",
        Limit::TreeNodes => "`--max-tree-nodes` raises it",
        Limit::ForestNodes => "`--max-forest-nodes` raises it",
        Limit::Errors => "`--max-errors` raises it",
        Limit::GrammarSize => "`--max-grammar-size` raises it, up to 256M",
        Limit::Nesting => "`--max-nesting` raises it, up to 256",
        _ => return None,
    })
}

fn up_to(ceiling: u64) -> RangedU64ValueParser<usize> {
    RangedU64ValueParser::new().range(..=ceiling)
}

fn size_up_to<const CEILING: u32>(text: &str) -> Result<usize, String> {
    let bytes = size(text).map_err(|error| error.to_string())?;
    let fitting = u32::try_from(bytes).ok().filter(|&bytes| bytes <= CEILING);
    fitting
        .map(|bytes| bytes as usize)
        .ok_or_else(|| format!("offsets allow at most {CEILING} bytes"))
}

/// A number of bytes, in which K, M and G are powers of 1024.
fn size(text: &str) -> Result<u64, parse_size::Error> {
    parse_size::Config::new().with_binary().parse_size(text)
}
