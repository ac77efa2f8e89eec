//! The workloads. Each sets up a race: an input, its contestants and their targets.

mod ambiguous;
mod c;
mod conflicts;
mod expression;
mod files;
mod fuzz;
mod garbage;
#[cfg(feature = "generators")]
mod generated;
mod growth;
mod json;
mod sql;
mod tables;
mod trees;

use anyhow::Result;

use crate::race::{Race, Scale};

pub struct Workload {
    pub name: &'static str,
    pub prepare: fn(Scale) -> Result<Race>,
}

pub const WORKLOADS: &[Workload] = &[
    Workload { name: "json-text", prepare: json::text },
    Workload { name: "json-real", prepare: json::real },
    Workload { name: "json-tokens", prepare: json::tokens },
    Workload { name: "expression-tokens", prepare: expression::tokens },
    Workload { name: "sql-tokens", prepare: sql::tokens },
    Workload { name: "sqlite", prepare: c::sqlite },
    Workload { name: "sums", prepare: ambiguous::sums },
    Workload { name: "triples", prepare: ambiguous::triples },
    Workload { name: "json-growth", prepare: growth::json },
    Workload { name: "c-growth", prepare: growth::c },
    Workload { name: "many-files", prepare: files::many },
    Workload { name: "open-brackets", prepare: garbage::open_brackets },
    Workload { name: "close-brackets", prepare: garbage::close_brackets },
    Workload { name: "random-bytes", prepare: garbage::random_bytes },
    Workload { name: "lalr", prepare: tables::lalr },
    Workload { name: "ielr", prepare: tables::ielr },
    Workload { name: "canonical", prepare: tables::canonical },
    Workload { name: "huge-canonical", prepare: tables::huge_canonical },
    Workload { name: "conflicts-splint", prepare: conflicts::splint },
    Workload { name: "conflicts-windres", prepare: conflicts::windres },
    Workload { name: "fuzz-gawk", prepare: fuzz::gawk },
    Workload { name: "fuzz-php", prepare: fuzz::php },
];
