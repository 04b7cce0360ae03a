//! What a repair must achieve, and the composed thresholds that achieve it.

use super::chart::{Answer, answer_at};
use super::sweep::{alive_at, is_monotone, settled_at};
use super::tried::distinct_thresholds;
use crate::action::Action;
use crate::check::{Claim, Decided};
use crate::diagnosis::{diagnose, is_admitted};
use crate::engine::Settings;
use crate::model::{Model, System, Trace};
use crate::preference::{Preference, Semiring};
use crate::system::Composed;

pub struct Goals<'m> {
    pub model: &'m Model,
    pub system: &'m System,
    pub claims: Vec<Claim<'m>>,
    pub traces: Vec<&'m Trace>,
}

/// One of the goals, by its name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Goal {
    Check(String),
    Trace(String),
    Keep(String),
}

/// Why no threshold meets the goals. A wanted goal is a `keep`, or a check that asks for a witness.
pub enum Obstacle {
    NoBehavior,
    /// Every transition has the best preference.
    Indifferent,
    Impossible(Goal),
    OnlyBest(Goal),
    NoWorse {
        unwanted: Goal,
        wanted: Goal,
    },
    NothingSurvives(Goal),
    /// Each goal can be met, but not all at once.
    Conflict,
    /// Every threshold that makes a difference was tried, and missed one of these.
    NoneTried(Vec<Goal>),
    /// None was found, but this system after a `follows` shares a component, and its threshold was not searched.
    Entangled(String),
}

/// The thresholds that are at most one of `wanted`, and at most none of `unwanted`.
pub struct Region {
    pub wanted: Vec<Preference>,
    pub unwanted: Vec<Preference>,
}

/// Goals, each with the strictest thresholds that admit its trace, counterexample or witness.
type Bounded = Vec<(Goal, Vec<Preference>)>;

impl Goals<'_> {
    /// Whether no goal needs each threshold to be tried by itself.
    pub fn are_monotone(&self) -> bool {
        !self.system.halts
            && self
                .claims
                .iter()
                .all(|claim| is_monotone(self.model, claim))
    }

    /// A system after a `follows` whose threshold a repair could move.
    pub fn entangled_specification(&self) -> Option<&System> {
        let all = self
            .claims
            .iter()
            .flat_map(|claim| claim.formula.specifications());
        let mut systems = all.map(|own| &self.model.systems[own.system]);
        systems.find(|own| {
            own.components
                .iter()
                .any(|part| self.system.components.contains(part))
        })
    }

    /// The first goal that a threshold misses. Decides it by checking, whatever the sweeps say.
    pub fn unmet_at(&self, threshold: &Preference, settings: Settings) -> Decided<Option<Goal>> {
        self.all_unmet_at(threshold, settings).next().transpose()
    }

    /// Each goal that a threshold misses, decided only when it is asked for.
    pub fn all_unmet_at(
        &self,
        threshold: &Preference,
        settings: Settings,
    ) -> impl Iterator<Item = Decided<Goal>> {
        let composed = Composed::new(self.model, self.system);
        let traces = self.traces.iter().map(move |trace| {
            let admitted = is_admitted(&composed, &trace.word, threshold)?;
            Ok((admitted != trace.is_kept).then(|| Goal::of(trace)))
        });
        let claims = self.claims.iter().map(move |claim| {
            let answer = answer_at(self.model, claim, threshold, settings)?;
            Ok((answer != Answer::Holds).then(|| Goal::Check(claim.check.name.clone())))
        });
        traces.chain(claims).filter_map(Result::transpose)
    }

    /// Some regions, none of them empty. `occurring` must be complete unless the goals are monotone.
    pub(super) fn regions(
        &self,
        occurring: &[Preference],
        settings: Settings,
    ) -> Decided<Result<Vec<Region>, Obstacle>> {
        if self.are_monotone() {
            return Ok(self.by_sweeping(settings)?.map(|region| vec![region]));
        }
        let semiring = &self.model.semiring;
        let (mut regions, mut unmet) = (Vec::new(), Vec::new());
        for threshold in distinct_thresholds(semiring, occurring)? {
            match self.unmet_at(&threshold, settings)? {
                Some(goal) => unmet.extend((!unmet.contains(&goal)).then_some(goal)),
                None => regions.push(Region {
                    unwanted: occurring
                        .iter()
                        .filter(|preference| !semiring.at_most(&threshold, preference))
                        .cloned()
                        .collect(),
                    wanted: vec![threshold],
                }),
            }
        }
        Ok(if regions.is_empty() {
            Err(Obstacle::NoneTried(unmet))
        } else {
            Ok(regions)
        })
    }

    pub(super) fn by_sweeping(&self, settings: Settings) -> Decided<Result<Region, Obstacle>> {
        let (model, semiring) = (self.model, &self.model.semiring);
        let (mut wanted, mut unwanted) = (Bounded::new(), Bounded::new());
        for claim in &self.claims {
            let bounded = if claim.is_existential {
                &mut wanted
            } else {
                &mut unwanted
            };
            bounded.push((
                Goal::Check(claim.check.name.clone()),
                settled_at(model, claim, settings)?,
            ));
        }
        let composed = Composed::new(model, self.system);
        for trace in &self.traces {
            // The system does not halt, so it admits no trace that does.
            let halts = trace.word.iter().any(Action::is_halt);
            let bounds = if halts {
                Vec::new()
            } else {
                diagnose(&composed, &trace.word)?.admitted_at
            };
            if trace.is_kept {
                &mut wanted
            } else {
                &mut unwanted
            }
            .push((Goal::of(trace), bounds));
        }
        let alive_at = if self.claims.is_empty() {
            vec![semiring.best()]
        } else {
            alive_at(model, self.system, settings)?
        };
        let mut region = Region {
            wanted: wanted
                .iter()
                .fold(alive_at.clone(), |earlier, (_, bounds)| {
                    let mut both = Vec::new();
                    earlier.iter().for_each(|a| {
                        bounds
                            .iter()
                            .for_each(|b| semiring.keep_best(&mut both, semiring.meet(a, b)))
                    });
                    both
                }),
            unwanted: unwanted.iter().flat_map(|goal| goal.1.clone()).collect(),
        };
        region.wanted = region
            .wanted
            .iter()
            .filter(|bound| region.avoids_unwanted(semiring, bound))
            .cloned()
            .collect();
        Ok(if region.wanted.is_empty() {
            Err(obstacle(semiring, &alive_at, &wanted, &unwanted))
        } else {
            Ok(region)
        })
    }
}

impl Goal {
    pub fn name(&self) -> &str {
        let (Self::Check(name) | Self::Trace(name) | Self::Keep(name)) = self;
        name
    }

    pub(super) fn of(trace: &Trace) -> Self {
        if trace.is_kept {
            Self::Keep(trace.name.clone())
        } else {
            Self::Trace(trace.name.clone())
        }
    }
}

impl Obstacle {
    /// Whether it names a `keep`. The other goals might be met without that one.
    pub fn names_keep(&self) -> bool {
        let is_keep = |goal: &Goal| matches!(goal, Goal::Keep(_));
        match self {
            Self::Impossible(wanted) | Self::NoWorse { wanted, .. } => is_keep(wanted),
            Self::NoneTried(goals) => goals.iter().any(is_keep),
            _ => false,
        }
    }
}

impl Region {
    /// Whether a threshold admits none of the region's `unwanted` bounds.
    pub(super) fn avoids_unwanted(&self, semiring: &Semiring, threshold: &Preference) -> bool {
        !self
            .unwanted
            .iter()
            .any(|bound| semiring.at_most(threshold, bound))
    }
}

fn obstacle(
    semiring: &Semiring,
    alive_at: &[Preference],
    wanted: &Bounded,
    unwanted: &Bounded,
) -> Obstacle {
    let admitting = |threshold: &Preference| {
        let found = unwanted.iter().find(|(_, bounds)| {
            bounds
                .iter()
                .any(|bound| semiring.at_most(threshold, bound))
        });
        found.map(|(goal, _)| goal.clone())
    };
    let always_admitting = |bounds: &[Preference]| {
        bounds
            .iter()
            .map(admitting)
            .collect::<Option<Vec<_>>>()?
            .into_iter()
            .next()
    };
    if alive_at.is_empty() {
        Obstacle::NoBehavior
    } else if let Some((goal, _)) = wanted.iter().find(|goal| goal.1.is_empty()) {
        Obstacle::Impossible(goal.clone())
    } else if let Some(unwanted) = admitting(&semiring.best()) {
        Obstacle::OnlyBest(unwanted)
    } else if let Some((wanted, unwanted)) = wanted
        .iter()
        .find_map(|(goal, bounds)| Some((goal.clone(), always_admitting(bounds)?)))
    {
        Obstacle::NoWorse { unwanted, wanted }
    } else {
        always_admitting(alive_at).map_or(Obstacle::Conflict, Obstacle::NothingSurvives)
    }
}
