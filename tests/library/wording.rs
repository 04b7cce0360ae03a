//! Advice names only what the model has, and what its reader can change.

use soft_automata::{Audience, Direction, Options, check, compose, diagnose, lift};

use crate::support::{all_warnings, first_result, only, plain};

const SWARM: &str = include_str!("../../examples/swarm.sca");
const SENTRY: &str = include_str!("../../examples/sentry.sca");

/// All the sentences about a model's checks, and about some traces of its system `S`.
fn sentences(source: &str, traces: &[&str], options: &Options) -> String {
    let mut all = Vec::new();
    for result in check(source, options).unwrap() {
        all.extend(
            result
                .advice
                .into_iter()
                .flat_map(|own| [own.summary, own.detail]),
        );
        all.extend(result.finding.map(|own| own.message));
        all.extend(lift(source, &result.name, options).map(|own| own.summary));
    }
    for warning in all_warnings(source, options) {
        all.extend([warning.message, warning.help.unwrap_or_default()]);
    }
    for trace in traces {
        let found = diagnose(source, "S", trace, options).unwrap();
        all.extend([found.summary, found.advice]);
    }
    all.join("\n").to_lowercase()
}

const TRACES: [&str; 5] = ["a, a", "c", "b, (halt)^w", "a, halt", "b, a"];

fn model(preference: &str) -> String {
    format!(
        "actions {{ a, b, c }}
        component C {{ threshold 2; initial s; s -> s: a; s -> t: b {preference}; u -> u: c }}
        component Stuck {{ initial s; s -> t: a }}
        system S = C with halt
        check fails: S |= G a   check lacks: S |= EF c   check idle: C |= G (c -> X a)
        check holds: S |= G !c  check empty: Stuck |= G a  keep lost: S = c"
    )
}

#[test]
fn a_model_without_preferences_gets_no_talk_of_thresholds() {
    let said = sentences(&model(""), &TRACES, &plain());
    assert!(
        !said.contains("threshold") && !said.contains("preference"),
        "{said}"
    );
    assert!(sentences(&model("@ 1"), &TRACES, &plain()).contains("threshold"));
}

#[test]
fn an_exercise_proposes_no_change_to_what_is_locked() {
    let proposals = [
        "change the",
        "tighten",
        "loosen",
        "declare a",
        "remove",
        "add a",
        "add one",
    ];
    let mut locked = plain();
    locked.editable = Some(Vec::new());
    for source in [model(""), model("@ 1")] {
        let proposes = |options| {
            let said = sentences(&source, &TRACES, options);
            proposals.iter().find(|words| said.contains(*words))
        };
        assert_eq!(
            (proposes(&plain()).is_some(), proposes(&locked)),
            (true, None)
        );
    }

    let blocked = "actions { a, b } component P { initial s; loop a, b } component Q { initial s; loop a } system S = P * Q";
    for (editable, has_help) in [("Q", true), ("P", false)] {
        locked.editable = Some(vec![editable.into()]);
        assert_eq!(all_warnings(blocked, &locked)[0].help.is_some(), has_help);
    }
}

#[test]
fn a_limit_names_only_what_its_reader_has() {
    let cases = [
        (
            Audience::Library,
            ["maxStates", "maxSeconds", "graph: false"],
        ),
        (
            Audience::CommandLine,
            ["--max-states", "--max-seconds", "--counts"],
        ),
        (Audience::Page, ["states", "of 0 s", "entries)"]),
    ];
    let all = cases[..2].iter().flat_map(|case| case.1);
    for (audience, own) in cases {
        let mut options = [plain(), plain(), plain()];
        options
            .iter_mut()
            .for_each(|options| options.audience = Some(audience));
        (options[0].max_states, options[1].max_seconds) = (Some(5), Some(0.0));
        let said = [
            first_result(SWARM, &options[0]).reason.unwrap(),
            first_result(SWARM, &options[1]).reason.unwrap(),
            compose(SWARM, "Swarm", &options[2])
                .unwrap_err()
                .message_for(&options[2]),
        ];
        for (message, own) in said.iter().zip(own) {
            assert!(message.contains(own), "{message}");
            assert!(
                all.clone()
                    .all(|other| other == own || !message.contains(other)),
                "{message}"
            );
        }
    }
}

#[test]
fn blame_is_given_at_every_size() {
    let swarms = [2, 3, 4, 5, 6, 8, 20].map(|size| (SWARM, plain().with_constant("N", size)));
    let patrols =
        [10, 100, 1_000, 10_000].map(|size| (SENTRY, only("can_dock").with_constant("FULL", size)));
    for (source, options) in swarms.into_iter().chain(patrols) {
        let advice = first_result(source, &options).advice.unwrap();
        assert_eq!(
            (advice.direction, advice.blames),
            (Direction::Stricter, true),
            "{:?}",
            options.constants
        );
    }
}
