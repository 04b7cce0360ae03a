//! Each example does what its comment says.

use soft_automata::{Options, Verdict, analyze, check, compose, diagnose, repair};

use crate::support::{first_result, models, plain};

#[test]
fn every_example_is_clean_and_its_checks_are_as_expected() {
    let examples = models("examples");
    assert!(examples.len() >= 9);
    for (path, source) in examples {
        let outline = analyze(&source, &plain());
        assert_eq!(outline.diagnostics, [], "{}", path.display());
        assert!(source.contains("Try this:"));
        for result in check(&source, &plain()).unwrap() {
            // Appendix B is about a system without behavior.
            let expected = if path.ends_with("caveat.sca") {
                Verdict::Vacuous
            } else {
                result.expected
            };
            assert_eq!(
                result.verdict,
                expected,
                "{} in {}",
                result.name,
                path.display()
            );
        }
        for kept in outline.traces.iter().filter(|trace| trace.keep) {
            assert!(
                diagnose(&source, &kept.system, &kept.word, &plain())
                    .unwrap()
                    .admitted
            );
        }
    }
}

#[test]
fn what_the_comments_suggest_has_the_promised_effect() {
    let threshold = |component, value| plain().with_threshold(component, value);
    let cases: [(&str, Options, Verdict); 10] = [
        (
            include_str!("../../examples/starter.sca"),
            threshold("Legs", "3"),
            Verdict::Fails,
        ),
        (
            include_str!("../../examples/drone.sca"),
            threshold("Energy", "5"),
            Verdict::Holds,
        ),
        (
            include_str!("../../examples/caveat.sca"),
            threshold("Courier", "(4, 3)"),
            Verdict::Holds,
        ),
        (
            include_str!("../../examples/caveat.sca"),
            threshold("Courier", "(3, 4)"),
            Verdict::Holds,
        ),
        (
            include_str!("../../examples/ports.sca"),
            plain().with_constant("SIZE", 3),
            Verdict::Fails,
        ),
        (
            include_str!("../../examples/philosophers.sca"),
            plain().with_constant("N", 6),
            Verdict::Fails,
        ),
        (
            include_str!("../../examples/patrol.sca"),
            threshold("Wildlife", "(safety: 0.8)"),
            Verdict::Holds,
        ),
        (
            include_str!("../../examples/channel.sca"),
            threshold("Channel", "0.5"),
            Verdict::Holds,
        ),
        (
            include_str!("../../examples/warehouse.sca"),
            threshold("Battery", "2"),
            Verdict::Fails,
        ),
        (
            include_str!("../../examples/drone.sca"),
            threshold("Energy", "0"),
            Verdict::Vacuous,
        ),
    ];
    for (source, options, verdict) in cases {
        assert_eq!(first_result(source, &options).verdict, verdict, "{source}");
    }
    let grounded = compose(
        include_str!("../../examples/drone.sca"),
        "Drone",
        &threshold("Energy", "3"),
    )
    .unwrap();
    assert!(
        grounded
            .transitions
            .unwrap()
            .iter()
            .all(|transition| transition.action != "move2")
    );
    let patrol = first_result(include_str!("../../examples/patrol.sca"), &plain());
    assert_eq!(patrol.diagnosis.unwrap().suspects, [["Energy", "Wildlife"]]);
}

#[test]
fn the_warehouse_is_repaired_from_either_side() {
    let source = include_str!("../../examples/warehouse.sca");
    for (threshold, broken) in [
        ("0", ["can_deliver", "can_keep_delivering"]),
        ("2", ["can_get_home", "never_flat"]),
    ] {
        let options = plain().with_threshold("Battery", threshold);
        let failing: Vec<_> = check(source, &options)
            .unwrap()
            .into_iter()
            .filter(|result| result.verdict == Verdict::Fails)
            .map(|result| result.name)
            .collect();
        assert_eq!(failing, broken);
        let found = repair(source, "Robot", &options).unwrap();
        assert_eq!(found.suggestions[0].composed, "1");
    }
}
