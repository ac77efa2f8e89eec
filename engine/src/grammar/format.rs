//! The notations that a grammar may be written in, by the names that the command line gives them.

use std::fmt;
use std::str::FromStr;

/// A notation for grammars.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// That of Yacc and Bison, with token patterns and EBNF. `yacc` is another name for it.
    Bison,
    /// That of CUP, the parser generator for Java.
    Cup,
    /// That of Happy, the parser generator for Haskell, plain or literate.
    Happy,
    /// That of textbooks and lecture notes: `E -> E + T | T`. `bnf` is another name for it.
    Textbook,
}

/// The error of parsing a name that no [`Format`] has.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownFormat(String);

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Bison, Self::Cup, Self::Happy, Self::Textbook];

    fn name(self) -> &'static str {
        match self {
            Self::Bison => "bison",
            Self::Cup => "cup",
            Self::Happy => "happy",
            Self::Textbook => "textbook",
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = UnknownFormat;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name {
            "yacc" => Ok(Self::Bison),
            "bnf" => Ok(Self::Textbook),
            _ => (Self::ALL.iter().copied())
                .find(|format| format.name() == name)
                .ok_or_else(|| UnknownFormat(name.to_owned())),
        }
    }
}

impl fmt::Display for UnknownFormat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let formats: Vec<_> = Format::ALL.iter().map(|format| format.name()).collect();
        write!(f, "unknown format {:?}; the formats are {}", self.0, formats.join(", "))
    }
}

impl std::error::Error for UnknownFormat {}
