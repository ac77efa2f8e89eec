//! Writes a graph as SVG.
//!
//! It has no script, no id and no reference, and all its styles lie under one class, so any number
//! of pictures can stand in one page.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use super::graph::{Graph, HUES, Node, Role, Stroke, Tone, hue};
use super::layout::{Curve, LINE, Layout, PADDING, Point, Rectangle, text_width};
use crate::report::escape::html;

const MARGIN: i32 = 16;
/// The height of the title, and of the captions.
const HEADING: i32 = 30;
/// From the middle of a line of text down to its baseline.
const BASELINE: i32 = 4;

/// For each selector, its style in light and what changes in dark.
const STYLES: [[&str; 3]; 16] = [
    [
        "text",
        "font:13px ui-monospace,Menlo,Consolas,monospace;white-space:pre;fill:#1f2328",
        "fill:#e6edf3",
    ],
    [".ground", "fill:#fff", "fill:#0d1117"],
    [".strong", "font-weight:bold", ""],
    ["text.faint", "fill:#59636e", "fill:#9198a1"],
    ["text.alarm", "fill:#cf222e", "fill:#ff7b72"],
    ["path", "fill:none;stroke-width:1.3;stroke:#6e7781", "stroke:#8b949e"],
    ["polygon", "fill:#6e7781", "fill:#8b949e"],
    ["path.alarm", "stroke:#cf222e", "stroke:#ff7b72"],
    ["polygon.alarm", "fill:#cf222e", "fill:#ff7b72"],
    ["g>rect", "fill:#f6f8fa;stroke:#818b98", "fill:#161b22;stroke:#6e7681"],
    [".token>rect", "fill:#ddf4ff;stroke:#54aeff", "fill:#0c2d6b;stroke:#1f6feb"],
    [
        ".ambiguous>rect",
        "stroke-width:2;fill:#fff8c5;stroke:#bf8700",
        "fill:#3b2e00;stroke:#d29922",
    ],
    [
        ".flaw>rect",
        "stroke-dasharray:4 3;fill:#ffebe9;stroke:#cf222e",
        "fill:#3c1618;stroke:#ff7b72",
    ],
    [".conflict>rect", "stroke-width:2;fill:#fff5f5;stroke:#cf222e", "fill:#2d1214;stroke:#ff7b72"],
    [".focus>rect", "stroke-width:2;fill:#ddf4ff;stroke:#0969da", "fill:#0c2040;stroke:#58a6ff"],
    ["g.reading>text", "font-weight:bold;font-size:11px;fill:#fff", "fill:#0d1117"],
];
/// Styles that are the same in both.
const COMMON_STYLES: [[&str; 2]; 3] = [
    ["path.faint", "stroke-dasharray:2 3"],
    ["path.cycle", "stroke-dasharray:6 3"],
    ["g.remark>rect", "fill:none;stroke:none"],
];

pub(super) struct Svg<'g>(pub(super) &'g Graph, pub(super) Layout<'g>);

impl Display for Svg<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self(graph, layout) = self;
        let (title, captions) = (html(&graph.title), self.captions());
        let top = MARGIN + HEADING * if captions.is_empty() { 1 } else { 2 };
        let width = layout.size.x.max(text_width(&graph.title)) + 2 * MARGIN;
        let height = top + layout.size.y + MARGIN;
        writeln!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" class="spinney-picture" role="img" width="{width}" height="{height}" viewBox="0 0 {width} {height}">"#
        )?;
        writeln!(out, "<title>{title}</title>")?;
        write_styles(out)?;
        writeln!(out, r#"<rect class="ground" width="{width}" height="{height}" rx="6"/>"#)?;
        writeln!(out, r#"<text class="strong" x="{MARGIN}" y="{}">{title}</text>"#, MARGIN + 10)?;
        let left = (width - layout.size.x) / 2;
        writeln!(out, r#"<g transform="translate({left} {top})" text-anchor="middle">"#)?;
        for (x, text) in captions {
            write_text(out, Point { x, y: -HEADING * 2 / 3 }, Tone::Faint, text)?;
        }
        layout.curves.chunk_by(continues).try_for_each(|curves| write_edge(out, curves))?;
        for &(Rectangle { centre, .. }, text) in &layout.labels {
            write_text(out, centre, Tone::Plain, text)?;
        }
        graph
            .nodes
            .iter()
            .zip(&layout.boxes)
            .try_for_each(|(node, at)| write_node(out, node, at))?;
        writeln!(out, "</g>\n</svg>")
    }
}

impl Svg<'_> {
    /// Each with the middle of its layer.
    fn captions(&self) -> Vec<(i32, &str)> {
        let Self(graph, layout) = self;
        let boxes = graph.nodes.iter().zip(&layout.boxes);
        let middles: BTreeMap<_, _> = boxes.map(|(node, at)| (node.layer, at.centre.x)).collect();
        let caption = |(layer, x): (usize, i32)| Some((x, graph.captions.get(layer)?.as_str()));
        middles.into_iter().filter_map(caption).collect()
    }
}

fn write_styles(out: &mut Formatter<'_>) -> fmt::Result {
    let rule = |out: &mut Formatter<'_>, selector: &str, style: &str| match style {
        "" => Ok(()),
        _ => writeln!(out, ".spinney-picture {selector}{{{style}}}"),
    };
    for (scheme, opening) in ["<style>", "@media (prefers-color-scheme:dark){"].iter().enumerate() {
        writeln!(out, "{opening}")?;
        STYLES.iter().try_for_each(|style| rule(out, style[0], style[1 + scheme]))?;
        for (hue, colour) in HUES.iter().map(|pair| pair[scheme]).enumerate() {
            rule(out, &format!("path.hue{hue}"), &format!("stroke:{colour}"))?;
            rule(out, &format!(".hue{hue}>rect"), &format!("fill:{colour};stroke:{colour}"))?;
        }
    }
    writeln!(out, "}}")?;
    COMMON_STYLES.iter().try_for_each(|[selector, style]| rule(out, selector, style))?;
    writeln!(out, "</style>")
}

fn continues(first: &Curve, second: &Curve) -> bool {
    first.end == second.start && first.stroke == second.stroke
}

fn write_edge(out: &mut Formatter<'_>, curves: &[Curve]) -> fmt::Result {
    let (first, last) = (&curves[0], &curves[curves.len() - 1]);
    let class = match first.stroke {
        Stroke::Plain => String::new(),
        Stroke::Reading(hue) => format!(r#" class="hue{hue}""#),
        Stroke::Cycle => r#" class="cycle""#.to_owned(),
        Stroke::Faint => r#" class="faint""#.to_owned(),
        Stroke::Alarm => r#" class="alarm""#.to_owned(),
    };
    write!(out, r#"<path{class} d="M{}"#, first.start)?;
    for [a, b, c, d] in curves.iter().map(|curve| curve.bend).filter(|bend| bend[1] != bend[2]) {
        write!(out, "L{a}C{b} {c} {d}")?;
    }
    writeln!(out, r#"L{}"/>"#, last.end)?;
    match last.arrowhead {
        Some([a, b, c]) => writeln!(out, r#"<polygon{class} points="{a} {b} {c}"/>"#),
        None => Ok(()),
    }
}

fn write_node(out: &mut Formatter<'_>, node: &Node, at: &Rectangle) -> fmt::Result {
    let Rectangle { centre, size: Point { x: width, y: height } } = *at;
    let (x, y) = (centre.x - width / 2, centre.y - height / 2);
    write!(out, r#"<g class="{}"#, node.role.class())?;
    if let Role::Reading(number) = node.role {
        write!(out, " hue{}", hue(number))?;
    }
    let is_listing = node.is_listing();
    write!(out, "\"{}>", if is_listing { r#" text-anchor="start""# } else { "" })?;
    if let Some(tooltip) = &node.tooltip {
        write!(out, "<title>{}</title>", html(tooltip))?;
    }
    let radius = if is_listing || node.role == Role::Token { 3 } else { 10 };
    writeln!(out, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}"/>"#)?;
    let x = if is_listing { x + PADDING } else { centre.x };
    let first = centre.y - (node.lines.len() as i32 - 1) * LINE / 2;
    for (line, y) in node.lines.iter().zip((first..).step_by(LINE as usize)) {
        write_text(out, Point { x, y }, line.tone, &line.text)?;
    }
    writeln!(out, "</g>")
}

fn write_text(out: &mut Formatter<'_>, at: Point, tone: Tone, text: &str) -> fmt::Result {
    let class = match tone {
        Tone::Plain => "",
        Tone::Strong => r#" class="strong""#,
        Tone::Faint => r#" class="faint""#,
        Tone::Alarm => r#" class="alarm""#,
    };
    writeln!(out, r#"<text{class} x="{}" y="{}">{}</text>"#, at.x, at.y + BASELINE, html(text))
}

impl Display for Point {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "{},{}", self.x, self.y)
    }
}
