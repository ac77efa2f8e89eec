//! Table files: [`Tables`] as bytes, in the very layout that the drivers read.
//!
//! A file is a [`header`] and then nested [`sections`], which [`schema`] assigns to the fields of
//! the tables. The checksum catches accidents, and [`validate`] all else.

mod error;
mod header;
mod schema;
mod sections;
mod validate;

use alloc::sync::Arc;
use alloc::vec::Vec;

pub use error::{LoadError, LoadErrorKind};
use sections::{Bytes, Stored};

use super::Tables;
use super::tables::TableData;

impl Tables {
    /// The content of a table file. Equal tables give equal bytes.
    ///
    /// ```
    /// use spinney::{Parser, Tables, grammar::Grammar};
    ///
    /// let grammar = Grammar::read("list.y", "%% list: 'a' | list ',' 'a' ;")?;
    /// let file = Tables::build(&grammar)?.to_bytes();
    ///
    /// assert!(Parser::new(&Tables::from_bytes(&file)?).parse("a,a").is_ok());
    /// assert!(Tables::from_bytes(&file[..100]).is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_bytes(&self) -> Vec<u8> {
        header::wrap(|out| self.0.write(out))
    }

    /// Checks a table file, and copies the tables out of it.
    pub fn from_bytes(file: &[u8]) -> Result<Self, LoadError> {
        Self::load(Bytes::Passing(header::unwrap(file)?))
    }

    /// Checks a table file, and uses it where it lies. Only if it is not aligned to 8 bytes, as
    /// [`include_tables!`](crate::include_tables) aligns it, are the tables copied.
    pub fn from_static(file: &'static [u8]) -> Result<Self, LoadError> {
        Self::load(Bytes::Lasting(header::unwrap(file)?))
    }

    /// For generated code: [`Self::from_static`] with no check of what the tables say. Bytes that
    /// [`Self::to_bytes`] did not write can make a parse panic or hang.
    pub(crate) fn from_trusted(file: &'static [u8]) -> Result<Self, LoadError> {
        Ok(Self(Arc::new(TableData::read(Bytes::Lasting(header::unwrap(file)?))?)))
    }

    fn load(body: Bytes<'_>) -> Result<Self, LoadError> {
        let data = TableData::read(body)?;
        validate::check(&data)?;
        Ok(Self(Arc::new(data)))
    }
}

/// Links a table file into the program, as a `&'static [u8]` that
/// [`Tables::from_static`](crate::Tables::from_static) need not copy.
///
/// The path is found as `include_bytes!` finds it.
#[macro_export]
macro_rules! include_tables {
    ($path:expr $(,)?) => {{
        static FILE: &$crate::generated::Aligned<[u8]> =
            &$crate::generated::Aligned(*::core::include_bytes!($path));
        &FILE.0
    }};
}
