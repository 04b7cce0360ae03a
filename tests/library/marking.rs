//! `sca mark`. The marking itself is tested in tests/node.

use std::fs;
use std::process::Command;

use serde_json::Value;

use crate::command_line::{Ran, sca};
use crate::support::folder_with;

const FORMULA: &str = "#? exercise: formula
#? task: It never stalls.
#? solution: G !stall
actions { drive, stall }
component Van { initial on; loop drive, stall }
";

/// Writes the teacher's file among the answers, and marks their folder.
fn marked(test: &str, teacher: &str, answers: &[(&str, &[u8])], flags: &[&str]) -> Ran {
    let folder = folder_with(
        test,
        &[&[("teacher.sca", teacher.as_bytes())], answers].concat(),
    );
    sca(
        &[&["mark", &format!("{folder}/teacher.sca"), &folder], flags].concat(),
        b"",
    )
}

#[test]
fn each_file_gets_a_row_whatever_it_holds() {
    let utf16 = "\u{FEFF}#? answer: ¬F stall\r\n".encode_utf16();
    let utf16: Vec<_> = utf16.flat_map(u16::to_le_bytes).collect();
    let answers: [(&str, &[u8]); 6] = [
        ("a/answer.sca", &utf16),
        ("b.sca.txt", b"#? solution: true\n#? answer: true"),
        ("c.sca", b"\xEF\xBB\xBF#? answer: G !stal"),
        ("d.pdf", b"%PDF-1.7"),
        ("e.sca", FORMULA.as_bytes()),
        (".DS_Store", b"\0"),
    ];
    let Ran { status, out, .. } = marked("rows", FORMULA, &answers, &[]);
    let starts = [
        r#""file","result","met","goals","answer","remarks","It allows all that the sentence allows","It forbids all that the sentence forbids""#,
        r#""a/answer.sca","solved","2","2","¬F stall","","met","met""#,
        r#""b.sca.txt","not solved","1","2","true","the formula is too weak. "#,
        r#""c.sca","unreadable","0","","G !stal","line 1, column 15: "#,
        r#""d.pdf","unreadable","0","","",""#,
        r#""e.sca","unreadable","0","","","there is no answer"#,
    ];
    let out = out.trim_start_matches('\u{FEFF}').replace('\\', "/");
    assert_eq!((status, out.lines().count()), (0, starts.len()), "{out}");
    for (line, start) in out.lines().zip(starts) {
        assert!(line.starts_with(start), "{line}");
    }
    assert!(out.contains(")^w.\",\"met\",\"unmet\"\n"), "{out}");
}

#[test]
#[cfg(unix)]
fn what_a_student_wrote_stays_text() {
    let answers: [(&str, &[u8]); 3] = [
        ("+1,\"x\"\n=2.sca", b"#? answer: =SUM(1,2)"),
        ("=a.sca", b"#? answer: \t@x;-1;\"=2\t3"),
        ("b.sca", "#? answer: ＝1".as_bytes()),
    ];
    let out = marked("text", FORMULA, &answers, &[]).out;
    let starts = [
        r#""'+1,""x"" =2.sca","unreadable","0","","'=SUM(1,2)","#,
        r#""'=a.sca","unreadable","0","","'@x;'-1;'""=2 3","#,
        r#""b.sca","unreadable","0","","'＝1","#,
    ];
    assert_eq!(out.lines().count(), 1 + starts.len(), "{out}");
    for (line, start) in out.lines().skip(1).zip(starts) {
        assert!(line.starts_with(start), "{line}");
    }
}

#[test]
fn a_changed_check_is_ignored_and_a_limit_solves_nothing() {
    let teacher = "actions { drive, stall }
        component Van { threshold 2; initial on; on -> off: drive; off -> on: drive; loop stall @ 1 }
        check runs: Van |= G !stall";
    let (cheat, right) = (
        teacher.replace("G !stall", "true"),
        teacher.replace("threshold 2", "threshold 0"),
    );
    let answers = [
        ("cheat.sca", cheat.as_bytes()),
        ("right.sca", right.as_bytes()),
    ];
    let out = marked("cheat", teacher, &answers, &["--json"]).out;
    let rows: Vec<Value> = out
        .lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect();
    let found = rows
        .iter()
        .map(|row| format!("{} {} {}", row["file"], row["solved"], row["changesLocked"]));
    assert_eq!(
        found.collect::<Vec<_>>(),
        [r#""cheat.sca" false true"#, r#""right.sca" true false"#]
    );

    let Ran { status, out, .. } = marked("limit", teacher, &answers[1..], &["--max-states", "1"]);
    assert_eq!(status, 3);
    assert!(out.contains(r#""right.sca","unknown","0","1""#), "{out}");
}

#[test]
fn a_faulty_exercise_or_an_empty_folder_is_bad_input() {
    let answer = [("a.sca", &b"#? answer: true"[..])];
    let cases = [
        (
            &FORMULA.replace("!stall", "!stal")[..],
            &answer[..],
            "teacher.sca:3:17",
        ),
        ("actions { drive }", &answer, "nothing to mark by"),
        (FORMULA, &[], "no handed-in file"),
    ];
    for (teacher, answers, message) in cases {
        let Ran {
            status,
            out,
            errors,
        } = marked("faulty", teacher, answers, &[]);
        assert_eq!((status, &out[..]), (2, ""));
        assert!(errors.contains(message), "{errors}");
    }
}

#[test]
fn the_separator_can_be_chosen() {
    let answers: [(&str, &[u8]); 1] = [("a,=b.sca", b"#? answer: G !stall")];
    for (name, start) in [
        ("comma", r#""a,=b.sca","solved","2""#),
        (";", r#""a,'=b.sca";"solved";"2""#),
        ("semicolon", r#""a,'=b.sca";"solved";"2""#),
        ("tab", "\"a,'=b.sca\"\t\"solved\"\t\"2\""),
    ] {
        let out = marked("separator", FORMULA, &answers, &["--separator", name]).out;
        assert!(out.lines().nth(1).unwrap().starts_with(start), "{out}");
    }
}

#[test]
fn its_own_output_is_not_a_student() {
    let resaved = "file;result;met;goals;answer;remarks\r\na.sca;solved;2;2;;\r\n";
    let garbled = "\u{FEFF}∩╗┐\"file\",\"result\",\"met\",\"goals\",\"answer\",\"remarks\"";
    let garbled: Vec<_> = garbled.encode_utf16().flat_map(u16::to_le_bytes).collect();
    let files: [(&str, &[u8]); 6] = [
        ("teacher.sca", FORMULA.as_bytes()),
        ("a.sca", b"#? answer: G !stall"),
        ("b.csv", b"name,answer"),
        ("empty.sca", b""),
        ("resaved.csv", resaved.as_bytes()),
        ("garbled.txt", &garbled),
    ];
    let folder = folder_with("own-output", &files);
    let path = |name: &str| format!("{folder}/{name}");
    let mark = ["mark", &path("teacher.sca"), &folder];
    let redirected = fs::File::create(path("redirected")).unwrap();
    let mut command = Command::new(env!("CARGO_BIN_EXE_sca"));
    assert!(
        command
            .args(mark)
            .stdout(redirected)
            .output()
            .unwrap()
            .status
            .success()
    );
    sca(
        &[&mark[..], &["--json", "--output", &path("marks.json")]].concat(),
        b"",
    );
    for _ in 0..2 {
        let ran = sca(
            &[&mark[..], &["--output", &path("marks.csv")]].concat(),
            b"",
        );
        assert_eq!(ran.status, 0, "{}", ran.errors);
    }
    for name in ["redirected", "marks.csv"] {
        let table = fs::read_to_string(path(name)).unwrap();
        let students = table
            .lines()
            .skip(1)
            .filter_map(|row| row.split('"').nth(1));
        assert_eq!(
            students.collect::<Vec<_>>(),
            ["a.sca", "b.csv", "empty.sca"]
        );
    }
}

/// Other systems refuse such names.
#[test]
#[cfg(target_os = "linux")]
fn names_that_are_not_utf8_stay_distinct() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;
    use std::path::Path;

    let folder = folder_with("latin-1", &[("teacher.sca", FORMULA.as_bytes())]);
    for name in [&b"Ren\xE8.sca"[..], b"Ren\xE9.sca", br"Ren\xE9.sca"] {
        fs::write(
            Path::new(&folder).join(OsStr::from_bytes(name)),
            "#? answer: true",
        )
        .unwrap();
    }
    for place in [folder.clone(), format!("{folder}/*.sca")] {
        let out = sca(&["mark", &format!("{folder}/teacher.sca"), &place], b"").out;
        assert_eq!(out.lines().count(), 4, "{out}");
        for name in [r"Ren\xE8.sca", r"Ren\xE9.sca", r"Ren\x5CxE9.sca"] {
            assert!(out.contains(name), "{out}");
        }
    }
}
