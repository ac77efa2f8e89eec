//! `spinney fuzz` with no grammar: a survey of random ones, or a search among them.

use std::io::{self, Write};
use std::time::Instant;

use serde_json::{Map, Value, json};
use spinney::analysis::{Class, UnknownClass};
use spinney::fuzz::{FindingKind, Separation, Survey, SurveyOptions, Violation, separate, survey};

use super::budget::Budget;
use crate::limits::BuildLimits;
use crate::load;
use crate::message::Message;
use crate::progress::Bar;
use crate::status::{Failure, Status};

#[derive(clap::Args)]
pub(super) struct RandomGrammars {
    /// Print a small grammar that is in class A and not in class B, such as lalr1,slr1
    #[arg(long, value_name = "A,B", value_parser = class_pair, conflicts_with = "grammar")]
    separate: Option<(Class, Class)>,
}

impl RandomGrammars {
    pub(super) fn run(
        &self,
        budget: &Budget,
        limits: &BuildLimits,
        json: bool,
    ) -> Result<Status, Failure> {
        match self.separate {
            Some((inside, outside)) => run_search(inside, outside, budget, limits, json),
            None => run_survey(budget, limits, json),
        }
    }
}

fn run_survey(budget: &Budget, limits: &BuildLimits, json: bool) -> Result<Status, Failure> {
    let survey = survey(&options(budget, limits));
    if let Some(error) = survey.refusal {
        return Err(load::refusal(error));
    }
    print(&if json { survey_json(&survey).to_string() } else { survey.to_string() })?;
    Ok(if survey.violations.is_empty() { Status::Success } else { Status::Negative })
}

fn run_search(
    inside: Class,
    outside: Class,
    budget: &Budget,
    limits: &BuildLimits,
    json: bool,
) -> Result<Status, Failure> {
    let separation = separate(inside, outside, &options(budget, limits));
    let (first, second) = (inside.title(), outside.title());
    let file = match &separation {
        Separation::Found(grammar) => Ok(format!("/* {first}, and not {second}. */\n{grammar}")),
        Separation::NotFound { grammars, .. } => Err(format!(
            "none of {grammars} grammars is {first} and not {second}; raise `--cases` or `--time`"
        )),
        Separation::Refused(error) => return Err(load::refusal(error.clone())),
        _ => Err(format!("there is no such grammar: every {first} grammar is {second}")),
    };
    if json {
        let line = json!({
            "seed": budget.seed,
            "in": inside.to_string(),
            "not_in": outside.to_string(),
            "possible": separation != Separation::Impossible,
            "grammar": file.as_ref().ok(),
        });
        print(&line.to_string())?;
    } else {
        match &file {
            Ok(file) => print(file.trim_end())?,
            Err(reason) => Message::error(reason).print(),
        }
    }
    Ok(if file.is_ok() { Status::Success } else { Status::Negative })
}

/// The budget, and a progress bar that lasts as long as the options do.
fn options(budget: &Budget, limits: &BuildLimits) -> SurveyOptions {
    let mut options = SurveyOptions::default().seed(budget.seed);
    if let Some(cases) = budget.cases {
        options = options.cases(cases);
    }
    if let Some(time) = budget.time {
        options = options.time(time);
    }
    if let Some(shard) = budget.shard {
        options = options.shard(shard.index, shard.count);
    }
    // No random grammar comes near the defaults, and a check costs one more build.
    if limits.first_flag().is_some() {
        options = options.limits(&limits.to_build_options());
    }
    let (bar, start) = (Bar::new(), Instant::now());
    let seconds = budget.time.unwrap_or_default().as_secs_f64().ceil() as u64;
    options.on_progress(move |progress| match progress.total {
        Some(total) => bar.show("grammars", progress.cases, total),
        None => bar.show("seconds", start.elapsed().as_secs(), seconds),
    })
}

/// A closed pipe must not change the exit status, which is the answer.
fn print(text: &str) -> Result<(), Failure> {
    match writeln!(io::stdout().lock(), "{text}") {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(Failure::Output(error)),
        _ => Ok(()),
    }
}

fn survey_json(survey: &Survey) -> Value {
    let classes = Class::ALL.iter().map(|&class| (class.to_string(), survey.count(class).into()));
    let distribution = survey.distribution().map(|(classes, count)| {
        json!({ "classes": Vec::from_iter(classes.iter().map(Class::to_string)), "grammars": count })
    });
    json!({
        "seed": survey.seed,
        "sentences": survey.sentences,
        "findings": Vec::from_iter(survey.violations.iter().map(violation_json)),
        "grammars": survey.grammars,
        "classes": Map::from_iter(classes),
        "distribution": Vec::from_iter(distribution),
    })
}

fn violation_json(violation: &Violation) -> Value {
    json!({
        "kind": FindingKind::EngineFault.to_string(),
        "cause": null,
        "tokens": violation.tokens,
        "law": violation.law,
        "explanation": violation.explanation,
        "grammar": violation.grammar.to_string(),
    })
}

fn class_pair(text: &str) -> Result<(Class, Class), String> {
    let (inside, outside) =
        text.split_once(',').ok_or("expected two classes, such as lalr1,slr1")?;
    let class = |name: &str| name.trim().parse().map_err(|error: UnknownClass| error.to_string());
    Ok((class(inside)?, class(outside)?))
}
