//! Actions and preferences as small integers, so that exact arithmetic stays out of inner loops.

use rustc_hash::FxHashMap;

use crate::action::Action;
use crate::base::ids::{Id, Interner, define_id};
use crate::model::Model;
use crate::preference::{Cut, Preference};

const BYTES_PER_VALUE: usize = 96;
const BYTES_PER_ENTRY: usize = 40;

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

impl ActionId {
    /// `halt`, which also stands for no action yet.
    pub const NONE: Self = Self(0);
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
    worsened: FxHashMap<(Label, PreferenceId), Option<Label>>,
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
            worsened: FxHashMap::default(),
            value_bytes: 0,
        };
        let halt = Offer {
            action: labels.action_id(&Action::HALT),
            preference: labels.preference_id(&model.semiring.best()),
        };
        labels.label(halt);
        labels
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

    pub fn values(&self, label: Label) -> (Action, Preference) {
        (self.action(label).clone(), self.preference(label).clone())
    }

    pub fn offer(&self, label: Label) -> Offer {
        self.labels[label]
    }

    pub fn action_of(&self, action: ActionId) -> &Action {
        &self.actions[action]
    }

    /// The label with a further preference composed into it, if the threshold still allows that.
    #[inline]
    pub fn worsen(&mut self, label: Label, preference: PreferenceId) -> Option<Label> {
        if preference == PreferenceId::BEST {
            return Some(label);
        }
        if let Some(&known) = self.worsened.get(&(label, preference)) {
            return known;
        }
        let offer = self.labels[label];
        let composed = self.compose_preferences(offer.preference, preference);
        let result = self.allowed[composed.index()].then(|| {
            self.label(Offer {
                preference: composed,
                ..offer
            })
        });
        self.worsened.insert((label, preference), result);
        result
    }

    /// The composition of two labels, unless it would miss the threshold even with `rest`.
    #[inline]
    pub fn combine(&mut self, a: Label, b: Label, rest: PreferenceId) -> Option<Label> {
        let (a, b) = (self.labels[a], self.labels[b]);
        let preference = self.compose_preferences(a.preference, b.preference);
        if !self.can_reach_threshold(preference, rest) {
            return None;
        }
        let action = self.compose_actions(a.action, b.action)?;
        Some(self.label(Offer { action, preference }))
    }

    /// The least upper bound.
    pub fn join(&mut self, a: PreferenceId, b: PreferenceId) -> PreferenceId {
        if a == b {
            return a;
        }
        self.preference_id(
            &self
                .model
                .semiring
                .join(&self.preferences[a], &self.preferences[b]),
        )
    }

    pub fn is_at_most(&self, a: PreferenceId, b: PreferenceId) -> bool {
        a == b
            || self
                .model
                .semiring
                .at_most(&self.preferences[a], &self.preferences[b])
    }

    pub fn preference_id(&mut self, preference: &Preference) -> PreferenceId {
        self.preferences.find(preference).unwrap_or_else(|| {
            self.allowed
                .push(self.cut.allows(&self.model.semiring, preference));
            self.value_bytes += preference.size() * BYTES_PER_VALUE;
            self.preferences.intern(preference.clone())
        })
    }

    /// An estimate.
    pub fn bytes(&self) -> usize {
        let entries = self.composed_actions.len()
            + self.composed_preferences.len()
            + self.worsened.len()
            + self.len();
        self.value_bytes + entries * BYTES_PER_ENTRY
    }

    pub fn action_id(&mut self, action: &Action) -> ActionId {
        self.actions.find(action).unwrap_or_else(|| {
            self.value_bytes += BYTES_PER_VALUE + size_of_val(action.atoms());
            self.actions.intern(action.clone())
        })
    }

    /// Composing only worsens a preference, and `rest` bounds what further components can offer.
    #[inline]
    pub fn can_reach_threshold(&mut self, preference: PreferenceId, rest: PreferenceId) -> bool {
        let at_best = self.compose_preferences(preference, rest);
        self.allowed[at_best.index()]
    }

    #[inline]
    pub fn compose_actions(&mut self, a: ActionId, b: ActionId) -> Option<ActionId> {
        let alphabet = &self.model.alphabet;
        if a == b || a == ActionId::NONE {
            return Some(b);
        } // Most pairs in a large group exclude each other, and caching those would square it.
        if let (&[x], &[y]) = (self.actions[a].atoms(), self.actions[b].atoms())
            && alphabet.group_of(x) == alphabet.group_of(y)
        {
            alphabet.join(x, y)?;
        }
        if let Some(&known) = self.composed_actions.get(&(a, b)) {
            return known;
        }
        let composed = alphabet.compose(&self.actions[a], &self.actions[b]);
        let composed = composed.map(|action| self.action_id(&action));
        self.composed_actions.insert((a, b), composed);
        composed
    }

    #[inline]
    pub fn compose_preferences(&mut self, a: PreferenceId, b: PreferenceId) -> PreferenceId {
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
        let composed = self.preference_id(&composed);
        self.composed_preferences.insert((a, b), composed);
        composed
    }
}
