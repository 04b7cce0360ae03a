//! What remains of a set of actions as their parts become known, in any order of the groups.

use rustc_hash::FxHashMap;

use super::{Atom, Guard, Guards, Question};
use crate::base::limits::Limited;

/// For each group whose part in an action is known: its atom, or that it is left out.
type KnownParts<'k> = dyn Fn(usize) -> Option<Option<Atom>> + 'k;

impl Guards<'_> {
    /// What remains of a set that asks about no fact, given the parts of some groups.
    pub fn knowing(&mut self, set: Guard, part: &KnownParts) -> Limited<Guard> {
        self.substitute(set, part, &mut FxHashMap::default())
    }

    fn substitute(
        &mut self,
        set: Guard,
        part: &KnownParts,
        done: &mut FxHashMap<Guard, Guard>,
    ) -> Limited<Guard> {
        let question @ Question::Part(group) = self.question(set) else {
            return Ok(set);
        };
        if let Some(answer) = part(group) {
            return self.substitute(self.decisions[set].rest(answer), part, done);
        } else if let Some(&known) = done.get(&set) {
            return Ok(known);
        }
        let mut decision = self.decisions[set].clone();
        let rests = decision.listed.iter_mut().map(|case| &mut case.1);
        for rest in rests.chain([&mut decision.otherwise]) {
            *rest = self.substitute(*rest, part, done)?;
        }
        let result = if decision == self.decisions[set] {
            set
        } else {
            self.decide(question, decision.otherwise, decision.listed)?
        };
        done.insert(set, result);
        Ok(result)
    }
}
