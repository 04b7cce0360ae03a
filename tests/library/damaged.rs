//! Texts that are half typed or garbled, under the fuzzer's invariants.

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

/// Deletes, repeats, swaps or replaces words, as an editor's user might.
fn garbled(rng: &mut Rng, source: &str) -> String {
    const STRAYS: [&str; 16] = [
        "{", "}", "(", ")", "[", "]", ":", "@", "!", "0", "inf", "halt", "🚁", "\u{301}", "\r", "#",
    ];
    let mut words: Vec<_> = source
        .split_inclusive(|c: char| !c.is_alphanumeric())
        .collect();
    for _ in 0..rng.usize(1..4) {
        let (here, there) = (rng.usize(..words.len()), rng.usize(..words.len()));
        match rng.usize(..5) {
            0 => drop(words.remove(here)),
            1 => words.insert(here, words[there]),
            2 => words.swap(here, there),
            3 => words[here] = words[there],
            _ => words.insert(here, STRAYS[rng.usize(..STRAYS.len())]),
        }
    }
    words.concat()
}

#[test]
fn random_edits_of_the_examples_are_analyzed_and_checked() {
    let mut rng = Rng::with_seed(7);
    for (_, source) in models("examples") {
        for round in 0..1_000 {
            let source = garbled(&mut rng, &source);
            survives(invariants::reading, &source);
            if round % 10 == 0 {
                survives(invariants::checking, &source);
            }
        }
    }
}
