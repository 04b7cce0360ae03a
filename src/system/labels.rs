//! Actions and preferences as small integers, so that exact arithmetic stays out of inner loops.

use rustc_hash::FxHashMap;

use crate::action::Action;
use crate::base::ids::{Id, Interner, define_id};
use crate::model::Model;
use crate::preference::{Cut, Preference};

define_id! {
    /// An action, held by [`Labels`].
    ActionId
}

define_id! {
    /// A preference, held by [`Labels`].
    PreferenceId
}

define_id! {
    /// The action and preference of a composed transition.
    Label
}

impl PreferenceId {
    pub const BEST: Self = Self(0);
}

impl Label {
    /// `halt` at the best preference.
    pub const HALT: Self = Self(0);
}

/// What the components that have chosen so far compose to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Offer {
    pub action: ActionId,
    pub preference: PreferenceId,
}

pub struct Labels<'m> {
    model: &'m Model,
    cut: Cut,
    actions: Interner<ActionId, Action>,
    preferences: Interner<PreferenceId, Preference>,
    allowed: Vec<bool>,
    labels: Interner<Label, Offer>,
    composed_actions: FxHashMap<(ActionId, ActionId), Option<ActionId>>,
    composed_preferences: FxHashMap<(PreferenceId, PreferenceId), PreferenceId>,
    value_bytes: usize,
}

impl<'m> Labels<'m> {
    pub fn new(model: &'m Model, cut: Cut) -> Self {
        let mut labels = Self {
            model,
            cut,
            actions: Interner::default(),
            preferences: Interner::default(),
            allowed: Vec::new(),
            labels: Interner::default(),
            composed_actions: FxHashMap::default(),
            composed_preferences: FxHashMap::default(),
            value_bytes: 0,
        };
        let halt = labels.offer(Action::HALT, model.semiring.best());
        labels.label(halt);
        labels
    }

    pub fn offer(&mut self, action: Action, preference: Preference) -> Offer {
        Offer {
            action: self.action_id(action),
            preference: self.preference_id(preference),
        }
    }

    pub fn label(&mut self, offer: Offer) -> Label {
        self.labels.intern(offer)
    }

    pub fn len(&self) -> usize {
        self.labels.len()
    }

    pub fn action(&self, label: Label) -> &Action {
        &self.actions[self.labels[label].action]
    }

    pub fn preference(&self, label: Label) -> &Preference {
        &self.preferences[self.labels[label].preference]
    }

    pub fn offered_action(&self, offer: Offer) -> &Action {
        &self.actions[offer.action]
    }

    /// Adds a component's offer to that of the earlier ones, if there are any.
    ///
    /// Composing only worsens a preference, so the result is dropped if it would miss the
    /// threshold even with `rest`, a bound on what the remaining components can offer.
    #[inline]
    pub fn extend(
        &mut self,
        earlier: Option<Offer>,
        next: Offer,
        rest: PreferenceId,
    ) -> Option<Offer> {
        let Some(earlier) = earlier else {
            return self
                .can_reach_threshold(next.preference, rest)
                .then_some(next);
        };
        let action = self.compose_actions(earlier.action, next.action)?;
        let preference = self.compose_preferences(earlier.preference, next.preference);
        self.can_reach_threshold(preference, rest)
            .then_some(Offer { action, preference })
    }

    pub fn preference_id(&mut self, preference: Preference) -> PreferenceId {
        let id = self.preferences.intern(preference);
        if id.index() == self.allowed.len() {
            let preference = &self.preferences[id];
            self.allowed
                .push(self.cut.allows(&self.model.semiring, preference));
            self.value_bytes += preference.size() * 128;
        }
        id
    }

    /// An estimate.
    pub fn bytes(&self) -> usize {
        let entries = self.composed_actions.len() + self.composed_preferences.len() + self.len();
        self.value_bytes + entries * 40
    }

    fn action_id(&mut self, action: Action) -> ActionId {
        let (count, bytes) = (self.actions.len(), 64 + size_of_val(action.atoms()));
        let id = self.actions.intern(action);
        self.value_bytes += if id.index() == count { bytes } else { 0 };
        id
    }

    fn can_reach_threshold(&mut self, preference: PreferenceId, rest: PreferenceId) -> bool {
        let at_best = self.compose_preferences(preference, rest);
        self.allowed[at_best.index()]
    }

    #[inline]
    fn compose_actions(&mut self, a: ActionId, b: ActionId) -> Option<ActionId> {
        let alphabet = &self.model.alphabet;
        if a == b {
            return Some(a);
        }
        // Most pairs in a large group exclude each other, and caching those would square it.
        if let (&[x], &[y]) = (self.actions[a].atoms(), self.actions[b].atoms())
            && alphabet.group_of(x) == alphabet.group_of(y)
        {
            alphabet.join(x, y)?;
        }
        if let Some(&known) = self.composed_actions.get(&(a, b)) {
            return known;
        }
        let composed = alphabet.compose(&self.actions[a], &self.actions[b]);
        let composed = composed.map(|action| self.action_id(action));
        self.composed_actions.insert((a, b), composed);
        composed
    }

    #[inline]
    fn compose_preferences(&mut self, a: PreferenceId, b: PreferenceId) -> PreferenceId {
        let (a, b) = (a.min(b), a.max(b));
        if a == PreferenceId::BEST {
            return b;
        }
        if let Some(&known) = self.composed_preferences.get(&(a, b)) {
            return known;
        }
        let composed = self
            .model
            .semiring
            .compose(&self.preferences[a], &self.preferences[b]);
        let composed = self.preference_id(composed);
        self.composed_preferences.insert((a, b), composed);
        composed
    }
}
