//! Which unwanted traces a student can be asked to exclude by thresholds.
//!
//! A trace counts if some setting of the controls excludes it, and also meets the checks, the `keep`s
//! and the earlier traces that count. So no trace ever makes an exercise unsolvable. Systems may share
//! components, which is why all are searched at once, by the thresholds that they compose to.

use rustc_hash::FxHashMap;

use super::goal::Finding;
use super::repairs::{Demands, checked};
use crate::base::budget::{Budget, with_own_time};
use crate::base::ids::OrderedSet;
use crate::base::limits::Limit;
use crate::base::sorted;
use crate::check::{Claim, Decided};
use crate::diagnosis::is_admitted;
use crate::engine::{Extent, Settings};
use crate::model::{Model, Trace};
use crate::preference::{Preference, dials};
use crate::repair::{Goals, Repair, occurring_preferences, repair};
use crate::system::Composed;

const MAX_SETTINGS: usize = 5_000;
const MAX_COMPOSITIONS_PER_COMPONENT: usize = 200_000;
/// Transitions to spend on learning which thresholds are alike.
const SURVEY_EFFORT: u64 = 2_000_000;

/// A composed threshold for each system that has goals.
type Setting = Vec<Preference>;

pub fn demands(model: &Model, editable: &[usize], settings: Settings) -> Demands {
    let mut search = None;
    let counts = |trace: &Trace| {
        if trace.is_kept {
            return Ok(true);
        }
        let search = search.get_or_insert_with(|| Search::new(model, editable, settings));
        with_own_time(|| search.demand(&model.traces[&trace.name], settings))
    };
    model.traces.values().map(counts).collect()
}

struct Search<'m> {
    model: &'m Model,
    /// The systems that have goals, in order.
    systems: Vec<usize>,
    /// Those that exclude each trace that counts so far.
    settings: Vec<Setting>,
    /// Whether the controls have no other settings.
    is_complete: bool,
    /// Whether a system meets its checks and `keep`s at a threshold.
    known: FxHashMap<(usize, Preference), bool>,
}

impl<'m> Search<'m> {
    fn new(model: &'m Model, editable: &[usize], settings: Settings) -> Self {
        let checked = model.checks.values().map(|check| check.system);
        let systems =
            sorted::from_iter(checked.chain(model.traces.values().map(|trace| trace.system)));
        let mut search = Self {
            model,
            settings: vec![vec![model.semiring.best(); systems.len()]],
            systems,
            is_complete: true,
            known: FxHashMap::default(),
        };
        for component in 0..model.components.len() {
            search.compose_with(component, editable);
        }
        search.merge_alike(settings);
        search
    }

    fn compose_with(&mut self, component: usize, editable: &[usize]) {
        let model = self.model;
        let has_it: Vec<_> = self
            .systems
            .iter()
            .map(|&own| model.systems[own].components.contains(&component))
            .collect();
        let mut composed = OrderedSet::<Setting>::default();
        let values = self.values(component, editable);
        let pairs = values
            .iter()
            .flat_map(|value| self.settings.iter().map(move |setting| (value, setting)));
        for (count, (value, setting)) in pairs.enumerate() {
            if composed.len() == MAX_SETTINGS || count == MAX_COMPOSITIONS_PER_COMPONENT {
                self.is_complete = false;
                break;
            }
            let each = setting
                .iter()
                .zip(&has_it)
                .map(|(earlier, &has_it)| match has_it {
                    true => model.semiring.compose(earlier, value),
                    false => earlier.clone(),
                });
            composed.insert(each.collect());
        }
        self.settings = composed.into_iter().collect();
    }

    /// The thresholds that a component's controls offer, the strictest first.
    fn values(&mut self, component: usize, editable: &[usize]) -> Vec<Preference> {
        let model = self.model;
        let mut values = vec![model.components[component].threshold.clone()];
        if !sorted::contains(editable, &component) {
            return values;
        }
        // The page hides an idle control, unless the teacher has singled out its component.
        let shows_idle = editable.len() < model.components.len();
        for system in self.systems.iter().map(|&own| &model.systems[own]) {
            let Some(own) = system.components.iter().position(|&part| part == component) else {
                continue;
            };
            let occurring = model.preferences(system);
            let controls = |value: &Preference| dials(&model.semiring, value, &occurring, own);
            for index in 0..controls(&values[0]).len() {
                let dials = values
                    .iter()
                    .map(|value| controls(value).swap_remove(index));
                let stops = dials
                    .filter(|dial| shows_idle || !dial.is_idle)
                    .flat_map(|dial| dial.stops);
                values =
                    sorted::from_iter(stops.map(|(_, value)| value).chain(values.iter().cloned()));
                values.sort_by(|a, b| model.semiring.better_first(a, b));
                self.is_complete &= values.len() <= MAX_SETTINGS;
                values.truncate(MAX_SETTINGS);
            }
        }
        values
    }

    /// Of thresholds that allow the same transitions, the strictest stands for all.
    fn merge_alike(&mut self, settings: Settings) {
        let (model, semiring) = (self.model, &self.model.semiring);
        for (position, &system) in self.systems.iter().enumerate() {
            let survey =
                || occurring_preferences(model, &model.systems[system], Extent::Whole, settings);
            let Ok(occurring) = Budget::of_work(SURVEY_EFFORT).spend_on(survey) else {
                continue;
            };
            for setting in &mut self.settings {
                let allowed = occurring
                    .iter()
                    .filter(|own| semiring.at_most(&setting[position], own));
                setting[position] =
                    allowed.fold(semiring.best(), |meet, own| semiring.meet(&meet, own));
            }
        }
        self.settings = sorted::from_iter(std::mem::take(&mut self.settings));
    }

    fn demand(&mut self, trace: &'m Trace, settings: Settings) -> Decided<bool> {
        let position = self.systems.partition_point(|&own| own < trace.system);
        let composed = Composed::new(self.model, &self.model.systems[trace.system]);
        let mut excluding = Vec::new();
        for setting in &self.settings {
            if !is_admitted(&composed, &trace.word, &setting[position])? {
                excluding.push(setting.clone());
            }
        }
        for setting in &excluding {
            if self.meets_the_rest(setting, settings)? {
                self.settings = excluding;
                return Ok(true);
            }
        }
        let mut goals = self.goals_of(trace.system);
        goals.traces.push(trace);
        if self.is_complete || matches!(repair(&goals, settings)?, Repair::Impossible(_)) {
            Ok(false)
        } else {
            Err(Limit::Thresholds.into())
        }
    }

    fn meets_the_rest(&mut self, setting: &Setting, settings: Settings) -> Decided<bool> {
        for (&system, threshold) in self.systems.iter().zip(setting) {
            let key = (system, threshold.clone());
            if !self.known.contains_key(&key) {
                let is_met = self.meets_at(system, threshold, settings)?;
                self.known.insert(key.clone(), is_met);
            }
            if !self.known[&key] {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether a system's checks and `keep`s would be marked as met at a threshold.
    fn meets_at(&self, system: usize, threshold: &Preference, settings: Settings) -> Decided<bool> {
        let mut goals = self.goals_of(system);
        for claim in std::mem::take(&mut goals.claims) {
            let finding = checked(self.model, claim.check, threshold.clone(), settings)?;
            if !matches!(finding, Finding::Met) {
                return Ok(false);
            }
        }
        Ok(goals.unmet_at(threshold, settings)?.is_none())
    }

    /// Its checks and `keep`s.
    fn goals_of(&self, system: usize) -> Goals<'m> {
        let model = self.model;
        let checks = model.checks.values().filter(|check| check.system == system);
        let keeps = model
            .traces
            .values()
            .filter(|trace| trace.is_kept && trace.system == system);
        Goals {
            model,
            system: &model.systems[system],
            claims: checks.map(Claim::new).collect(),
            traces: keeps.collect(),
        }
    }
}
