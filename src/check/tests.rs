//! The replay, given runs that have been damaged.

use super::{Checker, Claim, Outcome, Undecided};
use crate::action::Action;
use crate::engine::{Behavior, Length, Open, Settings};
use crate::model::tests::read;
use crate::model::{LocalState, Model};
use crate::preference::Preference;
use crate::system::{Run, Step};

const MODEL: &str = "actions { go, stay, dear, stop }
    component A { threshold 2; initial s; s -> t: go @ 1; t -> t: stay; t -> t: dear @ 3; t -> u: stop @ 1; s -> s: stay }
    component B { initial p; p -> q: go; q -> q: stay, dear, stop; p -> p: stay }
    system S = A * B  system H = A * B with halt  system Best = A * B with best
    check moves: S |= G !go  check halts: H |= G !halt  check idles: Best |= G go  check there: S |= G !A.t";

/// Whether the replay still confirms the check's counterexample once it has been changed.
fn confirms(check: &str, change: impl FnOnce(&Model, &mut Run)) -> bool {
    let model = read(MODEL);
    let claim = Claim::new(&model.checks[check]);
    let threshold = model.threshold(&model.systems[claim.check.system]);
    let mut checker = Checker::new(&model, &claim, threshold, Settings::default()).unwrap();
    let Ok(Outcome::Fails(Behavior {
        run: Ok(mut run), ..
    })) = checker.outcome(Length::Short)
    else {
        panic!("`{check}` must fail");
    };
    change(&model, &mut run);
    checker.confirms(&run, checker.sought).unwrap()
}

fn step(model: &Model, action: &str, cost: i64, changes: &[(usize, u32)]) -> Step {
    Step {
        action: model
            .alphabet
            .find(action)
            .map_or(Action::HALT, Action::from),
        preference: Preference::Number(cost.into()),
        changes: changes
            .iter()
            .map(|&(part, local)| (part, LocalState(local)))
            .collect(),
    }
}

#[test]
fn the_replay_confirms_what_the_search_found() {
    assert!(
        ["moves", "halts", "idles", "there"]
            .into_iter()
            .all(|check| confirms(check, |_, _| {}))
    );
    assert!(confirms("moves", |model, run| assert_eq!(
        model.show_word(&run.word()),
        "go, (stay)^w"
    )));
}

#[test]
fn the_replay_rejects_each_kind_of_false_run() {
    type Damage = fn(&Model, &mut Run);
    let cases: [(&str, &str, Damage); 13] = [
        ("no cycle", "moves", |_, run| run.steps.cycle.clear()),
        ("another start", "moves", |_, run| {
            run.start[1] = LocalState(1)
        }),
        ("another action", "moves", |model, run| {
            run.steps.cycle[0] = step(model, "go", 0, &[])
        }),
        ("a better preference", "moves", |model, run| {
            run.steps.prefix[0] = step(model, "go", 0, &[(0, 1), (1, 1)])
        }),
        ("a component left behind", "moves", |model, run| {
            run.steps.prefix[0] = step(model, "go", 1, &[(0, 1)])
        }),
        ("a state that there is not", "moves", |model, run| {
            run.steps.prefix[0] = step(model, "go", 1, &[(0, 9), (1, 1)])
        }),
        ("a step past the threshold", "moves", |model, run| {
            run.steps.cycle[0] = step(model, "dear", 3, &[])
        }),
        ("an open cycle", "moves", |_, run| {
            run.steps.cycle = std::mem::take(&mut run.steps.prefix)
        }),
        ("a behavior that is no violation", "moves", |_, run| {
            run.steps.prefix.clear()
        }),
        ("a state that is no violation", "there", |_, run| {
            run.steps.prefix.clear()
        }),
        ("halt without `with halt`", "moves", |model, run| {
            run.steps.prefix.push(step(model, "stop", 1, &[(0, 2)]));
            run.steps.cycle[0] = step(model, "halt", 0, &[]);
        }),
        ("halt outside a deadlock", "halts", |_, run| {
            _ = run.steps.prefix.pop()
        }),
        ("a step that is not the best", "idles", |model, run| {
            run.steps
                .prefix
                .push(step(model, "go", 1, &[(0, 1), (1, 1)]))
        }),
    ];
    for (name, check, damage) in cases {
        assert!(!confirms(check, damage), "{name}");
    }
}

#[test]
fn a_run_that_does_not_replay_gives_no_verdict() {
    let model = read(MODEL);
    let claim = Claim::new(&model.checks["moves"]);
    let mut checker = Checker::new(
        &model,
        &claim,
        model.threshold(&model.systems["S"]),
        lying(),
    )
    .unwrap();
    assert_eq!(
        checker.outcome(Length::Short).err(),
        Some(Undecided::Unconfirmed)
    );
}

/// An engine whose behaviors all begin with a step that is no transition.
pub fn lying() -> Settings<'static> {
    Settings {
        engine: Open::Lying,
        ..Settings::default()
    }
}
