//! Puts the style, the script and the data into `page.html`.

use super::json::Json;
use crate::report::escape;

const TEMPLATE: &str = include_str!("page.html");

const STYLE: &str = concat!(
    include_str!("style/base.css"),
    include_str!("style/text.css"),
    include_str!("style/table.css"),
    include_str!("style/drawing.css"),
);

/// The files make one module, and each uses only those before it and `go` from the last.
const SCRIPT: &str = concat!(
    include_str!("script/dom.js"),
    include_str!("script/model.js"),
    include_str!("script/spell.js"),
    include_str!("script/list.js"),
    include_str!("script/drawing.js"),
    include_str!("script/forest.js"),
    include_str!("script/stack.js"),
    include_str!("script/classes.js"),
    include_str!("script/conflicts.js"),
    include_str!("script/rules.js"),
    include_str!("script/states.js"),
    include_str!("script/table.js"),
    include_str!("script/replay.js"),
    include_str!("script/narrate.js"),
    include_str!("script/parse.js"),
    include_str!("script/main.js"),
);

/// Fills the holes in one pass, so that nothing which is put in can be taken for a hole.
pub(super) fn assemble(title: &str, data: &Json) -> String {
    let title = escape::html(title);
    let pieces = TEMPLATE.split("{{").flat_map(|piece| match piece.split_once("}}") {
        Some(("title", rest)) => [&title, rest],
        Some(("style", rest)) => [STYLE, rest],
        Some(("script", rest)) => [SCRIPT, rest],
        Some(("data", rest)) => [&data.0, rest],
        _ => ["", piece],
    });
    pieces.collect()
}
