//! `with fair`, `with strongly fair` and `enabled`.

use soft_automata::{
    Agent, EngineChoice, Error, Format, Verdict, analyze, check, compare, completions,
    export_model, hover, lift, rename, repair, sweep,
};

use crate::support::{by, edited, errors, first_result, only, plain, text_at, verdict};

const ENGINES: [EngineChoice; 2] = [EngineChoice::Explicit, EngineChoice::Symbolic];

const SERVED: &str = "G (Client[1].waiting -> F Client[1].inside)";

fn clients(count: usize, options: &str, formula: &str) -> String {
    format!(
        "const N = {count}
        actions {{ ask[1..N], enter[1..N], leave[1..N] }}
        for i in 1..N {{ component Client[i] {{
          initial idle
          idle -> waiting: ask[i]; waiting -> inside: enter[i]; inside -> idle: leave[i]
          loop others
        }} }}
        component Lock {{ initial free; free -> taken: enter[1..N]; taken -> free: leave[1..N]; loop others }}
        component Spare {{ initial idle; loop ask[1] }}
        system Main = Client[1..N] * Lock {options}
        check served: Main |= {formula}"
    )
}

#[test]
fn only_strong_fairness_serves_a_client_whose_turn_comes_and_goes() {
    for engine in ENGINES {
        let verdict = |options| first_result(&clients(9, options, SERVED), &by(engine)).verdict;
        assert_eq!(verdict("with fair Client[1..N]"), Verdict::Fails);
        assert_eq!(verdict("with strongly fair enter[2..N]"), Verdict::Fails);
        assert_eq!(verdict("with strongly fair enter[1..N]"), Verdict::Holds);
    }
}

#[test]
fn a_result_says_why_its_cycle_is_fair() {
    let source = clients(
        2,
        "with fair Client[1..N] with strongly fair leave[1]",
        SERVED,
    );
    for engine in ENGINES {
        let result = first_result(&source, &by(engine));
        let (run, fairness) = (result.counterexample.unwrap(), result.fairness.unwrap());
        assert_eq!(
            fairness.summary,
            "The cycle is fair: it does `Client[2]`; it never enables `leave[1]`; it only now and then enables `Client[1]`."
        );
        let passed_over = &run.cycle[fairness.constraints[0].step.unwrap() - run.prefix.len()];
        assert_eq!(passed_over.state, ["waiting", "inside", "taken"]);
    }
    assert_eq!(
        first_result(&clients(2, "", SERVED), &plain()).fairness,
        None
    );
}

#[test]
fn a_check_that_fails_for_want_of_a_turn_offers_the_fairness_that_mends_it() {
    for (formula, option) in [
        (SERVED, "`with strongly fair Client[1]`"),
        (
            "F Client[1].waiting & F Client[2].waiting",
            "`with fair Client[1..2]`",
        ),
    ] {
        let source = clients(3, "", formula);
        let offer = first_result(&source, &plain()).cautions.remove(0);
        assert!(offer.message.contains("may never get a turn"));
        assert!(offer.help.as_ref().unwrap().contains(option), "{offer:?}");
        assert_eq!(
            verdict(&edited(&source, &[offer.fix.unwrap()])),
            Verdict::Holds
        );
    }
    for beyond_fairness in ["G !Client[1].inside", "F G Client[1].idle"] {
        assert_eq!(
            first_result(&clients(3, "", beyond_fairness), &plain()).cautions,
            []
        );
    }
}

/// Fairness forces the jump just where the threshold allows it.
const LEDGE: &str = "actions { stay, jump, rest }
    component Walker { threshold 0; initial top; top -> top: stay; top -> down: jump @ 2; down -> down: rest }
    system Fair = Walker with fair jump
    check lands: Fair |= F Walker.down";

#[test]
fn a_more_lenient_threshold_can_mend_a_fair_check() {
    let swept = sweep(LEDGE, "lands", &plain()).unwrap();
    let verdicts: Vec<_> = swept
        .verdicts
        .iter()
        .map(|at| (at.threshold.as_str(), at.verdict))
        .collect();
    assert_eq!(verdicts, [("0", Verdict::Fails), ("2", Verdict::Holds)]);
    assert!(!swept.is_monotone);
    assert_eq!(
        repair(LEDGE, "Fair", &plain()).unwrap().suggestions[0].composed,
        "2"
    );
    let advice = first_result(LEDGE, &plain()).advice.unwrap();
    assert_eq!(advice.summary, "The threshold is too strict.");
}

#[test]
fn fairness_that_forces_a_deadlock_gets_the_caveat() {
    let source = "actions { stay, jump, go, rest }
        component W { initial s; s -> top: go; s -> safe: rest; safe -> safe: rest; top -> top: stay; top -> down: jump }
        system Fair = W with fair jump
        check safe: Fair |= G !W.top";
    for engine in ENGINES {
        let result = first_result(source, &by(engine));
        assert_eq!(result.verdict, Verdict::Holds);
        assert_eq!(result.caveat.unwrap().deadlock.state, ["down"]);
        let cornered = source.replace("s -> safe: rest;", "");
        assert_eq!(
            first_result(&cornered, &by(engine)).verdict,
            Verdict::Vacuous
        );
    }
}

#[test]
fn an_agent_keeps_the_constraints_of_its_system() {
    let source = LEDGE.replace("threshold 0", "threshold 2");
    let agent = |system, goal| Agent::new(&source, system, goal, &plain()).unwrap();
    assert_eq!(agent("Walker", "G stay").needs(), ["0"]);
    assert!(agent("Fair", "G stay").needs().is_empty());
    assert_eq!(
        agent("Fair", "true").plan().unwrap().unwrap().word,
        "jump, (rest)^w"
    );
}

#[test]
fn what_cannot_honour_fairness_or_enabled_says_so() {
    let is_refused =
        |error: Error, word: &str| matches!(&error, Error::Request(text) if text.contains(word));
    let source = format!("{LEDGE} check can: Walker |= G enabled stay");
    for format in [Format::Promela, Format::Maude, Format::Hoa] {
        for (name, word) in [
            ("lands", "fairness"),
            ("Fair", "fairness"),
            ("can", "`enabled`"),
        ] {
            assert!(is_refused(
                export_model(&source, name, format, &plain()).unwrap_err(),
                word
            ));
        }
    }
    assert!(is_refused(
        lift(&source, "can", &plain()).unwrap_err(),
        "`enabled`"
    ));
    let agent = Agent::new(&source, "Walker", "F enabled rest", &plain());
    assert!(is_refused(agent.err().unwrap(), "`enabled`"));
    let compared = compare(&source, "Walker", "enabled stay", "true", &plain());
    assert!(
        compared
            .unwrap_err()
            .to_string()
            .contains("cannot be compared")
    );
    let lifted = lift(
        &LEDGE.replace("threshold 0", "threshold 2"),
        "lands",
        &plain(),
    )
    .unwrap();
    assert!(lifted.reason.unwrap().contains("does not assume fairness"));
}

#[test]
fn a_sum_names_both_of_its_actions() {
    let source = "actions { a, b, x; ab = a + b; ax = a + x }
        component Both { initial s; loop a + b; loop others }
        component Other { initial s; loop ax }
        system S = Both * Other
        check named: S |= enabled Both";
    assert_eq!(verdict(source), Verdict::Holds);
}

#[test]
fn a_comparison_need_not_mention_a_component() {
    let apart = |guard| {
        let formula = format!(
            "forall i in 1..N: forall j in 1..N: {guard} -> G !(Client[i].inside & Client[j].inside)"
        );
        verdict(&clients(3, "", &formula))
    };
    assert_eq!(
        (apart("i != j"), apart("i <= j")),
        (Verdict::Holds, Verdict::Fails)
    );
}

#[test]
fn the_new_words_are_still_names() {
    let source = "actions { enabled, fair, strongly }
        component C { initial s; s -> t: enabled; t -> t: fair, strongly }
        system S = C with fair fair with strongly fair strongly, enabled
        check first: S |= enabled U fair | enabled R !C.t | enabled
        prop later = G F fair
        check second: S |= later";
    let results = check(source, &plain()).unwrap();
    assert!(
        results
            .iter()
            .all(|result| result.verdict == Verdict::Holds)
    );
    let letters =
        "actions { a } component R { initial s; loop a } check c: R |= enabled R U enabled R";
    assert_eq!(
        first_result(letters, &only("c")).formula,
        "enabled R U enabled R"
    );
}

#[test]
fn each_mistake_has_one_error_that_says_what_to_write() {
    for (options, formula, place, words) in [
        ("with fair Spare", "true", "Spare", "not a part of `Main`"),
        ("with fair Lok", "true", "Lok", "did you mean `Lock`?"),
        ("with fair Main", "true", "Main", "Name its components"),
        (
            "with fair enter[0..N]",
            "true",
            "enter[0..N]",
            "no action or component `enter[0]`",
        ),
        (
            "with strongly Lock",
            "true",
            "Lock",
            "`with strongly fair send`",
        ),
        (
            "with weakly fair Lock",
            "true",
            "weakly",
            "`fair`, `strongly fair`",
        ),
        (
            "with fair Lock and ask[1]",
            "true",
            "and",
            "`,` between the names",
        ),
        (
            "with fair Lock actions { Lock }",
            "true",
            "Lock",
            "both an action and a component",
        ),
        (
            "",
            "G enabled Spare",
            "enabled Spare",
            "not a part of `Main`",
        ),
        ("", "enabled(Lock)", "enabled", "no parentheses"),
        (
            "",
            "composable enabled Lock",
            "enabled Lock",
            "there is no state",
        ),
        (
            "const enabled = 1",
            "enabled Lock",
            "enabled Lock",
            "not an operator",
        ),
    ] {
        let source = clients(2, options, formula);
        let [error] = &errors(&source)[..] else {
            panic!("{options} {formula}: {:?}", errors(&source));
        };
        let said = format!("{} {}", error.message, error.help.as_deref().unwrap_or(""));
        assert!(said.contains(words), "{said}");
        assert_eq!(text_at(&source, error.from, error.to), place);
    }
}

#[test]
fn fairness_that_a_larger_system_drops_is_a_warning_with_a_fix() {
    let source = clients(
        3,
        "with strongly fair enter[1..N] system Whole = Main with fair enter[1]",
        "true",
    );
    let warning = analyze(&source, &plain()).diagnostics.remove(0);
    assert_eq!(
        warning.message,
        "`Whole` drops the `with strongly fair enter[1..3]` of `Main`"
    );
    let mended = edited(&source, &[warning.fix.unwrap()]);
    assert_eq!(analyze(&mended, &plain()).diagnostics, []);
}

#[test]
fn an_editor_knows_the_names_after_fair_and_enabled() {
    let source = clients(2, "with fair Lock", "G enabled Lock");
    let offset = source.find("fair Lock").unwrap();
    let renamed = rename(&source, offset + 6, "Mutex", &plain()).unwrap();
    assert_eq!(
        edited(&source, &renamed.edits),
        source.replace("Lock", "Mutex")
    );
    let offered = completions(&source, offset + 6, &plain()).unwrap();
    let labels: Vec<_> = offered
        .items
        .iter()
        .map(|item| item.label.as_str())
        .collect();
    assert_eq!(labels, ["leave", "Lock"]);
    for word in ["fair", "enabled"] {
        assert!(
            hover(&source, source.find(word).unwrap() + 1, &plain())
                .unwrap()
                .is_some()
        );
    }
}
