//! Pictures. Each subject becomes a `Graph`, which is written as DOT, or laid out and written as SVG.

mod automaton;
mod derivations;
mod dot;
mod error;
mod graph;
mod layout;
mod options;
mod stack;
mod svg;

pub use error::{PictureError, PictureErrorKind};
pub use options::PictureOptions;

use super::trace::Tracer;
use crate::build::Automaton;
use crate::runtime::{Forest, Input, Parser, Tree};
use error::Cause;
use graph::Graph;

/// A drawing, to be written as DOT or as SVG. How it looks may change between releases.
///
/// ```
/// use spinney::report::{Picture, PictureOptions};
/// use spinney::{Parser, Tables, grammar::Grammar};
///
/// let grammar = Grammar::read("sum.y", "%% e: e '+' e | 'n' ;")?;
/// let forest = Parser::new(&Tables::build(&grammar)?).parse_forest("n+n+n")?;
/// let picture = Picture::of_forest(&forest, &PictureOptions::default())?;
/// assert!(picture.to_svg()?.contains("<title>Forest of 2 trees</title>"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Picture(Graph);

impl Picture {
    /// A tree over its tokens, with the flaws of recovery marked.
    pub fn of_tree(tree: &Tree<'_>, options: &PictureOptions) -> Result<Self, PictureError> {
        derivations::of_tree(tree, options.most_nodes()).map(Self)
    }

    /// All trees at once: what they share is drawn once, and an ambiguous node has a small node for
    /// each reading. Of a forest that recovery has mended, it is the preferred tree.
    pub fn of_forest(forest: &Forest<'_>, options: &PictureOptions) -> Result<Self, PictureError> {
        derivations::of_forest(forest, options.most_nodes()).map(Self)
    }

    /// States with their items and conflicts: all, or those around [one](PictureOptions::state).
    pub fn of_automaton(
        automaton: &Automaton<'_>,
        options: &PictureOptions,
    ) -> Result<Self, PictureError> {
        automaton::draw(automaton, options).map(Self)
    }

    /// The graph-structured stack of `parser` when it has made the reductions that a token calls
    /// for, and is about to shift it. Tokens count from 1, and the end of the input is the last.
    /// There is no recovery, so there is no stack after an error.
    pub fn of_stack<'i>(
        tracer: &Tracer,
        parser: &mut Parser,
        input: impl Into<Input<'i>>,
        token: usize,
        options: &PictureOptions,
    ) -> Result<Self, PictureError> {
        let input = input.into();
        let recording = tracer.record(parser, input, None);
        let recording = &recording.map_err(|error| PictureError(Cause::Trace(error)))?;
        let parse = stack::Parse { recording, tables: parser.tables(), input };
        parse.draw(token, options.most_nodes()).map(Self)
    }

    /// For Graphviz to lay out.
    pub fn to_dot(&self) -> String {
        dot::Dot(&self.0).to_string()
    }

    /// A whole document, which follows its viewer into light or dark, and can also stand in HTML.
    ///
    /// It fails only on a picture far above the default size, whose layout would not fit in memory.
    pub fn to_svg(&self) -> Result<String, PictureError> {
        Ok(svg::Svg(&self.0, layout::lay_out(&self.0)?).to_string())
    }
}
