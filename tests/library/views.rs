//! What the page is told, beyond verdicts.

use soft_automata::views::*;
use soft_automata::{Options, analyze, check};

use crate::support::{DRONE, edited, models, plain};

fn with_all_transitions() -> Options {
    let mut options = plain();
    options.ignore_threshold = Some(true);
    options
}

#[test]
fn a_threshold_changes_the_marks_of_a_drawing_and_not_its_shape() {
    let at = |threshold| {
        draw(
            DRONE,
            "Drone",
            &DrawRequest::default(),
            &with_all_transitions().with_threshold("Energy", threshold),
        )
        .unwrap()
    };
    let (lenient, strict) = (at(10), at(1));
    let shape = |drawing: &Drawing| {
        drawing
            .transitions
            .iter()
            .map(|t| (t.from, t.to, t.step.action.clone()))
            .collect::<Vec<_>>()
    };
    assert_eq!(shape(&lenient), shape(&strict));
    assert_eq!(
        strict
            .transitions
            .iter()
            .filter(|t| !t.step.allowed)
            .count(),
        6
    );
    let marked = |mark: fn(&DrawnState) -> bool| {
        strict
            .states
            .iter()
            .filter(|s| mark(s))
            .map(|s| s.locals.concat())
            .collect::<Vec<_>>()
    };
    assert_eq!(marked(|state| !state.cut_off), ["q[4]N", "q[3]Y", "q[4]Y"]);
    assert_eq!(marked(|state| state.deadlock), ["q[4]Y"]);
}

#[test]
fn a_large_system_is_drawn_around_a_path_and_can_be_expanded() {
    let source = include_str!("../../benches/models/survey.sca");
    let mut request = DrawRequest::default();
    let first = draw(source, "Main", &request, &plain()).unwrap();
    assert!(!first.complete && first.states.len() <= 48);
    request.expanded.push(
        first
            .states
            .iter()
            .rfind(|state| state.expandable)
            .unwrap()
            .locals
            .clone(),
    );
    let second = draw(source, "Main", &request, &plain()).unwrap();
    assert!(second.states.len() > first.states.len());
    assert!(
        !second
            .states
            .iter()
            .find(|state| state.locals == request.expanded[0])
            .unwrap()
            .expandable
    );
}

#[test]
fn every_explanation_starts_false_and_every_true_connective_has_a_witness() {
    let mut options = plain();
    options.explain = Some(true);
    let mut witnesses = 0;
    for (_, source) in models("tests/conformance").into_iter().step_by(3) {
        for result in check(&source, &options).unwrap() {
            let Some((explanation, counterexample)) = result.explanation.zip(result.counterexample)
            else {
                continue;
            };
            assert!(!explanation.rows[0].truths[0]);
            for (index, row) in explanation
                .rows
                .iter()
                .enumerate()
                .filter(|(_, row)| row.has_witness)
            {
                let mut cell = Cell::default();
                (cell.row, cell.position) = (index, row.truths.len() - 1);
                let found = witness(&source, &result.name, &counterexample.word, &cell, &plain());
                assert_eq!(found.is_ok(), row.truths[cell.position], "{}", row.formula);
                witnesses += usize::from(found.is_ok());
            }
        }
    }
    assert!(witnesses > 40);
}

#[test]
fn a_trace_is_followed_on_its_best_run_or_as_far_as_it_goes() {
    let pitfalls = include_str!("../conformance/pitfalls.sca");
    let trapped = follow(pitfalls, "Trap", "a, (b)^w", &plain())
        .unwrap()
        .timeline
        .unwrap();
    assert_eq!(
        (trapped.steps[0].target.concat(), trapped.loop_start),
        ("live".into(), Some(1))
    );

    let stuck = follow(DRONE, "Drone", "move2 move2\nmove2", &plain()).unwrap();
    assert_eq!(
        (stuck.diagnosis.stops_at, stuck.impossible_action.unwrap()),
        (Some(2), "move2".into())
    );
    assert_eq!(stuck.timeline.unwrap().steps[1].target, ["q[0]", "N"]);
    assert_eq!(
        follow(DRONE, "Drone", "snapshot1, move2, charge", &plain())
            .unwrap()
            .timeline
            .unwrap()
            .decisive,
        [1]
    );
}

#[test]
fn the_simulator_falls_back_and_explains_deadlocks() {
    let preferred = |choices: &Choices| {
        choices
            .choices
            .iter()
            .filter(|c| c.preferred)
            .map(|c| c.step.action.clone())
            .collect::<Vec<_>>()
    };
    let mut situation = Situation::default();
    assert_eq!(
        preferred(&simulate(DRONE, "Drone", &situation, &plain()).unwrap()),
        ["snapshot1"]
    );
    situation.unavailable.push("snapshot".into());
    assert_eq!(
        preferred(&simulate(DRONE, "Drone", &situation, &plain()).unwrap()),
        ["move2"]
    );

    let stuck = simulate(
        DRONE,
        "Drone",
        &Situation::default(),
        &plain().with_threshold("Energy", 0),
    )
    .unwrap();
    assert_eq!(
        (
            stuck.choice_count,
            stuck.misses[0].action.as_str(),
            stuck.misses.len()
        ),
        (0, "snapshot1", 1)
    );

    let source = "actions { a, b } component A { initial s; loop a } component Any { initial s; loop a; loop b }
                  component B { initial s; loop b } system S = A * Any * B";
    let disagreement = simulate(source, "S", &Situation::default(), &plain())
        .unwrap()
        .disagreement;
    assert_eq!(
        disagreement
            .iter()
            .map(|offers| offers.component.as_str())
            .collect::<Vec<_>>(),
        ["A", "B"]
    );
}

#[test]
fn a_threshold_edit_changes_the_named_components_alone() {
    let after = |source: &str, options: Options| {
        edited(source, &threshold_edits(source, &options).unwrap())
    };
    let set = |component| plain().with_threshold(component, 4);
    assert_eq!(
        after("# é🚁\ncomponent A { threshold 1 + 1 initial s }", set("A")),
        "# é🚁\ncomponent A { threshold 4 initial s }"
    );
    assert_eq!(
        after("component A {\n  initial s\n}", set("A")),
        "component A {\n  threshold 4\n  initial s\n}"
    );
    for line in ["threshold i", ""] {
        let source = format!("for i in 0..2 {{ component A[i] {{ {line} initial s }} }}");
        let twice = after(
            &after(&source, set("A[1]")),
            plain().with_threshold("A[0]", 7).with_threshold("A[1]", 5),
        );
        let thresholds: Vec<_> = analyze(&twice, &plain())
            .components
            .into_iter()
            .map(|component| component.threshold)
            .collect();
        assert_eq!(
            thresholds,
            ["7", "5", if line.is_empty() { "0" } else { "2" }],
            "{twice}"
        );
    }
}

#[test]
fn every_stop_of_every_control_is_a_threshold() {
    for (_, source) in models("tests/conformance")
        .into_iter()
        .filter(|(_, source)| source.contains("system S "))
        .step_by(2)
    {
        let component = threshold_controls(&source, "S", &plain())
            .unwrap()
            .components
            .remove(0);
        for control in &component.controls {
            assert_eq!(
                control.stops[control.current].threshold,
                component.threshold
            );
            for stop in control.stops.iter().step_by(7) {
                let options = plain().with_threshold(&component.name, &stop.threshold);
                let text = edited(&source, &threshold_edits(&source, &options).unwrap());
                assert_eq!(
                    analyze(&text, &plain()).components[0].threshold,
                    stop.threshold
                );
            }
        }
    }
}

#[test]
fn a_control_is_idle_where_it_adds_nothing_to_the_others() {
    let needed = |semiring: &str, [first, second]: [&str; 2]| {
        let source = format!(
            "semiring {semiring} actions {{ a }}
            component P {{ initial s; {first} }} component Q {{ initial s; {second} }}
            system S = P * Q"
        );
        let mut names = Vec::new();
        for part in threshold_controls(&source, "S", &plain())
            .unwrap()
            .components
        {
            let needed = part.controls.iter().filter(|control| !control.is_idle);
            names.extend(needed.map(|control| format!("{}{}", part.name, control.label)));
        }
        names.join(" ")
    };
    let (pair, ranked) = (
        "product(x: weighted, y: fuzzy)",
        "lex(x: weighted, y: fuzzy)",
    );
    for (semiring, bodies, expected) in [
        ("weighted", ["threshold 3; loop a", "loop a"], ""),
        ("weighted", ["loop a @ 1", "loop a"], "P"),
        ("weighted", ["loop a @ 1", "threshold 2; loop a"], "P Q"),
        ("set(x, y)", ["loop a @ {x}", "threshold {y}; loop a"], "Py"),
        (pair, ["loop a @ (x: 1)", "loop a @ (y: 0.5)"], "Px Qy"),
        (ranked, ["loop a @ (y: 0.5)", "loop a"], "Px Py"),
    ] {
        assert_eq!(needed(semiring, bodies), expected, "{bodies:?}");
    }
}

#[test]
fn the_simulator_lists_every_step_of_a_swarm_allowed_or_not() {
    let swarm = include_str!("../../examples/swarm.sca");
    let mut situation = Situation::default();
    situation.lists_refused = true;
    // The larger swarm's steps come from the symbolic engine.
    for rovers in [50, 150] {
        let at = |threshold| {
            let options = plain()
                .with_constant("N", rovers)
                .with_threshold("Control", threshold);
            let found = simulate(swarm, "Swarm", &situation, &options).unwrap();
            assert!(!found.has_more_refused);
            (found.choices.len(), found.refused.len())
        };
        assert_eq!(at(3), (3 * rovers + 1, 0));
        assert_eq!(at(0), (rovers + 1, 2 * rovers));
    }
}
