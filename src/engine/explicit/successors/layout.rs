//! How a composed state is packed into machine words.

use crate::model::{Component, LocalState};

/// Some bits of a state, within one word.
#[derive(Clone, Copy, Debug, Default)]
pub struct Field {
    pub word: usize,
    pub shift: u32,
    pub mask: u32,
}

impl Field {
    #[inline(always)]
    pub fn get(self, state: &[u64]) -> LocalState {
        LocalState((state[self.word] >> self.shift) as u32 & self.mask)
    }

    /// What to xor into the field's word to go from one local state to another.
    #[inline]
    pub fn change(self, from: LocalState, to: LocalState) -> u64 {
        u64::from(from.0 ^ to.0) << self.shift
    }

    pub fn bits(self) -> u32 {
        self.mask.count_ones()
    }
}

pub struct Layout {
    /// By position in the system.
    pub fields: Vec<Field>,
    pub words: usize,
    /// How many low bits of the last word are in use.
    pub last_bits: u32,
}

impl Layout {
    /// Fields follow each other in the given order of the parts.
    pub fn new(parts: &[&Component], order: &[usize]) -> Self {
        let (mut word, mut used) = (0, 0);
        let mut fields = vec![Field::default(); parts.len()];
        for &part in order {
            let capacity = match parts[part].table() {
                Some(table) => table.state_count().next_power_of_two() as u64,
                // Its states are numbered as they are reached.
                None => 1 << u32::BITS,
            };
            let bits = capacity.trailing_zeros();
            if used + bits > u64::BITS {
                (word, used) = (word + 1, 0);
            }
            fields[part] = Field {
                word,
                shift: used % u64::BITS,
                mask: (capacity - 1) as u32,
            };
            used += bits;
        }
        Self {
            fields,
            words: word + 1,
            last_bits: used,
        }
    }

    pub fn pack(&self, locals: impl IntoIterator<Item = LocalState>) -> Vec<u64> {
        let mut state = vec![0; self.words];
        for (field, local) in self.fields.iter().zip(locals) {
            state[field.word] |= field.change(LocalState(0), local);
        }
        state
    }

    pub fn unpack(&self, state: &[u64]) -> Vec<LocalState> {
        self.fields.iter().map(|field| field.get(state)).collect()
    }
}
