//! Guards as conditions on each fact and group, for people and for other tools.

use super::{Atom, Fact, Guard, Guards, Question};
use crate::base::ids::OrderedMap;

pub enum Condition {
    /// The action's part in one group is among `atoms`; if `negated`, it is another or left out.
    Part {
        atoms: Vec<Atom>,
        negated: bool,
    },
    Fact {
        fact: Fact,
        negated: bool,
    },
}

impl Guards<'_> {
    /// The cases of a set's first decision: a condition, and the set that remains.
    pub fn cases(&self, set: Guard) -> Vec<(Condition, Guard)> {
        let decision = &self.decisions[set];
        let mut by_rest = OrderedMap::<_, Vec<_>>::default();
        by_rest.insert(decision.otherwise, Vec::new());
        for &(atom, rest) in &decision.listed {
            by_rest[0].push(atom);
            by_rest.entry(rest).or_default().push(atom);
        }
        let case = |(rest, atoms)| {
            let negated = rest == decision.otherwise;
            match decision.question {
                Question::Fact(fact) => (Condition::Fact { fact, negated }, rest),
                _ => (Condition::Part { atoms, negated }, rest),
            }
        };
        by_rest
            .into_iter()
            .filter(|&(rest, _)| rest != Guard::EMPTY)
            .map(case)
            .collect()
    }

    /// A short text in which a name means that the action has exactly that part. It may be cut.
    pub fn describe(&self, set: Guard, fact_text: &dyn Fn(Fact) -> String) -> String {
        let mut names_left = 12;
        self.describe_within(set, fact_text, &mut names_left)
    }

    fn describe_within(
        &self,
        set: Guard,
        fact_text: &dyn Fn(Fact) -> String,
        names_left: &mut usize,
    ) -> String {
        if set <= Guard::ALL {
            return if set == Guard::ALL { "any" } else { "none" }.into();
        }
        let mut cases = Vec::new();
        for (condition, rest) in self.cases(set) {
            if *names_left == 0 {
                cases.push("…".into());
                break;
            }
            let (mut names, count, negated): (Vec<String>, _, _) = match condition {
                Condition::Fact { fact, negated } => (vec![fact_text(fact)], 1, negated),
                Condition::Part { atoms, negated } => {
                    let names = atoms
                        .iter()
                        .take(*names_left)
                        .map(|&atom| self.alphabet().name(atom).into());
                    (names.collect(), atoms.len(), negated)
                }
            };
            *names_left -= names.len();
            names.extend((names.len() < count).then(|| "…".into()));
            let mut text = names.join(" | ");
            if text.contains(' ') && (negated || rest != Guard::ALL) {
                text = format!("({text})");
            }
            if negated {
                text.insert(0, '!');
            }
            if rest != Guard::ALL {
                let more = self.describe_within(rest, fact_text, names_left);
                text += &if self.is_disjunction(rest) {
                    format!(" & ({more})")
                } else {
                    format!(" & {more}")
                };
            }
            cases.push(text);
        }
        cases.join(" | ")
    }

    fn is_disjunction(&self, set: Guard) -> bool {
        match &self.cases(set)[..] {
            [
                (
                    Condition::Part {
                        atoms,
                        negated: false,
                    },
                    Guard::ALL,
                ),
            ] => atoms.len() > 1,
            cases => cases.len() > 1,
        }
    }
}
