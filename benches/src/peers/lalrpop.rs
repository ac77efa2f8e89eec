//! LALRPOP's parsers, by tables and by recursive ascent, from the grammars in `lalrpop/`.

use anyhow::anyhow;

use crate::arena::{Planter, Shape};
use crate::languages::expression::Expression;
use crate::languages::json::Json;
use crate::languages::{Language, Source};
use crate::race::Contestant;

macro_rules! contestant {
    ($name:ident, $parser:ident, $language:ty) => {
        #[allow(warnings, clippy::all)]
        mod $name {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));
        }

        pub fn $name<S: Shape>(source: impl Source<Language = $language>) -> impl Contestant {
            let parser = $name::$parser::new();
            Planter::<S, _>::new(<$language>::names(), move |tree| {
                let root = parser.parse(tree, source.tokens().map(|token| ((), token, ())));
                root.map_err(|error| anyhow!("{error:?}"))
            })
        }
    };
}

contestant!(json_tables, ValueParser, Json);
contestant!(json_ascent, ValueParser, Json);
contestant!(expression_tables, ChoiceParser, Expression);
contestant!(expression_ascent, ChoiceParser, Expression);
