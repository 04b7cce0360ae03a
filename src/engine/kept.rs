//! Engines that are kept from one question to the next, so that each finds its states only once.

use std::cell::RefCell;
use std::rc::Rc;

use num_bigint::BigUint;
use self_cell::self_cell;

use super::explicit::Explicit;
use super::{
    Behavior, Counts, Engine, Extent, Goal, Length, Listing, Measured, Method, Open, Query,
};
use crate::action::{Action, Fact};
use crate::base::budget;
use crate::base::limits::{self, Limited};
use crate::logic::{Logic, NodeId};
use crate::model::{LocalState, Model, System};
use crate::preference::Preference;
use crate::system::Run;

/// Bounds the number of engines as well as their memory, since a sweep may open thousands of small ones.
const MOST_ENGINES: usize = 16;

/// The engines of one model that know all reachable states of their system, the latest used last.
///
/// One that stopped early is not kept: it was cheap, and its states would count against the limits
/// of the next search.
pub struct KeptEngines {
    model: Rc<Model>,
    engines: RefCell<Vec<OwnedEngine>>,
}

/// What an engine was opened for. It borrows from this.
struct Subject {
    model: Rc<Model>,
    system: System,
    threshold: Preference,
    open: Open,
}

impl Subject {
    fn is(&self, system: &System, threshold: &Preference) -> bool {
        self.threshold == *threshold
            && self.system.components == system.components
            && self.system.keeps_best == system.keeps_best
    }
}

type BoxedEngine<'m> = Box<dyn Engine + 'm>;

// An engine borrows its model and system, so it is stored together with them.
self_cell!(
    struct OwnedEngine {
        owner: Subject,
        #[covariant]
        dependent: BoxedEngine,
    }
);

/// An engine in use, which is offered back when it is dropped.
struct Loan<'k> {
    lender: &'k KeptEngines,
    engine: Option<OwnedEngine>,
}

impl KeptEngines {
    pub fn new(model: Rc<Model>) -> Self {
        Self {
            model,
            engines: RefCell::default(),
        }
    }

    pub fn bytes(&self) -> u64 {
        let engines = self.engines.borrow();
        engines
            .iter()
            .map(|own| own.borrow_dependent().bytes())
            .sum()
    }

    pub fn clear(&self) {
        self.engines.take();
    }

    pub(super) fn is_for(&self, model: &Model) -> bool {
        std::ptr::eq(&*self.model, model)
    }

    pub(super) fn lend(
        &self,
        open: Open,
        system: &System,
        threshold: Preference,
    ) -> Limited<BoxedEngine<'_>> {
        let fits = |kept: &OwnedEngine| {
            let (subject, engine) = (kept.borrow_owner(), kept.borrow_dependent());
            let most_states = match engine.method() {
                Method::Explicit => Some(budget::most_stored_states()),
                Method::Symbolic => budget::state_limit(),
            };
            subject.open == open
                && subject.is(system, &threshold)
                && subject.system.fairness == system.fairness
                && most_states.is_none_or(|most| engine.states_found() <= most.into())
        };
        let found = self.engines.borrow().iter().position(fits);
        let mut engine = match found {
            Some(position) => self.engines.borrow_mut().remove(position),
            None => {
                let subject = Subject {
                    model: Rc::clone(&self.model),
                    system: system.clone(),
                    threshold,
                    open,
                };
                OwnedEngine::try_new(subject, |own| {
                    open.engine(&own.model, &own.system, own.threshold.clone().into())
                })?
            }
        };
        engine.with_dependent_mut(|_, engine| engine.start_over(system.halts));
        Ok(Box::new(Loan {
            lender: self,
            engine: Some(engine),
        }))
    }

    /// Calls `visit` with an explicit engine that knows all states of this system, if one is kept.
    pub(super) fn visit_explicit(
        &self,
        system: &System,
        threshold: &Preference,
        visit: impl FnOnce(&Explicit),
    ) {
        let engines = self.engines.borrow();
        let found = engines
            .iter()
            .filter(|kept| kept.borrow_owner().is(system, threshold))
            .filter_map(|kept| kept.borrow_dependent().as_explicit())
            .find(|engine| engine.knows_all_states());
        if let Some(engine) = found {
            visit(engine);
        }
    }

    fn keep(&self, engine: OwnedEngine) {
        let own = engine.borrow_dependent();
        if !own.knows_all_states() || own.bytes() > limits::KEPT_BYTES {
            return;
        }
        self.engines.borrow_mut().push(engine);
        while self.bytes() > limits::KEPT_BYTES || self.engines.borrow().len() > MOST_ENGINES {
            self.engines.borrow_mut().remove(0);
        }
    }
}

impl Loan<'_> {
    fn engine(&self) -> &dyn Engine {
        self.engine
            .as_ref()
            .expect("it is on loan")
            .borrow_dependent()
            .as_ref()
    }

    fn ask<T>(&mut self, question: impl FnOnce(&mut dyn Engine) -> T) -> T {
        let engine = self.engine.as_mut().expect("it is on loan");
        engine.with_dependent_mut(|_, engine| question(engine.as_mut()))
    }
}

impl Drop for Loan<'_> {
    fn drop(&mut self) {
        if let Some(engine) = self.engine.take() {
            self.lender.keep(engine);
        }
    }
}

impl Engine for Loan<'_> {
    fn method(&self) -> Method {
        self.engine().method()
    }

    fn states_found(&self) -> BigUint {
        self.engine().states_found()
    }

    fn knows_all_states(&self) -> bool {
        self.engine().knows_all_states()
    }

    fn bytes(&self) -> u64 {
        self.engine().bytes()
    }

    fn start_over(&mut self, halts: bool) {
        self.ask(|engine| engine.start_over(halts));
    }

    fn count(&mut self) -> Limited<Counts> {
        self.ask(|engine| engine.count())
    }

    fn list(&mut self) -> Limited<Listing> {
        self.ask(|engine| engine.list())
    }

    fn preferences(&mut self, extent: Extent) -> Limited<Vec<Preference>> {
        self.ask(|engine| engine.preferences(extent))
    }

    fn stand_ins(&mut self, actions: &[&Action], extent: Extent) -> Limited<Vec<Option<Action>>> {
        self.ask(|engine| engine.stand_ins(actions, extent))
    }

    fn find_state(&mut self, goal: Goal, extent: Extent) -> Limited<Option<Run>> {
        self.ask(|engine| engine.find_state(goal, extent))
    }

    fn has_behavior(&mut self, logic: &mut Logic, formula: NodeId) -> Limited<bool> {
        self.ask(|engine| engine.has_behavior(logic, formula))
    }

    fn find_behavior(
        &mut self,
        logic: &mut Logic,
        formula: NodeId,
        length: Length,
    ) -> Limited<Option<Behavior>> {
        self.ask(|engine| engine.find_behavior(logic, formula, length))
    }

    fn mark_states(&mut self, logic: &mut Logic, formula: NodeId, fact: Fact) -> Limited<()> {
        self.ask(|engine| engine.mark_states(logic, formula, fact))
    }

    fn is_marked(&mut self, fact: Fact, state: &[LocalState]) -> Limited<bool> {
        self.ask(|engine| engine.is_marked(fact, state))
    }

    fn measure(&mut self, logic: &mut Logic, query: Query) -> Limited<Measured> {
        self.ask(|engine| engine.measure(logic, query))
    }
}
