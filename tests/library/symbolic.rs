//! Systems that are far too large to visit, against answers worked out apart from any engine.

use fastrand::Rng;
use num_bigint::BigUint;
use serde_json::to_value;
use soft_automata::views::{Situation, simulate};
use soft_automata::{
    CheckResult, Direction, EngineChoice, EngineName, ExactCounts, Options, Verdict, check,
    compose, repair, sweep,
};

use crate::support::{DRONE, by, first_result, only, plain};

const BANQUET: &str = include_str!("../../benches/models/banquet.sca");
const SQUADRON: &str = include_str!("../../benches/models/squadron.sca");
const SWARM: &str = include_str!("../../examples/swarm.sca");
const SHUFFLE: &str = include_str!("../faults/shuffle.sca");

fn counts(source: &str, system: &str, mut options: Options) -> ExactCounts {
    options.graph = Some(false);
    compose(source, system, &options).unwrap().exact
}

/// The model's components and systems, with other checks.
fn asking(source: &str, checks: &str) -> String {
    format!("{}{checks}", source.split("\ncheck ").next().unwrap())
}

fn verdicts(results: &[CheckResult]) -> Vec<Verdict> {
    for result in results {
        assert_eq!(result.reason, None, "{}", result.name);
    }
    results.iter().map(|result| result.verdict).collect()
}

fn pell(index: usize) -> BigUint {
    (0..index)
        .fold((BigUint::ZERO, BigUint::from(1u8)), |(a, b), _| {
            (b.clone(), b * 2u8 + a)
        })
        .0
}

#[test]
fn a_banquet_has_a_pell_number_of_states_in_any_order_of_its_parts() {
    for size in [3, 30, 1000] {
        let mut parts: Vec<_> = (0..size)
            .flat_map(|i| [format!("Philosopher[{i}]"), format!("Fork[{i}]")])
            .collect();
        Rng::with_seed(1).shuffle(&mut parts);
        let shuffled =
            BANQUET.replace("Philosopher[0..N - 1] * Fork[0..N - 1]", &parts.join(" * "));
        let [listed, shuffled] = [BANQUET, &shuffled]
            .map(|source| counts(source, "Main", plain().with_constant("N", size)));
        assert_eq!(listed, shuffled);
        assert_eq!(
            (listed.state_count, &*listed.deadlock_count),
            (pell(size + 1).to_string(), "0")
        );
    }
}

#[test]
fn the_transitions_of_a_squadron_are_counted_by_their_cost() {
    const DRONES: u32 = 20;
    // By cost, the moves of a drone summed over its ten states. One drone at most may charge besides.
    let moves = [(0, 10u8), (2, 4), (5, 3), (7, 3)];
    let within = |drones, budget: usize| {
        let mut ways = vec![BigUint::ZERO; budget + 1];
        ways[0] = 1u8.into();
        for _ in 0..drones {
            let earlier = |total: usize| moves.iter().filter(move |own| own.0 <= total);
            ways = (0..=budget)
                .map(|total| earlier(total).map(|own| &ways[total - own.0] * own.1).sum())
                .collect();
        }
        ways.into_iter().sum::<BigUint>()
    };
    let budget = DRONES as usize * 3 / 2;
    let expected = within(DRONES, budget) + within(DRONES - 1, budget - 1) * 8u8 * DRONES;
    let found = counts(SQUADRON, "Main", plain().with_constant("K", DRONES));
    assert_eq!(
        found.state_count,
        BigUint::from(10u8).pow(DRONES).to_string()
    );
    assert_eq!(found.transition_count, expected.to_string());
}

#[test]
fn the_large_models_have_their_verdicts_with_short_runs() {
    let banquet = check(BANQUET, &plain()).unwrap();
    let squadron = check(SQUADRON, &plain().with_constant("K", 20)).unwrap();
    for result in banquet.iter().chain(&squadron) {
        assert_eq!(
            (result.verdict, result.engine),
            (result.expected, EngineName::Symbolic),
            "{}",
            result.name
        );
    }
    assert_eq!(banquet[0].exact_states_explored, pell(31).to_string());
    let run = banquet[3].counterexample.as_ref().unwrap();
    // Fifteen must take two forks each.
    assert!(run.shortest_prefix && (30..=33).contains(&(run.prefix_length + run.cycle_length)));
    let run = squadron[1].counterexample.as_ref().unwrap();
    // One drone after another would take forty steps or more.
    assert!(
        run.prefix_length <= 16 && run.cycle_length == 1,
        "{}",
        run.word
    );
    assert!(squadron[1].diagnosis.as_ref().unwrap().admitted);
}

#[test]
fn formulas_about_every_agent_do_not_explode() {
    let all = "forall i in 0..N - 1";
    let source = asking(
        BANQUET,
        &format!(
            "
        check starves: Main |= {all}: G (Philosopher[i].hungry -> F Philosopher[i].eating)
        check fair: Main |= ({all}: G F done[i]) -> G F Philosopher[0].eating
        check unfair: Main |= ({all}: G F Philosopher[i].thinking) -> G F Philosopher[0].eating
        check can: Main |= E ({all}: G F Philosopher[i].eating)"
        ),
    );
    let results = check(&source, &by(EngineChoice::Symbolic)).unwrap();
    assert_eq!(
        verdicts(&results),
        [
            Verdict::Fails,
            Verdict::Holds,
            Verdict::Fails,
            Verdict::Holds
        ]
    );
    assert!(results[3].witness.as_ref().unwrap().cycle_length >= 90);
}

#[test]
fn halting_best_and_the_warnings_work_where_all_move_at_once() {
    let tiring = SQUADRON.replacen("loop hover[i]", "loop hover[i] @ 1 when level > 0", 1);
    let source = asking(
        &tiring,
        "
        system Halting = Main with halt  system Best = Main with best
        check lasts: Halting |= G !halt
        check idles: Best |= G Energy[0].level == 4
        check exact: Main |= G !move[0]",
    );
    let results = check(&source, &plain().with_constant("K", 16)).unwrap();
    assert_eq!(
        verdicts(&results),
        [Verdict::Fails, Verdict::Holds, Verdict::Holds]
    );
    assert!(
        results[0]
            .counterexample
            .as_ref()
            .unwrap()
            .word
            .ends_with("(halt)^w")
    );
    assert!(results[0].diagnosis.as_ref().unwrap().admitted);
    assert_eq!(results[1].states_explored, 1);
    assert!(results[2].deadlock.is_some());
    assert!(
        results[2]
            .warnings
            .iter()
            .any(|warning| warning.message.contains("did you mean `captures move[0]`"))
    );
}

#[test]
fn a_swarm_is_blamed_swept_and_repaired() {
    let result = first_result(SWARM, &plain());
    assert_eq!(result.exact_states_explored, format!("1{}", "0".repeat(50)));
    assert_eq!(result.counterexample.as_ref().unwrap().prefix_length, 3);
    assert_eq!(result.diagnosis.as_ref().unwrap().suspects, [["Control"]]);
    assert_eq!(
        result.advice.as_ref().unwrap().direction,
        Direction::Stricter
    );
    assert_eq!(
        (
            result.states_explored,
            &to_value(&result).unwrap()["statesExplored"]
        ),
        (usize::MAX, &1e50.into())
    );
    let swept = sweep(SWARM, "recovers", &plain()).unwrap();
    assert_eq!(
        (swept.fails_at, swept.engine),
        (vec!["3".into()], EngineName::Symbolic)
    );
    let suggestion = repair(SWARM, "Swarm", &plain())
        .unwrap()
        .suggestions
        .remove(0);
    let mended = first_result(
        SWARM,
        &plain().with_threshold("Control", &suggestion.thresholds["Control"]),
    );
    assert_eq!(mended.verdict, Verdict::Holds);
    assert_eq!(
        mended.exact_states_explored,
        BigUint::from(9u8).pow(50).to_string()
    );
}

#[test]
fn a_near_violation_of_a_huge_system_is_the_explicit_engines() {
    let result = first_result(&asking(BANQUET, "\ncheck c: Main |= G !first[3]"), &plain());
    assert_eq!(
        (result.verdict, result.engine),
        (Verdict::Fails, EngineName::Explicit)
    );
    assert_eq!(first_result(DRONE, &plain()).engine, EngineName::Explicit);
}

#[test]
fn the_simulator_gives_the_best_of_countless_transitions() {
    let options = plain().with_constant("K", 50);
    let mut situation = Situation::default();
    situation.unavailable = vec!["hover[7]".into()];
    let found = simulate(SQUADRON, "Main", &situation, &options).unwrap();
    assert!(found.choice_count > 1 << 50);
    let preferred: Vec<_> = found
        .choices
        .iter()
        .filter(|choice| choice.preferred)
        .collect();
    assert_eq!(preferred.len(), 1);
    assert!(
        preferred[0].step.action.contains("snapshot1[7]") && preferred[0].step.preference == "2"
    );
    assert!(!found.choices[0].available && found.choices[0].step.preference == "0");
}

#[test]
fn limits_make_the_symbolic_engine_say_unknown() {
    let reason = |source, options: &Options| {
        let result = first_result(source, options);
        assert_eq!(result.verdict, Verdict::Unknown);
        result.reason.unwrap()
    };
    for engine in [EngineChoice::Auto, EngineChoice::Symbolic] {
        let mut options = only("exclusive");
        (options.engine, options.max_states) = (Some(engine), Some(200_000));
        assert!(reason(BANQUET, &options).contains("limit of 200000 states"));
        (options.only, options.max_states, options.max_seconds) =
            (Some("distinct".into()), None, Some(0.2));
        assert!(reason(SHUFFLE, &options).contains("maxSeconds"));
    }
    let error = compose(BANQUET, "Main", &plain()).unwrap_err();
    assert!(error.to_string().contains("too large to list"));
}

#[test]
fn a_verdict_stands_where_its_run_is_too_long_to_list() {
    let counter = "actions { carry[0..59] } for i in 0..59 { component Bit[i] { initial off
          off -> on: carry[i]; for j in i + 1..59 { on -> off: carry[j] }; loop others } }
        system S = Bit[0..59] with halt
        check c: S |= G !(forall i in 0..59: Bit[i].on)";
    let result = first_result(counter, &by(EngineChoice::Symbolic));
    assert_eq!(
        (result.verdict, result.states_explored),
        (Verdict::Fails, 1 << 60)
    );
    assert!(result.counterexample.is_none() && result.reason.unwrap().contains("cannot be listed"));
}
