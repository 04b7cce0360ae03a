//! The two engines, and their race, agree on seeded random models.

use std::cell::Cell;

use fastrand::Rng;

use super::random_models::random_model;
use crate::api::{
    CheckResult, EngineChoice, Error, Options, Verdict, check, compose, repair, sweep,
};
use crate::model::LocalState;
use crate::model::tests::read;
use crate::system::Composed;

const MODELS_PER_ROUND: u64 = 100;

pub const ENGINES: [EngineChoice; 3] = [
    EngineChoice::Explicit,
    EngineChoice::Symbolic,
    EngineChoice::Auto,
];

pub fn with(engine: EngineChoice) -> Options {
    Options {
        engine: Some(engine),
        ..Options::default()
    }
}

/// Asks each, and returns the answer that they share.
pub fn agreed<T: PartialEq + std::fmt::Debug>(source: &str, ask: impl Fn(Options) -> T) -> T {
    let explicit = ask(with(EngineChoice::Explicit));
    for engine in [EngineChoice::Symbolic, EngineChoice::Auto] {
        assert_eq!(explicit, ask(with(engine)), "{engine:?}\n{source}");
    }
    explicit
}

/// That is the one error which a random model may have.
pub fn unless_dividing_by_zero<T>(outcome: Result<T, Error>) -> Option<T> {
    let is_expected = |error: &Error| error.to_string().contains("divides by zero");
    outcome
        .inspect_err(|error| assert!(is_expected(error), "{error}"))
        .ok()
}

/// All that does not depend on which of several runs was found.
fn essence(result: CheckResult) -> (Verdict, impl PartialEq + std::fmt::Debug) {
    let has_run = [result.counterexample.is_some(), result.witness.is_some()];
    let deadlock = result.deadlock.map(|deadlock| deadlock.path.len());
    let warned: Vec<_> = result.warnings.iter().map(|warning| warning.from).collect();
    (
        result.verdict,
        (
            result.reason,
            has_run,
            result.caveat.is_some(),
            deadlock,
            warned,
        ),
    )
}

#[test]
fn the_engines_agree_on_random_models() {
    let setting = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let (first, rounds) = (
        setting("CROSS_CHECK_SEED", 0),
        setting("CROSS_CHECK_ROUNDS", 1),
    );
    let (mut verdicts, mut large, mut advised) = (Vec::new(), 0, 0);
    let wins = [Cell::new(0), Cell::new(0)];
    for seed in first..first + rounds * MODELS_PER_ROUND {
        let source = &format!("# seed {seed}\n{}", random_model(&mut Rng::with_seed(seed)));
        let count = |ignore_threshold| {
            agreed(source, |options| {
                let options = Options {
                    graph: Some(false),
                    ignore_threshold,
                    ..options
                };
                compose(source, "S", &options).unwrap().exact
            })
        };
        let transitions: usize = count(None).transition_count.parse().unwrap();
        // Past this size the explicit engine cuts its search for warnings short.
        let is_small = count(Some(true)).transition_count.len() < 5 && transitions < 8_000;
        large += usize::from(transitions > 100);
        for name in read(source).checks.keys() {
            let found = agreed(source, |options| {
                let only = Some(name.clone());
                let is_race = options.engine == Some(EngineChoice::Auto);
                let result =
                    unless_dividing_by_zero(check(source, &Options { only, ..options }))?.remove(0);
                if is_race {
                    wins[result.engine as usize].update(|count| count + 1);
                }
                let (verdict, details) = essence(result);
                Some((verdict, is_small.then_some(details)))
            });
            verdicts.extend(found.map(|found| found.0));
        }
        if is_small {
            let swept = agreed(source, |options| {
                let found = unless_dividing_by_zero(sweep(source, "c0", &options))?;
                Some((found.verdicts, found.fails_at, found.alive_at))
            });
            let repaired = agreed(source, |options| {
                let only = Some("c1".into());
                let found = repair(source, "S", &Options { only, ..options });
                Some(unless_dividing_by_zero(found)?.suggestions)
            });
            advised += u64::from(swept.is_some() && repaired.is_some());
        }
    }
    let share = |verdict| {
        verdicts.iter().filter(|&&found| found == verdict).count() as f64 / verdicts.len() as f64
    };
    assert!(
        share(Verdict::Holds) > 0.15
            && share(Verdict::Fails) > 0.15
            && share(Verdict::Vacuous) > 0.01
    );
    assert!(
        wins.iter().all(|count| count.get() > verdicts.len() / 50),
        "{wins:?}"
    );
    assert!(large as u64 > rounds * MODELS_PER_ROUND / 8, "{large}");
    assert!(advised > rounds * MODELS_PER_ROUND / 2, "{advised}");
}

#[test]
fn the_best_preferences_of_a_state_are_those_of_its_listed_transitions() {
    let mut stuck = [0, 0];
    for seed in 0..MODELS_PER_ROUND {
        let rng = &mut Rng::with_seed(seed);
        let model = read(&random_model(rng));
        let system = &model.systems["S"];
        let (composed, threshold) = (Composed::new(&model, system), model.threshold(system));
        for _ in 0..6 {
            let parts = composed.parts.iter();
            let state: Vec<_> = parts
                .map(|part| LocalState(rng.u32(..part.states.len() as u32)))
                .collect();
            let mut expected = composed
                .best_of(&composed.steps(&state, &threshold).unwrap())
                .unwrap();
            let mut found = composed.best_preferences(&state, &threshold).unwrap();
            expected.sort();
            found.sort();
            assert_eq!(found, expected, "seed {seed}");
            stuck[usize::from(found.is_empty())] += 1;
        }
    }
    assert!(stuck[0] > 200 && stuck[1] > 20, "{stuck:?}");
}
