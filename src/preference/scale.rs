//! The thresholds worth offering in a control.

use super::{Number, Preference, Semiring};
use crate::base::sorted;

const MAX_STOPS: i64 = 120;

/// One independently adjustable part of a threshold.
pub struct Dial {
    /// The factor labels and set element that lead to it.
    pub path: Vec<String>,
    /// A switch has two stops, and is on at the first.
    pub is_switch: bool,
    /// From strict to lenient: the part's own text, and the whole threshold with it.
    pub stops: Vec<(String, Preference)>,
    pub current: usize,
}

/// `occurring` has, for each component of the system, the preferences of its transitions.
pub fn dials(
    semiring: &Semiring,
    threshold: &Preference,
    occurring: &[Vec<&Preference>],
) -> Vec<Dial> {
    let dial = |path, is_switch, values: Vec<Preference>| Dial {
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
                dial(
                    vec![name.clone()],
                    true,
                    [sorted::union(members, &[element]), without]
                        .map(Preference::Set)
                        .into(),
                )
            };
            (0..).zip(elements).map(switch).collect()
        }
        (Semiring::Product(_) | Semiring::Lex(_), _) => (0..semiring.factors().len())
            .flat_map(|index| factor_dials(semiring, threshold, occurring, index))
            .collect(),
        _ => vec![dial(
            vec![],
            false,
            numeric_stops(semiring, threshold, occurring),
        )],
    }
}

fn factor_dials(
    semiring: &Semiring,
    threshold: &Preference,
    occurring: &[Vec<&Preference>],
    index: usize,
) -> Vec<Dial> {
    let factor = &semiring.factors()[index];
    let parts: Vec<Vec<_>> = occurring
        .iter()
        .map(|all| all.iter().map(|value| &value.parts()[index]).collect())
        .collect();
    let mut dials = dials(&factor.semiring, &threshold.parts()[index], &parts);
    for dial in &mut dials {
        dial.path.insert(
            0,
            factor
                .label
                .clone()
                .unwrap_or_else(|| format!("factor {}", index + 1)),
        );
        for (_, value) in &mut dial.stops {
            let mut parts = threshold.parts().to_vec();
            parts[index] = value.clone();
            *value = semiring.tuple(parts);
        }
    }
    dials
}

/// Even steps over the range that composed preferences can reach, the values that occur, and `worst`.
fn numeric_stops(
    semiring: &Semiring,
    threshold: &Preference,
    occurring: &[Vec<&Preference>],
) -> Vec<Preference> {
    let number = |value: &&Preference| match value {
        Preference::Number(number) => Some(number.clone()),
        _ => None,
    };
    let fraction = |parts: i64| Number::ONE.divided_by(&parts.into()).unwrap_or(Number::ONE);
    let distinct = sorted::from_iter(occurring.iter().flatten().copied());
    let (mut step, mut top) = (fraction(20), Number::ONE);
    if *semiring == Semiring::Weighted {
        let highest = occurring
            .iter()
            .filter_map(|all| all.iter().filter_map(number).max());
        top = highest
            .fold(Number::ZERO, |sum, highest| sum.plus(&highest))
            .times(&2.into())
            .max(Number::ONE);
        let fits = |step: &Number| {
            distinct
                .iter()
                .filter_map(number)
                .all(|value| value.modulo(step) == Some(Number::ZERO))
        };
        step = [1, 2, 4, 10]
            .map(fraction)
            .into_iter()
            .find(fits)
            .unwrap_or(step);
        while step.times(&MAX_STOPS.into()) < top {
            step = step.times(&10.into());
        }
    }
    let even = (0..=MAX_STOPS)
        .map(|count| step.times(&count.into()))
        .take_while(|value| *value <= top);
    let named = distinct
        .into_iter()
        .take(MAX_STOPS as usize)
        .chain([threshold])
        .cloned();
    let mut stops = sorted::from_iter(
        even.map(Preference::Number)
            .chain(named)
            .chain([semiring.worst()]),
    );
    if *semiring != Semiring::Weighted {
        stops.reverse();
    }
    stops
}
