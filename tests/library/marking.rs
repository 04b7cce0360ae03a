//! `sca mark`. The marking itself is tested in tests/node.

use std::fs;
use std::path::Path;

use serde_json::Value;

use crate::command_line::{Ran, sca};

const FORMULA: &str = "#? exercise: formula
#? task: It never stalls.
#? solution: G !stall
actions { drive, stall }
component Van { initial on; loop drive, stall }
";

/// Writes the teacher's file among the answers, and marks their folder.
fn marked(test: &str, teacher: &str, answers: &[(&str, &[u8])], flags: &[&str]) -> Ran {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(test);
    let _ = fs::remove_dir_all(&folder);
    for (name, bytes) in [("teacher.sca", teacher.as_bytes())].iter().chain(answers) {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    let paths = [folder.join("teacher.sca"), folder];
    let paths = paths.each_ref().map(|path| path.to_str().unwrap());
    sca(&[&["mark"], &paths[..], flags].concat(), b"")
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
