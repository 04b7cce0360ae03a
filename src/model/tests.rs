//! Models for the tests of the layers above.

use fastrand::Rng;

use super::{Model, Overrides, read_model};
use crate::preference::Semiring;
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

/// A semiring, the groups of [`ACTIONS`], and components `C0`, `C1`, … that can mostly keep going.
pub fn random_model(rng: &mut Rng, count: usize) -> String {
    let semiring = random_semiring(rng, 1);
    let components: String = (0..count)
        .map(|index| random_component(rng, &semiring, &format!("C{index}")))
        .collect();
    format!(
        "semiring {semiring}\nactions {{ a, b, c; ab = a + b }} actions {{ p, q }}\n{components}"
    )
}

pub fn random_component(rng: &mut Rng, semiring: &Semiring, name: &str) -> String {
    let values = [(); 3].map(|()| random_value(rng, semiring));
    let threshold = semiring.meet(&semiring.meet(&values[0], &values[1]), &values[2]);
    let mut text = format!(
        "component {name} {{ threshold {}; initial s0\n",
        semiring.show(&threshold)
    );
    for line in 0..rng.usize(4..10) {
        let (action, target) = (rng.choice(ACTIONS).unwrap(), rng.usize(..3));
        let preference = match rng.usize(..6) {
            known @ 0..3 => values[known].clone(),
            3 => random_value(rng, semiring),
            _ => semiring.best(),
        };
        text += &format!(
            "  s{} -> s{target}: {action} @ {}\n",
            line % 3,
            semiring.show(&preference)
        );
    }
    text + "}\n"
}

/// Its state atoms are those of the first `components`.
pub fn random_formula(rng: &mut Rng, size: usize, components: usize) -> String {
    if size <= 1 {
        let action = rng.choice(ACTIONS).unwrap();
        return match rng.usize(..12) {
            0..3 if components > 0 => format!("C{}.s{}", rng.usize(..components), rng.usize(..3)),
            0..7 => format!("captures ({action})"),
            7 => format!("composable ({action})"),
            8 => "halt".into(),
            _ => format!("({action})"),
        };
    }
    let (choice, left) = (rng.usize(..16), rng.usize(1..size));
    match choice {
        0..8 => {
            let operator = ["!", "X", "F", "G", "G", "G F", "F G", "G !"][choice];
            format!("{operator} ({})", random_formula(rng, size - 1, components))
        }
        8 => format!(
            "{} ({})",
            rng.choice(["captures", "composable"]).unwrap(),
            random_formula(rng, size - 1, 0)
        ),
        _ => format!(
            "({}) {} ({})",
            random_formula(rng, left, components),
            ["&", "|", "|", "->", "U", "W", "<->"][choice - 9],
            random_formula(rng, size - left, components)
        ),
    }
}
