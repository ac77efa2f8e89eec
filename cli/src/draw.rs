//! The formats `dot` and `svg`: their flags, and what to say when there is no picture.

use std::io::{self, Write};

use clap::Args;
use spinney::build::Automaton;
use spinney::report::{Picture, PictureError, PictureErrorKind, PictureOptions, Tracer};
use spinney::{Forest, Input, Parser, Tree};

use crate::batch::Output;
use crate::message::Message;
use crate::status::{Failure, Status};

const RAISE: &str = "`--max-picture-nodes N` raises the limit";

/// How a picture is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Notation {
    Dot,
    Svg,
}

/// How large a picture may be.
#[derive(Args)]
pub(crate) struct PictureLimit {
    /// Refuse to draw more nodes than this [default: 2000, or 50 states of an automaton]
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_picture_nodes: Option<usize>,
}

/// What `parse` draws.
#[derive(Args)]
pub(crate) struct ParsePictures {
    /// Draw the graph-structured stack at this token, counted from 1, in place of the tree
    #[arg(long, value_name = "N", conflicts_with = "all")]
    stack_at: Option<usize>,

    #[command(flatten)]
    limit: PictureLimit,
}

impl ParsePictures {
    /// `are_several` says whether there may be more than one result.
    pub(crate) fn check(
        &self,
        notation: Option<Notation>,
        are_several: bool,
    ) -> Result<(), Failure> {
        match notation {
            None if self.wants_stack() => {
                Err(Failure::new("`--stack-at` needs `--format dot` or `svg`"))
            }
            Some(Notation::Svg) if are_several => Err(Failure::new(
                "an SVG file holds one picture: give one input without `--all`, or use `--format dot`",
            )),
            _ => Ok(()),
        }
    }

    pub(crate) fn check_table_file(&self) -> Result<(), Failure> {
        let cause = "`--stack-at` needs the grammar itself: a table file has no textbook states";
        self.stack_at.map_or(Ok(()), |_| Err(Failure::new(cause)))
    }

    pub(crate) fn wants_stack(&self) -> bool {
        self.stack_at.is_some()
    }

    pub(crate) fn tree(
        &self,
        tree: &Tree<'_>,
        notation: Notation,
        out: &mut Output,
    ) -> io::Result<Status> {
        print(Picture::of_tree(tree, &self.limit.options()), notation, out)
    }

    /// One picture of all the trees, or one of `each`.
    pub(crate) fn forest(
        &self,
        forest: &Forest<'_>,
        each: bool,
        notation: Notation,
        out: &mut Output,
    ) -> io::Result<Status> {
        if !each {
            return print(Picture::of_forest(forest, &self.limit.options()), notation, out);
        }
        let mut statuses = forest.trees().map(|tree| self.tree(&tree, notation, out));
        statuses
            .find(|status| !matches!(status, Ok(Status::Success)))
            .unwrap_or(Ok(Status::Success))
    }

    pub(crate) fn stack(
        &self,
        tracer: &Tracer,
        parser: &mut Parser,
        input: Input<'_>,
        notation: Notation,
        out: &mut Output,
    ) -> io::Result<Status> {
        let (token, options) = (self.stack_at.unwrap_or_default(), self.limit.options());
        print(Picture::of_stack(tracer, parser, input, token, &options), notation, out)
    }
}

impl PictureLimit {
    /// All of it, or a state and a radius.
    pub(crate) fn automaton(
        &self,
        automaton: &Automaton<'_>,
        around: Option<(usize, usize)>,
        notation: Notation,
    ) -> Result<String, Message> {
        let options = match around {
            Some((state, radius)) => self.options().state(state).radius(radius),
            None => self.options(),
        };
        let help = format!("`--state N` draws the neighbourhood of one state, and {RAISE}");
        write(Picture::of_automaton(automaton, &options), notation, &help)
    }

    fn options(&self) -> PictureOptions {
        self.max_picture_nodes.into_iter().fold(Default::default(), PictureOptions::max_nodes)
    }
}

/// Prints a picture, or why there is none.
fn print(
    picture: Result<Picture, PictureError>,
    notation: Notation,
    out: &mut Output,
) -> io::Result<Status> {
    match write(picture, notation, RAISE) {
        Ok(text) => out.write_all(text.as_bytes()).map(|()| Status::Success),
        Err(message) => out.message(message).map(|()| Status::Trouble),
    }
}

/// `help` says what to do about a picture that is too large.
fn write(
    picture: Result<Picture, PictureError>,
    notation: Notation,
    help: &str,
) -> Result<String, Message> {
    let text = picture.and_then(|picture| match notation {
        Notation::Dot => Ok(picture.to_dot()),
        Notation::Svg => picture.to_svg(),
    });
    text.map_err(|error| match (error.kind(), Message::error(&error)) {
        (PictureErrorKind::NodeLimit, message) => message.with_help(help),
        (PictureErrorKind::StepLimit, message) => {
            message.with_help("`--max-trace-steps` raises it")
        }
        (_, message) => message,
    })
}
