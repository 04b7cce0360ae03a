//! Measures, on a system whose states are all expanded.

use std::rc::Rc;

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashMap;

use super::space::{Space, Transition};
use super::store::State;
use super::successors::Label;
use super::survey::way_to;
use super::valuations::{Valuation, Valuations};
use crate::action::Guard;
use crate::base::ids::{Id, OrderedMap};
use crate::base::lasso::Lasso;
use crate::base::limits::Limited;
use crate::base::{budget, memory};
use crate::engine::agenda::Agenda;
use crate::engine::{Measured, Query, Showing, Sought};
use crate::logic::Logic;
use crate::model::Term;
use crate::preference::Number;
use crate::syntax::tree::Spans;

const NONE: u32 = u32::MAX;

/// A step of a span.
#[derive(Clone, Copy)]
struct Link {
    source: State,
    label: Label,
    target: State,
    /// The number of the link before it, or [`NONE`].
    earlier: u32,
}

struct Measurer<'s, 'm, 'l> {
    space: &'s mut Space<'m>,
    logic: &'s Logic<'l>,
    alive: Rc<FixedBitSet>,
    valuations: Valuations,
    /// Whether a guard has the letter of a valuation and a label.
    known: FxHashMap<(Guard, Valuation, Label), bool>,
    last: Guard,
}

pub fn measure(space: &mut Space, logic: &mut Logic, query: Query) -> Limited<Measured> {
    let from = match query.sought {
        Sought::Spans(_, from) => from,
        Sought::Extreme { .. } => None,
    };
    let first = from.unwrap_or(Guard::ALL);
    let going_on = logic.sets.complement(query.last)?;
    let (at_once, starting) = (
        logic.sets.both(first, query.last)?,
        logic.sets.both(first, going_on)?,
    );
    let mut measurer = Measurer {
        alive: Rc::clone(&space.marked[&query.alive]),
        valuations: Valuations::new(space, logic, &logic.sets.split(&[first, query.last]).0),
        known: FxHashMap::default(),
        last: query.last,
        space,
        logic,
    };
    let wanted = match query.sought {
        Sought::Spans(wanted, _) => wanted,
        Sought::Extreme { term, is_greatest } => return measurer.extreme(term, is_greatest),
    };
    let (mut starts, mut empty_span) = (Vec::new(), None);
    let sources = if from.is_some() {
        measurer.space.len()
    } else {
        1
    };
    for source in (0..sources).map(State::new) {
        let links = measurer.links(source, starting, NONE)?;
        memory::reserve(&mut starts, links.len())?;
        starts.extend(links);
        if empty_span.is_none() {
            empty_span = measurer.links(source, at_once, NONE)?.first().copied();
        }
    }
    match empty_span {
        Some(only) if wanted != Spans::Longest || starts.is_empty() => {
            Ok(Measured::Runs(vec![measurer.showing(&[], only)?]))
        }
        _ if wanted == Spans::Longest => measurer.longest(starts, going_on),
        _ => measurer.best(starts, going_on, wanted),
    }
}

impl Measurer<'_, '_, '_> {
    /// The steps from a state that are in the guard and begin a behavior.
    fn links(&mut self, source: State, guard: Guard, earlier: u32) -> Limited<Vec<Link>> {
        let (space, sets) = (&*self.space, &self.logic.sets);
        let (valuation, mut links, mut count) = (self.valuations.of(space, source), Vec::new(), 1);
        for (label, target) in space.transitions(source) {
            count += 1;
            let has_letter = *self
                .known
                .entry((guard, valuation, label))
                .or_insert_with(|| {
                    let actions = sets.given(guard, &self.valuations.facts(valuation));
                    sets.has_action(actions, space.generator.labels.action(label))
                });
            if has_letter && self.alive.contains(target.index()) {
                links.push(Link {
                    source,
                    label,
                    target,
                    earlier,
                });
            }
        }
        self.space.keep_within(count)?;
        Ok(links)
    }

    fn last_link(&mut self, source: State, earlier: u32) -> Limited<Option<Link>> {
        Ok(self.links(source, self.last, earlier)?.first().copied())
    }

    fn extreme(&mut self, term: &Term, is_greatest: bool) -> Limited<Measured> {
        let mut best: Option<(Number, Link)> = None;
        for state in (0..self.space.len()).map(State::new) {
            let Some(link) = self.last_link(state, NONE)? else {
                continue;
            };
            let Ok(value) = term.exactly(&self.space.view(state)) else {
                continue;
            };
            if best
                .as_ref()
                .is_none_or(|(known, _)| value != *known && (value > *known) == is_greatest)
            {
                best = Some((value, link));
            }
        }
        let shown = best.map(|(_, link)| self.showing(&[], link)).transpose()?;
        Ok(Measured::Runs(shown.into_iter().collect()))
    }

    /// Each state keeps the totals with which it is reached, unless it has one that is as good.
    fn best(&mut self, starts: Vec<Link>, going_on: Guard, wanted: Spans) -> Limited<Measured> {
        let mut agenda = Agenda::new(&self.space.composed.model.semiring, wanted);
        let (semiring, mut totals, mut runs) = (agenda.semiring(), Vec::new(), Vec::new());
        // For each link that is kept, its place in `totals`, and the last kept link into the same state.
        let (mut links, mut rivals) = (Vec::new(), Vec::<(usize, u32)>::new());
        let mut latest = Vec::new();
        memory::resize(&mut latest, self.space.len(), NONE)?;
        let (mut total, mut onwards) = (semiring.best(), starts);
        loop {
            // Exact arithmetic is slow, so it is done once for each label.
            let mut by_label = OrderedMap::<Label, Vec<Link>>::default();
            memory::require(2 * size_of_val(&onwards[..]))?;
            onwards
                .drain(..)
                .for_each(|link| by_label.entry(link.label).or_default().push(link));
            for (label, alike) in by_label {
                let ways = agenda.after(&total, self.space.generator.labels.preference(label))?;
                memory::reserve(ways, alike.len())?;
                ways.extend(alike);
            }
            let Some((next, ways)) = agenda.pop()? else {
                return Ok(Measured::Runs(runs));
            };
            total = next;
            totals.push(total.clone());
            for link in ways {
                let mut rival = latest[link.target.index()];
                while rival != NONE && !semiring.at_most(&total, &totals[rivals[rival as usize].0])
                {
                    budget::tick(1)?;
                    rival = rivals[rival as usize].1;
                }
                if rival != NONE {
                    continue;
                }
                let number = links.len() as u32;
                memory::reserve(&mut links, 1)?;
                memory::reserve(&mut rivals, 1)?;
                links.push(link);
                rivals.push((
                    totals.len() - 1,
                    std::mem::replace(&mut latest[link.target.index()], number),
                ));
                if let Some(last) = self.last_link(link.target, number)? {
                    runs.push(self.showing(&links, last)?);
                    agenda.record(total.clone());
                    onwards.clear();
                    break;
                }
                let further = self.links(link.target, going_on, number)?;
                memory::reserve(&mut onwards, further.len())?;
                onwards.extend(further);
            }
        }
    }

    /// Takes each state once all steps into it are taken (Kahn, 1962). Any that are left lie on or
    /// after a cycle, which a span can go round for ever, or as often as it likes.
    fn longest(&mut self, starts: Vec<Link>, going_on: Guard) -> Limited<Measured> {
        let (mut entering, mut reached) = (Vec::new(), Vec::new());
        memory::resize(&mut entering, self.space.len(), 0u32)?;
        memory::reserve(&mut reached, self.space.len())?;
        let (mut links, mut explored) = (starts.clone(), 0);
        loop {
            for link in links {
                entering[link.target.index()] += 1;
                reached.extend((entering[link.target.index()] == 1).then_some(link.target));
            }
            let Some(&state) = reached.get(explored) else {
                break;
            };
            (links, explored) = (self.links(state, going_on, NONE)?, explored + 1);
        }
        // States are taken in the order of their longest spans, so the last step into each ends its longest.
        let (mut taken, mut links, mut left) = (Vec::<Link>::new(), starts, 0);
        memory::reserve(&mut taken, reached.len())?;
        loop {
            for link in links {
                entering[link.target.index()] -= 1;
                taken.extend((entering[link.target.index()] == 0).then_some(link));
            }
            let Some(link) = taken.get(left) else {
                break;
            };
            (links, left) = (self.links(link.target, going_on, left as u32)?, left + 1);
        }
        if taken.len() < reached.len() {
            return Ok(Measured::Endless);
        }
        let Some(deepest) = taken.last() else {
            return Ok(Measured::Runs(Vec::new()));
        };
        let last = self.last_link(deepest.target, taken.len() as u32 - 1)?;
        let last = last.expect("a state that has a behavior has a step");
        Ok(Measured::Runs(vec![self.showing(&taken, last)?]))
    }

    /// A shortest way to the start of the span that ends with `last`, and then that span.
    fn showing(&mut self, links: &[Link], last: Link) -> Limited<Showing> {
        let backwards = std::iter::successors(Some(&last), |link| links.get(link.earlier as usize));
        let span: Vec<Transition> = backwards.map(|link| (link.source, link.label)).collect();
        let mut prefix = way_to(self.space, span[span.len() - 1].0)?;
        let start = prefix.len();
        prefix.extend(span.into_iter().rev());
        let cycle = Vec::new();
        let run = self
            .space
            .run(&Lasso { prefix, cycle }, Some(last.target))?;
        Ok(Showing { run, start })
    }
}
