//! Texts that are half typed or garbled, under the fuzzer's invariants.

#[path = "../../fuzz/garble.rs"]
mod garble;
#[path = "../../fuzz/invariants.rs"]
mod invariants;

use std::panic::catch_unwind;

use fastrand::Rng;

use crate::support::models;

fn survives(exercise: fn(&str), source: &str) {
    assert!(catch_unwind(|| exercise(source)).is_ok(), "on:\n{source}");
}

#[test]
fn every_prefix_of_the_examples_is_analyzed() {
    for (_, source) in models("examples") {
        for (end, _) in source.char_indices() {
            survives(invariants::reading, &source[..end]);
        }
    }
}

#[test]
fn random_edits_of_the_examples_are_analyzed_and_checked() {
    let mut rng = Rng::with_seed(7);
    let extensions = models("tests/conformance/extensions")
        .into_iter()
        .step_by(12);
    for (_, source) in models("examples").into_iter().chain(extensions) {
        for round in 0..1_000 {
            let source = garble::garbled(&mut rng, &source);
            survives(invariants::reading, &source);
            if round % 10 == 0 {
                survives(invariants::checking, &source);
            }
        }
    }
}
