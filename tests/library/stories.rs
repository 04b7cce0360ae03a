//! The sentence on what a counterexample or a witness does.

use crate::support::{DRONE, first_result, plain};

fn story(source: &str) -> String {
    let mut options = plain();
    options.explain = Some(true);
    let explanation = first_result(source, &options).explanation.unwrap();
    explanation.story.unwrap()
}

#[test]
fn the_drone_moves_again_before_a_snapshot() {
    assert_eq!(
        story(DRONE),
        "Drone does `move` at step 1, and again at step 1 of the next round, before it does `snapshot`."
    );
}

#[test]
fn each_operator_is_told_by_the_steps_that_decide_it() {
    // Its only behavior is `a, (b, cd)^w`.
    let model = "actions { a, b, c, d, e; cd = c + d }
        component S { initial p; p -> q: a; q -> r: b; r -> q: cd }";
    for (formula, deeds) in [
        ("G !b", "does `b` at step 2"),
        ("G !captures c", "does `c` at step 3"),
        ("X X c", "does `cd` instead of `c` at step 3"),
        ("X captures c", "does not do `c` at step 2"),
        (
            "X[4] b",
            "does `cd` instead of `b` at step 3 of the next round",
        ),
        ("X[5] !b", "does `b` at step 2 of a later round"),
        ("F e", "never does `e`"),
        ("G F a", "never does `a` from step 2 on"),
        (
            "G (b -> F a)",
            "does `b` at step 2, but never does `a` from step 2 on",
        ),
        ("!b U cd", "does `b` at step 2, before it does `cd`"),
        ("!b W cd", "does `b` at step 2, before it does `cd`"),
        ("!e U e", "never does `e`"),
        ("G[2..9] !b", "does `b` at step 2 of the next round"),
        ("a & G !S.r", "starts step 3 in a state where `S.r` is true"),
        ("F e | G !a", "never does `e`, and does `a` at step 1"),
        ("X F[0..1] a", "violates `F[0..1] a` from step 2 on"),
        ("a <-> b", "violates `a <-> b`"),
        ("EF cd", "does `cd` at step 3"),
        ("E (!cd U b)", "does `b` at step 2"),
        ("EG !e", "never does `e`"),
        ("E G F b", "does `b` again and again"),
    ] {
        let source = format!("{model} check it: S |= {formula}");
        assert_eq!(story(&source), format!("S {deeds}."), "{formula}");
    }
}

#[test]
fn a_deadlock_is_told_as_halting() {
    let source = "actions { a } component C { initial p; p -> q: a }
        system S = C with halt  check it: S |= G !halt";
    assert_eq!(story(source), "S halts at step 2.");
}

#[test]
fn a_wide_state_is_told_by_what_has_changed_and_a_quantifier_by_its_ends() {
    let message = |formula: &str| {
        let source = format!(
            "actions {{ spill[0..19], wait }}
             for i in 0..19 {{ component Jug[i] {{ initial full; full -> empty: spill[i]; loop others }} }}
             component Hand {{ initial up; loop spill[17], wait }}
             system S = Jug[0..19] * Hand
             check c: S |= {formula}"
        );
        first_result(&source, &plain()).finding.unwrap().message
    };
    assert_eq!(
        message("AG EF forall i in 0..19: Jug[i].full"),
        "After `spill[17]`, S is in the state `Jug[17] empty, the rest as at the start`, from which `Jug[0].full & … & Jug[19].full` cannot be reached."
    );
    assert_eq!(
        message("AG EF Jug[3].empty"),
        "S starts in the state `all as at the start`, from which `Jug[3].empty` cannot be reached."
    );
}
