//! Likely mistakes that show without exploring any system.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Component, Formula, FormulaKind, LocalState, Model, System};
use crate::action::{Action, Atom};
use crate::base::ids::{Id, OrderedMap};
use crate::syntax::{Problem, Problems, Span, nearest};

/// Pairs of actions to try before giving up, which keeps reading a model instant.
const MAX_PAIRINGS: usize = 2_000_000;

impl Model {
    /// For a model without errors.
    pub fn warnings(&self, source: &str, problems: &mut Problems) {
        for component in &self.components {
            self.missing_threshold(source, component, problems);
            unreachable_states(component, problems);
        }
        self.unused_actions(problems);
        self.partnerless_actions(problems);
        for check in self.checks.values() {
            let system = &self.systems[check.system];
            halts_in(&check.formula, &mut |span| {
                pointless_halt(system, span, problems)
            });
        }
        for trace in self
            .traces
            .values()
            .filter(|trace| trace.word.iter().any(Action::is_halt))
        {
            pointless_halt(&self.systems[trace.system], trace.span, problems);
        }
    }

    fn missing_threshold(&self, source: &str, component: &Component, problems: &mut Problems) {
        let best = self.semiring.best();
        if component.threshold_text.is_some()
            || component.threshold != best
            || !problems.wants(component.span, false)
        {
            return;
        }
        let preferences = component
            .transitions
            .iter()
            .map(|transition| &self.labels[transition.label].1);
        let lenient = preferences.fold(best.clone(), |bound, preference| {
            self.semiring.meet(&bound, preference)
        });
        if lenient != best {
            let (best, lenient) = (self.semiring.show(&best), self.semiring.write(&lenient));
            let message = format!("`{}` has preferences but no threshold", component.name);
            let help = format!(
                "Its threshold is then the strictest, {best}, so only other components' leniency \
                 pays for its worse transitions. With `threshold {lenient}` it allows all of them."
            );
            let fix = self.threshold_edits(source, &[(component, lenient)]).pop();
            problems.report(Problem {
                fix,
                ..Problem::warning(component.span, message).help(help)
            });
        }
    }

    /// Actions that nothing the components offer, alone or composed, even captures.
    fn unused_actions(&self, problems: &mut Problems) {
        let alphabet = &self.alphabet;
        let offered: FxHashSet<Atom> = self
            .labels
            .values()
            .flat_map(|label| label.0.atoms())
            .copied()
            .collect();
        let is_composed = |top: Atom| {
            let parts = alphabet
                .below(top)
                .iter()
                .copied()
                .filter(|part| offered.contains(part));
            parts.reduce(|a, b| alphabet.join(a, b).unwrap_or(top)) == Some(top)
        };
        let composed: Vec<_> = alphabet.atoms().map(is_composed).collect();
        for atom in alphabet.atoms().filter(|_| !self.components.is_empty()) {
            let span = self.atom_spans[atom.index()];
            if !alphabet.above(atom).iter().any(|top| composed[top.index()])
                && problems.wants(span, false)
            {
                let message = format!("no system can ever perform `{}`", alphabet.name(atom));
                let help =
                    "No transition has it, and no transitions compose to it. Use it, or remove it.";
                problems.report(Problem::warning(span, message).help(help));
            }
        }
    }

    /// Actions that, in each system with their component, some other component never joins.
    fn partnerless_actions(&self, problems: &mut Problems) {
        let offers = |component: &Component| {
            let mut first_uses = OrderedMap::<&Action, Span>::default();
            component
                .transitions
                .iter()
                .for_each(|t| _ = first_uses.entry(&self.labels[t.label].0).or_insert(t.span));
            first_uses
        };
        let offers: Vec<_> = self.components.iter().map(offers).collect();
        let mut pairings_left = MAX_PAIRINGS;
        // For each component and action, the system and component that refuse it, until one accepts.
        let mut refusals = OrderedMap::<(usize, &Action), Option<(&System, usize)>>::default();
        for system in self.systems.values().filter(|system| system.is_declared()) {
            let mut refusers = FxHashMap::default();
            for (owner, action) in system
                .components
                .iter()
                .flat_map(|&c| offers[c].keys().map(move |a| (c, *a)))
            {
                let mut spend = || {
                    pairings_left
                        .checked_sub(1)
                        .inspect(|&left| pairings_left = left)
                        .is_none()
                };
                let refuser = *refusers.entry(action).or_insert_with(|| {
                    let mut joins = |other: usize| {
                        spend()
                            || offers[other].contains_key(action)
                            || offers[other].keys().any(|offer| {
                                spend() || self.alphabet.conflict(action, offer).is_none()
                            })
                    };
                    system
                        .components
                        .iter()
                        .copied()
                        .find(|&other| !joins(other))
                });
                if pairings_left == 0 {
                    return;
                }
                pairings_left -= 1;
                let refusal = refuser.map(|refuser| (system, refuser));
                refusals
                    .entry((owner, action))
                    .and_modify(|earlier| *earlier = earlier.filter(|_| refusal.is_some()))
                    .or_insert(refusal);
            }
        }
        for ((owner, action), refusal) in refusals {
            let Some((system, refuser)) = refusal else {
                continue;
            };
            let (text, refuser) = (self.alphabet.show(action), &self.components[refuser].name);
            let message = format!(
                "`{}` can never perform `{text}`: no action of `{refuser}` composes with it",
                system.name
            );
            let help = format!(
                "All components step together. If `{refuser}` should just stand by, give it `loop {text}`."
            );
            problems.report(Problem::warning(offers[owner][action], message).help(help));
        }
    }
}

fn unreachable_states(component: &Component, problems: &mut Problems) {
    let mut reached = vec![false; component.states.len()];
    let mut waiting = vec![component.initial];
    while let Some(state) = waiting.pop() {
        if !std::mem::replace(&mut reached[state.index()], true) {
            waiting.extend(
                component
                    .transitions_from(state)
                    .iter()
                    .map(|transition| transition.target),
            );
        }
    }
    let is_reached = |state: &LocalState| reached[state.index()];
    for state in component.states.ids().filter(|state| !is_reached(state)) {
        let (name, span) = (
            &component.states[state],
            component.state_spans[state.index()],
        );
        if !problems.wants(span, false) {
            continue;
        }
        let mut problem = Problem::warning(span, format!("`{}` can never reach its state `{name}`", component.name))
            .help("No path leads here from the initial state. Naming a state creates it, so a slip in a name makes a new one.");
        if let Some(near) = nearest(
            name,
            component
                .states
                .ids()
                .filter(is_reached)
                .map(|other| component.states[other].as_str()),
        ) {
            problem = problem.suggest(name, near);
        }
        problems.report(problem);
    }
}

fn halts_in(formula: &Formula, found: &mut impl FnMut(Span)) {
    if matches!(&formula.kind, FormulaKind::Action(action) if action.is_halt()) {
        found(formula.span);
    }
    formula
        .operands()
        .iter()
        .for_each(|operand| halts_in(operand, found));
}

fn pointless_halt(system: &System, span: Span, problems: &mut Problems) {
    if !system.halts {
        let help = format!(
            "Only a system declared `with halt` does, as in `system Halting = {} with halt`.",
            system.name
        );
        problems.report(
            Problem::warning(span, format!("`{}` never performs `halt`", system.name)).help(help),
        );
    }
}
