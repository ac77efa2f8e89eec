//! The ways in that go on after a syntax error.

use alloc::vec::Vec;

use super::{Driver, Parser};
use crate::runtime::actions::ActionSink;
use crate::runtime::driver::Predictor;
use crate::runtime::error::Fault;
use crate::runtime::input::{Reader, Stream};
use crate::runtime::recovery::{LlPatient, LrPatient, Session, Window};
use crate::runtime::sink::Mend;
use crate::runtime::tables::{Ll, with_view};
use crate::runtime::{
    ActionError, Actions, Forest, Input, IntoInput, Lexing, Method, ParseError, Recovered, Recovery,
};

impl Parser {
    /// All errors of an input, and its trees with [flaws](crate::Node::flaw) marked. A sound input
    /// takes the same time as with [`Self::parse_forest`], unless it is [`Lexed`](crate::Lexed).
    pub fn recover<'i>(
        &mut self,
        input: impl IntoInput<'i>,
        recovery: Recovery<'_>,
    ) -> Recovered<Forest<'i>> {
        let (input, mut stream) = input.open();
        self.recover_forest(input, stream.as_mut().map(|it| it as _), recovery)
    }

    /// All errors of an input, and what `actions` make of it once it is mended. They run until
    /// they have no value for something that is [missing](Actions::missing).
    pub fn recover_with<'i, A: Actions>(
        &mut self,
        input: impl IntoInput<'i>,
        recovery: Recovery<'_>,
        actions: &mut A,
    ) -> Recovered<A::Value, ActionError<A::Error>> {
        let ((input, mut stream), tables) = (input.open(), self.tables.clone());
        let mut sink = ActionSink::<_, _>::on_input(actions, &tables.0, input, Vec::new());
        let stream = stream.as_mut().map(|it| it as _);
        let Recovered { value, errors } = self.run_recovering(input, stream, recovery, &mut sink);
        let mut errors: Vec<_> = errors.into_iter().map(ActionError::Parse).collect();
        if let (Some(failure), Some(last)) = (sink.failure, errors.last_mut()) {
            *last = failure.into_error(|fault| ParseError::new(fault, input, &tables));
        }
        Recovered { value: value.and_then(|()| sink.values.pop()), errors }
    }

    /// It is not generic, so the drivers are compiled here and not in each crate that calls it.
    fn recover_forest<'i>(
        &mut self,
        input: Input<'i>,
        stream: Option<&mut dyn Stream>,
        recovery: Recovery<'_>,
    ) -> Recovered<Forest<'i>> {
        let (outcome, forest) = self.with_store(input, |parser, store| {
            if stream.is_none() && parser.run_to_store(input, None, store).is_ok() {
                return Recovered { value: Some(()), errors: Vec::new() };
            }
            store.clear();
            store.flaws.start = Some(parser.tables.0.starts[parser.start].symbol);
            parser.run_recovering(input, stream, recovery, store)
        });
        outcome.map(|()| forest)
    }

    pub(crate) fn run_recovering(
        &mut self,
        input: Input<'_>,
        stream: Option<&mut dyn Stream>,
        recovery: Recovery<'_>,
        sink: &mut impl Mend,
    ) -> Recovered<()> {
        if self.tables.lexing() == Lexing::Ambiguous && input.is_text() {
            let outcome = self.run(input, None, sink);
            return Recovered {
                value: outcome.is_ok().then_some(()),
                errors: Vec::from_iter(outcome.err()),
            };
        }
        let (strategy, method) = (self.strategy(), recovery.method);
        let Self { tables, machine, batch, driver, start, .. } = self;
        let (data, cancel) = (&*tables.0, machine.cancel.clone());
        let refuse = |fault| Recovered {
            value: None,
            errors: Vec::from([ParseError::new(fault, input, tables)]),
        };
        let (limits, stream) = (machine.limits(), stream.map(|it| it as &mut dyn Stream));
        let window =
            match limits.check_input(input.len()).and_then(|()| Reader::new(input, stream, data)) {
                Ok(reader) => Window::new(reader, batch),
                Err(fault) => return refuse(fault),
            };
        let session = Session::new(window, sink, recovery, limits, input, tables);
        match (&data.ll, *driver) {
            (&Ll::Conflict(conflict), Driver::Ll) => refuse(Fault::NotLl1(conflict)),
            (Ll::Table(table), Driver::Ll) if method == Method::Panic => session.run(
                &mut LlPatient(Predictor::new(table, &data.vocabulary.rules, *start)),
                &cancel,
            ),
            // The other methods need an LR table. GLR gives the same steps as a predictive parser.
            _ => with_view!(data, |view| {
                machine.reset(strategy, data.starts[*start].state);
                machine.be_wary();
                session.run(&mut LrPatient { machine, view }, &cancel)
            }),
        }
    }
}
