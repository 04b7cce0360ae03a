use super::chart::answer_at;
use super::{Answer, Chart, Goals, repair, satisfied_at};
use crate::agent::strictest_runs;
use crate::base::budget::work_done;
use crate::check::tests::lying;
use crate::check::{Claim, Undecided};
use crate::engine::{Open, Settings};
use crate::logic::Logic;
use crate::model::tests::{random_formula, random_model, read};

#[test]
fn a_run_that_does_not_replay_is_an_error_and_no_failed_check() {
    for system in ["system S = A", "system S = A with halt"] {
        let model = read(&format!(
            "actions {{ a, b }} component A {{ threshold 1; initial s; loop a; loop b @ 1 }} {system} check c: S |= G a"
        ));
        let claim = || Claim::new(&model.checks["c"]);
        let goals = Goals {
            model: &model,
            system: &model.systems["S"],
            claims: vec![claim()],
            traces: Vec::new(),
        };
        assert!(repair(&goals, Settings::default()).is_ok());
        assert_eq!(repair(&goals, lying()).err(), Some(Undecided::Unconfirmed));
        assert_eq!(
            Chart::new(&model, &claim(), lying()).err(),
            Some(Undecided::Unconfirmed)
        );
    }
}

#[test]
fn many_incomparable_thresholds_are_swept_with_little_work() {
    let model = read(include_str!("../../tests/faults/pareto.sca"));
    let claim = Claim::new(&model.checks["c"]);
    let settings = Settings {
        engine: Open::Explicit,
        ..Settings::default()
    };
    let (start, worst) = (work_done(), model.semiring.worst());
    assert_eq!(
        answer_at(&model, &claim, &worst, settings),
        Ok(Answer::Fails)
    );
    let one_search = work_done() - start;
    let chart = Chart::new(&model, &claim, settings);
    // To search for each of the 401 thresholds would take thousands of searches.
    let searches = (work_done() - start) / one_search;
    assert!(searches < 1_000, "{searches}");
    let failing = chart
        .unwrap()
        .strictest(&model, |answer| answer == Answer::Fails);
    let shown: Vec<_> = failing.iter().map(|it| model.semiring.show(it)).collect();
    assert_eq!(
        shown,
        Vec::from_iter((0..=400).map(|i| format!("({i}, {})", 400 - i)))
    );
}

#[test]
fn the_analysis_of_an_agent_finds_the_thresholds_that_searches_find() {
    let (mut rng, mut incomparable) = (fastrand::Rng::with_seed(21), 0);
    for round in 0..600 {
        let (parts, formula) = (random_model(&mut rng, 2), random_formula(&mut rng, 3, 2));
        let clause = ["", "with best"][round % 2];
        let text = format!("{parts} system S = C0 * C1 {clause} check it: S |= {formula}");
        let model = read(&text);
        let (system, mut logic) = (&model.systems["S"], Logic::new(&model.alphabet));
        let formula = logic.translate(&model.checks["it"].formula).unwrap();
        // With this engine, a sweep only searches.
        let settings = Settings {
            engine: Open::Symbolic,
            ..Settings::default()
        };
        let mut found = Vec::new();
        strictest_runs(&model, system, (&mut logic, formula), settings, |run| {
            found.push(run.bound(&model.semiring));
            Ok(())
        })
        .unwrap();
        found.sort();
        incomparable += usize::from(found.len() > 1);
        assert_eq!(
            satisfied_at(&model, system, logic, formula, settings),
            Ok(found),
            "{text}"
        );
    }
    assert!(incomparable >= 10, "{incomparable}");
}
