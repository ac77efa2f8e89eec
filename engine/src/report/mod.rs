//! Shows a grammar, its automaton and its parses to a reader.
//!
//! Text from a grammar or an input stays text in every format: it is never markup, a formula or a
//! command to a terminal.

mod cell;
mod describe;
mod escape;
mod format;
mod page;
mod picture;
mod show;
mod spell;
mod text_table;
pub(crate) mod trace;

pub use format::TextFormat;
pub use page::{PageError, PageOptions};
pub use picture::{Picture, PictureError, PictureErrorKind, PictureOptions};
pub use show::{ShowError, ShowOptions, View};
pub use text_table::TextTable;
pub use trace::{Trace, TraceError, Tracer};
