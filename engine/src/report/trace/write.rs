//! A trace in each [`TextFormat`].

use std::fmt::{self, Formatter};

use super::line::Line;
use super::recording::Action;
use super::script::Origin;
use super::{Steps, Trace, tell_ll, tell_lr};
use crate::report::text_table::Columns;
use crate::report::{TextFormat, escape};
use crate::runtime::Driver;

pub(super) struct Written<'t>(pub(super) &'t Trace, pub(super) TextFormat);

impl fmt::Display for Written<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        match *self {
            Self(trace, TextFormat::Json) => write_json(trace, out),
            Self(trace, format) => write_table(trace, format, out),
        }
    }
}

fn lines(trace: &Trace) -> Box<dyn Iterator<Item = Line> + '_> {
    match &trace.steps {
        Steps::Lr(recording) => Box::new(tell_lr::lines(trace, recording)),
        Steps::Ll(prediction) => Box::new(tell_ll::lines(trace, prediction)),
    }
}

fn write_table(trace: &Trace, format: TextFormat, out: &mut Formatter<'_>) -> fmt::Result {
    let has_heads = matches!(&trace.steps, Steps::Lr(it) if it.steps.iter().any(|it| it.action == Action::Fork));
    let titles = ["step", "heads", "stack", "input", "action"];
    let titles = titles.into_iter().filter(|&title| has_heads || title != "heads");
    let row = |(number, line): (u64, Line)| {
        let (mut row, input) = (vec![number.to_string()], trace.input(&line));
        row.extend(has_heads.then_some(line.heads));
        row.extend([line.stack, input, line.deed.text]);
        row
    };
    Columns::new(titles).align_right(0).write(out, format, || (1..).zip(lines(trace)).map(row))
}

fn write_json(trace: &Trace, out: &mut Formatter<'_>) -> fmt::Result {
    let driver = match trace.driver {
        Driver::Lr => "lr",
        Driver::Ll => "ll",
        _ => "glr",
    };
    let comma = |index| if index == 0 { "" } else { "," };
    write!(out, r#"{{"driver":"{driver}","complete":{},"tokens":["#, trace.is_complete())?;
    for (index, word) in trace.tokens.iter().enumerate() {
        let (terminal, span) = (escape::json(trace.plain.name(word.terminal)), word.span);
        let origin = match word.origin {
            Origin::Read => "read",
            Origin::Inserted => "inserted",
            Origin::Discarded => "discarded",
        };
        write!(out, r#"{}{{"terminal":{terminal},"origin":"{origin}","#, comma(index))?;
        write!(out, r#""span":[{},{}]}}"#, span.start, span.end)?;
    }
    out.write_str(r#"],"steps":["#)?;
    for (index, Line { token, stack, deed, .. }) in lines(trace).enumerate() {
        write!(out, r#"{}{{"action":"{}","token":{token}"#, comma(index), deed.name)?;
        deed.fields.iter().try_for_each(|(field, value)| write!(out, r#","{field}":{value}"#))?;
        write!(out, r#","stack":{},"text":{}}}"#, escape::json(&stack), escape::json(&deed.text))?;
    }
    out.write_str("]}\n")
}
