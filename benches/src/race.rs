//! What a workload sets up: contestants that do the same work, and targets that compare them.

use std::time::Duration;

use anyhow::{Context, Result};

/// A parser together with its input.
pub trait Contestant {
    /// Does the work once and says how long it took, not counting the freeing of the result.
    fn run(&mut self) -> Result<Duration>;

    /// Does the work once and describes the result, for comparison with the others'.
    fn facts(&mut self) -> Result<Vec<Fact>>;

    /// The peak memory of its last run, if that was a process of its own.
    fn own_peak(&self) -> Option<u64> {
        None
    }

    /// How many conflicts its last run proved ambiguous.
    fn proofs(&self) -> usize {
        0
    }
}

/// Something true of a result. Facts of one name must have one value.
#[derive(Clone)]
pub struct Fact {
    pub name: String,
    pub value: String,
}

pub struct Race {
    pub title: String,
    /// The size of the input, if all contestants have the same.
    pub size: Option<Size>,
    pub entries: Vec<Entry>,
    /// Facts that are known without parsing.
    pub expected: Vec<Fact>,
    pub targets: Vec<Target>,
}

pub struct Entry {
    pub name: String,
    pub contestant: Box<dyn Contestant>,
    pub lane: Option<Lane>,
}

/// A contestant's place in a race between tools. It decides the rivals of a target, and the chart.
#[derive(Clone)]
pub struct Lane {
    pub tool: String,
    pub role: Role,
    pub work: Work,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Ours,
    Peer,
    /// No generated parser, but a measure of what is possible.
    Limit,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Work {
    /// A tree with no node for punctuation or unit rules.
    Lean,
    /// A tree with a node for every token and rule.
    Full,
    /// What the tool's name says, or a result of its own kind.
    Other,
}

#[derive(Clone, Copy)]
pub enum Size {
    Bytes(usize),
    Tokens(usize),
}

#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    Full,
    Quick,
}

/// A bound on the ratio of a subject's figure to that of the fastest rival.
pub struct Target {
    pub label: &'static str,
    pub subject: String,
    pub rivals: Vec<String>,
    pub bound: Bound,
}

#[derive(Clone, Copy)]
pub enum Bound {
    SpeedAtLeast(f64),
    TimeAtMost(f64),
    MemoryAtMost(f64),
    /// In bytes, whatever the rival takes.
    MemoryBelow(u64),
    AsManyProofs,
}

impl Fact {
    pub fn new(name: impl Into<String>, value: impl ToString) -> Self {
        Self { name: name.into(), value: value.to_string() }
    }
}

impl Work {
    /// The name of the contestant that does this work with `tool`.
    pub fn by(self, tool: &str) -> String {
        match self {
            Self::Lean => format!("{tool}, lean"),
            Self::Full => format!("{tool}, full"),
            Self::Other => tool.into(),
        }
    }
}

impl Race {
    pub fn new(title: String, size: Option<Size>) -> Self {
        Self { title, size, entries: Vec::new(), expected: Vec::new(), targets: Vec::new() }
    }

    pub fn enter(&mut self, name: &str, contestant: impl Contestant + 'static) {
        self.entries.push(Entry {
            name: name.into(),
            contestant: Box::new(contestant),
            lane: None,
        });
    }

    pub fn enter_as(
        &mut self,
        role: Role,
        tool: &str,
        work: Work,
        contestant: impl Contestant + 'static,
    ) {
        let lane = Some(Lane { tool: tool.into(), role, work });
        self.entries.push(Entry { name: work.by(tool), contestant: Box::new(contestant), lane });
    }

    pub fn target(&mut self, label: &'static str, subject: &str, bound: Bound, rival: &str) {
        let rivals = vec![rival.into()];
        self.targets.push(Target { label, subject: subject.into(), rivals, bound });
    }

    /// Sets `tool` against the fastest of the peers, entered so far, that build the same tree.
    pub fn target_over_peers(&mut self, label: &'static str, tool: &str, factor: f64) {
        for work in [Work::Lean, Work::Full] {
            let lanes = self.entries.iter().filter_map(|entry| entry.lane.as_ref());
            let peers = lanes.filter(|lane| lane.role == Role::Peer && lane.work == work);
            let rivals = peers.map(|lane| work.by(&lane.tool)).collect();
            let bound = Bound::SpeedAtLeast(factor);
            self.targets.push(Target { label, subject: work.by(tool), rivals, bound });
        }
    }

    pub fn into_entry(self, name: &str) -> Result<Entry> {
        let names: Vec<_> = self.entries.iter().map(|entry| entry.name.clone()).collect();
        let entry = self.entries.into_iter().find(|entry| entry.name == name);
        entry.with_context(|| format!("no contestant is named {name:?}; there are {names:?}"))
    }
}

impl Scale {
    pub fn pick<T>(self, full: T, quick: T) -> T {
        match self {
            Self::Full => full,
            Self::Quick => quick,
        }
    }
}
