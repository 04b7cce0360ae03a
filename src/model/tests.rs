//! Models for the tests of the layers above.

use fastrand::Rng;

use super::{Model, Overrides, read_model};
use crate::preference::tests::{random_semiring, random_value};

pub fn read(source: &str) -> Model {
    let (model, _, problems) = read_model(source, &Overrides::default());
    assert!(!problems.has_errors(), "{source}\n{problems:#?}");
    model
}

pub const ACTIONS: [&str; 8] = ["a", "b", "c", "ab", "p", "q", "a + p", "ab + q"];

/// The text of components `C0`, `C1`, … over a random semiring and [`ACTIONS`].
pub fn random_components(rng: &mut Rng, count: usize) -> String {
    let semiring = random_semiring(rng, 1);
    let mut text =
        format!("semiring {semiring}\nactions {{ a, b, c; ab = a + b }} actions {{ p, q }}\n");
    for index in 0..count {
        let values = [(); 2].map(|()| random_value(rng, &semiring));
        let threshold = semiring.show(&semiring.meet(&values[0], &values[1]));
        text += &format!("component C{index} {{ threshold {threshold}; initial s0\n");
        for _ in 0..rng.usize(3..8) {
            let (source, target, action) =
                (rng.usize(..2), rng.usize(..3), rng.choice(ACTIONS).unwrap());
            let preference = semiring.show(&random_value(rng, &semiring));
            text += &format!("  s{source} -> s{target}: {action} @ {preference}\n");
        }
        text += "}\n";
    }
    text
}
