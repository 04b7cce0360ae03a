//! Which of some facts are true of a state, as one number.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use fixedbitset::FixedBitSet;

use super::space::Space;
use super::store::State;
use crate::action::Fact;
use crate::base::ids::{Id, Interner, define_id};
use crate::logic::{Condition, Logic};
use crate::model::{Activity, Term};
use crate::system::Composed;

/// Up to this many facts, a valuation's number is its bits.
const SPELLED_OUT: usize = 16;
/// How many truths all the tests together may remember.
const REMEMBERED: usize = 1 << 18;

define_id! {
    /// The facts that are true of some state.
    Valuation
}

enum Source {
    Test(Test),
    Enabled(Enabling),
    Marked(Rc<FixedBitSet>),
}

/// Most tests read few components, so each combination of their local states is evaluated once.
struct Test {
    term: Term,
    /// The parts that it reads, each with its number of local states.
    parts: Vec<(usize, usize)>,
    /// Empty if the combinations are too many, or a part is unfolded on demand.
    truths: Vec<Cell<Option<bool>>>,
}

impl Test {
    fn new(composed: &Composed, term: &Term, room: usize) -> Self {
        let parts: Vec<_> = term
            .components()
            .into_iter()
            .map(|component| composed.position(component))
            .map(|part| (part, composed.parts[part].states.len()))
            .collect();
        let combinations = parts.iter().try_fold(1usize, |product, &(part, count)| {
            product
                .checked_mul(count)
                .filter(|&product| product <= room && !composed.parts[part].is_on_demand())
        });
        Self {
            term: term.clone(),
            parts,
            truths: vec![Cell::new(None); combinations.unwrap_or(0)],
        }
    }

    #[inline]
    fn holds(&self, space: &Space, state: State) -> bool {
        if self.truths.is_empty() {
            return self.term.holds(&space.view(state));
        }
        let mut combination = 0;
        for &(part, count) in &self.parts {
            combination = combination * count + space.local(state, part).0 as usize;
        }
        let known = &self.truths[combination];
        known.get().unwrap_or_else(|| {
            let truth = self.term.holds(&space.view(state));
            known.set(Some(truth));
            truth
        })
    }
}

struct Enabling {
    activity: Rc<Activity>,
    /// By label, whether it does the activity.
    does: RefCell<Vec<Option<bool>>>,
}

impl Enabling {
    /// The state must be expanded.
    #[inline(never)]
    fn holds(&self, space: &Space, state: State) -> bool {
        let (labels, mut does) = (&space.generator.labels, self.does.borrow_mut());
        does.resize(labels.len(), None);
        let alphabet = &space.composed.model.alphabet;
        space.transitions(state).any(|(label, _)| {
            *does[label.index()]
                .get_or_insert_with(|| self.activity.is_done_by(alphabet, labels.action(label)))
        })
    }
}

pub struct Valuations {
    facts: Vec<(Fact, Source)>,
    known: Interner<Valuation, Vec<Fact>>,
    true_facts: Vec<Fact>,
}

impl Valuations {
    pub fn new(space: &Space, logic: &Logic, facts: &[Fact]) -> Self {
        let source = |&fact: &Fact| match logic.condition(fact) {
            Condition::Test(term) => (
                fact,
                Source::Test(Test::new(&space.composed, term, REMEMBERED / facts.len())),
            ),
            Condition::Enabled(activity) => {
                let (activity, does) = (Rc::clone(activity), RefCell::default());
                (fact, Source::Enabled(Enabling { activity, does }))
            }
            Condition::Possible(_) => (fact, Source::Marked(Rc::clone(&space.marked[&fact]))),
        };
        Self {
            facts: facts.iter().map(source).collect(),
            known: Interner::default(),
            true_facts: Vec::new(),
        }
    }

    pub fn is_trivial(&self) -> bool {
        self.facts.is_empty()
    }

    #[inline]
    pub fn of(&mut self, space: &Space, state: State) -> Valuation {
        let holds = |source: &Source| match source {
            Source::Test(test) => test.holds(space, state),
            Source::Enabled(enabling) => enabling.holds(space, state),
            Source::Marked(states) => states.contains(state.index()),
        };
        if self.facts.len() <= SPELLED_OUT {
            return Valuation(
                self.facts
                    .iter()
                    .rfold(0, |bits, (_, source)| bits << 1 | u32::from(holds(source))),
            );
        }
        self.true_facts.clear();
        self.true_facts.extend(
            self.facts
                .iter()
                .filter(|(_, source)| holds(source))
                .map(|&(fact, _)| fact),
        );
        self.known
            .find(&self.true_facts)
            .unwrap_or_else(|| self.known.intern(self.true_facts.clone()))
    }

    pub fn facts(&self, valuation: Valuation) -> Vec<Fact> {
        if self.facts.len() > SPELLED_OUT {
            return self.known[valuation].clone();
        }
        let facts = self.facts.iter().enumerate();
        facts
            .filter(|(bit, _)| valuation.0 >> bit & 1 == 1)
            .map(|(_, &(fact, _))| fact)
            .collect()
    }

    pub fn bytes(&self) -> usize {
        self.known.len() * (2 * size_of::<Vec<Fact>>() + self.facts.len() * size_of::<Fact>() / 2)
    }
}
