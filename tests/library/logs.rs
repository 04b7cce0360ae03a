//! Logs as programs write them: colours, prefixes, time stamps, and several cases in one file.

use soft_automata::{History, Options, decode_file, read_history};

use crate::command_line::sca;
use crate::support::{edited, plain, text_at};

const LEGS: &str = include_str!("../faults/legs.sca");

/// Each makes a line of an action.
const LINES: &[&str] = &[
    "12:00:01 \x1b[32mINFO\x1b[0m {}",
    "\x1b[1;38;5;208m{}\x1b[m\x0f",
    "\x1b[2K\x1b[1G\x1b[38:2::1:2:3m{}\x1b(B\x1b[m",
    "\x1b]0;title\x07\x1b]8;;file:///a\x1b\\{}\x1b]8;;\x1b\\",
    "\u{9b}32m{}\u{9b}0m",
    "I\x08IN\x08NF\x08FO\x08O {}",
    "^[[32mINFO^[[0m {}",
    r#"{"level": "info", "msg": "\u001b[32m{}\u001b[0m"}"#,
    "INFO:root:{}",
    "WARNING:robot.legs:{}",
    "INFO:__main__:action={}",
    "INFO:root:Doing {}",
    "INFO:{}",
    "info: {}",
    "INFO {}",
    "INFO,{}",
    "[INFO] {}",
    "[12:00:01][INFO]{}",
    "robot: {}",
    "[robot] {}",
    "2031-05-01 12:00:00,123:INFO:root:{}",
    "2031-05-01 12:00:00,123 INFO:root:{}",
    "2031-05-01 12:00:00,123 - robot - INFO - {}",
    "[2031-05-01 12:00:00,123] {legs.py:12} INFO - {}",
    "2031-05-01 12:00:00.123 | INFO     | __main__:<module>:12 - {}",
    "[ INFO] [1935403200.123] [legs]: {}",
    "[2031-05-01T12:00:00Z INFO  robot::legs] {}",
    " INFO  robot > {}",
    "I0501 12:00:00.123456 4242 legs.cc:12] {}",
    "I, [2031-05-01T12:00:00.123 #42]  INFO -- : {}",
    "12:00:00.123 [main] INFO  c.e.Legs - {}",
    "time=\"2031-05-01T12:00:00Z\" level=info msg={}",
];

/// In each pair the first time is the earlier.
const TIMES: &[[&str; 2]] = &[
    ["Mon 22:00", "Tue 09:00"],
    ["Sunday 22:00", "Monday 09:00"],
    ["59:58", "1:00:02"],
    ["11:58 AM", "12:40 PM"],
    ["12:40 PM", "1:05 PM"],
    ["12:40am", "1:05am"],
    ["9:00\u{202F}a.m.", "1:00\u{202F}p.m."],
    ["11 AM", "1 PM"],
    ["12.40 pm", "1.05 pm"],
    ["11.58 am", "3.05 pm"],
    ["上午11:58", "下午3:05"],
    ["2031-05-01 AM 11:00", "2031-05-01 PM 3:00"],
    ["12/31/99 23:00", "01/01/00 01:00"],
    ["2031-05-01 19:00 ACST", "2031-05-01 17:00 WIB"],
    [
        "2031-05-01 12:00 Europe/Berlin",
        "2031-05-01 12:01 Europe/Berlin",
    ],
    [
        "2031-05-01 12:00 Europe/Berlin",
        "2031-05-03 11:00 Asia/Tokyo",
    ],
    ["9h05", "10h00"],
    ["23:59:58", "00:00:01"],
    ["11:59 PM", "12:01 AM"],
    ["12:00:00.25", "12:00:00.5"],
    ["2031-05-01 09:00:00", "2031-05-01 09:01:00"],
    ["2031-05-01 23:00", "2031-05-02 08:00"],
    ["2031-05-01T12:00:00+02:00", "2031-05-01T11:00:00Z"],
    ["2031-05-02T01:00:00Z", "2031-05-01T21:00:00-05:00"],
    ["2031-10-26 02:59:00 +0200", "2031-10-26 02:01:00 +0100"],
    ["2031-10-26 02:59 CEST", "2031-10-26 02:01 CET"],
    ["2031-05-01 12:00 GMT+2", "2031-05-01 11:00 GMT"],
    ["20310501T120000Z", "20310501T120100Z"],
    ["2031-05-01_09-59-00", "2031-05-01_10-00-00"],
    ["30.04.2031 23:00", "01.05.2031 08:00"],
    ["31/12/2031", "01/01/2032"],
    ["12/31/31 11:00 PM", "1/1/32 1:00 AM"],
    ["5/1/2031 9:00:00 AM", "5/1/2031 1:00:00 PM"],
    ["Apr 30 23:00:00", "May  1 08:00:00"],
    ["Dec 31 23:00:00", "Jan 1 08:00:00"],
    ["04-30 23:00:00.000", "05-01 08:00:00.000"],
    ["30-Apr-31", "01-May-31"],
    ["30/Apr/2031:23:00:00 +0000", "01/May/2031:08:00:00 +0000"],
    [
        "Wed, 30 Apr 2031 23:00:00 GMT",
        "Thu, 01 May 2031 08:00:00 GMT",
    ],
    [
        "Wed Dec 31 23:00:00 UTC 2031",
        "Tue Jun 1 08:00:00 UTC 2032",
    ],
    ["April 30th, 2031 at 9:00 pm", "May 1st, 2031 at 8:00 am"],
    ["31. März 2031", "1. April 2031"],
    ["2031年4月30日 23:00", "2031年5月1日 08:00"],
    ["1935403200", "1935403260"],
    ["900ms", "1.2s"],
    ["1m59s", "2m5s"],
    ["0,25", "0,5"],
    ["-2", "-1"],
    ["9e-3", "1e-2"],
];

fn case(name: &str) -> Options {
    let mut options = plain();
    options.case = Some(name.into());
    options
}

#[track_caller]
fn read(text: &str, options: &Options) -> History {
    let reading = read_history(LEGS, text, options).unwrap();
    reading
        .history
        .unwrap_or_else(|| panic!("{text}\n{:?}", reading.diagnostics))
}

#[track_caller]
fn assert_steps(text: &str, options: &Options, steps: &str) {
    let summary = read(text, options).summary;
    assert!(
        summary.contains(&format!(": `{steps}`.")),
        "{text}\n{summary}"
    );
}

fn warned_lines(text: &str, options: &Options) -> Vec<usize> {
    read(text, options)
        .warnings
        .iter()
        .map(|warning| warning.line)
        .collect()
}

fn log(line: &str, actions: &[&str]) -> String {
    actions
        .iter()
        .map(|action| line.replace("{}", action) + "\n")
        .collect()
}

#[test]
fn a_loggers_lines_give_their_actions_as_text_and_as_a_file() {
    for line in LINES {
        let text = log(line, &["walk", "run", "rest"]);
        assert_steps(&text, &plain(), "walk, run, rest");
        assert_steps(
            &decode_file(text.as_bytes()).unwrap().text,
            &plain(),
            "walk, run, rest",
        );
    }
    assert_steps("INFO:root:walk", &plain(), "walk");
}

#[test]
fn a_slip_in_a_loggers_line_is_an_error_at_its_place() {
    for line in LINES {
        for actions in [
            ["wlak", "run", "rest"],
            ["xyzzy", "run", "rest"],
            ["run", "rest", "wlak"],
        ] {
            let text = log(line, &actions);
            let errors = read_history(LEGS, &text, &plain()).unwrap().diagnostics;
            let error = errors.first().unwrap_or_else(|| panic!("{text}"));
            let place = text_at(&text, error.from, error.to);
            assert!(place == "wlak" || place == "xyzzy", "{text}\n{error:?}");
            if place == "wlak" {
                let mended = edited(&text, &[error.fix.clone().unwrap()]);
                assert_eq!(mended, text.replace("wlak", "walk"));
            }
        }
    }
    let unclear = "INFO:root:take a step\nINFO:root:walk\nINFO:root:run";
    assert!(
        read_history(LEGS, unclear, &plain())
            .unwrap()
            .history
            .is_none()
    );
}

#[test]
fn a_level_or_a_meridiem_is_no_slip_for_an_action() {
    let source = "actions { warm, arm } component A { initial a; loop warm, arm }";
    let reading = read_history(source, "9:00 AM WARN warm\n9:05 AM WARN arm", &plain()).unwrap();
    assert!(reading.history.unwrap().summary.contains("`warm, arm`"));
}

#[test]
fn order_goes_by_real_time_in_every_spelling_and_layout() {
    // In a line, `#` is the number of the row and `@` its time.
    let layouts = [
        ("", "@ walk"),
        ("", "[@] INFO walk"),
        ("row;time;action\n", "#;@;walk"),
        ("action,took,Timestamp\n", "walk,0:0#,\"@\""),
        ("", r#"{"n": #, "action": "walk", "time": "@"}"#),
    ];
    let mut wrong = Vec::new();
    for &[early, late] in TIMES {
        for (header, line) in layouts {
            let warnings = |times: [&str; 2]| {
                let rows = ["1", "2"].iter().zip(times);
                let rows = rows.map(|(row, time)| line.replace('#', row).replace('@', time) + "\n");
                let text = header.to_owned() + &rows.collect::<String>();
                let history = read_history(LEGS, &text, &plain()).unwrap().history;
                history.map(|history| history.warnings.len())
            };
            let found = [warnings([early, late]), warnings([late, early])];
            // At the start of a line, a minus sign is a bullet.
            let has_bullet = line == "@ walk" && early.starts_with('-');
            if found != [Some(0), Some(1)] && !has_bullet {
                wrong.push(format!("{line} with {early}, {late}: {found:?}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn the_time_outranks_a_counter_wherever_it_stands() {
    let cases: [(&str, &[usize]); 18] = [
        ("day,time,action\n1,15:00,walk\n2,09:00,run", &[]),
        ("day,time,action\n2,09:00,walk\n1,15:00,run", &[3]),
        (
            "time,action\n12:00 Europe/Berlin,walk\n11:30 Europe/London,run",
            &[],
        ),
        ("time,action\n12:00 ET,walk\n11:30 CT,run", &[]),
        ("row,time,action\n1,9:02,walk\n#N/A,9:01,run", &[3]),
        ("12:58 walk\n1:05 run", &[]),
        (include_str!("../faults/newest-first.csv"), &[3]),
        (include_str!("../faults/clock-reading.csv"), &[]),
        ("1. 09:02 rest\n2. 09:01 run", &[2]),
        ("1,1935403260,rest\n2,1935403200,run", &[2]),
        ("id,time,action\n9,9:00,walk\n8,9:01,run", &[]),
        ("battery,action,t\n90,walk,1\n80,run,2", &[]),
        (
            "date,time,action\n2031-05-01,23:00,walk\n2031-05-02,08:00,run",
            &[],
        ),
        (
            "time,date,action\n08:00,2031-05-02,walk\n09:00,2031-05-01,run",
            &[3],
        ),
        ("time,action\n9:02,walk\n,rest\n9:01,run", &[4]),
        // The clock is too coarse to tell.
        ("step,time,action\n2,9:00,walk\n1,9:00,run", &[3]),
        // Forwards if the month comes first, and then backwards either way.
        ("date,action\n01/03/2031,walk\n02/01/2031,run", &[]),
        ("date,action\n02/03/2031,walk\n01/03/2031,run", &[3]),
    ];
    for (text, lines) in cases {
        assert_eq!(warned_lines(text, &plain()), lines, "{text}");
    }
}

#[test]
fn several_cases_are_noticed_and_one_can_be_chosen() {
    for text in [
        include_str!("../faults/two-cases.csv"),
        "action;Case ID\nwalk;A\nrest;B\nrun;A\nrest;B",
        "t,sessionId,action\n1,A,walk\n2,B,rest\n3,A,run\n4,B,rest",
        "run,time,action\nA,1,walk\nA,2,run\nB,1,rest\nB,2,rest",
        "who,time,action\nA,1,walk\nB,1,rest\nA,2,run\nB,2,rest",
        "A,1,walk\nB,1,rest\nA,2,run\nB,2,rest",
        "9:00 A walk\n9:00 B rest\n9:01 A run\n9:01 B rest",
        "INFO robot=A do=walk\nINFO robot=B do=rest\nINFO robot=A do=run\nINFO robot=B do=rest",
        r#"[{"trace": {"id": "A"}, "do": "walk"}, {"trace": {"id": "B"}, "do": "rest"},
            {"trace": {"id": "A"}, "do": "run"}, {"trace": {"id": "B"}, "do": "rest"}]"#,
    ] {
        let whole = read(text, &plain());
        assert_eq!((whole.step_count, whole.warnings.len()), (4, 1), "{text}");
        assert_eq!(whole.cases, ["A", "B"]);
        assert_eq!(
            text_at(text, whole.warnings[0].from, whole.warnings[0].to),
            "B"
        );
        assert_steps(text, &case("A"), "walk, run");
        assert_steps(text, &case("B"), "rest, rest");
        assert_eq!(read(text, &case("A")).warnings, []);
        let absent = read_history(LEGS, text, &case("C")).unwrap();
        assert_eq!(
            absent.diagnostics[0].help.as_deref(),
            Some("It has `A`, `B`.")
        );
        assert_eq!(absent.cases, ["A", "B"]);
    }
}

#[test]
fn a_column_that_only_varies_holds_no_cases() {
    for text in [
        "case,time,action\nA,1,walk\nA,2,run",
        "time,action,flight_altitude\n1,walk,3\n2,run,3\n3,rest,4",
        "time,action,ok\n1,walk,true\n1,run,false\n2,walk,true\n3,run,false",
        "battery,action\n9,walk\n8,run",
        "time,action\n\"23:00:00\",walk\n\"1 day, 23:00:00\",run\n\"2 days, 10:00:00\",rest",
        "id,action\n1,walk\n2,run\n3,walk",
        "time,action,result\n1,walk,ok\n1,run,slow\n2,walk,ok\n2,run,slow",
        "t,action_id,action\n1,7,walk\n2,8,run\n3,7,walk",
        "t,robot_state,action\n1,fresh,walk\n2,warm,run\n3,fresh,walk",
        "9:00 INFO walk\n9:00 WARN run\n9:01 INFO walk\n9:01 WARN run",
    ] {
        let history = read(text, &plain());
        assert!(
            history.cases.is_empty() && history.warnings.is_empty(),
            "{text}"
        );
    }
}

#[test]
fn a_chosen_case_is_judged_alone_and_loses_no_row() {
    let text = "case,time,action\n1,2,walk\n2,1,fly\n1,1,run";
    assert_eq!(warned_lines(text, &case("1")), [4]);
    assert_steps(text, &case("time=2"), "walk");
    assert_steps(
        "INFO:left:walk\nINFO:right:rest\nINFO:left:run",
        &case("left"),
        "walk, run",
    );
    for (text, message) in [
        ("case,action\nA,walk\n,run\nB,rest", "this step has no case"),
        ("case,action\nA,walk\nB,\nA,", "this step has no action"),
        ("walk, run", "the history has no case `A`"),
    ] {
        let errors = read_history(LEGS, text, &case("A")).unwrap().diagnostics;
        assert_eq!(errors[0].message, message);
    }
}

#[test]
fn the_command_line_diagnoses_real_logs() {
    for flags in [
        &["tests/faults/colour-log.log"][..],
        &["tests/faults/python.log"],
        &["tests/faults/clock-reading.csv"],
        &["tests/faults/two-cases.csv", "--case", "A"],
    ] {
        let ran = sca(
            &[
                &["diagnose", "tests/faults/legs.sca", "Legs", "--history"],
                flags,
            ]
            .concat(),
            b"",
        );
        assert!(
            ran.out.contains("preference:  4\n"),
            "{flags:?}\n{}",
            ran.out
        );
        assert_eq!(ran.errors, "");
    }
}
