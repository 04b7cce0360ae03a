//! Each warning appears where it should, and its fix removes it.

use soft_automata::{Diagnostic, analyze, check};

use crate::support::{DRONE, edited, first_result, only, plain, text_at};

fn warnings(source: &str) -> Vec<Diagnostic> {
    let mut all = analyze(source, &plain()).diagnostics;
    for warning in check(source, &plain())
        .unwrap()
        .into_iter()
        .flat_map(|result| result.warnings)
    {
        all.extend((!all.contains(&warning)).then_some(warning));
    }
    all
}

const LEGS: &str = "actions { run, drain, rest; dash = run + drain }
    component Legs { initial s; s -> t: dash; t -> s: rest }";

#[test]
fn each_mistake_gets_one_warning_with_help() {
    let cases = [
        (
            "check c: Legs |= G !run",
            "run",
            "did you mean `captures run`",
            true,
        ),
        (
            "check c: Legs |= G (dash -> F dash)",
            "G (dash -> F dash)",
            "true of every stream",
            false,
        ),
        (
            "check c: Legs |= G !(dash & rest)",
            "G !(dash & rest)",
            "true of every stream",
            false,
        ),
        (
            "check c: Legs |= G ((rest & X rest) -> F dash)",
            "(rest & X rest)",
            "holds only because `rest & X rest` never occurs",
            false,
        ),
        (
            "check c: Legs |= G !halt & F rest",
            "halt",
            "never performs `halt`",
            false,
        ),
        (
            "component Once { initial a; a -> b: rest; a -> a: dash } system S = Once check c: S |= G dash",
            "S",
            "deadlock after `rest`, in the state `b`",
            true,
        ),
        (
            "component Dear { initial s; loop rest @ 2 }",
            "Dear",
            "preferences but no threshold",
            true,
        ),
        (
            "component Slip { initial idle; idel -> idle: rest }",
            "idel",
            "did you mean `idle`",
            true,
        ),
        (
            "actions { spare }",
            "spare",
            "no system can ever perform `spare`",
            false,
        ),
        (
            "component Lazy { initial s; loop rest } system S = Legs * Lazy",
            "s -> t: dash",
            "no action of `Lazy` composes",
            false,
        ),
        (
            "keep twice: Legs = dash, dash",
            "twice",
            "does not admit the kept trace",
            false,
        ),
    ];
    for (line, place, words, has_fix) in cases {
        let source = format!("{LEGS}\n{line}");
        let [warning] = &warnings(&source)[..] else {
            panic!("{line}: {:#?}", warnings(&source))
        };
        assert!(
            warning.message.contains(words) && warning.help.is_some(),
            "{line}: {warning:?}"
        );
        assert_eq!(text_at(&source, warning.from, warning.to), place);
        assert_eq!(warning.fix.is_some(), has_fix, "{line}");
        if let Some(fix) = &warning.fix {
            assert_eq!(
                warnings(&edited(&source, std::slice::from_ref(fix))),
                [],
                "{line}"
            );
        }
    }
}

#[test]
fn sound_checks_get_none() {
    assert_eq!(
        warnings(&format!(
            "{LEGS} check a: Legs |= G (captures run -> X rest) check b: Legs |= G !(rest & X rest)"
        )),
        []
    );
}

#[test]
fn the_formula_as_the_paper_prints_it_is_warned_about() {
    let [warning] = &first_result(DRONE, &only("as_printed")).warnings[..] else {
        panic!()
    };
    assert!(
        warning.message.contains("`move` never occurs")
            && warning.help.as_ref().unwrap().contains("on each action")
    );
    assert_eq!(
        first_result(DRONE, &only("no_wasted_moves").with_threshold("Energy", 4))
            .warnings
            .len(),
        0
    );
}

#[test]
fn a_deadlock_comes_with_a_shortest_path() {
    let source = "actions { slow, fast, idle } component A {
                    initial s[0]; s[0] -> s[0]: idle
                    for i in 0..5 { s[i] -> s[i + 1]: slow }
                    s[1] -> s[5]: fast
                  } check c: A |= G F slow";
    let deadlock = first_result(source, &plain()).deadlock.unwrap();
    assert_eq!(
        deadlock
            .path
            .iter()
            .map(|step| step.action.as_str())
            .collect::<Vec<_>>(),
        ["slow", "fast", "slow"]
    );
    assert_eq!(deadlock.state, ["s[6]"]);
}

#[test]
fn the_actions_of_a_partner_that_composable_asks_about_are_not_unused() {
    let warnings = |formula: &str| -> Vec<_> {
        let source = format!(
            "actions {{ drain, step, spare, walk = step + drain }}
             component Cell {{ initial s; loop drain }}
             check c: Cell |= {formula}"
        );
        let found = soft_automata::analyze(&source, &crate::support::plain()).diagnostics;
        found.into_iter().map(|warning| warning.message).collect()
    };
    assert_eq!(
        warnings("G composable step"),
        ["no system can ever perform `spare`"]
    );
    assert_eq!(warnings("G drain").len(), 3);
}
