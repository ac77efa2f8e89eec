//! The tag of each field of the tables.
//!
//! A new field takes the next tag of its record, and must be empty, zero or false in tables that do
//! not use it. A tag never changes its meaning, and the element of an array never its layout.

use alloc::vec::Vec;

use super::error::{Cause, Checked};
use super::sections::{Bytes, Record, Stored, plain, record, variants, write_section};
use crate::runtime::scanner::ScannerTable;
use crate::runtime::scanner::effect::Effects;
use crate::runtime::scanner::table::RivalTable;
use crate::runtime::tables::{
    CompactTable, Decisions, DenseTable, Ll, LlConflict, LlTable, Table, TableData, Vocabulary,
};

record!(TableData {
    1 => vocabulary,
    2 => table,
    3 => conflicts,
    4 => chains,
    5 => decisions,
    6 => ll,
    7 => starts,
    8 => scanner,
    9 => may_loop,
    10 => has_ranks,
    11 => prefers_lr,
});

record!(Vocabulary {
    1 => terminal_names,
    2 => literals,
    3 => nonterminal_names,
    4 => spellings,
    5 => spelled,
    6 => rules,
    7 => right_sides,
});

variants!(Table {
    1 => Dense,
    2 => Compact,
});

record!(DenseTable {
    1 => cells,
    2 => links,
    3 => terminal_count,
    4 => nonterminal_count,
    _ => express,
});

record!(CompactTable {
    1 => rows,
    2 => directories,
    3 => cells,
    4 => lookaheads,
});

record!(Decisions {
    1 => roots,
    2 => nodes,
});

variants!(Ll {
    1 => Table,
    2 => Conflict,
});

record!(LlTable {
    1 => program,
    2 => predictions,
    3 => defaults,
    4 => starts,
    5 => follows,
});

plain!(LlConflict);

record!(ScannerTable {
    1 => classes,
    2 => class_count,
    3 => transitions,
    4 => loops,
    5 => starts,
    6 => endings,
    7 => first_effect,
    8 => effects,
    9 => rivals,
    _ => aids,
});

record!(RivalTable {
    1 => is_ambiguous,
    2 => transitions,
    3 => starts,
    4 => lists,
    5 => outcomes,
    6 => ranked,
});

record!(Effects {
    1 => entries,
    2 => changes,
    3 => messages,
});
