//! The formats `dot` and `svg`: their flags, and what to say when there is no picture.

use std::io::{self, Write};

use clap::Args;
use spinney::build::Automaton;
use spinney::report::{Picture, PictureError, PictureOptions};
use spinney::{Forest, Tree};

use crate::batch::Output;
use crate::message::Message;
use crate::status::Status;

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

impl PictureLimit {
    pub(crate) fn tree(&self, tree: &Tree<'_>, notation: Notation) -> Result<String, Message> {
        write(Picture::of_tree(tree, &self.options()), notation, RAISE)
    }

    pub(crate) fn forest(
        &self,
        forest: &Forest<'_>,
        notation: Notation,
    ) -> Result<String, Message> {
        write(Picture::of_forest(forest, &self.options()), notation, RAISE)
    }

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
pub(crate) fn print(picture: Result<String, Message>, out: &mut Output) -> io::Result<Status> {
    match picture {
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
    text.map_err(|error| match error.is_too_large() {
        true => Message::error(error).with_help(help),
        false => Message::error(error),
    })
}
