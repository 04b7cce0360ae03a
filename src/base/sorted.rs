//! Small sets, kept as sorted slices without repeats.

pub fn normalize<T: Ord>(items: &mut Vec<T>) {
    items.sort();
    items.dedup();
}

pub fn from_iter<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = items.into_iter().collect();
    normalize(&mut items);
    items
}

pub fn contains<T: Ord>(set: &[T], item: &T) -> bool {
    set.binary_search(item).is_ok()
}

pub fn is_subset<T: Ord>(small: &[T], large: &[T]) -> bool {
    let mut rest = large.iter();
    small.len() <= large.len()
        && small
            .iter()
            .all(|item| rest.find(|other| *other >= item) == Some(item))
}

pub fn union<T: Ord + Copy>(mut left: &[T], mut right: &[T]) -> Vec<T> {
    let mut both = Vec::with_capacity(left.len() + right.len());
    while let (Some(&a), Some(&b)) = (left.first(), right.first()) {
        both.push(a.min(b));
        left = &left[usize::from(a <= b)..];
        right = &right[usize::from(b <= a)..];
    }
    both.extend_from_slice(left);
    both.extend_from_slice(right);
    both
}

pub fn intersection<'a, T: Ord + Copy>(a: &'a [T], b: &'a [T]) -> impl Iterator<Item = T> + 'a {
    let (small, large) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    small
        .iter()
        .copied()
        .filter(move |item| contains(large, item))
}

/// Adds `item` to an antichain unless a member covers it, and drops the members that it covers.
pub fn insert_uncovered<T>(antichain: &mut Vec<T>, item: T, covers: impl Fn(&T, &T) -> bool) {
    if !antichain.iter().any(|member| covers(member, &item)) {
        antichain.retain(|member| !covers(&item, member));
        antichain.push(item);
    }
}
