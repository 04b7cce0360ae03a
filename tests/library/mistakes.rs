//! One mistake gives one error, on its line, that says what to write.

use soft_automata::{Diagnostic, Edit};

use crate::support::{edited, errors};

const MODEL: &str = "\
semiring weighted
const N = 2
actions { move, rest, drain; fly = move + drain }
component Legs {
  threshold 3
  initial q[0]
  for i in 0..N {
    if i == 0 { q[i] -> q[i]: rest }
    q[i] -> q[(i + 1) % N]: move @ 2
  }
  loop drain @ 1
}
component Mind {
  initial calm
  calm -> busy: move
  busy -> calm: rest
}
system Robot = Legs * Mind
check rests: Robot |= G (move -> F rest)
trace seen: Robot = move, (rest)^w
";

const FORMULA: &str = "G (move -> F rest)";

/// Each case has the right text, what a student writes instead, its line, and words of the answer.
#[track_caller]
pub fn assert_taught_in(model: &str, cases: &[(&str, &str, usize, &str)]) {
    assert_eq!(errors(model), []);
    let mut untaught = Vec::new();
    for &(right, wrong, line, words) in cases {
        let found = errors(&model.replacen(right, wrong, 1));
        let teaches = |error: &Diagnostic| {
            error.line == line
                && format!("{} {}", error.message, error.help.as_deref().unwrap_or(""))
                    .contains(words)
        };
        if !matches!(&found[..], [error] if teaches(error)) {
            untaught.push(format!("{wrong}: {found:?}"));
        }
    }
    assert!(untaught.is_empty(), "{}", untaught.join("\n"));
}

#[track_caller]
fn assert_taught(cases: &[(&str, &str, usize, &str)]) {
    assert_taught_in(MODEL, cases);
}

#[test]
fn missing_and_extra_punctuation() {
    assert_taught(&[
        ("rest\n}", "rest\n", 13, "`{` has no closing `}`"),
        ("@ 2\n  }", "@ 2\n", 4, "before the next `component`"),
        ("drain }", "drain", 3, "`{` has no closing `}`"),
        ("Mind {", "Mind", 13, "followed by `{`"),
        ("actions {", "actions", 3, "expected `{`"),
        ("0..N {", "0..N", 7, "followed by `{`"),
        ("rest\n}", "rest\n}}", 17, "closes nothing"),
        (
            "@ 2\n  }",
            "@ 2\n  }}",
            11,
            "closes the component too early",
        ),
        ("busy: move", "busy move", 15, "`a -> b: action`"),
        ("busy: move", "busy", 15, "`:` and an action"),
        ("rests: Robot", "rests Robot", 19, "`:` after the name"),
        (
            "check rests: ",
            "check ",
            19,
            "`check safe: System |= formula`",
        ),
        (FORMULA, "G (move -> F rest", 19, "`(` has no closing `)`"),
        (FORMULA, "G move -> F rest)", 19, "found `)`"),
        (FORMULA, "move U", 19, "followed by a formula"),
        (
            "threshold 3",
            "threshold = 3",
            5,
            "no `=` goes after `threshold`",
        ),
        (
            "initial calm",
            "initial: calm",
            14,
            "no `:` goes after `initial`",
        ),
        ("(rest)^w", "(rest)", 20, "`(a, b)^w`"),
    ]);
}

#[test]
fn wrong_symbols() {
    assert_taught(&[
        ("i == 0", "i = 0", 8, "write `==`"),
        ("calm -> busy", "calm --> busy", 15, "write `->`"),
        ("move -> F", "move --> F", 19, "write `->`"),
        (
            "calm -> busy: move",
            "calm -move-> busy",
            15,
            "`a -> b: action`",
        ),
        ("|=", "=", 19, "expected `|=`"),
        ("Legs * Mind", "Legs || Mind", 18, "expected `*`"),
        ("Legs * Mind", "Legs × Mind", 18, "write `*`"),
        ("0..N", "0...N", 7, "two dots"),
        ("q[0]", "q(0)", 6, "`q[0]`"),
        ("busy: move", "busy: move & drain", 15, "together with `+`"),
        ("busy: move", "busy: \"move\"", 15, "without quotes"),
        (
            "fly = move + drain",
            "move + drain = fly",
            3,
            "`both = first + second`",
        ),
    ]);
}

#[test]
fn wrong_names() {
    assert_taught(&[
        ("busy: move", "busy: Move", 15, "did you mean `move`?"),
        ("Legs * Mind", "legs * Mind", 18, "did you mean `Legs`?"),
        ("0..N", "0..n", 7, "did you mean `N`?"),
        ("threshold 3", "treshold 3", 5, "did you mean `threshold`?"),
        (
            "component Mind",
            "Component Mind",
            13,
            "did you mean `component`?",
        ),
        (FORMULA, "Gmove", 19, "did you mean `G move`?"),
        (FORMULA, "G True", 19, "did you mean `true`?"),
        (FORMULA, "G calm", 19, "write `Mind.calm`"),
        (FORMULA, "G Mind.clam", 19, "did you mean `calm`?"),
        (
            "component Mind",
            "component system",
            13,
            "`system` is a keyword",
        ),
        ("busy -> calm", "loop -> calm", 16, "`loop` is a keyword"),
        (
            "rest, drain",
            "rest, drain, check",
            3,
            "`check` is a keyword",
        ),
        ("rest, drain", "rest, drain, F", 3, "`F` is an operator"),
        ("initial calm", "initial 0", 14, "cannot start with a digit"),
    ]);
}

#[test]
fn wrong_preferences() {
    assert_taught(&[
        ("@ 2", "@ (2, 1)", 9, "a number from 0 up"),
        ("@ 2", "@ true", 9, "a number from 0 up"),
        ("@ 2", "@ 2,5", 9, "write `2.5`"),
        ("@ 2", "@ .5", 9, "`0.5`"),
        ("@ 2", "@ 1e3", 9, "no exponent"),
        ("@ 2", "@ 1e-3", 9, "no exponent"),
        ("@ 2", "2", 9, "`@` and its preference"),
        ("@ 2", "/ 2", 9, "`@` and its preference"),
        ("@ 2", "@", 9, "followed by a value"),
        ("threshold 3", "threshold -1", 5, "0 is the best"),
    ]);
    for (semiring, threshold, words) in [
        ("fuzzy", "1.5", "1 is the best"),
        ("probabilistic", "90", "1 is the best"),
        ("product(weighted, fuzzy)", "3", "a tuple of 2 values"),
        ("set(day, dry)", "{dyr}", "It has: day, dry."),
    ] {
        let found = errors(&format!(
            "semiring {semiring} component A {{ initial s; threshold {threshold} }}"
        ));
        assert!(
            found.len() == 1 && format!("{found:?}").contains(words),
            "{found:#?}"
        );
    }
}

#[test]
fn habits_from_other_notations() {
    assert_taught(&[
        (
            FORMULA,
            r"\Box (move \to \Diamond rest)",
            19,
            "LaTeX; write `G`",
        ),
        (FORMULA, r"$\mathsf{G}\, move$", 19, "LaTeX"),
        ("|=", r"\models", 19, "write `|=`"),
        (FORMULA, "always move", 19, "write `G`"),
        (FORMULA, "move until rest", 19, "write `U`"),
        (FORMULA, "EF<=3 move", 19, "write `EF[0..3]`"),
        (FORMULA, "move imply rest", 19, "write `->`"),
        (
            "initial calm",
            "states calm, busy\ninitial calm",
            14,
            "not declared",
        ),
        (
            "initial calm",
            "initial calm\nfinal busy",
            15,
            "no final states",
        ),
        ("initial calm", "start calm", 14, "write `initial`"),
        ("component Mind", "automaton Mind", 13, "write `component`"),
        ("const N", "N", 2, "`const N = 4`"),
        ("const N", "let N", 2, "write `const`"),
        ("const N", "/* two */ const N", 2, "comments start with `#`"),
        ("const N", "-- two\nconst N", 2, "comments start with `#`"),
        ("semiring", "% one\nsemiring", 1, "comments start with `#`"),
        (
            "rest }",
            "rest } else if i == 1 { loop rest }",
            8,
            "`else { if … }`",
        ),
    ]);
}

#[test]
fn an_offered_fix_mends_the_mistake() {
    for (right, wrong) in [
        ("i == 0", "i = 0"),
        ("calm -> busy", "calm --> busy"),
        ("busy: move", "busy: Move"),
        ("threshold 3", "threshold=3"),
        ("@ 2", "@ 2,5"),
        ("initial calm", "start calm"),
        (FORMULA, "GFmove"),
        (FORMULA, "never move"),
    ] {
        let source = MODEL.replacen(right, wrong, 1);
        let fix: Edit = errors(&source).remove(0).fix.expect(wrong);
        assert_eq!(errors(&edited(&source, &[fix])), [], "{wrong}");
    }
}

#[test]
fn the_words_of_other_notations_are_still_names() {
    let source = "actions { A, AG, let } component start { initial states; states -> final: AG @ 1 e3 -> start: let }
                  check automaton: start |= A U AG";
    assert_eq!(errors(source), []);
}
