//! A component's transitions.
//!
//! What it does in every state is kept once, and `loop others` as the actions that it leaves out.
//! So its size does not grow with the number of its states times the model's actions.

use std::cell::OnceCell;

use super::unfolding::Folded;
use super::{LocalState, Model, Site, States, Table};
use crate::action::{Action, Alphabet, Atom};
use crate::base::ids::define_id;
use crate::base::limits::Limited;
use crate::base::sorted;
use crate::preference::Preference;

define_id! {
    /// An action and a preference that some component's transition carries.
    LocalLabel
}

#[derive(Debug)]
pub struct Component {
    pub name: String,
    pub site: Site,
    pub states: States,
    pub initial: LocalState,
    pub threshold: Preference,
    /// The group in which it uses most actions. Its lists are sorted by their part in that.
    pub main_group: usize,
    pub loops: Vec<Loop>,
    pub others: Option<Others>,
    /// The actions that its lines name, sorted. `loop others` names none, and `a + b` names both.
    pub named: Vec<Atom>,
    /// Its rules, if it has variables.
    pub(super) folded: Option<Box<Folded>>,
    /// Unset until a system needs it, and `None` if it then proves too large.
    pub(super) table: OnceCell<Option<Table>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Transition {
    pub label: LocalLabel,
    pub target: LocalState,
    pub site: Site,
}

/// A self-loop on every state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Loop {
    pub label: LocalLabel,
    pub site: Site,
}

/// A self-loop on every state for each action of the main group but those `excluded`.
///
/// It is `loop others`, or the same written out. Each other label of the component has a part in
/// that group, and none composes with an action of this set.
#[derive(Debug)]
pub struct Others {
    pub excluded: Vec<Atom>,
    pub preference: Preference,
    /// The line that gives the loops from each of these atoms on.
    pub sites: Vec<(Atom, Site)>,
}

/// A transition from some state, however it is kept.
#[derive(Clone, Copy, Debug)]
pub struct Offer<'m> {
    pub action: &'m Action,
    pub preference: &'m Preference,
    pub target: LocalState,
    pub site: Site,
}

impl Component {
    /// Whether it has no table, so that its rules are applied to one state at a time.
    ///
    /// That is final only for a component that [`Model::parts`] has given.
    pub fn is_on_demand(&self) -> bool {
        self.table().is_none()
    }

    pub fn table(&self) -> Option<&Table> {
        self.table.get()?.as_ref()
    }

    /// The labels of its transitions and loops, each once. On demand, they are stand-ins that have
    /// every atom that it may offer, and bounds on its preferences.
    pub fn labels(&self) -> &[LocalLabel] {
        match (self.table(), &self.folded) {
            (Some(table), _) => &table.labels,
            (None, Some(folded)) => &folded.labels,
            (None, None) => &[],
        }
    }

    /// Without its `loops` and `others`. It must not be on demand.
    pub fn transitions_from(&self, source: LocalState) -> &[Transition] {
        let table = self.table().expect("the component has a table");
        table.transitions_from(source)
    }

    /// The actions of `loop others` that compose with an action whose part in the main group is `part`.
    pub fn visit_others(&self, alphabet: &Alphabet, part: Option<Atom>, visit: impl FnMut(Atom)) {
        let Some(Others { excluded, .. }) = &self.others else {
            return;
        };
        let is_included = |atom: &Atom| !sorted::contains(excluded, atom);
        match part {
            Some(part) => alphabet
                .partners(part)
                .iter()
                .copied()
                .filter(is_included)
                .for_each(visit),
            None => alphabet
                .group(self.main_group)
                .filter(is_included)
                .for_each(visit),
        }
    }

    /// The size of its table.
    pub fn own_transition_count(&self) -> usize {
        self.table().map_or(0, Table::transition_count)
    }
}

impl Model {
    /// Every transition of a component from one state.
    pub fn offers<'m>(
        &'m self,
        component: &'m Component,
        source: LocalState,
    ) -> Limited<Vec<Offer<'m>>> {
        let mut offers = Vec::new();
        self.visit_offers(component, source, None, |offer| offers.push(offer))?;
        Ok(offers)
    }

    /// Shows `visit` the transitions from a state, and may skip those that do not compose with `partner`.
    pub fn visit_offers<'m>(
        &'m self,
        component: &'m Component,
        source: LocalState,
        partner: Option<&Action>,
        mut visit: impl FnMut(Offer<'m>),
    ) -> Limited<()> {
        let alphabet = &self.alphabet;
        let part = partner.and_then(|action| alphabet.part(action, component.main_group));
        let key = |label| self.main_part(component, label);
        let mut offer = |label, target, site| {
            let (action, preference) = &self.labels[label];
            visit(Offer {
                action,
                preference,
                target,
                site,
            });
        };
        let mut unfolded = Vec::new();
        let transitions = match component.table() {
            Some(table) => table.transitions_from(source),
            None => {
                self.unfold_state(component, source, &mut unfolded)?;
                Table::tidy(self, component, source, &mut unfolded);
                &unfolded
            }
        };
        alphabet.visit_composable(
            transitions,
            |own| key(own.label),
            part,
            |own| offer(own.label, own.target, own.site),
        );
        alphabet.visit_composable(
            &component.loops,
            |own| key(own.label),
            part,
            |own| offer(own.label, source, own.site),
        );
        if let Some(Others {
            preference, sites, ..
        }) = &component.others
        {
            component.visit_others(alphabet, part, |atom| {
                visit(Offer {
                    action: alphabet.single(atom),
                    preference,
                    target: source,
                    site: sites[sites.partition_point(|line| line.0 <= atom) - 1].1,
                })
            });
        }
        Ok(())
    }

    /// The preferences of a component's transitions, in no order and with repeats.
    pub fn offered_preferences<'m>(
        &'m self,
        component: &'m Component,
    ) -> impl Iterator<Item = &'m Preference> {
        let labelled = component.labels().iter().map(|&own| &self.labels[own].1);
        labelled.chain(component.others.iter().map(|others| &others.preference))
    }

    /// The same, sorted and each once. Sorting many fractions is slow, and cannot be interrupted.
    pub fn preferences_of<'m>(&'m self, component: &'m Component) -> Vec<&'m Preference> {
        let mut offered = Vec::from_iter(self.offered_preferences(component));
        offered.dedup();
        sorted::from_iter(offered)
    }

    /// The groups in which a component has actions, in order.
    pub fn groups_of(&self, component: &Component) -> Vec<usize> {
        let atoms = component
            .labels()
            .iter()
            .flat_map(|&label| self.labels[label].0.atoms());
        let mut groups: Vec<_> = atoms.map(|&atom| self.alphabet.group_of(atom)).collect();
        groups.dedup();
        groups.extend(component.others.as_ref().map(|_| component.main_group));
        sorted::from_iter(groups)
    }

    /// A label's atom in the component's main group, by which its lists are sorted.
    pub fn main_part(&self, component: &Component, label: LocalLabel) -> Option<Atom> {
        self.alphabet
            .part(&self.labels[label].0, component.main_group)
    }
}
