//! One component's transitions, grouped into the choices that it has in a synchronization.

use rustc_hash::FxHashMap;

use super::labels::{Labels, Offer, PreferenceId};
use super::layout::Field;
use crate::action::Atom;
use crate::base::ids::{Id, Interner, define_id};
use crate::base::sorted;
use crate::model::{Component, LocalLabel, LocalState, Model};

define_id! {
    /// The local states in which the same choices are open.
    Class
}

/// What tells two choices apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grain {
    /// Action and preference, so that a synchronization knows its whole label.
    Label,
    /// The action alone, so that many preferences do not multiply the synchronizations.
    Action,
}

pub struct Turn<'m> {
    pub component: &'m Component,
    pub field: Field,
    pub choices: Vec<Choice>,
    /// Positions in `choices`, sorted by their action's part in the component's main group.
    pub by_part: Vec<(Option<Atom>, u32)>,
    /// The preference of `loop others`.
    pub others: Option<PreferenceId>,
    pub class_of: Vec<Class>,
    pub class_count: usize,
    /// By source, and then by choice.
    ways: Vec<Way>,
    first_way: Vec<u32>,
}

pub struct Choice {
    /// With the best preference, if that differs between its transitions.
    pub offer: Offer,
    /// No transition of it has a better preference.
    pub bound: PreferenceId,
    /// Whether it loops on every state. Such a choice costs a synchronization nothing.
    pub stands_by: bool,
    pub classes: Vec<u32>,
    pub has_preferences: bool,
    /// Whether some state has several transitions of it.
    pub branches: bool,
    /// Whether two of those have the same target.
    pub has_parallels: bool,
}

/// A transition of a choice, with what it adds to the choice's preference.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Way {
    pub choice: u32,
    pub target: LocalState,
    pub preference: PreferenceId,
}

/// The offers of the model's labels, each looked up once.
#[derive(Default)]
pub struct Offers(Vec<Option<Known>>);

#[derive(Clone, Copy)]
struct Known {
    offer: Offer,
    /// Its choice in the turn that is being made.
    choice: Option<u32>,
}

impl Offers {
    fn of(&mut self, model: &Model, labels: &mut Labels, label: LocalLabel) -> &mut Known {
        if self.0.len() <= label.index() {
            self.0.resize(label.index() + 1, None);
        }
        self.0[label.index()].get_or_insert_with(|| {
            let (action, preference) = &model.labels[label];
            Known {
                offer: Offer {
                    action: labels.action_id(action),
                    preference: labels.preference_id(preference),
                },
                choice: None,
            }
        })
    }
}

impl<'m> Turn<'m> {
    #[inline(never)]
    pub fn new(
        model: &Model,
        component: &'m Component,
        field: Field,
        grain: Grain,
        labels: &mut Labels,
        offers: &mut Offers,
    ) -> Self {
        let mut turn = Self {
            component,
            field,
            choices: Vec::with_capacity(component.labels().len()),
            by_part: Vec::with_capacity(component.labels().len()),
            others: component
                .others
                .as_ref()
                .map(|others| labels.preference_id(&others.preference)),
            class_of: Vec::new(),
            class_count: 0,
            ways: Vec::new(),
            first_way: vec![0],
        };
        let written_loops = written_loops(component);
        let mut by_action = FxHashMap::default();
        for source in component.states.ids() {
            for transition in component.transitions_from(source) {
                let is_loop = transition.target == source
                    && written_loops.binary_search(&transition.label).is_ok();
                if is_loop {
                    continue;
                }
                let known = offers.of(model, labels, transition.label);
                let offer = known.offer;
                let choice = *known.choice.get_or_insert_with(|| {
                    let new = turn.choices.len() as u32;
                    let choice = if grain == Grain::Action {
                        *by_action.entry(offer.action).or_insert(new)
                    } else {
                        new
                    };
                    if choice == new {
                        turn.add_choice(model, transition.label, offer, false);
                    } else {
                        let shared = &mut turn.choices[choice as usize];
                        shared.bound = labels.join(shared.bound, offer.preference);
                        (shared.has_preferences, shared.offer.preference) =
                            (true, PreferenceId::BEST);
                    }
                    choice
                });
                turn.ways.push(Way {
                    choice,
                    target: transition.target,
                    preference: offer.preference,
                });
            }
            turn.first_way.push(turn.ways.len() as u32);
        }
        for label in component
            .loops
            .iter()
            .map(|own| own.label)
            .chain(written_loops)
        {
            turn.add_choice(model, label, offers.of(model, labels, label).offer, true);
        }
        for &label in component.labels() {
            offers.of(model, labels, label).choice = None;
        }
        turn.by_part.sort();
        turn.classify();
        turn
    }

    /// The transitions from a state, other than those that stand by.
    pub fn ways(&self, source: LocalState) -> &[Way] {
        &self.ways
            [self.first_way[source.index()] as usize..self.first_way[source.index() + 1] as usize]
    }

    #[inline]
    pub fn ways_of(&self, source: LocalState, choice: u32) -> &[Way] {
        let ways = self.ways(source);
        let ways = &ways[ways.partition_point(|way| way.choice < choice)..];
        &ways[..ways.iter().take_while(|way| way.choice == choice).count()]
    }

    fn add_choice(&mut self, model: &Model, label: LocalLabel, offer: Offer, stands_by: bool) {
        self.by_part.push((
            model.main_part(self.component, label),
            self.choices.len() as u32,
        ));
        self.choices.push(Choice {
            offer,
            bound: offer.preference,
            stands_by,
            classes: Vec::new(),
            has_preferences: false,
            branches: false,
            has_parallels: false,
        });
    }

    #[inline(never)]
    fn classify(&mut self) {
        let mut classes = Interner::<Class, Vec<u32>>::default();
        let mut open = Vec::new();
        for ends in self.first_way.windows(2) {
            let ways = &mut self.ways[ends[0] as usize..ends[1] as usize];
            ways.sort_unstable();
            open.clear();
            for same in ways.chunk_by_mut(|a, b| a.choice == b.choice) {
                let choice = &mut self.choices[same[0].choice as usize];
                choice.branches |= same.len() > 1;
                choice.has_parallels |=
                    same.windows(2).any(|pair| pair[0].target == pair[1].target);
                if !choice.has_preferences {
                    same.iter_mut()
                        .for_each(|way| way.preference = PreferenceId::BEST);
                }
                open.push(same[0].choice);
            }
            self.class_of.push(classes.find(&open).unwrap_or_else(|| {
                open.iter().for_each(|&choice| {
                    self.choices[choice as usize]
                        .classes
                        .push(classes.len() as u32)
                });
                classes.intern(open.clone())
            }));
        }
        self.class_count = classes.len();
    }
}

/// The labels whose self-loop is written out on every state, in order.
fn written_loops(component: &Component) -> Vec<LocalLabel> {
    let loops_at = |source| {
        let transitions = component.transitions_from(source).iter();
        sorted::from_iter(
            transitions
                .filter(|own| own.target == source)
                .map(|own| own.label),
        )
    };
    let mut everywhere = loops_at(LocalState(0));
    for source in component.states.ids().skip(1) {
        if everywhere.is_empty() {
            break;
        }
        everywhere = sorted::intersection(&everywhere, &loops_at(source)).collect();
    }
    everywhere
}
