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
        "  rankdir=LR\n  bgcolor=white\n  edge [fontname=Helvetica, arrowhead=vee]\n  node [fontname=Helvetica, shape=box, style=rounded]\n  start [shape=none, label=\"\", width=0]"
    );
    // Graphviz counts upwards.
    let pinned = |(x, y): (i64, i64)| format!("pos=\"{x},{}!\"", -y);
    if let Some(centres) = &figure.centres {
        let (x, y) = centres[0];
        line!(out, "  layout=neato\n  inputscale=72\n  splines=true");
        line!(out, "  start [{}]", pinned((x - START_ARROW, y)));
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
    line!(out, "  start -> 0");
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

/// Names cannot hold `"` or `\`, but a guard's `&` could begin an entity.
fn quoted(lines: &[String]) -> String {
    let per_line = lines.len().div_ceil(MAX_LINES).max(1);
    let lines: Vec<_> = lines.chunks(per_line).map(|line| line.join("; ")).collect();
    format!("\"{}\"", lines.join("\\n").replace('&', "&amp;"))
}
