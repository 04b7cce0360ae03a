//! A LaTeX document with one TikZ picture.

use serde::Deserialize;

use super::figure::Figure;
use super::{Refusal, Subject, Written};

/// TeX has no lengths beyond about 16,000 points.
const MAX_STATES: usize = 1_000;
const MAX_POINTS: f64 = 16_000.0;

/// Where a picture's parts are drawn, in points, with y pointing down and labels 14 points high.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Placement {
    /// Each state's local states joined by `, `, and its centre. Other states are left out.
    pub states: Vec<(String, (f64, f64))>,
    /// The edges between them.
    pub curves: Vec<Curve>,
}

/// A drawn edge.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Curve {
    /// The position of its source in the placement's `states`.
    pub from: usize,
    /// The position of its target there.
    pub to: usize,
    /// A cubic spline, and then the tip of the arrow.
    pub points: Vec<(f64, f64)>,
    /// The centre of its labels.
    pub label: (f64, f64),
}

pub fn tikz(subject: &Subject, placement: Option<&Placement>) -> Written {
    let figure = Figure::new(subject)?;
    let slots: Vec<_> = figure
        .states
        .iter()
        .map(|state| {
            placement?
                .states
                .iter()
                .position(|placed| placed.0 == state.lines.join(", "))
        })
        .collect();
    let centres = match placement {
        Some(placement) => slots
            .iter()
            .map(|slot| Some(placement.states[(*slot)?].1))
            .collect(),
        None => in_columns(&figure),
    };
    if centres.iter().flatten().count() > MAX_STATES
        || centres
            .iter()
            .flatten()
            .any(|&(x, y)| x.abs().max(y.abs()) > MAX_POINTS)
    {
        return Err(Refusal::Inexpressible(format!(
            "`{}` is too large for a TikZ picture; try `dot`",
            subject.name()
        )));
    }

    let mut out = String::from(PREAMBLE);
    for (index, (state, centre)) in figure.states.iter().zip(&centres).enumerate() {
        let Some(centre) = centre else { continue };
        let marks = [(index == 0, ", initial"), (state.is_deadlock, ", deadlock")]
            .map(|(has, mark)| if has { mark } else { "" });
        line!(
            out,
            "  \\node[local{}] (s{index}) at {} {{{}}};",
            marks.concat(),
            point(centre),
            text(&state.lines)
        );
    }
    for (&(source, target, is_forbidden), labels) in &figure.edges {
        let other = |is_forbidden| figure.edges.get(&(source, target, is_forbidden));
        // Parallel edges share a line, which is dashed only if all of them miss the threshold.
        if centres[source].is_none()
            || centres[target].is_none()
            || (is_forbidden && other(false).is_some())
        {
            continue;
        }
        let mut labels = text(labels);
        if let Some(missing) = other(true).filter(|_| !is_forbidden) {
            labels += &missing
                .iter()
                .map(|label| format!("\\\\\\textcolor{{gray}}{{{}}}", escaped(label)))
                .collect::<String>();
        }
        let style = if is_forbidden { "[dashed]" } else { "" };
        let curve = placement.and_then(|placed| {
            placed
                .curves
                .iter()
                .find(|curve| (Some(curve.from), Some(curve.to)) == (slots[source], slots[target]))
        });
        match curve {
            Some(curve) => line!(
                out,
                "  \\draw{style} {};\n  \\node at {} {{{labels}}};",
                spline(&curve.points),
                point(&curve.label)
            ),
            None if source == target => line!(
                out,
                "  \\path{style} (s{source}) edge[loop above] node {{{labels}}} ();"
            ),
            None => line!(
                out,
                "  \\path{style} (s{source}) edge[bend left=18] node[on edge] {{{labels}}} (s{target});"
            ),
        }
    }
    Ok(out + "\\end{tikzpicture}\n\\end{document}\n")
}

const PREAMBLE: &str = r"% Names beyond Latin letters need LuaLaTeX or XeLaTeX, and a font that has them.
\documentclass[tikz, border=8pt]{standalone}
\usetikzlibrary{automata, arrows.meta}
\begin{document}
\begin{tikzpicture}[
  x=0.7pt, y=-0.7pt, ->, >=Stealth, font=\ttfamily, align=center, initial text=,
  local/.style={draw, rounded corners=9pt, minimum size=29pt, inner sep=5pt, fill=white},
  deadlock/.style={very thick, label={[font=\footnotesize]below:deadlock}},
  on edge/.style={sloped, pos=0.45, fill=white, inner sep=1pt, font=\ttfamily\footnotesize},
]
";

/// A column for each distance from the initial state.
fn in_columns(figure: &Figure) -> Vec<Option<(f64, f64)>> {
    let mut columns = vec![None; figure.states.len()];
    columns[0] = Some(0);
    for &(source, target, _) in figure.edges.keys() {
        columns[target] = columns[target].or(columns[source].map(|column| column + 1));
    }
    let widest = figure
        .edges
        .values()
        .flatten()
        .map(|label| label.chars().count())
        .max()
        .unwrap_or(0);
    let gap = 150.0 + 9.0 * widest as f64;
    let in_column = |column: &[Option<usize>]| {
        let place = |(row, index): (usize, &Option<usize>)| {
            // Alternate rows are shifted, so that edges within a column miss the states between.
            Some((
                gap * ((*index)? as f64 + 0.2 * (row % 2) as f64),
                170.0 * (row as f64 - (column.len() - 1) as f64 / 2.0),
            ))
        };
        column.iter().enumerate().map(place).collect::<Vec<_>>()
    };
    columns
        .chunk_by(|a, b| a == b)
        .flat_map(in_column)
        .collect()
}

fn spline(points: &[(f64, f64)]) -> String {
    let segment = |segment: &[(f64, f64)]| match segment {
        [a, b, end] => format!(
            " .. controls {} and {} .. {}",
            point(a),
            point(b),
            point(end)
        ),
        rest => rest
            .iter()
            .map(|end| format!(" -- {}", point(end)))
            .collect(),
    };
    let Some((start, rest)) = points.split_first() else {
        return String::new();
    };
    point(start) + &rest.chunks(3).map(segment).collect::<String>()
}

fn point(&(x, y): &(f64, f64)) -> String {
    format!("({}, {})", x.round() as i64, y.round() as i64)
}

fn text(lines: &[String]) -> String {
    lines
        .iter()
        .map(|line| escaped(line))
        .collect::<Vec<_>>()
        .join("\\\\")
}

fn escaped(text: &str) -> String {
    let escape = |character| match character {
        '_' | '{' | '}' | '&' => format!("\\symbol{{{}}}", character as u8),
        '●' => "$\\bullet$".into(),
        '…' => "\\dots{}".into(),
        other => other.into(),
    };
    text.chars().map(escape).collect()
}
