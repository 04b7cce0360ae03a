//! How the declared actions capture and compose.

use crate::action::{Alphabet, Atom};
use crate::api::{Document, Error, Options};
use crate::base::sorted;
use crate::syntax::canonical_name;

const MAX_GROUPS: usize = 40;
const MAX_ACTIONS: usize = 48;

plain_data! {
    /// An `actions` block. A very large one is described by its first actions.
    pub struct Group {
        /// The names.
        pub actions: Vec<String>,
        /// How many actions it has.
        pub action_count: usize,
        /// The Hasse diagram: positions in `actions` of an action and of one directly above it.
        pub covers: Vec<(usize, usize)>,
        /// By two positions in `actions`, the name of their composition, or "" if they have none.
        pub table: Vec<Vec<String>>,
    }

    /// One action's place in its group. It also composes with every action of the other groups.
    pub struct ActionRelations {
        /// The other actions that it captures.
        pub captures: Vec<String>,
        /// The other actions that capture it.
        pub captured_by: Vec<String>,
        /// Each other action of its group that it composes with, and their composition.
        pub composes: Vec<(String, String)>,
        /// Whether the model has other groups.
        pub other_groups: bool,
    }
}

impl Document {
    /// The capture order and composition table of each of the first forty groups.
    ///
    /// # Errors
    /// If the model has errors.
    pub fn describe_groups(&self, options: &Options) -> Result<Vec<Group>, Error> {
        let alphabet = &self.reading(options)?.model.alphabet;
        Ok((0..alphabet.group_count().min(MAX_GROUPS))
            .map(|group| describe_group(alphabet, group))
            .collect())
    }
}

fn describe_group(alphabet: &Alphabet, group: usize) -> Group {
    let atoms: Vec<_> = alphabet.group(group).take(MAX_ACTIONS).collect();
    let is_directly_below = |low: Atom, high: Atom| {
        sorted::intersection(alphabet.above(low), alphabet.below(high)).count() == 2
    };
    let pairs = (0..atoms.len()).flat_map(|low| (0..atoms.len()).map(move |high| (low, high)));
    let composition = |a, b| {
        alphabet
            .join(a, b)
            .map_or("", |both| alphabet.name(both))
            .into()
    };
    Group {
        actions: atoms
            .iter()
            .map(|&atom| alphabet.name(atom).into())
            .collect(),
        action_count: alphabet.group(group).len(),
        covers: pairs
            .filter(|&(low, high)| is_directly_below(atoms[low], atoms[high]))
            .collect(),
        table: atoms
            .iter()
            .map(|&a| atoms.iter().map(|&b| composition(a, b)).collect())
            .collect(),
    }
}

impl Document {
    /// What one declared action captures and composes with.
    ///
    /// # Errors
    /// If the model has errors or no such action.
    pub fn describe_action(
        &self,
        action: &str,
        options: &Options,
    ) -> Result<ActionRelations, Error> {
        let alphabet = &self.reading(options)?.model.alphabet;
        let atom = alphabet
            .find(&canonical_name(action))
            .ok_or_else(|| Error::Request(format!("the model has no action `{action}`")))?;
        let name = |atom| String::from(alphabet.name(atom));
        let others = |atoms: &[Atom]| {
            atoms
                .iter()
                .copied()
                .filter(|&other| other != atom)
                .map(name)
                .collect()
        };
        let siblings = alphabet
            .group(alphabet.group_of(atom))
            .filter(|&other| other != atom);
        Ok(ActionRelations {
            captures: others(alphabet.below(atom)),
            captured_by: others(alphabet.above(atom)),
            composes: siblings
                .filter_map(|other| Some((name(other), name(alphabet.join(atom, other)?))))
                .collect(),
            other_groups: alphabet.group_count() > 1,
        })
    }
}
