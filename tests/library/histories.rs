//! Histories as people have them.

use soft_automata::{Diagnostic, Error, Options, diagnose, read_history, views::follow};

use crate::command_line::sca;
use crate::support::{DRONE, edited, plain, text_at};

const FILE: &str = "tests/conformance/paper-drone.sca";
const TWO_COLUMNS: &str = "planned,actual\nmove2,snapshot1\ncharge,move2";

const FORMS: &[&str] = &[
    "move2;charge # done",
    "move2,\ncharge,",
    "time,action\n1,move2\n2,charge",
    "Flight log;;\n\ntime;action;charge\n1;move2;2\n;;\n2;charge;3\n",
    "\u{FEFF}time\tcharge\taction\r\n1\t2\tmove2\r\n2\t3\tcharge\r\n",
    "Datum;01.05.2031\nZeit;Aktion\n0,5;move2\n1,5;charge",
    "| t | action |\n|---|---|\n| 1 | `move2` |\n| 2 | charge |",
    "note,action\n\"far, \"\"very\"\"\nfar\",\"move2\"\nmove to base, charge ",
    "action,result\nmove2,ok\naction,result\ncharge,ok",
    "#,action\n1,move2\n# 2,move2\n3,charge",
    "1,move2,more text\n2,charge,more text",
    "1:00 PM,move2\n1:05 PM,charge",
    "Action\nmove2\ncharge",
    "Log of Monday\n======\nmove2\ncharge",
    "Flight 7\n1. move2\n2) charge",
    "1. move2, 2. charge",
    "history:\n  - move2\n  - charge",
    "+ move2\n+ charge",
    "• move + discharge2\n• charge",
    "[12:00:01] move2\n[12:00:02] charge",
    "2031-05-01T12:00:00.5Z move2\n2031-05-01T12:00:01Z - charge",
    "Step 1: move2\nStep 2: charge",
    "t=1 action=move2 level=2\nt=2 action=charge level=3",
    "2031-05-01 12:00:00,123 INFO move + discharge2 ok\n2031-05-01 12:00:01,123 INFO charge ok",
    "May 1 03:37:33 drone pilot[7]: move2\nMay 1 03:37:34 drone pilot[7]: charge",
    "History: “move2”, ‘charge’",
    "move2->charge",
    "move2 →\n charge",
    "```json\n[\"move2\", \"ch\\u0061rge\"]\n```",
    "history = ['move2', 'charge',]",
    "[move2, charge]",
    "(“move2”, “charge”)",
    "[(1, 'move2'), (2, 'charge')]",
    r#"{"name": "flight", "steps": [{"t": 1, "action": "move2"}, {"action": "charge", "t": 2}]}"#,
    "{\"t\": 1, \"do\": \"move2\"}\n{\"t\": 2, \"do\": \"charge\"}\n",
];

fn column(name: &str) -> Options {
    let mut options = plain();
    options.column = Some(name.into());
    options
}

fn word(text: &str, options: &Options) -> String {
    let followed = follow(DRONE, "Drone", text, options);
    followed
        .unwrap_or_else(|error| panic!("{error}\n{text}"))
        .word
}

fn first_error(text: &str, options: &Options) -> Diagnostic {
    match diagnose(DRONE, "Drone", text, options) {
        Err(Error::Word(mut diagnostics)) => diagnostics.remove(0),
        other => panic!("{text}\n{other:?}"),
    }
}

#[test]
fn every_form_gives_the_same_word() {
    for text in FORMS {
        assert_eq!(word(text, &plain()), "move2, charge", "{text}");
    }
    assert_eq!(
        word("move2 => (charge → move2)^ω", &plain()),
        "move2, (charge, move2)^w"
    );
    for text in [
        "move2,charge\ncharge,move2",
        "1. move2, charge\n2. charge, move2",
    ] {
        assert_eq!(word(text, &plain()), "move2, charge, charge, move2");
    }
}

#[test]
fn a_misspelt_first_step_is_an_error_at_its_place_in_every_form() {
    for text in FORMS.iter().filter(|text| text.contains("move2")) {
        for slip in ["mvoe2", "Move2", "xyzzy"] {
            let text = text.replacen("move2", slip, 1);
            let error = first_error(&text, &plain());
            assert_eq!(
                text_at(&text, error.from, error.to),
                slip,
                "{text}\n{error:?}"
            );
            if slip != "xyzzy" {
                assert_eq!(
                    word(&edited(&text, &[error.fix.unwrap()]), &plain()),
                    "move2, charge"
                );
            }
        }
    }
}

#[test]
fn what_could_be_a_step_is_never_left_out() {
    for (text, place, message) in [
        (
            "time,action\n1,move2\n2,chrage",
            "chrage",
            "did you mean `charge`",
        ),
        ("move2, fly\ncharge, fly", "fly", "no action"),
        ("xyzzy,ok\nmove2,ok", "xyzzy", "no action"),
        ("xyzzy\n1. move2\n2. charge", "xyzzy", "no action"),
        ("take picture\nmove2\ncharge", "take", "no action"),
        ("- mvoe2, charge\n- mvoe2, charge", "mvoe2", "no action"),
        ("1. move2, fly\n2. charge, fly", "fly", "no action"),
        ("1. fly, move2\n2. fly, charge", "fly", "no action"),
        ("1. move2\n2. charge fly\n3. charge", "fly", "no action"),
        ("1. move 2\n2. charge", "2", "expected an action"),
        ("3x move2\n2x charge", "3", "expected an action"),
        ("1 INFO move2\n2 INFO move 2", "2 INFO move 2", "4 columns"),
        ("1. move2\n2.\n3. charge", "2.", "no action"),
        ("time,action\n1,move2\n2,\n3,charge", "2,", "no action"),
        ("time,action\n1,move2\n2,#N/A", "#N/A", "not an action"),
        (
            "time,action\n1,move2\n2,move2 charge",
            "move2 charge",
            "not an action",
        ),
        ("time,action\n1,move2\n#2,charge", "#2,charge", "comment"),
        ("time,move\n1,move2\n2,charge", "move", "heading"),
        ("\"move2\", \"#N/A\", \"charge\"", "\"", "quotes"),
        ("move2 <- charge", "<", "expected an action"),
        (r#"[{"action": "move2"}, {"t": 1}]"#, "{", "no action"),
        (
            r#"[{"action": "move2", "action": "pass"}]"#,
            "pass",
            "twice",
        ),
        (r#"["move2", null]"#, "null", "no action"),
        (r#"["move2", "charge""#, "[", "closing"),
        ("time,action", "", "no steps"),
        ("[]", "", "no steps"),
    ] {
        let error = first_error(text, &plain());
        assert_eq!(
            text_at(text, error.from, error.to),
            place,
            "{text}\n{error:?}"
        );
        assert!(error.message.contains(message), "{text}\n{error:?}");
    }
}

#[test]
fn of_two_columns_of_actions_the_user_chooses() {
    for (text, names) in [
        (TWO_COLUMNS, ["planned", "actual"]),
        ("1;move2;snapshot1\n2;charge;move2", ["2", "3"]),
        ("9:00 move2 snapshot1\n9:01 charge move2", ["2", "3"]),
        (
            "t,action,action\n1,move2,snapshot1\n2,charge,move2",
            ["2", "3"],
        ),
        (
            r#"{"a": ["move2", "charge"], "b": ["snapshot1", "move2"]}"#,
            ["a", "b"],
        ),
    ] {
        let question = format!(
            "which column holds the actions: `{}` or `{}`?",
            names[0], names[1]
        );
        assert_eq!(first_error(text, &plain()).message, question);
        assert_eq!(
            read_history(DRONE, text, &plain()).unwrap().candidates,
            names
        );
        assert_eq!(word(text, &column(names[0])), "move2, charge");
        assert_eq!(word(text, &column(names[1])), "snapshot1, move2");
    }
    for (text, name) in [
        (TWO_COLUMNS, "1"),
        ("move2,charge\ncharge,move2", "1"),
        ("Aktion\nmove2\ncharge", "aktion"),
        ("time,move\n1,move2\n2,charge", "move"),
        ("1 INFO move2\n2 INFO charge at the dock", "3"),
    ] {
        assert_eq!(word(text, &column(name)), "move2, charge", "{text}");
    }
    let error = first_error(TWO_COLUMNS, &column("wanted"));
    assert_eq!(error.help.unwrap(), "It has `planned`, `actual`.");
}

#[test]
fn the_result_says_what_was_read() {
    let text = "Vol n° 7\ntime;action\n9:00;move2\n9:10;move2\n9:05;move2";
    let found = diagnose(DRONE, "Drone", text, &plain()).unwrap();
    let history = found.history.unwrap();
    assert_eq!(
        history.summary,
        "Read 3 steps from column `action` of a table with semicolons: `move2, move2, move2`. \
         Left out line 1 (`Vol n° 7`) and line 2 (`time;action`)."
    );
    let stop = history.stop.unwrap();
    assert_eq!((found.stops_at, stop.line, stop.column), (Some(2), 5, 6));
    let warning = &history.warnings[0];
    assert_eq!(text_at(text, warning.from, warning.to), "9:05");
    for text in ["9 move2\n10 charge", "0.25 move2\n0.5 charge"] {
        let reading = read_history(DRONE, text, &plain()).unwrap();
        assert_eq!(reading.history.unwrap().warnings, []);
    }
}

#[test]
fn indices_keep_their_meaning() {
    let source = "const N = 3 actions { go[0..N] } component A { initial a; loop go[0..N] }";
    for text in [
        "1) go[N - 1] -> go[ 0 ]",
        "1,go[N - 1]\n2,go[0]",
        "[go[2], 'go[0]']",
        "1 go[N - 1] ok\n2 go[0] ok",
    ] {
        assert_eq!(
            follow(source, "A", text, &plain()).unwrap().word,
            "go[2], go[0]"
        );
    }
}

#[test]
fn a_damaged_history_is_read_or_refused_within_its_text() {
    let mut random = fastrand::Rng::with_seed(12);
    let marks: Vec<_> = "\n\r\t,;|\"'“”[]{}()#+->→\\:=1 é\u{2028}\u{A0}"
        .chars()
        .collect();
    for text in FORMS.iter().cycle().take(5_000) {
        let mut characters: Vec<_> = text.chars().collect();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..characters.len());
            characters.splice(
                at..at + random.usize(..2),
                [marks[random.usize(..marks.len())]],
            );
        }
        let text: String = characters.iter().collect();
        let options = if random.u8(..4) == 0 {
            column("2")
        } else {
            plain()
        };
        let reading = read_history(DRONE, &text, &options).unwrap();
        assert_eq!(
            reading.history.is_some(),
            reading.diagnostics.is_empty(),
            "{text:?}"
        );
        for error in reading.diagnostics {
            assert!(
                error.from <= error.to && error.to <= characters.len(),
                "{text:?}"
            );
        }
    }
}

#[test]
fn a_long_log_is_read_to_its_last_line() {
    let round = ["snapshot1", "move2", "charge", "charge", "charge"];
    let rows = (0..100_000).map(|step| format!("{step},{}\n", round[step % round.len()]));
    let text = format!("time,action\n{}", rows.collect::<String>());
    let found = diagnose(DRONE, "Drone", &text, &plain()).unwrap();
    assert_eq!(
        (found.admitted, found.history.unwrap().step_count),
        (true, 100_000)
    );
    assert_eq!(
        first_error(&(text + "100000,chrage"), &plain()).line,
        100_002
    );
}

#[test]
fn the_command_line_reads_a_file_or_standard_input() {
    let wide: Vec<_> = format!("\u{FEFF}{TWO_COLUMNS}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let asked = sca(&["diagnose", FILE, "Drone", "-"], &wide);
    assert_eq!(asked.status, 2);
    assert!(asked.errors.contains("<stdin>:1:9") && asked.errors.contains("--column"));

    let path = concat!(env!("CARGO_TARGET_TMPDIR"), "/history.csv");
    std::fs::write(path, &wide).unwrap();
    let ran = sca(
        &[
            "diagnose",
            "-",
            "Drone",
            "--history",
            path,
            "--column",
            "actual",
        ],
        DRONE.as_bytes(),
    );
    assert!(
        ran.out.starts_with("Read 2 steps from column `actual`"),
        "{}",
        ran.errors
    );
    assert!(ran.out.contains("Energy is to blame."));

    assert!(
        sca(&["diagnose", FILE, "Drone", path], b"")
            .errors
            .contains("write --history")
    );
    assert!(
        sca(&["diagnose", "-", "Drone", "-"], b"")
            .errors
            .contains("one file only")
    );
}
