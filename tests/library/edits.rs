//! Edits to the text mend what they should, and keep what the author wrote around it.

use fastrand::Rng;
use soft_automata::views::threshold_edits;
use soft_automata::{Options, analyze};

use crate::support::{edited, plain, text_at};

fn after(source: &str, options: &Options) -> String {
    edited(
        source,
        &threshold_edits(source, options).unwrap_or_else(|error| panic!("{error}\n{source}")),
    )
}

fn thresholds(source: &str) -> Vec<String> {
    analyze(source, &plain())
        .components
        .into_iter()
        .map(|component| component.threshold)
        .collect()
}

#[test]
fn thresholds_of_a_family_are_edited_in_any_order_any_number_of_times() {
    let grid = |line| {
        format!(
            "for i in -1..1 {{ for j in 0..1 {{ component C[i][j] {{ {line} initial s # own\n }} }} }}"
        )
    };
    let sources = [
        include_str!("../faults/second-edit.sca").to_string(),
        grid(""),
        grid("threshold i + 1"),
        grid("if i == 0 || j == 1 { threshold 2 }"),
        grid("if j == 0 { threshold 1 } else { threshold 2 }"),
        grid("if i < 0 || j == 1 { threshold 1 } # one\n else { threshold 2 # two\n }"),
        grid("if (i == 0) == (j == 0) { threshold 1 } else { threshold 2 }"),
        grid("if i == 0 { threshold 1 } else { threshold 2; var x: 0..1 = 0 }"),
    ];
    let mut rng = Rng::with_seed(51);
    for original in sources.iter().cycle().take(40) {
        let (mut source, mut expected) = (original.clone(), thresholds(original));
        let names: Vec<_> = analyze(original, &plain())
            .components
            .into_iter()
            .map(|component| component.name)
            .collect();
        for _ in 0..20 {
            let mut options = plain();
            for _ in 0..rng.usize(1..4) {
                let (component, value) = (rng.usize(..names.len()), rng.usize(..3));
                expected[component] = value.to_string();
                options = options.with_threshold(&names[component], value);
            }
            source = after(&source, &options);
            assert_eq!(thresholds(&source), expected, "{source}");
        }
        assert_eq!(source.matches('#').count(), original.matches('#').count());
    }
}

#[test]
fn several_sliders_of_a_family_write_a_flat_list_of_cases() {
    let family = |lines: &[&str]| {
        let lines = lines.join("\n    ");
        format!("for i in 0..4 {{\n  component C[i] {{\n    {lines}\n    initial s\n  }}\n}}")
    };
    let mut source = family(&["threshold 5"]);
    for (component, value, lines) in [
        (
            "C[2]",
            3,
            &["if i == 2 { threshold 3 } else { threshold 5 }"][..],
        ),
        (
            "C[1]",
            4,
            &[
                "if i == 2 { threshold 3 }",
                "if i == 1 { threshold 4 }",
                "if i != 1 && i != 2 { threshold 5 }",
            ],
        ),
        (
            "C[4]",
            0,
            &[
                "if i == 2 { threshold 3 }",
                "if i == 1 { threshold 4 }",
                "if i == 4 { threshold 0 }",
                "if i != 1 && i != 2 && i != 4 { threshold 5 }",
            ],
        ),
    ] {
        source = after(&source, &plain().with_threshold(component, value));
        assert_eq!(source, family(lines));
    }
}

#[test]
fn editing_each_of_a_large_family_does_not_nest_past_the_limit() {
    let mut source = "for i in 0..409 { component C[i] { threshold 1000; initial s } }".to_string();
    for component in 0..410 {
        source = after(
            &source,
            &plain().with_threshold(&format!("C[{component}]"), component),
        );
    }
    assert!(
        thresholds(&source)
            .into_iter()
            .eq((0..410).map(|value| value.to_string()))
    );
}

#[test]
fn an_edit_keeps_comments_and_line_endings() {
    let set = plain().with_threshold("A", 4);
    assert_eq!(
        after("component A { # legs\r\n\tinitial s\r\n}", &set),
        "component A { # legs\r\n\tthreshold 4\r\n\tinitial s\r\n}"
    );
    assert_eq!(
        after(
            "component A {\n  threshold 1 # base\n    + 2 // more\n  initial s }",
            &set
        ),
        "component A {\n  threshold 4 # base\n   // more\n  initial s }"
    );
}

#[test]
fn a_fix_points_at_the_slip_and_not_at_the_right_name() {
    let gripper = |lines: &str| format!("actions {{ pick, drop }} component G {{ {lines} }}");
    let cases = [
        (
            include_str!("../faults/misspelt.sca").to_string(),
            "ful",
            "full",
        ),
        (
            gripper("initial empty; empty -> ful: pick; full -> empty: drop"),
            "ful",
            "full",
        ),
        (
            gripper("initial empty; empty -> full: pick; ful -> empty: drop"),
            "ful",
            "full",
        ),
        (
            gripper("initial empty; empty -> full: pick; fulll -> empty: drop; full -> full: pick"),
            "fulll",
            "full",
        ),
        (
            gripper("initial emtpy; empty -> full: pick; full -> empty: drop"),
            "emtpy",
            "empty",
        ),
        (
            gripper("initial a; a -> wiat[0]: pick; wait[0] -> wait[1]: pick; wait[1] -> a: drop"),
            "wiat",
            "wait",
        ),
        (
            gripper(
                "var x: 0..1 = 0; initial empty; empty -> ful: pick; full -> empty: pick; loop drop",
            ),
            "ful",
            "full",
        ),
        (
            "actions { pik } component G { initial s; s -> t: pick; t -> s: pick }".into(),
            "pik",
            "pick",
        ),
        (
            "const SZE = 1 actions { a } component G { threshold SIZE; initial s; loop a @ SIZE }"
                .into(),
            "SZE",
            "SIZE",
        ),
    ];
    for (source, slip, right) in cases {
        let diagnostics = analyze(&source, &plain()).diagnostics;
        assert!(!diagnostics.is_empty(), "{source}");
        for diagnostic in diagnostics {
            let fix = diagnostic
                .fix
                .unwrap_or_else(|| panic!("{source}: {}", diagnostic.message));
            assert_eq!(
                (
                    text_at(&source, fix.from, fix.to).as_str(),
                    fix.insert.as_str()
                ),
                (slip, right),
                "{source}"
            );
            assert_eq!(
                analyze(&edited(&source, &[fix]), &plain()).diagnostics,
                [],
                "{source}"
            );
        }
    }
}
