//! `lift` and `sca lift`.

use soft_automata::{Error, Lifting, Limit, lift};

use crate::command_line::sca;
use crate::support::{WAREHOUSE, plain};

const SQUADRON: &str = include_str!("../../benches/models/squadron.sca");

fn lifted(source: &str, check: &str) -> Lifting {
    lift(source, check, &plain()).unwrap()
}

#[test]
fn a_guarantee_says_who_and_up_to_which_threshold() {
    let found = lifted(WAREHOUSE, "never_flat");
    assert_eq!(found.breaks_at.unwrap(), ["2"]);
    assert_eq!(
        found.summary,
        "Floor and Battery together guarantee `never_flat` at any threshold stricter than 2, whatever else is composed with them."
    );
    assert_eq!(
        lifted(WAREHOUSE, "no_double_pick").summary,
        "Gripper guarantees `no_double_pick` at every threshold, whatever else is composed with it."
    );
    let partial = "semiring product(weighted, weighted) actions { a, b }
        component C { threshold (1, 1); initial s; loop a; loop b @ (2, 0); loop b @ (0, 3) }
        check it: C |= G a  check trivial: C |= G !(a & b)";
    assert_eq!(
        lifted(partial, "it").extent.unwrap(),
        "at any threshold that does not allow (0, 3) or (2, 0)"
    );
    assert_eq!(lifted(partial, "trivial").components.unwrap(), [""; 0]);
}

#[test]
fn each_reason_shows_the_run_that_it_is_about() {
    let model = "actions { go, rest } actions { beep }
        component C { threshold 1; initial s; loop go; s -> t: rest @ 1 }
        component D { initial s; loop go }
        system Ideal = C with best  system Stoppable = D with halt
        check fails: C |= G !rest  check ideal: Ideal |= G !rest
        check halts: Stoppable |= X captures go  check exact: D |= G go";
    for (check, reason) in [
        (
            "fails",
            "The check fails: C itself can do `rest, (go)^w`, which violates the formula.",
        ),
        (
            "ideal",
            "Without `with best`, Ideal can do `rest, (go)^w`, which violates the formula, and a further component could make that the best choice.",
        ),
        (
            "halts",
            "A further component could block every step of Stoppable from the start, and to halt there violates the formula.",
        ),
        (
            "exact",
            "A further component could add to the actions of D, and turn `(go)^w` into `go+beep, (go)^w`, which violates the formula.",
        ),
    ] {
        let found = lifted(model, check);
        assert_eq!(
            (found.components, found.reason.as_deref()),
            (None, Some(reason))
        );
    }
}

#[test]
fn a_branching_formula_is_refused_and_a_limit_is_no_answer() {
    let refusal = lift(WAREHOUSE, "can_get_home", &plain()).unwrap_err();
    assert!(matches!(&refusal, Error::Request(message) if message.contains("`A` or an `E`")));
    let mut small = plain();
    small.max_states = Some(3);
    assert_eq!(
        lift(WAREHOUSE, "never_flat", &small),
        Err(Limit::States(3).into())
    );
}

#[test]
fn a_guarantee_includes_whoever_keeps_a_comparison_from_dividing_by_zero() {
    let model = "actions { down, stay }
        component Tank { var n: 0..2 = 2; loop down when n > 0 do n = n - 1; loop stay }
        component Valve { initial open; open -> shut: down; loop stay }
        system Plant = Tank * Valve
        check kept: Plant |= G (2 / Tank.n >= 1 | Tank.n == 0)
        check alone: Tank |= G (2 / Tank.n >= 1 | Tank.n == 0)";
    let found = lifted(model, "kept");
    assert_eq!(found.components.unwrap(), ["Tank", "Valve"]);
    assert_eq!(found.extent.unwrap(), "at threshold 0 and any stricter one");
    let error = lift(model, "alone", &plain()).unwrap_err().to_string();
    assert!(
        error.contains("divides by zero, in the state `n=0`"),
        "{error}"
    );
}

#[test]
fn a_wide_system_is_never_built() {
    let source = format!(
        "{SQUADRON}
        check last_rests: Main |= G F !captures move[K - 1]
        check all_rest: Main |= forall i in 0..2: G F !captures move[i]
        check grounded: Main |= G !captures move[0]"
    );
    let mut options = plain().with_constant("K", 60);
    options.max_states = Some(2_000);
    let found = |check| lift(&source, check, &options).unwrap();
    assert_eq!(found("rests").components.unwrap(), ["Energy[0]"]);
    assert_eq!(found("last_rests").components.unwrap(), ["Energy[59]"]);
    assert_eq!(
        found("all_rest").components.unwrap(),
        ["Energy[0]", "Energy[1]", "Energy[2]"]
    );
    assert!(
        found("grounded")
            .reason
            .unwrap()
            .starts_with("The check fails")
    );
}

#[test]
fn components_that_only_keep_a_run_going_do_not_join_the_set() {
    let source = format!(
        "{}
        check apart: Main |= G (second[20] -> (!second[21] W done[20]))",
        include_str!("../../benches/models/philosophers-short.sca")
    );
    let mut options = plain().with_constant("N", 40);
    options.max_states = Some(100);
    assert_eq!(
        lift(&source, "apart", &options)
            .unwrap()
            .components
            .unwrap(),
        ["Philosopher[20]", "Philosopher[21]", "Fork[21]"]
    );
}

#[test]
fn the_command_prints_the_sentence_or_the_result() {
    let run = |arguments: &[&str]| sca(&[&["lift", "-"], arguments].concat(), WAREHOUSE.as_bytes());
    let (ran, found) = (run(&["never_flat"]), lifted(WAREHOUSE, "never_flat"));
    assert_eq!(
        (ran.status, ran.out),
        (
            0,
            format!("{}\ncomponents: Floor, Battery\n", found.summary)
        )
    );
    assert_eq!(
        run(&["never_flat", "--json"]).out.trim(),
        serde_json::to_string(&found).unwrap()
    );
    let ran = run(&["never_flat", "--threshold", "Battery=2"]);
    assert!(
        ran.status == 0
            && ran
                .out
                .starts_with("No set of components guarantees `never_flat`. The check fails")
    );
    assert_eq!(run(&["can_get_home"]).status, 2);
    assert_eq!(run(&["never_flat", "--max-states", "3"]).status, 3);
}
