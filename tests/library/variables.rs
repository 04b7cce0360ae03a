//! Variables, lists and `loop others`, against the plain components that they stand for.

use std::collections::BTreeSet;

use fastrand::Rng;
use soft_automata::views::{Situation, simulate};
use soft_automata::{Error, Verdict, analyze, check, compose};

use crate::support::{errors, plain, verdict};

/// An expression as text, and as what it gives for `x` and `y`.
type Written<T> = (&'static str, fn(i64, i64) -> T);

const GUARDS: [Written<bool>; 6] = [
    ("true", |_, _| true),
    ("x == 1", |x, _| x == 1),
    ("x == 0 && y < 2", |x, y| x == 0 && y < 2),
    ("x == 2 || y == 1", |x, y| x == 2 || y == 1),
    ("y != 0 && x / y < 1.5", |x, y| y != 0 && 2 * x < 3 * y),
    ("count(x > 0, y > 0, !(x == y)) == 2", |x, y| {
        [x > 0, y > 0, x != y]
            .into_iter()
            .filter(|&truth| truth)
            .count()
            == 2
    }),
];

const VALUES: [Written<i64>; 6] = [
    ("(x + 1) % 3", |x, _| (x + 1) % 3),
    ("y", |_, y| y),
    ("x", |x, _| x),
    ("(y - 2 * x) % 3", |x, y| (y - 2 * x).rem_euclid(3)),
    ("min(2, abs(x - y) + 1)", |x, y| 2.min((x - y).abs() + 1)),
    ("0", |_, _| 0),
];

/// A component with variables, and the same written out over the states `s[location][x][y]`.
fn twins(rng: &mut Rng) -> [String; 2] {
    let (mut short, mut long) = (
        "var x: 0..2 = 0; var y: 0..2 = 1; initial l[0]\n".to_string(),
        "initial s[0][0][1]\n".to_string(),
    );
    let mut named = BTreeSet::new();
    for _ in 0..rng.usize(2..7) {
        let guard = GUARDS[rng.usize(..GUARDS.len())];
        let [cost, index, new_x, new_y] = [(); 4].map(|()| VALUES[rng.usize(..VALUES.len())]);
        let (ends, family, extra) = (
            rng.bool().then(|| (rng.i64(0..2), rng.i64(0..2))),
            rng.usize(..2),
            rng.usize(2..4),
        );
        let start = ends.map_or("loop".into(), |(source, target)| {
            format!("l[{source}] -> l[{target}]:")
        });
        short += &format!(
            "{start} a[{family}][{}], a[{extra}][0..1] @ {} when {} do x = {}, y := {}\n",
            index.0, cost.0, guard.0, new_x.0, new_y.0
        );
        named.extend(
            (0..if index.0 == "0" { 1 } else { 3 })
                .map(|index| (family, index))
                .chain([(extra, 0), (extra, 1)]),
        );
        for (location, x, y) in (0..18).map(|state| (state / 9, state / 3 % 3, state % 3)) {
            if guard.1(x, y) && ends.is_none_or(|ends| ends.0 == location) {
                let target = format!(
                    "s[{}][{}][{}]",
                    ends.map_or(location, |ends| ends.1),
                    new_x.1(x, y),
                    new_y.1(x, y)
                );
                for (first, second) in [(family, index.1(x, y)), (extra, 0), (extra, 1)] {
                    long += &format!(
                        "s[{location}][{x}][{y}] -> {target}: a[{first}][{second}] @ {}\n",
                        cost.1(x, y)
                    );
                }
            }
        }
    }
    let cost = VALUES[rng.usize(3..VALUES.len())];
    short += &format!("loop others @ {}", cost.0);
    for (first, second) in (0..12)
        .map(|action| (action / 3, action as i64 % 3))
        .filter(|action| !named.contains(action))
    {
        for (location, x, y) in (0..18).map(|state| (state / 9, state / 3 % 3, state % 3)) {
            long += &format!(
                "s[{location}][{x}][{y}] -> s[{location}][{x}][{y}]: a[{first}][{second}] @ {}\n",
                cost.1(x, y)
            );
        }
    }
    [short, long]
}

#[test]
fn a_model_with_variables_is_its_plain_expansion() {
    let mut rng = Rng::with_seed(41);
    let mut compared = 0;
    for _ in 0..200 {
        let (first, second, threshold) = (twins(&mut rng), twins(&mut rng), rng.usize(..4));
        let [short, long] = [0, 1].map(|form| {
            let source = format!(
                "actions {{ a[0..3][0..2] }} component A {{ threshold {threshold}; {} }} component B {{ {} }} system S = A * B
                 check c: S |= G F a[0][1] | F G !a[2][0]  check d: S |= AG EF a[1][0]",
                first[form], second[form]
            );
            let listed = compose(&source, "S", &plain()).unwrap();
            // Both forms spell a state with the same digits.
            let digits = |state: usize| listed.states.as_ref().unwrap()[state].concat().replace(|c: char| !c.is_ascii_digit(), "");
            let transitions = listed.transitions.iter().flatten().map(|t| (digits(t.from), t.action.clone(), t.preference.clone(), digits(t.to)));
            let verdicts: Vec<_> = check(&source, &plain()).unwrap().iter().map(|result| result.verdict).collect();
            (transitions.collect::<BTreeSet<_>>(), listed.transition_count, verdicts)
        });
        assert_eq!(short, long, "{}\n{}", first[0], second[0]);
        compared += short.1;
    }
    assert!(compared > 5_000, "{compared}");
}

#[test]
fn a_state_prints_as_its_location_and_values_and_reads_back() {
    let source = "actions { a } component C { initial idle; var level: -3..1000000000000 = -3; var on[0..1]: bool = true
                  idle -> busy: a do level = 1000000000000, on[1] = false }";
    let states = compose(source, "C", &plain())
        .unwrap()
        .states
        .unwrap()
        .concat();
    assert_eq!(
        states,
        [
            "idle level=-3 on[0]=true on[1]=true",
            "busy level=1000000000000 on[0]=true on[1]=false"
        ]
    );
    let from = |state: &str| {
        let mut situation = Situation::default();
        situation.state = vec![state.into()];
        simulate(source, "C", &situation, &plain())
            .map(|found| found.choice_count)
            .ok()
    };
    assert_eq!(
        [
            &states[0],
            &states[1],
            "idle level=0 on[0]=true on[1]=true",
            "idle"
        ]
        .map(from),
        [Some(1), Some(0), None, None]
    );
    assert_eq!(
        analyze(source, &plain()).components[0].variables[0].range,
        "-3..1000000000000"
    );
}

#[test]
fn a_guard_keeps_a_line_from_what_would_fail() {
    let source = "actions { go[0..2] }
        for i in 0..2 { component C[i] { var x: 0..2 = 0; var seen[0..2]: bool = false
          loop go[i + 1] @ 1 / (2 - i) when i < 2 && (i == 0 || !seen[i - 1])
          loop go[x - 1] @ 1 / x when x > 0 do seen[x - 1] = true
          loop go[0] when x < 2 do x = x + 1 } }";
    assert_eq!(errors(source), []);
}

#[test]
fn arithmetic_on_variables_is_exact() {
    let model = "actions { a } component C { var x: 0..9223372036854775807 = 9223372036854775807; var y: 1..3 = 1; loop a do y = y % 3 + 1 }";
    for truth in [
        "C.x * C.x / C.x == C.x",
        "C.x + 1 > C.x",
        "C.y / 3 * 3 == C.y",
        "-C.y % 4 == 4 - C.y",
        "1 / C.y >= 1 / 3",
    ] {
        assert_eq!(
            verdict(&format!("{model} check c: C |= G {truth}")),
            Verdict::Holds,
            "{truth}"
        );
    }
}

#[test]
fn dividing_by_zero_in_a_formula_names_a_state_that_is_reached() {
    let source = "actions { a } component C { var x: 0..2 = 2; loop a @ 2 - x when x > 0 do x = x - 1; loop a }
                  check c: C |= G 2 / C.x < 1";
    assert_eq!(verdict(source), Verdict::Fails);
    let Err(Error::Model(found)) = check(source, &plain().with_threshold("C", 1)) else {
        panic!()
    };
    assert!(
        found[0].line == 2
            && found[0]
                .message
                .contains("divides by zero, in the state `x=0`"),
        "{found:?}"
    );
}

#[test]
fn a_formula_is_shown_as_it_was_read_and_reads_back() {
    let model = "const W = 2 actions { a, E } prop p = G.x == 0
                 component G { var x: 0..2 = 0; var on: bool = true; loop a } for i in 0..1 { component F[i] { initial q[0]; loop a } }
                 system S = G * F[0..1]";
    let shown = |formula: &str| {
        let analysis = analyze(&format!("{model} check c: S |= {formula}"), &plain());
        analysis
            .checks
            .first()
            .unwrap_or_else(|| panic!("{formula}: {:?}", analysis.diagnostics))
            .formula
            .clone()
    };
    for (written, read) in [
        ("G G.x > 0 U F[0].q[0]", "G (G.x > 0) U F[0].q[0]"),
        ("A[] E<> p", "AG EF p"),
        ("AGEF !p & E", "AG EF !p & E"),
        ("E E U A [F a]", "E E U AF a"),
        (
            "E[a U p] | EX[2] a | AG[1..W] a",
            "E (a U p) | E X[2] a | A G[1..2] a",
        ),
        (
            "W - 1 == (G.x + 1) * -G.x / (1 / 3)",
            "2 - 1 == (G.x + 1) * -G.x / (1/3)",
        ),
        ("F -G.x < G.x - (G.x - W)", "F (-G.x < G.x - (G.x - 2))"),
        (
            "count(F[0..1].q[0], !G.on) <= W",
            "count(F[0].q[0], F[1].q[0], (!G.on)) <= 2",
        ),
        ("(G.x == 0 || G.on) == G.on", "(G.x == 0 || G.on) == G.on"),
    ] {
        assert_eq!([shown(written), shown(read)], [read; 2]);
    }
}
