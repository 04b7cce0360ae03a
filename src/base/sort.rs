//! Sorting that is compiled once.
//!
//! The standard sorts add several kilobytes for each element type and order, which came to a fifth
//! of the WebAssembly module. `clippy.toml` keeps them out.

use std::cmp::Ordering;

/// Up to this length, insertion is the fastest anyway.
const SHORT: usize = 20;

/// All of these are stable.
pub trait Sort<T> {
    fn order_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    #[inline]
    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }

    #[inline]
    fn order_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> Sort<T> for [T] {
    fn order_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        if self.len() > SHORT {
            let exchanges = exchanges(self.len(), &mut |a, b| compare(&self[a], &self[b]));
            exchanges
                .into_iter()
                .enumerate()
                .for_each(|(position, other)| self.swap(position, other as usize));
            return;
        }
        for mut position in 1..self.len() {
            while position > 0 && compare(&self[position], &self[position - 1]).is_lt() {
                self.swap(position, position - 1);
                position -= 1;
            }
        }
    }
}

/// For each position in turn, the one to swap it with.
#[inline(never)]
#[expect(clippy::disallowed_methods, reason = "this is the one copy")]
fn exchanges(length: usize, compare: &mut dyn FnMut(usize, usize) -> Ordering) -> Vec<u32> {
    let mut wanted = Vec::from_iter(0..length as u32);
    let (mut item_at, mut place_of) = (wanted.clone(), wanted.clone());
    wanted.sort_by(|&a, &b| compare(a as usize, b as usize));
    for (position, item) in wanted.iter_mut().enumerate() {
        let (place, displaced) = (place_of[*item as usize], item_at[position]);
        (item_at[place as usize], place_of[displaced as usize]) = (displaced, place);
        *item = place;
    }
    wanted
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_sorts_stably_at_every_length() {
        let mut rng = fastrand::Rng::with_seed(12);
        for length in 0..100 {
            let mut items: Vec<_> = (0..length)
                .map(|position| (rng.u8(..9), position))
                .collect();
            let expected = Vec::from_iter(std::collections::BTreeSet::from_iter(items.clone()));
            items.order_by_key(|item| item.0);
            assert_eq!(items, expected);
        }
    }
}
