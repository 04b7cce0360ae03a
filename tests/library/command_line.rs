//! The `sca` command.

use std::io::Write;
use std::process::{Command, Stdio};

use serde_json::{Value, to_value};
use soft_automata::{Format, check, compose, diagnose, export_model, repair, sweep};

use crate::support::{DRONE, plain};

const FILE: &str = "tests/conformance/paper-drone.sca";

pub struct Ran {
    pub status: i32,
    pub out: String,
    pub errors: String,
}

pub fn sca(arguments: &[&str], input: &[u8]) -> Ran {
    let mut command = Command::new(env!("CARGO_BIN_EXE_sca"));
    command
        .args(arguments)
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .env_remove("CLICOLOR_FORCE");
    let mut child = command
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        errors: text(output.stderr),
    }
}

#[test]
fn the_exit_status_tells_the_outcome() {
    let cases: [(&[&str], i32); 11] = [
        (&["check", FILE], 0),
        (
            &[
                "check",
                FILE,
                "--threshold",
                "Energy=4",
                "--only",
                "no_wasted_moves",
            ],
            1,
        ),
        (&["check", "tests/conformance/paper-caveat.sca"], 1),
        (&["check", FILE, "--only", "absent"], 2),
        (&["check", FILE, "--const", "FULL"], 2),
        (&["check", FILE, "absent.sca"], 2),
        (
            &["check", "tests/conformance/invalid/endless-expansion.sca"],
            2,
        ),
        (&["export", FILE, "Drone", "--format", "png"], 2),
        (&["sweep", "tests/conformance/halting.sca", "seen"], 0),
        (&["check", FILE, "--max-states", "3"], 3),
        (&["compose", FILE, "Drone", "--max-states", "3"], 3),
    ];
    for (arguments, status) in cases {
        assert_eq!(sca(arguments, b"").status, status, "{arguments:?}");
    }
}

#[test]
fn json_is_what_the_functions_return() {
    let options = plain().with_constant("FULL", 6);
    let cases: [(&[&str], _); 6] = [
        (&["check", "-"], to_value(check(DRONE, &options).unwrap())),
        (
            &["compose", "-", "Drone"],
            to_value(compose(DRONE, "Drone", &options).unwrap()),
        ),
        (
            &["diagnose", "-", "Drone", "move2"],
            to_value(diagnose(DRONE, "Drone", "move2", &options).unwrap()),
        ),
        (
            &["sweep", "-", "interface"],
            to_value(sweep(DRONE, "interface", &options).unwrap()),
        ),
        (
            &["repair", "-", "Drone"],
            to_value(repair(DRONE, "Drone", &options).unwrap()),
        ),
        (
            &["export", "-", "Drone", "--format", "hoa"],
            to_value(export_model(DRONE, "Drone", Format::Hoa, &options).unwrap()),
        ),
    ];
    for (arguments, expected) in cases {
        let ran = sca(
            &[arguments, &["--json", "--const", "FULL=6"]].concat(),
            DRONE.as_bytes(),
        );
        assert_eq!(
            serde_json::from_str::<Value>(&ran.out).unwrap(),
            expected.unwrap()
        );
    }
}

#[test]
fn several_files_are_all_checked_whatever_one_of_them_does() {
    let files = ["check", "tests/conformance/invalid/no-initial.sca", FILE];
    let ran = sca(&files, b"");
    assert!(
        ran.out.starts_with(FILE)
            && ran.out.contains("interface: holds")
            && ran.errors.contains("`Lost`")
    );
    let lines: Vec<Value> = sca(&[&files[..], &["--json"]].concat(), b"")
        .out
        .lines()
        .map(|line| line.parse().unwrap())
        .collect();
    assert_eq!(
        (&lines[0]["diagnostics"][0]["line"], &lines[1][0]["verdict"]),
        (&2.into(), &"fails".into())
    );
}

#[test]
fn a_counterexample_is_shown_with_its_suspects() {
    let ran = sca(&["check", FILE, "--only", "no_wasted_moves"], b"");
    for words in [
        "no_wasted_moves: fails, as expected",
        "for ever",
        "q[4]    N       move2   7",
        "Energy is to blame.",
        "innocent:    Camera",
    ] {
        assert!(ran.out.contains(words), "{}", ran.out);
    }
}

#[test]
fn an_error_points_at_its_text() {
    let ran = sca(
        &["check", "-"],
        "actions { é }\ncomponent A { initial é; é -> é: jump }".as_bytes(),
    );
    let expected = "error: there is no action `jump`
 --> <stdin>:2:34
  |
2 | component A { initial é; é -> é: jump }
  |                                  ^^^^
  |
  = help: Declare each action in an `actions` block.";
    assert_eq!((ran.errors.trim(), ran.out.as_str()), (expected, ""));
}

#[test]
fn an_export_that_cannot_be_expressed_writes_nothing() {
    let ran = sca(&["export", FILE, "as_printed", "--format", "maude"], b"");
    assert_eq!((ran.status, ran.out.as_str()), (2, ""));
    assert!(ran.errors.contains("Maude's LTL cannot express"));
}
