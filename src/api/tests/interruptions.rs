//! A question that is cut short leaves nothing in a document that changes a later answer.

use std::sync::Arc;
use std::sync::atomic::{AtomicU32, Ordering};

use fastrand::Rng;

use super::engines::{ENGINES, unless_dividing_by_zero, with};
use super::random_models::random_model;
use crate::api::{Document, Options, Verdict};

/// Cancels, or passes a limit on states, at a random point.
fn interrupting(options: &Options, rng: &mut Rng) -> Options {
    let mut options = options.clone();
    if rng.u8(..4) == 0 {
        options.max_states = Some(rng.usize(..30));
    } else {
        let scale = rng.u32(1..8);
        let (last, looks) = (rng.u32(..1 << scale), AtomicU32::new(0));
        let should_cancel = move || looks.fetch_add(1, Ordering::Relaxed) == last;
        options.should_cancel = Some(Arc::new(should_cancel));
    }
    options
}

/// A test build looks at the budget very often, so this stops engines in the middle of their work.
#[test]
fn an_interrupted_check_changes_no_later_verdict() {
    let mut interrupted = 0;
    for seed in 0..60 {
        let rng = &mut Rng::with_seed(seed);
        let source = random_model(rng);
        let mut options = with(ENGINES[seed as usize % 3]);
        let document = Document::new(&source, &options);
        let verdict = |document: &Document, options: &Options| {
            unless_dividing_by_zero(document.check(options)).map(|results| results[0].verdict)
        };
        for check in document.analyze(&options).checks {
            options.only = Some(check.name);
            let expected = verdict(&Document::new(&source, &options), &options);
            match verdict(&document, &interrupting(&options, rng)) {
                Some(Verdict::Unknown) => interrupted += 1,
                found => assert_eq!(found, expected, "seed {seed}\n{source}"),
            }
            assert_eq!(
                verdict(&document, &options),
                expected,
                "seed {seed}\n{source}"
            );
        }
    }
    assert!(interrupted > 50, "{interrupted}");
}
