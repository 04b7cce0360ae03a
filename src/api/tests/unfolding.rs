//! Components that are unfolded on demand give the same answers as those with a table.

use fastrand::Rng;

use super::engines::{ENGINES, unless_dividing_by_zero, with};
use super::random_models::random_model;
use crate::api::views::Situation;
use crate::api::{Document, EngineName, Error, Format, Options, Verdict};
use crate::base::sorted;
use crate::model::MOST_STATES;

const TURN: &str = "component Turn { initial one; one -> two: tick; two -> one: tock }";

/// Asks with each component on demand that has more than `most` states.
fn with_most<T>(most: usize, source: &str, ask: impl FnOnce(&Document) -> T) -> T {
    let usual = MOST_STATES.replace(most);
    let answer = ask(&Document::new(source, &Options::default()));
    MOST_STATES.set(usual);
    answer
}

fn first_error(error: Error) -> (usize, String) {
    let Error::Model(diagnostics) = error else {
        panic!("{error}")
    };
    (diagnostics[0].line, diagnostics[0].message.clone())
}

/// A random model in which some preferences and indices read variables.
fn model_with_variable_labels(seed: u64) -> String {
    let source = random_model(&mut Rng::with_seed(seed)).replace("+ u[0]  ", "+ u[x]  ");
    if source.starts_with("semiring weighted\n") {
        return source.replace("  do x = 0", " @ x do x = 0");
    }
    source
}

#[test]
fn random_models_have_the_same_answers_on_demand() {
    let (mut on_demand, mut symbolic, mut verdicts) = (0, 0, Vec::new());
    for seed in 0..36 {
        let source = &model_with_variable_labels(seed);
        let options = &with(ENGINES[seed as usize % 3]);
        let ask = |document: &Document| {
            let all = document.compose("S", options).unwrap();
            let states = all.states.unwrap();
            let transitions = all.transitions.unwrap().into_iter();
            let transitions = transitions.map(|own| {
                (
                    states[own.from].clone(),
                    own.action,
                    own.preference,
                    states[own.to].clone(),
                )
            });
            let results = document.check_each(options).unwrap();
            let results: Vec<_> = results
                .map(|result| {
                    unless_dividing_by_zero(result)
                        .map(|own| (own.deadlock.is_some(), own.reason, own.verdict))
                })
                .collect();
            let sweep = unless_dividing_by_zero(document.sweep("c0", options));
            let sweep = sweep.map(|own| (own.fails_at, own.alive_at));
            let choices = document
                .simulate("S", &Situation::default(), options)
                .unwrap();
            let outline = document.analyze(options).components;
            let count = outline.iter().filter(|own| own.is_on_demand).count();
            let answers = (
                transitions.len(),
                sorted::from_iter(transitions),
                choices.choice_count,
                sweep,
                results,
            );
            (answers, count, all.engine)
        };
        let (expected, none, _) = with_most(10_000, source, ask);
        let (answers, count, engine) = with_most([0, 4][seed as usize % 2], source, ask);
        assert_eq!((&answers, none), (&expected, 0), "seed {seed}\n{source}");
        on_demand += count;
        symbolic += usize::from(count > 0 && engine == EngineName::Symbolic);
        verdicts.extend(answers.4.into_iter().flatten().map(|own| own.2));
    }
    assert!(on_demand > 50 && symbolic > 5, "{on_demand} {symbolic}");
    assert!(verdicts.contains(&Verdict::Holds) && verdicts.contains(&Verdict::Fails));
}

/// Wide enough not to be unfolded as it is read, so that the interval analysis decides.
#[test]
fn reading_finds_each_error_that_unfolding_does() {
    let (mut rng, mut errors) = (Rng::with_seed(1), 0);
    let guards = [
        "true",
        "x < 3",
        "x <= 3",
        "x > -3",
        "x != 3",
        "x != -3",
        "y < x",
        "3 > x && y > 0",
        "x < 3 || y > 0",
        "x >= y",
        "x == 2",
        "6 % x == 0",
    ];
    let values = [
        "x + 1",
        "x - 1",
        "-x",
        "x * y",
        "(x + 1) % 4",
        "(x + 1) % 5",
        "min(x + 1, 3)",
        "max(x + 1, 3)",
        "abs(x)",
        "y - x",
        "x / 2",
        "y % x",
        "y + 1",
        "count(x > 0, y > 0) + 2",
    ];
    let labels = [
        "a[0]",
        "a[0]",
        "a[y]",
        "a[x]",
        "a[0] @ y",
        "a[0] @ x",
        "a[y] + a[1]",
        "a[0] @ 3 - x",
    ];
    for _ in 0..600 {
        let [guard, value, label] =
            [&guards[..], &values, &labels].map(|all| all[rng.usize(..all.len())]);
        let source = |padding| {
            format!(
                "actions {{ a[0..3] }} component C {{ var x: -3..3 = 0; var y: 0..3 = 0; var z: 0..{padding:07} = 0
                 loop a[0] when x > -3 do x = x - 1; loop a[0] when x < 3 do x = x + 1; loop a[0] do y = (y + 1) % 4
                 loop {label} when {guard} do x = {value} }}"
            )
        };
        let options = &Options::default();
        let error = |padding| {
            Document::new(&source(padding), options)
                .check(options)
                .err()
        };
        assert_eq!(error(1_000_000), error(0), "{}", source(0));
        errors += usize::from(error(0).is_some());
    }
    assert!((100..500).contains(&errors), "{errors}");
}

#[test]
fn an_error_on_demand_is_reported_where_a_system_reaches_it() {
    let lines = [
        (
            "do a = a + 1 - 9 * count(a == 50) * 9",
            "this line sets `a` to -30, outside its range 0..1000000000000",
        ),
        ("do a = a + 1 + 0 / (50 - a)", "this line divides by zero"),
        (
            "do a = a + 1 loop tick when a == 50 do a = 1, a = 2",
            "this line sets `a` twice",
        ),
    ];
    for (line, message) in lines {
        let source = format!(
            "actions {{ tick, tock }} component Pair {{ var a: 0..1000000000000 = 0; var b: 0..1000000000000 = 0
             loop tick {line}
             loop tock do b = b + 1 }} {TURN}
             component Idle {{ initial s; s -> t: tick }}
             system S = Pair * Turn system Short = Pair * Idle with halt
             check reaches: S |= G Pair.a >= Pair.b check stops: Short |= G Pair.a < 2"
        );
        let expected = (2, format!("{message}, in the state `a=50 b=49` of `Pair`"));
        for options in &ENGINES.map(with) {
            with_most(100, &source, |document| {
                let mut results = document.check_each(options).unwrap();
                assert_eq!(first_error(results.next().unwrap().unwrap_err()), expected);
                assert_eq!(results.next().unwrap().unwrap().verdict, Verdict::Holds);
                assert_eq!(
                    first_error(document.compose("S", options).unwrap_err()),
                    expected
                );
                assert_eq!(
                    first_error(document.sweep("reaches", options).unwrap_err()),
                    expected
                );
                let word = "(tick, tock)^w";
                assert_eq!(
                    first_error(document.diagnose("S", word, options).unwrap_err()),
                    expected
                );
            });
        }
    }
}

#[test]
fn an_error_of_a_small_component_is_reported_beside_huge_ones() {
    let source = "actions { tick } for i in 0..9 { component Huge[i] { var x: 0..1000000000 = 0; loop tick do x = x + 1 } }
                  component Small { var x: 0..20000 = 0; loop tick do x = x + 1 }";
    let error = with_most(30_000, source, |own| own.check(&Options::default()));
    let message = "this line sets `x` to 20001, outside its range 0..20000, in the state `x=20000` of `Small`";
    assert_eq!(first_error(error.unwrap_err()), (2, message.into()));
}

#[test]
fn an_error_near_the_start_of_independent_counters_is_found_on_reading() {
    let source = "actions { tick, tock } component Huge { var a: 0..2999 = 0; var b: 0..2999 = 0
                  loop tick do a = (a + 1) % 3000; loop tock do b = (b + 1) % 3000
                  loop tock when b == 100 do b = -1 }";
    let error = Document::new(source, &Options::default()).check(&Options::default());
    assert_eq!(first_error(error.unwrap_err()).0, 3);
}

#[test]
fn the_limit_on_all_components_names_the_largest() {
    let counter = |name, size| {
        format!(
            "component {name} {{ var x: 0..29000 = 0; loop tick when x - {size} < 0 do x = x + 1 }}\n"
        )
    };
    let sizes = [("A", 20_000), ("B", 28_000), ("C", 20_000), ("D", 20_000)];
    let source =
        String::from_iter(sizes.map(|(name, size)| counter(name, size))) + "actions { tick }";
    let error = with_most(30_000, &source, |own| own.check(&Options::default()));
    let (line, message) = first_error(error.unwrap_err());
    assert!(
        line == 2 && message.ends_with("the largest is `B`, with 28001 states"),
        "{message}"
    );
}

#[test]
fn a_huge_component_works_in_a_system_that_keeps_it_small() {
    let source = format!(
        "actions {{ tick, tock }} {TURN}
         component Pair {{ var a: 0..999999999999 = 0; var b: 0..999999999999 = 0
           loop tick do a = a + 1; loop tock when a > 0 do a = a - 1, b = (b + 1) % 5 }}
         for i in 0..59 {{ actions {{ on[i], off[i] }} component Bit[i] {{ var x: bool = false; loop on[i] do x = !x; loop off[i] }} }}
         system S = Pair * Turn system Wide = Bit[0..59] * S
         check low: S |= G Pair.a <= 1 check alone: Pair |= G Pair.a < 3 check wide: Wide |= G Pair.a <= 1"
    );
    with_most(1_000, &source, |document| {
        let options = &Options::default();
        let results = document.check(options).unwrap();
        let verdicts: Vec<_> = results.iter().map(|own| own.verdict).collect();
        assert_eq!(verdicts, [Verdict::Holds, Verdict::Fails, Verdict::Holds]);
        assert_eq!(results[2].exact_states_explored, (10u128 << 60).to_string());
        assert_eq!(
            document.lift("low", options).unwrap().components.unwrap(),
            ["Pair", "Turn"]
        );
        let mut agent = document.agent("S", "G F Pair.b == 4", options).unwrap();
        assert!(agent.step(&[]).unwrap().is_some());
        document.forget();
        assert_eq!(agent.state(), ["a=1 b=0", "two"]);
        assert!(
            document
                .export_model("S", Format::Hoa, options)
                .unwrap()
                .contains("States: 10")
        );
        for format in [Format::Promela, Format::Maude] {
            let refusal = document.export_model("S", format, options).unwrap_err();
            assert!(
                refusal.to_string().contains("`Pair` is too large"),
                "{refusal}"
            );
        }
        let situation = Situation {
            state: vec!["a=77777777777 b=4".into(), "two".into()],
            ..Situation::default()
        };
        assert_eq!(
            document
                .simulate("S", &situation, options)
                .unwrap()
                .choice_count,
            1
        );
    });
}

#[test]
fn a_system_that_stays_huge_is_unknown_and_can_be_forgotten() {
    let source = "actions { up } component C { var x: 0..999999999999 = 0; loop up do x = x + 1 } check c: C |= G C.x >= 0";
    for mut options in ENGINES.map(with) {
        options.max_states = Some(5_000);
        with_most(100, source, |document| {
            let result = document.check(&options).unwrap().remove(0);
            assert_eq!(result.verdict, Verdict::Unknown);
            assert!(result.reason.unwrap().contains("limit of 5000 states"));
            assert!(document.kept_bytes() > 0);
            document.forget();
            assert_eq!(document.kept_bytes(), 0);
        });
    }
}

#[test]
fn independent_counters_are_counted_without_visiting_their_product() {
    for source in [
        include_str!("../../../tests/faults/unused-part.sca"),
        include_str!("../../../tests/faults/two-counters.sca"),
        // Interval arithmetic cannot rule out an error here, so reading must look at it.
        "semiring fuzzy actions { tick, tock }
         component Huge { var a: 0..2999 = 0; var b: 0..2999 = 0
           loop tick @ 1 - a / 3000 do a = (a + 1) % 3000; loop tock do b = (b + 1) % 3000 }
         component Small { initial s; loop tick } check ticks: Small |= G tick",
    ] {
        let (document, options) = (
            Document::new(source, &Options::default()),
            &Options::default(),
        );
        assert_eq!(document.check(options).unwrap()[0].verdict, Verdict::Holds);
        let huge = &document.analyze(options).components[0];
        assert_eq!((huge.is_on_demand, huge.state_count), (true, 9_000_000));
        assert_eq!((huge.states.len(), &*huge.states[1]), (1_000, "a=1 b=0"));
    }
    let coupled = "actions { t } component C { var a: 0..2999 = 0; var b: 0..2999 = 0
                   loop t when a == b do a = (a + 1) % 3000; loop t do b = a }";
    let small = &crate::api::analyze(coupled, &Options::default()).components[0];
    assert_eq!((small.is_on_demand, small.state_count), (false, 6_000));
}
