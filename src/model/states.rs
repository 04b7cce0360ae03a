//! The states of one component: a location, with a value for each variable.
//!
//! A component can have millions, so they are packed, and their names are made on demand.

use std::fmt::Write;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::base::ids::{Id, Interner, OrderedMap, define_id};

define_id! {
    /// A state of one component.
    LocalState
}

define_id! {
    /// What `initial` and `->` name.
    Location
}

#[derive(Clone, Copy, Debug)]
pub struct Variable {
    pub is_truth: bool,
    /// Truth values are 0 and 1.
    pub least: i64,
    pub greatest: i64,
}

/// Without variables, the states are the locations. With some, they are numbered as they are reached.
#[derive(Debug, Default)]
pub struct States {
    pub locations: Interner<Location, String>,
    /// A position here is the variable's slot.
    pub variables: OrderedMap<String, Variable>,
    /// One for each variable, and then the location's.
    fields: Vec<Field>,
    words: usize,
    packed: Vec<u64>,
    numbers: HashTable<LocalState>,
}

#[derive(Clone, Copy, Debug)]
struct Field {
    word: usize,
    shift: u32,
    mask: u64,
    least: i64,
}

impl States {
    /// False where the states are the locations.
    pub fn is_unfolded(&self) -> bool {
        self.words > 0
    }

    pub fn len(&self) -> usize {
        if !self.is_unfolded() {
            self.locations.len()
        } else {
            self.numbers.len()
        }
    }

    pub fn ids(&self) -> impl Iterator<Item = LocalState> + Clone + use<> {
        (0..self.len()).map(LocalState::new)
    }

    #[inline]
    pub fn location(&self, state: LocalState) -> Location {
        if !self.is_unfolded() {
            Location(state.0)
        } else {
            Location(self.value(state, self.variables.len()) as u32)
        }
    }

    #[inline]
    pub fn value(&self, state: LocalState, slot: usize) -> i64 {
        let Field {
            word,
            shift,
            mask,
            least,
        } = self.fields[slot];
        least.wrapping_add_unsigned(self.packed[state.index() * self.words + word] >> shift & mask)
    }

    /// Such as `idle level=3 busy=true`.
    pub fn name(&self, state: LocalState) -> String {
        let mut name = self.locations[self.location(state)].clone();
        for (slot, (variable, kind)) in self
            .variables
            .iter()
            .enumerate()
            .filter(|_| self.is_unfolded())
        {
            let space = if name.is_empty() { "" } else { " " };
            let _ = write!(
                name,
                "{space}{variable}={}",
                kind.show(self.value(state, slot))
            );
        }
        name
    }

    /// The state with this [`name`](Self::name).
    pub fn find(&self, name: &str) -> Option<LocalState> {
        if !self.is_unfolded() {
            return self
                .locations
                .find(name)
                .map(|location: Location| LocalState(location.0));
        }
        let mut words = name.split(' ').peekable();
        let location = self
            .locations
            .find(words.next_if(|word| !word.contains('=')).unwrap_or(""))?;
        let value = |(variable, kind): (&String, &Variable)| {
            kind.parse(
                words
                    .next()?
                    .strip_prefix(variable.as_str())?
                    .strip_prefix('=')?,
            )
        };
        let values: Vec<_> = self.variables.iter().map(value).collect::<Option<_>>()?;
        let mut key = vec![0; self.words];
        pack(&self.fields, location, &values, &mut key);
        let found = self
            .numbers
            .find(FxBuildHasher.hash_one(&key[..]), |state| {
                self.packed[state.index() * self.words..][..self.words] == key
            });
        found.copied().filter(|_| words.next().is_none())
    }

    /// Ends the declaring of locations and variables, so that states can be numbered.
    pub(super) fn lay_out(&mut self) {
        let ranges = self
            .variables
            .values()
            .map(|variable| (variable.least, variable.greatest));
        let (mut word, mut used) = (0, 0);
        for (least, greatest) in ranges.chain([(0, self.locations.len() as i64 - 1)]) {
            let bits = u64::BITS - greatest.abs_diff(least).leading_zeros();
            if used + bits > u64::BITS {
                (word, used) = (word + 1, 0);
            }
            let mask = u64::MAX.checked_shr(u64::BITS - bits).unwrap_or(0);
            self.fields.push(Field {
                word,
                shift: used % u64::BITS,
                mask,
                least,
            });
            used += bits;
        }
        self.words = word + 1;
    }

    /// The values must be in their ranges.
    pub(super) fn number(&mut self, location: Location, values: &[i64]) -> LocalState {
        let (words, count) = (self.words, self.numbers.len());
        self.packed.resize((count + 1) * words, 0);
        pack(
            &self.fields,
            location,
            values,
            &mut self.packed[count * words..],
        );
        let key = |state: &LocalState| &self.packed[state.index() * words..][..words];
        let hash = |state: &LocalState| FxBuildHasher.hash_one(key(state));
        let new = LocalState::new(count);
        *self
            .numbers
            .entry(hash(&new), |state| key(state).iter().eq(key(&new)), hash)
            .or_insert(new)
            .get()
    }
}

fn pack(fields: &[Field], location: Location, values: &[i64], words: &mut [u64]) {
    words.fill(0);
    for (field, value) in fields
        .iter()
        .zip(values.iter().chain(&[i64::from(location.0)]))
    {
        words[field.word] |= value.abs_diff(field.least) << field.shift;
    }
}

impl Variable {
    pub fn admits(&self, value: i64) -> bool {
        (self.least..=self.greatest).contains(&value)
    }

    pub fn show(&self, value: i64) -> String {
        if self.is_truth {
            (value != 0).to_string()
        } else {
            value.to_string()
        }
    }

    /// As its declaration writes it.
    pub fn range(&self) -> String {
        if self.is_truth {
            "bool".into()
        } else {
            format!("{}..{}", self.least, self.greatest)
        }
    }

    fn parse(&self, text: &str) -> Option<i64> {
        let value = if self.is_truth {
            text.parse::<bool>().ok().map(i64::from)
        } else {
            text.parse().ok()
        };
        value.filter(|&value| self.admits(value))
    }
}
