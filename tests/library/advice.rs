//! What is said about a failure is true, and nothing later takes it back.

use fastrand::Rng;
use soft_automata::{Direction, Verdict, analyze, check, diagnose, repair, sweep};

use crate::support::{DRONE, WAREHOUSE, first_result, only, plain};

const STUCK: &str = include_str!("../faults/stuck.sca");

#[test]
fn a_stuck_system_is_told_to_loosen() {
    let advice = first_result(STUCK, &plain()).advice.unwrap();
    assert!(advice.direction == Direction::Looser && !advice.blames);
    assert!(
        advice
            .detail
            .contains("S is stuck in `t`. Its way on, `b`, costs 2"),
        "{}",
        advice.detail
    );
    let found = repair(STUCK, "S", &plain()).unwrap();
    assert_eq!(
        found.suggestions[0].thresholds,
        [("C".into(), "2".into())].into()
    );
}

#[test]
fn a_halting_trace_is_admitted_only_where_it_is_stuck() {
    let admitted = |system, word, threshold| {
        diagnose(STUCK, system, word, &plain().with_threshold("C", threshold))
            .unwrap()
            .admitted
    };
    assert!(admitted("S", "a, (halt)^w", 1) && admitted("S", "a, halt, halt", 0));
    assert!(
        !admitted("S", "a, (halt)^w", 2)
            && !admitted("S", "(halt)^w", 1)
            && !admitted("C", "a, (halt)^w", 1)
    );
    for word in ["halt, a, b", "a, halt, b", "a, (halt, b)^w", "(a, halt)^w"] {
        assert!(
            (0..3).all(|threshold| !admitted("S", word, threshold)),
            "{word}"
        );
    }
    let stuck = diagnose(STUCK, "S", "a, (halt)^w", &plain()).unwrap();
    assert!(
        stuck.excludable
            && stuck
                .advice
                .ends_with("loosen the composed threshold to 2.")
    );

    let kept = STUCK
        .replace("check live: S |= G !halt", "")
        .replace("trace stuck", "keep stuck");
    let lenient = plain().with_threshold("C", 2);
    assert_eq!(
        repair(&kept, "S", &lenient).unwrap().suggestions[0].composed,
        "0"
    );
    assert!(
        analyze(&kept, &lenient).diagnostics[0]
            .help
            .as_ref()
            .unwrap()
            .contains("not stuck")
    );
}

#[test]
fn a_check_that_no_threshold_mends_says_so_first() {
    let result = first_result(include_str!("../faults/wandering.sca"), &plain());
    let (advice, diagnosis) = (result.advice.unwrap(), result.diagnosis.unwrap());
    assert_eq!(
        (advice.direction, advice.summary.as_str()),
        (Direction::Nowhere, "No threshold can mend this check.")
    );
    assert!(advice.detail.contains("has no behavior") && !advice.blames);
    assert_eq!(
        (diagnosis.summary, diagnosis.advice),
        (advice.summary, advice.detail)
    );

    let drone = first_result(DRONE, &only("no_wasted_moves"))
        .advice
        .unwrap();
    assert_eq!(
        (drone.direction, drone.blames, drone.summary.as_str()),
        (Direction::Stricter, true, "Energy is to blame.")
    );
}

#[test]
fn advice_agrees_with_checking_at_every_threshold_and_with_repair() {
    const FORMULAS: [&str; 9] = [
        "G !c",
        "G F a",
        "F b",
        "G !halt",
        "AG EF A.s",
        "EF c",
        "E G !a",
        "EF b & G !c",
        "AG (A.t -> EX c)",
    ];
    let mut rng = Rng::with_seed(21);
    let mut directions = Vec::new();
    for _ in 0..400 {
        let state = |rng: &mut Rng| rng.choice(["s", "t", "u"]).unwrap();
        let lines = (0..rng.usize(3..8)).map(|_| {
            format!(
                "{} -> {}: {} @ {}; ",
                state(&mut rng),
                state(&mut rng),
                rng.choice(["a", "b", "c"]).unwrap(),
                rng.usize(..4)
            )
        });
        let (lines, now) = (lines.collect::<String>(), rng.usize(..4));
        let source = format!(
            "actions {{ a, b, c }} component A {{ threshold {now}; initial s; s -> t: a @ 1; {lines} }} system S = A {} check k: S |= {}",
            rng.choice(["", "", "with halt", "with best"]).unwrap(),
            rng.choice(FORMULAS).unwrap()
        );
        let verdicts: Vec<_> = (0..5)
            .map(|threshold| first_result(&source, &plain().with_threshold("A", threshold)).verdict)
            .collect();
        let swept = sweep(&source, "k", &plain()).unwrap().verdicts;
        for (threshold, verdict) in verdicts.iter().enumerate() {
            let entry = swept
                .iter()
                .rfind(|entry| entry.threshold.parse::<usize>().unwrap() <= threshold);
            assert_eq!(entry.unwrap().verdict, *verdict, "{source}");
        }
        let Some(advice) = first_result(&source, &plain()).advice else {
            assert_eq!(verdicts[now], Verdict::Holds);
            continue;
        };
        let expected = match (
            verdicts[..now].contains(&Verdict::Holds),
            verdicts[now..].contains(&Verdict::Holds),
        ) {
            (true, _) => Direction::Stricter,
            (_, true) => Direction::Looser,
            _ => Direction::Nowhere,
        };
        assert_eq!(advice.direction, expected, "{source}");
        assert_eq!(
            advice.detail.to_lowercase().contains("tighten"),
            expected == Direction::Stricter,
            "{source}"
        );
        assert_eq!(
            repair(&source, "S", &plain()).unwrap().reason.is_some(),
            expected == Direction::Nowhere,
            "{source}"
        );
        directions.push(expected);
    }
    for direction in [Direction::Stricter, Direction::Looser, Direction::Nowhere] {
        assert!(
            directions
                .iter()
                .filter(|&&found| found == direction)
                .count()
                > 15,
            "{direction:?}"
        );
    }
}

#[test]
fn the_warehouse_is_repaired_to_its_one_band_from_either_side() {
    let source = WAREHOUSE.replace("check delivers: Robot |= G F drop expect fails", "");
    for start in [0, 2, 4] {
        let found = repair(&source, "Robot", &plain().with_threshold("Battery", start)).unwrap();
        assert!(
            found
                .suggestions
                .iter()
                .all(|suggestion| suggestion.composed == "1"),
            "{found:?}"
        );
        assert_eq!(found.suggestions[0].thresholds.len(), 1);
        assert!(
            found.suggestions[0]
                .note
                .as_ref()
                .unwrap()
                .contains("at 2, "),
            "{found:?}"
        );
    }
    assert!(
        repair(WAREHOUSE, "Robot", &plain())
            .unwrap()
            .reason
            .unwrap()
            .contains("`delivers`")
    );
}

#[test]
fn a_check_that_holds_only_by_ignoring_a_deadlock_has_a_caveat() {
    let source = "actions { work, slip, crash, stop }
        component W { initial up; up -> up: work; up -> off: stop; up -> shaky: slip; shaky -> down: crash }
        check safe: W |= G !crash   check calm: W |= G (work -> !crash)   check back: W |= AG EF W.up";
    let results = check(source, &plain()).unwrap();
    assert!(
        results
            .iter()
            .all(|result| result.verdict == Verdict::Holds)
    );
    let way = |index: usize| {
        results[index].caveat.as_ref().map(|caveat| {
            (
                caveat.deadlock.path.len(),
                caveat.deadlock.state[0].as_str(),
            )
        })
    };
    assert_eq!([way(0), way(1)], [Some((2, "down")), None]);
    assert!(matches!(way(2), Some((1, "off") | (2, "down"))));
    let message = &results[0].caveat.as_ref().unwrap().message;
    assert!(
        message.contains("after `slip, crash`")
            && results[0]
                .warnings
                .iter()
                .any(|warning| warning.message == *message)
    );
}

#[test]
fn advice_says_when_a_deadlock_would_hide_the_violation() {
    let advice_with = |line: &str| {
        let source = format!(
            "actions {{ walk, limp }}
            component C {{ threshold 0; initial well; well -> well: walk @ 1; {line} }}
            check c: C |= G walk"
        );
        let there = first_result(&source, &plain().with_threshold("C", 1));
        let detail = first_result(&source, &plain()).advice.unwrap().detail;
        assert!(detail.contains("to 1,"), "{detail}");
        (
            there.caveat.is_some(),
            detail.ends_with("ends in a deadlock."),
        )
    };
    assert_eq!(advice_with("well -> lame: limp"), (true, true));
    assert_eq!(advice_with("well -> lame: limp @ 2"), (false, false));
}

#[test]
fn a_check_that_only_a_keep_holds_back_is_not_called_hopeless() {
    for formula in ["G !run", "AG EF walk & G !run"] {
        let source = format!(
            "actions {{ walk, run }} component C {{ threshold 2; initial s; loop walk; loop run @ 2 }}
            check c: C |= {formula} keep sprint: C = run"
        );
        let stricter = first_result(&source, &plain().with_threshold("C", 1));
        assert_eq!(stricter.verdict, Verdict::Holds);
        let advice = first_result(&source, &plain()).advice.unwrap();
        assert_eq!(
            advice.summary,
            "No threshold can mend this check and admit every kept trace."
        );
        assert!(advice.detail.contains("`sprint`"), "{}", advice.detail);
    }
}
