//! What remains of a set of actions as their parts become known, in any order of the groups.

use rustc_hash::FxHashMap;

use super::{Atom, Guard, Guards, Question};
use crate::base::limits::Limited;
use crate::base::post_order::post_order;

/// For each group whose part in an action is known: its atom, or that it is left out.
type KnownParts<'k> = dyn Fn(usize) -> Option<Option<Atom>> + 'k;

impl Guards<'_> {
    /// What remains of a set that asks about no fact, given the parts of some groups.
    pub fn knowing(&mut self, set: Guard, part: &KnownParts) -> Limited<Guard> {
        let set = self.skip_known(set, part);
        if set <= Guard::ALL {
            return Ok(set);
        }
        let undecided_rests = |set| {
            let rests = self.decisions[set].rests();
            let rests = rests.map(|rest| self.skip_known(rest, part));
            rests.filter(|&rest| rest > Guard::ALL).collect()
        };
        let mut done = FxHashMap::default();
        for undecided in post_order(set, &undecided_rests) {
            let original = &self.decisions[undecided];
            let decision = original.map_rests(|rest| match self.skip_known(rest, part) {
                leaf @ (Guard::EMPTY | Guard::ALL) => leaf,
                rest => done[&rest],
            });
            let result = if decision == *original {
                undecided
            } else {
                self.decide(decision.question, decision.otherwise, decision.listed)?
            };
            done.insert(undecided, result);
        }
        Ok(done[&set])
    }

    /// Follows the known parts, down to the first decision on a group whose part is not known.
    fn skip_known(&self, mut set: Guard, part: &KnownParts) -> Guard {
        while let Question::Part(group) = self.question(set)
            && let Some(answer) = part(group)
        {
            set = self.decisions[set].rest(answer);
        }
        set
    }
}
