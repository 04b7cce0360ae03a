//! Escapes, and the components that block them.
//!
//! An *escape* is a run of some components that keeps them from guaranteeing a check: it violates the
//! formula, or further components could make it do so.

use rustc_hash::FxHashSet;

use super::Lifter;
use crate::action::{Action, Guard, Letter};
use crate::base::ids::OrderedSet;
use crate::base::lasso::Lasso;
use crate::base::limits::{Limit, Limited};
use crate::base::{budget, memory, sorted};
use crate::check::{Decided, Undecided, is_behavior};
use crate::logic::{Evaluation, NodeId};
use crate::model::{Component, LocalState};
use crate::preference::Preference;
use crate::system::{Composed, Run};

/// A component that is not shown to follow a run within this many tries counts as blocking it.
const MOST_TRIES: usize = 20_000;
/// How far into a run a halt is tried. A later one only makes the run longer than it need be.
const LATEST_HALT: usize = 64;

pub struct Escape {
    steps: Lasso<Link>,
    /// The error of a comparison that has no value where the run halts.
    pub undefined: Option<Undecided>,
}

#[derive(Clone)]
struct Link {
    letter: Letter,
    preference: Preference,
    /// Actions that can take the place of this one, and leave the run an escape.
    substitutes: Guard,
}

/// A position in a run, and a local state of the component that tries to follow the run.
type Place = (usize, LocalState);

impl Escape {
    pub fn word(&self) -> Lasso<Letter> {
        self.steps.map(|link| link.letter.clone())
    }
}

impl Lifter<'_> {
    /// The escape along a path to a state in which a comparison has no value.
    pub(super) fn undefined(&self, composed: &Composed, path: &Run) -> Limited<Escape> {
        let mut steps = self.links(composed, path)?;
        steps.cycle.push(self.halt(Action::HALT.into()));
        Ok(Escape {
            steps,
            undefined: self.divisions.require_defined(composed, &path.end()).err(),
        })
    }

    /// The escape along a run that the engine found, once the replay has confirmed it.
    pub(super) fn confirmed(&mut self, composed: &Composed, run: &Run) -> Decided<Escape> {
        let mut steps = self.links(composed, run)?;
        if !is_behavior(composed, &self.threshold, self.system.halts, run)?
            || !self.is_unsafe(&steps)?
        {
            return Err(Undecided::Unconfirmed);
        }
        if self.system.halts {
            steps = self.halted_early(&steps)?.unwrap_or(steps);
        }
        let sets = &mut self.logic.sets;
        for link in steps.prefix.iter_mut().chain(&mut steps.cycle) {
            for &guard in &self.guards {
                if sets.contains(guard, &link.letter) {
                    link.substitutes =
                        sets.both(link.substitutes, sets.given(guard, &link.letter.facts))?;
                }
            }
        }
        Ok(Escape {
            steps,
            undefined: None,
        })
    }

    /// A component outside `members` that blocks the escape. If there is none, `escape` is extended to
    /// a run of the whole system. Otherwise it must not be used again.
    pub(super) fn blocker(&self, members: &[usize], escape: &mut Escape) -> Limited<Option<usize>> {
        let members = sorted::from_iter(members);
        let others = self
            .system
            .components
            .iter()
            .filter(|other| !sorted::contains(&members, other));
        // The earliest block is preferred, since later steps may have nothing to do with the violation.
        let mut earliest: Option<(usize, usize)> = None;
        for &other in others.clone() {
            if let Err(taken) = self.joined(&escape.steps, other)? {
                earliest = earliest
                    .into_iter()
                    .chain([(taken, other)])
                    .min_by_key(|block| block.0);
            }
        }
        // Up to there each component can follow by itself, but maybe not together with the others.
        let mut steps = match earliest {
            Some((taken, _)) => self.halted_after(&escape.steps, taken),
            None => escape.steps.clone(),
        };
        for &other in others {
            match self.joined(&steps, other)? {
                Ok(joint) => steps = joint,
                Err(_) => return Ok(Some(other)),
            }
        }
        escape.steps = steps;
        Ok(earliest.map(|block| block.1))
    }

    pub(super) fn satisfies(&mut self, word: &Lasso<Letter>, formula: NodeId) -> Limited<bool> {
        Ok(Evaluation::new(word).truths(&mut self.logic, formula)?[0])
    }

    fn is_unsafe(&mut self, steps: &Lasso<Link>) -> Limited<bool> {
        self.satisfies(&steps.map(|link| link.letter.clone()), self.unsafe_runs)
    }

    fn links(&self, composed: &Composed, run: &Run) -> Limited<Lasso<Link>> {
        /// With the copies that are made of it while an escape is built.
        const BYTES_PER_LINK: usize = 4 * size_of::<Link>();
        memory::require(BYTES_PER_LINK * run.steps.len())?;
        let links = run.sourced().map(|(source, step)| Link {
            letter: Letter {
                action: step.action.clone(),
                facts: self.logic.tests_passed(&composed.view(|part| source[part])),
            },
            preference: step.preference.clone(),
            substitutes: Guard::ALL,
        });
        let mut prefix: Vec<_> = links.collect();
        Ok(Lasso {
            cycle: prefix.split_off(run.steps.prefix.len()),
            prefix,
        })
    }

    /// A halt in the state in which `letter` starts.
    fn halt(&self, letter: Letter) -> Link {
        Link {
            letter: Letter {
                action: Action::HALT,
                ..letter
            },
            preference: self.model.semiring.best(),
            substitutes: Guard::ALL,
        }
    }

    /// The shortest start of the run after which a halt is an escape too.
    fn halted_early(&mut self, steps: &Lasso<Link>) -> Limited<Option<Lasso<Link>>> {
        for length in 0..=LATEST_HALT {
            let halted = self.halted_after(steps, length);
            if self.is_unsafe(&halted)? {
                return Ok(Some(halted));
            }
        }
        Ok(None)
    }

    fn halted_after(&self, steps: &Lasso<Link>, length: usize) -> Lasso<Link> {
        let link = |step| steps.at(steps.position_of(step)).clone();
        Lasso {
            prefix: (0..length).map(link).collect(),
            cycle: vec![self.halt(link(length).letter)],
        }
    }

    /// The run composed with a run of one more component, found depth first. If the component blocks
    /// it, the error is the number of steps that it can follow.
    fn joined(&self, steps: &Lasso<Link>, component: usize) -> Limited<Result<Lasso<Link>, usize>> {
        budget::require_time()?;
        match self.search_joined(steps, &self.model.components[component]) {
            // The system may never reach that state, which composing the component will tell.
            Err(Limit::Unfolding) => Ok(Err(0)),
            outcome => outcome,
        }
    }

    fn search_joined(
        &self,
        steps: &Lasso<Link>,
        component: &Component,
    ) -> Limited<Result<Lasso<Link>, usize>> {
        let start = (0, component.initial);
        let mut path: OrderedSet<Place> = [start].into_iter().collect();
        let (mut dead_ends, mut most_taken) = (FxHashSet::default(), 0);
        // For each place on the path, the ways on that are left, with the one being tried last.
        let mut ways = vec![self.joint_steps(steps, component, start)?];
        for _ in 0..MOST_TRIES {
            let Some(untried) = ways.last_mut() else {
                break;
            };
            let Some(&(_, target)) = untried.last() else {
                ways.pop();
                dead_ends.extend(path.pop());
                continue;
            };
            most_taken = most_taken.max(path.len());
            if dead_ends.contains(&target) {
                untried.pop();
            } else if let (loop_start, false) = path.insert_full(target) {
                let mut prefix: Vec<_> = ways
                    .iter_mut()
                    .filter_map(|tried| Some(tried.pop()?.0))
                    .collect();
                let cycle = prefix.split_off(loop_start);
                return Ok(Ok(Lasso { prefix, cycle }));
            } else {
                ways.push(self.joint_steps(steps, component, target)?);
            }
        }
        Ok(Err(most_taken))
    }

    /// One step of the run, composed with each transition of a component that fits it. Those that
    /// constrain further components least come last, and so are tried first.
    fn joint_steps(
        &self,
        steps: &Lasso<Link>,
        component: &Component,
        (position, local): Place,
    ) -> Limited<Vec<(Link, Place)>> {
        let (alphabet, semiring) = (&self.model.alphabet, &self.model.semiring);
        let (link, next) = (steps.at(position), steps.after(position));
        let Letter { action, facts } = &link.letter;
        if action.is_halt() {
            return Ok(vec![(link.clone(), (next, local))]);
        }
        let mut ways = Vec::new();
        self.model
            .visit_offers(component, local, Some(action), |offer| {
                let preference = semiring.compose(&link.preference, offer.preference);
                if semiring.at_most(&self.threshold, &preference)
                    && let Some(action) = alphabet.compose(action, offer.action)
                    && self.logic.sets.has_action(link.substitutes, &action)
                {
                    let joint = Link {
                        letter: Letter {
                            action,
                            facts: facts.clone(),
                        },
                        preference,
                        substitutes: link.substitutes,
                    };
                    ways.push((joint, (next, offer.target)));
                }
            })?;
        let changes =
            |(joint, place): &(Link, Place)| (joint.letter.action != *action, place.1 != local);
        ways.sort_by(|a, b| {
            semiring
                .better_first(&b.0.preference, &a.0.preference)
                .then(changes(b).cmp(&changes(a)))
        });
        Ok(ways)
    }
}
