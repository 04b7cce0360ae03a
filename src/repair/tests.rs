use super::{Answer, Chart, Goals, repair};
use crate::base::budget::Budget;
use crate::check::tests::lying;
use crate::check::{Claim, Undecided};
use crate::engine::{Open, Settings};
use crate::model::tests::read;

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
    // Searching for each of the 401 would take several times as much.
    let chart = Budget::of_work(1_000_000).spend_on(|| Chart::new(&model, &claim, settings));
    let failing = chart
        .unwrap()
        .strictest(&model, |answer| answer == Answer::Fails);
    let shown: Vec<_> = failing.iter().map(|it| model.semiring.show(it)).collect();
    assert_eq!(
        shown,
        Vec::from_iter((0..=400).map(|i| format!("({i}, {})", 400 - i)))
    );
}
