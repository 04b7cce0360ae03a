//! `sca measure`, and ranges in `--const`.

use serde_json::{Value, json};

use crate::command_line::{Ran, sca};

const JAR: &str = "const FULL = 3
    const GULP = 1
    actions { fill, take }
    component Jar { var n: 0..FULL = 0; loop fill when n < FULL do n = n + 1; loop take when n == FULL do n = n - GULP }
    check ample: Jar |= F Jar.n >= 3
    measure filling: Jar = min steps to take";

fn run(command: &str, flags: &str) -> Ran {
    let arguments: Vec<_> = [command, "-"]
        .into_iter()
        .chain(flags.split_whitespace())
        .collect();
    sca(&arguments, JAR.as_bytes())
}

#[test]
fn a_measure_is_printed_with_its_run() {
    let ran = run("measure", "");
    assert!(
        ran.out
            .starts_with("filling: 3\n  Jar = min steps to take\n"),
        "{}",
        ran.out
    );
    assert!(ran.out.ends_with("  at    n=3  take    0\n"), "{}", ran.out);
    assert_eq!(ran.status, 0);
    assert_eq!(run("measure", "--only ample").status, 2);
    assert_eq!(run("measure", "--max-states 2").status, 3);
}

#[test]
fn a_range_gives_a_row_for_each_value() {
    let ran = run("check", "--const FULL=2..4");
    assert_eq!(
        ran.out,
        "  FULL  ample\n  2     fails\n  3     holds\n  4     holds\n"
    );
    assert_eq!(ran.status, 1);
    let ran = run("measure", "--const FULL=2..3 --const GULP=1..2 --csv");
    assert_eq!(
        ran.out.replace('"', ""),
        "\u{FEFF}FULL,GULP,filling\n2,1,2\n2,2,2\n3,1,3\n3,2,3\n"
    );
    assert_eq!(ran.status, 0);
    let lines = run("measure", "--const FULL=5..6 --json").out;
    let last: Value = serde_json::from_str(lines.lines().nth(1).unwrap()).unwrap();
    assert_eq!(
        (&last["constants"], &last["results"][0]["values"]),
        (&json!({ "FULL": 6 }), &json!(["6"]))
    );
}

#[test]
fn an_error_at_one_value_leaves_the_other_rows() {
    let ran = run("measure", "--const FULL=0..1");
    assert_eq!(
        (ran.status, ran.out.as_str()),
        (2, "  FULL  filling\n  0     error\n  1     1\n")
    );
    assert!(ran.errors.contains("--const FULL=0"), "{}", ran.errors);
}

#[test]
fn a_bad_range_is_bad_input() {
    let file = "tests/conformance/paper-drone.sca";
    for (arguments, words) in [
        (
            &["check", file, "--const", "FULL=9..2"][..],
            "the smaller first",
        ),
        (
            &["check", file, "--const", "FULL=1..x"],
            "two whole numbers",
        ),
        (
            &["check", file, "--const", "FULL=0..99999"],
            "limit of 10000 rows",
        ),
        (&["check", file, file, "--const", "FULL=2..3"], "one file"),
        (
            &["compose", file, "Drone", "--const", "FULL=2..3"],
            "give one value",
        ),
    ] {
        let ran = sca(arguments, b"");
        assert!(
            ran.status == 2 && ran.errors.contains(words),
            "{}",
            ran.errors
        );
    }
}
