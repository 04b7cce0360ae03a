//! What texts mean.

use soft_automata::{Verdict, analyze, compose};

use crate::support::{errors, plain, text_at, verdict};

const PRELUDE: &str = "actions { a, b, c, p[0..2] } component S { initial s; loop a }\n";

fn as_read(formula: &str) -> String {
    let analysis = analyze(&format!("{PRELUDE} check f: S |= {formula}"), &plain());
    analysis
        .checks
        .first()
        .unwrap_or_else(|| panic!("{formula}: {:?}", analysis.diagnostics))
        .formula
        .clone()
}

#[test]
fn every_spelling_in_the_manual_reads_as_its_operator() {
    let manual = include_str!("../../docs/language.md");
    let table = manual
        .split("operators, from tightest to loosest:")
        .nth(1)
        .unwrap()
        .trim()
        .split("\n\n")
        .next()
        .unwrap();
    let mut spellings = 0;
    for row in table.lines().skip(2) {
        let cells: Vec<_> = row
            .replace("\\|", "¦")
            .split('|')
            .map(|cell| cell.replace('¦', "|"))
            .collect();
        let formulas = |cell: &str| {
            cell.split('`')
                .skip(1)
                .step_by(2)
                .map(String::from)
                .collect::<Vec<_>>()
        };
        let usual = formulas(&cells[1]).remove(0);
        assert_eq!(as_read(&usual), usual);
        for other in formulas(&cells[3]) {
            assert_eq!(as_read(&other), usual);
            spellings += 1;
        }
    }
    assert_eq!(spellings, 26);
}

#[test]
fn formulas_group_as_documented_and_read_back_as_themselves() {
    for (written, read) in [
        ("a | b & c", "a | (b & c)"),
        ("a U b W c R a", "a U (b W (c R a))"),
        ("a -> b <-> c", "a -> (b <-> c)"),
        ("!a U b & c", "(!a U b) & c"),
        ("captures a U composable b", "captures a U composable b"),
        ("G a -> F b | c", "G a -> (F b | c)"),
        ("[]<>a&&~b", "G F a & !b"),
        ("X[1 + 1] [] a", "X[2] G a"),
        (
            "a & forall i in 0..1: p[i] | b",
            "a & ((p[0] | b) & (p[1] | b))",
        ),
        (
            "(exists i in 1..0: p[i]) | forall i in 1..0: a",
            "false | true",
        ),
    ] {
        assert_eq!(as_read(written), read);
        assert_eq!(as_read(read), read);
    }
}

#[test]
fn expressions_are_exact() {
    for (expression, value) in [
        ("1 + 2 * 3 - 4 / 8", "6.5"),
        ("-7 % 3", "2"),
        ("10 - 2 - 3", "5"),
        ("min(3, 1/3, 2) + max(1) * abs(-2)", "7/3"),
        ("0.1 + 0.2 == 0.3", "true"),
        ("!(1 < 2) || 2 >= 2 && 1 != 1", "false"),
        ("false && 1 / 0 == 1", "false"),
        ("4294967296 * 4294967296 * 2", "36893488147419103232"),
    ] {
        assert_eq!(
            analyze(&format!("const V = {expression}"), &plain()).constants[0].value,
            value,
            "{expression}"
        );
    }
}

#[test]
fn preferences_print_in_their_normal_form() {
    for (semiring, written, shown) in [
        ("lex(weighted, fuzzy)", "(inf, 0.1)", "(inf, 0)"),
        (
            "product(cost: weighted, safety: fuzzy)",
            "(safety: 1/2)",
            "(0, 0.5)",
        ),
        (
            "product(set(x, y), lex(boolean, weighted))",
            "({y, x}, (false, 3))",
            "({x, y}, (false, inf))",
        ),
        (
            "product(weighted, probabilistic)",
            "((1 + 1) * 2, worst)",
            "(4, 0)",
        ),
        ("product(weighted)", "(4)", "(4)"),
    ] {
        let source = format!("semiring {semiring} component A {{ initial s threshold {written} }}");
        assert_eq!(compose(&source, "A", &plain()).unwrap().threshold, shown);
    }
}

#[test]
fn items_come_in_any_order_and_contextual_words_are_names() {
    let source = "check holds: G ⊨ X min expect holds
                  keep w: G = min, (min)^ω
                  system G = F ⋈ U
                  const W = 1
                  if W == 1 { component F { initial X; X → X: min } } else { component F { initial wrong } }
                  for max in W..W { component U { initial fails[max]; loop min } }
                  actions { min }";
    assert_eq!(verdict(source), Verdict::Holds);
}

#[test]
fn constants_and_thresholds_can_be_overridden_but_not_misspelled() {
    let source =
        "const N = 2; const M = N + 1; actions { a } component A { threshold M; initial s }";
    let threshold = |options| {
        compose(source, "A", &options)
            .map(|found| found.threshold)
            .map_err(|error| error.to_string())
    };
    assert_eq!(threshold(plain().with_constant("N", "1/2")).unwrap(), "1.5");
    assert_eq!(
        threshold(plain().with_threshold("A", "2 * M")).unwrap(),
        "6"
    );
    assert!(
        threshold(plain().with_constant("n", 1))
            .unwrap_err()
            .contains("no constant `n`")
    );
    assert!(
        threshold(plain().with_threshold("B", 1))
            .unwrap_err()
            .contains("`B`")
    );
    assert!(
        threshold(plain().with_threshold("A", -1))
            .unwrap_err()
            .contains("negative")
    );
}

#[test]
fn several_errors_are_reported_at_once_each_in_its_place() {
    let source = "# 🚁\nactions { go, stop }\ncomponent A {\n  initial s\n  s -> t go\n  t -> s: stpo\n  t -> t: go @ -1\n}\nsystem S = A * B\ncheck c: A |= G (go &)\n";
    let found: Vec<_> = errors(source)
        .iter()
        .map(|error| (error.line, text_at(source, error.from, error.to)))
        .collect();
    let expected = [(5, "go"), (6, "stpo"), (7, "-1"), (9, "B"), (10, ")")];
    assert_eq!(found, expected.map(|(line, text)| (line, text.to_string())));
}
