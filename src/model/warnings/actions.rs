//! Actions that can never be performed.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Inspection;
use crate::action::{Action, Alphabet, Atom, Relation};
use crate::base::ids::{Id, OrderedMap};
use crate::base::sorted;
use crate::model::{Component, Formula, FormulaKind, Model, Site, System};
use crate::syntax::Problem;
use crate::syntax::tree::Unary;

/// Pairs of an action and a component to try before giving up, which keeps reading a model instant.
pub(super) const MAX_PAIRINGS: usize = 2_000_000;

impl Inspection<'_> {
    /// Actions that nothing the components offer, alone or composed, even captures.
    pub(super) fn unused_actions(&mut self) {
        let Model {
            alphabet,
            labels,
            components,
            ..
        } = self.model;
        let written = components.iter().flat_map(Component::labels);
        let written: FxHashSet<Atom> = written
            .flat_map(|&label| labels[label].0.atoms())
            .copied()
            .collect();
        // An action is stood by for unless each `loop others` of its group leaves it out.
        let (mut bystanders, mut absent) = (
            vec![0; alphabet.group_count()],
            FxHashMap::<Atom, usize>::default(),
        );
        for component in components {
            if let Some(others) = &component.others {
                bystanders[component.main_group] += 1;
                others
                    .excluded
                    .iter()
                    .for_each(|&atom| *absent.entry(atom).or_default() += 1);
            }
        }
        let is_offered = |atom: &Atom| {
            written.contains(atom)
                || absent.get(atom).unwrap_or(&0) < &bystanders[alphabet.group_of(*atom)]
        };
        let is_composed = |top: Atom| {
            let parts = alphabet.below(top).iter().copied().filter(is_offered);
            parts.reduce(|a, b| alphabet.join(a, b).unwrap_or(top)) == Some(top)
        };
        let composed: Vec<_> = alphabet.atoms().map(is_composed).collect();
        // `composable` asks about partners that the model need not have, so their actions count too.
        let asks_for_partners = self.model.checks.values().any(|check| {
            let is_composable = &mut |part: &Formula| {
                matches!(
                    part.kind,
                    FormulaKind::Unary(Unary::Witnessed(Relation::Composable), _)
                )
            };
            check.formula.find(is_composable).is_some()
        });
        let matters = |&top: &Atom| {
            composed[top.index()] || asks_for_partners && alphabet.below(top).iter().any(is_offered)
        };
        for atom in alphabet.atoms().filter(|_| !components.is_empty()) {
            let span = self.map.declaration(atom);
            if !alphabet.above(atom).iter().any(matters) && self.problems.wants(span, false) {
                let message = format!("no system can ever perform `{}`", alphabet.name(atom));
                let help = "No transition has it, and no transitions compose to it. Use it, see to the `when` of its line, or remove it.";
                self.problems
                    .report(Problem::warning(span, message).help(help));
            }
        }
    }

    /// Actions that, in each system with their component, some other component never joins.
    pub(super) fn partnerless_actions(&mut self) {
        let model = self.model;
        let repertoires: Vec<_> = model
            .components
            .iter()
            .map(|component| Repertoire::new(model, component))
            .collect();
        let mut pairings = 0;
        // For each component and action, the system and component that refuse it, until one accepts.
        let mut refusals = OrderedMap::<(usize, &Action), Option<(&System, usize)>>::default();
        for system in model.systems.values().filter(|system| system.is_declared()) {
            let mut refusers = FxHashMap::default();
            // A component on demand may never offer some of the actions that stand in for its own.
            let is_known = |&&owner: &&usize| !model.components[owner].is_on_demand();
            for &owner in system.components.iter().filter(is_known) {
                for &action in repertoires[owner].first_uses.keys() {
                    let refuser = *refusers.entry(action).or_insert_with(|| {
                        let mut others = system.components.iter().copied();
                        others.find(|&other| {
                            !repertoires[other].can_join(model, action, &mut pairings)
                        })
                    });
                    pairings += 1;
                    if pairings > MAX_PAIRINGS {
                        return;
                    }
                    let refusal = refuser.map(|refuser| (system, refuser));
                    refusals
                        .entry((owner, action))
                        .and_modify(|earlier| *earlier = earlier.filter(|_| refusal.is_some()))
                        .or_insert(refusal);
                }
            }
        }
        for ((owner, action), refusal) in refusals {
            let Some((system, refuser)) = refusal else {
                continue;
            };
            let refusers_text = self.map.body(refuser);
            let (text, refuser) = (model.alphabet.show(action), &model.components[refuser].name);
            let message = format!(
                "`{}` can never perform `{text}`: no action of `{refuser}` composes with it",
                system.name
            );
            let help = format!(
                "All components step together. If `{refuser}` should just stand by, give it `loop {text}` or `loop others`."
            );
            let span = self.map.span(repertoires[owner].first_uses[action]);
            let warning = Problem::warning(span, message).help(help);
            self.problems.report(warning.mended_at(refusers_text));
        }
    }
}

/// The actions that a component's lines have.
pub(super) struct Repertoire<'m> {
    component: &'m Component,
    first_uses: OrderedMap<&'m Action, Site>,
    /// Sorted by their part in its main group.
    actions: Vec<(Option<Atom>, &'m Action)>,
}

impl<'m> Repertoire<'m> {
    pub(super) fn new(model: &'m Model, component: &'m Component) -> Self {
        let mut sites = OrderedMap::default();
        let table = component.table().into_iter();
        let transitions = table.flat_map(|table| &table.transitions);
        let loops = component.loops.iter().map(|own| (own.label, own.site));
        let stand_ins = component.labels().iter().map(|&own| (own, component.site));
        for (label, site) in transitions
            .map(|own| (own.label, own.site))
            .chain(loops)
            .chain(stand_ins)
        {
            sites.entry(label).or_insert(site);
        }
        let mut first_uses = OrderedMap::default();
        for (label, site) in sites {
            first_uses.entry(&model.labels[label].0).or_insert(site);
        }
        let mut actions: Vec<_> = first_uses
            .keys()
            .map(|&action| (model.alphabet.part(action, component.main_group), action))
            .collect();
        actions.sort();
        Self {
            component,
            first_uses,
            actions,
        }
    }

    /// Whether it can take part in a step whose action in the atom's group is exactly that atom.
    pub(super) fn can_keep_to(&self, alphabet: &Alphabet, atom: Atom) -> bool {
        let (group, captured) = (alphabet.group_of(atom), alphabet.below(atom));
        if group != self.component.main_group {
            return true;
        }
        let has_line = |part: Option<Atom>| {
            let found = self.actions.binary_search_by_key(&part, |own| own.0);
            found.is_ok()
        };
        let stands_by = |part: Atom| {
            let others = self.component.others.as_ref();
            others.is_some_and(|others| !sorted::contains(&others.excluded, &part))
        };
        has_line(None)
            || captured
                .iter()
                .any(|&part| has_line(Some(part)) || stands_by(part))
    }

    pub(super) fn can_join(&self, model: &Model, action: &Action, pairings: &mut usize) -> bool {
        let alphabet = &model.alphabet;
        let part = alphabet.part(action, self.component.main_group);
        *pairings += 1;
        let mut joins = self.first_uses.contains_key(action)
            || (part.is_none() && self.component.others.is_some());
        if !joins {
            self.component
                .visit_others(alphabet, part, |_| joins = true);
        }
        if !joins {
            alphabet.visit_composable(
                &self.actions,
                |own| own.0,
                part,
                |own| {
                    *pairings += usize::from(!joins);
                    joins = joins || alphabet.conflict(action, own.1).is_none();
                },
            );
        }
        joins
    }
}
