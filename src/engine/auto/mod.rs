//! The engine that lets the other two take turns, and gives the first answer.

mod race;

use std::task::Poll;

use num_bigint::BigUint;

use self::race::Race;
use super::explicit::Explicit;
use super::symbolic::Symbolic;
use super::{Behavior, Counts, Engine, Extent, Goal, Length, Listing, Measured, Method, Query};
use crate::action::{Action, Fact};
use crate::base::budget;
use crate::base::limits::{Limit, Limited};
use crate::logic::{Logic, NodeId};
use crate::model::{LocalState, Model, System};
use crate::preference::{Cut, Preference};
use crate::system::Run;

/// Puts a question to one engine, and stores the answer. It is also given how many of the `marks`
/// that engine has made, so that it can make the missing ones first.
type Question<'q> = dyn FnMut(&mut dyn Engine, &mut usize) -> Limited<()> + 'q;

/// One of the two engines.
struct Runner<E> {
    /// Once it has been opened; the limit that it met, if it has dropped out.
    engine: Option<Limited<Box<E>>>,
    marks_made: usize,
}

struct Auto<'m> {
    model: &'m Model,
    system: &'m System,
    cut: Cut,
    explicit: Runner<Explicit<'m>>,
    symbolic: Runner<Symbolic<'m>>,
    race: Race,
    /// The engine that answered last, which is the first to try the next question.
    method: Method,
    halts: bool,
    marks: Vec<(NodeId, Fact)>,
    states_found: BigUint,
}

pub fn open<'m>(model: &'m Model, system: &'m System, cut: Cut) -> Limited<Box<dyn Engine + 'm>> {
    Ok(Box::new(Auto {
        race: Race::new(&model.parts(system)),
        explicit: Runner::unopened(),
        symbolic: Runner::unopened(),
        method: Method::Explicit,
        halts: system.halts,
        marks: Vec::new(),
        states_found: BigUint::ZERO,
        model,
        system,
        cut,
    }))
}

impl<E: Engine> Runner<E> {
    fn unopened() -> Self {
        Self {
            engine: None,
            marks_made: 0,
        }
    }

    fn running(&self) -> Option<&E> {
        self.engine.as_ref()?.as_deref().ok()
    }

    fn limit(&self) -> Option<Limit> {
        self.engine.as_ref()?.as_ref().err().copied()
    }

    /// Opening may itself take more than one turn.
    fn opened(&mut self, halts: bool, open: impl FnOnce() -> Limited<E>) -> Limited<&mut E> {
        if self.engine.is_none() {
            let mut engine = Box::new(open()?);
            engine.start_over(halts);
            self.engine = Some(Ok(engine));
        }
        let engine = self.engine.as_mut().expect("it was opened");
        engine.as_deref_mut().map_err(|limit| *limit)
    }

    fn put(&mut self, question: &mut Question) -> Limited<()> {
        let engine = self.engine.as_mut().expect("it was opened");
        question(
            engine.as_deref_mut().map_err(|limit| *limit)?,
            &mut self.marks_made,
        )
    }

    fn start_over(&mut self, halts: bool) {
        self.marks_made = 0;
        if let Some(Ok(engine)) = &mut self.engine {
            engine.start_over(halts);
        }
    }
}

impl<'m> Auto<'m> {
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
        self.run(&mut |engine, made| {
            for &(formula, fact) in &marks[*made..] {
                engine.mark_states(logic, formula, fact)?;
                *made += 1;
            }
            question(engine, logic).map(|found| answer = Some(found))
        })?;
        Ok(answer.expect("an engine answered"))
    }

    fn run(&mut self, question: &mut Question) -> Limited<()> {
        let mut method = self.method;
        let outcome = loop {
            let turn = match method {
                Method::Explicit => self.explicit_turn(question),
                Method::Symbolic => self.symbolic_turn(question),
            };
            method = match (turn, method) {
                (Poll::Ready(outcome), _) => break outcome,
                (Poll::Pending, Method::Explicit) => Method::Symbolic,
                (Poll::Pending, Method::Symbolic) => Method::Explicit,
            };
        };
        if let Some(Ok(explicit)) = &mut self.explicit.engine {
            explicit.abandon_question();
        }
        outcome
    }

    fn is_explicit_complete(&self) -> bool {
        let explicit = self.explicit.running();
        explicit.is_some_and(Explicit::knows_all_states)
    }

    fn explicit_turn(&mut self, question: &mut Question) -> Poll<Limited<()>> {
        if let Some(limit) = self.explicit.limit() {
            // Its limit is the one to report, since it is the one that a user can raise.
            self.method = Method::Explicit;
            return self
                .symbolic
                .limit()
                .map_or(Poll::Pending, |_| Poll::Ready(Err(limit)));
        }
        let is_alone = self.symbolic.limit().is_some() || self.is_explicit_complete();
        let work = if is_alone {
            u64::MAX
        } else {
            self.race.explicit_turn()
        };
        let before = budget::work_done();
        let outcome = budget::turn(work, || {
            let open = || Explicit::new(self.model, self.system, self.cut.clone());
            self.explicit.opened(self.halts, open)?;
            self.explicit.put(question)
        });
        let explicit = self.explicit.running();
        self.race.record_explicit(
            budget::work_done() - before,
            explicit.map(Explicit::pace).unwrap_or_default(),
        );
        self.method = Method::Explicit;
        self.states_found = explicit.map(Explicit::states_found).unwrap_or_default();
        match outcome {
            Poll::Ready(Err(limit)) if binds_explicit_alone(limit) => {
                self.explicit.engine = Some(Err(limit));
                Poll::Pending
            }
            outcome => outcome,
        }
    }

    fn symbolic_turn(&mut self, question: &mut Question) -> Poll<Limited<()>> {
        if self.symbolic.limit().is_some() {
            return Poll::Pending;
        }
        let outcome = match self.earned_work() {
            Ok(0) => return Poll::Pending,
            Ok(work) => {
                let outcome = budget::turn(work, || self.symbolic.put(question));
                if outcome.is_pending() {
                    self.race.make_up_for(work);
                }
                outcome
            }
            Err(limit) => Poll::Ready(Err(limit)),
        };
        match outcome {
            Poll::Ready(Err(limit)) if !limit.ends_question() => {
                self.symbolic.engine = Some(Err(limit));
                Poll::Pending
            }
            Poll::Ready(Err(limit))
                if !self.symbolic.running().is_some_and(Symbolic::is_explored) =>
            {
                Poll::Ready(Err(limit))
            }
            Poll::Ready(outcome) => {
                self.method = Method::Symbolic;
                self.states_found = self
                    .symbolic
                    .running()
                    .map(Symbolic::states_found)
                    .unwrap_or_default();
                Poll::Ready(outcome)
            }
            Poll::Pending => Poll::Pending,
        }
    }

    /// Lets the symbolic engine look for the reachable states, and tells what it may then put into the question.
    fn earned_work(&mut self) -> Limited<u64> {
        let open = || Symbolic::new(self.model, self.system, self.cut.clone());
        let symbolic = self.symbolic.opened(self.halts, open)?;
        if self.explicit.limit().is_some() {
            return Ok(u64::MAX);
        }
        for is_ahead in [false, true] {
            let work = self.race.exploring_turn(symbolic, is_ahead);
            if work > 0
                && (!is_ahead || self.race.is_symbolic_ahead(symbolic))
                && let Poll::Ready(Err(limit)) = budget::turn(work, || symbolic.explore())
            {
                return Err(limit);
            }
        }
        Ok(self.race.answering_turn(symbolic))
    }
}

fn binds_explicit_alone(limit: Limit) -> bool {
    match limit {
        Limit::States(_) => budget::state_limit().is_none(),
        _ => matches!(limit, Limit::Memory | Limit::HostMemory | Limit::Successors),
    }
}

impl Engine for Auto<'_> {
    fn method(&self) -> Method {
        self.method
    }

    fn states_found(&self) -> BigUint {
        self.states_found.clone()
    }

    fn knows_all_states(&self) -> bool {
        // If the explicit engine has dropped out, the next question may suit it, and needs a new race.
        self.is_explicit_complete()
            || (self.method == Method::Symbolic
                && self.explicit.limit().is_none()
                && self.symbolic.running().is_some_and(Symbolic::is_explored))
    }

    fn bytes(&self) -> u64 {
        self.explicit.running().map_or(0, Explicit::bytes)
            + self.symbolic.running().map_or(0, Symbolic::bytes)
    }

    fn as_explicit(&self) -> Option<&Explicit<'_>> {
        self.explicit.running()
    }

    fn start_over(&mut self, halts: bool) {
        self.halts = halts;
        self.marks.clear();
        if self.is_explicit_complete() && self.symbolic.limit().is_some() {
            // The explicit engine then runs alone, so this second chance costs nothing unless it is needed.
            self.symbolic = Runner::unopened();
        }
        self.explicit.start_over(halts);
        self.symbolic.start_over(halts);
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
        let mut marked = false;
        let question = &mut |engine: &mut dyn Engine, _: &mut usize| {
            engine.is_marked(fact, state).map(|found| marked = found)
        };
        let knows = |marks_made| needed < Some(marks_made);
        if knows(self.explicit.marks_made)
            && (self.explicit.limit().is_none() || !knows(self.symbolic.marks_made))
        {
            self.explicit.put(question)?;
        } else {
            self.symbolic.put(question)?;
        }
        Ok(marked)
    }

    fn measure(&mut self, logic: &mut Logic, query: Query) -> Limited<Measured> {
        self.ask_about(logic, |engine, logic| engine.measure(logic, query))
    }
}
