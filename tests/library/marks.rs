//! Answers that look right and are not, and right ones that are hard to recognize.

use fastrand::Rng;
use soft_automata::{GoalStatus, Marking, compare, mark};

use crate::support::plain;

const LEGS: &str = include_str!("../faults/mark-deadlock.sca");
const TANK: &str = include_str!("../faults/mark-formula.sca");

fn statuses(marking: &Marking) -> Vec<GoalStatus> {
    marking.goals.iter().map(|goal| goal.status).collect()
}

fn formula(teacher: &str, answer: &str) -> Marking {
    let marking = mark(teacher, &format!("#? answer: {answer}"), &plain()).unwrap();
    assert_eq!(marking.errors, [], "{answer}");
    marking
}

/// An exercise about two variables with this range.
fn two_variables(range: &str, solution: &str) -> String {
    format!(
        "#? exercise: formula\n#? task: Say it.\n#? solution: {solution}
        actions {{ a }} component C {{ var x: {range} = 0; var y: {range} = 0; loop a }}"
    )
}

#[test]
fn a_deadlock_that_hides_a_violation_meets_no_goal() {
    let stuck = mark(LEGS, &LEGS.replace("  lame -> lame: limp\n", ""), &plain()).unwrap();
    assert_eq!(statuses(&stuck), [GoalStatus::Unmet, GoalStatus::Met]);
    assert_eq!(stuck.summary, "a deadlock hides a violation of `walks`");
    let goal = &stuck.goals[0];
    assert_eq!(goal.example.as_ref().unwrap().text, "limp, (halt)^w");
    assert!(goal.is_hidden_by_deadlock && goal.detail.as_ref().unwrap().contains("`lame`"));

    let mended = LEGS.replace("  well -> lame: limp\n", "");
    assert!(mark(LEGS, &mended, &plain()).unwrap().solved);
}

#[test]
fn a_deadlock_counts_however_far_it_is_and_only_where_it_hides_something() {
    let exercise = |check: &str| {
        format!(
            "#? exercise: component\n#? edit: C
            actions {{ walk, limp }} component C {{ initial s; loop walk, limp }} check c: C |= {check}"
        )
    };
    let ending = |last: &str| {
        format!(
            "initial s; var n: 0..60000 = 0; s -> s: walk do n = (n + 1) % 60000; s -> t: {last} when n == 59999"
        )
    };
    let cases = [
        ("G !limp", "limp", false),
        ("G !limp", "walk", true),
        ("G F walk", "walk", false),
        ("AG EF walk", "walk", false),
        ("E G walk", "limp", true),
    ];
    for (check, last, is_solved) in cases {
        let teacher = exercise(check);
        let answer = teacher.replace("initial s; loop walk, limp", &ending(last));
        assert_eq!(
            mark(&teacher, &answer, &plain()).unwrap().solved,
            is_solved,
            "{check} {last}"
        );
    }
}

#[test]
fn a_threshold_that_only_cuts_the_bad_run_short_solves_nothing() {
    let teacher = "actions { walk, limp, rest }
        component Legs { threshold 5; initial a; a -> a: walk; a -> b: limp @ 1; b -> a: rest @ 3 }
        check walks: Legs |= G walk";
    let solved = |threshold: &str| {
        mark(
            teacher,
            &teacher.replace("threshold 5", threshold),
            &plain(),
        )
        .unwrap()
        .solved
    };
    assert_eq!(["threshold 2", "threshold 0"].map(solved), [false, true]);
}

#[test]
fn a_formula_that_can_divide_by_zero_is_wrong() {
    let unreached = TANK.replace(
        "0..3 = 0; loop pump do level = (level + 1) % 3",
        "0..3 = 1; loop pump",
    );
    for teacher in [TANK, &unreached] {
        for answer in [
            "G 1 / Tank.level > 0",
            "G (Tank.level > 0 & 1 % (Tank.level - 2) < 9)",
            "AG Tank.level / Tank.level == 1",
        ] {
            let marking = formula(teacher, answer);
            assert_eq!(
                (marking.solved, marking.strength),
                (false, None),
                "{answer}"
            );
            assert_eq!(marking.summary, "the formula divides by zero");
            assert!(
                marking.goals[0]
                    .example
                    .as_ref()
                    .unwrap()
                    .text
                    .contains("Tank.level = ")
            );
        }
        assert!(formula(teacher, "G (Tank.level != 0 & 1 / Tank.level > 0)").solved);
    }
    // The teacher's own formula is an answer wherever it is a valid check.
    let dividing = |teacher: &str| {
        teacher.replace(
            "solution: G Tank.level > 0",
            "solution: G 3 / Tank.level >= 1",
        )
    };
    assert!(formula(&dividing(&unreached), "G 6 / Tank.level >= 2").solved);
    assert!(!formula(&dividing(TANK), "G 6 / Tank.level >= 2").solved);
}

#[test]
fn comparisons_over_wide_ranges_are_decided() {
    let cases = [
        ("C.x > 0", "C.x >= 1", true),
        ("C.x > 0", "C.x > 1", false),
        ("C.x > 0", "C.x > 0 & C.x != 765432109", false),
        ("C.x < C.y", "C.y >= C.x + 1", true),
        ("C.x != C.y", "C.x < C.y | C.y < C.x", true),
        ("C.x + C.y > 1000000", "2 * C.y > 2000001 - 2 * C.x", true),
        ("C.x + C.y > 1000000", "2 * C.y > 2000002 - 2 * C.x", false),
        ("C.x % 2 == 0", "C.x % 2 != 1", true),
        ("C.x % 2 == 0", "C.x % 4 == 0 | C.x % 4 == 2", true),
        ("C.x % 2 == 0", "C.x % 4 == 0", false),
        ("C.x * C.x > 10000000000", "abs(C.x) > 100000", true),
        ("min(C.x, C.y) > 5", "C.x > 5 & C.y > 5", true),
        ("C.x <= C.y", "max(C.x, C.y) == C.y", true),
        ("C.x < C.y", "min(C.x, C.y) == C.x", false),
        ("abs(C.x - C.y) <= 1", "C.x - C.y < 2 & C.y - C.x < 2", true),
        (
            "abs(C.x - C.y) <= 1",
            "C.x - C.y < 2 & C.y - C.x < 3",
            false,
        ),
        ("abs(C.x - C.y) / 2 > 0", "C.x != C.y", true),
        ("max(C.x / 2, C.y / 2) > C.y / 2", "C.x > C.y", true),
        ("C.x > 0 & 6 / C.x >= 2", "C.x >= 1 & C.x <= 3", true),
    ];
    for range in ["0..1000000000", "-4000000000000..4000000000000"] {
        for (solution, answer, is_right) in cases {
            let marking = formula(
                &two_variables(range, &format!("G ({solution})")),
                &format!("G ({answer})"),
            );
            assert!(
                !statuses(&marking).contains(&GoalStatus::Unknown),
                "{answer}"
            );
            assert_eq!(marking.solved, is_right, "{answer} over {range}");
        }
    }
}

#[test]
fn reasoning_about_ranges_agrees_with_trying_each_value() {
    const SIDE: i64 = 150;
    type Comparison = (String, Box<dyn Fn(i64, i64) -> bool>);
    fn comparison(rng: &mut Rng) -> Comparison {
        let [a, b, m] = [rng.i64(-3..4), rng.i64(-3..4), rng.i64(2..5)];
        let (c, shape, order) = (
            rng.i64(-3..4) * rng.i64(1..200),
            rng.usize(..4),
            rng.usize(..3),
        );
        let left = [
            format!("{a} * C.x + {b} * C.y"),
            format!("(C.x + {b} * C.y) % {m} + {c}"),
            format!("abs(C.x) + min(C.y, {a})"),
            format!("C.x * {a} / {m} - C.y"),
        ];
        let value = move |x: i64, y: i64| {
            let sides = [
                (a * x + b * y, c),
                ((x + b * y).rem_euclid(m), 0),
                (x.abs() + y.min(a), c),
                (x * a - y * m, c * m),
            ];
            let (left, right) = sides[shape];
            [left < right, left == right, left >= right][order]
        };
        (
            format!("{} {} {c}", left[shape], ["<", "==", ">="][order]),
            Box::new(value),
        )
    }
    let (mut rng, mut met) = (Rng::with_seed(20), 0);
    for _ in 0..60 {
        let [p, q, r] = [(); 3].map(|()| comparison(&mut rng));
        let teacher = two_variables(&format!("-{SIDE}..{SIDE}"), &format!("{} & {}", p.0, q.0));
        let mut points = (-SIDE..=SIDE).flat_map(|x| (-SIDE..=SIDE).map(move |y| (x, y)));
        let implies = points.all(|(x, y)| !(p.1(x, y) && q.1(x, y)) || r.1(x, y));
        let expected = if implies {
            GoalStatus::Met
        } else {
            GoalStatus::Unmet
        };
        assert_eq!(
            formula(&teacher, &r.0).goals[0].status,
            expected,
            "{teacher}\n{}",
            r.0
        );
        met += usize::from(implies);
    }
    assert!((10..50).contains(&met), "{met}");
}

#[test]
fn comparisons_that_cannot_be_related_are_undecided_for_that_reason() {
    let teacher = two_variables("0..1000000000", "G C.x * C.y > 1000000000000000");
    let marking = formula(&teacher, "G C.y * C.x >= 1000000000000001");
    assert_eq!(statuses(&marking), [GoalStatus::Unknown; 2]);
    let detail = marking.goals[0].detail.as_ref().unwrap();
    assert!(detail.contains("ranges of the variables"), "{detail}");
    // The ranges are the teacher's.
    assert!(!detail.contains("narrow"), "{detail}");
}

#[test]
fn an_action_beside_a_quantifier_is_explained() {
    let teacher =
        "#? exercise: formula\n#? task: It closes again.\n#? solution: G (open -> F close)
        actions { open, close, wait } component Door { initial s; loop open, close, wait }";
    let marking = formula(teacher, "AG (open -> AF close)");
    let detail = marking.goals[0].detail.as_ref().unwrap();
    assert!(
        !marking.solved && detail.contains("write `X AF close`"),
        "{detail}"
    );
    assert!(formula(teacher, "AG (open -> X AF close)").solved);
}

#[test]
fn undecided_blame_is_reported_as_that() {
    // Whether `Tiny` ever tips the balance is a subset sum over the even thresholds.
    let mut rng = Rng::with_seed(3);
    let thresholds: Vec<_> = (0..40).map(|_| 2 * rng.u64(1 << 30..1 << 31)).collect();
    let parts = thresholds.iter().enumerate().map(|(i, threshold)| {
        format!("component P[{i}] {{ threshold {threshold}; initial s; loop a }}\n")
    });
    let teacher = format!(
        "#? exercise: trace\n#? blames: P\nactions {{ a }}\n{}
        component Tiny {{ threshold 1; initial s; loop a @ {} }} system S = P[0..39] * Tiny",
        parts.collect::<String>(),
        thresholds.iter().sum::<u64>() / 4 * 2
    );
    let goal = &formula(&teacher, "(a)^w").goals[1];
    assert_eq!(goal.status, GoalStatus::Unknown);
    assert!(
        goal.detail.as_ref().unwrap().contains("innocent"),
        "{goal:?}"
    );
}

#[test]
fn formulas_can_be_compared_without_an_exercise() {
    let compared = |first, second| compare(TANK, "Tank", first, second, &plain());
    assert_eq!(
        compared("G Tank.level > 0", "!F Tank.level < 1")
            .unwrap()
            .equivalent,
        Some(true)
    );
    let found = compared("G Tank.level > 1", "G Tank.level > 0").unwrap();
    assert_eq!(
        (found.equivalent, found.forwards.holds),
        (Some(false), Some(true))
    );
    assert!(
        found
            .backwards
            .example
            .unwrap()
            .text
            .contains("Tank.level = 1")
    );
    assert!(
        compared("true", "G pum")
            .unwrap_err()
            .to_string()
            .contains("did you mean `pump`")
    );
    assert!(
        compared("true", "1 / Tank.level > 0")
            .unwrap_err()
            .to_string()
            .contains("divides by zero")
    );
}

#[test]
fn a_small_system_tells_formulas_apart_where_no_behavior_does() {
    let source = TANK.replace("actions { pump }", "actions { pump, rest }");
    for (stronger, weaker) in [
        ("G F pump", "AG EF pump"),
        ("AG EF pump", "E G F pump"),
        ("E (F pump & F !pump)", "EF pump"),
        ("AF AG Tank.level > 0", "F G Tank.level > 0"),
    ] {
        let found = compare(&source, "Tank", stronger, weaker, &plain()).unwrap();
        let holds = (found.forwards.holds, found.backwards.holds);
        assert_eq!(holds, (Some(true), Some(false)), "{stronger}");
    }
}
