//! Many files through the `spinney parse` process, on one thread and on two.

use std::fs;
use std::rc::Rc;

use anyhow::Result;

use super::json::GRAMMAR;
use crate::inputs;
use crate::peers::command::SpinneyCommand;
use crate::race::Bound::SpeedAtLeast;
use crate::race::{Fact, Race, Scale, Size};

const ACCEPTED: &str = "files with one tree";

pub fn many(scale: Scale) -> Result<Race> {
    let (count, text) = (scale.pick(400, 20), inputs::json::generate(scale.pick(250_000, 20_000)));
    let folder = Rc::new(tempfile::tempdir()?);
    let files: Vec<_> = (0..count).map(|index| format!("{index}.json")).collect();
    files.iter().try_for_each(|file| fs::write(folder.path().join(file), &text))?;
    fs::write(folder.path().join("json.y"), GRAMMAR)?;

    let title = format!("{count} files of {} kB of JSON through spinney parse", text.len() / 1000);
    let mut race = Race::new(title, Some(Size::Bytes(count * text.len())));
    race.expected.push(Fact::new(ACCEPTED, count));
    for (name, jobs) in [("1 thread", "1"), ("2 threads", "2")] {
        let options = ["parse", "--format", "count", "--jobs", jobs, "json.y"].map(String::from);
        let arguments = options.into_iter().chain(files.iter().cloned());
        race.enter(name, SpinneyCommand::new(arguments, folder.clone(), accepted)?);
    }
    race.target("T5", "2 threads", SpeedAtLeast(1.8), "1 thread");
    Ok(race)
}

fn accepted(output: &str) -> Result<Fact> {
    let counts = output.lines().filter_map(|line| line.split_whitespace().next_back());
    Ok(Fact::new(ACCEPTED, counts.filter(|&count| count == "1").count()))
}
