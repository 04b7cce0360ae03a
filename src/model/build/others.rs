//! `loop others`: which actions a component stands by for.

use super::components::Draft;
use super::terms::Nowhere;
use super::{Builder, Built};
use crate::action::Atom;
use crate::base::sorted;
use crate::model::rules::{Labels, Part, Rule};
use crate::model::source_map::StandBy;
use crate::model::{Loop, Others, Site};
use crate::syntax::Problem;
use crate::syntax::tree::Transition;

impl Builder<'_> {
    pub(super) fn is_others(&self, line: &Transition) -> bool {
        let is_plain_loop = line.ends.is_none() && line.guard.is_none() && line.updates.is_empty();
        let is_word = matches!(&line.actions[..], [only] if matches!(&only.parts[..], [name] if name.base == "others" && name.indices.is_empty()));
        is_plain_loop && is_word && self.model.alphabet.find("others").is_none()
    }

    /// Notes the actions that a line names, whether or not it is ever taken.
    pub(super) fn note_named(&mut self, draft: &mut Draft, labels: &Labels) -> Built<()> {
        let alphabet = &self.model.alphabet;
        for parts in &labels.actions {
            let mut atoms = Vec::new();
            for part in parts {
                match part {
                    Part::Atom(atom) => atoms.push(*atom),
                    Part::Indexed(reference) => {
                        let fixed: Vec<_> = reference
                            .indices
                            .iter()
                            .map(|index| index.is_constant().then(|| index.quickly(&Nowhere)))
                            .collect();
                        let matches = |indices: &[i64]| {
                            indices.iter().zip(&fixed).all(|(index, fixed)| {
                                fixed.is_none_or(|fixed| fixed == Some(*index))
                            })
                        };
                        let members = &reference.family.members;
                        // A step for each action that is compared.
                        self.scope.spend(members.len(), labels.span)?;
                        draft.named.extend(
                            members
                                .iter()
                                .filter(|member| matches(&member.0))
                                .map(|member| Atom(member.1)),
                        );
                    }
                }
            }
            draft
                .summands
                .extend(atoms.iter().filter(|_| atoms.len() > 1));
            let whole = atoms
                .iter()
                .map(|&atom| Some(alphabet.single(atom).clone()))
                .reduce(|a, b| alphabet.compose(&a?, &b?));
            draft.named.extend(
                whole
                    .flatten()
                    .as_ref()
                    .map_or(&atoms[..], |whole| whole.atoms()),
            );
        }
        Ok(())
    }

    /// The group and the set for the first line whose preference is constant. Any other is written out.
    #[inline(never)]
    pub(super) fn stand_by(&mut self, draft: &mut Draft) -> Built<Option<(usize, Others)>> {
        if draft.others.is_empty()
            && let Some(found) = self.written_out(draft)
        {
            return Ok(Some(found));
        }
        for (atom, site) in std::mem::take(&mut draft.free_loops) {
            draft.loops.push(Loop {
                label: self.plain_label(atom),
                site,
            });
        }
        let Some(&(_, site)) = draft.others.first() else {
            return Ok(None);
        };
        let stand_by = self.stand_by_line(draft, site)?;
        let (group, excluded) = (stand_by.group, stand_by.excluded.clone());
        draft.text.stand_by = Some(stand_by);
        let mut kept = None;
        for (mut labels, site) in std::mem::take(&mut draft.others) {
            let included = self
                .model
                .alphabet
                .group(group)
                .filter(|atom| !sorted::contains(&excluded, atom));
            let is_kept = kept.is_none() && labels.is_constant();
            labels.actions.extend(
                included
                    .take(if is_kept { 1 } else { usize::MAX })
                    .map(|atom| vec![Part::Atom(atom)]),
            );
            if !is_kept {
                self.add_rule(
                    draft,
                    Rule {
                        ends: None,
                        guard: None,
                        updates: Vec::new(),
                        labels,
                        site,
                    },
                )?;
            } else if let Some(&label) = self.constant_labels(&labels)?.first() {
                kept = Some((self.model.labels[label].1.clone(), site));
            }
        }
        Ok(kept.map(|(preference, site)| {
            (
                group,
                Others {
                    excluded,
                    preference,
                    sites: vec![(Atom(0), site)],
                },
            )
        }))
    }

    /// Recognizes a component that stands by for most of a large group with a `loop` for each action.
    #[inline(never)]
    fn written_out(&mut self, draft: &mut Draft) -> Option<(usize, Others)> {
        const FEWEST_LOOPS: usize = 16;
        let alphabet = &self.model.alphabet;
        let group = alphabet.group_of(draft.free_loops.first()?.0);
        let size = alphabet.group(group).len();
        if draft.free_loops.len() < FEWEST_LOOPS.max(size / 16) {
            return None;
        }
        let labels = draft
            .loops
            .iter()
            .map(|own| own.label)
            .chain(draft.plain.iter().map(|own| own.1.label));
        let named = labels
            .flat_map(|label| self.model.labels[label].0.atoms())
            .chain(&draft.named);
        let (mut is_named, mut sites) = (vec![false; size], vec![None; size]);
        for &atom in named {
            *is_named
                .get_mut(alphabet.rank(atom))
                .filter(|_| alphabet.group_of(atom) == group)? = true;
        }
        // As with `loop others`, the set has only actions that compose with none of the component's own.
        let mut kept = Vec::new();
        for &(atom, site) in &draft.free_loops {
            if alphabet.group_of(atom) != group {
                return None;
            }
            if is_named[alphabet.rank(atom)] || !alphabet.is_isolated(atom) {
                kept.push((atom, site));
            } else {
                sites[alphabet.rank(atom)].get_or_insert(site);
            }
        }
        let mut others = Others {
            excluded: Vec::new(),
            preference: self.model.semiring.best(),
            sites: Vec::new(),
        };
        for (atom, site) in alphabet.group(group).zip(sites) {
            match site {
                None => others.excluded.push(atom),
                Some(site) if others.sites.last().is_none_or(|last| last.1 != site) => {
                    others.sites.push((atom, site))
                }
                Some(_) => {}
            }
        }
        if others.sites.is_empty() {
            return None;
        }
        for (atom, site) in kept {
            draft.loops.push(Loop {
                label: self.plain_label(atom),
                site,
            });
        }
        Some((group, others))
    }

    fn stand_by_line(&mut self, draft: &Draft, site: Site) -> Built<StandBy> {
        let (alphabet, span) = (&self.model.alphabet, self.map.span(site));
        let labels = draft
            .loops
            .iter()
            .map(|own| own.label)
            .chain(draft.plain.iter().map(|own| own.1.label));
        let written = sorted::from_iter(labels)
            .into_iter()
            .flat_map(|label| self.model.labels[label].0.atoms());
        let named = sorted::from_iter(written.chain(&draft.named).copied());
        let problem = match (named.first(), named.last()) {
            (Some(&first), Some(&last)) if alphabet.group_of(first) == alphabet.group_of(last) => {
                let mut excluded = Vec::new();
                for top in sorted::from_iter(named.iter().flat_map(|&atom| alphabet.above(atom))) {
                    // A step for each action that is left out.
                    self.scope.spend(alphabet.below(*top).len(), span)?;
                    excluded.extend(alphabet.below(*top));
                }
                return Ok(StandBy {
                    site,
                    group: alphabet.group_of(first),
                    named,
                    excluded: sorted::from_iter(excluded),
                });
            }
            (Some(&first), Some(&last)) => {
                let (first, last) = (alphabet.name(first), alphabet.name(last));
                Problem::error(
                    span,
                    format!(
                        "`loop others` needs the other lines to use exactly one group, but `{first}` and `{last}` are in two"
                    ),
                )
            }
            _ => Problem::error(
                span,
                "`loop others` needs the other lines to use exactly one group, but they name no action",
            ),
        };
        Err(self
            .scope
            .report(problem.help("List the actions to stand by for, as in `loop north, south`.")))
    }
}
