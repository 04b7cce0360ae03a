//! The engine that lets the other two race, and takes the first answer.

mod race;

use std::cell::RefCell;
use std::rc::Rc;

use num_bigint::BigUint;

use self::race::{Race, Subject};
use super::meter::Meter;
use super::{Behavior, Counts, Engine, Extent, Goal, Length, Listing, Method, explicit};
use crate::action::{Action, Fact};
use crate::base::budget::Budget;
use crate::base::limits::{Limit, Limited};
use crate::logic::{Logic, NodeId};
use crate::model::{LocalState, Model, System};
use crate::preference::{Cut, Preference};
use crate::system::Run;

/// A question to one engine, which keeps its answer.
type Question<'q> = dyn FnMut(&mut dyn Engine, &mut Briefing) -> Limited<()> + 'q;

/// What an engine has been told.
#[derive(Clone, Copy)]
struct Briefing {
    halts: bool,
    /// How many of the marks it has made.
    marks: usize,
}

struct Auto<'m> {
    subject: Subject<'m>,
    race: Rc<RefCell<Race<'m>>>,
    /// Once it has been opened; a limit if it has dropped out.
    explicit: Option<Limited<Box<dyn Engine + 'm>>>,
    /// By method.
    briefings: [Briefing; 2],
    halts: bool,
    marks: Vec<(NodeId, Fact)>,
    method: Method,
    states_found: BigUint,
}

pub fn open<'m>(
    model: &'m Model,
    system: &'m System,
    cut: Cut,
    budget: Budget<'m>,
) -> Limited<Box<dyn Engine + 'm>> {
    let (subject, halts) = (
        Subject {
            model,
            system,
            cut,
            budget,
        },
        system.halts,
    );
    Ok(Box::new(Auto {
        race: Rc::new(RefCell::new(Race::new(subject.clone()))),
        explicit: None,
        briefings: [Briefing { halts, marks: 0 }; 2],
        marks: Vec::new(),
        method: Method::Explicit,
        states_found: BigUint::ZERO,
        subject,
        halts,
    }))
}

impl Auto<'_> {
    fn ask<T>(&mut self, mut question: impl FnMut(&mut dyn Engine) -> Limited<T>) -> Limited<T> {
        let mut answer = None;
        self.run(&mut |engine, _| question(engine).map(|found| answer = Some(found)))?;
        Ok(answer.expect("an engine answered"))
    }

    /// The engine first makes the marks that it lacks.
    fn ask_about<T>(
        &mut self,
        logic: &mut Logic,
        mut question: impl FnMut(&mut dyn Engine, &mut Logic) -> Limited<T>,
    ) -> Limited<T> {
        let (marks, mut answer) = (self.marks.clone(), None);
        self.run(&mut |engine, briefing| {
            for &(formula, fact) in &marks[briefing.marks..] {
                engine.mark_states(logic, formula, fact)?;
                briefing.marks += 1;
            }
            question(engine, logic).map(|found| answer = Some(found))
        })?;
        Ok(answer.expect("an engine answered"))
    }

    fn run(&mut self, question: &mut Question) -> Limited<()> {
        loop {
            let explicit_limit = self
                .explicit
                .as_ref()
                .and_then(|engine| engine.as_ref().err().copied());
            if explicit_limit.is_some() || self.race.borrow().is_handed_over {
                match (
                    self.symbolic_turn(question, explicit_limit.is_some()),
                    explicit_limit,
                ) {
                    (Some(Ok(())), _) => return Ok(()),
                    (Some(Err(Limit::Time)), _) => return Err(Limit::Time),
                    (_, Some(limit)) => {
                        self.method = Method::Explicit;
                        return Err(limit);
                    }
                    _ => {}
                }
            }
            match self.explicit_turn(question) {
                // What it found after it was stopped may lack its evidence.
                _ if self.race.borrow().is_handed_over => {}
                Err(limit) if self.binds_explicit_alone(limit) => self.explicit = Some(Err(limit)),
                outcome => return outcome,
            }
        }
    }

    fn binds_explicit_alone(&self, limit: Limit) -> bool {
        let Budget {
            most_reachable,
            effort,
            ..
        } = self.subject.budget;
        match limit {
            Limit::States(_) => most_reachable.is_none() && effort.is_none(),
            _ => matches!(limit, Limit::Memory | Limit::HostMemory | Limit::Successors),
        }
    }

    fn explicit_turn(&mut self, question: &mut Question) -> Limited<()> {
        self.method = Method::Explicit;
        if self.explicit.is_none() {
            let (
                Subject {
                    model,
                    system,
                    cut,
                    budget,
                },
                race,
            ) = (self.subject.clone(), Rc::clone(&self.race));
            let meter = Meter {
                budget,
                observer: Some(Rc::new(move |stretch| race.borrow_mut().observe(stretch))),
            };
            self.explicit = Some(Ok(explicit::open_metered(model, system, cut, meter)?));
        }
        let engine = self
            .explicit
            .as_mut()
            .expect("it is open")
            .as_deref_mut()
            .map_err(|limit| *limit)?;
        let briefing = &mut self.briefings[Method::Explicit as usize];
        let outcome = put(question, engine, briefing, self.halts);
        self.states_found = engine.states_found();
        outcome
    }

    /// `None` if the turn ended first. An engine that is alone has no end of turn.
    fn symbolic_turn(&mut self, question: &mut Question, is_alone: bool) -> Option<Limited<()>> {
        let mut race = self.race.borrow_mut();
        let steps = if is_alone {
            u64::MAX
        } else {
            race.steps_at_question()
        };
        let briefing = &mut self.briefings[Method::Symbolic as usize];
        let symbolic = match race.symbolic() {
            Ok(symbolic) => symbolic,
            Err(limit) => return Some(Err(limit)),
        };
        let outcome = symbolic.attempt(steps, &mut |engine| {
            put(question, engine, briefing, self.halts)
        });
        if matches!(outcome, Some(Ok(()) | Err(Limit::Time))) {
            (self.method, self.states_found) = (Method::Symbolic, symbolic.states_found());
            return outcome;
        }
        race.hand_back(if is_alone { 0 } else { steps });
        if let Some(Err(limit)) = outcome {
            race.drop_symbolic(limit);
        }
        outcome
    }
}

fn put(
    question: &mut Question,
    engine: &mut dyn Engine,
    briefing: &mut Briefing,
    halts: bool,
) -> Limited<()> {
    if std::mem::replace(&mut briefing.halts, halts) != halts {
        engine.set_halting(halts);
    }
    question(engine, briefing)
}

impl Engine for Auto<'_> {
    fn method(&self) -> Method {
        self.method
    }

    fn states_found(&self) -> BigUint {
        self.states_found.clone()
    }

    fn set_halting(&mut self, halts: bool) {
        self.halts = halts;
        self.marks.clear();
        self.briefings
            .iter_mut()
            .for_each(|briefing| briefing.marks = 0);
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
        self.ask_about(logic, |engine, logic| engine.has_behavior(logic, formula))
    }

    fn find_behavior(
        &mut self,
        logic: &mut Logic,
        formula: NodeId,
        length: Length,
    ) -> Limited<Option<Behavior>> {
        self.ask_about(logic, |engine, logic| {
            engine.find_behavior(logic, formula, length)
        })
    }

    fn mark_states(&mut self, logic: &mut Logic, formula: NodeId, fact: Fact) -> Limited<()> {
        self.marks.push((formula, fact));
        let outcome = self.ask_about(logic, |_, _| Ok(()));
        if outcome.is_err() {
            self.marks.pop();
        }
        outcome
    }

    fn is_marked(&mut self, fact: Fact, state: &[LocalState]) -> Limited<bool> {
        let needed = self.marks.iter().rposition(|mark| mark.1 == fact);
        let knows = |method: Method| needed < Some(self.briefings[method as usize].marks);
        match &mut self.explicit {
            Some(Ok(explicit)) if knows(Method::Explicit) => explicit.is_marked(fact, state),
            Some(Err(limit)) if !knows(Method::Symbolic) => Err(*limit),
            _ => self.race.borrow_mut().symbolic()?.is_marked(fact, state),
        }
    }
}
