//! Actions that a system can perform although no component has a line for them.

use rustc_hash::FxHashSet;

use super::Inspection;
use super::actions::{MAX_PAIRINGS, Repertoire};
use crate::action::Atom;
use crate::base::sorted;
use crate::base::words::listed;
use crate::model::source_map::StandBy;
use crate::model::{Model, System};
use crate::syntax::Problem;

impl Inspection<'_> {
    pub(super) fn unperformed_actions(&mut self, system: &System) {
        let (model, alphabet) = (self.model, &self.model.alphabet);
        let own = |&part: &usize| self.map.components[part].stand_by.as_ref();
        let bystanders: Vec<_> = system.components.iter().filter_map(own).collect();
        let Some(first) = bystanders.first() else {
            return;
        };
        // A check of one component alone leaves out the others on purpose.
        let performed = if system.is_declared() {
            self.named_by(system.components.iter().copied())
        } else {
            self.named_by(0..model.components.len())
        };
        let groups = sorted::from_iter(bystanders.iter().map(|own| own.group));
        let atoms = groups.into_iter().flat_map(|group| alphabet.group(group));
        let mut unperformed: Vec<_> = atoms
            .filter(|&atom| !is_composed(model, &performed, atom))
            .collect();
        self.retain_possible(system, &mut unperformed);
        let Some(&example) = unperformed.first() else {
            return;
        };
        let names = unperformed
            .iter()
            .map(|&atom| format!("`{}`", alphabet.name(atom)));
        let (names, them) = (
            listed(&names.collect::<Vec<_>>(), "and"),
            if unperformed.len() > 1 { "them" } else { "it" },
        );
        let message = format!(
            "`{}` can perform {names} although no component does: they only stand by for {them}",
            system.name
        );
        let absent =
            (0..model.components.len()).find(|&other| self.named_by([other]).contains(&example));
        let remedy = match absent {
            Some(other) => format!(
                "`{}` performs `{}`, but is no part of `{}`: add it to the system",
                model.components[other].name,
                alphabet.name(example),
                system.name
            ),
            None => format!("Give a component a line for {them}, take {them} out of `actions`"),
        };
        let help = format!(
            "`loop others` gives real transitions, so these steps can hide a deadlock. {remedy}, or list the actions in place of one `loop others`."
        );
        let span = if system.is_declared() {
            self.map.span(system.site)
        } else {
            self.map.span(first.site)
        };
        self.problems
            .report(Problem::warning(span, message).help(help));
    }

    /// The atoms that some components have lines for, other than `loop others`.
    fn named_by(&self, components: impl IntoIterator<Item = usize>) -> FxHashSet<Atom> {
        let (model, mut atoms) = (self.model, FxHashSet::default());
        for index in components {
            let component = &model.components[index];
            if let Some(StandBy { named, .. }) = &self.map.components[index].stand_by {
                atoms.extend(named);
                continue;
            }
            let actions = component
                .labels()
                .iter()
                .map(|&label| &model.labels[label].0);
            atoms.extend(actions.flat_map(|action| action.atoms()));
            component.visit_others(&model.alphabet, None, |atom| _ = atoms.insert(atom));
        }
        atoms
    }

    /// Keeps the atoms that some component stands by for, that all can join without making a larger
    /// action of them, and that the threshold may allow.
    fn retain_possible(&self, system: &System, atoms: &mut Vec<Atom>) {
        if atoms.is_empty() {
            return;
        }
        let (model, semiring) = (self.model, &self.model.semiring);
        let parts = model.parts(system);
        let repertoires: Vec<_> = parts
            .iter()
            .map(|part| Repertoire::new(model, part))
            .collect();
        let (threshold, mut pairings) = (model.threshold(system), 0);
        atoms.retain(|&atom| {
            let action = model.alphabet.single(atom);
            if pairings > MAX_PAIRINGS
                || !repertoires.iter().all(|own| {
                    own.can_join(model, action, &mut pairings)
                        && own.can_keep_to(&model.alphabet, atom)
                })
            {
                return false;
            }
            let stands_by = |&&part: &&usize| {
                let own = self.map.components[part].stand_by.as_ref();
                own.is_some_and(|own| {
                    own.group == model.alphabet.group_of(atom)
                        && !sorted::contains(&own.excluded, &atom)
                })
            };
            let mut bystanders = system.components.iter().filter(stands_by).peekable();
            bystanders.peek().is_some() && {
                let others = bystanders.filter_map(|&part| model.components[part].others.as_ref());
                let preference = semiring.compose_all(others.map(|others| &others.preference));
                semiring.at_most(&threshold, &preference)
            }
        });
    }
}

/// Whether an atom is one of `performed`, or the composition of some.
fn is_composed(model: &Model, performed: &FxHashSet<Atom>, atom: Atom) -> bool {
    let alphabet = &model.alphabet;
    let parts = alphabet
        .below(atom)
        .iter()
        .copied()
        .filter(|part| performed.contains(part));
    parts.reduce(|a, b| alphabet.join(a, b).unwrap_or(atom)) == Some(atom)
}
