//! A bar chart of throughputs, as SVG that follows the reader's light or dark scheme.

use std::fmt::{self, Write};

use anyhow::{Result, ensure};

use crate::race::{Lane, Role, Size, Work};
use crate::report::{Outcome, unit};

/// Workloads, with their headings.
const PANELS: [(&str, &str); 3] = [
    ("json-text", "JSON text to a tree"),
    ("expression-tokens", "Expression tokens to a tree"),
    ("sqlite", "Preprocessed C to a forest"),
];

const WIDTH: u32 = 720;
const MARGIN: u32 = 20;
/// Where the bars start.
const AXIS: u32 = 190;
const LONGEST_BAR: f64 = 480.0;
const BAR: u32 = 11;

/// The background is drawn, as a page's scheme need not be the reader's.
const STYLE: &str = "
svg { --paper: #fff; --ink: #1f2328; --dim: #59636e; --ours: #1a7f37; --peer: #3b6fb6; --limit: #818b98 }
@media (prefers-color-scheme: dark) {
  svg { --paper: #0d1117; --ink: #f0f6fc; --dim: #9198a1; --ours: #3fb950; --peer: #6ea8f0 }
}
text { font: 13px system-ui, sans-serif; fill: var(--ink); dominant-baseline: central }
.heading { font-size: 15px; font-weight: 600 }
.tool { text-anchor: end }
.note { font-size: 11px; font-weight: 400; fill: var(--dim) }
.paper { fill: var(--paper) }
.ours { fill: var(--ours) } .peer { fill: var(--peer) } .limit { fill: var(--limit) }
.lean { opacity: 0.5 }
";

/// One tool's bars.
type Group<'a> = Vec<(&'a Lane, f64)>;

struct Canvas {
    body: String,
    /// How far down it is drawn.
    y: u32,
}

pub fn draw(outcomes: &[Outcome]) -> Result<String> {
    let panels = PANELS.iter().filter_map(|&(workload, heading)| {
        let outcome = outcomes.iter().find(|outcome| outcome.workload == workload)?;
        Some((heading, outcome, outcome.size?))
    });
    let panels: Vec<_> = panels.collect();
    ensure!(!panels.is_empty(), "a chart needs one of {:?}", PANELS.map(|(workload, _)| workload));

    let mut canvas = Canvas { body: String::new(), y: MARGIN };
    canvas.legend()?;
    for (heading, outcome, size) in panels {
        canvas.panel(heading, size, &groups(outcome, size))?;
    }
    let (body, height) = (canvas.body, canvas.y + MARGIN);
    Ok(format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" viewBox="0 0 {WIDTH} {height}" role="img">
<title>Throughput of Spinney and its peers</title>
<style>{STYLE}</style>
<rect class="paper" width="100%" height="100%" rx="6"/>
{body}</svg>
"#
    ))
}

/// The fastest tool comes first, but the limits last.
fn groups(outcome: &Outcome, size: Size) -> Vec<Group<'_>> {
    let mut groups = Vec::<Group>::new();
    for score in &outcome.scores {
        let Some(lane) = &score.lane else { continue };
        match groups.iter_mut().find(|group| group[0].0.tool == lane.tool) {
            Some(group) => group.push((lane, score.rate(size))),
            None => groups.push(vec![(lane, score.rate(size))]),
        }
    }
    groups.iter_mut().for_each(|group| group.sort_by_key(|(lane, _)| lane.work != Work::Lean));
    groups.sort_by(|a, b| best(b).total_cmp(&best(a)));
    groups.sort_by_key(|group| group[0].0.role == Role::Limit);
    groups
}

fn best(group: &Group) -> f64 {
    group.iter().map(|&(_, rate)| rate).fold(0.0, f64::max)
}

impl Canvas {
    fn legend(&mut self) -> fmt::Result {
        let keys = [
            (MARGIN, "ours", "Spinney"),
            (110, "peer", "peers"),
            (185, "limit", "limits"),
            (260, "limit lean", "faint: lean actions; solid: the full tree"),
        ];
        for (x, class, label) in keys {
            self.bar(x, f64::from(BAR), class, label)?;
        }
        self.y += BAR;
        Ok(())
    }

    fn panel(&mut self, heading: &str, size: Size, groups: &[Group]) -> fmt::Result {
        let heading = format!(r#"{heading} <tspan class="note">{}</tspan>"#, unit(size));
        self.text(MARGIN, self.y + 24, "heading", &heading)?;
        self.y += 42;
        let scale = LONGEST_BAR / groups.iter().map(best).fold(0.0, f64::max);
        for group in groups {
            let middle = self.y + group.len() as u32 * (BAR + 1) / 2;
            self.text(AXIS - 8, middle, "tool", &group[0].0.tool)?;
            for &(lane, rate) in group {
                let label = format!("{rate:.*}", usize::from(rate < 10.0));
                self.bar(AXIS, rate * scale, &class(lane), &label)?;
                self.y += BAR + 1;
            }
            self.y += 6;
        }
        Ok(())
    }

    fn bar(&mut self, x: u32, length: f64, class: &str, label: &str) -> fmt::Result {
        let (y, width) = (self.y, length.ceil() as u32);
        writeln!(
            self.body,
            r#"<rect class="{class}" x="{x}" y="{y}" width="{width}" height="{BAR}"/>"#
        )?;
        self.text(x + width + 5, y + BAR / 2, "note", label)
    }

    fn text(&mut self, x: u32, y: u32, class: &str, markup: &str) -> fmt::Result {
        writeln!(self.body, r#"<text class="{class}" x="{x}" y="{y}">{markup}</text>"#)
    }
}

fn class(lane: &Lane) -> String {
    let colour = match lane.role {
        Role::Ours => "ours",
        Role::Peer => "peer",
        Role::Limit => "limit",
    };
    format!("{colour}{}", if lane.work == Work::Lean { " lean" } else { "" })
}
