//! Tests of the library through its public API: one binary, and a module for each theme.

mod actions;
mod bison;
mod cases;
mod classes;
mod corpus;
mod cross_check;
mod depth;
mod ebnf;
mod errors;
mod forests;
mod formats;
mod generating;
mod lexers;
mod lexing;
mod precedence;
mod random;
mod real_grammars;
mod recovery;
mod reference;
mod scanner;
mod spans;
mod support;
mod table_files;
mod tables;
mod threads;
