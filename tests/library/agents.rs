//! `Agent` and `sca plan`.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use fastrand::Rng;
use soft_automata::views::{Course, Journey, Performed};
use soft_automata::{Agent, Error, Limit};

use crate::command_line::sca;
use crate::support::{WAREHOUSE, plain};

const ACTIONS: [&str; 8] = [
    "north", "south", "east", "west", "pick", "drop", "charge", "wait",
];

fn robot(goal: &str, threshold: usize) -> Agent {
    Agent::new(
        WAREHOUSE,
        "Robot",
        goal,
        &plain().with_threshold("Battery", threshold),
    )
    .unwrap()
}

fn stepped(agent: &mut Agent, unavailable: &[&str]) -> String {
    agent.step(unavailable).unwrap().unwrap().action
}

#[test]
fn an_agent_keeps_delivering_although_waiting_is_free() {
    let mut rng = Rng::with_seed(20);
    let mut runs = 0;
    for _ in 0..100 {
        let options = plain()
            .with_constant("FULL", rng.usize(4..10))
            .with_threshold("Battery", rng.usize(1..8));
        let mut agent = Agent::new(WAREHOUSE, "Robot", "G F drop", &options).unwrap();
        for _ in 0..rng.usize(..12) {
            let (action, before) = (rng.choice(ACTIONS).unwrap(), agent.needs());
            if rng.bool() {
                drop(agent.perform(action, None));
            } else if agent.step(&[action]).unwrap().is_some() {
                assert!(!before.is_empty() && !agent.needs().is_empty());
            }
        }
        if agent.needs().is_empty() {
            continue;
        }
        let run: Vec<_> = (0..200).map(|_| stepped(&mut agent, &[])).collect();
        assert!(
            run.windows(16).all(|steps| steps.contains(&"drop".into())),
            "{run:?}"
        );
        assert_eq!(agent.needs(), ["1"]);
        runs += 1;
    }
    assert!(runs > 70, "{runs}");
}

#[test]
fn an_agent_becomes_lenient_when_it_is_blocked_and_tightens_afterwards() {
    let mut agent = robot("G F drop", 4);
    assert_eq!(agent.plan().unwrap().unwrap().threshold, "1");
    assert_eq!(stepped(&mut agent, &[]), "east");
    let taken = agent
        .step(&["pick", "wait", "west", "east"])
        .unwrap()
        .unwrap();
    assert_eq!(
        (taken.action.as_str(), taken.allowed, taken.parts.len()),
        ("north", true, 3)
    );
    let before = agent.state();
    assert_eq!(agent.step(&ACTIONS), Ok(None));
    assert_eq!(agent.state(), before);

    let model = "actions { walk, ride, back }
        component C { threshold 9; initial home
          home -> shop: walk @ 1; home -> far: ride @ 3; far -> shop: walk @ 2; shop -> home: back }";
    let mut agent = Agent::new(model, "C", "G F C.shop", &plain()).unwrap();
    let mut needs = agent.needs();
    for unavailable in [&["walk"][..], &[], &[]] {
        stepped(&mut agent, unavailable);
        needs.extend(agent.needs());
    }
    assert_eq!(needs, ["1", "2", "1", "1"]);
}

#[test]
fn an_agent_pays_once_for_a_cheaper_round_even_if_a_dearer_one_is_nearer() {
    let model = "actions { drop, go }
        component C { threshold 5; initial a; a -> a: drop @ 5; a -> b: go; b -> c: go @ 5; c -> c: drop }";
    let agent = Agent::new(model, "C", "G F drop", &plain()).unwrap();
    assert_eq!(agent.plan().unwrap().unwrap().word, "go, go, (drop)^w");
}

#[test]
fn a_step_past_the_threshold_can_lose_a_goal_and_another_can_bring_it_back() {
    let mut agent = robot("F Floor.y == 2", 0);
    assert_eq!((agent.needs().len(), agent.plan()), (0, Ok(None)));
    agent.perform("north", None).unwrap();
    agent.perform("north", None).unwrap();
    assert_eq!(agent.needs(), ["0"]);
}

#[test]
fn a_refused_call_says_why_and_leaves_the_agent_as_it_was() {
    let model = "actions { toss, stay, fly }
        component Coin { initial up; up -> heads: toss; up -> tails: toss; loop stay }";
    let mut agent = Agent::new(model, "Coin", "F Coin.tails", &plain()).unwrap();
    let before = (agent.state(), agent.needs(), agent.plan());
    let target = |name: &str| [name.to_owned()];
    let refusals = [
        (
            agent.step(&["tos"]).map(drop),
            "there is no action `tos`; did you mean `toss`?",
        ),
        (
            agent.step(&["toss, stay"]).map(drop),
            "`toss, stay` is not one action",
        ),
        (agent.perform("", None), "is not one action"),
        (agent.perform("swim", None), "there is no action `swim`"),
        (
            agent.perform("fly", None),
            "from the state `up` of `Coin`, `fly` is no transition",
        ),
        (agent.perform("halt", None), "`halt` is no transition"),
        (
            agent.perform("toss", None),
            "has several targets, so give one of `heads` and `tails`",
        ),
        (
            agent.perform("toss", Some(&target("up"))),
            "is no transition to `up`; it leads to `heads` or `tails`",
        ),
        (
            agent.perform("stay", Some(&target("edge"))),
            "is no transition to `edge`",
        ),
    ];
    for (outcome, words) in refusals {
        assert!(
            matches!(&outcome, Err(Error::Request(message)) if message.contains(words)),
            "{outcome:?}"
        );
    }
    assert_eq!((agent.state(), agent.needs(), agent.plan()), before);
    agent.perform("toss", Some(&target("heads"))).unwrap();
    assert_eq!(
        (agent.state(), agent.needs()),
        (vec!["heads".into()], Vec::new())
    );
}

#[test]
fn an_agent_is_refused_a_goal_or_a_system_that_it_cannot_have() {
    let source = format!("{WAREHOUSE} system Stoppable = Floor with halt  prop can = EF home");
    let refusal = |system, goal| Agent::new(&source, system, goal, &plain()).err().unwrap();
    for (system, goal, words) in [
        ("Robot", "AG EF home", "cannot have an `A` or an `E`"),
        ("Robot", "G can", "cannot have an `A` or an `E`"),
        ("Ideal", "F drop", "`with best`"),
        ("Stoppable", "F drop", "`with halt`"),
        ("Robt", "F drop", "did you mean `Robot`?"),
        (
            "Robot",
            "G 1 / Floor.x < 2",
            "divides by zero, in the state `x=0 y=0, level=5, empty`",
        ),
    ] {
        assert!(
            matches!(refusal(system, goal), Error::Request(message) if message.contains(words)),
            "{goal}"
        );
    }
    for (system, goal, column, words) in [
        ("Robot", "G F drp", 5, "did you mean `drop`?"),
        ("Robot", "F drop check", 8, "the end of the formula"),
        ("Robot", "", 1, "formula"),
        (
            "Battery",
            "G F home",
            5,
            "`Floor` is not a part of `Battery`",
        ),
    ] {
        let Error::Goal(found) = refusal(system, goal) else {
            panic!("`{goal}` has no located error");
        };
        assert!(
            found[0].column == column && found[0].message.contains(words),
            "{found:?}"
        );
    }
    let mut small = plain();
    small.max_states = Some(5);
    assert_eq!(
        Agent::new(WAREHOUSE, "Robot", "F drop", &small).err(),
        Some(Limit::States(5).into())
    );
}

#[test]
fn a_goal_may_use_the_constants_and_properties_of_the_model() {
    let agent = robot("G F (home & Battery.level == FULL) & F[0..FULL] drop", 1);
    assert_eq!(agent.needs(), ["1"]);
}

/// The review of the course that these actions take.
fn reviewed(goal: &str, threshold: usize, actions: &[&str], unavailable: &[&str]) -> Journey {
    let (mut agent, mut course) = (robot(goal, threshold), Course::default());
    for action in actions {
        agent.perform(action, None).unwrap();
        let mut step = Performed::default();
        (step.action, step.target) = ((*action).into(), agent.state());
        course.steps.push(step);
    }
    course
        .unavailable
        .extend(unavailable.iter().map(|&action| action.into()));
    let before = agent.state();
    let journey = agent.review(&course).unwrap();
    assert_eq!(agent.state(), before);
    journey
}

#[test]
fn a_review_has_the_needs_along_a_course_and_its_plan() {
    let journey = reviewed("G F drop", 4, &["east"], &[]);
    assert_eq!(journey.levels, ["0", "1", "4"]);
    assert_eq!(
        (journey.threshold, journey.accepts, journey.loss),
        (2, Some(1), None)
    );
    assert_eq!(journey.stages.len(), 2 + journey.plan.len());
    assert!(journey.stages.iter().all(|stage| stage.needs == [1]));
    assert_eq!(
        (
            journey.plan[0].action.as_str(),
            journey.stages[3].preference
        ),
        ("pick", Some(1))
    );
    assert_ne!(
        reviewed("G F drop", 4, &["east"], &["pick"]).plan[0].action,
        "pick"
    );
    let blocked = reviewed("G F drop", 4, &["east"], &ACTIONS);
    assert!(blocked.plan.is_empty() && blocked.loss.is_none());
}

#[test]
fn a_review_says_at_which_step_a_goal_was_lost_and_why() {
    let stranding = ["east", "east", "north", "wait"];
    for (goal, threshold, actions, step, reason) in [
        (
            "G F drop",
            0,
            &[][..],
            0,
            "From the state `x=0 y=0, level=5, empty` the goal needs a threshold of 1, and that of Robot is 0.",
        ),
        (
            "G F drop",
            1,
            &stranding,
            3,
            "No run from the state `x=2 y=1, level=2, empty` meets the goal, at any threshold.",
        ),
        (
            "G !north",
            1,
            &stranding,
            3,
            "That step violates the goal, and nothing that follows can undo it.",
        ),
    ] {
        let loss = reviewed(goal, threshold, actions, &[]).loss.unwrap();
        assert_eq!((loss.step, loss.reason.as_str()), (step, reason));
    }
}

#[test]
fn the_command_prints_a_plan_or_says_that_there_is_none() {
    let run = |arguments: &[&str]| {
        sca(
            &[&["plan", "-", "Robot"], arguments].concat(),
            WAREHOUSE.as_bytes(),
        )
    };
    let ran = run(&["G F drop"]);
    assert!(
        ran.status == 0
            && ran.out.starts_with("Robot needs a threshold of 1.\n")
            && ran.out.contains("for ever")
    );
    let plan = serde_json::to_string(&robot("G F drop", 1).plan().unwrap()).unwrap();
    assert_eq!(run(&["G F drop", "--json"]).out.trim(), plan);
    assert!(
        run(&["G F drop", "--threshold", "Battery=0"])
            .out
            .starts_with("There is no plan")
    );
    assert_eq!(run(&["false", "--json"]).out, "null\n");
    let ran = run(&["G F drp"]);
    assert!(
        ran.status == 2 && ran.errors.contains("<goal>:1:5"),
        "{}",
        ran.errors
    );
    assert_eq!(run(&["EF drop"]).status, 2);
}

const PARETO: &str = include_str!("../faults/pareto.sca");
const SWARM: &str = include_str!("../../examples/swarm.sca");

#[test]
fn an_agent_can_have_hundreds_of_incomparable_needs() {
    let options = plain().with_constant("N", 800);
    let mut agent = Agent::new(PARETO, "C", "G F done", &options).unwrap();
    let front: Vec<_> = (0..=800).map(|i| format!("({i}, {})", 800 - i)).collect();
    assert_eq!(agent.needs(), front);
    assert_eq!(agent.plan().unwrap().unwrap().word, "(a[0], done)^w");
    assert_eq!(stepped(&mut agent, &["a[0]"]), "a[1]");
    assert_eq!(stepped(&mut agent, &[]), "done");
    assert_eq!(stepped(&mut agent, &[]), "a[1]");
}

#[test]
fn a_system_that_is_too_large_is_refused_unless_the_goal_keeps_to_a_part_of_it() {
    let agent = |goal| Agent::new(SWARM, "Swarm", goal, &plain());
    assert_eq!(agent("G F all_full").err(), Some(Limit::Agent.into()));
    let confined = agent("G (drive[0] | charge[0]) & G F Rover[0].power == 1").unwrap();
    assert_eq!(confined.needs(), ["1"]);
}

#[test]
fn each_method_of_an_agent_can_be_cancelled_and_then_works_again() {
    let source = "const N = 200
        semiring product(weighted, weighted)
        actions { a[0..N], up, push, done }
        component C { threshold (N, N); initial s; var n: 0..5000 = 0
          for i in 0..N { s -> t: a[i] @ (i, N - i); u -> u: a[i] @ (i, N - i) }
          t -> t: up when n < 5000 do n = n + 1; t -> t: done when n == 5000
          s -> u: push @ (N + 1, 0); u -> u: done }";
    let is_cancelled = Arc::new(AtomicBool::new(false));
    let (mut options, flag) = (plain(), Arc::clone(&is_cancelled));
    options.should_cancel = Some(Arc::new(move || flag.load(Relaxed)));
    let goal = "G F done & G (C.u -> F !done) & (!C.t U (a[0] | C.u))";
    let mut agent = Agent::new(source, "C", goal, &options).unwrap();
    is_cancelled.store(true, Relaxed);
    let outcomes = [
        agent.plan().err(),
        agent.step(&["done"; 1000]).err(),
        agent.perform("push", None).err(),
        agent.review(&Course::default()).err(),
    ];
    assert_eq!(outcomes, [(); 4].map(|()| Some(Limit::Cancelled.into())));
    is_cancelled.store(false, Relaxed);
    assert_eq!(agent.needs(), ["(0, 200)"]);
    agent.perform("push", None).unwrap();
    assert_eq!(agent.needs().len(), 201);
}

#[test]
#[cfg(target_os = "linux")]
fn a_plan_that_outgrows_the_memory_of_the_host_is_an_error() {
    let folder = crate::support::folder_with(
        "plan-memory",
        &[("lamps.sca", include_bytes!("../faults/slow-plan.sca"))],
    );
    let ran = std::process::Command::new("sh")
        .args([
            "-c",
            "ulimit -v 200000 && exec \"$@\"",
            "sh",
            env!("CARGO_BIN_EXE_sca"),
        ])
        .args([
            "plan",
            &format!("{folder}/lamps.sca"),
            "Row",
            "G F Lamp[1].on",
        ])
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&ran.stderr);
    assert!(
        ran.status.code() == Some(3) && errors.contains("memory"),
        "{errors}"
    );
}

#[test]
fn a_review_says_when_a_goal_is_met_for_good() {
    let round = ["east", "pick", "north", "drop"];
    for (goal, taken, expected) in [
        ("F drop", 0, Some(4)),
        ("F drop", 4, Some(4)),
        ("home", 0, Some(0)),
        // A state counts as soon as the robot is in it.
        ("F Floor.x == 1", 3, Some(1)),
        ("F (pick & F Floor.y == 1)", 4, Some(3)),
        ("!drop U Gripper.full", 4, Some(2)),
        ("F pick & F drop", 4, Some(4)),
        ("G F drop", 4, None),
        ("F G home", 0, None),
        ("F drop & G Battery.level > 0", 4, None),
    ] {
        let journey = reviewed(goal, 4, &round[..taken], &[]);
        assert_eq!(journey.met_after, expected, "{goal}");
    }
}
