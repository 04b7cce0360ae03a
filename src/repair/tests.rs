use super::{Chart, Goals, repair};
use crate::check::tests::lying;
use crate::check::{Claim, Undecided};
use crate::engine::Settings;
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
