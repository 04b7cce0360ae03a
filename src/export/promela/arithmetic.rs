//! Exact preferences in Promela's 32-bit integers.

use rustc_hash::FxHashMap;

use super::integer_type;
use crate::base::ids::OrderedSet;
use crate::export::Refusal;
use crate::model::{Component, Model, System};
use crate::preference::{Number, Preference, Semiring};

const MAX_SUM: i64 = 1 << 30;
/// Each use of a preference repeats its row of the table, and SPIN limits a statement's length.
const MAX_VALUES: usize = 200;

/// A test that the threshold is still met, and the statement that adds the preference.
type Effect = (Option<String>, Option<String>);

#[derive(Default)]
pub struct Arithmetic {
    pub declarations: String,
    pub reset: &'static str,
    /// Labels that miss the threshold by themselves are absent.
    effects: FxHashMap<Preference, Effect>,
}

impl Arithmetic {
    pub fn new<'m>(
        model: &'m Model,
        system: &System,
        parts: &[&'m Component],
    ) -> Result<Self, Refusal> {
        let (semiring, threshold) = (&model.semiring, model.threshold(system));
        let allowed = |part: &&'m Component| {
            model
                .preferences_of(part)
                .into_iter()
                .map(|preference| (preference, preference))
                .filter(|(_, preference)| semiring.at_most(&threshold, preference))
                .collect()
        };
        let offers: Vec<Vec<_>> = parts.iter().map(allowed).collect();
        let all: Vec<_> = offers.iter().flatten().copied().collect();
        let lowest = |offers: &Vec<(_, &Preference)>| {
            offers.iter().fold(semiring.best(), |bound, offer| {
                semiring.meet(&bound, offer.1)
            })
        };
        if semiring.at_most(
            &threshold,
            &semiring.compose_all(&offers.iter().map(lowest).collect::<Vec<_>>()),
        ) {
            return Ok(Self {
                effects: all
                    .iter()
                    .map(|offer| (offer.0.clone(), (None, None)))
                    .collect(),
                ..Self::default()
            });
        }
        let as_sums = (*semiring == Semiring::Weighted)
            .then(|| Self::sums(&threshold, &all))
            .flatten();
        as_sums.or_else(|| Self::table(semiring, &threshold, &offers)).ok_or_else(|| {
            Refusal::Inexpressible(format!(
                "Promela cannot express the preferences of `{}`: it has only integers, and in `{semiring}` they \
                 compose to more than {MAX_VALUES} different values; try `maude`",
                system.name
            ))
        })
    }

    pub fn effect(&self, label: &Preference) -> Option<Effect> {
        self.effects.get(label).cloned()
    }

    /// Weights as multiples of a common unit.
    fn sums(threshold: &Preference, offers: &[(&Preference, &Preference)]) -> Option<Self> {
        let weights = offers
            .iter()
            .map(|offer| offer.1.number())
            .collect::<Option<Vec<_>>>()?;
        let scale = weights.iter().try_fold(Number::ONE, |scale, weight| {
            Some(scale.times(&weight.times(&scale).denominator()))
                .filter(|scale| *scale <= MAX_SUM.into())
        })?;
        let scaled = |weight: &Number| {
            weight
                .times(&scale)
                .floor()
                .to_i64()
                .filter(|&units| units < MAX_SUM)
        };
        let bound = scaled(threshold.number()?)?;
        let mut effects = FxHashMap::default();
        for (&(label, _), weight) in offers.iter().zip(weights) {
            let units = Some(scaled(weight)?).filter(|&units| units != 0);
            effects.insert(
                label.clone(),
                (
                    units.map(|units| format!("cost + {units} <= THRESHOLD")),
                    units.map(|units| format!("cost = cost + {units}")),
                ),
            );
        }
        let declarations = format!(
            "\n/* The cost of the step under way, times {scale}. */\nint cost;\n#define THRESHOLD {bound}\n"
        );
        Some(Self {
            declarations,
            reset: "cost = 0; ",
            effects,
        })
    }

    /// Numbers each value that the components can compose to within the threshold.
    fn table(
        semiring: &Semiring,
        threshold: &Preference,
        offers: &[Vec<(&Preference, &Preference)>],
    ) -> Option<Self> {
        let mut values: OrderedSet<_> = [semiring.best()].into_iter().collect();
        for offers in offers {
            for earlier in values.clone() {
                values.extend(
                    offers
                        .iter()
                        .map(|offer| semiring.compose(&earlier, offer.1))
                        .filter(|value| semiring.at_most(threshold, value)),
                );
                if values.len() > MAX_VALUES {
                    return None;
                }
            }
        }
        let legend: String = values
            .iter()
            .enumerate()
            .map(|(number, value)| format!("\n   {number}: {}", semiring.show(value)))
            .collect();
        let mut declarations = format!(
            "\n/* The preference of the step under way:{legend} */\n{} value;\n",
            integer_type(values.len() + 1)
        );
        let (missed, mut rows, mut effects) =
            (values.len(), OrderedSet::default(), FxHashMap::default());
        for &(label, preference) in offers.iter().flatten() {
            let (row, is_new) = rows.insert_full(preference);
            if is_new {
                let results = values.iter().enumerate().filter_map(|(number, value)| {
                    Some((
                        number,
                        values.get_index_of(&semiring.compose(value, preference))?,
                    ))
                });
                let lookup = results.fold(missed.to_string(), |otherwise, (number, result)| {
                    format!("(value == {number} -> {result} : {otherwise})")
                });
                line!(
                    declarations,
                    "#define with{row} {lookup} /* composed with {} */",
                    semiring.show(preference)
                );
            }
            effects.insert(
                label.clone(),
                (
                    Some(format!("with{row} != {missed}")),
                    Some(format!("value = with{row}")),
                ),
            );
        }
        Some(Self {
            declarations,
            reset: "value = 0; ",
            effects,
        })
    }
}
