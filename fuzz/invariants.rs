//! What must hold of the public functions for any text. Each function panics where it does not.

use soft_automata::views::{
    describe_groups, draw, follow, simulate, sweep_map, threshold_controls, violation_automaton,
};
use soft_automata::{
    Agent, CheckResult, Counterexample, Diagnostic, Error, Format, Options, Severity, Verdict,
    analyze, check, compose, diagnose, export_model, lift, repair, sweep,
};

const MAX_STATES: usize = 300;
const MAX_CHECKS: usize = 2;

/// Every diagnostic and every fix lies within the text.
pub fn reading(source: &str) {
    let length = source.encode_utf16().count();
    for diagnostic in analyze(source, &Options::default()).diagnostics {
        assert_located(&diagnostic, length);
    }
}

/// `check` refuses what `analyze` does, its verdicts agree with each other, and nothing panics.
pub fn checking(source: &str) {
    if !is_sound(source) {
        assert!(matches!(check(source, &small()), Err(Error::Model(_))));
        return;
    }
    for outline in analyze(source, &small()).checks.iter().take(MAX_CHECKS) {
        let result = match result_of(source, &outline.name) {
            Err(error) if error.to_string().contains("divides by zero") => continue,
            result => result.expect("a sound model has a result"),
        };
        assert!(
            !result
                .reason
                .as_ref()
                .is_some_and(|reason| reason.contains("replay"))
        );
        for warning in &result.warnings {
            assert_located(warning, source.encode_utf16().count());
        }
        assert_evidence_is_a_behavior(source, &result);
        assert_printed_formula_agrees(source, &result);
        call_the_rest(source, &result);
    }
}

pub fn is_sound(source: &str) -> bool {
    let diagnostics = analyze(source, &Options::default()).diagnostics;
    diagnostics
        .iter()
        .all(|found| found.severity != Severity::Error)
}

fn small() -> Options {
    let mut options = Options::default();
    options.max_states = Some(MAX_STATES);
    options.explain = Some(true);
    options
}

fn result_of(source: &str, name: &str) -> Result<CheckResult, Error> {
    let mut options = small();
    options.only = Some(name.into());
    Ok(check(source, &options)?.remove(0))
}

fn assert_located(diagnostic: &Diagnostic, length: usize) {
    let Diagnostic { from, to, .. } = *diagnostic;
    assert!(from <= to && to <= length, "{diagnostic:?}");
    assert!(diagnostic.line >= 1 && diagnostic.column >= 1);
    assert!(!diagnostic.message.is_empty());
    if let Some(fix) = &diagnostic.fix {
        assert!(fix.from <= fix.to && fix.to <= length, "{diagnostic:?}");
    }
}

fn assert_evidence_is_a_behavior(source: &str, result: &CheckResult) {
    let is_shown = result.counterexample.is_some();
    assert!(
        is_shown == (result.verdict == Verdict::Fails) || (!is_shown && result.reason.is_some())
    );
    let Some(Counterexample { word, .. }) =
        result.counterexample.as_ref().or(result.witness.as_ref())
    else {
        return;
    };
    match diagnose(source, &result.system, word, &small()) {
        Ok(diagnosis) => assert!(diagnosis.admitted, "{word}"),
        Err(error) => assert!(matches!(error, Error::Limit(_)), "{word}: {error}"),
    }
    drop(follow(source, &result.system, word, &small()));
}

/// The formula as printed has the same verdict, and it does not hold together with its negation.
fn assert_printed_formula_agrees(source: &str, result: &CheckResult) {
    let verdict_of = |formula: &str| {
        let line = format!("check added_by_test: {} |= {formula}", result.system);
        match result_of(&format!("{source}\n;{line}"), "added_by_test") {
            Ok(added) => added.verdict,
            Err(error) => {
                assert!(error.to_string().contains("limit"), "{line}: {error}");
                Verdict::Unknown
            }
        }
    };
    if result.verdict == Verdict::Unknown || source.contains("added_by_test") {
        return;
    }
    let same = verdict_of(&result.formula);
    assert!([result.verdict, Verdict::Unknown].contains(&same));
    let opposite = verdict_of(&format!("!({})", result.formula));
    let possible: &[_] = match result.verdict {
        Verdict::Holds => &[Verdict::Fails],
        Verdict::Fails => &[Verdict::Fails, Verdict::Holds],
        _ => &[Verdict::Vacuous],
    };
    assert!(opposite == Verdict::Unknown || possible.contains(&opposite));
}

/// These may refuse, but must return.
fn call_the_rest(
    source: &str,
    CheckResult {
        name,
        system,
        formula,
        ..
    }: &CheckResult,
) {
    let options = &small();
    drop(compose(source, system, options));
    assert_ne!(sweep(source, name, options).err(), Some(Error::Unconfirmed));
    assert_ne!(lift(source, name, options).err(), Some(Error::Unconfirmed));
    if let Ok(mut agent) = Agent::new(source, system, formula, options) {
        let has_hope = !agent.needs().is_empty();
        assert!(!matches!(agent.plan(), Ok(plan) if plan.is_some() != has_hope));
        drop(agent.step(&[]));
        assert_eq!(!agent.needs().is_empty(), has_hope);
    }
    drop(sweep_map(source, name, options));
    assert_ne!(
        repair(source, system, options).err(),
        Some(Error::Unconfirmed)
    );
    drop(draw(source, system, &Default::default(), options));
    drop(simulate(source, system, &Default::default(), options));
    drop(threshold_controls(source, system, options));
    drop(violation_automaton(source, name, options));
    drop(describe_groups(source, options));
    for format in [
        Format::Dot,
        Format::Tikz,
        Format::Hoa,
        Format::Promela,
        Format::Maude,
    ] {
        drop(export_model(source, name, format, options));
        drop(export_model(source, system, format, options));
    }
}
