//! Names with one small index, such as `t[17]`, found without spelling them out.
//!
//! A generated model names the same few families many thousands of times.

const MAX_FAMILIES: usize = 8;
/// How far past the known indices a new one may lie, so that a sparse family takes no room.
const MAX_GAP: usize = 1 << 8;

pub struct NameCache<T> {
    families: Vec<(String, Vec<Option<T>>)>,
}

impl<T: Copy> NameCache<T> {
    pub fn get(&self, base: &str, index: usize) -> Option<T> {
        let (_, members) = self.families.iter().find(|family| family.0 == base)?;
        *members.get(index)?
    }

    pub fn insert(&mut self, base: &str, index: usize, value: T) {
        if self.families.len() < MAX_FAMILIES && self.families.iter().all(|family| family.0 != base)
        {
            self.families.push((base.into(), Vec::new()));
        }
        if let Some((_, members)) = self.families.iter_mut().find(|family| family.0 == base)
            && index < members.len() + MAX_GAP
        {
            members.resize(members.len().max(index + 1), None);
            members[index] = Some(value);
        }
    }
}

impl<T> Default for NameCache<T> {
    fn default() -> Self {
        Self {
            families: Vec::new(),
        }
    }
}
