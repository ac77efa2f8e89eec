//! The checks of the fuzz targets, run without a fuzzer.

mod recovery;
mod replay;
mod tables;
