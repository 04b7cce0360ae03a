//! How arrows run between placed states, and where their labels go.

use rustc_hash::FxHashSet;

use super::layout::{LOOP_HEIGHT, with_frame};
use super::text::Block;
use super::{Arrow, Point};
use crate::base::ids::OrderedMap;

/// Where on its arrow a label may be, best first.
const LABEL_PLACES: [f64; 9] = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74, 0.18, 0.82];
/// Controls this close to its ends take a long arrow out of the way at once.
const MAX_LEAD: f64 = 120.0;

pub struct Route {
    /// A cubic spline, or the ends of a line.
    pub points: Vec<Point>,
    /// Whether its ends may be left to TikZ, so that they follow a state that is moved by hand.
    pub is_attached: bool,
    /// The centre of its label.
    pub label: Point,
}

/// A centre and a size.
type Area = (Point, Point);

pub struct Router {
    states: OrderedMap<usize, Area>,
    ends: FxHashSet<(usize, usize)>,
    /// What labels keep clear of.
    taken: Vec<Area>,
}

impl Router {
    pub fn new(
        states: &OrderedMap<usize, Block>,
        centres: &OrderedMap<usize, Point>,
        arrows: &[Arrow],
    ) -> Self {
        let area = |(state, block): (&usize, &Block)| (*state, (centres[state], with_frame(block)));
        let states: OrderedMap<_, _> = states.iter().map(area).collect();
        let mut taken: Vec<_> = states.values().copied().collect();
        for arrow in arrows.iter().filter(|arrow| arrow.source == arrow.target) {
            let ((x, y), (width, height)) = (
                loop_on(states[&arrow.source], arrow).label,
                arrow.label.size,
            );
            taken.push(((x, y + LOOP_HEIGHT / 2.0), (width, height + LOOP_HEIGHT)));
        }
        let ends = arrows
            .iter()
            .map(|arrow| (arrow.source, arrow.target))
            .collect();
        Self {
            states,
            ends,
            taken,
        }
    }

    /// Straight, unless that would run over the arrow back or through another state.
    pub fn route(&mut self, arrow: &Arrow) -> Route {
        let (from, to) = (self.states[&arrow.source].0, self.states[&arrow.target].0);
        let (dx, dy) = (to.0 - from.0, to.1 - from.1);
        let length = (dx * dx + dy * dy).sqrt();
        if length < 1.0 {
            return loop_on(self.states[&arrow.source], arrow);
        }
        let left = (dy / length, -dx / length);
        let reach = |(width, height): Point| (left.0.abs() * width + left.1.abs() * height) / 2.0;
        let detours = self.states.iter().filter_map(|(state, &((x, y), size))| {
            let along = ((x - from.0) * dx + (y - from.1) * dy) / length;
            let aside = (x - from.0) * left.0 + (y - from.1) * left.1;
            let is_end = [arrow.source, arrow.target].contains(state);
            let is_in_the_way =
                !is_end && (0.0..length).contains(&along) && aside.abs() < reach(size);
            // Longer arrows go further out, so that those along one column stay apart.
            is_in_the_way.then_some(reach(size) + 14.0 + length.sqrt())
        });
        let has_return = self.ends.contains(&(arrow.target, arrow.source));
        let bulge = detours.fold(
            if has_return {
                reach(arrow.label.size) + 6.0
            } else {
                0.0
            },
            f64::max,
        );
        let (lead, aside) = ((1.0_f64 / 3.0).min(MAX_LEAD / length), bulge * 4.0 / 3.0);
        let controls = [lead, 1.0 - lead].map(|part| {
            (
                from.0 + part * dx + aside * left.0,
                from.1 + part * dy + aside * left.1,
            )
        });
        let mut points = vec![border(self.states[&arrow.source], controls[0])];
        points.extend(controls.into_iter().filter(|_| bulge > 0.0));
        points.push(border(self.states[&arrow.target], controls[1]));
        Route {
            points,
            is_attached: true,
            label: self.place_label([from, controls[0], controls[1], to], arrow.label.size),
        }
    }

    /// On the spline, where it covers least.
    fn place_label(&mut self, spline: [Point; 4], size: Point) -> Point {
        if size.0 == 0.0 {
            return spline[0];
        }
        let (mut best, mut least) = (spline[0], f64::INFINITY);
        for centre in LABEL_PLACES.map(|part| point_on(spline, part)) {
            let covered: f64 = self
                .taken
                .iter()
                .map(|&other| overlap((centre, size), other))
                .sum();
            if covered < least {
                (best, least) = (centre, covered);
            }
        }
        self.taken.push((best, size));
        best
    }
}

fn loop_on(((x, y), (_, height)): Area, arrow: &Arrow) -> Route {
    let at = |right: f64, up: f64| (x + right, y - height / 2.0 - up);
    Route {
        points: vec![at(-7.0, 0.0), at(-18.0, 28.0), at(18.0, 28.0), at(7.0, 0.0)],
        is_attached: false,
        label: at(0.0, LOOP_HEIGHT + arrow.label.size.1 / 2.0),
    }
}

/// Where a line from its centre leaves an area.
fn border(((x, y), (width, height)): Area, toward: Point) -> Point {
    let (dx, dy) = (toward.0 - x, toward.1 - y);
    let part = (width / dx.abs()).min(height / dy.abs()) / 2.0;
    (x + part * dx, y + part * dy)
}

fn point_on(spline: [Point; 4], part: f64) -> Point {
    let rest = 1.0 - part;
    let weights = [
        rest * rest * rest,
        3.0 * rest * rest * part,
        3.0 * rest * part * part,
        part * part * part,
    ];
    let add = |sum: Point, ((x, y), weight): (Point, f64)| (sum.0 + weight * x, sum.1 + weight * y);
    spline.into_iter().zip(weights).fold((0.0, 0.0), add)
}

fn overlap((a, a_size): Area, (b, b_size): Area) -> f64 {
    let shared = |distance: f64, extents: f64| (extents / 2.0 - distance.abs()).max(0.0);
    shared(a.0 - b.0, a_size.0 + b_size.0) * shared(a.1 - b.1, a_size.1 + b_size.1)
}
