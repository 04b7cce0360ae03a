//! `A` and `E`, against fixed points on the listed system, and the evidence for their verdicts.

use fastrand::Rng;
use soft_automata::{Composition, Direction, Verdict, compose};

use crate::support::{WAREHOUSE, first_result, only, plain, verdict};

fn random_system(rng: &mut Rng) -> String {
    let size = rng.usize(2..9);
    let lines = (0..rng.usize(size..3 * size)).map(|_| {
        format!(
            "loop {} @ {} when x == {} do x = {}\n",
            rng.choice(["a", "b"]).unwrap(),
            rng.usize(..5) / 4,
            rng.usize(..size),
            rng.usize(..size)
        )
    });
    format!(
        "actions {{ a, b }} component C {{ var x: 0..8 = 0\n{}}} system S = C",
        lines.collect::<String>()
    )
}

/// The states with an endless run, and their transitions among each other.
struct Graph {
    values: Vec<usize>,
    successors: Vec<Vec<usize>>,
    is_alive: Vec<bool>,
}

impl Graph {
    fn new(listed: Composition, halts: bool) -> Self {
        let values: Vec<_> = listed
            .states
            .unwrap()
            .iter()
            .map(|state| state[0]["x=".len()..].parse().unwrap())
            .collect();
        let mut successors = vec![Vec::new(); values.len()];
        listed
            .transitions
            .unwrap()
            .iter()
            .for_each(|t| successors[t.from].push(t.to));
        for (state, targets) in successors.iter_mut().enumerate() {
            targets.extend((halts && targets.is_empty()).then_some(state));
        }
        let mut graph = Self {
            is_alive: vec![true; values.len()],
            values,
            successors,
        };
        graph.is_alive = graph.fixed_point(true, |state, alive| graph.step(state, alive, false));
        graph
    }

    fn step(&self, state: usize, set: &[bool], for_all: bool) -> bool {
        let mut targets = self.successors[state]
            .iter()
            .filter(|&&target| self.is_alive[target]);
        if for_all {
            targets.all(|&target| set[target])
        } else {
            targets.any(|&target| set[target])
        }
    }

    fn fixed_point(&self, start: bool, rule: impl Fn(usize, &[bool]) -> bool) -> Vec<bool> {
        let states = 0..self.values.len();
        (0..=states.len()).fold(vec![start; states.len()], |set, _| {
            states.clone().map(|state| rule(state, &set)).collect()
        })
    }

    /// A CTL formula, and the states in which it is true.
    fn random_formula(&self, rng: &mut Rng, depth: usize) -> (String, Vec<bool>) {
        if depth == 0 {
            let bound = rng.usize(..6);
            return (
                format!("C.x <= {bound}"),
                self.values.iter().map(|&value| value <= bound).collect(),
            );
        }
        let (left, p) = self.random_formula(rng, depth - 1);
        let shallower = rng.usize(..depth);
        let (right, q) = self.random_formula(rng, shallower);
        let for_all = rng.bool();
        let (path, next) = (if for_all { "A" } else { "E" }, |state, set: &[bool]| {
            self.step(state, set, for_all)
        });
        let pointwise = |rule: &dyn Fn(usize) -> bool| (0..p.len()).map(rule).collect();
        match rng.usize(..10) {
            0 => (format!("!({left})"), pointwise(&|s| !p[s])),
            1 => (
                format!("({left}) & ({right})"),
                pointwise(&|s| p[s] && q[s]),
            ),
            2 => (
                format!("({left}) -> ({right})"),
                pointwise(&|s| !p[s] || q[s]),
            ),
            3 => (
                format!("({left}) | ({right})"),
                pointwise(&|s| p[s] || q[s]),
            ),
            4 => (format!("{path}X ({left})"), pointwise(&|s| next(s, &p))),
            5 => (
                format!("{path}F ({left})"),
                self.fixed_point(false, |s, set| p[s] || next(s, set)),
            ),
            6 => (
                format!("{path}G ({left})"),
                self.fixed_point(true, |s, set| p[s] && next(s, set)),
            ),
            7 => (
                format!("{path}[({left}) U ({right})]"),
                self.fixed_point(false, |s, set| q[s] || (p[s] && next(s, set))),
            ),
            8 => (
                format!("{path} (({left}) R ({right}))"),
                self.fixed_point(true, |s, set| q[s] && (p[s] || next(s, set))),
            ),
            _ => {
                let within_one: Vec<_> = pointwise(&|s| p[s] || next(s, &p));
                (
                    format!("{path}F[1..2] ({left})"),
                    pointwise(&|s| next(s, &within_one)),
                )
            }
        }
    }
}

#[test]
fn ctl_agrees_with_its_fixed_points() {
    let mut rng = Rng::with_seed(31);
    let mut counts = [0; 3];
    for _ in 0..500 {
        let halts = rng.bool();
        let system = random_system(&mut rng) + if halts { " with halt" } else { "" };
        let graph = Graph::new(compose(&system, "S", &plain()).unwrap(), halts);
        for depth in [1, 2, 2, 3, 4] {
            let (formula, truths) = graph.random_formula(&mut rng, depth);
            let outcome = if graph.is_alive[0] {
                usize::from(truths[0])
            } else {
                2
            };
            let source = format!("{system} check c: S |= {formula}");
            assert_eq!(
                verdict(&source),
                [Verdict::Fails, Verdict::Holds, Verdict::Vacuous][outcome],
                "{source}"
            );
            counts[outcome] += 1;
        }
    }
    assert!(counts.iter().all(|&count| count > 200), "{counts:?}");
}

fn random_path_formula(rng: &mut Rng, depth: usize) -> String {
    if depth == 0 {
        return rng
            .choice(["a", "b", "C.x < 2", "C.x % 2 == 0"])
            .unwrap()
            .into();
    }
    let [left, right] = [(); 2].map(|()| random_path_formula(rng, depth - 1));
    match rng.bool() {
        true => format!(
            "{} ({left})",
            rng.choice(["!", "X", "F", "G", "GF", "G[1..3]", "E", "A"])
                .unwrap()
        ),
        false => format!(
            "({left}) {} ({right})",
            rng.choice(["&", "|", "->", "U", "W"]).unwrap()
        ),
    }
}

#[test]
fn a_at_the_top_changes_nothing() {
    let mut rng = Rng::with_seed(32);
    let mut failures = 0;
    for _ in 0..800 {
        let (system, formula) = (random_system(&mut rng), random_path_formula(&mut rng, 3));
        let verdict_of = |formula: &str| verdict(&format!("{system} check c: S |= {formula}"));
        let expected = verdict_of(&formula);
        // Under `<->` the quantifier stays, and is decided from its set of states.
        for same in [
            format!("A ({formula})"),
            format!("!E !({formula})"),
            format!("A ({formula}) <-> true"),
        ] {
            assert_eq!(verdict_of(&same), expected, "{system} {same}");
        }
        assert_eq!(
            verdict_of(&format!("E ({formula})")),
            verdict_of(&format!("E ({formula}) <-> true")),
            "{system} {formula}"
        );
        failures += usize::from(expected == Verdict::Fails);
    }
    assert!((100..700).contains(&failures));
}

#[test]
fn a_long_corridor_is_settled_in_any_order_of_its_states() {
    // The first step reaches every state, so their numbers say nothing of the way along.
    let corridor = "actions { jump, walk, rest } component C { var x: 0..5002 = 0
        for i in 1..5002 { loop jump when x == 0 do x = i }
        loop walk when x > 0 && x != 17 do x = x * 2 % 5003 }";
    assert_eq!(
        verdict(&format!(
            "{corridor} system S = C with halt check c: S |= AG EF C.x == 17"
        )),
        Verdict::Holds
    );
    assert_eq!(
        verdict(&format!(
            "{corridor} system S = C with halt check c: S |= AG EF C.x == 34"
        )),
        Verdict::Fails
    );
    assert_eq!(
        verdict(&format!("{corridor} check c: C |= AG EF C.x == 17")),
        Verdict::Vacuous
    );
}

#[test]
fn a_robot_that_cannot_get_home_is_shown_where() {
    let result = first_result(
        WAREHOUSE,
        &only("can_get_home").with_threshold("Battery", 2),
    );
    let (finding, run) = (result.finding.unwrap(), result.counterexample.unwrap());
    assert!(
        finding
            .message
            .ends_with("from which `home` cannot be reached."),
        "{}",
        finding.message
    );
    assert_eq!(
        run.prefix
            .iter()
            .chain(&run.cycle)
            .nth(finding.step)
            .unwrap()
            .state,
        finding.state
    );
    assert_eq!((finding.step, finding.state[1].as_str()), (3, "level=2"));
    assert_eq!(result.advice.unwrap().summary, "Battery is to blame.");
}

#[test]
fn an_e_has_a_witness_or_the_threshold_at_which_it_would() {
    let mut options = only("can_deliver");
    options.explain = Some(true);
    let held = first_result(WAREHOUSE, &options);
    assert!(held.witness.unwrap().word.contains("drop") && held.counterexample.is_none());
    assert!(held.explanation.unwrap().rows[0].truths[0]);

    let failed = first_result(WAREHOUSE, &options.with_threshold("Battery", 0));
    let advice = failed.advice.unwrap();
    assert!(
        failed
            .finding
            .unwrap()
            .message
            .starts_with("There is no behavior of Robot that satisfies `F drop`")
    );
    assert!(
        advice.direction == Direction::Looser
            && advice.detail.contains("to 1, and there is such a behavior")
    );
}

#[test]
fn deadlines_do_not_multiply() {
    let source = "actions { ask, wait, answer } component C { var x: 0..60 = 0
        loop ask, wait when x < 60 do x = x + 1; loop answer when x == 60 do x = 0 }";
    assert_eq!(
        verdict(&format!(
            "{source} check c: C |= !G (ask -> F[0..60] answer)"
        )),
        Verdict::Fails
    );
    assert_eq!(
        verdict(&format!(
            "{source} check c: C |= F (ask & G[0..59] !answer) | !G F ask | !ask"
        )),
        Verdict::Holds
    );
    assert_eq!(
        verdict(&format!(
            "{source} check c: C |= G (ask -> F[0..60] answer)"
        )),
        Verdict::Holds
    );
    assert_eq!(
        verdict(&format!(
            "{source} check c: C |= G (ask -> F[0..59] answer)"
        )),
        Verdict::Fails
    );
}
