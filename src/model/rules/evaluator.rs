//! Applying a component's rules to one of its states.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Failure, Labels, Rule, Rules, faulty};
use crate::action::Action;
use crate::base::budget::Allowance;
use crate::base::ids::Id;
use crate::base::{memory, sorted};
use crate::model::{LocalLabel, LocalState, Location, Model, States, Term, Transition, Valuation};
use crate::preference::{Number, Preference};
use crate::syntax::tree::Operator;
use crate::syntax::{Problem, Span};

/// A step is the evaluation of one operator on machine integers.
const STEPS_PER_TRANSITION: usize = 12;
const STEPS_PER_STATE: usize = 8;
/// How much slower exact arithmetic is.
const EXACT_FACTOR: usize = 100;
/// For a label of a plain semiring, with its place here and in the model.
const BYTES_PER_LABEL: usize = 400;
/// Marks a label that is a position in [`Evaluator::labels`], and not yet one of the model.
const PRIVATE: u32 = 1 << 31;

/// A source location, and a variable with the value that a guard first asks of it.
type Key = (Option<Location>, Option<(u32, i64)>);

/// An index of the rules of one component, and the labels that they have given so far.
#[derive(Debug)]
pub struct Evaluator {
    /// A state looks only at the rules under its keys, since a generated model can have thousands.
    index: FxHashMap<Key, Vec<usize>>,
    keyed_slots: Vec<u32>,
    takes_plain: bool,
    /// By rule.
    memos: Vec<Memo>,
    /// Each with its number in the model, once it has one. So an unfolding that is given up leaves
    /// nothing behind.
    labels: Vec<((Action, Preference), Option<LocalLabel>)>,
    label_bytes: usize,
    here: Unpacked,
    // The rest is only room to work in.
    candidates: Vec<usize>,
    next: Vec<i64>,
    updated: Vec<u32>,
    key: Vec<Number>,
}

#[derive(Debug)]
struct Memo {
    guard_steps: usize,
    other_steps: usize,
    /// Positions in [`Evaluator::labels`], by [`Labels::key`].
    labels: FxHashMap<Vec<Number>, Range<u32>>,
}

#[derive(Debug, Default)]
struct Unpacked {
    location: Location,
    values: Vec<i64>,
}

impl Valuation for Unpacked {
    #[inline]
    fn value(&self, _: u32, slot: u32) -> i64 {
        self.values[slot as usize]
    }

    fn location(&self, _: u32) -> Location {
        self.location
    }
}

impl Evaluator {
    pub fn new(rules: &Rules) -> Self {
        Self {
            takes_plain: true,
            ..Self::of_lines(rules, |_| true)
        }
    }

    /// One that applies only some of the lines, and no plain transition.
    pub fn of_lines(rules: &Rules, is_wanted: impl Fn(usize) -> bool) -> Self {
        let mut index = FxHashMap::<Key, Vec<_>>::default();
        for (position, rule) in rules
            .lines
            .iter()
            .enumerate()
            .filter(|own| is_wanted(own.0))
        {
            let demand = rule.guard.as_ref().and_then(first_demand);
            let key = (rule.ends.map(|ends| ends.0), demand);
            index.entry(key).or_default().push(position);
        }
        let memo = |rule: &Rule| {
            let updates = rule.updates.iter().flat_map(|own| [&own.0, &own.1]);
            Memo {
                guard_steps: 1 + rule.guard.as_ref().map_or(0, Term::size),
                other_steps: updates.chain(rule.labels.terms()).map(Term::size).sum(),
                labels: FxHashMap::default(),
            }
        };
        Self {
            keyed_slots: sorted::from_iter(index.keys().filter_map(|key| Some(key.1?.0))),
            index,
            takes_plain: false,
            memos: rules.lines.iter().map(memo).collect(),
            labels: Vec::new(),
            label_bytes: 0,
            here: Unpacked::default(),
            candidates: Vec::new(),
            next: Vec::new(),
            updated: Vec::new(),
            key: Vec::new(),
        }
    }

    /// An estimate.
    pub fn bytes(&self) -> usize {
        self.label_bytes
    }

    /// Appends the transitions of a state and numbers their targets. Their labels must then be
    /// [published](Self::publish).
    #[inline(never)]
    pub fn transitions(
        &mut self,
        (model, rules, states): (&Model, &Rules, &States),
        source: LocalState,
        steps: &mut Allowance,
        out: &mut Vec<Transition>,
    ) -> Result<(), Failure> {
        let here = &mut self.here;
        here.location = states.unpack(source, &mut here.values);
        let plain = &rules.plain[rules.plain.partition_point(|own| own.0 < here.location)..];
        let plain =
            &plain[..plain.partition_point(|own| own.0 == here.location && self.takes_plain)];
        steps.spend(
            STEPS_PER_STATE
                + 2 * self.keyed_slots.len()
                + here.values.len()
                + plain.len() * (STEPS_PER_TRANSITION + here.values.len()),
        )?;
        memory::reserve(out, plain.len())?;
        for &(_, transition) in plain {
            out.push(Transition {
                target: states.number(Location(transition.target.0), &here.values)?,
                ..transition
            });
        }
        self.find_candidates();
        for position in 0..self.candidates.len() {
            let number = self.candidates[position];
            let (rule, memo) = (&rules.lines[number], &self.memos[number]);
            steps.spend(memo.guard_steps)?;
            if let Some(guard) = &rule.guard
                && self.evaluate(guard, rule.labels.span, steps)? == Ok(0)
            {
                continue;
            }
            steps.spend(memo.other_steps + self.here.values.len())?;
            self.update(rule, states, steps)?;
            let labels = self.labels_here(model, &rule.labels, number, steps)?;
            steps.spend(STEPS_PER_TRANSITION * labels.len())?;
            if labels.is_empty() {
                continue;
            }
            let location = rule.ends.map_or(self.here.location, |ends| ends.1);
            let target = states.number(location, &self.next)?;
            memory::reserve(out, labels.len())?;
            out.extend(labels.map(|label| Transition {
                label: LocalLabel(PRIVATE | label),
                target,
                site: rule.site,
            }));
        }
        Ok(())
    }

    /// Gives the labels of some transitions their numbers in the model.
    #[inline(never)]
    pub fn publish(&mut self, model: &Model, transitions: &mut [Transition]) {
        for Transition { label, .. } in transitions {
            if label.0 >= PRIVATE {
                let (value, known) = &mut self.labels[label.index() - PRIVATE as usize];
                *label = *known.get_or_insert_with(|| model.labels.intern(value.clone()));
            }
        }
    }

    /// Lists the rules that may apply here, in the order of the text.
    fn find_candidates(&mut self) {
        let (here, found) = (&self.here, &mut self.candidates);
        found.clear();
        let demand = |&slot: &u32| Some((slot, here.values[slot as usize]));
        for demand in self.keyed_slots.iter().map(demand).chain([None]) {
            for location in [None, Some(here.location)] {
                found.extend(self.index.get(&(location, demand)).into_iter().flatten());
            }
        }
        found.sort_unstable();
    }

    /// Sets `next` to the values after a rule.
    fn update(
        &mut self,
        rule: &Rule,
        states: &States,
        steps: &mut Allowance,
    ) -> Result<(), Failure> {
        let span = rule.labels.span;
        self.next.clone_from(&self.here.values);
        self.updated.clear();
        for (variable, value) in &rule.updates {
            let slot = match variable {
                Term::Indexed(reference) => reference
                    .resolve(&self.here)
                    .map_err(|fault| faulty(fault, "variable", span))?,
                &Term::Variable { slot, .. } => slot,
                _ => unreachable!("an update sets a variable"),
            };
            let is_repeated = self.updated.contains(&slot);
            match self.evaluate(value, span, steps)? {
                Ok(value) if !is_repeated && states.variables[slot as usize].admits(value) => {
                    self.next[slot as usize] = value
                }
                value => {
                    let value = value.map_or_else(|number| number, Number::from);
                    return Err(bad_update(states, slot, value, is_repeated, span).into());
                }
            }
            self.updated.push(slot);
        }
        Ok(())
    }

    fn labels_here(
        &mut self,
        model: &Model,
        labels: &Labels,
        rule: usize,
        steps: &mut Allowance,
    ) -> Result<Range<u32>, Failure> {
        self.key.clear();
        labels.key(&self.here, &mut self.key)?;
        let memo = &mut self.memos[rule].labels;
        if let Some(known) = memo.get(&self.key) {
            return Ok(known.clone());
        }
        let (first, made) = (self.labels.len() as u32, labels.at(model, &self.key)?);
        let size: usize = made.iter().map(|label| label.1.size()).sum();
        steps.spend(EXACT_FACTOR * size)?;
        let before = self.label_bytes;
        self.label_bytes += BYTES_PER_LABEL * size.max(1);
        if before.leading_zeros() != self.label_bytes.leading_zeros() {
            // The next look comes when they have doubled.
            memory::require(self.label_bytes)?;
        }
        self.labels.extend(made.into_iter().map(|own| (own, None)));
        let range = first..self.labels.len() as u32;
        memo.insert(self.key.clone(), range.clone());
        Ok(range)
    }

    /// The value as a machine integer, or else as it is.
    #[inline]
    fn evaluate(
        &self,
        term: &Term,
        span: Span,
        steps: &mut Allowance,
    ) -> Result<Result<i64, Number>, Failure> {
        if let Some(value) = term.quickly(&self.here) {
            return Ok(Ok(value));
        }
        steps.spend(EXACT_FACTOR * term.size())?;
        let number = term
            .exactly(&self.here)
            .map_err(|fault| faulty(fault, "variable", span))?;
        Ok(number.to_i64().ok_or(number))
    }
}

#[cold]
fn bad_update(states: &States, slot: u32, value: Number, is_repeated: bool, span: Span) -> Problem {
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
    Problem::error(span, message).help(help)
}

/// The variable and value of a test such as `x == 3` that a guard starts with and cannot hold without.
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
