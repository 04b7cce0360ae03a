//! Locations that a component cannot reach, which mostly means a slip in some name.

use super::Inspection;
use crate::base::ids::Id;
use crate::base::limits;
use crate::model::{Component, LocalState, Location};
use crate::syntax::{Edit, Problem, base_of, nearest};

const HELP: &str = "Naming a state creates it, so a slip in a name makes a new one.";

impl Inspection<'_> {
    pub(super) fn unreachable_locations(&mut self, index: usize) {
        let (component, text) = (&self.model.components[index], &self.map.components[index]);
        if component.is_on_demand() {
            return;
        }
        let locations = &component.states.locations;
        let mut reach = Reach::new(component);
        let mut warnings = Vec::new();
        for lost in locations.ids() {
            let (name, span) = (&locations[lost], text.locations[lost.index()]);
            if reach.is_reached[lost.index()]
                || !self.problems.wants(span, false)
                || warnings.len() == limits::DIAGNOSTICS
            {
                continue;
            }
            let reached = locations
                .ids()
                .filter(|other| reach.is_reached[other.index()])
                .map(|other| locations[other].as_str());
            let near = nearest(
                name,
                reached.filter(|other| base_of(other) != base_of(name)),
            );
            let message = format!("`{}` can never reach its state `{name}`", component.name);
            let warning = Problem::warning(span, message)
                .help(format!("No path leads here from the initial state. {HELP}"));
            let Some((near, other)) = near.and_then(|near| Some((near, locations.find(near)?)))
            else {
                if warnings
                    .last()
                    .is_none_or(|(_, last): &(_, Problem)| last.span != span)
                {
                    warnings.push((lost, warning));
                }
                continue;
            };
            // The rarer name is the slip. Between equals, a letter was more likely dropped than added.
            let count = |name: &str| {
                let spans = self.map.names.mentions.spans_of(name);
                spans.filter(|&span| text.whole.contains(span)).count()
            };
            let weight = |name: &str| (count(name), name.len());
            if weight(near) < weight(name) && (count(near) == 1 || !reach.leads_on[other.index()]) {
                self.problems.report(self.slip(index, other, lost));
                reach.add(component, lost);
            } else {
                self.problems.report(warning.suggest(name, near));
            }
        }
        // What only the slip cuts off needs no warning of its own.
        for (_, warning) in warnings
            .into_iter()
            .filter(|(lost, _)| !reach.is_reached[lost.index()])
        {
            self.problems.report(warning);
        }
    }

    fn slip(&self, index: usize, slip: Location, right: Location) -> Problem {
        let component = &self.model.components[index];
        let [written, meant] = [slip, right].map(|location| &component.states.locations[location]);
        let span = self.map.components[index].locations[slip.index()];
        let message = format!(
            "`{}` reaches a state `{written}`, but never `{meant}`; did you mean `{meant}`?",
            component.name
        );
        let warning = Problem::warning(span, message).help(HELP);
        let mut bases = self.map.names.mentions.spans_of(written);
        match bases.find(|&base| span.contains(base)) {
            Some(base) => warning.fixed_by(Edit::Replace(base, base_of(meant).into())),
            None => warning,
        }
    }
}

struct Reach {
    is_reached: Vec<bool>,
    /// Whether some transition leaves the location for another.
    leads_on: Vec<bool>,
}

impl Reach {
    fn new(component: &Component) -> Self {
        let states = &component.states;
        let mut reach = Self {
            is_reached: vec![false; states.locations.len()],
            leads_on: vec![false; states.locations.len()],
        };
        for state in states.ids() {
            let location = states.location(state);
            reach.is_reached[location.index()] = states.is_unfolded();
            reach.leads_on[location.index()] |= component
                .transitions_from(state)
                .iter()
                .any(|own| states.location(own.target) != location);
        }
        reach.add(component, states.location(component.initial));
        reach
    }

    /// Of an unfolded component only the reached states are known, so nothing follows from there.
    fn add(&mut self, component: &Component, start: Location) {
        let mut waiting = vec![start];
        while let Some(location) = waiting.pop() {
            if !std::mem::replace(&mut self.is_reached[location.index()], true)
                && !component.states.is_unfolded()
            {
                waiting.extend(
                    component
                        .transitions_from(LocalState(location.0))
                        .iter()
                        .map(|own| Location(own.target.0)),
                );
            }
        }
    }
}
