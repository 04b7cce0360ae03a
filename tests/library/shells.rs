//! `sca` in scripts and on other machines: exit statuses, patterns and `--output`.

use std::fs;

use crate::command_line::sca;
use crate::support::{DRONE, folder_with};

const FILE: &str = "tests/conformance/paper-drone.sca";
const LEGS: &str = "tests/faults/legs.sca";
const CLEAN: &str = "actions { go, stop } component A { initial a; a -> b: stop; b -> b: go } check goes: A |= F G go";

#[test]
fn denied_warnings_give_status_1() {
    let cases = [
        (CLEAN.into(), [0, 0]),
        (include_str!("../faults/stuck-passes.sca").into(), [0, 1]),
        (CLEAN.replace("{ go,", "{ go, unused,"), [0, 1]),
        (format!("#include \"b.sca\"\n{CLEAN}"), [0, 1]),
        (CLEAN.replace("check", "# check"), [0, 1]),
        (CLEAN.replace("G go", "G og"), [2, 2]),
    ];
    for (source, statuses) in cases {
        for check in [&["check", "-"][..], &["check", "-", "--json"]] {
            let denying = [check, &["--deny-warnings"]].concat();
            let ran = [check, &denying].map(|flags| sca(flags, source.as_bytes()));
            assert_eq!(ran.each_ref().map(|ran| ran.status), statuses, "{source}");
            assert_eq!(ran[0].out, ran[1].out);
            assert_eq!(ran[1].errors.contains("warning:"), statuses[1] == 1);
        }
    }
}

#[test]
fn the_answer_no_is_status_1_only_on_request() {
    let never = CLEAN.replace("G go", "G !go");
    let cases: [(&[&str], &str, i32); 9] = [
        (&["diagnose", LEGS, "Legs", "walk, run"], "", 0),
        (
            &[
                "diagnose",
                LEGS,
                "Legs",
                "walk, run",
                "--threshold",
                "Legs=3",
            ],
            "",
            1,
        ),
        (&["diagnose", FILE, "Drone", "move2, move2, move2"], "", 1),
        (&["plan", LEGS, "Legs", "G F run"], "", 0),
        (&["plan", LEGS, "Legs", "G (run & walk)"], "", 1),
        (&["repair", "-", "A"], CLEAN, 0),
        (&["repair", "-", "A"], &never, 1),
        (&["lift", "-", "goes"], CLEAN, 0),
        (&["lift", "-", "goes"], &never, 1),
    ];
    for (arguments, source, status) in cases {
        let asking = [arguments, &["--exit-code"]].concat();
        let statuses = [arguments, &asking].map(|flags| sca(flags, source.as_bytes()).status);
        assert_eq!(statuses, [0, status], "{arguments:?}");
    }
}

#[test]
fn patterns_are_expanded_unless_they_name_a_file() {
    let names = [
        "b.sca",
        "a.sca",
        "[a].sca",
        ".hidden.sca",
        "c.txt",
        "deep/er/d.sca",
    ];
    let folder = folder_with("class [1]", &names.map(|name| (name, CLEAN.as_bytes())));
    let checked = |pattern: &str| {
        let ran = sca(&["check", &format!("{folder}/{pattern}"), FILE], b"");
        let headings = ran
            .out
            .lines()
            .filter_map(|line| line.strip_prefix(&folder));
        let names: Vec<_> = headings.map(|name| name[1..].replace('\\', "/")).collect();
        (ran.status, names.join(" "))
    };
    assert_eq!(checked("*.sca"), (0, "[a].sca a.sca b.sca".into()));
    assert_eq!(checked("?.*"), (0, "a.sca b.sca c.txt".into()));
    assert_eq!(checked("[a].sca"), (0, "[a].sca".into()));
    assert_eq!(checked("**/[b-d].sca"), (0, "b.sca deep/er/d.sca".into()));
    assert_eq!(checked("*.none"), (2, String::new()));
    let composed = |pattern| sca(&["compose", &format!("{folder}/{pattern}"), "A"], b"");
    assert_eq!(composed("*.txt").status, 0);
    assert!(composed("*.sca").errors.contains("matches 3 files"));
}

#[test]
fn output_is_what_would_be_printed() {
    let path = folder_with("output", &[("é.txt", b"old")]) + "/é.txt";
    for arguments in [
        &["check", FILE, FILE][..],
        &["check", FILE, "--json"],
        &["compose", FILE, "Drone"],
        &["diagnose", FILE, "Drone", "move2"],
        &["sweep", FILE, "interface"],
        &["repair", FILE, "Drone"],
        &["lift", FILE, "interface"],
        &["plan", LEGS, "Legs", "G F run"],
        &["export", FILE, "Drone", "--format", "dot"],
    ] {
        let printed = sca(arguments, b"");
        let ran = sca(&[arguments, &["--output", &path]].concat(), b"");
        assert_eq!((ran.status, &ran.out[..]), (printed.status, ""));
        assert_eq!(fs::read_to_string(&path).unwrap(), printed.out);
    }
}

#[test]
fn output_replaces_no_input_and_a_failed_write_is_an_error() {
    let files = [("m.sca", DRONE), ("h.log", "move2"), ("old.txt", "old")];
    let folder = folder_with("spared", &files.map(|(name, text)| (name, text.as_bytes())));
    let [model, log, old, link, pattern, absent] =
        ["m.sca", "h.log", "old.txt", "link", "*.sca", "absent/out"]
            .map(|name| format!("{folder}/{name}"));
    fs::hard_link(&model, &link).unwrap();
    for (arguments, output, message) in [
        (&["check", &model, "--json"][..], &model, "is an input"),
        (&["check", &pattern], &link, "is an input"),
        (&["check", FILE, "--checks", &model], &model, "is an input"),
        (
            &["diagnose", FILE, "Drone", "--history", &log],
            &log,
            "is an input",
        ),
        (&["mark", FILE, &folder], &old, "is an input"),
        (&["compose", FILE, "Absent"], &old, "no system"),
        (&["check", FILE], &absent, "cannot write"),
        (&["check", FILE], &folder, "cannot write"),
    ] {
        let ran = sca(&[arguments, &["--output", output]].concat(), b"");
        assert!(
            ran.status == 2 && ran.errors.contains(message),
            "{arguments:?}\n{}",
            ran.errors
        );
        for (name, text) in files {
            assert_eq!(
                fs::read_to_string(format!("{folder}/{name}")).unwrap(),
                text
            );
        }
    }
}

#[test]
fn a_run_has_a_column_for_each_component() {
    for (arguments, headings) in [
        (&["check", FILE][..], "Energy Camera action preference"),
        (
            &["plan", FILE, "Drone", "true"],
            "Energy Camera action preference",
        ),
        (&["plan", LEGS, "Legs", "G F run"], "Legs action preference"),
    ] {
        let out = sca(arguments, b"").out;
        let is_heading = |line: &str| line.split_whitespace().eq(headings.split(' '));
        assert!(out.lines().any(is_heading), "{out}");
    }
}
