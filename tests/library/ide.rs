//! Completion, hover, definition, references and rename. In each case `‸` is the cursor.

use std::collections::BTreeSet;

use soft_automata::{Document, Location, Verdict, check, rename};

use crate::support::{edited, errors, models, plain, text_at};

/// The emoji takes two UTF-16 units and four bytes, so a confusion of offsets shows in every case.
const PRELUDE: &str = "# 🚁 é\n";

/// The document without its marks, and the offset of the cursor.
fn at_cursor(marked: &str) -> (Document, usize) {
    let text = PRELUDE.to_owned() + &marked.replace(['«', '»'], "");
    let (before, after) = text.split_once('‸').expect(marked);
    let document = Document::new(&format!("{before}{after}"), &plain());
    (document, before.encode_utf16().count())
}

/// Holds that `ask` finds just what stands between `«` and `»`.
fn assert_finds(cases: &[&str], ask: impl Fn(&Document, usize) -> Vec<Location>) {
    for case in cases {
        let (document, offset) = at_cursor(case);
        let mut units: Vec<_> = document.source().encode_utf16().collect();
        for found in ask(&document, offset).iter().rev() {
            units.insert(found.to, '»' as u16);
            units.insert(found.from, '«' as u16);
        }
        let expected = PRELUDE.to_owned() + &case.replace('‸', "");
        assert_eq!(String::from_utf16(&units).unwrap(), expected);
    }
}

/// In each, the marked names are all the references, and renaming changes just those.
const REFERENCES: &[&str] = &[
    "const «N‸» = 2  actions { N, go[0..«N»] }  component C { initial N; loop go[«N»] @ «N» }",
    "const «i» = 1  for i in 0..«‸i» { actions { go[i] } }  const M = «i»",
    "const i = 1  for «i‸» in 0..i { for j in «i»..2 { for i in 0..«i» { const K = i } } }",
    "actions { go[0..1] } component C { initial a; loop go[0] }
     check c: C |= (forall «i» in 0..1: F go[«‸i»]) & exists i in 0..1: go[i]",
    "actions { «größe», b, both = «größe» + b } component C { initial größe; loop «größe» }
     check größe: C |= F «grö‸ße»  trace t: C = b, («größe»)^w",
    // The same name in another normal form, and with a ligature.
    "actions { «café‸» } component C { initial a; loop «cafe\u{301}» }",
    "actions { «fill‸» } component C { initial a; loop «ﬁll» }",
    "actions { go } for i in 0..1 { component «Ré»[i] { initial a; loop go } }
     system S = «Ré‸»[0..1]  check c: «Ré»[1] |= G «Ré»[1].a",
    "actions { go } component C { initial a; loop go } system «S» = C  keep S: «‸S» = go",
    "actions { go } component C { initial a; loop go } prop «p» = go  check p: C |= G «p‸»",
    "actions { go } component C { initial c; loop go } check «c‸»: C |= go  trace c: C = go",
    "actions { go } component C { initial «q»[0]; for i in 0..1 { «q‸»[i] -> «q»[i + 1]: go }
       #@ «q»[2] 10 -20
       # q is a state
     } component D { initial q[0]; loop go
       #@ q[0] 0 0
     } system S = C * D  check c: S |= forall i in 0..2: F C.«q»[i] | D.q[0]",
    "actions { go[0..1] } component C { var «x»: 0..1 = 0; loop go[«x»] @ «x» when «x» < 1 do «x‸» = 1 }
     component D { var x: bool = true; loop go[0] when x }  check c: C |= G C.«x» < 2",
    "semiring product(«cost»: weighted, set(cost)) actions { go }
     component C { initial a; loop go @ («cost‸»: 1); loop go @ (1, {cost}) }",
    "semiring set(«day», dry) actions { go } component C { threshold {«day‸»}; initial day; loop go }",
    // What the builder skips: a branch, an empty range, and the right side of `&&`.
    "const «N» = 0  actions { go } if false && «N» > 0 { const M = «N» } for i in 1..«N‸» { const K = «N» }",
    "actions { go } component C { initial «a‸»; loop go; if false { «a» -> b: go } }
     if false { check c: C |= F C.«a» }",
    "if true { const «N» = 1 } else { const «N» = 2 } const M = «N‸»",
    // The grammar allows an action or a property here, and only the index tells which.
    "actions { go[0] } component C { initial a; loop go[0] } prop «go» = go[0]  check c: C |= «go‸» & go[0]",
    "actions { go } component C { var q: bool = true; initial «q»[0]; loop go when q }
     check c: C |= C.q & C.«q‸»[0]",
    // Words that are special only in some places.
    "actions { «A‸» } component C { initial a; loop «A» } check c: C |= A F «A»",
    "const «min‸» = 1  const M = min(«min», 2)",
    "#? exercise: formula
     #? task: Say that `«go»` recurs, and go on.
     #? solution: G F «go» & C.a
     #? answer: F «go»
     actions { «go‸» } component C { initial a; loop «go» }",
    "#? exercise: trace
     #? system: «C»
     #? blames: «C», D
     #? violates: G «C».a
     #? answer: C, C
     actions { C } component «C‸» { initial a; loop C } component D { initial a; loop C }",
    // An error elsewhere does not matter.
    "actions { «go» } component C { initial a; a -> : ; loop «go‸»; loop gone }",
];

#[test]
fn references_are_the_names_that_stand_for_the_same_thing() {
    let in_broken_lines = [
        "actions { «go‸» } component C { initial a; a -> : «go»\n loop «go» @ @ }",
        "actions { go } component C { initial a; loop gon‸e }",
        "actions { go } # go‸",
    ];
    for cases in [REFERENCES, &in_broken_lines] {
        assert_finds(cases, |text, at| text.references(at, &plain()).unwrap());
    }
}

#[test]
fn renaming_changes_each_reference_and_nothing_else() {
    for case in REFERENCES {
        let (document, offset) = at_cursor(case);
        let renaming = document.rename(offset, " nöw ", &plain()).unwrap();
        assert_eq!(renaming.refusal, None, "{case}");
        let pieces = case.split(['«', '»']).enumerate();
        let expected: String = pieces
            .map(|(index, piece)| if index % 2 == 0 { piece } else { "nöw" })
            .collect();
        assert_eq!(
            edited(document.source(), &renaming.edits),
            PRELUDE.to_owned() + &expected
        );
    }
}

#[test]
fn a_definition_is_where_the_name_is_declared() {
    let cases = [
        "actions { a, b, «c», c = a + b } component C { initial q; loop ‸c }",
        "actions { go } component C { initial «q»; q -> r: go; r -> q‸: go }",
        "actions { go } component C { initial q[0]; q[0] -> «q»[1]: go } check c: C |= F C.q‸[1]",
        "if true { const «N» = 1 } else { const «N» = 2 } const M = N‸",
        "system S = ‸D[1] component D[0] { initial a } component «D»[1] { initial a }",
        "for i in 0..1 { for «i» in 0..1 { actions { go[i‸] } } }",
        "component C { var «x»: 0..1 = 0; loop go when x‸ <",
        "const M = N‸",
    ];
    assert_finds(&cases, |text, at| text.definition(at, &plain()).unwrap());
}

#[test]
fn a_renaming_that_could_change_the_model_is_refused() {
    const GO: &str = "actions { go, stop } ";
    // The text after `GO`, the new name, words of the reason, and the text that is pointed at.
    let cases = [
        ("const N‸ = 1", "loop", "word of the language", ""),
        ("const N‸ = 1", "2x", "cannot name a constant", ""),
        ("const N‸ = 1", "", "needs a name", ""),
        ("const N = ‸1", "M", "no name here", ""),
        ("const N = K‸", "M", "nothing declares `K`", "K"),
        ("actions { a‸ }", "stop", "already an action", "stop"),
        ("if false { actions { a‸ } }", "G", "is an operator", ""),
        ("if false { prop p‸ = go }", "EF", "is an operator", ""),
        ("if false { prop p‸ = go }", "go", "already an action", "go"),
        (
            "const N‸ = 1 if false { const M = 1 }",
            "M",
            "already a constant",
            "M",
        ),
        (
            "component C‸ { initial a } system S = C",
            "S",
            "already a system",
            "S",
        ),
        (
            "component C { initial a‸; if false { a -> b: go } }",
            "b",
            "already a location",
            "b",
        ),
        (
            "component C { initial a‸; var x: 0..1 = 0 }",
            "x",
            "already a variable",
            "x",
        ),
        (
            "const N‸ = 1 component C { var x: 0..1 = 0 }",
            "x",
            "already a variable",
            "x",
        ),
        (
            "component C { var x‸: 0..1 = 0; for i in 1..0 { } }",
            "i",
            "already a loop variable",
            "i",
        ),
        (
            "for i‸ in 1..0 { component C[i] { var x: 0..1 = 0 } }",
            "x",
            "already a variable",
            "x",
        ),
        (
            "const N‸ = 1 for i in 0..1 { actions { a[i + N] } }",
            "i",
            "how the text is read",
            "N",
        ),
        (
            "const N = 1 for i‸ in 1..0 { actions { a[i + N] } }",
            "N",
            "how the text is read",
            "N",
        ),
        (
            "actions { a‸ } component C { initial q; loop go; loop others }",
            "others",
            "how the text is read",
            "others",
        ),
        (
            "actions { a‸ } component C { initial q; loop go; loop gone }",
            "gone",
            "how the text is read",
            "gone",
        ),
        (
            "const N‸ = 1 const M = (2 2 + N)",
            "K",
            "line with an error",
            "N",
        ),
        (
            "if true { const x‸ = 1 } component C { initial a; if false { var x: 0..1 = 0 } loop go when x > 0 }",
            "y",
            "the variable or the constant",
            "x",
        ),
        (
            "actions { p‸[0] } prop p = go if false { prop q = p }",
            "r",
            "the action or the prop",
            "p",
        ),
    ];
    for (case, name, reason, place) in cases {
        let (document, offset) = at_cursor(&format!("{GO}{case}"));
        let renaming = document.rename(offset, name, &plain()).unwrap();
        let refusal = renaming.refusal.unwrap_or_default();
        assert!(refusal.contains(reason), "{case}: {refusal}");
        assert_eq!(renaming.edits, [], "{case}");
        let shown = (renaming.location).map(|at| text_at(document.source(), at.from, at.to));
        assert_eq!(shown.unwrap_or_default(), place, "{case}");
    }
}

#[test]
fn what_the_options_override_can_be_renamed() {
    let source = "const N = 1 actions { go } component C { initial a; loop go @ N }";
    let options = plain().with_constant("N", 2).with_threshold("C", 3);
    for (name, count) in [("N", 2), ("C", 1)] {
        let renaming = rename(source, source.find(name).unwrap(), "fresh", &options).unwrap();
        assert_eq!((renaming.refusal, renaming.edits.len()), (None, count));
    }
}

#[test]
fn completion_offers_what_fits_at_the_cursor() {
    const MODEL: &str = "semiring product(délai: weighted, set(day, dry))  const DEPTH = 3
        actions { drain, dive[0..1] }  prop dull = drain
        component Dam { initial down; var depth: 0..3 = 0; loop drain }\n";
    let cases = [
        ("check c: D‸", "Dam"),
        ("check c: Dam |= G d‸", "DEPTH drain dive dull Dam"),
        ("check c: Dam |= G Dam.‸", "down depth"),
        (
            "check c: Dam |= forall dx in 0..1: Dam.depth < d‸",
            "dx DEPTH Dam",
        ),
        (
            "check c: Dam |= (forall dx in 0..1: dive[dx]) & dive[dx‸",
            "",
        ),
        ("check c: Dam |= cap‸", "captures"),
        ("trace t: Dam = drain, d‸", "drain dive"),
        ("component C { initial dark; dark -> d‸", "dark"),
        ("component C { initial dark; dark -> d‸: drain }", "dark"),
        (
            "component C { initial idle\n  i‸\n idle -> b: drain }",
            "idle initial if",
        ),
        ("component C { initial on‸ }", ""),
        ("component C { initial a; loop o‸ }", "others"),
        (
            "component C { var dose: 0..1 = 0; loop drain when d‸ }",
            "DEPTH dose",
        ),
        (
            "component C { var dose: 0..1 = 0; loop drain do d‸ }",
            "dose",
        ),
        ("component C { var dose: 0..1 = 0; loop drain wh‸ }", "when"),
        ("component C { initial a; loop drain @ (1, {d‸", "day dry"),
        ("component C { initial a; loop drain @ (dé‸", "délai"),
        ("component D‸", ""),
        ("com‸", "component composable"),
        ("# dr‸", ""),
        ("const N = 1‸", ""),
    ];
    for (case, expected) in cases {
        let (document, offset) = at_cursor(&format!("{MODEL}{case}"));
        let found = document.completions(offset, &plain()).unwrap();
        let labels: Vec<_> = found.items.iter().map(|item| &*item.label).collect();
        assert_eq!(labels.join(" "), expected, "{case}");
        let before = case.split('‸').next().unwrap();
        let word = before
            .rsplit(|letter: char| !letter.is_alphanumeric())
            .next();
        if !labels.is_empty() {
            assert_eq!(
                text_at(document.source(), found.from, offset),
                word.unwrap()
            );
        }
    }
}

#[test]
fn hovering_says_what_a_word_stands_for() {
    const MODEL: &str = "const N = 1 + 1  actions { füll, vent, both = füll + vent }
        for i in 0..1 { component T[i] { threshold i; initial shut; var d: 0..i + 1 = 0; loop füll } }\n";
    let cases = [
        ("const M = N‸", "Constant: N = 2"),
        (
            "for k in 0..N { actions { a[k‸] } }",
            "Loop variable: k in 0..N",
        ),
        (
            "prop p = ‸füll",
            "Action: füll; Captures: only itself; Captured by: both; Composes with: vent (giving both), both (giving both)",
        ),
        ("prop p = T[1].d‸ > 0", "Variable: d, of T[1]; Range: 0..2"),
        (
            "prop p = forall j in 0..1: T[j].sh‸ut",
            "Location: shut, of T[0]",
        ),
        (
            "system S = T‸[1]",
            "Component: T[1]; Threshold: 1; Locations: shut; Variables: d: 0..2; States: 1",
        ),
        (
            "system S‸ = T[0..1]",
            "System: S; Components: T[0], T[1]; Threshold: 1",
        ),
        ("prop p = F vent prop q = p‸", "Prop: p; Formula: F vent"),
        (
            "check c‸: T[0] |= vent",
            "Check: c; System: T[0]; Formula: vent",
        ),
        (
            "keep k‸: T[0] = (vent)^w",
            "Trace: k; System: T[0]; Word: (vent)^w",
        ),
        ("if false { const K‸ = 1 }", "Constant: K"),
        ("prop p = (T[1].d‸ >", "Variable: d, of T[1]; Range: 0..2"),
        (
            "prop p = E‸F[0..2] vent",
            "E: on some behavior from this state; F[a..b]: at some step that is a to b steps from now",
        ),
        (
            "pr‸op p = vent",
            "prop: names a formula, for use in later ones",
        ),
        (
            "system S = T[0] with ha‸lt",
            "with halt: a deadlock repeats the action halt for ever, so that checks see it",
        ),
        ("component C { initial when‸ }", "Location: when, of C"),
        ("prop p = missing‸", ""),
        ("# vent‸", ""),
    ];
    for (case, expected) in cases {
        let (document, offset) = at_cursor(&format!("{MODEL}{case}"));
        let hover = document.hover(offset, &plain()).unwrap();
        let facts = hover.iter().flat_map(|hover| &hover.facts);
        let facts: Vec<_> = facts
            .map(|(term, text)| format!("{term}: {text}"))
            .collect();
        assert_eq!(facts.join("; "), expected, "{case}");
    }
}

#[test]
fn a_word_is_highlighted_only_where_it_is_no_name() {
    let cases = [
        (
            "component C { var x: bool = true; var -> when: do when x }",
            "Declaration C, Keyword var, Keyword bool, Keyword when",
        ),
        (
            "actions { A } check é: C |= A F A U G.when expect fails",
            "Declaration é, Operator A, Operator F, Operator U, Value fails",
        ),
        (
            "semiring lex(set: weighted) # when",
            "Value lex, Value weighted",
        ),
        (
            "component C { loop others }",
            "Declaration C, Keyword others",
        ),
        (
            "actions { others } component C { loop others }",
            "Declaration C",
        ),
    ];
    for (case, expected) in cases {
        let (document, offset) = at_cursor(&format!("const BEFORE = 1\n‸{case}\nconst AFTER = 1"));
        let found = document.highlights(offset, offset, &plain()).unwrap();
        let words: Vec<_> = (found.iter())
            .map(|own| {
                format!(
                    "{:?} {}",
                    own.style,
                    text_at(document.source(), own.from, own.to)
                )
            })
            .collect();
        assert_eq!(words.join(", "), expected);
    }
}

/// The UTF-16 offset at which each word starts, be it in a comment.
fn word_starts(source: &str) -> Vec<usize> {
    let (mut starts, mut offset, mut is_in_word) = (Vec::new(), 0, false);
    for letter in source.chars() {
        let was_in_word =
            std::mem::replace(&mut is_in_word, letter.is_alphanumeric() || letter == '_');
        starts.extend((is_in_word && !was_in_word).then_some(offset));
        offset += letter.len_utf16();
    }
    starts
}

#[test]
fn renaming_everything_in_the_corpora_keeps_every_verdict() {
    let verdicts = |source: &str| -> Vec<Verdict> {
        let results = check(source, &plain()).unwrap_or_else(|error| panic!("{error}\n{source}"));
        results.iter().map(|result| result.verdict).collect()
    };
    let mut renamed_count = 0;
    for (path, source) in ["tests/conformance", "tests/conformance/extensions"]
        .map(models)
        .concat()
    {
        let original = Document::new(&source, &plain());
        let (mut seen, mut edits) = (BTreeSet::new(), Vec::new());
        for offset in word_starts(&source) {
            if seen.contains(&offset) || original.definition(offset, &plain()).unwrap().is_empty() {
                continue;
            }
            let renaming = original
                .rename(offset, &format!("ñ{offset}"), &plain())
                .unwrap();
            assert_eq!(renaming.refusal, None, "{}", path.display());
            seen.extend(renaming.edits.iter().map(|edit| edit.from));
            edits.extend(renaming.edits);
            renamed_count += 1;
        }
        edits.sort_by_key(|edit| edit.from);
        assert_eq!(
            verdicts(&edited(&source, &edits)),
            verdicts(&source),
            "{}",
            path.display()
        );
    }
    assert!(renamed_count > 2_000, "only {renamed_count} names");
}

#[test]
fn a_text_with_errors_can_be_asked_anywhere() {
    let mut renamed_count = 0;
    for (path, source) in models("tests/conformance/invalid") {
        let (document, options) = (Document::new(&source, &plain()), plain());
        for offset in word_starts(&source).into_iter().chain([usize::MAX]) {
            document.hover(offset, &options).unwrap();
            assert!(document.completions(offset, &options).unwrap().from <= offset);
            let edits = document.rename(offset, "ñew", &options).unwrap().edits;
            if !edits.is_empty() {
                let after = errors(&edited(&source, &edits));
                assert!(after.len() <= errors(&source).len(), "{}", path.display());
                renamed_count += 1;
            }
        }
    }
    assert!(renamed_count > 50, "only {renamed_count} names");
}
