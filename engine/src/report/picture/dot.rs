//! Writes a graph in the language of Graphviz.

use std::fmt::{self, Display, Formatter};

use super::graph::{Edge, Flow, Graph, HUES, Node, Role, Stroke, hue};
use crate::report::escape::dot;

pub(super) struct Dot<'g>(pub(super) &'g Graph);

impl Display for Dot<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let graph = self.0;
        let (flow, arrows) = match graph.flow {
            Flow::Down => ("ranksep=0.3", "none"),
            Flow::Right => ("rankdir=LR", "forward"),
        };
        writeln!(out, "digraph {{")?;
        let title = dot(&graph.title);
        writeln!(out, r#"  graph [label="{title}", labelloc=t, fontname=monospace, {flow}];"#)?;
        writeln!(
            out,
            "  node [shape=box, style=rounded, height=0.3, width=0.3, fontname=monospace];"
        )?;
        writeln!(out, "  edge [dir={arrows}, fontname=monospace];")?;
        graph.nodes.iter().enumerate().try_for_each(|(id, node)| write_node(out, id, node))?;
        graph.edges.iter().try_for_each(|edge| write_edge(out, graph, edge))?;
        write_row(out, &graph.row)?;
        write_captions(out, graph)?;
        writeln!(out, "}}")
    }
}

fn write_node(out: &mut Formatter<'_>, id: usize, node: &Node) -> fmt::Result {
    let lines: Vec<_> = node.lines.iter().map(|line| dot(&line.text)).collect();
    let label = if node.is_listing() { lines.join("\\l") + "\\l" } else { lines.join("\\n") };
    write!(out, r#"  n{id} [class={}, label="{label}""#, node.role.class())?;
    if let Some(tooltip) = &node.tooltip {
        write!(out, r#", tooltip="{}""#, dot(tooltip))?;
    }
    match node.role {
        Role::Symbol | Role::State => Ok(()),
        Role::Token => write!(out, r##", style=filled, fillcolor="#ddf4ff""##),
        Role::Ambiguous => write!(out, r##", style="rounded,filled,bold", fillcolor="#fff8c5""##),
        Role::Reading(number) => {
            write!(out, r#", shape=circle, margin=0, color="{}""#, HUES[hue(number)][0])
        }
        Role::Flaw => write!(out, r#", style="rounded,dashed", color=red"#),
        Role::Remark => write!(out, ", shape=plaintext"),
        Role::Conflict => write!(out, r#", style="rounded,bold", color=red"#),
        Role::Focus => write!(out, r##", style="rounded,filled,bold", fillcolor="#ddf4ff""##),
    }?;
    writeln!(out, "];")
}

fn write_edge(out: &mut Formatter<'_>, graph: &Graph, edge: &Edge) -> fmt::Result {
    let label = edge.label.as_deref().map(|label| format!(r#"label="{}""#, dot(label)));
    let look = match edge.stroke {
        Stroke::Plain => None,
        Stroke::Reading(hue) => Some(format!(r#"color="{}""#, HUES[hue][0])),
        Stroke::Cycle => Some("style=dashed, dir=forward".to_owned()),
        Stroke::Faint => Some("style=dotted".to_owned()),
        Stroke::Alarm => Some("color=red".to_owned()),
    };
    // An edge against the flow must not pull its target on.
    let is_backward = graph.nodes[edge.to].layer < graph.nodes[edge.from].layer;
    let constraint = is_backward.then(|| "constraint=false".to_owned());
    let attributes: Vec<_> = [label, look, constraint].into_iter().flatten().collect();
    write!(out, "  n{} -> n{}", edge.from, edge.to)?;
    if !attributes.is_empty() {
        write!(out, " [{}]", attributes.join(", "))?;
    }
    writeln!(out, ";")
}

/// Invisible edges within one rank keep the tokens in order.
fn write_row(out: &mut Formatter<'_>, row: &[usize]) -> fmt::Result {
    if row.len() < 2 {
        return Ok(());
    }
    writeln!(out, "  {{\n    rank=same; edge [style=invis];")?;
    row.windows(2).try_for_each(|pair| writeln!(out, "    n{} -> n{};", pair[0], pair[1]))?;
    writeln!(out, "  }}")
}

/// Each caption shares a rank with its layer, and invisible edges keep the ranks in order.
fn write_captions(out: &mut Formatter<'_>, graph: &Graph) -> fmt::Result {
    let mut layers = vec![String::new(); graph.captions.len()];
    for (id, node) in graph.nodes.iter().enumerate() {
        if let Some(members) = layers.get_mut(node.layer) {
            *members += &format!(" n{id};");
        }
    }
    for (layer, (caption, members)) in graph.captions.iter().zip(layers).enumerate() {
        let caption = format!(r#"c{layer} [shape=plaintext, label="{}"]"#, dot(caption));
        writeln!(out, "  {{ rank=same; {caption};{members} }}")?;
        if layer > 0 {
            writeln!(out, "  c{} -> c{layer} [style=invis];", layer - 1)?;
        }
    }
    Ok(())
}
