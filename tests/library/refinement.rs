//! `follows`.

use soft_automata::{Agent, EngineChoice, Format, Verdict, compare, export_model, lift, repair};

use crate::support::{by, errors, first_result, plain, text_at, verdict};

/// At a cost of 2, the line delivers a message twice.
fn line(formula: &str) -> String {
    format!(
        "actions {{ put, pass, get }}
        component Line {{
          threshold 2; initial empty
          empty -> sent: put; sent -> here: pass; here -> empty: get; here -> sent: get @ 2
        }}
        component Buffer {{ initial empty; empty -> full: put; full -> empty: get }}
        check refines: Line |= {formula}"
    )
}

#[test]
fn a_failure_names_the_step_that_cannot_be_followed() {
    for engine in [EngineChoice::Explicit, EngineChoice::Symbolic] {
        let result = first_result(&line("follows Buffer"), &by(engine));
        let (finding, run) = (result.finding.unwrap(), result.counterexample.unwrap());
        assert_eq!(
            finding.message,
            "After `put, get` and 2 hidden steps, Line does `get`, which Buffer cannot follow. Buffer could have done `put`."
        );
        let steps = [run.prefix, run.cycle].concat();
        assert_eq!(steps[finding.step].action, "get");
        assert_eq!(result.diagnosis.unwrap().suspects, [["Line"]]);
    }
    let later = first_result(
        &line("X follows Buffer(get) & X X follows Buffer"),
        &plain(),
    );
    assert_eq!(
        later.finding.unwrap().message,
        "At step 3, Line does `get`, which Buffer cannot follow. Buffer could have done `put`."
    );
    let negated = first_result(&line("!follows Buffer(put)"), &plain());
    assert_eq!(
        negated.finding.unwrap().message,
        "Buffer can follow all that Line does from step 1 on."
    );
}

#[test]
fn thresholds_mend_a_refinement() {
    let source = line("follows Buffer");
    let found = repair(&source, "Line", &plain()).unwrap();
    assert_eq!(found.suggestions[0].thresholds["Line"], "0");
    let strict = plain().with_threshold("Line", 0);
    assert_eq!(first_result(&source, &strict).verdict, Verdict::Holds);
    assert_eq!(
        lift(&source, "refines", &strict)
            .unwrap()
            .components
            .unwrap(),
        ["Line"]
    );
    let agent = Agent::new(&source, "Line", "!follows Buffer", &plain()).unwrap();
    assert_eq!(agent.needs(), ["2"]);
}

#[test]
fn a_repair_moves_the_threshold_of_a_specification_that_it_edits() {
    let source = line("follows Buffer")
        + " component Echo { initial s; s -> t: put; t -> t: get } check echoes: Echo |= follows Line(put, get)";
    let found = repair(&source, "Line", &plain()).unwrap();
    assert_eq!(found.suggestions[0].breaks, ["echoes"]);

    // Each suggestion must hold with the threshold that it gives `Part` as a specification.
    let shared = "actions { a, b, c }
        component Part { threshold 5; initial s; loop a; loop b @ 2; loop c @ 4 }
        component Payer { threshold 0; initial s; loop a, b, c }
        system Whole = Part * Payer
        check refines: Whole |= follows Part
        check cheap: Whole |= G !c";
    let found = repair(shared, "Whole", &plain()).unwrap();
    assert!(!found.suggestions.is_empty());
    for suggestion in found.suggestions {
        let mut options = plain();
        options.thresholds = suggestion.thresholds;
        assert_eq!(first_result(shared, &options).verdict, Verdict::Holds);
    }
}

#[test]
fn follows_is_still_a_name_and_any_system_can_be_followed() {
    let named =
        "actions { follows, a } component C { initial s; loop a } check c: C |= follows R (a)";
    assert_eq!(verdict(named), Verdict::Holds);
    let lettered =
        "actions { a, b } component R { initial s; loop a } component C { initial s; loop b }
        check c: C |= follows R & !follows R(a, b)";
    assert_eq!(verdict(lettered), Verdict::Holds);
}

#[test]
fn each_mistake_has_one_error_that_says_what_to_write() {
    for (formula, place, words) in [
        ("follows Buffer(putt)", "putt", "did you mean `put`?"),
        (
            "follows Buffer(put + get)",
            "+",
            "`follows Buffer(put, get)`",
        ),
        (
            "captures follows Buffer",
            "follows Buffer",
            "Write it outside",
        ),
    ] {
        let source = line(formula);
        let [error] = &errors(&source)[..] else {
            panic!("{formula}: {:?}", errors(&source));
        };
        let said = format!("{} {}", error.message, error.help.as_deref().unwrap_or(""));
        assert!(said.contains(words), "{said}");
        assert_eq!(text_at(&source, error.from, error.to), place);
    }
}

#[test]
fn what_cannot_express_it_says_so() {
    let source = line("follows Buffer");
    let export = |format| export_model(&source, "refines", format, &plain());
    assert!(
        export(Format::Maude)
            .unwrap_err()
            .to_string()
            .contains("`follows`")
    );
    assert!(export(Format::Promela).unwrap().contains("never"));
    let compared = compare(&source, "Line", "follows Buffer", "true", &plain());
    assert!(
        compared
            .unwrap_err()
            .to_string()
            .contains("cannot be compared")
    );
}
