//! Every answer in `tests/conformance`, through the native library.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use serde_json::{Value, json, to_value};
use soft_automata::{
    Agent, EngineChoice, Options, VerdictAt, analyze, check, compose, diagnose, lift, measure,
    sweep,
};

use crate::support::{by, errors, models};

/// On models as small as these, `Auto` is the explicit engine.
const ENGINES: [EngineChoice; 2] = [EngineChoice::Auto, EngineChoice::Symbolic];

fn corpus() -> Vec<(PathBuf, String)> {
    let folders = ["", "/extensions", "/properties"];
    folders
        .map(|folder| models(&format!("tests/conformance{folder}")))
        .concat()
}

/// Calls `actual` with each engine, model and name that has an answer under `function`, and compares.
fn compare(function: &str, at_least: usize, actual: impl Fn(&str, &str, &Options) -> Value) {
    let mut compared = 0;
    for (path, source) in corpus() {
        let answers = answers(&path);
        for (name, expected) in answers[function].as_object().into_iter().flatten() {
            for options in ENGINES.map(by) {
                let found = shaped_like(expected, &actual(&source, name, &options));
                assert_eq!(
                    found,
                    shaped_like(expected, expected),
                    "{function} of {name} in {}, by {:?}",
                    path.display(),
                    options.engine
                );
            }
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
    compare("compose", 200, |source, system, options| {
        let mut options = options.clone();
        let mut result = to_value(compose(source, system, &options).unwrap()).unwrap();
        options.ignore_threshold = Some(true);
        result["ignoringThreshold"] = to_value(compose(source, system, &options).unwrap()).unwrap();
        result
    });
}

#[test]
fn verdicts() {
    compare("check", 1200, |source, name, options| {
        let mut options = options.clone();
        options.only = Some(name.into());
        let result = check(source, &options).unwrap().remove(0);
        assert_eq!(result.reason, None);
        json!(result.verdict)
    });
}

#[test]
fn measures() {
    compare("measure", 500, |source, name, options| {
        let mut options = options.clone();
        options.only = Some(name.into());
        let result = measure(source, &options).unwrap().remove(0);
        assert_eq!(result.reason, None);
        json!(result.values)
    });
}

#[test]
fn diagnoses() {
    compare("diagnose", 120, |source, name, options| {
        let trace = analyze(source, options)
            .traces
            .into_iter()
            .find(|trace| trace.name == name)
            .unwrap();
        to_value(diagnose(source, &trace.system, &trace.word, options).unwrap()).unwrap()
    });
}

#[test]
fn sweeps() {
    compare("sweep", 350, |source, name, options| {
        to_value(sweep(source, name, options).unwrap()).unwrap()
    });
}

#[test]
fn verdicts_at_each_threshold() {
    compare("verdictAt", 300, |source, name, options| {
        let verdicts = sweep(source, name, options).unwrap().verdicts;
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

#[test]
fn needs() {
    compare("needs", 206, |source, name, options| {
        let outline = analyze(source, &Options::default());
        let check = outline
            .checks
            .iter()
            .find(|check| check.name == name)
            .unwrap();
        json!(
            Agent::new(source, &check.system, &check.formula, options)
                .unwrap()
                .needs()
        )
    });
}

#[test]
fn guarantors() {
    let mut compared = 0;
    for (path, source) in models("tests/conformance/extensions") {
        for (name, sets) in answers(&path)["guarantors"]
            .as_object()
            .into_iter()
            .flatten()
        {
            let as_set = |set: &Value| shaped_like(set, set);
            let sets: Vec<_> = sets.as_array().unwrap().iter().map(as_set).collect();
            for options in ENGINES.map(by) {
                let found = lift(&source, name, &options).unwrap();
                let is_right = match (&found.components, &found.reason) {
                    (Some(components), None) => sets.contains(&as_set(&json!(components))),
                    (None, Some(_)) => sets.is_empty(),
                    _ => false,
                };
                assert!(is_right, "{name} in {}: {found:?}", path.display());
            }
            compared += 1;
        }
    }
    assert_eq!(compared, 512);
}

fn expected_thresholds(source: &str, name: &str) -> Vec<String> {
    static CORPUS: LazyLock<Vec<(PathBuf, String)>> = LazyLock::new(corpus);
    let (path, _) = CORPUS.iter().find(|model| model.1 == source).unwrap();
    answers(path)["verdictAt"][name]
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
    assert_eq!(models.len(), 21);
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
