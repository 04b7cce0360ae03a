use std::collections::BTreeSet;

use fastrand::Rng;

use super::*;
use crate::action::Action;
use crate::model::tests::{random_components, read};
use crate::model::{LocalState, Model, System};
use crate::preference::Preference;
use crate::system::{Composed, Step};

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
    let transitions = component.states.ids().flat_map(|source| {
        let offers = model.offers(component, source).unwrap().into_iter();
        offers.map(move |offer| {
            (
                tuple(source),
                offer.action.clone(),
                offer.preference.clone(),
                tuple(offer.target),
            )
        })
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

/// The engine's listing, after comparing each state's transitions with those by the definitions.
fn explored(model: &Model, system: &System) -> Listed {
    let (threshold, composed) = (model.threshold(system), Composed::new(model, system));
    let listing = Settings::default()
        .open(model, system, threshold.clone())
        .unwrap()
        .list()
        .unwrap();
    let tuple = |state: &[LocalState]| -> Tuple {
        system
            .components
            .iter()
            .copied()
            .zip(state.iter().copied())
            .collect()
    };
    let mut transitions = BTreeSet::new();
    for (source, leaving) in listing.states.iter().zip(&listing.transitions) {
        let found = leaving.iter().map(|&(label, target)| {
            (
                listing.labels[label].clone(),
                listing.states[target].clone(),
            )
        });
        let steps = composed.steps(source, &threshold).unwrap();
        let defined = steps.iter().map(|step| {
            (
                (step.action.clone(), step.preference.clone()),
                step.target(source),
            )
        });
        assert_eq!(
            (leaving.len(), BTreeSet::from_iter(found)),
            (steps.len(), defined.collect())
        );
        for step in steps.iter().take(20) {
            assert!(composed.origins(source, step).unwrap().is_some());
            assert!(
                composed
                    .steps_on(source, &step.action)
                    .unwrap()
                    .contains(step)
            );
        }
        transitions.extend(steps.into_iter().map(|step: Step| {
            let target = tuple(&step.target(source));
            (tuple(source), step.action, step.preference, target)
        }));
    }
    assert_eq!(listing.counts.transitions, transitions.len().into());
    let mut symbolic = Open::Symbolic
        .engine(model, system, threshold.clone().into())
        .unwrap();
    assert_eq!(symbolic.count().unwrap(), listing.counts);
    Listed {
        initial: tuple(&listing.states[0]),
        threshold,
        transitions,
    }
}

fn counts(source: &str) -> Counts {
    let model = read(source);
    let system = &model.systems["S"];
    Settings::default()
        .open(&model, system, model.threshold(system))
        .unwrap()
        .count()
        .unwrap()
}

fn ring_of(length: u32) -> Counts {
    Counts {
        states: length.into(),
        transitions: length.into(),
        deadlocks: BigUint::ZERO,
    }
}

/// Components that each take part in a few of many actions, and stand by for the rest in any of three ways.
fn sparse_model(rng: &mut Rng) -> String {
    let (actions, components) = (rng.usize(40..400), rng.usize(2..7));
    let equations = if rng.bool() {
        "t[0] = t[1] + t[2]; t[3] = t[4] + t[1]"
    } else {
        ""
    };
    let mut text = format!("actions {{ t[0..{}] {equations} }}\n", actions - 1);
    for component in 0..components {
        let states = rng.choice([1, 2, 3, 5, 9, 300]).unwrap();
        let used = states.min(4);
        text += &format!(
            "component C[{component}] {{ threshold {}; initial s[0]; for i in 0..{} {{ s[i] -> s[i]: t[5] }}\n",
            rng.usize(..3),
            states - 1
        );
        for action in 6..actions {
            if rng.usize(..components) < 2 || action == 6 {
                for _ in 0..rng.usize(1..4) {
                    let ([source, target], cost) = (
                        [(); 2].map(|()| rng.usize(..used) * (states / used)),
                        rng.usize(..8).saturating_sub(5),
                    );
                    text += &format!(
                        "s[{source}] -> s[{target}]: t[{}] @ {cost}\n",
                        if rng.u8(..40) == 0 {
                            action % 5
                        } else {
                            action
                        }
                    );
                }
            } else if component % 3 == 1 {
                text += &format!("loop t[{action}]\n");
            } else if component % 3 == 2 && states < 9 {
                text += &format!(
                    "for i in 0..{} {{ s[i] -> s[i]: t[{action}] }}\n",
                    states - 1
                );
            }
        }
        text += ["loop others }\n", "loop others }\n", "loop others @ 1 }\n"][rng.usize(..3)];
    }
    text + &format!(
        "system S = C[0..{}] {}",
        components - 1,
        if rng.u8(..4) == 0 { "with best" } else { "" }
    )
}

#[test]
fn many_actions_and_bystanders_follow_the_definition() {
    let mut rng = Rng::with_seed(6);
    let sizes = (0..40).map(|_| {
        let model = read(&sparse_model(&mut rng));
        explored(&model, &model.systems["S"]).transitions.len()
    });
    assert!(sizes.sum::<usize>() > 20_000);
}

#[test]
fn systems_too_large_for_one_table_follow_the_definition() {
    let sources = [
        // Two groups, whose joint moves would multiply.
        "actions { a[0..199] } actions { b[0..199] }
         component P { var x: 0..199 = 0; loop a[x] @ x % 2 do x = (x + 1) % 200; loop a[0] }
         component B { threshold 1; var y: 0..199 = 0; loop b[y] do y = (y + 1) % 200; loop b[(y + 1) % 200] @ 1 }
         system S = P * B",
        // Preferences that would multiply them, and that give equal transitions in many ways.
        "actions { a, b } for i in 0..2 { component C[i] { threshold 9; var x: 0..39 = 0; loop a @ x do x = (x + 1) % 40; loop a @ 1 do x = (x + 1) % 40; loop b @ i } }
         component Lenient { threshold 99; initial s; loop a, b }
         system S = C[0..2] * Lenient",
        // Many groups that all move at once, and share one more.
        "actions { dock[0..15] } for i in 0..15 { actions { on[i], off[i], idle[i] }
           component C[i] { threshold 1; initial s; s -> t: on[i] + dock[i]; t -> s: off[i]; s -> s: idle[i] @ 1; t -> t: idle[i] @ 99 } }
         system S = C[0..15]",
        // Choices that are too sparse in their component for a table or a mask.
        "actions { a[0..19999] } for k in 0..1 { component C[k] { var x: 0..19999 = 0; loop a[x] do x = (x + 1) % 20000; loop a[(x + 10000) % 20000] when k == 0 } }
         system S = C[0..1]",
    ];
    for source in sources {
        let model = read(source);
        assert!(explored(&model, &model.systems["S"]).transitions.len() > 100);
    }
}

#[test]
fn bystanders_and_idle_actions_do_not_multiply() {
    let ring = "const N = 5000 actions { pass[0..N - 1] }
        for i in 0..N - 1 { component C[i] { var has: bool = i == 0
          loop pass[i] when has do has = false; loop pass[(i - 1) % N] do has = true; loop others } }
        system S = C[0..N - 1]";
    assert_eq!(counts(ring), ring_of(5000));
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
            assert_eq!(explored(&model, system), expected);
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
    let found = counts(
        "actions { tick[0..39] }
         component Turn { initial t[0]; for i in 0..39 { t[i] -> t[(i + 1) % 40]: tick[i] } }
         for i in 0..39 { component C[i] {
           initial s[0]
           for k in 0..2 { s[k] -> s[(k + 1) % 3]: tick[i] }
           for j in 0..39 { if j != i { loop tick[j] } }
         } }
         system S = Turn * C[0..39]",
    );
    assert_eq!(found, ring_of(120));
}
