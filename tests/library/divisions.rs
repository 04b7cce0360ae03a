//! `&`, `|` and `->` guard a division in a formula.

use soft_automata::{Agent, EngineChoice, Verdict, check, lift, sweep};

use crate::command_line::{Ran, sca};
use crate::support::{by, plain};

const JAR: &str = include_str!("../faults/guarded-division.sca");

fn with_formula(formula: &str) -> String {
    let (model, _) = JAR.split_once("check share").unwrap();
    format!("{model} prop some = Jar.n > 0 check c: Jar |= {formula}")
}

#[test]
fn a_guarded_division_has_a_verdict_on_both_engines() {
    let cases = [
        ("G (Jar.n != 0 -> 6 / Jar.n >= 2)", Verdict::Holds),
        ("G (Jar.n != 0 -> 6 / Jar.n >= 3)", Verdict::Fails),
        ("G (Jar.n == 0 | 6 % Jar.n == 0)", Verdict::Holds),
        ("G F (some & 6 / Jar.n == 6)", Verdict::Holds),
        (
            "G (some -> !(6 / Jar.n < 2) & 12 / Jar.n > 3)",
            Verdict::Holds,
        ),
        ("G (some -> (6 / Jar.n == 6 -> X refill))", Verdict::Holds),
        ("G (take -> 6 / Jar.n >= 2)", Verdict::Holds),
        ("G (take -> 6 / Jar.n >= 3)", Verdict::Fails),
        ("G (refill | 6 / Jar.n >= 2)", Verdict::Holds),
        ("G (X Jar.n < 3 -> 6 / Jar.n >= 2)", Verdict::Holds),
        ("AG (E take -> 6 / Jar.n >= 2)", Verdict::Holds),
        ("AG EF (some & 6 / Jar.n == 3)", Verdict::Holds),
        (
            "G forall i in 0..3: Jar.n == i | 6 / (Jar.n - i) != 0",
            Verdict::Holds,
        ),
    ];
    for (formula, expected) in cases {
        for engine in [EngineChoice::Explicit, EngineChoice::Symbolic] {
            let results = check(&with_formula(formula), &by(engine));
            assert_eq!(results.unwrap()[0].verdict, expected, "{formula}");
        }
    }
}

#[test]
fn a_guard_that_comes_late_or_is_about_another_state_guards_nothing() {
    let cases = [
        "G (6 / Jar.n >= 2 | Jar.n == 0)",
        "G (some <-> 6 / Jar.n >= 2)",
        "G (some -> X 6 / Jar.n >= 2)",
        "some -> G 6 / Jar.n >= 2",
        "G (Jar.n != 1 -> 6 / Jar.n >= 2)",
        "G (refill -> 6 / Jar.n >= 2)",
        "G ((some -> 12 / Jar.n > 0) & 6 / Jar.n >= 2)",
    ];
    for formula in cases {
        for engine in [EngineChoice::Explicit, EngineChoice::Symbolic] {
            let error = check(&with_formula(formula), &by(engine)).unwrap_err();
            let message = "`6 / Jar.n >= 2` divides by zero, in the state `n=0`";
            assert!(error.to_string().contains(message), "{formula}: {error}");
        }
    }
}

#[test]
fn sweeps_lifting_and_agents_follow_the_same_rule() {
    for (guard, is_defined) in [
        ("some", true),
        ("take", true),
        ("refill", false),
        ("true", false),
    ] {
        let formula = format!("G ({guard} -> 6 / Jar.n >= 2)");
        let source = with_formula(&formula);
        let outcomes = [
            sweep(&source, "c", &plain()).map(|found| found.fails_at.is_empty()),
            lift(&source, "c", &plain()).map(|found| found.components.is_some()),
            Agent::new(&source, "Jar", &formula, &plain()).map(|agent| agent.needs() == ["0"]),
        ];
        for outcome in outcomes {
            match outcome {
                Ok(is_met) => assert!(is_met && is_defined, "{formula}"),
                Err(error) => assert!(
                    !is_defined && error.to_string().contains("divides by zero"),
                    "{formula}: {error}"
                ),
            }
        }
    }
}

#[test]
fn an_error_in_one_check_leaves_the_verdicts_of_the_others() {
    let source = JAR.replace("Jar.n != 0 ->", "");
    let Ran {
        status,
        out,
        errors,
    } = sca(&["check", "-"], source.as_bytes());
    assert_eq!((status, &out[..]), (2, "bounded: holds\n"));
    assert!(errors.contains("divides by zero"), "{errors}");

    let out = sca(&["check", "-", "--json"], source.as_bytes()).out;
    let both: serde_json::Value = serde_json::from_str(&out).unwrap();
    assert_eq!(both["results"][0]["verdict"], "holds");
    assert_eq!(both["diagnostics"][0]["line"], 4);
}
