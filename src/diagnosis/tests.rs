use fastrand::Rng;

use super::innocence::{Inquiry, Standing};
use super::suspects::blame;
use crate::preference::tests::{random_semiring, random_value};
use crate::preference::{Factor, Preference, Semiring};

fn brute_force(semiring: &Semiring, thresholds: &[Preference], d: &Preference) -> Vec<Vec<usize>> {
    let members = |set: u32| (0..thresholds.len()).filter(move |i| set >> i & 1 == 1);
    let is_suspect = |set| {
        set != 0
            && semiring.at_most(
                &semiring.compose_all(members(set).map(|i| &thresholds[i])),
                d,
            )
    };
    let minimal = (0..1 << thresholds.len())
        .filter(|&set| is_suspect(set) && members(set).all(|i| !is_suspect(set & !(1 << i))));
    minimal.map(|set| members(set).collect()).collect()
}

fn weight(value: i64) -> Preference {
    Preference::Number(value.into())
}

#[test]
fn suspects_and_innocents_match_brute_force() {
    let mut rng = Rng::with_seed(4);
    let mut larger_sets = 0;
    for _ in 0..1500 {
        let semiring = random_semiring(&mut rng, 2);
        let thresholds: Vec<_> = (0..rng.usize(1..8))
            .map(|_| random_value(&mut rng, &semiring))
            .collect();
        let d = match rng.bool() {
            true => random_value(&mut rng, &semiring),
            false => semiring.compose_all(thresholds.iter().filter(|_| rng.bool())),
        };
        let mut expected = brute_force(&semiring, &thresholds, &d);
        expected.sort_by_key(|set| (set.len(), set.clone()));
        let innocent: Vec<_> = (0..thresholds.len())
            .filter(|c| !expected.iter().any(|set| set.contains(c)))
            .collect();
        let found = blame(&semiring, &thresholds, &d);
        assert_eq!(
            (&found.suspects, &found.innocent),
            (&expected, &innocent),
            "{semiring}: {thresholds:?} {d:?}"
        );
        assert!(!found.is_truncated);
        larger_sets += expected.iter().filter(|set| set.len() > 2).count();

        let mut inquiry = Inquiry::new(&semiring, &thresholds, &d);
        for component in (0..thresholds.len()).filter(|_| d != semiring.best()) {
            assert_eq!(
                inquiry.standing(component) == Standing::Innocent,
                innocent.contains(&component)
            );
        }
    }
    assert!(
        larger_sets > 200,
        "only {larger_sets} sets had three members"
    );
}

#[test]
fn forty_components_with_few_sets_are_listed_in_full() {
    let ones = vec![weight(1); 40];
    assert_eq!(
        blame(&Semiring::Weighted, &ones, &weight(40)).suspects,
        [Vec::from_iter(0..40)]
    );
    assert_eq!(
        blame(&Semiring::Weighted, &ones, &weight(39))
            .suspects
            .len(),
        40
    );

    let pair = |a, b| Preference::Tuple(vec![weight(a), weight(b)]);
    let product = Semiring::Product(vec![
        Factor {
            label: None,
            semiring: Semiring::Weighted
        };
        2
    ]);
    let mut thresholds = vec![pair(3, 0); 30];
    thresholds.extend(vec![pair(2, 1); 10]);
    let found = blame(&product, &thresholds, &pair(20, 10));
    assert_eq!(
        (found.suspects, found.is_truncated),
        (vec![Vec::from_iter(30..40)], false)
    );
}

#[test]
fn too_many_sets_are_cut_at_a_thousand_and_innocence_stays_exact() {
    let mut thresholds = vec![weight(2); 40];
    thresholds.extend([weight(1), weight(0)]);
    let even = blame(&Semiring::Weighted, &thresholds, &weight(40));
    assert_eq!((even.suspects.len(), even.is_truncated), (1000, true));
    assert_eq!((even.innocent, even.undecided), (vec![40, 41], vec![]));
    assert_eq!(
        blame(&Semiring::Weighted, &thresholds, &weight(41)).innocent,
        [41]
    );
}
