//! Graphviz.

use super::figure::Figure;
use super::{Subject, Written};

pub fn dot(subject: &Subject) -> Written {
    let figure = Figure::new(subject)?;
    let mut out = String::new();
    line!(out, "digraph {} {{", quoted(&[subject.name().into()]));
    line!(
        out,
        "  rankdir=LR\n  node [shape=box, style=rounded]\n  start [shape=none, label=\"\", width=0]"
    );
    for (index, state) in figure.states.iter().enumerate() {
        let mark = if state.is_deadlock {
            ", xlabel=\"deadlock\", penwidth=2"
        } else {
            ""
        };
        line!(out, "  {index} [label={}{mark}]", quoted(&state.lines));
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
    format!("\"{}\"", lines.join("\\n").replace('&', "&amp;"))
}
