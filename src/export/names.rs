//! Identifiers for formats that take only ASCII, and diagrams of action sets as definitions.

use rustc_hash::FxHashSet;

use crate::action::{Atom, Condition, Fact, Guard, Guards};
use crate::base::sorted;

/// Hands out distinct identifiers that resemble the names they stand for.
pub struct Identifiers {
    separator: char,
    taken: FxHashSet<String>,
}

impl Identifiers {
    pub fn new(separator: char) -> Self {
        Self {
            separator,
            taken: FxHashSet::default(),
        }
    }

    /// The prefix keeps it clear of the format's own words.
    pub fn fresh(&mut self, prefix: &str, name: &str) -> String {
        const MAX_LENGTH: usize = 40;
        let separator = self.separator.to_string();
        let words = name
            .split(|character: char| !character.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty());
        let mut identifier = [prefix]
            .into_iter()
            .chain(words)
            .collect::<Vec<_>>()
            .join(&separator);
        identifier.truncate(prefix.len() + MAX_LENGTH);
        if identifier == prefix || self.taken.contains(&identifier) {
            // No name gives two separators in a row, so this one is free.
            identifier = format!("{identifier}{separator}{separator}{}", self.taken.len());
        }
        self.taken.insert(identifier.clone());
        identifier
    }
}

/// The sets and all that their decisions lead to, each after those it leads to.
pub fn with_parts(sets: &Guards, guards: impl IntoIterator<Item = Guard>) -> Vec<Guard> {
    let mut waiting = Vec::from_iter(guards);
    let mut found = FxHashSet::default();
    while let Some(set) = waiting.pop() {
        if found.insert(set) && set > Guard::ALL {
            waiting.extend(sets.cases(set).into_iter().map(|case| case.1));
        }
    }
    sorted::from_iter(found)
}

/// How a format writes a condition.
pub struct Connectives<'a> {
    pub truths: [&'a str; 2],
    pub not: &'a str,
    pub and: &'a str,
    pub or: &'a str,
    /// Puts a connective between operands.
    pub join: fn(&[String], &str) -> String,
}

impl Connectives<'_> {
    /// A set in terms of an action's parts, the facts of a state, and the sets that it leads to.
    pub fn condition(
        &self,
        sets: &Guards,
        set: Guard,
        has: impl Fn(Atom) -> String,
        holds: impl Fn(Fact) -> String,
        within: impl Fn(Guard) -> String,
    ) -> String {
        if set <= Guard::ALL {
            return self.truths[usize::from(set == Guard::ALL)].into();
        }
        let cases = sets.cases(set).into_iter().map(|(condition, rest)| {
            let (any, negated) = match condition {
                Condition::Fact { fact, negated } => (holds(fact), negated),
                Condition::Part { atoms, negated } => {
                    let each: Vec<_> = atoms.into_iter().map(&has).collect();
                    ((self.join)(&each, self.or), negated)
                }
            };
            let test = format!("{}({any})", if negated { self.not } else { "" });
            if rest == Guard::ALL {
                test
            } else {
                format!("(({test}){}{})", self.and, within(rest))
            }
        });
        (self.join)(&cases.collect::<Vec<_>>(), self.or)
    }
}
