//! A LaTeX document with one TikZ picture, which fits a page.
//!
//! TeX has no lengths past 16,383 points, and TikZ overflows far sooner when it bends or slopes.
//! So all geometry is worked out here, and TeX sees lengths only once they are scaled to the page.

mod layout;
mod routes;
mod text;

use self::layout::{Bounds, Grid};
use self::routes::{Route, Router};
use self::text::{Block, stand_ins};
use super::figure::Figure;
use super::{Placement, Refusal, Subject, Written};
use crate::base::budget::Budget;
use crate::base::ids::OrderedMap;
use crate::base::limits::Limit;

type Point = (f64, f64);

const MAX_STATES: usize = 300;
/// What a picture may take of TeX's 5,000,000 words of memory: LaTeX itself needs 1,900,000, and
/// makes a copy of each page.
const MAX_WORDS: usize = 1_400_000;
const WORDS_PER_ARROW: usize = 130;
/// The states share this many lines.
const STATE_LINES: usize = 4_000;
/// To find the border of a node TikZ undoes its scale, and overflows on a smaller one.
const MIN_ATTACHED_SCALE: f64 = 0.1;
/// TeX cannot read a larger number.
const MAX_COORDINATE: f64 = 16_000.0;
/// Of a state, in points.
const MAX_SIDE: f64 = 500.0;

/// All the transitions from one state to another.
struct Arrow {
    source: usize,
    target: usize,
    /// Whether all of them miss the threshold.
    is_dashed: bool,
    label: Block,
}

pub fn tikz(subject: &Subject) -> Written {
    let (placement, figure) = (subject.placement, figure(subject)?);
    let by_name = placement.filter(|placed| !placed.is_standalone);
    let slots: Vec<_> = (figure.states.iter().enumerate())
        .map(|(index, state)| {
            let name = state.lines.join(", ");
            by_name.map_or(Some(index), |placed| {
                placed.states.iter().position(|slot| slot.0 == name)
            })
        })
        .collect();
    let max_lines = STATE_LINES / slots.iter().flatten().count().clamp(1, MAX_STATES);
    let shape_of = |index: usize| placement?.shapes.get(slots[index]?);
    let curve_of = |arrow: &Arrow| {
        let ends = (slots[arrow.source], slots[arrow.target]);
        let mut curves = placement?.curves.iter();
        curves.find(|curve| (Some(curve.from), Some(curve.to)) == ends && curve.points.len() > 1)
    };
    let states: OrderedMap<_, _> = (figure.states.iter().enumerate())
        .filter(|&(index, _)| slots[index].is_some())
        .map(|(index, state)| match shape_of(index) {
            Some(shape) => (index, Block::new(&shape.lines, &[], max_lines)),
            None => (index, Block::of_state(&state.lines, max_lines)),
        })
        .collect();
    let mut arrows = arrows(&figure, |state| slots[state].is_some());
    arrows.retain(|arrow| shape_of(arrow.source).is_none() || curve_of(arrow).is_some());
    for arrow in &mut arrows {
        if let Some((allowed, forbidden)) = curve_of(arrow).and_then(|curve| curve.lines.as_ref()) {
            arrow.label = Block::of_labels(allowed, forbidden);
        }
    }
    let words =
        WORDS_PER_ARROW * arrows.len() + states.values().map(|state| state.words).sum::<usize>();
    if states.len() > MAX_STATES {
        return Err(too_many_states(subject));
    } else if words > MAX_WORDS {
        let reason = format!("as its {} arrows would overfill TeX's memory", arrows.len());
        return Err(too_large(subject, &reason));
    }
    let has_labels =
        words + arrows.iter().map(|arrow| arrow.label.words).sum::<usize>() <= MAX_WORDS;
    if !has_labels {
        arrows
            .iter_mut()
            .for_each(|arrow| arrow.label = Block::default());
    }

    let centres: OrderedMap<_, _> = match (placement, &figure.centres) {
        (Some(placed), _) => (slots.iter().enumerate())
            .filter_map(|(index, slot)| Some((index, placed.states[(*slot)?].1)))
            .collect(),
        (None, Some(centres)) => (centres.iter())
            .map(|&(x, y)| (x as f64, y as f64))
            .enumerate()
            .collect(),
        (None, None) => Grid::new(&states, &arrows)
            .centres()
            .into_iter()
            .enumerate()
            .collect(),
    };
    let mut router = Router::new(&states, &centres, &arrows);
    let routes: Vec<_> = arrows
        .iter()
        .map(|arrow| match curve_of(arrow) {
            Some(curve) => Route {
                points: curve.points.clone(),
                is_attached: false,
                label: curve.label,
            },
            None => router.route(arrow),
        })
        .collect();

    let mut bounds = Bounds::default();
    for (index, block) in &states {
        bounds.include(centres[index], layout::with_marks(block));
    }
    for (arrow, route) in arrows.iter().zip(&routes) {
        bounds.include(route.label, arrow.label.size);
        route
            .points
            .iter()
            .for_each(|&point| bounds.include(point, (0.0, 0.0)));
    }
    let starts: Vec<_> = placement.into_iter().flat_map(Placement::starts).collect();
    for point in starts.iter().copied().flat_map(<[Point; 2]>::from) {
        bounds.include(point, (0.0, 0.0));
    }
    let titles: Vec<_> = (subject.titles().iter())
        .map(|title| {
            (
                title.centre,
                Block::new(std::slice::from_ref(&title.text), &[], 1),
            )
        })
        .collect();
    for (centre, block) in &titles {
        bounds.include(*centre, block.size);
    }
    let divisor = (bounds.farthest() / MAX_COORDINATE).ceil().max(1.0);
    let point = |&(x, y): &Point| {
        format!(
            "({}, {})",
            (x / divisor).round() as i64,
            (y / divisor).round() as i64
        )
    };

    let mut body = String::new();
    if !has_labels {
        line!(
            body,
            "  % TeX has no room for the labels of this many transitions. The DOT export has them."
        );
    }
    for (index, block) in &states {
        let mark = if figure.states[*index].is_deadlock {
            ", deadlock"
        } else {
            ""
        };
        let points = |units: f64| (units * layout::POINTS_PER_UNIT).min(MAX_SIDE) as u32;
        let shape = match shape_of(*index).map(|shape| shape.size) {
            Some((width, height)) if width == height => {
                format!(", round, minimum size={}pt", points(width))
            }
            Some((width, height)) => format!(
                ", inner sep=1pt, minimum width={}pt, minimum height={}pt",
                points(width),
                points(height)
            ),
            None if figure.states[*index].is_round() => ", round".into(),
            None => String::new(),
        };
        line!(
            body,
            "  \\node[local{shape}{mark}] (s{index}) at {} {{{}}};",
            point(&centres[index]),
            block.text
        );
    }
    for (centre, title) in &titles {
        line!(
            body,
            "  \\node[scale=\\shrink] at {} {{\\bfseries {}}};",
            point(centre),
            title.text
        );
    }
    for (tail, tip) in &starts {
        line!(body, "  \\draw {} -- {};", point(tail), point(tip));
    }
    if starts.is_empty() && states.contains_key(&0) && figure.states[0].is_initial {
        line!(
            body,
            "  \\draw ([xshift=-16*\\shrink pt]s0.west) -- (s0.west);"
        );
    }
    line!(body, "  \\begin{{pgfonlayer}}{{arrows}}");
    for (arrow, route) in arrows.iter().zip(&routes) {
        let mut points: Vec<_> = route.points.iter().map(point).collect();
        if route.is_attached && bounds.scale() >= MIN_ATTACHED_SCALE {
            points[0] = format!("(s{})", arrow.source);
            points[route.points.len() - 1] = format!("(s{})", arrow.target);
        }
        let style = if arrow.is_dashed { "[missed]" } else { "" };
        line!(body, "  \\draw{style} {};", spline(&points));
    }
    line!(body, "  \\end{{pgfonlayer}}");
    for (arrow, route) in arrows.iter().zip(&routes).filter(|_| has_labels) {
        line!(
            body,
            "  \\node[on edge] at {} {{{}}};",
            point(&route.label),
            arrow.label.text
        );
    }
    Ok(document(&body, bounds.scale(), divisor))
}

/// Without a placement every state is drawn, so the search can stop at the first that is too many.
fn figure(subject: &Subject) -> Result<Figure, Refusal> {
    let is_placed = subject.placement.is_some();
    let budget = Budget {
        states: (!is_placed).then_some(MAX_STATES),
        ..Budget::default()
    };
    budget
        .spend_on(|| Figure::new(subject))
        .map_err(|refusal| match refusal {
            Refusal::Limit(Limit::States(MAX_STATES)) if !is_placed => too_many_states(subject),
            refusal => refusal,
        })
}

fn too_many_states(subject: &Subject) -> Refusal {
    too_large(subject, &format!("which holds {MAX_STATES} states"))
}

fn too_large(subject: &Subject, reason: &str) -> Refusal {
    let smaller = match subject.check {
        Some(_) => "split the formula into several checks",
        None => {
            "export one component at a time, or make the system smaller with a constant or a stricter threshold"
        }
    };
    Refusal::Inexpressible(format!(
        "`{}` is too large for a TikZ picture, {reason}; export it as `dot` and \
         draw that with Graphviz (`dot -Tpdf`), or {smaller}",
        subject.name()
    ))
}

fn arrows(figure: &Figure, is_drawn: impl Fn(usize) -> bool) -> Vec<Arrow> {
    let mut by_ends = OrderedMap::<_, [&[String]; 2]>::default();
    for (&(source, target, is_forbidden), labels) in &figure.edges {
        if is_drawn(source) && is_drawn(target) {
            by_ends.entry((source, target)).or_default()[usize::from(is_forbidden)] = labels;
        }
    }
    let arrow = |((source, target), [allowed, forbidden]): (_, [&[String]; 2])| Arrow {
        source,
        target,
        is_dashed: allowed.is_empty(),
        label: Block::of_labels(allowed, forbidden),
    };
    by_ends.into_iter().map(arrow).collect()
}

fn spline(points: &[String]) -> String {
    let segment = |segment: &[String]| match segment {
        [a, b, end] => format!(" .. controls {a} and {b} .. {end}"),
        rest => rest.iter().map(|end| format!(" -- {end}")).collect(),
    };
    points[0].clone() + &points[1..].chunks(3).map(segment).collect::<String>()
}

/// `divisor` is what the coordinates of the body were divided by.
fn document(body: &str, scale: f64, divisor: f64) -> String {
    // Whole numbers, since printing floats would add much to the engine's size.
    let decimal = |value: f64| {
        let units = (value * 1e5) as u64;
        format!("{}.{:05}", units / 100_000, units % 100_000)
    };
    format!(
        r"\documentclass{{article}}
\usepackage{{tikz}}
\usetikzlibrary{{arrows.meta}}
\pgfdeclarelayer{{arrows}}
\pgfsetlayers{{arrows, main}}
{}\newsavebox\drawing
\begin{{document}}
\begin{{lrbox}}{{\drawing}}
\def\shrink{{{}}}% so that it fits a page
\def\symbol#1{{{{\ttfamily\char#1}}}}% the sans serif font has no such signs
\begin{{tikzpicture}}[
  x={unit}pt, y=-{unit}pt, font=\sffamily, align=center,
  line width=0.4*\shrink pt, ->, >={{Stealth[length=5*\shrink pt, width=4*\shrink pt]}},
  local/.style={{draw, scale=\shrink, rounded corners=9*\shrink pt, minimum size=29pt, inner sep=5pt,
    outer sep=0.2pt, fill=white}},
  round/.style={{circle, inner sep=0.5pt}},
  deadlock/.style={{line width=1.2*\shrink pt, label={{[scale=0.8*\shrink]below:deadlock}}}},
  missed/.style={{dash pattern=on 3*\shrink pt off 3*\shrink pt}},
  on edge/.style={{scale=0.9*\shrink, inner sep=1pt, fill=white}},
]
{body}\end{{tikzpicture}}
\end{{lrbox}}
% The page is cut to the picture.
\paperwidth=\dimexpr\wd\drawing + 16pt\relax
\paperheight=\dimexpr\ht\drawing + \dp\drawing + 16pt\relax
\ifdefined\pdfpagewidth \pdfpagewidth=\paperwidth \pdfpageheight=\paperheight
\else \pagewidth=\paperwidth \pageheight=\paperheight \fi
\hoffset=\dimexpr 8pt - 1in\relax \voffset=\hoffset
\shipout\box\drawing
\end{{document}}
",
        stand_ins(body),
        decimal(scale),
        unit = decimal(layout::POINTS_PER_UNIT * scale * divisor),
    )
}
