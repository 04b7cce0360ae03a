//! The figures of the paper.

use soft_automata::{Verdict, compose, diagnose};

use crate::support::{DRONE, first_result, only, plain};

#[test]
fn the_drone_has_ten_states_and_eighteen_transitions() {
    let drone = compose(DRONE, "Drone", &plain()).unwrap();
    assert_eq!((drone.state_count, drone.transition_count), (10, 18));
    assert_eq!(drone.states.unwrap()[0], ["q[4]", "N"]);
    let transitions = drone.transitions.unwrap();
    let moves = |preference| {
        transitions
            .iter()
            .filter(|t| t.action == "move2" && t.preference == preference)
            .count()
    };
    assert_eq!((moves("5"), moves("7")), (3, 3));
}

#[test]
fn no_wasted_moves_holds_at_five_fails_at_seven_and_is_vacuous_at_zero() {
    let at = |threshold| {
        first_result(
            DRONE,
            &only("no_wasted_moves")
                .with_threshold("Energy", threshold)
                .with_threshold("Camera", 0),
        )
        .verdict
    };
    assert_eq!(
        [at(5), at(7), at(0)],
        [Verdict::Holds, Verdict::Fails, Verdict::Vacuous]
    );
}

#[test]
fn energy_alone_is_suspect() {
    let found = diagnose(DRONE, "Drone", "(move2, charge, charge)^w", &plain()).unwrap();
    assert_eq!(found.preference, "7");
    assert_eq!(found.suspects, [["Energy"]]);
    assert_eq!(found.innocent, ["Camera"]);
    assert_eq!(found.summary, "Energy is to blame.");
}

#[test]
fn in_appendix_b_the_diagnostic_preference_is_only_a_bound() {
    let found = diagnose(
        include_str!("../conformance/paper-caveat.sca"),
        "A",
        "(a)^w",
        &plain(),
    )
    .unwrap();
    assert_eq!(
        (found.preference.as_str(), found.admitted),
        ("(2, 2)", false)
    );
    assert_eq!(found.admitted_at, ["(2, 4)", "(4, 2)"]);
}
