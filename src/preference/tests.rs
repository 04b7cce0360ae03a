use fastrand::Rng;

use super::*;

pub fn random_semiring(rng: &mut Rng, depth: u32) -> Semiring {
    let factor = |semiring| Factor {
        label: None,
        semiring,
    };
    let cancellative = [
        Semiring::Weighted,
        Semiring::Probabilistic,
        Semiring::Boolean,
    ];
    match rng.usize(..if depth == 0 { 5 } else { 9 }) {
        kind @ 0..3 => cancellative[kind].clone(),
        3 => Semiring::Fuzzy,
        4 => Semiring::Set(["x", "y", "z"].map(String::from).into()),
        5 | 6 => Semiring::Product(
            (0..rng.usize(2..4))
                .map(|_| factor(random_semiring(rng, depth - 1)))
                .collect(),
        ),
        _ => {
            let mut factors: Vec<_> = (0..rng.usize(1..3))
                .map(|_| factor(cancellative[rng.usize(..3)].clone()))
                .collect();
            factors.push(factor(random_semiring(rng, depth - 1)));
            Semiring::Lex(factors)
        }
    }
}

pub fn random_value(rng: &mut Rng, semiring: &Semiring) -> Preference {
    match semiring {
        Semiring::Weighted if rng.u8(..12) == 0 => Preference::Infinite,
        Semiring::Weighted => Preference::Number(ratio(rng.i64(0..7), rng.i64(1..3))),
        Semiring::Fuzzy | Semiring::Probabilistic => Preference::Number(ratio(rng.i64(0..=6), 6)),
        Semiring::Boolean => Preference::Truth(rng.u8(..4) != 0),
        Semiring::Set(names) => Preference::Set(
            (0..names.len() as u32)
                .filter(|_| rng.u8(..3) != 0)
                .collect(),
        ),
        Semiring::Product(factors) | Semiring::Lex(factors) => semiring.tuple(
            factors
                .iter()
                .map(|f| random_value(rng, &f.semiring))
                .collect(),
        ),
    }
}

fn ratio(numerator: i64, denominator: i64) -> Number {
    Number::from(numerator)
        .divided_by(&denominator.into())
        .unwrap()
}

fn for_random_triples(law: impl Fn(&Semiring, &Preference, &Preference, &Preference)) {
    let mut rng = Rng::with_seed(1);
    for _ in 0..3000 {
        let semiring = random_semiring(&mut rng, 2);
        let [a, b, c] = [(); 3].map(|()| random_value(&mut rng, &semiring));
        law(&semiring, &a, &b, &c);
    }
}

#[test]
fn every_kind_obeys_the_c_semiring_laws() {
    for_random_triples(|s, a, b, c| {
        assert_eq!(s.compose(a, b), s.compose(b, a));
        assert_eq!(
            s.compose(&s.compose(a, b), c),
            s.compose(a, &s.compose(b, c))
        );
        assert_eq!(s.compose(a, &s.best()), *a);
        assert_eq!(s.compose(a, &s.worst()), s.worst());
        assert_eq!(s.join(a, b), s.join(b, a));
        assert_eq!(s.join(&s.join(a, b), c), s.join(a, &s.join(b, c)));
        assert_eq!(s.join(a, &s.worst()), *a);
        assert_eq!(s.join(a, &s.best()), s.best());
        assert_eq!(
            s.compose(a, &s.join(b, c)),
            s.join(&s.compose(a, b), &s.compose(a, c)),
            "{s}"
        );
    });
}

#[test]
fn the_order_is_that_of_join_and_meet_is_its_greatest_lower_bound() {
    for_random_triples(|s, a, b, c| {
        assert_eq!(s.at_most(a, b), s.join(a, b) == *b);
        assert_eq!(
            s.at_most(c, &s.meet(a, b)),
            s.at_most(c, a) && s.at_most(c, b)
        );
        assert_eq!(
            s.at_most(&s.join(a, b), c),
            s.at_most(a, c) && s.at_most(b, c)
        );
        assert!(s.at_most(&s.compose(a, b), a));
    });
}

#[test]
fn splitting_into_chains_keeps_order_and_composition() {
    for_random_triples(|s, a, b, _| {
        let (left, right, composed) = (s.split(a), s.split(b), s.split(&s.compose(a, b)));
        let mut below_in_all = true;
        for (i, chain) in s.chains().iter().enumerate() {
            assert!(chain.at_most(&left[i], &right[i]) || chain.at_most(&right[i], &left[i]));
            assert_eq!(chain.compose(&left[i], &right[i]), composed[i]);
            below_in_all &= chain.at_most(&left[i], &right[i]);
        }
        assert_eq!(s.at_most(a, b), below_in_all);
        let chains = s.chains().into_iter().enumerate();
        let meets: Vec<_> = chains.map(|(i, it)| it.meet(&left[i], &right[i])).collect();
        assert_eq!(s.unsplit(&Vec::from_iter(&meets)), s.meet(a, b));
    });
}

#[test]
fn numbers_are_exact_and_print_as_decimals_where_they_can() {
    let decimal = |text| Number::from_decimal(text).unwrap();
    assert_eq!(decimal("0.1").plus(&decimal("0.2")), decimal("0.30"));
    assert_eq!(decimal("2.0"), Number::from(2));
    assert_eq!(ratio(1, 3).to_string(), "1/3");
    assert_eq!(ratio(-1, 80).to_string(), "-0.0125");
    assert_eq!(ratio(i64::MIN, -1).to_string(), "9223372036854775808");
    assert_eq!(
        Number::from(-7).modulo(&Number::from(-3)),
        Some(Number::from(2))
    );
    assert_eq!(ratio(-1, 2).modulo(&Number::from(2)), Some(ratio(3, 2)));
    assert_eq!(ratio(1, 2).modulo(&Number::ZERO), None);
}

#[test]
fn a_quotient_is_the_strictest_value_that_reaches_its_target() {
    for_random_triples(|s, target, given, other| {
        let quotient = s.quotient(target, given);
        assert!(s.at_most(&s.compose(given, &quotient), target), "{s}");
        assert!(
            !s.at_most(&s.compose(given, other), target) || s.at_most(other, &quotient),
            "{s}"
        );
        assert!(s.divides(given, &s.compose(given, other)), "{s}");
    });
}
