//! A document answers as the plain functions do, and finds its states only once.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use soft_automata::{
    Document, EngineChoice, Error, Limit, Options, Verdict, analyze, check, compose, sweep,
};

use crate::support::{DRONE, by, models, plain};

const DIALS: &str = "actions { t[0..2] }
    for i in 0..2 { component D[i] { var n: 0..49 = 0; loop t[i] do n = (n + 1) % 50; loop others } }
    system S = D[0..2]
    for i in 1..3 { check c[i]: S |= G D[0].n + D[1].n < 98 + i }
    check live: S |= AG EF D[0].n == 0   check near: S |= G D[2].n < 2";

const ENGINES: [EngineChoice; 3] = [
    EngineChoice::Explicit,
    EngineChoice::Symbolic,
    EngineChoice::Auto,
];

fn counting_reports(mut options: Options) -> (Options, Arc<AtomicUsize>) {
    let reports = Arc::new(AtomicUsize::new(0));
    let counter = reports.clone();
    options.on_progress = Some(Arc::new(move |_| {
        _ = counter.fetch_add(1, Ordering::Relaxed)
    }));
    (options, reports)
}

#[test]
fn earlier_questions_change_no_answer() {
    let corpus = models("tests/conformance/extensions")
        .into_iter()
        .step_by(3);
    for (index, (path, source)) in corpus.enumerate() {
        let mut options = by(ENGINES[index % 3]);
        let document = Document::new(&source, &options);
        for outline in document.analyze(&options).checks.into_iter().rev() {
            options.only = Some(outline.name.clone());
            let [kept, fresh] =
                [document.check(&options), check(&source, &options)].map(|results| {
                    let result = results.unwrap().remove(0);
                    (
                        result.verdict,
                        result.caveat.is_some(),
                        result.advice.map(|own| own.direction),
                    )
                });
            assert_eq!(kept, fresh, "{path:?} {}", outline.name);
            let [kept, fresh] = [
                document.sweep(&outline.name, &options),
                sweep(&source, &outline.name, &options),
            ];
            assert_eq!(kept.unwrap().verdicts, fresh.unwrap().verdicts, "{path:?}");
            options.graph = Some(false);
            let [kept, fresh] = [
                document.compose(&outline.system, &options),
                compose(&source, &outline.system, &options),
            ];
            assert_eq!(kept.unwrap().exact, fresh.unwrap().exact, "{path:?}");
        }
    }
}

#[test]
fn the_states_are_found_once_until_they_are_forgotten() {
    for engine in ENGINES {
        let (mut options, reports) = counting_reports(by(engine));
        let document = Document::new(DIALS, &options);
        options.only = Some("c[1]".into());
        document.check(&options).unwrap();
        let for_one = reports.swap(0, Ordering::Relaxed);
        assert!(for_one > 0 && document.kept_bytes() > 0, "{engine:?}");

        (options.only, options.graph) = (None, Some(false));
        let verdicts: Vec<_> = document
            .check(&options)
            .unwrap()
            .iter()
            .map(|result| result.verdict)
            .collect();
        assert_eq!(
            verdicts,
            [[Verdict::Holds; 4].as_slice(), &[Verdict::Fails]].concat()
        );
        assert_eq!(
            document.compose("S", &options).unwrap().state_count,
            125_000
        );
        assert_eq!(reports.load(Ordering::Relaxed), 0, "{engine:?}");

        document.forget();
        assert_eq!(document.kept_bytes(), 0);
        document.check(&options).unwrap();
        assert_eq!(reports.load(Ordering::Relaxed), for_one, "{engine:?}");
    }
}

#[test]
fn the_states_are_kept_where_the_symbolic_engine_has_dropped_out_of_the_race() {
    // `Pair` is unfolded on demand, and the system is too large for that engine to get a table of it.
    let source = "actions { tick, tock }
        component Pair { var a: 0..119999 = 0; var b: 0..119999 = 0
          loop tick do a = (a + 1) % 120000; loop tock do b = (b + 1) % 120000 }
        component Turn { initial one; one -> two: tick; two -> one: tock }
        system S = Pair * Turn
        check together: S |= G (Turn.one -> Pair.a == Pair.b)";
    let (options, reports) = counting_reports(plain());
    let document = Document::new(source, &options);
    let searches = [(); 2].map(|()| {
        assert_eq!(document.check(&options).unwrap()[0].verdict, Verdict::Holds);
        reports.swap(0, Ordering::Relaxed) > 0
    });
    assert_eq!(searches, [true, false]);
}

#[test]
fn choosing_the_best_of_many_incomparable_transitions_can_be_cancelled() {
    let source = "semiring product(weighted, weighted) actions { a[0..2000] }
        component C { threshold (2000, 2000); initial s; for i in 0..2000 { loop a[i] @ (i, 2000 - i) } }
        system Best = C with best";
    let document = Document::new(source, &plain());
    for engine in [EngineChoice::Explicit, EngineChoice::Symbolic] {
        let [all, best] = ["C", "Best"].map(|system| {
            let (looks, mut options) = (Arc::new(AtomicUsize::new(0)), by(engine));
            let counter = looks.clone();
            options.graph = Some(false);
            options.should_cancel = Some(Arc::new(move || {
                counter.fetch_add(1, Ordering::Relaxed);
                false
            }));
            assert_eq!(
                document.compose(system, &options).unwrap().transition_count,
                2001
            );
            looks.load(Ordering::Relaxed)
        });
        assert!(best > all + 15, "{engine:?}: {all} and {best}");
    }
}

#[test]
fn a_limit_binds_whatever_is_known_already() {
    for engine in ENGINES {
        let mut options = by(engine);
        let document = Document::new(DIALS, &options);
        options.only = Some("c[1]".into());
        assert_eq!(document.check(&options).unwrap()[0].verdict, Verdict::Holds);
        options.max_states = Some(1_000);
        assert_eq!(
            document.check(&options).unwrap()[0].verdict,
            Verdict::Unknown
        );
    }
}

#[test]
fn a_text_with_errors_is_a_document_too() {
    let document = Document::new("component A {", &plain());
    let Err(Error::Model(errors)) = document.compose("A", &plain()) else {
        panic!()
    };
    assert_eq!(document.analyze(&plain()).diagnostics, errors);
}

#[test]
fn other_thresholds_need_another_document() {
    let stricter = plain().with_threshold("Energy", 4);
    assert!(matches!(
        Document::new(DRONE, &plain()).check(&stricter),
        Err(Error::Request(_))
    ));
    let document = Document::new(DRONE, &plain());
    assert!(matches!(
        document.hover(0, &stricter),
        Err(Error::Request(_))
    ));
    let refusal = &document.analyze(&stricter).diagnostics[0];
    assert!(refusal.message.contains("make a new one"), "{refusal:?}");
    assert_eq!(document.analyze(&plain()), analyze(DRONE, &plain()));

    let document = Document::new(DRONE, &stricter);
    for options in [plain(), stricter] {
        assert_eq!(document.compose("Drone", &options).unwrap().threshold, "5");
    }
}

#[test]
fn any_work_can_be_cancelled_and_then_asked_for_again() {
    let mut cancelling = plain();
    cancelling.should_cancel = Some(Arc::new(|| true));
    let document = Document::new(DIALS, &plain());
    let result = document.check(&cancelling).unwrap().remove(0);
    assert_eq!(
        (result.verdict, result.reason.unwrap()),
        (Verdict::Unknown, Limit::Cancelled.to_string())
    );
    assert_eq!(document.check(&plain()).unwrap()[0].verdict, Verdict::Holds);

    let long =
        "actions { a } component C { initial s[0]; for i in 0..200000 { s[i] -> s[i + 1]: a } }";
    assert_eq!(
        compose(long, "C", &cancelling),
        Err(Limit::Cancelled.into())
    );
}

#[test]
fn a_verdict_does_not_wait_for_blame_that_is_out_of_reach() {
    let source = include_str!("../faults/slow-blame.sca");
    let result = |size: u32| {
        let options = plain().with_constant("N", size);
        check(source, &options).unwrap().remove(0)
    };
    assert!(result(3).diagnosis.is_some() && result(3).undiagnosed.is_none());
    let large = result(16);
    assert_eq!(large.verdict, Verdict::Fails);
    assert!(large.undiagnosed.unwrap().contains("too many runs"));
}

const COUNTER: &str = "actions { up, never }
    component C {
      initial s; var x: 0..49999 = 0
      loop up do x = (x + 1) % 50000; s -> t: never when x < 0
    }
    check c: C |= G C.x < 50000";

#[test]
fn an_interrupted_analysis_costs_the_next_no_warning() {
    let mut cancelling = plain();
    cancelling.should_cancel = Some(Arc::new(|| true));
    let whole = Document::new(COUNTER, &plain()).analyze(&plain());
    assert_ne!(whole.diagnostics, []);
    let document = Document::new(COUNTER, &plain());
    document.analyze(&cancelling);
    assert_eq!(document.analyze(&plain()).diagnostics, whole.diagnostics);
}

#[test]
fn it_is_enough_to_cancel_once() {
    let (mut options, calls) = (plain(), AtomicUsize::new(0));
    options.should_cancel = Some(Arc::new(move || calls.fetch_add(1, Ordering::Relaxed) == 0));
    let results = Document::new(COUNTER, &plain()).check(&options).unwrap();
    assert_eq!(results[0].verdict, Verdict::Unknown);
}

#[test]
fn a_keep_with_countless_runs_does_not_hold_up_the_analysis() {
    let source = include_str!("../faults/slow-fractions.sca").to_owned() + "keep k: S = (a)^w";
    let analysis = Document::new(&source, &plain()).analyze(&plain());
    assert_eq!((analysis.traces.len(), analysis.diagnostics.len()), (1, 0));
}
