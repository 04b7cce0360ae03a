//! From all that a component's lines have said to the component.

use rustc_hash::{FxHashMap, FxHashSet};

use super::components::Draft;
use super::unfold::Graph;
use super::{Builder, Built};
use crate::base::ids::Id;
use crate::base::sorted;
use crate::model::{Component, LocalLabel, LocalState, Location, Loop, Transition};
use crate::syntax::{Failed, Problem};

impl<'a> Builder<'a> {
    /// Adds the component to the model. After an error it has no transitions, and serves an outline.
    pub(super) fn finish_component(&mut self, mut draft: Draft<'a>, is_whole: bool) -> Built<()> {
        let declared = self.scope.variables.declared.iter();
        draft.states.variables = declared
            .map(|(name, declared)| (name.clone(), declared.variable))
            .collect();
        let mut component = Component {
            name: draft.name.clone(),
            site: self.map.site(draft.span),
            states: Default::default(),
            initial: LocalState(0),
            threshold: draft.threshold.clone(),
            main_group: 0,
            labels: Vec::new(),
            loops: Vec::new(),
            others: None,
            transitions: Vec::new(),
            first_transition: Vec::new(),
        };
        let outcome = if is_whole {
            self.assemble(&mut draft, &mut component)
        } else {
            Err(Failed)
        };
        self.scope.variables = Default::default();
        component.states = draft.states;
        self.model.components.push(component);
        self.map.components.push(draft.text);
        outcome
    }

    fn assemble(&mut self, draft: &mut Draft<'a>, component: &mut Component) -> Built<()> {
        let initial = self.initial_location(draft)?;
        let others = self.stand_by(draft)?;
        let graph = self.unfold(draft, initial)?;
        component.initial = graph.initial;
        let labels = graph
            .transitions
            .iter()
            .map(|own| own.label)
            .chain(draft.loops.iter().map(|own| own.label));
        self.last_user.resize(self.model.labels.len(), usize::MAX);
        let user = self.model.components.len();
        component.labels = labels
            .filter(|label| std::mem::replace(&mut self.last_user[label.index()], user) != user)
            .collect();
        component.main_group = others
            .as_ref()
            .map_or_else(|| self.busiest_group(&component.labels), |others| others.0);
        component.others = others.map(|others| others.1);

        self.arrange(component, std::mem::take(&mut draft.loops), graph);

        // A step for each part of the threshold, which every system of the component composes.
        self.scope.spend(component.threshold.size(), draft.span)?;
        self.scope.variables = Default::default();
        if let Some(threshold) = self.threshold_override(&draft.name, draft.span) {
            component.threshold = threshold?;
        }
        Ok(())
    }

    /// Sorts the lists as the component keeps them, and drops what repeats.
    #[inline(never)]
    fn arrange(&self, component: &mut Component, mut loops: Vec<Loop>, graph: Graph) {
        let key = |label| (self.model.main_part(component, label), label);

        loops.sort_by_cached_key(|own| key(own.label));
        loops.dedup_by_key(|own| own.label);
        let looped: FxHashSet<_> = loops.iter().map(|own| own.label).collect();
        let Graph {
            mut transitions,
            mut first,
            ..
        } = graph;
        // Each state's transitions are sorted and thinned in place.
        let mut kept = 0;
        for source in 0..first.len() - 1 {
            let own = first[source] as usize..first[source + 1] as usize;
            let order = |transition: &Transition| (key(transition.label), transition.target);
            if !transitions[own.clone()].is_sorted_by_key(order) {
                transitions[own.clone()].sort_by_cached_key(order);
            }
            first[source] = kept as u32;
            let mut previous = None;
            for position in own {
                let transition = transitions[position];
                let is_loop =
                    transition.target.index() == source && looped.contains(&transition.label);
                let identity = Some((transition.label, transition.target));
                if std::mem::replace(&mut previous, identity) != identity && !is_loop {
                    transitions[kept] = transition;
                    kept += 1;
                }
            }
        }
        transitions.truncate(kept);
        first.pop();
        first.push(kept as u32);
        (
            component.loops,
            component.transitions,
            component.first_transition,
        ) = (loops, transitions, first);
    }

    fn initial_location(&mut self, draft: &mut Draft) -> Built<Location> {
        let locations = &mut draft.states.locations;
        if let Some(initial) = draft.initial {
            return Ok(initial);
        } else if locations.len() == 0 && !draft.states.variables.is_empty() {
            draft.text.locations.push(draft.span);
            return Ok(locations.intern(String::new()));
        }
        let state = locations.values().next().map_or("start", String::as_str);
        let problem = Problem::error(
            draft.span,
            format!("`{}` has no `initial` state", draft.name),
        );
        Err(self
            .scope
            .report(problem.help(format!("Add a line such as `initial {state}`."))))
    }

    fn busiest_group(&self, labels: &[LocalLabel]) -> usize {
        if self.model.alphabet.group_count() < 2 {
            return 0;
        }
        let atoms = labels
            .iter()
            .flat_map(|&label| self.model.labels[label].0.atoms());
        let mut sizes = FxHashMap::<_, usize>::default();
        for atom in sorted::from_iter(atoms) {
            *sizes
                .entry(self.model.alphabet.group_of(*atom))
                .or_default() += 1;
        }
        sizes
            .into_iter()
            .max_by_key(|&(group, size)| (size, group))
            .map_or(0, |busiest| busiest.0)
    }
}
