//! Sets of actions as conditions on each group, for people and for other tools.

use super::{ActionSet, ActionSets, Atom};
use crate::base::ids::OrderedMap;

/// An action's part in one group is among `atoms`; if `negated`, it is another or left out.
pub struct Condition {
    pub atoms: Vec<Atom>,
    pub negated: bool,
}

impl ActionSets<'_> {
    /// The cases of a set's first decision: a condition on that group, and the set that remains.
    pub fn cases(&self, set: ActionSet) -> Vec<(Condition, ActionSet)> {
        let (group, branches) = self.decision(set);
        let mut by_rest = OrderedMap::<_, Vec<_>>::default();
        by_rest.insert(branches[0], Vec::new());
        for (atom, &rest) in self
            .alphabet()
            .group(group)
            .zip(&branches[1..])
            .filter(|(_, rest)| **rest != branches[0])
        {
            by_rest[0].push(atom);
            by_rest.entry(rest).or_default().push(atom);
        }
        let cases = by_rest
            .into_iter()
            .filter(|&(rest, _)| rest != ActionSet::EMPTY);
        cases
            .map(|(rest, atoms)| {
                (
                    Condition {
                        atoms,
                        negated: rest == branches[0],
                    },
                    rest,
                )
            })
            .collect()
    }

    /// A short text in which a name means that the action has exactly that part. It may be cut.
    pub fn describe(&self, set: ActionSet) -> String {
        let mut names_left = 12;
        self.describe_within(set, &mut names_left)
    }

    fn describe_within(&self, set: ActionSet, names_left: &mut usize) -> String {
        let alphabet = self.alphabet();
        if set <= ActionSet::ALL {
            return if set == ActionSet::ALL { "any" } else { "none" }.into();
        }
        let mut cases = Vec::new();
        for (Condition { atoms, negated }, rest) in self.cases(set) {
            if *names_left == 0 {
                cases.push("…".into());
                break;
            }
            let mut names: Vec<_> = atoms
                .iter()
                .take(*names_left)
                .map(|&atom| alphabet.name(atom))
                .collect();
            *names_left -= names.len();
            names.extend((names.len() < atoms.len()).then_some("…"));
            let bracketed = names.len() > 1 && (negated || rest != ActionSet::ALL);
            let names = if bracketed {
                format!("({})", names.join(" | "))
            } else {
                names.join(" | ")
            };
            let mut text = if negated { format!("!{names}") } else { names };
            if rest != ActionSet::ALL {
                let cases = self.cases(rest);
                let is_disjunction = cases.len() > 1
                    || cases.iter().any(|(c, rest)| {
                        c.atoms.len() > 1 && !c.negated && *rest == ActionSet::ALL
                    });
                let rest = self.describe_within(rest, names_left);
                text += &if is_disjunction {
                    format!(" & ({rest})")
                } else {
                    format!(" & {rest}")
                };
            }
            cases.push(text);
        }
        cases.join(" | ")
    }
}
