//! What DOT and TikZ both draw.

use super::{Placement, Refusal, Subject};
use crate::base::ids::{Id, OrderedMap};
use crate::base::limits::Limited;
use crate::base::memory;
use crate::base::promises::Pending;
use crate::model::Check;
use crate::syntax::drawing::Place;

/// For a state or a transition: its texts here, and in the output.
const BYTES_PER_ITEM: usize = 320;

/// Between the states of one location.
const SPACING: (i64, i64) = (220, 120);

/// States are in breadth-first order from the initial one, or in that of a standalone placement.
#[derive(Default)]
pub struct Figure {
    pub states: Vec<FigureState>,
    /// The labels of the transitions, by source, target and whether they miss the threshold.
    pub edges: OrderedMap<(usize, usize, bool), Vec<String>>,
    /// The centre of each state, if the text gives places.
    pub centres: Option<Vec<(i64, i64)>>,
}

pub struct FigureState {
    pub lines: Vec<String>,
    pub is_initial: bool,
    pub is_deadlock: bool,
}

impl FigureState {
    /// Whether its name fits a small circle, which is how automata are drawn in print.
    pub fn is_round(&self) -> bool {
        self.lines.len() <= 2 && self.lines.iter().all(|line| line.chars().count() <= 4)
    }
}

impl Figure {
    pub fn new(subject: &Subject) -> Result<Self, Refusal> {
        match (subject.standalone(), subject.check) {
            (Some(placement), _) => Self::as_drawn(subject, placement),
            (None, Some(check)) => Ok(Self::of_violations(subject, check)?),
            (None, None) => Ok(Self::of_system(subject)?),
        }
    }

    fn as_drawn(subject: &Subject, placement: &Placement) -> Result<Self, Refusal> {
        if !placement.is_consistent() {
            return Err(Refusal::Inexpressible(
                "a standalone placement needs a shape for each state, and its curves and titles can refer only to those states".into(),
            ));
        }
        let mut figure = Self::default();
        for shape in &placement.shapes {
            figure.states.push(FigureState {
                lines: shape.lines.clone(),
                is_initial: shape.start.is_some(),
                is_deadlock: shape.is_deadlock,
            });
        }
        for curve in &placement.curves {
            let (allowed, forbidden) = curve.lines.clone().unwrap_or_default();
            let ends = |is_forbidden| (curve.from, curve.to, is_forbidden);
            if !allowed.is_empty() || forbidden.is_empty() {
                figure.edges.entry(ends(false)).or_default().extend(allowed);
            }
            if !forbidden.is_empty() {
                figure
                    .edges
                    .entry(ends(true))
                    .or_default()
                    .extend(forbidden);
            }
        }
        if subject.places.is_some() && !placement.states.is_empty() {
            let centres = placement
                .states
                .iter()
                .map(|&(_, (x, y))| (x as i32, y as i32));
            figure.centres = Some(centres.map(|(x, y)| (x.into(), y.into())).collect());
        }
        Ok(figure)
    }

    fn of_system(subject: &Subject) -> Limited<Self> {
        let Subject { model, system, .. } = *subject;
        let (semiring, threshold) = (&model.semiring, model.threshold(system));
        let listing = subject.list(subject.drawn_threshold.clone())?;
        let transitions: usize = listing.transitions.iter().map(Vec::len).sum();
        memory::require(BYTES_PER_ITEM * (listing.states.len() + transitions))?;
        let has_preferences = !model.is_indifferent(system);
        let mut figure = Self::default();
        for (source, (locals, transitions)) in
            listing.states.iter().zip(&listing.transitions).enumerate()
        {
            let mut is_deadlock = true;
            for &(label, target) in transitions {
                let (action, preference) = &listing.labels[label];
                let is_allowed = semiring.at_most(&threshold, preference);
                is_deadlock &= !is_allowed;
                let mut text = model.alphabet.show(action);
                if has_preferences {
                    text += &format!(", {}", semiring.show(preference));
                }
                figure
                    .edges
                    .entry((source, target, !is_allowed))
                    .or_default()
                    .push(text);
            }
            let lines = model.state_names(system, locals);
            figure.states.push(FigureState {
                lines,
                is_initial: source == 0,
                is_deadlock,
            });
        }
        // The place of a lone location says nothing about its states.
        if let Some(places) = subject.places.filter(|places| places.len() > 1) {
            let states = &model.components[system.components[0]].states;
            let locations =
                (listing.states.iter()).map(|locals| states.location(locals[0]).index());
            figure.centres = Some(centres(places, &locations.collect::<Vec<_>>()));
        }
        Ok(figure)
    }

    fn of_violations(subject: &Subject, check: &Check) -> Limited<Self> {
        let mut logic = subject.logic(check)?;
        let shows_halt = subject.model.halt_matters(check);
        let mut figure = Self::default();
        for (source, edges) in logic.violations(&check.formula)?.edges.iter().enumerate() {
            figure.states.push(FigureState {
                lines: vec![source.to_string()],
                is_initial: source == 0,
                is_deadlock: false,
            });
            for edge in edges {
                let mark = if edge.pending == Pending::NONE {
                    "● "
                } else {
                    ""
                };
                let text = format!("{mark}{}", logic.caption(edge.guard, shows_halt)?);
                figure
                    .edges
                    .entry((source, edge.target as usize, false))
                    .or_default()
                    .push(text);
            }
        }
        Ok(figure)
    }
}

/// With variables a location has several states. They form a square, and the places move apart for that.
fn centres(places: &[Place], locations: &[usize]) -> Vec<(i64, i64)> {
    let mut counts = vec![0_i64; places.len()];
    let rank = |&location: &usize| {
        counts[location] += 1;
        counts[location] - 1
    };
    let ranks: Vec<_> = locations.iter().map(rank).collect();
    let side = ranks.iter().max().map_or(0, |most| most.isqrt()) + 1;
    let stretch = 2 * side - 1;
    let centre = |(&location, rank): (&usize, i64)| {
        let (x, y) = places[location];
        (
            stretch * i64::from(x) + SPACING.0 * (rank % side),
            stretch * i64::from(y) + SPACING.1 * (rank / side),
        )
    };
    locations.iter().zip(ranks).map(centre).collect()
}
