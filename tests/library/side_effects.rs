//! A repair keeps the goals of other systems, or says which it breaks.

use fastrand::Rng;
use soft_automata::{Options, Suggestion, Verdict, check, repair};

use crate::command_line::sca;
use crate::support::{only, plain};

const DRONE: &str = include_str!("../../examples/drone.sca");

fn applied(suggestion: &Suggestion, mut options: Options) -> Options {
    options.thresholds.extend(suggestion.thresholds.clone());
    options
}

fn holding(source: &str, options: &Options) -> Vec<String> {
    let results = check(source, options).unwrap().into_iter();
    results
        .filter(|result| result.verdict == Verdict::Holds)
        .map(|result| result.name)
        .collect()
}

#[test]
fn a_value_that_keeps_the_other_system_is_preferred() {
    let options = plain().with_threshold("Camera", 4);
    let best = repair(DRONE, "Drone", &options)
        .unwrap()
        .suggestions
        .remove(0);
    assert_eq!(
        (&best.thresholds["Energy"][..], &best.breaks[..]),
        ("2", &[][..])
    );
    assert_eq!(
        holding(DRONE, &applied(&best, options)),
        ["no_wasted_moves", "interface"]
    );
}

#[test]
fn what_cannot_be_kept_is_named() {
    let best = repair(DRONE, "Drone", &plain().with_threshold("Camera", 5))
        .unwrap()
        .suggestions
        .remove(0);
    assert_eq!(best.breaks, ["interface"]);
    let warning = "But this makes the check `interface` of `Energy` vacuous.";
    assert_eq!(best.warning.unwrap(), warning);

    let source = "actions { a, b } component C { threshold 2; initial s; loop a; loop b @ 2 }
        system Other = C check calm: C |= G a check lively: C |= EF b keep wanted: Other = b";
    let alone = repair(source, "C", &only("calm"))
        .unwrap()
        .suggestions
        .remove(0);
    assert_eq!(alone.breaks, ["lively", "wanted"]);
}

#[test]
fn the_note_says_how_far_the_goals_are_met_and_names_each_reason() {
    let note = |source: &str, system| {
        repair(source, system, &plain())
            .unwrap()
            .suggestions
            .remove(0)
            .note
            .unwrap()
    };
    assert!(note(DRONE, "Drone").ends_with(
        "The goals are met from 5 until just before 7: at 7, the trace `wasted` is admitted and `no_wasted_moves` does not hold."
    ));
    let source = "actions { a, b, c } component C { threshold 9; initial s; loop a @ 5; loop b @ 6; loop c @ 7 }
        check calm: C |= G !c trace middling: C = b";
    assert_eq!(
        note(source, "C"),
        "The goals are met from 5 until just before 6: at 6, the trace `middling` is admitted."
    );
}

#[test]
fn each_check_that_held_still_does_or_is_named() {
    let (mut rng, mut broken, mut kept) = (Rng::with_seed(20), 0, 0);
    for _ in 0..500 {
        let mut source = String::from("actions { a, b, c } system S = P * Q system T = Q * R\n");
        for name in ["P", "Q", "R"] {
            let [threshold, a, b, c] = [6, 2, 3, 4].map(|bound| rng.u8(..bound));
            source += &format!(
                "component {name} {{ threshold {threshold}; initial s; loop a @ {a}; loop b @ {b}; loop c @ {c} }}\n"
            );
        }
        for (index, system) in ["S", "T", "P", "Q"].into_iter().enumerate() {
            let formula = rng
                .choice(["G !c", "EF b", "G (a | b | c)", "AG EF a"])
                .unwrap();
            source += &format!("check c[{index}]: {system} |= {formula}\n");
        }
        let before = holding(&source, &plain());
        for suggestion in repair(&source, "S", &plain()).unwrap().suggestions {
            let after = holding(&source, &applied(&suggestion, plain()));
            assert!(after.contains(&"c[0]".into()), "{source}");
            for name in &before {
                assert_ne!(
                    after.contains(name),
                    suggestion.breaks.contains(name),
                    "{source}"
                );
            }
            broken += usize::from(!suggestion.breaks.is_empty());
            kept += usize::from(suggestion.breaks.is_empty() && !suggestion.thresholds.is_empty());
        }
    }
    assert!(broken > 10 && kept > 10, "{broken} {kept}");
}

#[test]
fn a_value_that_only_cuts_the_bad_run_short_is_avoided_or_owned_up_to() {
    let source = "actions { go, slip, fall }
        component L { threshold 9; initial a; a -> a: go @ GO; a -> b: slip @ 3; b -> b: fall @ 5 }
        check c: L |= G F go";
    let best = |go: &str| {
        let found = repair(&source.replace("GO", go), "L", &plain());
        found.unwrap().suggestions.remove(0)
    };
    assert_eq!((&*best("2").composed, best("2").caveats.len()), ("2", 0));
    assert_eq!(best("4").caveats, ["c"]);
    assert!(best("4").note.unwrap().contains("ends in a deadlock"));
}

#[test]
fn a_new_caveat_of_another_system_is_a_side_effect() {
    let source = "actions { a, b, c }
        component P { threshold 5; initial s; s -> s: a @ 2; s -> t: b @ 1; t -> s: c @ 4 }
        component Q { initial s; loop a, b, c }
        system S = P * Q
        check calm: S |= G !c
        check back: P |= G (b -> F c)";
    let best = repair(source, "S", &plain()).unwrap().suggestions.remove(0);
    assert_eq!(best.breaks, ["back"]);
}

#[test]
fn the_command_line_names_the_caveat_of_each_suggestion() {
    let source = "actions { walk, limp }
        component P { threshold 1; initial s; s -> s: walk; s -> t: limp; t -> t: limp @ 2 }
        component Q { threshold 1; initial s; loop walk, limp }
        system S = P * Q
        check c: S |= G walk";
    let out = sca(&["repair", "-", "S"], source.as_bytes()).out;
    let lines: Vec<_> = out.lines().collect();
    assert!(lines[1].ends_with("hides a violation of `c`."), "{out}");
    assert!(lines[2].ends_with("ends in a deadlock."), "{out}");
}
