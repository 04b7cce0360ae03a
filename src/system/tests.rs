use std::collections::BTreeSet;

use fastrand::Rng;

use super::count::Counts;
use super::*;
use crate::action::Action;
use crate::base::limits::Budget;
use crate::model::tests::{random_components, read};
use crate::model::{LocalState, Model, System};
use crate::preference::Preference;

/// A state is its local states by component, whatever their order in the system.
type Tuple = BTreeSet<(usize, LocalState)>;

#[derive(Debug, PartialEq)]
struct Listed {
    initial: Tuple,
    threshold: Preference,
    transitions: BTreeSet<(Tuple, Action, Preference, Tuple)>,
}

fn listed(model: &Model, index: usize) -> Listed {
    let component = &model.components[index];
    let tuple = |state| Tuple::from([(index, state)]);
    let transitions = component.transitions.iter().map(|t| {
        let (action, preference) = model.labels[t.label].clone();
        (tuple(t.source), action, preference, tuple(t.target))
    });
    Listed {
        initial: tuple(component.initial),
        threshold: component.threshold.clone(),
        transitions: transitions.collect(),
    }
}

/// The paper's ⋈, word for word.
fn bowtie(model: &Model, a: &Listed, b: &Listed) -> Listed {
    let mut transitions = BTreeSet::new();
    for (p, x, e, p2) in &a.transitions {
        for (q, y, f, q2) in &b.transitions {
            if let Some(action) = model.alphabet.compose(x, y) {
                transitions.insert((p | q, action, model.semiring.compose(e, f), p2 | q2));
            }
        }
    }
    Listed {
        initial: &a.initial | &b.initial,
        threshold: model.semiring.compose(&a.threshold, &b.threshold),
        transitions,
    }
}

fn reachable(model: &Model, mut all: Listed) -> Listed {
    all.transitions
        .retain(|t| model.semiring.at_most(&all.threshold, &t.2));
    let mut states = BTreeSet::from([all.initial.clone()]);
    while let Some(t) = all
        .transitions
        .iter()
        .find(|t| states.contains(&t.0) && !states.contains(&t.3))
    {
        states.insert(t.3.clone());
    }
    all.transitions.retain(|t| states.contains(&t.0));
    all
}

fn explored(model: &Model, system: &System, mut composer: Composer) -> Listed {
    let (mut states, mut edges) = (Vec::new(), Vec::new());
    let counts = walk(
        &mut composer,
        Budget::default(),
        |composer, state, transitions| {
            edges.extend(
                transitions
                    .iter()
                    .map(|&(label, target)| (states.len(), label, target.0 as usize)),
            );
            states.push(composer.layout.unpack(state));
            Ok(())
        },
    );
    let origins = Origins::new(model, system);
    let tuple = |state: usize| {
        system
            .components
            .iter()
            .copied()
            .zip(states[state].iter().copied())
            .collect::<Tuple>()
    };
    let mut transitions = BTreeSet::new();
    for (source, label, target) in edges {
        let (action, preference) = (
            composer.labels.action(label).clone(),
            composer.labels.preference(label).clone(),
        );
        let step = Step {
            source: states[source].clone(),
            action,
            preference,
        };
        assert!(origins.of(&step, &states[target]).unwrap().is_some());
        transitions.insert((tuple(source), step.action, step.preference, tuple(target)));
    }
    assert_eq!(counts.unwrap().transitions, transitions.len() as u64);
    Listed {
        initial: tuple(0),
        threshold: model.threshold(system),
        transitions,
    }
}

#[test]
fn composition_follows_the_definition_and_commutes_and_associates() {
    let mut rng = Rng::with_seed(5);
    let mut transitions = 0;
    for _ in 0..300 {
        let systems = "system AB = C0 * C1; system BC = C1 * C2
                       system Left = AB * C2; system Right = C0 * BC; system Swapped = C2 * C1 * C0";
        let model = read(&(random_components(&mut rng, 3) + systems));
        let [a, b, c] = [0, 1, 2].map(|index| listed(&model, index));
        let whole = bowtie(&model, &bowtie(&model, &a, &b), &c);
        assert_eq!(whole, bowtie(&model, &bowtie(&model, &c, &b), &a));
        let expected = reachable(&model, whole);
        transitions += expected.transitions.len();
        for name in ["Left", "Right", "Swapped"] {
            let system = &model.systems[name];
            for make in [Composer::new, Composer::for_few_states] {
                assert_eq!(
                    explored(
                        &model,
                        system,
                        make(&model, system, model.threshold(system))
                    ),
                    expected
                );
            }
        }
    }
    assert!(
        transitions > 3000,
        "only {transitions} transitions were compared"
    );
}

#[test]
fn states_wider_than_a_word_stay_distinct() {
    // Forty counters of two bits take turns, so that each field changes in some step.
    let model = read(
        "actions { tick[0..39] }
         component Turn { initial t[0]; for i in 0..39 { t[i] -> t[(i + 1) % 40]: tick[i] } }
         for i in 0..39 { component C[i] {
           initial s[0]
           for k in 0..2 { s[k] -> s[(k + 1) % 3]: tick[i] }
           for j in 0..39 { if j != i { loop tick[j] } }
         } }
         system S = Turn * C[0..39]",
    );
    let system = &model.systems["S"];
    for make in [Composer::new, Composer::for_few_states] {
        let counts = walk(
            &mut make(&model, system, model.threshold(system)),
            Budget::default(),
            |_, _, _| Ok(()),
        );
        assert_eq!(
            counts,
            Ok(Counts {
                states: 120,
                transitions: 120,
                deadlocks: 0
            })
        );
    }
}
