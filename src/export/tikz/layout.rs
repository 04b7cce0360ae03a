//! Where states go when no placement says, and how far a picture must shrink.

use super::text::Block;
use super::{Arrow, Point};
use crate::base::ids::OrderedMap;

pub const POINTS_PER_UNIT: f64 = 0.7;
/// In points: the text of an A4 or letter page with margins of an inch.
const PAGE: Point = (450.0, 640.0);
/// A picture that shrinks less than this is not folded.
const LEGIBLE_SCALE: f64 = 0.55;
pub const LOOP_HEIGHT: f64 = 24.0;

/// The rectangle around all that is drawn.
#[derive(Default)]
pub struct Bounds(Option<[Point; 2]>);

impl Bounds {
    pub fn include(&mut self, (x, y): Point, (width, height): Point) {
        let own = [
            (x - width / 2.0, y - height / 2.0),
            (x + width / 2.0, y + height / 2.0),
        ];
        let [low, high] = self.0.unwrap_or(own);
        self.0 = Some([
            (low.0.min(own[0].0), low.1.min(own[0].1)),
            (high.0.max(own[1].0), high.1.max(own[1].1)),
        ]);
    }

    pub fn farthest(&self) -> f64 {
        let corners = self.0.iter().flatten();
        corners.fold(0.0, |most, (x, y)| x.abs().max(y.abs()).max(most))
    }

    pub fn scale(&self) -> f64 {
        let [low, high] = self.0.unwrap_or_default();
        scale_to_page((high.0 - low.0, high.1 - low.1))
    }
}

fn scale_to_page((width, height): Point) -> f64 {
    ((PAGE.0 / width).min(PAGE.1 / height) / POINTS_PER_UNIT).min(1.0)
}

pub fn with_frame(state: &Block) -> Point {
    (
        (state.size.0 + 15.0).max(42.0),
        (state.size.1 + 12.0).max(42.0),
    )
}

/// With room for an initial arrow and the word "deadlock".
pub fn with_marks(state: &Block) -> Point {
    let (width, height) = with_frame(state);
    (width + 48.0, height + 36.0)
}

/// A column for each distance from the initial state. Columns that are too tall for the page are
/// split, and a row of them that is too long winds back and forth.
pub struct Grid {
    /// How many states there are at each distance.
    layers: Vec<usize>,
    cell: Point,
}

impl Grid {
    /// The states are in breadth-first order, and the arrows in that of their sources.
    pub fn new(states: &OrderedMap<usize, Block>, arrows: &[Arrow]) -> Self {
        let mut distances: OrderedMap<usize, usize> = [(0, 0)].into_iter().collect();
        let (mut label, mut looped) = ((0.0, 0.0), (0.0, 0.0));
        let larger = |a: Point, b: Point| (a.0.max(b.0), a.1.max(b.1));
        for arrow in arrows {
            let next = distances
                .get(&arrow.source)
                .map_or(0, |distance| distance + 1);
            distances.entry(arrow.target).or_insert(next);
            let (width, height) = arrow.label.size;
            if arrow.source == arrow.target {
                looped = larger(looped, (width, height + LOOP_HEIGHT));
            } else {
                label = larger(label, (width, height));
            }
        }
        let mut layers = vec![0; states.len().max(distances.len())];
        distances
            .values()
            .for_each(|&distance| layers[distance] += 1);
        layers.retain(|&count| count > 0);
        let state = states.values().map(with_frame).fold((0.0, 0.0), larger);
        // Arrows can cross only where some column has several states.
        let gap = if layers.len() < states.len() {
            80.0
        } else {
            40.0
        };
        Self {
            layers,
            cell: (
                state.0.max(looped.0) + label.0 + gap,
                state.1 + looped.1 + label.1 + gap,
            ),
        }
    }

    /// Of all ways to fold it, the one that shrinks least.
    pub fn centres(&self) -> Vec<Point> {
        let tallest = self.layers.iter().copied().max().unwrap_or(1);
        let (mut best, mut best_scale) = (Vec::new(), 0.0);
        for rows in (1..=tallest).rev() {
            let split = |&count: &usize| {
                (0..count)
                    .step_by(rows)
                    .map(move |start| rows.min(count - start))
            };
            let columns: Vec<_> = self.layers.iter().flat_map(split).collect();
            for per_band in (1..=columns.len()).rev() {
                let heights = columns
                    .chunks(per_band)
                    .filter_map(|band| band.iter().max());
                let height = heights.sum::<usize>() as f64 * self.cell.1;
                let scale =
                    scale_to_page((per_band as f64 * self.cell.0, height)).min(LEGIBLE_SCALE);
                // Splitting a column makes arrows cross states, so it must gain much.
                let scale = if rows < tallest { 0.7 * scale } else { scale };
                if scale > best_scale {
                    (best, best_scale) = (self.wound(&columns, per_band), scale);
                }
            }
        }
        best
    }

    fn wound(&self, columns: &[usize], per_band: usize) -> Vec<Point> {
        let (mut centres, mut top) = (Vec::new(), 0);
        for (number, band) in columns.chunks(per_band).enumerate() {
            let height = band.iter().copied().max().unwrap_or(1);
            for (position, &count) in band.iter().enumerate() {
                let column = if number % 2 == 0 {
                    position
                } else {
                    per_band - 1 - position
                };
                let first = top as f64 + (height - count) as f64 / 2.0;
                centres.extend((0..count).map(|row| {
                    (
                        column as f64 * self.cell.0,
                        (first + row as f64) * self.cell.1,
                    )
                }));
            }
            top += height;
        }
        centres
    }
}
