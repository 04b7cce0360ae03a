//! The states of a system that an agent knows, with their allowed transitions.
//!
//! The engine lists those that the threshold lets it reach. The world can push an agent to others,
//! whose transitions then come from the definitions, so that only what is new is explored.

use std::ops::Range;

use super::grades::{Grade, Grades};
use crate::action::Action;
use crate::base::budget::Allowance;
use crate::base::ids::{Id, Interner, define_id};
use crate::check::{Decided, StateDivisions};
use crate::engine::Listing;
use crate::model::LocalState;
use crate::preference::Preference;
use crate::system::{Composed, Step};

const BYTES_PER_STATE: usize = 96;

define_id! {
    /// A state of the system, held by [`States`]. The initial one is the first.
    State
}

define_id! {
    /// An action of some transition, held by [`States`].
    ActionId
}

#[derive(Clone, Copy)]
pub struct Transition {
    pub action: ActionId,
    pub grade: Grade,
    pub target: State,
}

pub struct States<'m> {
    pub composed: Composed<'m>,
    pub actions: Interner<ActionId, Action>,
    pub grades: Grades<'m>,
    pub transitions: Vec<Transition>,
    threshold: Preference,
    divisions: StateDivisions,
    locals: Interner<State, Vec<LocalState>>,
    /// By state, its part of `transitions`, once that is known.
    leaving: Vec<Option<Range<u32>>>,
}

impl<'m> States<'m> {
    pub fn new(composed: Composed<'m>, threshold: Preference, divisions: StateDivisions) -> Self {
        Self {
            grades: Grades::new(&composed.model.semiring),
            actions: Interner::default(),
            transitions: Vec::new(),
            locals: Interner::default(),
            leaving: Vec::new(),
            composed,
            threshold,
            divisions,
        }
    }

    pub fn len(&self) -> usize {
        self.locals.len()
    }

    pub fn locals(&self, state: State) -> &[LocalState] {
        &self.locals[state]
    }

    /// Takes over what the engine found, while no state is known yet.
    pub fn adopt(&mut self, listing: Listing, bytes: &mut Allowance) -> Decided<()> {
        let labels = listing.labels.into_iter();
        let labels: Vec<_> = labels
            .map(|(action, preference)| self.label(action, preference))
            .collect();
        for (locals, listed) in listing.states.into_iter().zip(listing.transitions) {
            let state = self.intern(locals, bytes)?;
            let transitions = listed.into_iter().map(|(label, target)| Transition {
                target: State::new(target),
                ..labels[label]
            });
            self.record(state, transitions.collect(), bytes)?;
        }
        Ok(())
    }

    pub fn intern(&mut self, locals: Vec<LocalState>, bytes: &mut Allowance) -> Decided<State> {
        if let Some(known) = self.locals.find(&locals) {
            return Ok(known);
        }
        self.divisions.require_defined(&self.composed, &locals)?;
        bytes.spend(BYTES_PER_STATE + size_of_val(&locals[..]))?;
        self.leaving.push(None);
        Ok(self.locals.intern(locals))
    }

    /// The positions in `transitions` of those that leave a state.
    pub fn leaving(&mut self, state: State, bytes: &mut Allowance) -> Decided<Range<u32>> {
        if let Some(known) = &self.leaving[state.index()] {
            return Ok(known.clone());
        }
        let mut transitions = Vec::new();
        for step in self.composed.steps(self.locals(state), &self.threshold)? {
            transitions.push(Transition {
                target: self.intern(step.target(self.locals(state)), bytes)?,
                ..self.label(step.action, step.preference)
            });
        }
        self.record(state, transitions, bytes)
    }

    pub fn step(&self, source: State, transition: u32) -> Step {
        let Transition {
            action,
            grade,
            target,
        } = self.transitions[transition as usize];
        let locals = self.locals(target).iter().copied().enumerate();
        Step {
            action: self.actions[action].clone(),
            preference: self.grades[grade].clone(),
            changes: locals
                .filter(|&(part, local)| self.locals(source)[part] != local)
                .collect(),
        }
    }

    /// A transition that still lacks its target.
    fn label(&mut self, action: Action, preference: Preference) -> Transition {
        Transition {
            action: self.actions.intern(action),
            grade: self.grades.values.intern(preference),
            target: State::default(),
        }
    }

    fn record(
        &mut self,
        state: State,
        transitions: Vec<Transition>,
        bytes: &mut Allowance,
    ) -> Decided<Range<u32>> {
        bytes.spend(2 * size_of_val(&transitions[..]))?;
        let first = self.transitions.len() as u32;
        self.transitions.extend(transitions);
        let own = first..self.transitions.len() as u32;
        self.leaving[state.index()] = Some(own.clone());
        Ok(own)
    }
}
