//! Spinney's generated parsers for JSON.

use std::rc::Rc;
use std::time::Duration;

use anyhow::Result;

use super::spinney::{Sentence, hashes};
use crate::arena::Planter;
use crate::languages::Language;
use crate::languages::json::Json;
use crate::race::{Contestant, Fact};
use crate::timing::time;

spinney::include_parser!(mod json_full);
spinney::include_parser!(mod json_lean);

/// With the typed actions of `grammars/json-actions.y`.
pub fn lean(sentence: &Rc<Sentence>) -> impl Contestant + use<> {
    let (mut parser, sentence) = (json_lean::Parser::new(), sentence.clone());
    Planter::new(Json::names(), move |tree| Ok(parser.parse(sentence.text.as_str(), tree)?))
}

/// To Spinney's own tree.
pub fn full(sentence: &Rc<Sentence>) -> impl Contestant + use<> {
    ToTree { parser: json_full::Parser::new(), sentence: sentence.clone() }
}

struct ToTree {
    parser: json_full::Parser,
    sentence: Rc<Sentence>,
}

impl Contestant for ToTree {
    fn run(&mut self) -> Result<Duration> {
        time(|| Ok(self.parser.parse(self.sentence.text.as_str())?))
    }

    fn facts(&mut self) -> Result<Vec<Fact>> {
        Ok(hashes(&self.parser.parse(self.sentence.text.as_str())?))
    }
}
