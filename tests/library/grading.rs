//! Insisting on checks, and taking them from a teacher's file.

use soft_automata::{Error, Verdict, check_against};

use crate::command_line::sca;
use crate::support::{plain, text_at};

const CHECKS: &str = "
const LAST = 1
for i in 0..LAST { prop risky[i] = go[i] & Legs.tired }
prop unsafe = exists i in 0..LAST: risky[i]
prop unused = Absent.busy
check safe: Legs |= G !unsafe";

fn student(tired: &str, more: &str) -> String {
    format!(
        "# é\nactions {{ go[0..1], rest }}
        component Legs {{ initial fresh; fresh -> tired: go[0..1]; tired -> fresh: {tired} }}
        {more}"
    )
}

#[test]
fn a_student_cannot_drop_weaken_or_flip_a_given_check() {
    for trick in [
        "",
        "check safe: Legs |= true",
        "check safe: Legs |= G !go[1] expect fails",
        "prop unsafe = false  if true { check safe: Legs |= G !unsafe }",
        "for i in 0..1 { prop risky[i] = false }",
        "const LAST = 0",
        "# no line break follows",
    ] {
        for (tired, verdict) in [("rest, go[1]", Verdict::Fails), ("rest", Verdict::Holds)] {
            let results = check_against(&student(tired, trick), CHECKS, &plain()).unwrap();
            let outcomes: Vec<_> = results
                .iter()
                .map(|r| (&*r.name, r.verdict, r.expected))
                .collect();
            assert_eq!(outcomes, [("safe", verdict, Verdict::Holds)], "{trick}");
        }
    }
}

#[test]
fn the_checks_may_be_in_a_whole_model_and_take_overrides() {
    let (solution, wrong) = (student("rest", CHECKS), student("rest, go[1]", ""));
    let verdict = |options| check_against(&wrong, &solution, &options).unwrap()[0].verdict;
    assert_eq!(verdict(plain()), Verdict::Fails);
    assert_eq!(verdict(plain().with_constant("LAST", 0)), Verdict::Holds);
}

#[test]
fn an_error_points_into_the_text_that_has_it() {
    let lent = student("rest", "prop mine = true const K = 1");
    for (source, checks, place, line, in_checks) in [
        (&lent, "\ncheck a: Legs |= G mine", "mine", 2, true),
        (&lent, "check a: Legs |= X[K] rest", "K", 1, true),
        (
            &student("rest", "actions { unsafe }"),
            CHECKS,
            "unsafe",
            4,
            true,
        ),
        (&student("sleep", ""), CHECKS, "sleep", 3, false),
        (&student("rest", "if false {"), CHECKS, "{", 4, false),
    ] {
        let error = &check_against(source, checks, &plain())
            .unwrap_err()
            .diagnostics()[0];
        let shown = text_at(
            if in_checks { checks } else { source },
            error.from,
            error.to,
        );
        assert_eq!(
            (&*shown, error.line, error.in_checks),
            (place, line, in_checks)
        );
    }
    assert!(matches!(
        check_against(&lent, &lent, &plain()),
        Err(Error::Request(_))
    ));
}

#[test]
fn a_warning_points_into_the_checks_and_offers_no_edit_of_them() {
    let checks = "# 🚁\ncheck a: Legs |= AG (rest -> AF go[0])";
    let result = &check_against(&student("rest", ""), checks, &plain()).unwrap()[0];
    for warning in [&result.cautions[0], &result.warnings[0]] {
        let shown = text_at(checks, warning.from, warning.to);
        assert_eq!((&*shown, warning.line), ("AF go[0]", 2));
        assert_eq!((warning.in_checks, &warning.fix), (true, &None));
    }
}

#[test]
fn a_file_without_checks_passes_with_a_warning() {
    for (arguments, out) in [
        (&["check", "-"][..], "The model has no checks.\n"),
        (&["check", "-", "--json"], "[]\n"),
    ] {
        let ran = sca(arguments, b"");
        assert_eq!((ran.status, &*ran.out), (0, out));
        assert!(ran.errors.starts_with("warning: <stdin> has no checks"));
    }
}

#[test]
fn the_command_line_insists_on_checks() {
    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/teacher.sca");
    std::fs::write(path, CHECKS).unwrap();
    let lenient = student("rest, go[1]", "check safe: Legs |= true");
    let run = |flag, value, source: &str| sca(&["check", "-", flag, value], source.as_bytes());
    assert_eq!(run("--require", "safe", &lenient).status, 0);
    assert_eq!(run("--checks", path, &lenient).status, 1);
    assert_eq!(run("--checks", path, &student("rest", "")).status, 0);

    let lacking = run("--require", "safe,live", &lenient);
    assert_eq!(lacking.status, 2);
    assert!(lacking.errors.contains("lacks the required check `live`"));
    let empty = run("--checks", path, "");
    assert_eq!(empty.status, 2);
    assert!(empty.errors.contains("teacher.sca:3:"), "{}", empty.errors);
}
