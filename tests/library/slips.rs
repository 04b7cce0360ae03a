//! Misspelt keywords and operators, and texts that are in another tool's language.

use soft_automata::{Format, Severity, analyze, export_model};

use crate::support::{DRONE, edited, errors, plain, text_at};

const MODEL: &str = "\
const N = 2
actions { north, rest }
component Robot {
  var y: 0..N = 0
  var busy: bool = false
  loop north when y <= 1 and y != 5 do y = y + 1, busy = y <= 0
  loop rest @ 0
    when y >= 0
  for i in 0..1 { if i == 0 { loop rest } else { loop rest } }
}
system S = Robot with halt
prop home = Robot.y <= 0 | Robot.y >= 2
check back: S |= AG EF home expect fails
check soon: S |= G EF[0..3] (home or captures north) & forall k in 0..1: F halt
trace stuck: S = north, (halt)^w
";

#[test]
fn a_slip_is_pointed_at_and_its_fix_restores_the_model() {
    // Where the word is, the word, and the slip.
    let cases = [
        ("north when", "when", "wen"),
        ("north when", "when", "When"),
        ("north when", "when", "where"),
        ("when y >=", "when", "whne"),
        ("do y", "do", "od"),
        ("do y", "do", "then"),
        ("and y", "and", "adn"),
        ("var y", "var", "vra"),
        ("for i", "for", "fro"),
        ("in 0..1 {", "in", "inn"),
        ("if i", "if", "If"),
        ("else", "else", "esle"),
        ("with", "with", "wiht"),
        ("with halt", "halt", "deadlock"),
        ("prop", "prop", "porp"),
        ("expect", "expect", "expct"),
        ("EF home", "EF", "FE"),
        ("EF[", "EF", "FE"),
        ("AG", "AG", "GA"),
        ("AG", "AG", "ag"),
        ("G EF[", "G EF", "GEF"),
        ("G EF[", "G", "alwyas"),
        ("captures", "captures", "capturs"),
        ("forall", "forall", "foral"),
        ("F halt", "halt", "hlat"),
        ("F halt", "halt", "deadlock"),
        ("F halt", "halt", "Deadlock"),
        ("y <= 1", "<=", "=<"),
        ("y <= 1", "<=", "< ="),
        ("= y <= 0", "<=", "=<"),
        ("Robot.y <=", "<=", "=<"),
        ("y >= 0", ">=", "=>"),
        ("Robot.y >=", ">=", "=>"),
        ("!=", "!=", "=!"),
        ("!=", "!=", "<>"),
        ("!=", "!=", "!=="),
        ("i == 0", "==", "==="),
        ("!=", "!=", "~="),
        ("(halt)^w", "(halt)^w", "halt^w"),
        (")^w", ")^w", "^w)"),
        ("(halt)^w", "(halt)^w", "halt^ω"),
    ];
    assert_eq!(errors(MODEL), []);
    let mut wrong = Vec::new();
    for (place, word, slip) in cases {
        let source = MODEL.replacen(place, &place.replacen(word, slip, 1), 1);
        let found = errors(&source);
        let is_mended = matches!(&found[..], [error] if text_at(&source, error.from, error.to) == slip
            && error.fix.clone().is_some_and(|fix| edited(&source, &[fix]) == MODEL));
        if !is_mended {
            wrong.push(format!("{slip} in {place}: {found:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
    let source = MODEL.replacen("when", "unless", 1);
    let error = errors(&source).remove(0);
    assert_eq!(text_at(&source, error.from, error.to), "unless");
}

#[test]
fn those_slips_are_still_names() {
    let source = "actions { wen, FE, deadlock }
        component C { var n: 0..1 = 0; initial od; od -> fro: wen fro -> od: FE loop deadlock }
        prop p =<> FE
        check c: C |= AG FE | p U deadlock | FE U -C.n < 0";
    assert_eq!(errors(source), []);
}

#[test]
fn a_directive_is_a_warning_or_explains_an_error() {
    for line in [
        "#include \"legs.sca\"",
        "  #include <legs>",
        "# include \"legs.sca\"",
        "#define M 3",
    ] {
        let source = format!("{line}\n{MODEL}");
        let found = analyze(&source, &plain()).diagnostics;
        assert_eq!(
            (found[0].severity, found[0].line),
            (Severity::Warning, 1),
            "{line}"
        );
        assert!(found[0].message.contains("`#` starts a comment"));
        let help = errors(&format!("{line}\nsystem S = Legs")).remove(0).help;
        assert!(help.unwrap().contains("`#` starts a comment"), "{line}");
    }
    for line in [
        "# include the camera",
        "#include the camera later",
        "#define the robot",
        "#includes",
    ] {
        let found = analyze(&format!("{line}\n{MODEL}"), &plain()).diagnostics;
        assert!(found.iter().all(|found| found.line > 1), "{line}");
    }
}

#[test]
fn another_tools_file_gets_one_error_that_names_the_tool() {
    let exported = |format| export_model(DRONE, "Drone", format, &plain()).unwrap();
    for (tool, text) in [
        (
            "SPIN",
            "/* mutex */\n#define N 2\nbyte x;\nactive [N] proctype P() { do :: x++ od }",
        ),
        ("SPIN", "int n = 0;\ninit { n = 1 }"),
        ("SPIN", &exported(Format::Promela)),
        (
            "NuSMV",
            "-- a bit\nMODULE main\nVAR b : boolean;\nASSIGN init(b) := FALSE;\nSPEC AG b",
        ),
        (
            "PRISM",
            "// die\ndtmc\nconst int N = 2;\nmodule die\n s : [0..7] init 0;\nendmodule",
        ),
        ("PRISM", "Pmax=? [ F \"done\" ]"),
        (
            "UPPAAL",
            "<?xml version=\"1.0\"?>\n<nta><system>system P;</system></nta>",
        ),
        (
            "UPPAAL",
            "clock x;\nchan go;\nprocess P() { state a, b; init a; trans a -> b { sync go!; }; }\nsystem P;",
        ),
        ("UPPAAL", "A[] not deadlock\nE<> P.b"),
        (
            "TLA+",
            "------- MODULE Clock -------\nEXTENDS Naturals\nVARIABLE hr\nInit == hr = 1\n====",
        ),
        (
            "HOA",
            "HOA: v1 States: 1 Start: 0 --BODY-- State: 0 [t] 0 --END--",
        ),
        ("HOA", &exported(Format::Hoa)),
    ] {
        let found = errors(text);
        assert!(
            matches!(&found[..], [only] if only.message.contains(tool)),
            "{text}\n{found:?}"
        );
    }
    let habit = errors(&format!("{MODEL}LTLSPEC G home"));
    assert!(!habit[0].message.contains("NuSMV"));
}

#[test]
fn an_action_is_no_slip_for_an_operator() {
    for (formula, place) in [
        ("north V lever", "V"),
        ("north lever", "lever"),
        ("lever north", "north"),
    ] {
        let source = format!(
            "actions {{ north, lever }} component C {{ initial s; loop north, lever }} check c: C |= G ({formula})"
        );
        let error = errors(&source).remove(0);
        assert_eq!(text_at(&source, error.from, error.to), place, "{error:?}");
        assert_eq!(error.fix, None, "{error:?}");
    }
}

#[test]
fn an_include_without_its_hash_is_explained() {
    for line in ["include \"legs.sca\"", "import legs"] {
        let error = errors(&format!("{line}\n{MODEL}")).remove(0);
        assert_eq!(error.message, "a model is one file");
    }
}
