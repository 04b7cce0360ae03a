//! Graphviz.

use super::figure::Figure;
use super::{Subject, Written};

/// Graphviz takes minutes to set many more edges than this in layers.
const MAX_LAYERED_EDGES: usize = 500;
/// It refuses a label that is some thousands of lines tall.
const MAX_LINES: usize = 200;
/// From its tail to the centre of a state that has a place, in points.
const START_ARROW: i64 = 70;

pub fn dot(subject: &Subject) -> Written {
    let figure = Figure::new(subject)?;
    let mut out = String::new();
    line!(out, "digraph {} {{", quoted(&[subject.name().into()]));
    line!(
        out,
        "  rankdir=LR\n  bgcolor=white\n  edge [fontname=Helvetica, arrowhead=vee]\n  node [fontname=Helvetica, shape=box, style=rounded]"
    );
    let initial = (0..figure.states.len()).filter(|&index| figure.states[index].is_initial);
    let starts: Vec<_> = (initial.enumerate())
        .map(|(rank, state)| match rank {
            0 => ("start".to_string(), state),
            _ => (format!("start{rank}"), state),
        })
        .collect();
    for (start, _) in &starts {
        line!(out, "  {start} [shape=none, label=\"\", width=0]");
    }
    // Graphviz counts upwards.
    let pinned = |(x, y): (i64, i64)| format!("pos=\"{x},{}!\"", -y);
    if let Some(centres) = &figure.centres {
        line!(out, "  layout=neato\n  inputscale=72\n  splines=true");
        for (start, state) in &starts {
            let (x, y) = centres[*state];
            line!(out, "  {start} [{}]", pinned((x - START_ARROW, y)));
        }
    } else if figure.edges.len() > MAX_LAYERED_EDGES {
        line!(
            out,
            "  // Too large to set in layers.\n  layout=sfdp\n  overlap=scale\n  size=\"100,100\""
        );
    }
    for (index, state) in figure.states.iter().enumerate() {
        let mark = if state.is_deadlock {
            ", xlabel=\"deadlock\", penwidth=2"
        } else {
            ""
        };
        let shape = if state.is_round() {
            ", shape=circle, margin=0.02"
        } else {
            ""
        };
        let place = (figure.centres.as_ref()).map_or(String::new(), |centres| {
            format!(", {}", pinned(centres[index]))
        });
        line!(
            out,
            "  {index} [label={}{shape}{mark}{place}]",
            quoted(&state.lines)
        );
    }
    for (rank, title) in subject.titles().iter().enumerate() {
        let states: Vec<_> = title.states.iter().map(usize::to_string).collect();
        line!(
            out,
            "  subgraph cluster{rank} {{ label={}; fontname=Helvetica; {} }}",
            quoted(std::slice::from_ref(&title.text)),
            states.join(" ")
        );
    }
    for (start, state) in &starts {
        line!(out, "  {start} -> {state}");
    }
    for (&(source, target, is_forbidden), labels) in &figure.edges {
        line!(
            out,
            "  {source} -> {target} [label={}{}]",
            quoted(labels),
            if is_forbidden { ", style=dashed" } else { "" }
        );
    }
    Ok(out + "}\n")
}

/// A guard's `&` could begin an entity, and a placement can have any text.
fn quoted(lines: &[String]) -> String {
    let per_line = lines.len().div_ceil(MAX_LINES).max(1);
    let escaped = |line: &[String]| {
        let text = line.join("; ").replace('&', "&amp;");
        text.replace('\\', "\\\\").replace('"', "\\\"")
    };
    let lines: Vec<_> = lines.chunks(per_line).map(escaped).collect();
    format!("\"{}\"", lines.join("\\n"))
}
