//! Warnings about verdicts that are true and yet mislead.

use soft_automata::{Diagnostic, Verdict, analyze, check};

use crate::support::{all_warnings, edited, plain, text_at, verdict};

fn about(source: &str, words: &str) -> Vec<Diagnostic> {
    let mut found = all_warnings(source, &plain());
    found.retain(|warning| warning.message.contains(words));
    found
}

fn fixed(source: &str, warning: &Diagnostic) -> String {
    edited(source, &[warning.fix.clone().unwrap()])
}

#[test]
fn an_action_that_all_only_stand_by_for_is_named() {
    let source = include_str!("../faults/nobody-acts.sca");
    let [warning] = &about(source, "stand by")[..] else {
        panic!()
    };
    assert!(
        warning
            .message
            .starts_with("`S` can perform `spare` although")
    );
    assert_eq!(
        analyze(source, &plain()).diagnostics,
        std::slice::from_ref(warning)
    );
    assert_eq!(
        check(source, &plain()).unwrap()[0].cautions,
        std::slice::from_ref(warning)
    );

    let robots = |system: &str| {
        format!(
            "actions {{ go[0..2] }} for i in 0..2 {{ component R[i] {{ initial s; loop go[i]; loop others }} }}
            system Pair = R[0..1] system Team = {system} check c: Team |= G F go[0]"
        )
    };
    assert_eq!(about(&robots("Pair * R[2]"), "stand by"), []);
    let [left_out] = &about(&robots("Pair"), "stand by")[..] else {
        panic!()
    };
    assert!(
        left_out
            .help
            .as_ref()
            .unwrap()
            .contains("`R[2]` performs `go[2]`, but is no part of `Team`")
    );
}

#[test]
fn standing_by_is_reported_only_where_the_action_can_happen() {
    let cases = [
        (
            "loop a; loop others",
            "loop b; loop others",
            Some("`spare`"),
        ),
        ("loop a; loop others", "loop b, spare; loop others", None),
        ("loop a; loop others", "loop a, b", None),
        ("loop a; loop others", "loop b; loop others @ 1", None),
        (
            "threshold 1; loop a; loop others",
            "loop b; loop others @ 1",
            Some("`spare`"),
        ),
        (
            "var n: 0..1 = 0; loop a; loop others @ n",
            "loop b; loop others",
            Some("`spare`"),
        ),
        ("loop a; loop others", "loop x", Some("`b` and `spare`")),
        ("loop a, b, spare", "loop a, b, spare", None),
    ];
    for (first, second, named) in cases {
        let source = format!(
            "actions {{ a, b, spare }} actions {{ x }} component P {{ initial s; {first} }}
            component Q {{ initial s; {second} }} system S = P * Q"
        );
        let messages: Vec<_> = about(&source, "only stand by")
            .into_iter()
            .map(|found| found.message)
            .collect();
        assert_eq!(messages.len(), usize::from(named.is_some()), "{source}");
        assert!(
            named.is_none_or(|named| messages[0].contains(&format!("perform {named} although"))),
            "{messages:?}"
        );
    }
}

#[test]
fn a_dropped_option_is_named_and_its_fix_restores_it() {
    let source = include_str!("../faults/nested-option.sca");
    let [warning] = &about(source, "drops")[..] else {
        panic!()
    };
    assert_eq!(
        warning.message,
        "`Watched` drops the `with best` of `Ideal`"
    );
    assert_eq!(text_at(source, warning.from, warning.to), "Ideal");
    let mended = fixed(source, warning);
    assert_eq!(check(&mended, &plain()).unwrap()[1].verdict, Verdict::Holds);
    assert_eq!(about(&mended, "drops"), []);

    let deep = source.replace("R with best", "Inner system Inner = R with halt with best");
    let messages: Vec<_> = about(&deep, "`Watched` drops")
        .into_iter()
        .map(|found| found.message)
        .collect();
    assert_eq!(
        messages,
        ["`Watched` drops the `with best` of `Inner` and the `with halt` of `Inner`"]
    );
}

#[test]
fn an_action_beside_a_quantifier_is_explained() {
    let source = include_str!("../faults/branching-action.sca");
    let [warning] = &about(source, "state before")[..] else {
        panic!()
    };
    assert_eq!(
        (verdict(source), verdict(&fixed(source, warning))),
        (Verdict::Fails, Verdict::Holds)
    );

    let cases = [
        ("AG (open -> AX close)", Some("`X A close`")),
        ("AG (!captures open | EF close)", Some("`X EF close`")),
        ("EF (open & EX close)", Some("`X E close`")),
        ("G !(open & !AF close)", Some("`X AF close`")),
        (
            "G (opens -> Door.ajar | will_close)",
            Some("`X will_close`"),
        ),
        ("AG (Door.ajar -> AF close)", None),
        ("AG (open -> X AF close)", None),
        ("AG (open -> F close)", None),
        ("AG (E open -> EF close)", None),
        ("AG (!wait & EF close)", None),
        ("open & AG EF close", None),
        ("EF (open | EX close)", None),
    ];
    for (formula, advice) in cases {
        let props = "prop opens = open prop will_close = AF close check closes";
        let source = source
            .replace("AG (open -> AF close)", formula)
            .replace("check closes", props);
        let found = about(&source, "state before");
        assert_eq!(found.len(), usize::from(advice.is_some()), "{formula}");
        assert!(
            advice.is_none_or(|advice| found[0].help.as_ref().unwrap().contains(advice)),
            "{found:?}"
        );
    }
}

#[test]
fn an_action_that_only_occurs_within_a_performed_one_is_not_reported() {
    let with_pilot = |lines: &str| {
        let source = format!(
            "actions {{ move, drain, idle; fly = move + drain }}
            component Pilot {{ initial s; {lines}; loop others }}
            component Clock {{ initial s; loop idle; loop others }}
            system S = Pilot * Clock"
        );
        let found = about(&source, "only stand by").into_iter();
        found.map(|warning| warning.message).collect::<Vec<_>>()
    };
    assert_eq!(with_pilot("loop fly"), [""; 0]);
    // Here the clock supplies the `drain`.
    assert_eq!(
        with_pilot("loop move"),
        ["`S` can perform `fly` although no component does: they only stand by for it"]
    );
}
