//! On seeded random models, `follows` means what its definition says, on each engine.

use std::collections::BTreeSet;

use fastrand::Rng;

use super::engines::agreed;
use super::random_models::random_model;
use crate::api::{Options, Verdict, check};
use crate::model::tests::read;
use crate::model::{LocalState, Model, Specification, System};
use crate::system::Composed;

const MODELS: u64 = 60;

type States = BTreeSet<Vec<LocalState>>;

/// Whether the specification can follow every finite run of the system, by walking the two together.
fn follows_every_run(model: &Model, system: &System, specification: &Specification) -> bool {
    let follower = &model.systems[specification.system];
    let moves = |system: &System, state: &Vec<LocalState>| {
        let steps = Composed::new(model, system)
            .steps(state, &model.threshold(system))
            .unwrap();
        let captured = |action| {
            let watched = specification.watched.iter().copied();
            Vec::from_iter(watched.filter(|&atom| model.alphabet.captures(action, &atom.into())))
        };
        Vec::from_iter(
            steps
                .iter()
                .map(|step| (captured(&step.action), step.target(state))),
        )
    };
    let after = |states: &States, view: &[_]| -> States {
        let all = states.iter().flat_map(|state| moves(follower, state));
        all.filter(|own| own.0 == view).map(|own| own.1).collect()
    };
    let mut waiting = vec![(
        model.initial(system),
        States::from([model.initial(follower)]),
    )];
    let mut seen = BTreeSet::new();
    while let Some((state, mut possible)) = waiting.pop() {
        while !after(&possible, &[]).is_subset(&possible) {
            possible.extend(after(&possible, &[]));
        }
        if possible.is_empty() {
            return false;
        } else if seen.insert((state.clone(), possible.clone())) {
            waiting.extend(moves(system, &state).into_iter().map(
                |(view, target)| match view[..] {
                    [] => (target, possible.clone()),
                    _ => (target, after(&possible, &view)),
                },
            ));
        }
    }
    true
}

#[test]
fn follows_agrees_with_its_definition() {
    let mut counts = [0, 0];
    for seed in 0..MODELS {
        let source = random_model(&mut Rng::with_seed(seed));
        if !source.contains("component C1") {
            continue;
        }
        // With `halt`, every finite run begins a behavior.
        let source = source
            + "system One = C1 with halt  system Two = C0 * C1 with halt  system Choosy = C0 with best
            check r0: One |= follows C0  check r1: Two |= follows C0(a, b, p)
            check r2: Two |= follows Choosy(c, ab, own0)  check r3: One |= follows Two(a, c)";
        let model = read(&source);
        for own in model
            .checks
            .values()
            .filter(|own| own.name.starts_with('r'))
        {
            let verdict = agreed(&source, |options| {
                let only = Some(own.name.clone());
                let result = check(&source, &Options { only, ..options })
                    .unwrap()
                    .remove(0);
                assert_eq!(result.finding.is_some(), result.verdict == Verdict::Fails);
                result.verdict
            });
            let holds = follows_every_run(
                &model,
                &model.systems[own.system],
                own.formula.specifications()[0],
            );
            let expected = if holds {
                Verdict::Holds
            } else {
                Verdict::Fails
            };
            assert_eq!(verdict, expected, "{} of seed {seed}\n{source}", own.name);
            counts[usize::from(holds)] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 20), "{counts:?}");
}
