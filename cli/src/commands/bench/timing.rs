//! Times builds and parses. They take turns, so that a busy moment of the machine slows all alike.

use std::hint::black_box;
use std::time::{Duration, Instant};

use spinney::build::Automaton;

use super::field::Field;
use crate::progress::Bar;

/// Shorter work is repeated, so that the clock's grain and a cold cache do not count.
const TURN: Duration = Duration::from_millis(4);
const LEAST_ROUNDS: u32 = 3;
/// A build may take this share of the time in all. One that needs more keeps its first timing.
const BUILD_SHARE: f64 = 0.15;

pub(super) fn take_turns(field: &mut Field<'_>, time: Duration, rounds: Option<u32>) {
    let Field { grammar, builds, runners, samples, .. } = field;
    let mut builds: Vec<_> = builds.iter_mut().filter(|build| build.is_built()).collect();
    let mut runners: Vec<_> = runners.iter_mut().filter(|runner| runner.is_fit()).collect();
    let pass = |parser: &mut spinney::Parser| {
        samples.iter().for_each(|sample| drop(black_box(parser.parse_forest(sample.input()))));
    };
    let allowance = rounds.map_or(time.as_secs_f64() * BUILD_SHARE, |_| f64::INFINITY);
    let (bar, began) = (Bar::new(), Instant::now());
    runners.iter_mut().for_each(|runner| pass(&mut runner.parser));

    let is_due =
        |round| rounds.map_or(round < LEAST_ROUNDS || began.elapsed() < time, |it| round < it);
    while is_due(field.rounds) {
        for build in &mut builds {
            if build.first.as_secs_f64() + build.seconds.iter().sum::<f64>() < allowance {
                let tables = || Automaton::build(grammar, &build.options)?.tables();
                build.seconds.push(seconds_for(|| drop(black_box(tables()))));
            }
        }
        for runner in &mut runners {
            runner.seconds.push(seconds_for(|| pass(&mut runner.parser)));
        }
        // No driver always comes after the builds.
        let turn = runners.len().min(1);
        runners.rotate_left(turn);
        field.rounds += 1;
        match rounds {
            Some(rounds) => bar.show("measuring", field.rounds.into(), rounds.into()),
            None => bar.show(
                "measuring",
                began.elapsed().min(time).as_millis() as u64,
                time.as_millis() as u64,
            ),
        }
    }
    for build in builds.into_iter().filter(|build| build.seconds.is_empty()) {
        build.seconds.push(build.first.as_secs_f64());
    }
}

/// The mean over one turn. The clock is read ever more seldom, so that it costs tiny work nothing.
fn seconds_for(mut work: impl FnMut()) -> f64 {
    let (began, mut done) = (Instant::now(), 0_u32);
    while done == 0 || began.elapsed() < TURN {
        let batch = done / 2 + 1;
        (0..batch).for_each(|_| work());
        done += batch;
    }
    began.elapsed().as_secs_f64() / f64::from(done)
}
