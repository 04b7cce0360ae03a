//! The states of one component: a location, with a value for each variable.
//!
//! A component can have millions, so they are packed, and their names are made on demand.

use std::cell::RefCell;
use std::fmt::Write;
use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use crate::base::ids::{Id, Interner, OrderedMap, define_id};
use crate::base::limits::{Limit, Limited};
use crate::base::memory;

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
#[derive(Clone, Debug, Default)]
pub struct States {
    pub locations: Interner<Location, String>,
    /// A position here is the variable's slot.
    pub variables: OrderedMap<String, Variable>,
    /// One for each variable, and then the location's.
    fields: Vec<Field>,
    words: usize,
    /// It grows while the model is in use, as the component is unfolded.
    numbering: RefCell<Numbering>,
}

#[derive(Clone, Debug, Default)]
struct Numbering {
    packed: Vec<u64>,
    numbers: HashTable<LocalState>,
    /// Whether there are more states than these, as in a component that is unfolded on demand.
    is_partial: bool,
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

    /// How many are known so far.
    pub fn len(&self) -> usize {
        if !self.is_unfolded() {
            self.locations.len()
        } else {
            self.numbering.borrow().numbers.len()
        }
    }

    /// How many there can be at most, by the ranges of the variables.
    pub fn combinations(&self) -> u64 {
        let sizes = self.variables.values();
        sizes
            .map(|own| own.greatest.abs_diff(own.least).saturating_add(1))
            .fold(self.locations.len() as u64, u64::saturating_mul)
    }

    pub fn bytes(&self) -> usize {
        let numbering = self.numbering.borrow();
        size_of_val(&numbering.packed[..]) + numbering.numbers.allocation_size()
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
        self.fields[slot].get(&self.numbering.borrow().packed[state.index() * self.words..])
    }

    /// Returns the location of a state, and puts its values in `values`.
    pub(super) fn unpack(&self, state: LocalState, values: &mut Vec<i64>) -> Location {
        let words = &self.numbering.borrow().packed[state.index() * self.words..];
        values.clear();
        values.extend(self.fields.iter().map(|field| field.get(words)));
        Location(values.pop().unwrap_or_default() as u32)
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

    /// The state with this [`name`](Self::name). If not all are known, any values in range make one.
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
        if words.next().is_some() {
            return None;
        } else if self.numbering.borrow().is_partial {
            return self.number(location, &values).ok();
        }
        let mut key = vec![0; self.words];
        pack(&self.fields, location, &values, &mut key);
        let Numbering {
            packed, numbers, ..
        } = &*self.numbering.borrow();
        let is_it = |state: &LocalState| packed[state.index() * self.words..][..self.words] == key;
        numbers
            .find(FxBuildHasher.hash_one(&key[..]), is_it)
            .copied()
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

    /// The number of a state, which is new unless it has one. The values must be in their ranges.
    pub(super) fn number(&self, location: Location, values: &[i64]) -> Limited<LocalState> {
        let Numbering {
            packed, numbers, ..
        } = &mut *self.numbering.borrow_mut();
        let (words, count) = (self.words, numbers.len());
        memory::resize(packed, (count + 1) * words, 0)?;
        pack(&self.fields, location, values, &mut packed[count * words..]);
        let key = |state: &LocalState| &packed[state.index() * words..][..words];
        let hash = |state: &LocalState| FxBuildHasher.hash_one(key(state));
        if count == numbers.capacity() {
            *numbers = index(count, hash)?;
        }
        let new = LocalState::new(count);
        let entry = numbers.entry(hash(&new), |state| key(state).iter().eq(key(&new)), hash);
        Ok(*entry.or_insert(new).get())
    }

    /// Forgets all but the first states, and notes that there are more.
    pub(super) fn keep_first(&self, count: usize) {
        let numbering = &mut *self.numbering.borrow_mut();
        let (words, count) = (self.words, count.min(numbering.numbers.len()));
        let packed = numbering.packed[..count * words].to_vec();
        let hash =
            |state: &LocalState| FxBuildHasher.hash_one(&packed[state.index() * words..][..words]);
        let mut numbers = HashTable::new();
        for state in (0..count).map(LocalState::new) {
            numbers.insert_unique(hash(&state), state, hash);
        }
        *numbering = Numbering {
            packed,
            numbers,
            is_partial: true,
        };
    }
}

/// An index of `count` states, with room for as many more. Filling it by number reads their words
/// in order, which is much quicker than letting a full table rehash itself.
#[cold]
fn index(count: usize, hash: impl Fn(&LocalState) -> u64) -> Limited<HashTable<LocalState>> {
    const SMALL: usize = 1 << 16;
    let (mut numbers, capacity) = (HashTable::new(), (2 * count).max(1));
    if capacity > u32::MAX as usize {
        return Err(Limit::Memory);
    } else if capacity > SMALL {
        memory::granted(numbers.try_reserve(capacity, &hash))?;
    }
    numbers.reserve(capacity, &hash);
    for state in (0..count).map(LocalState::new) {
        numbers.insert_unique(hash(&state), state, &hash);
    }
    Ok(numbers)
}

impl Field {
    #[inline]
    fn get(self, words: &[u64]) -> i64 {
        self.least
            .wrapping_add_unsigned(words[self.word] >> self.shift & self.mask)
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
