//! Bottom-up work on an acyclic graph that may be deeper than the stack.

use std::hash::Hash;

use rustc_hash::FxHashSet;

/// The nodes that `root` leads to, each once and after its children. `root` is the last.
///
/// This is the order in which a recursive search would finish them.
pub fn post_order<T: Copy + Eq + Hash>(root: T, children: &dyn Fn(T) -> Vec<T>) -> Vec<T> {
    let (mut order, mut seen) = (Vec::new(), FxHashSet::default());
    let mut open = vec![(root, false)];
    while let Some((node, is_finished)) = open.pop() {
        if is_finished {
            order.push(node);
        } else if seen.insert(node) {
            open.push((node, true));
            open.extend(children(node).into_iter().rev().map(|child| (child, false)));
        }
    }
    order
}
