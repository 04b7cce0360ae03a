//! Counterexamples, limits on a search, and diagnosis beyond the corpus.

use soft_automata::{Counterexample, EngineChoice, Verdict, analyze, check, compose, diagnose};

use crate::support::{DRONE, by, first_result, models, only, plain, verdict};

fn counterexample(source: &str) -> Counterexample {
    first_result(source, &plain()).counterexample.unwrap()
}

#[test]
fn every_counterexample_of_the_corpus_is_a_folded_behavior() {
    let mut seen = 0;
    for (path, source) in models("tests/conformance") {
        for result in check(&source, &plain()).unwrap() {
            let Some(Counterexample {
                prefix,
                cycle,
                word,
                ..
            }) = result.counterexample
            else {
                continue;
            };
            let context = format!("{} in {}", result.name, path.display());
            let graph = compose(&source, &result.system, &plain()).unwrap();
            let (states, transitions) = (graph.states.unwrap(), graph.transitions.unwrap());
            let run: Vec<_> = prefix.iter().chain(&cycle).chain(&cycle[..1]).collect();
            assert_eq!(run[0].state, states[0], "{context}");
            for pair in run.windows(2) {
                let mut leaving = transitions
                    .iter()
                    .filter(|t| states[t.from] == pair[0].state);
                let exists = match pair[0].action.as_str() {
                    "halt" => leaving.next().is_none(),
                    action => leaving.any(|t| {
                        t.action == action
                            && t.preference == pair[0].preference
                            && states[t.to] == pair[1].state
                    }),
                };
                assert!(exists, "{context}");
            }
            assert_ne!(prefix.last(), cycle.last(), "{context}");
            assert!(
                (1..cycle.len())
                    .all(|shift| cycle[shift..].iter().chain(&cycle[..shift]).ne(&cycle)),
                "{context}"
            );
            // A check's diagnosis is that of its word, in the words of the advice on the whole check.
            let (mut expected, advice) = (
                diagnose(&source, &result.system, &word, &plain()).unwrap(),
                result.advice.unwrap(),
            );
            assert!(expected.admitted, "{context}");
            (expected.summary, expected.advice) = (advice.summary, advice.detail);
            // A check's word is not read from any text.
            assert!(expected.history.take().is_some(), "{context}");
            assert_eq!(result.diagnosis.unwrap(), expected);
            seen += 1;
        }
    }
    assert!(seen > 400);
}

#[test]
fn the_prefix_is_the_shortest_that_still_violates_the_formula() {
    let model = "actions { long, short, bad, idle }
                 component A {
                   initial s[0]
                   for i in 0..8 { s[i] -> s[i + 1]: long }
                   s[0] -> s[9]: short
                   s[1] -> s[9]: bad
                   s[9] -> s[9]: idle
                 }";
    let word = |formula| counterexample(&format!("{model} check c: A |= {formula}")).word;
    assert_eq!(word("G F !idle"), "short, (idle)^w");
    assert_eq!(word("G !bad"), "long, bad, (idle)^w");
    assert_eq!(word("!X[30] idle"), "short, (idle)^w");
}

#[test]
fn a_search_that_hits_its_limit_is_unknown() {
    let mut options = only("as_printed");
    options.max_states = Some(5);
    let result = first_result(DRONE, &options);
    assert_eq!(result.verdict, Verdict::Unknown);
    assert!(result.reason.unwrap().contains("maxStates"));
    assert!(
        compose(DRONE, "Drone", &options)
            .unwrap_err()
            .to_string()
            .contains("limit of 5 states")
    );
    options.max_states = Some(10);
    assert_eq!(first_result(DRONE, &options).verdict, Verdict::Holds);
}

/// Counters that take turns freely: 20^8 states, and no cycle shorter than 20 steps.
const COUNTERS: &str = "actions { tick[0..7] }
    for i in 0..7 { component C[i] {
      initial s[0]
      for k in 0..19 { s[k] -> s[(k + 1) % 20]: tick[i] }
      for j in 0..7 { if j != i { loop tick[j] } }
    } }
    system S = C[0..7]";

#[test]
fn a_long_cycle_in_a_huge_system_is_found_without_exploring_it() {
    let source = format!("{COUNTERS} check c: S |= G F tick[3]");
    let symbolic = first_result(&source, &by(EngineChoice::Symbolic));
    assert_eq!(symbolic.counterexample.unwrap().cycle.len(), 20);
    let result = first_result(&source, &by(EngineChoice::Explicit));
    assert_eq!(result.verdict, Verdict::Fails);
    assert!(
        result.states_explored < 100_000,
        "{}",
        result.states_explored
    );
    assert_eq!(result.counterexample.unwrap().cycle.len(), 20);
}

#[test]
fn many_groups_are_never_listed() {
    let source = "for i in 0..59 { actions { on[i], off[i] } component C[i] { initial s; loop on[i]; loop off[i] @ 1 } }
                  component Budget { threshold 1; initial s; loop on[0]; loop off[0] }
                  system S = C[0..59] * Budget";
    assert_eq!(compose(source, "S", &plain()).unwrap().transition_count, 61);
    let check = |formula| verdict(&format!("{source} check c: S |= {formula}"));
    assert_eq!(
        check("G (captures off[7] -> captures on[59])"),
        Verdict::Holds
    );
    assert_eq!(
        check("!composable (F off[3] & G F (off[1] + off[2]))"),
        Verdict::Holds
    );
    assert_eq!(
        check("!captures (G F off[3] & G F off[59])"),
        Verdict::Fails
    );
}

#[test]
fn a_scheduler_written_last_still_constrains_first() {
    let actions: Vec<_> = (0..40).map(|i| format!("wait[{i}]")).collect();
    let turns = (0..40).map(|i| {
        format!(
            "loop {}",
            actions
                .join(" + ")
                .replace(&format!("wait[{i}]"), &format!("go[{i}]"))
        )
    });
    let source = format!(
        "for i in 0..39 {{ actions {{ go[i], wait[i] }} component C[i] {{ initial s; loop go[i]; loop wait[i] }} }}
         component One {{ initial s {} }} system S = C[0..39] * One",
        turns.collect::<Vec<_>>().join("\n")
    );
    assert_eq!(
        compose(&source, "S", &plain()).unwrap().transition_count,
        40
    );
}

#[test]
fn diagnosis_says_when_no_threshold_helps_and_when_there_are_too_many_sets() {
    let source = "actions { free, dear }
                  component Cost { initial s; loop free; loop dear @ 20 }
                  for i in 1..40 { component C[i] { threshold 1; initial s; loop free; loop dear } }
                  system S = Cost * C[1..40]";
    let free = diagnose(source, "S", "(free)^w", &plain()).unwrap();
    assert!(!free.excludable && free.summary.starts_with("No threshold can exclude"));
    let dear = diagnose(source, "S", "dear", &plain()).unwrap();
    assert_eq!(
        (
            dear.suspects.len(),
            dear.suspects_truncated,
            dear.excludable
        ),
        (1000, true, true)
    );
    assert_eq!(dear.innocent, ["Cost"]);
    assert!(dear.summary.contains("first 1000"));
}

#[test]
fn a_halting_trace_is_diagnosed_on_the_steps_before_it_halts() {
    let source = include_str!("../conformance/halting.sca");
    let preference = |word| {
        diagnose(source, "Honest", word, &plain())
            .unwrap()
            .preference
    };
    assert_eq!(
        [preference("work, crash, (halt)^w"), preference("(halt)^w")],
        ["1", "0"]
    );
    assert_eq!(analyze(source, &plain()).traces[0].word, "work, crash");
}

#[test]
fn the_cycle_is_short_too() {
    assert_eq!(
        counterexample(include_str!("../faults/long-cycle.sca")).word,
        "(stay)^w"
    );
    let ring = |size: usize, more: &str, formula: &str| {
        let found = counterexample(&format!(
            "actions {{ go, stay, back, other }}
             component S {{ var x: 0..{size} = 0; loop go do x = (x + 1) % {size}; {more} }} check c: S |= {formula}"
        ));
        (found.prefix.len(), found.cycle.len())
    };
    assert_eq!(ring(30_000, "loop stay when x == 500", "F G go"), (500, 1));
    assert_eq!(ring(30_000, "loop stay when x == 500", "F other"), (500, 1));
    assert_eq!(
        ring(5_000, "loop back when x == 42 do x = 40", "F other"),
        (40, 3)
    );
    assert_eq!(
        ring(
            5_000,
            "loop stay when x == 7; loop back when x == 9 do x = 6",
            "F G !stay | F G !back"
        ),
        (6, 5)
    );
}

#[test]
fn a_violation_that_is_too_long_to_list_still_fails() {
    let result = first_result(include_str!("../faults/lost-violation.sca"), &plain());
    let found = result.counterexample.unwrap();
    assert_eq!(
        (
            result.verdict,
            found.truncated,
            found.prefix_length,
            found.cycle_length
        ),
        (Verdict::Fails, true, 0, 100_000)
    );
    assert!((1..100_000).contains(&found.cycle.len()) && found.cycle[1].state[0] == "s[1]");
    assert_eq!(found.word.matches('a').count(), 100_000);
}

#[test]
fn a_time_limit_makes_a_verdict_unknown() {
    let mut options = by(EngineChoice::Explicit);
    options.max_seconds = Some(0.05);
    let formula = "F (tick[0] & X[40] !tick[0]) | G (tick[0] -> X[40] !tick[1])";
    for formula in ["G !(C[0].s[0] & C[0].s[1])", "AG EF C[0].s[0]", formula] {
        let result = first_result(&format!("{COUNTERS} check c: S |= {formula}"), &options);
        assert!(
            result.verdict == Verdict::Unknown && result.reason.unwrap().contains("maxSeconds"),
            "{formula}"
        );
    }
}
