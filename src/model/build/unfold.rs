//! The states that a component with variables reaches by itself, and their transitions.

use rustc_hash::FxHashMap;

use super::components::Draft;
use super::rules::Rule;
use super::{Builder, Built};
use crate::base::ids::Id;
use crate::base::limits::{self, Limit};
use crate::base::{memory, sorted};
use crate::model::term::Fault;
use crate::model::{LocalState, Location, States, Term, Transition, Valuation};
use crate::preference::Number;
use crate::syntax::tree::Operator;
use crate::syntax::{Failed, Problem, Span};

/// A step is the evaluation of one operator on machine integers.
const STEPS_PER_TRANSITION: usize = 12;
const STEPS_PER_STATE: usize = 8;
/// How much slower exact arithmetic is.
const EXACT_FACTOR: usize = 100;

pub struct Graph {
    pub initial: LocalState,
    /// By source.
    pub transitions: Vec<Transition>,
    /// Where each state's transitions start, and then their number.
    pub first: Vec<u32>,
}

/// A component's own state, unpacked.
struct Here {
    location: Location,
    values: Vec<i64>,
}

impl Valuation for Here {
    #[inline]
    fn value(&self, _: u32, slot: u32) -> i64 {
        self.values[slot as usize]
    }

    fn location(&self, _: u32) -> Location {
        self.location
    }
}

/// A source location, and a variable with the value that a guard first asks of it.
type Key = (Option<Location>, Option<(u32, i64)>);

struct Unfolding<'d, 'a> {
    states: &'d mut States,
    /// Sorted by source.
    plain: &'d [(Location, Transition)],
    /// Each with the steps that evaluating its guard takes, and those of the rest.
    rules: Vec<(Rule<'a>, [usize; 2])>,
    /// A state looks only at the rules under its keys, since a generated model can have thousands.
    index: FxHashMap<Key, Vec<usize>>,
    keyed_slots: Vec<u32>,
    here: Here,
    next: Vec<i64>,
    updated: Vec<u32>,
    graph: Graph,
}

impl<'a> Builder<'a> {
    #[inline(never)]
    pub(super) fn unfold(&mut self, draft: &mut Draft<'a>, initial: Location) -> Built<Graph> {
        draft.plain.sort_by_key(|own| own.0);
        if draft.states.variables.is_empty() && draft.rules.is_empty() {
            let first = (0..=draft.states.len()).scan(0, |position, source| {
                *position += draft.plain[*position..]
                    .iter()
                    .take_while(|own| own.0.index() < source)
                    .count();
                Some(*position as u32)
            });
            return Ok(Graph {
                initial: LocalState(initial.0),
                first: first.collect(),
                transitions: draft.plain.iter().map(|own| own.1).collect(),
            });
        }
        let values = self
            .scope
            .variables
            .declared
            .values()
            .map(|declared| declared.initial)
            .collect();
        let mut unfolding = Unfolding::new(
            &mut draft.states,
            &draft.plain,
            std::mem::take(&mut draft.rules),
            Here {
                location: initial,
                values,
            },
        );
        let earlier = std::mem::take(&mut self.scope.problems);
        let outcome = self.explore(&mut unfolding, draft.span);
        let found = std::mem::replace(&mut self.scope.problems, earlier);
        self.scope.problems.interruption = found.interruption;
        for mut problem in found.into_sorted() {
            let state = unfolding
                .states
                .name(LocalState::new(unfolding.graph.first.len() - 1));
            problem.message += &format!(", in the state `{state}` of `{}`", draft.name);
            self.scope.report(problem);
        }
        self.unfolded_states += unfolding.states.len();
        outcome.map(|()| unfolding.graph)
    }

    #[inline(never)]
    fn explore(&mut self, unfolding: &mut Unfolding, span: Span) -> Built<()> {
        let mut found = Vec::new();
        while unfolding.graph.first.len() <= unfolding.states.len() {
            if self.unfolded_states + unfolding.states.len() > limits::UNFOLDED_STATES {
                return Err(self.too_large(Limit::States(limits::UNFOLDED_STATES), span));
            }
            let steps = unfolding.enter(LocalState::new(unfolding.graph.first.len() - 1));
            self.spend_unfolding(steps, span)?;
            unfolding.candidates(&mut found);
            for &rule in &found {
                self.apply(unfolding, rule)?;
            }
            unfolding
                .graph
                .first
                .push(unfolding.graph.transitions.len() as u32);
        }
        Ok(())
    }

    #[inline(never)]
    fn apply(&mut self, unfolding: &mut Unfolding, rule: usize) -> Built<()> {
        let Unfolding {
            states,
            rules,
            here,
            next,
            updated,
            graph,
            ..
        } = unfolding;
        let (rule, [guard_steps, other_steps]) = &mut rules[rule];
        let span = rule.labels.span;
        self.spend_unfolding(*guard_steps, span)?;
        if let Some(guard) = &rule.guard
            && self.evaluate(guard, here, span)? == Ok(0)
        {
            return Ok(());
        }
        next.clone_from(&here.values);
        updated.clear();
        for (variable, value) in &rule.updates {
            let slot = match variable {
                Term::Indexed(reference) => reference
                    .resolve(here)
                    .map_err(|fault| self.faulty(fault, "variable", span))?,
                &Term::Variable { slot, .. } => slot,
                _ => unreachable!("an update sets a variable"),
            };
            let value = self.evaluate(value, here, span)?;
            let is_repeated = updated.contains(&slot);
            match value {
                Ok(value) if !is_repeated && states.variables[slot as usize].admits(value) => {
                    next[slot as usize] = value
                }
                _ => {
                    return Err(self.bad_update(
                        states,
                        slot,
                        value.map_or_else(|number| number, Number::from),
                        is_repeated,
                        span,
                    ));
                }
            }
            updated.push(slot);
        }
        let labels = self.labels_in(&mut rule.labels, here)?;
        self.spend_unfolding(
            *other_steps + next.len() + STEPS_PER_TRANSITION * labels.len(),
            span,
        )?;
        if labels.is_empty() {
            return Ok(());
        }
        let target = states.number(rule.ends.map_or(here.location, |ends| ends.1), next);
        memory::reserve(&mut graph.transitions, labels.len())
            .map_err(|limit| self.too_large(limit, span))?;
        graph
            .transitions
            .extend(labels.iter().map(|&label| Transition {
                label,
                target,
                site: rule.site,
            }));
        Ok(())
    }

    /// The value as a machine integer, or else as it is.
    #[inline]
    fn evaluate(&mut self, term: &Term, here: &Here, span: Span) -> Built<Result<i64, Number>> {
        if let Some(value) = term.quickly(here) {
            return Ok(Ok(value));
        }
        self.spend_unfolding(EXACT_FACTOR * term.size(), span)?;
        let number = term
            .exactly(here)
            .map_err(|fault: Fault| self.faulty(fault, "variable", span))?;
        Ok(number.to_i64().ok_or(number))
    }

    fn bad_update(
        &mut self,
        states: &States,
        slot: u32,
        value: Number,
        is_repeated: bool,
        span: Span,
    ) -> Failed {
        let (name, variable) = (
            &states.variables.keys()[slot as usize],
            states.variables[slot as usize],
        );
        let (message, help) = if is_repeated {
            (
                format!("this line sets `{name}` twice"),
                "Updates happen at once, from the old values. Keep one of the two.",
            )
        } else if !value.is_whole() {
            (
                format!("this line sets `{name}` to {value}, which is not a whole number"),
                "`/` is exact. To round down, write `(a - a % b) / b`.",
            )
        } else {
            (
                format!(
                    "this line sets `{name}` to {value}, outside its range {}..{}",
                    variable.least, variable.greatest
                ),
                "Keep the line from that state with `when`, or widen the range. To stop at the end write `min` or `max`, and to wrap around `%`.",
            )
        };
        self.scope.report(Problem::error(span, message).help(help))
    }

    #[inline]
    fn spend_unfolding(&mut self, steps: usize, span: Span) -> Built<()> {
        self.unfolding_steps
            .spend(steps)
            .map_err(|limit| self.too_large(limit, span))
    }

    #[cold]
    fn too_large(&mut self, limit: Limit, span: Span) -> Failed {
        let what = match limit {
            _ if limit.ends_question() => return self.scope.interrupted(limit, span),
            Limit::States(most) => format!("{most} states"),
            Limit::HostMemory => "this device's memory".into(),
            _ => format!("{} steps", limits::UNFOLDING_STEPS),
        };
        let problem = Problem::error(
            span,
            format!("unfolding the variables passes the limit of {what}"),
        );
        let failed = self.scope.report(problem.help("Only the states that a component reaches by itself count. Bound its variables with `when`, or split it into several components."));
        self.scope.give_up();
        failed
    }
}

impl<'d, 'a> Unfolding<'d, 'a> {
    #[inline(never)]
    fn new(
        states: &'d mut States,
        plain: &'d [(Location, Transition)],
        rules: Vec<Rule<'a>>,
        here: Here,
    ) -> Self {
        let mut index = FxHashMap::<Key, Vec<_>>::default();
        for (position, rule) in rules.iter().enumerate() {
            let key = (
                rule.ends.map(|ends| ends.0),
                rule.guard.as_ref().and_then(first_demand),
            );
            index.entry(key).or_default().push(position);
        }
        let steps = |rule: &Rule| {
            let updates = rule
                .updates
                .iter()
                .flat_map(|(variable, value)| [variable, value]);
            [
                1 + rule.guard.as_ref().map_or(0, Term::size),
                updates.chain(rule.labels.terms()).map(Term::size).sum(),
            ]
        };
        states.lay_out();
        let initial = states.number(here.location, &here.values);
        Self {
            states,
            plain,
            rules: rules
                .into_iter()
                .map(|rule| {
                    let steps = steps(&rule);
                    (rule, steps)
                })
                .collect(),
            keyed_slots: sorted::from_iter(index.keys().filter_map(|key| Some(key.1?.0))),
            index,
            here,
            next: Vec::new(),
            updated: Vec::new(),
            graph: Graph {
                initial,
                transitions: Vec::new(),
                first: vec![0],
            },
        }
    }

    /// Unpacks a state, takes its transitions that read no variable, and returns the steps of that.
    #[inline(never)]
    fn enter(&mut self, state: LocalState) -> usize {
        let Self {
            states,
            plain,
            here,
            ..
        } = self;
        here.location = states.location(state);
        for (slot, value) in here.values.iter_mut().enumerate() {
            *value = states.value(state, slot);
        }
        let own = &plain[plain.partition_point(|own| own.0 < here.location)
            ..plain.partition_point(|own| own.0 <= here.location)];
        for &(_, transition) in own {
            let target = states.number(Location(transition.target.0), &here.values);
            self.graph.transitions.push(Transition {
                target,
                ..transition
            });
        }
        STEPS_PER_STATE
            + 2 * self.keyed_slots.len()
            + here.values.len()
            + own.len() * (STEPS_PER_TRANSITION + here.values.len())
    }

    /// The rules that may apply here, in the order of the text.
    #[inline(never)]
    fn candidates(&self, found: &mut Vec<usize>) {
        found.clear();
        let demands = self
            .keyed_slots
            .iter()
            .map(|&slot| Some((slot, self.here.values[slot as usize])));
        for demand in demands.chain([None]) {
            for location in [None, Some(self.here.location)] {
                found.extend(self.index.get(&(location, demand)).into_iter().flatten());
            }
        }
        found.sort_unstable();
    }
}

/// The `x == 3` that a guard starts with, without which nothing more of it is evaluated.
fn first_demand(guard: &Term) -> Option<(u32, i64)> {
    let Term::Chain(first, rest) = guard else {
        return None;
    };
    let is_conjunction =
        |rest: &[(Operator, Term)]| rest.iter().all(|(operator, _)| *operator == Operator::And);
    match (&**first, &rest[..]) {
        (Term::Variable { slot, .. }, [(Operator::Equal, Term::Number(value)), rest @ ..])
            if is_conjunction(rest) =>
        {
            Some((*slot, value.to_i64()?))
        }
        _ if is_conjunction(rest) => first_demand(first),
        _ => None,
    }
}
