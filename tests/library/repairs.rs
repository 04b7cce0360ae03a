//! Sweeps and repairs, against checking threshold by threshold.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use fastrand::Rng;
use soft_automata::views::sweep_map;
use soft_automata::{Options, Verdict, analyze, check, compose, diagnose, repair, sweep};

use crate::support::{DRONE, first_result, only, plain};

/// Each semiring with values that are closed enough to stand for all its thresholds.
const SEMIRINGS: [(&str, &[&str]); 6] = [
    ("weighted", &["0", "1", "2", "3", "4", "5", "6", "inf"]),
    ("fuzzy", &["1", "0.7", "0.4", "0"]),
    ("probabilistic", &["1", "0.5", "0.25", "0.125", "0"]),
    ("set(x, y)", &["{x, y}", "{x}", "{y}", "{}"]),
    (
        "product(weighted, fuzzy)",
        &[
            "(0, 1)", "(1, 1)", "(0, 0.5)", "(2, 1)", "(1, 0.5)", "(2, 0.5)", "(3, 1)", "(3, 0.5)",
        ],
    ),
    (
        "lex(weighted, set(x, y))",
        &[
            "(0, {x, y})",
            "(0, {x})",
            "(1, {y})",
            "(1, {x, y})",
            "(0, {})",
            "(2, {x, y})",
            "(1, {})",
        ],
    ),
];

fn random_model(rng: &mut Rng) -> (String, &'static [&'static str]) {
    let (semiring, values) = SEMIRINGS[rng.usize(..SEMIRINGS.len())];
    let mut text = format!("semiring {semiring}\nactions {{ a, b, c }}\n");
    for name in ["A", "B", "C"] {
        text += &format!(
            "component {name} {{ threshold {}; initial s\n",
            values[rng.usize(..values.len())]
        );
        for (edge, action) in [
            ("s -> s", "a"),
            ("s -> t", "b"),
            ("t -> s", "a"),
            ("s -> s", "c"),
            ("t -> t", "b"),
            ("t -> s", "c"),
        ] {
            text += &format!(
                "  {edge}: {action} @ {}\n",
                values[if rng.bool() { 0 } else { rng.usize(..3) }]
            );
        }
        text += "}\n";
    }
    text += if rng.u8(..5) == 0 {
        "system S = A * B * C with halt\n"
    } else {
        "system S = A * B * C\n"
    };
    let goals = [
        "check c1: S |= G !c",
        "check c2: S |= G F !b expect fails",
        "check c3: S |= G (b -> X !c)",
        "trace t: S = b, c",
        "keep k: S = (a)^w",
        "keep l: S = b, a",
    ];
    (
        text + &goals
            .into_iter()
            .filter(|_| rng.u8(..5) < 2)
            .collect::<Vec<_>>()
            .join("\n"),
        values,
    )
}

fn with(thresholds: &BTreeMap<String, String>) -> Options {
    let mut options = plain();
    options.thresholds = thresholds.clone();
    options
}

fn meets_goals(source: &str, options: &Options) -> bool {
    let mut traces = analyze(source, options).traces.into_iter();
    traces.all(|trace| {
        diagnose(source, "S", &trace.word, options)
            .unwrap()
            .admitted
            == trace.keep
    }) && check(source, options)
        .unwrap()
        .iter()
        .all(|result| result.verdict == Verdict::Holds)
}

fn allowed_preferences(source: &str, options: &Options) -> BTreeSet<String> {
    let mut options = options.clone();
    options.ignore_threshold = Some(true);
    compose(source, "S", &options)
        .unwrap()
        .transitions
        .unwrap()
        .into_iter()
        .filter(|t| t.allowed)
        .map(|t| t.preference)
        .collect()
}

#[test]
fn suggestions_work_change_the_fewest_components_and_allow_the_most() {
    let mut rng = Rng::with_seed(10);
    let mut by_size = [0; 4];
    for _ in 0..250 {
        let (source, values) = random_model(&mut rng);
        let found = repair(&source, "S", &plain()).unwrap();
        assert_eq!(found.reason.is_some(), found.suggestions.is_empty());
        assert!(
            found
                .suggestions
                .iter()
                .all(|suggestion| meets_goals(&source, &with(&suggestion.thresholds))),
            "{source}"
        );
        let size = found
            .suggestions
            .first()
            .map(|suggestion| suggestion.thresholds.len());
        by_size[size.unwrap_or(3).min(3)] += 1;

        for _ in 0..if size == Some(0) { 0 } else { 40 } {
            let names: Vec<_> = ["A", "B", "C"].into_iter().filter(|_| rng.bool()).collect();
            let changed = names.into_iter().map(|name| {
                let index = if rng.bool() {
                    0
                } else {
                    rng.usize(..values.len())
                };
                (name.to_string(), values[index].to_string())
            });
            let rival: BTreeMap<_, _> = changed.collect();
            if !meets_goals(&source, &with(&rival)) {
                continue;
            }
            assert!(
                size.is_some_and(|size| size <= rival.len()),
                "{source}\n{rival:?} beats {found:?}"
            );
            for suggestion in found
                .suggestions
                .iter()
                .filter(|suggestion| suggestion.thresholds.keys().eq(rival.keys()))
            {
                let (ours, theirs) = (
                    allowed_preferences(&source, &with(&suggestion.thresholds)),
                    allowed_preferences(&source, &with(&rival)),
                );
                assert!(
                    ours == theirs || !ours.is_subset(&theirs),
                    "{source}\n{rival:?} allows more than {suggestion:?}"
                );
            }
        }
    }
    assert!(by_size.iter().all(|&count| count >= 8), "{by_size:?}");
}

#[test]
fn each_cell_of_a_map_has_the_verdict_of_checking_there() {
    let mut rng = Rng::with_seed(11);
    let mut cells = 0;
    for _ in 0..150 {
        let source = random_model(&mut rng).0.replace(" with halt", "")
            + "\ncheck swept: S |= G (b -> X b) | F G a";
        for cell in sweep_map(&source, "swept", &plain()).unwrap().cells {
            let mut options = with(&cell.thresholds);
            options.only = Some("swept".into());
            let result = first_result(&source, &options);
            assert_eq!(
                (result.threshold, result.verdict),
                (cell.threshold, cell.verdict),
                "{source}"
            );
            cells += 1;
        }
    }
    assert!(cells > 1000);
}

#[test]
fn the_drone_is_mended_by_energy_alone_at_five() {
    let [suggestion] = &repair(DRONE, "Drone", &plain()).unwrap().suggestions[..] else {
        panic!()
    };
    assert_eq!(
        (suggestion.composed.as_str(), &suggestion.thresholds),
        ("5", &[("Energy".into(), "4".into())].into())
    );
    assert_eq!(
        repair(DRONE, "Drone", &only("as_printed"))
            .unwrap()
            .suggestions[0]
            .thresholds
            .len(),
        0
    );
}

#[test]
fn where_there_is_no_repair_the_reason_says_why() {
    let model = "actions { a, b, c } component A { threshold 9; initial s; loop a @ 2; loop b @ 4; s -> t: c }";
    for (goals, words) in [
        (
            "trace free: A = c",
            "the trace `free` uses only transitions of the best",
        ),
        (
            "trace cheap: A = a; keep dear: A = b",
            "`cheap` is no worse than the kept trace `dear`",
        ),
        (
            "check never: A |= G !a",
            "nothing survives: at every threshold that excludes a violation of `never`",
        ),
        (
            "keep twice: A = c, c",
            "cannot perform the kept trace `twice`",
        ),
    ] {
        let reason = repair(&format!("{model} {goals}"), "A", &plain())
            .unwrap()
            .reason
            .unwrap();
        assert!(reason.contains(words), "{reason}");
    }
}

#[test]
fn forty_components_are_repaired_without_trying_their_subsets() {
    let source = "actions { a, b } for i in 1..40 { component C[i] { threshold 1; initial s; loop a; loop b @ 0.5 } }
                  system S = C[1..40] check c: S |= G a";
    let found = repair(source, "S", &plain()).unwrap();
    assert_eq!(
        (found.suggestions[0].thresholds.len(), found.minimal),
        (21, true)
    );
}

#[test]
fn a_sweep_searches_the_preferences_and_does_not_try_each() {
    // Every search walks the whole corridor, and reports once on the way.
    let source = "actions { walk, wait } component A {
                    initial s[0]
                    for i in 0..33000 { s[i] -> s[i + 1]: walk }
                    for cost in 0..499 { s[33001] -> s[33001]: wait @ 500 - cost }
                  } check c: A |= G walk";
    let searches = Arc::new(AtomicUsize::new(0));
    let (mut options, counter) = (plain(), searches.clone());
    options.on_progress = Some(Arc::new(move |_| {
        _ = counter.fetch_add(1, Ordering::Relaxed)
    }));
    assert_eq!(sweep(source, "c", &options).unwrap().fails_at, ["1"]);
    assert!((2..30).contains(&searches.load(Ordering::Relaxed)));
}

#[test]
fn a_halting_system_is_swept_threshold_by_threshold() {
    let found = sweep(include_str!("../faults/stuck.sca"), "live", &plain()).unwrap();
    let verdicts: Vec<_> = found
        .verdicts
        .iter()
        .map(|at| (at.threshold.as_str(), at.verdict))
        .collect();
    assert_eq!(verdicts, [("0", Verdict::Fails), ("2", Verdict::Holds)]);
    assert!(found.fails_at == ["0"] && found.alive_at == ["0"] && !found.is_monotone);
}
