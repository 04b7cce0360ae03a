//! The thresholds worth offering in a control.

use super::{Number, Preference, Semiring};
use crate::base::sorted;

const MAX_STOPS: usize = 120;

/// One independently adjustable part of a threshold.
pub struct Dial {
    /// The factor labels and set element that lead to it.
    pub path: Vec<String>,
    /// A switch has two stops, and is on at the first.
    pub is_switch: bool,
    /// From strict to lenient: the part's own text, and the whole threshold with it.
    pub stops: Vec<(String, Preference)>,
    pub current: usize,
    /// Whether it is of no use: no transition of the system is short of the best in this part, or
    /// the component neither has such a transition nor adds any leniency. A dial of another
    /// component then reaches every composed threshold that this one could.
    pub is_idle: bool,
}

/// `occurring` has, for each component of the system, the preferences of its transitions.
/// The threshold is that of the component at `own`.
pub fn dials(
    semiring: &Semiring,
    threshold: &Preference,
    occurring: &[Vec<&Preference>],
    own: usize,
) -> Vec<Dial> {
    let is_idle = |falls_short: &dyn Fn(&Preference) -> bool| {
        let has_stake = |all: &Vec<&Preference>| all.iter().any(|value| falls_short(value));
        !occurring.iter().any(has_stake) || !(falls_short(threshold) || has_stake(&occurring[own]))
    };
    let best = semiring.best();
    let is_all_idle = is_idle(&|value| *value != best);
    let dial = |path, is_switch, values: Vec<Preference>| Dial {
        is_idle: is_all_idle,
        path,
        is_switch,
        current: values
            .iter()
            .position(|value| value == threshold)
            .unwrap_or(0),
        stops: values
            .into_iter()
            .map(|value| (semiring.show(&value), value))
            .collect(),
    };
    match (semiring, threshold) {
        (Semiring::Boolean, _) => vec![dial(vec![], true, vec![semiring.best(), semiring.worst()])],
        (Semiring::Set(elements), Preference::Set(members)) => {
            let switch = |(element, name): (u32, &String)| {
                let without = members
                    .iter()
                    .copied()
                    .filter(|&member| member != element)
                    .collect();
                let stops = [sorted::union(members, &[element]), without].map(Preference::Set);
                let required = Preference::Set(vec![element]);
                Dial {
                    is_idle: is_idle(&|value| !semiring.at_most(&required, value)),
                    ..dial(vec![name.clone()], true, stops.into())
                }
            };
            (0..).zip(elements).map(switch).collect()
        }
        (Semiring::Product(_) | Semiring::Lex(_), _) => (0..semiring.factors().len())
            .flat_map(|index| factor_dials(semiring, threshold, occurring, own, index))
            .map(|dial| match semiring {
                // Leniency in one factor of a `lex` overrides the later ones, whatever occurs in it.
                Semiring::Lex(_) => Dial {
                    is_idle: is_all_idle,
                    ..dial
                },
                _ => dial,
            })
            .collect(),
        _ => {
            let mut marked = sorted::from_iter(occurring.iter().flatten().copied());
            marked.truncate(MAX_STOPS);
            marked.push(threshold);
            vec![dial(
                vec![],
                false,
                axis(semiring, occurring, &marked, MAX_STOPS),
            )]
        }
    }
}

fn factor_dials(
    semiring: &Semiring,
    threshold: &Preference,
    occurring: &[Vec<&Preference>],
    own: usize,
    index: usize,
) -> Vec<Dial> {
    let factor = &semiring.factors()[index];
    let parts: Vec<Vec<_>> = occurring
        .iter()
        .map(|all| all.iter().map(|value| &value.parts()[index]).collect())
        .collect();
    let mut dials = dials(&factor.semiring, &threshold.parts()[index], &parts, own);
    for dial in &mut dials {
        dial.path.insert(0, factor.name(index));
        for (_, value) in &mut dial.stops {
            let mut parts = threshold.parts().to_vec();
            parts[index] = value.clone();
            *value = semiring.tuple(parts);
        }
    }
    dials
}

/// Values of a numeric semiring from strict to lenient: at most `steps` even ones over the range
/// that composed preferences can reach, the `marked` ones, and `worst`.
pub fn axis(
    semiring: &Semiring,
    occurring: &[Vec<&Preference>],
    marked: &[&Preference],
    steps: usize,
) -> Vec<Preference> {
    let fraction = |parts: i64| Number::ONE.divided_by(&parts.into()).unwrap_or(Number::ONE);
    let (mut step, mut top) = (fraction(20), Number::ONE);
    if *semiring == Semiring::Weighted {
        let highest = occurring
            .iter()
            .filter_map(|all| all.iter().filter_map(|value| value.number()).max());
        top = highest
            .fold(Number::ZERO, |sum, highest| sum.plus(highest))
            .times(&2.into())
            .max(Number::ONE);
        let numbers = sorted::from_iter(
            occurring
                .iter()
                .flatten()
                .filter_map(|value| value.number()),
        );
        let fits = |step: &Number| {
            numbers
                .iter()
                .all(|value| value.modulo(step) == Some(Number::ZERO))
        };
        step = [1, 2, 4, 10]
            .map(fraction)
            .into_iter()
            .find(fits)
            .unwrap_or(step);
    }
    for widening in [2, 5].into_iter().cycle() {
        if step.times(&(steps as i64).into()) >= top {
            break;
        }
        step = step.times(&widening.into());
    }
    let even = (0..=steps as i64)
        .map(|count| step.times(&count.into()))
        .take_while(|value| *value <= top);
    let mut stops = sorted::from_iter(
        even.map(Preference::Number)
            .chain(marked.iter().copied().cloned())
            .chain([semiring.worst()]),
    );
    if *semiring != Semiring::Weighted {
        stops.reverse();
    }
    stops
}
