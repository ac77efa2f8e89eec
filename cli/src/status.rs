//! How a command ends.

use std::fmt::Display;
use std::io;
use std::process::ExitCode;

use crate::message::Message;

/// An exit status. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Success = 0,
    /// The command did its work and the answer is no: a rejected input or a missed `%expect`.
    Negative = 1,
    /// The command could not do its work: a wrong call, a faulty grammar or a limit passed.
    Trouble = 2,
}

/// What stops a command before its end.
pub(crate) enum Failure {
    Explained(Message),
    /// Standard output took no more.
    Output(io::Error),
}

impl Failure {
    pub(crate) fn new(cause: impl Display) -> Self {
        Self::Explained(Message::error(cause))
    }

    /// Tells the user. A reader that closed the pipe has all that it wants, so that is no fault.
    pub(crate) fn report(self) -> Status {
        match self {
            Self::Explained(message) => message.print(),
            Self::Output(error) if error.kind() == io::ErrorKind::BrokenPipe => {
                return Status::Success;
            }
            Self::Output(error) => {
                Message::error(format!("cannot write to standard output: {error}")).print();
            }
        }
        Status::Trouble
    }
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(status as u8)
    }
}
