//! How the two engines share their time. It is counted in work, so every machine finds the same.
//!
//! The explicit engine runs, and as its work grows the symbolic one gets turns to find the reachable
//! states. These are short, unless it finds states faster than the other, or the other is held up in
//! a single state. Once it has them all, and the other is far from that, they take turns at the question.

use crate::base::budget::Budget;
use crate::base::limits::{self, Limit, Limited};
use crate::engine::meter::Stretch;
use crate::engine::symbolic::Symbolic;
use crate::model::{Model, System};
use crate::preference::Cut;

// Work is in the explicit engine's plain transitions.
/// Most models are tiny and most violations near, so the explicit engine starts alone.
/// In tests it does not, so that they meet the race on small models.
const HEAD_START: u64 = if cfg!(test) { 0 } else { 100_000 };
/// More of that for each transition of a component, since opening the other engine reads them all.
const HEAD_START_PER_TRANSITION: u64 = if cfg!(test) { 0 } else { 16 };
const WORK_PER_SYMBOLIC_STEP: f64 = 3.0;
/// The symbolic engine's work for each of the explicit one's.
const SHARE_WHEN_BEHIND: f64 = 0.125;
const SHARE_WHEN_AHEAD: f64 = 1.5;
const SHARE_AT_THE_QUESTION: f64 = 3.0;
/// The most that it may add to a search that the explicit engine can be expected to finish.
const SHARE_OF_WHOLE_SEARCH: f64 = 0.2;
/// How much faster it must find states to be ahead, since it slows down as its diagrams grow.
const LEAD: f64 = 2.0;

/// What either engine is opened with.
#[derive(Clone)]
pub struct Subject<'m> {
    pub model: &'m Model,
    pub system: &'m System,
    pub cut: Cut,
    pub budget: Budget<'m>,
}

pub struct Race<'m> {
    subject: Subject<'m>,
    /// Once it has been opened; a limit if it has dropped out.
    symbolic: Option<Limited<Box<Symbolic<'m>>>>,
    /// All that the explicit engine has done.
    explicit: Stretch,
    next_turn: u64,
    /// Whether the symbolic engine is to try the question next.
    pub is_handed_over: bool,
}

impl<'m> Race<'m> {
    pub fn new(subject: Subject<'m>) -> Self {
        let parts = subject.model.parts(subject.system);
        let sizes = parts
            .iter()
            .map(|part| part.own_transition_count() + part.labels.len());
        Self {
            next_turn: HEAD_START + HEAD_START_PER_TRANSITION * sizes.sum::<usize>() as u64,
            subject,
            symbolic: None,
            explicit: Stretch::default(),
            is_handed_over: false,
        }
    }

    pub fn symbolic(&mut self) -> Limited<&mut Symbolic<'m>> {
        let Subject {
            model,
            system,
            cut,
            budget,
        } = &self.subject;
        let open = || Symbolic::new(model, system, cut.clone(), *budget).map(Box::new);
        let symbolic = self.symbolic.get_or_insert_with(open);
        symbolic.as_deref_mut().map_err(|limit| *limit)
    }

    pub fn drop_symbolic(&mut self, limit: Limit) {
        (self.symbolic, self.next_turn) = (Some(Err(limit)), u64::MAX);
    }

    /// Learns of the explicit engine's work, and stops that engine to hand the question over.
    pub fn observe(&mut self, stretch: Stretch) -> Limited<()> {
        self.explicit.work += stretch.work;
        self.explicit.states = self.explicit.states.max(stretch.states);
        self.explicit.is_crowded |= stretch.is_crowded;
        if self.explicit.work >= self.next_turn && !self.is_handed_over {
            self.next_turn = self.explicit.work + self.explicit.work / 2;
            match self.explore() {
                Ok(is_done) => {
                    self.is_handed_over =
                        is_done && self.is_explicit_far() && self.steps_at_question() > 0
                }
                Err(limit) => self.drop_symbolic(limit),
            }
        }
        if self.is_handed_over {
            Err(Limit::Time)
        } else {
            Ok(())
        }
    }

    /// How many steps the symbolic engine may take in its next turn at a question.
    pub fn steps_at_question(&mut self) -> u64 {
        let explicit = self.explicit;
        let Ok(symbolic) = self.symbolic() else {
            return 0;
        };
        let (spent, states) = (symbolic.steps_spent() as f64, symbolic.states_at_least());
        let explicit_steps = explicit.work as f64 / WORK_PER_SYMBOLIC_STEP;
        let steps = 2.0 * spent.max(explicit_steps);
        if explicit.is_crowded || states > limits::STATES as f64 {
            return steps as u64;
        }
        let whole = explicit_steps * states / explicit.states.max(1) as f64;
        steps.min(whole * SHARE_OF_WHOLE_SEARCH + explicit_steps - spent) as u64
    }

    /// Gives the explicit engine its turn, after one of so many steps that gave no answer.
    pub fn hand_back(&mut self, steps: u64) {
        self.is_handed_over = false;
        let turn = steps as f64 * WORK_PER_SYMBOLIC_STEP / SHARE_AT_THE_QUESTION;
        self.next_turn = self.next_turn.max(self.explicit.work + turn as u64);
    }

    /// Once the reachable states are known, whether the explicit engine has most of its way to go.
    fn is_explicit_far(&mut self) -> bool {
        let Stretch {
            states, is_crowded, ..
        } = self.explicit;
        is_crowded
            || self
                .symbolic()
                .is_ok_and(|all| all.states_at_least() > 2.0 * states as f64)
    }

    /// One turn at the reachable states. True if they are known.
    fn explore(&mut self) -> Limited<bool> {
        let Stretch {
            work,
            states,
            is_crowded,
        } = self.explicit;
        let (symbolic, as_steps) = (self.symbolic()?, work as f64 / WORK_PER_SYMBOLIC_STEP);
        for share in [SHARE_WHEN_BEHIND, SHARE_WHEN_AHEAD] {
            let steps = ((as_steps * share) as u64).saturating_sub(symbolic.steps_spent());
            if steps > 0 {
                symbolic
                    .attempt(steps, &mut Symbolic::explore)
                    .transpose()?;
            }
            let pace = symbolic.states_at_least() / symbolic.steps_spent() as f64;
            if !is_crowded && pace <= LEAD * states.max(1) as f64 / as_steps {
                break;
            }
        }
        Ok(symbolic.is_explored())
    }
}
