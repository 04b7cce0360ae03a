//! Which comparisons can be true together, so that `level > 0` means the same as `level >= 1`.

use super::values::{Slot, Values};
use super::wide_ranges;
use crate::action::Fact;
use crate::base::budget::Allowance;
use crate::base::ids::{Id, OrderedMap};
use crate::base::limits::{COMPARISON_STEPS, Limit, Limited};
use crate::base::sorted;
use crate::logic::{Condition, Logic};
use crate::model::{Formula, FormulaKind, Model, Term, Valuation};

/// Up to this much work, trying every value is quicker than reasoning about the ranges.
const LITTLE_WORK: u64 = 200_000;

/// Comparisons that share slots, with no others.
#[derive(Default)]
pub struct Cluster {
    slots: Vec<Slot>,
    pub facts: Vec<Fact>,
    /// Each set of the facts that can be the true ones, with values at which it is.
    pub cases: OrderedMap<Vec<Fact>, Values>,
}

pub struct Valuations {
    pub clusters: Vec<Cluster>,
}

impl Valuations {
    /// Covers all values that the ranges allow, for the comparisons that the logic has met.
    pub fn new(model: &Model, logic: &Logic) -> Limited<Self> {
        let mut clusters = Vec::<Cluster>::new();
        for (fact, term) in tests(logic) {
            let mut joined = Cluster {
                slots: slots_of([term]),
                facts: vec![fact],
                ..Cluster::default()
            };
            clusters.retain(|other| {
                let is_apart = !other.slots.iter().any(|slot| joined.slots.contains(slot));
                if !is_apart {
                    joined.slots = sorted::union(&joined.slots, &other.slots);
                    joined.facts = sorted::union(&joined.facts, &other.facts);
                }
                is_apart
            });
            clusters.push(joined);
        }
        let mut allowance = Allowance::new(COMPARISON_STEPS, Limit::Values);
        for cluster in &mut clusters {
            let own: Vec<_> = tests(logic)
                .filter(|(fact, _)| cluster.facts.contains(fact))
                .collect();
            cluster.find_cases(model, &own, &mut allowance)?;
        }
        Ok(Self { clusters })
    }

    /// Values at which just these of the comparisons are true, which must be possible.
    pub fn example(&self, facts: &[Fact]) -> Values {
        let parts = self.clusters.iter().flat_map(|cluster| {
            let own: Vec<_> = facts
                .iter()
                .copied()
                .filter(|fact| cluster.facts.contains(fact))
                .collect();
            cluster.cases[&own].0.clone()
        });
        Values(parts.collect())
    }

    /// What the formulas read of a state, such as `Arm.busy, Battery.level = 0`.
    pub fn describe(model: &Model, formulas: &[&Formula], state: &impl Valuation) -> String {
        let mut terms = Vec::new();
        for formula in formulas {
            formula.walk(&mut |part| {
                if let FormulaKind::Test(test) = &part.kind {
                    terms.push(&test.term);
                }
            });
        }
        let parts = slots_of(terms).into_iter().map(|(component, slot)| {
            let own = &model.components[component as usize];
            let Some(slot) = slot else {
                return format!(
                    "{}.{}",
                    own.name,
                    own.states.locations[state.location(component)]
                );
            };
            let (name, variable) = (
                &own.states.variables.keys()[slot as usize],
                own.states.variables[slot as usize],
            );
            format!(
                "{}.{name} = {}",
                own.name,
                variable.show(state.value(component, slot))
            )
        });
        parts.collect::<Vec<_>>().join(", ")
    }
}

impl Cluster {
    fn find_cases(
        &mut self,
        model: &Model,
        tests: &[(Fact, &Term)],
        allowance: &mut Allowance,
    ) -> Limited<()> {
        let domains: Vec<_> = self
            .slots
            .iter()
            .map(|&slot| Domain::of(model, slot, tests))
            .collect();
        let work: usize = tests
            .iter()
            .map(|(_, term)| term.size() * self.slots.len())
            .sum();
        let whole = domains.iter().fold(work as u64, |work, domain| {
            work.saturating_mul(domain.len())
        });
        if whole > LITTLE_WORK {
            let terms: Vec<_> = tests.iter().map(|test| test.1).collect();
            let ends = domains.iter().map(Domain::ends);
            let ranges = self.slots.iter().copied().zip(ends).collect();
            let mut share = Allowance::new(whole.min(COMPARISON_STEPS), Limit::Values);
            match wide_ranges::examples(&terms, &ranges, &mut share) {
                Ok(examples) => {
                    examples
                        .iter()
                        .for_each(|values| self.record(tests, values));
                    return Ok(());
                }
                Err(Limit::Values) if whole <= COMPARISON_STEPS => {}
                Err(limit) => return Err(limit),
            }
        }
        let firsts = self
            .slots
            .iter()
            .zip(&domains)
            .map(|(&slot, domain)| (slot, domain.first()));
        let mut values = Values(firsts.collect());
        loop {
            allowance.spend(work)?;
            self.record(tests, &values);
            // As an odometer turns.
            let has_next = values
                .0
                .iter_mut()
                .zip(&domains)
                .any(|((_, value), domain)| {
                    let next = domain.after(*value);
                    *value = next.unwrap_or(domain.first());
                    next.is_some()
                });
            if !has_next {
                return Ok(());
            }
        }
    }

    fn record(&mut self, tests: &[(Fact, &Term)], values: &Values) {
        let passed = tests.iter().filter(|(_, term)| term.holds(values));
        self.cases
            .entry(passed.map(|test| test.0).collect())
            .or_insert_with(|| values.clone());
    }
}

enum Domain {
    Range(i64, i64),
    /// The locations that are asked about, and one other if there is any. They are sorted.
    Locations(Vec<i64>),
}

impl Domain {
    fn of(model: &Model, (own, slot): Slot, tests: &[(Fact, &Term)]) -> Self {
        let states = &model.components[own as usize].states;
        if let Some(slot) = slot {
            let variable = states.variables[slot as usize];
            return Self::Range(variable.least, variable.greatest);
        }
        let mut asked = Vec::new();
        for (_, term) in tests {
            term.walk(&mut |part| match part {
                Term::At {
                    component,
                    location,
                } if *component == own => asked.push(location.index() as i64),
                _ => {}
            });
        }
        let other = (0..states.locations.len() as i64).find(|location| !asked.contains(location));
        Self::Locations(sorted::from_iter(asked.into_iter().chain(other)))
    }

    fn ends(&self) -> [i64; 2] {
        match self {
            Self::Range(least, greatest) => [*least, *greatest],
            Self::Locations(all) => [all[0], all[all.len() - 1]],
        }
    }

    fn first(&self) -> i64 {
        self.ends()[0]
    }

    fn len(&self) -> u64 {
        match self {
            Self::Range(least, greatest) => least.abs_diff(*greatest).saturating_add(1),
            Self::Locations(all) => all.len() as u64,
        }
    }

    fn after(&self, value: i64) -> Option<i64> {
        match self {
            Self::Range(_, greatest) => (value < *greatest).then(|| value + 1),
            Self::Locations(all) => all.iter().copied().find(|&location| location > value),
        }
    }
}

fn tests<'l>(logic: &'l Logic) -> impl Iterator<Item = (Fact, &'l Term)> {
    logic
        .facts()
        .filter_map(|fact| match logic.condition(fact) {
            Condition::Test(term) => Some((fact, term)),
            Condition::Enabled(_) | Condition::Possible(_) => None,
        })
}

fn slots_of<'t>(terms: impl IntoIterator<Item = &'t Term>) -> Vec<Slot> {
    let mut slots = Vec::new();
    for term in terms {
        term.walk(&mut |part| match *part {
            Term::Variable { component, slot } => slots.push((component, Some(slot))),
            Term::At { component, .. } => slots.push((component, None)),
            _ => {}
        });
    }
    sorted::from_iter(slots)
}
