//! Every answer in `tests/conformance`, through the native library.

use std::fs;
use std::path::Path;

use serde_json::{Value, json, to_value};
use soft_automata::{Options, VerdictAt, analyze, check, compose, diagnose, sweep};

use crate::support::{errors, models, only};

/// Calls `actual` with each model and name that has an answer under `function`, and compares.
fn compare(function: &str, at_least: usize, actual: impl Fn(&str, &str) -> Value) {
    let mut compared = 0;
    for (path, source) in [
        models("tests/conformance"),
        models("tests/conformance/extensions"),
    ]
    .concat()
    {
        let answers = answers(&path);
        for (name, expected) in answers[function].as_object().into_iter().flatten() {
            let found = shaped_like(expected, &actual(&source, name));
            assert_eq!(
                found,
                shaped_like(expected, expected),
                "{function} of {name} in {}",
                path.display()
            );
            compared += 1;
        }
    }
    assert!(
        compared >= at_least,
        "only {compared} answers for {function}"
    );
}

/// Keeps the fields that the answer has, and sorts lists, which are sets.
fn shaped_like(expected: &Value, value: &Value) -> Value {
    match (expected, value) {
        (Value::Object(fields), _) => fields
            .iter()
            .map(|(key, field)| (key, shaped_like(field, &value[key])))
            .collect(),
        (_, Value::Array(items)) => {
            let mut items: Vec<_> = items.iter().map(|item| shaped_like(item, item)).collect();
            items.sort_by_key(Value::to_string);
            items.into()
        }
        _ => value.clone(),
    }
}

#[test]
fn compositions() {
    compare("compose", 200, |source, system| {
        let mut options = Options::default();
        let mut result = to_value(compose(source, system, &options).unwrap()).unwrap();
        options.ignore_threshold = Some(true);
        result["ignoringThreshold"] = to_value(compose(source, system, &options).unwrap()).unwrap();
        result
    });
}

#[test]
fn verdicts() {
    compare("check", 1200, |source, name| {
        json!(check(source, &only(name)).unwrap()[0].verdict)
    });
}

#[test]
fn diagnoses() {
    compare("diagnose", 120, |source, name| {
        let options = Options::default();
        let trace = analyze(source, &options)
            .traces
            .into_iter()
            .find(|trace| trace.name == name)
            .unwrap();
        to_value(diagnose(source, &trace.system, &trace.word, &options).unwrap()).unwrap()
    });
}

#[test]
fn sweeps() {
    compare("sweep", 350, |source, name| {
        to_value(sweep(source, name, &Options::default()).unwrap()).unwrap()
    });
}

#[test]
fn verdicts_at_each_threshold() {
    compare("verdictAt", 300, |source, name| {
        let verdicts = sweep(source, name, &Options::default()).unwrap().verdicts;
        let outline = analyze(source, &Options::default());
        let at = |threshold: &str| {
            // A threshold allows a preference just when that is at least as strict.
            let is_as_strict = |entry: &&VerdictAt| {
                let model = format!(
                    "semiring {} actions {{ a }} component C {{ threshold {threshold}; initial s; loop a @ {} }}",
                    outline.semiring, entry.threshold
                );
                compose(&model, "C", &Options::default())
                    .unwrap()
                    .transition_count
                    == 1
            };
            verdicts.iter().rfind(is_as_strict).unwrap().verdict
        };
        let asked = expected_thresholds(source, name);
        asked
            .into_iter()
            .map(|threshold| {
                let verdict = json!(at(&threshold));
                (threshold, verdict)
            })
            .collect()
    });
}

fn expected_thresholds(source: &str, name: &str) -> Vec<String> {
    let (path, _) = models("tests/conformance/extensions")
        .into_iter()
        .find(|model| model.1 == source)
        .unwrap();
    answers(&path)["verdictAt"][name]
        .as_object()
        .unwrap()
        .keys()
        .cloned()
        .collect()
}

fn answers(model: &Path) -> Value {
    serde_json::from_slice(&fs::read(model.with_extension("json")).unwrap()).unwrap()
}

#[test]
fn each_invalid_model_has_one_error_on_its_marked_line() {
    let models = models("tests/conformance/invalid");
    assert_eq!(models.len(), 16);
    for (path, source) in models {
        let marked = |(index, line): (usize, &str)| {
            Some((index + 1, line.split_once("# error:")?.1.to_lowercase()))
        };
        let (line, words) = source.lines().enumerate().find_map(marked).unwrap();
        let errors = errors(&source);
        assert_eq!(
            errors.iter().map(|error| error.line).collect::<Vec<_>>(),
            [line],
            "{}",
            path.display()
        );
        let message = errors[0].message.to_lowercase();
        assert!(
            words.split_whitespace().all(|word| message.contains(word)),
            "{}: {message}",
            path.display()
        );
    }
}
