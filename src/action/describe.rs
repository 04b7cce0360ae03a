//! Guards as conditions on each fact and group, for people and for other tools.

use super::{Action, Atom, Fact, Guard, Guards, Question};
use crate::base::ids::OrderedMap;
use crate::base::limits::Limited;

const MAX_NAMES: usize = 12;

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
    ///
    /// `renamed` gives the text of some sets of actions.
    pub fn describe(
        &self,
        set: Guard,
        fact_text: &dyn Fn(Fact) -> String,
        renamed: &[(Guard, String)],
    ) -> String {
        self.describe_within(set, fact_text, renamed, &mut { MAX_NAMES })
    }

    /// Texts for those of a set's sets of actions that read better with `halt` named.
    pub fn naming_halt(&mut self, set: Guard) -> Limited<Vec<(Guard, String)>> {
        let halt = self.single(&Action::HALT)?;
        let mut renamed = Vec::new();
        for actions in self.split(&[set]).1 {
            let has_halt = self.has_action(actions, &Action::HALT);
            let rest = if has_halt {
                self.without(actions, halt)?
            } else {
                self.either(actions, halt)?
            };
            let [(_, plain_names), (text, names)] = [actions, rest].map(|set| {
                let mut names_left = MAX_NAMES;
                let text = self.describe_within(set, &|_| String::new(), &[], &mut names_left);
                (text, MAX_NAMES - names_left)
            });
            let text = match (has_halt, rest) {
                _ if actions <= Guard::ALL => continue,
                (true, Guard::EMPTY) => "halt".into(),
                (false, Guard::ALL) => "!halt".into(),
                (true, _) if names <= plain_names => format!("{text} | halt"),
                (false, _) if names + 1 >= plain_names => continue,
                (false, _) if self.is_disjunction(rest) => format!("({text}) & !halt"),
                (false, _) => format!("{text} & !halt"),
                _ => continue,
            };
            renamed.push((actions, text));
        }
        Ok(renamed)
    }

    fn describe_within(
        &self,
        set: Guard,
        fact_text: &dyn Fn(Fact) -> String,
        renamed: &[(Guard, String)],
        names_left: &mut usize,
    ) -> String {
        if let Some(text) = text_of(set, renamed) {
            return text.into();
        }
        if set <= Guard::ALL {
            return if set == Guard::ALL { "any" } else { "none" }.into();
        }
        let mut cases = Vec::new();
        for (condition, rest) in self.cases(set) {
            if *names_left == 0 {
                cases.push("…".into());
                break;
            }
            // Below a part, a set speaks of the remaining groups alone, so its own text does not apply.
            let renamed = if matches!(condition, Condition::Fact { .. }) {
                renamed
            } else {
                &[]
            };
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
                let more = self.describe_within(rest, fact_text, renamed, names_left);
                let is_disjunction = text_of(rest, renamed).map_or_else(
                    || self.is_disjunction(rest),
                    |text| text.ends_with("| halt"),
                );
                text += &if is_disjunction {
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

fn text_of(set: Guard, renamed: &[(Guard, String)]) -> Option<&str> {
    Some(&renamed.iter().find(|named| named.0 == set)?.1)
}
