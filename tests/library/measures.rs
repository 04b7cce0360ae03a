//! `measure`. Its values are in the conformance corpus.

use soft_automata::{
    EngineChoice, EngineName, Error, MeasureResult, Options, check_against, measure,
};

use crate::support::{by, errors, plain, text_at};

const ROUTES: &str = include_str!("../conformance/properties/routes.sca");

fn jar(question: &str) -> String {
    format!(
        "actions {{ fill, take, to, x }}
        component Jar {{ var n: 0..3 = 0; loop fill when n < 3 do n = n + 1; loop take, to, x when n > 0 do n = n - 1 }}
        component Spare {{ initial idle; loop fill }}
        prop refills = F fill
        measure it: Jar = {question}"
    )
}

fn first(source: &str, options: &Options) -> MeasureResult {
    measure(source, options).unwrap().remove(0)
}

#[test]
fn each_value_has_a_run_that_shows_it() {
    for engine in [EngineChoice::Explicit, EngineChoice::Symbolic] {
        let results = measure(ROUTES, &by(engine)).unwrap();
        let detour = &results[1];
        assert_eq!(
            detour.values.as_ref().unwrap(),
            &["(4, 0.475)", "(5, 0.95)"]
        );
        let runs = detour.runs.iter().flatten().map(|run| {
            let actions: Vec<_> = run.steps.iter().map(|step| step.action.as_str()).collect();
            (run.start, actions.join(" "))
        });
        assert_eq!(
            Vec::from_iter(runs),
            [
                (0, "walk ford back ford".into()),
                (0, "walk bridge back ford".into())
            ]
        );
        assert_eq!(
            (&results[3].values, &results[3].runs),
            (&Some(vec![]), &Some(vec![]))
        );

        let fullest = first(&jar("max Jar.n / 2 when take"), &by(engine));
        let run = &fullest.runs.unwrap()[0];
        assert_eq!(
            (fullest.values.unwrap(), run.start, run.steps.len()),
            (vec!["1.5".into()], 3, 4)
        );
        let endless = first(&jar("max steps to Jar.n == 3"), &by(engine));
        assert_eq!(
            (endless.values, endless.runs),
            (Some(vec!["inf".into()]), Some(vec![]))
        );
    }
}

#[test]
fn measures_work_where_the_states_are_too_many_to_list() {
    let source = "const N = 40
        actions { up[1..N] }
        for i in 1..N { component Lamp[i] { initial off; off -> on: up[i] @ 1; threshold 1; loop others } }
        system Row = Lamp[1..N] with halt
        measure least: Row = min steps to halt
        measure most: Row = max steps from Lamp[1].on to halt
        measure cost: Row = best total to count(Lamp[1..N].on) == 7
        measure lit: Row = max count(Lamp[1..N].on) when Lamp[2].off";
    let results = measure(source, &by(EngineChoice::Symbolic)).unwrap();
    let values: Vec<_> = results
        .iter()
        .map(|own| own.values.as_ref().unwrap().concat())
        .collect();
    assert_eq!(values, ["40", "39", "7", "39"]);
    assert_eq!(results[0].engine, EngineName::Symbolic);
    let mut limited = plain();
    limited.max_states = Some(100);
    let cut_short = first(source, &limited);
    assert_eq!(cut_short.values, None);
    assert!(cut_short.reason.unwrap().contains("100 states"));
}

#[test]
fn dividing_by_zero_is_an_error_unless_when_guards_it() {
    for question in [
        "max 6 / Jar.n",
        "max 6 / Jar.n when fill",
        "min steps to 6 / Jar.n == 2",
    ] {
        let Err(Error::Model(found)) = measure(&jar(question), &plain()) else {
            panic!("{question}");
        };
        assert!(found[0].message.contains("divides by zero") && found[0].line == 5);
    }
    for engine in [EngineChoice::Explicit, EngineChoice::Symbolic] {
        for question in ["max 6 / Jar.n when Jar.n > 0", "max 6 / Jar.n when take"] {
            assert_eq!(first(&jar(question), &by(engine)).values.unwrap(), ["6"]);
        }
    }
}

#[test]
fn its_words_are_still_names() {
    for question in [
        "min steps from x to to",
        "min steps from to to x",
        "min steps from enabled x to x",
    ] {
        assert_eq!(first(&jar(question), &plain()).question, question);
    }
    let source = "const steps = 2 actions { measure, total } component C { initial from; loop measure, total }
        check c: C |= F measure
        measure c: C = max steps + 1 when total";
    assert_eq!(first(source, &plain()).values.unwrap(), ["3"]);
}

#[test]
fn a_measure_is_no_obstacle_to_the_checks_of_another_file() {
    let source = jar("min steps to E refills");
    assert_eq!(
        check_against(&source, "check c: Jar |= fill", &plain())
            .unwrap()
            .len(),
        1
    );
}

#[test]
fn each_mistake_has_one_error_that_says_what_to_write() {
    for (question, place, words) in [
        (
            "min steps to take & X take",
            "X take",
            "condition on one step",
        ),
        ("min steps from refills to take", "refills", "`EF done`"),
        (
            "min steps to follows Spare",
            "follows Spare",
            "condition on one step",
        ),
        ("min steps from fill", "fill", "`to` and the condition"),
        ("min total to take", "min", "`best total to …`"),
        ("steps to take", "steps", "`min steps to …`"),
        ("max Jar.n > 1", ">", "`when` and a condition"),
        ("max Spare.idle", "Spare.idle", "`count(b)`"),
        (
            "max count(Spare.idle)",
            "count(Spare.idle)",
            "not a part of `Jar`",
        ),
        (
            "max Jar.n measure it: Jar = min Jar.n",
            "it",
            "defined twice",
        ),
    ] {
        let source = jar(question);
        let [error] = &errors(&source)[..] else {
            panic!("{question}: {:?}", errors(&source));
        };
        let said = format!("{} {}", error.message, error.help.as_deref().unwrap_or(""));
        assert!(said.contains(words), "{said}");
        assert_eq!(text_at(&source, error.from, error.to), place);
    }
}
