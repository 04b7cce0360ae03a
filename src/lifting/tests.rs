//! Lifting against plain checks of systems in which one component stands for all that could be added.

use fastrand::Rng;

use super::{Lifted, Reason, lift};
use crate::action::tests::all_actions;
use crate::check::{Checker, Claim, Outcome};
use crate::engine::{Length, Settings};
use crate::model::Model;
use crate::model::tests::{ACTIONS, read};
use crate::preference::tests::{random_semiring, random_value};
use crate::preference::{Preference, Semiring};

const COMPONENTS: usize = 3;

/// A semiring, the groups of [`ACTIONS`], and components `C0`, `C1`, … that can mostly keep going.
pub fn random_model(rng: &mut Rng, count: usize) -> String {
    let semiring = random_semiring(rng, 1);
    let components: String = (0..count)
        .map(|index| random_component(rng, &semiring, &format!("C{index}")))
        .collect();
    format!(
        "semiring {semiring}\nactions {{ a, b, c; ab = a + b }} actions {{ p, q }}\n{components}"
    )
}

fn random_component(rng: &mut Rng, semiring: &Semiring, name: &str) -> String {
    let values = [(); 3].map(|()| random_value(rng, semiring));
    let threshold = semiring.meet(&semiring.meet(&values[0], &values[1]), &values[2]);
    let mut text = format!(
        "component {name} {{ threshold {}; initial s0\n",
        semiring.show(&threshold)
    );
    for line in 0..rng.usize(4..10) {
        let (action, target) = (rng.choice(ACTIONS).unwrap(), rng.usize(..3));
        let preference = match rng.usize(..6) {
            known @ 0..3 => values[known].clone(),
            3 => random_value(rng, semiring),
            _ => semiring.best(),
        };
        text += &format!(
            "  s{} -> s{target}: {action} @ {}\n",
            line % 3,
            semiring.show(&preference)
        );
    }
    text + "}\n"
}

/// Its state atoms are those of the first `components`.
pub fn random_formula(rng: &mut Rng, size: usize, components: usize) -> String {
    if size <= 1 {
        let action = rng.choice(ACTIONS).unwrap();
        return match rng.usize(..12) {
            0..3 if components > 0 => format!("C{}.s{}", rng.usize(..components), rng.usize(..3)),
            0..7 => format!("captures ({action})"),
            7 => format!("composable ({action})"),
            8 => "halt".into(),
            _ => format!("({action})"),
        };
    }
    let (choice, left) = (rng.usize(..16), rng.usize(1..size));
    match choice {
        0..8 => {
            let operator = ["!", "X", "F", "G", "G", "G F", "F G", "G !"][choice];
            format!("{operator} ({})", random_formula(rng, size - 1, components))
        }
        8 => format!(
            "{} ({})",
            rng.choice(["captures", "composable"]).unwrap(),
            random_formula(rng, size - 1, 0)
        ),
        _ => format!(
            "({}) {} ({})",
            random_formula(rng, left, components),
            ["&", "|", "|", "->", "U", "W", "<->"][choice - 9],
            random_formula(rng, size - left, components)
        ),
    }
}

struct Case {
    text: String,
    formula: String,
    clause: &'static str,
    model: Model,
}

impl Case {
    fn random(rng: &mut Rng) -> Self {
        let (text, size) = (random_model(rng, COMPONENTS), rng.usize(2..6));
        let formula = random_formula(rng, size, 2);
        let clause = rng.choice(["", "", "with halt", "with best"]).unwrap();
        let model = read(&format!(
            "{text} system S = C0 * C1 * C2 {clause} check it: S |= {formula}"
        ));
        Self {
            text,
            formula,
            clause,
            model,
        }
    }

    fn lifted(&self) -> Lifted {
        lift(&self.model, &self.model.checks["it"], Settings::default()).unwrap()
    }

    fn threshold(&self) -> Preference {
        self.model.threshold(&self.model.systems["S"])
    }

    /// Whether the formula fails of some components with `Other`, which `other` defines.
    fn fails_with(
        &self,
        members: &[usize],
        other: &str,
        clause: &str,
        threshold: &Preference,
    ) -> bool {
        let parts: String = members
            .iter()
            .map(|member| format!("C{member} * "))
            .collect();
        let Self { text, formula, .. } = self;
        let model = read(&format!(
            "{text} {other} system S = {parts} Other {clause} check it: S |= {formula}"
        ));
        let claim = Claim::new(&model.checks["it"]);
        let mut checker =
            Checker::new(&model, &claim, threshold.clone(), Settings::default()).unwrap();
        matches!(checker.outcome(Length::Any).unwrap(), Outcome::Fails(_))
    }

    /// The definition: `Other` offers every action, and where the system halts it may refuse all at any time.
    fn is_guarantee(&self, members: &[usize], threshold: &Preference) -> bool {
        let alphabet = &self.model.alphabet;
        let actions: Vec<_> = all_actions(alphabet)[1..]
            .iter()
            .map(|action| alphabet.show(action))
            .collect();
        let actions = actions.join(", ");
        let other = |initial| {
            format!(
                "component Other {{ initial {initial}; on -> on: {actions}; on -> off: {actions} }}"
            )
        };
        let clause = if self.clause == "with halt" {
            self.clause
        } else {
            ""
        };
        let is_left_out = |component| {
            self.formula.contains(&format!("C{component}.")) && !members.contains(&component)
        };
        !(0..COMPONENTS).any(is_left_out)
            && ["on", "off"]
                .iter()
                .all(|initial| !self.fails_with(members, &other(initial), clause, threshold))
    }
}

impl std::fmt::Display for Case {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(out, "{} {} |= {}", self.text, self.clause, self.formula)
    }
}

#[test]
fn a_lifted_set_is_a_minimal_guarantee_up_to_its_threshold_and_a_reason_is_true() {
    let mut rng = Rng::with_seed(15);
    let (mut sizes, mut reasons) = ([0; COMPONENTS + 1], [0; 4]);
    for _ in 0..1500 {
        let case = Case::random(&mut rng);
        let (semiring, threshold) = (&case.model.semiring, case.threshold());
        match case.lifted() {
            Lifted::Guaranteed {
                components,
                breaks_at,
            } => {
                assert!(case.is_guarantee(&components, &threshold), "{case}");
                for left_out in 0..components.len() {
                    let fewer = [&components[..left_out], &components[left_out + 1..]].concat();
                    assert!(!case.is_guarantee(&fewer, &threshold), "{case}");
                }
                let breaks_at = breaks_at.unwrap();
                let others = [
                    semiring.worst(),
                    random_value(&mut rng, semiring),
                    random_value(&mut rng, semiring),
                ];
                for other in others.iter().chain(&breaks_at) {
                    let breaks = breaks_at.iter().any(|bound| semiring.at_most(other, bound));
                    assert_eq!(
                        case.is_guarantee(&components, other),
                        !breaks,
                        "{case} at {other:?}"
                    );
                }
                sizes[components.len()] += 1;
            }
            Lifted::Unguaranteed(reason) => {
                assert!(!case.is_guarantee(&[0, 1, 2], &threshold), "{case}");
                let claim = Claim::new(&case.model.checks["it"]);
                let mut checker =
                    Checker::new(&case.model, &claim, threshold, Settings::default()).unwrap();
                let fails = matches!(checker.outcome(Length::Any).unwrap(), Outcome::Fails(_));
                assert_eq!(fails, matches!(reason, Reason::Fails(_)), "{case}");
                reasons[match reason {
                    Reason::Fails(_) => 0,
                    Reason::NotBest(_) => 1,
                    Reason::Halted(_) => 2,
                    Reason::Enlarged(word, stream) => {
                        assert_ne!(word, stream.unwrap(), "{case}");
                        3
                    }
                }] += 1;
            }
        }
    }
    assert!(
        sizes.iter().chain(&reasons).all(|&count| count >= 10),
        "{sizes:?} {reasons:?}"
    );
}

#[test]
fn a_lifted_check_still_holds_when_random_components_are_added_within_the_threshold() {
    let mut rng = Rng::with_seed(16);
    let (mut kept, mut broken_without) = (0, 0);
    for _ in 0..800 {
        let case = Case::random(&mut rng);
        let Lifted::Guaranteed { components, .. } = case.lifted() else {
            continue;
        };
        let semiring = &case.model.semiring;
        for _ in 0..4 {
            let added = ["D0", "D1"].map(|name| random_component(&mut rng, semiring, name));
            let other = format!(
                "{} system Other = D0 {}",
                added.concat(),
                rng.choice(["", "* D1"]).unwrap()
            );
            let stricter = semiring.join(&case.threshold(), &random_value(&mut rng, semiring));
            let threshold = rng.choice([case.threshold(), stricter]).unwrap();
            let clause = rng.choice(["", "with best", case.clause]).unwrap();
            assert!(
                !case.fails_with(&components, &other, clause, &threshold),
                "{case}\n{other}"
            );
            kept += 1;
            if !case.formula.contains('.') {
                broken_without += usize::from(case.fails_with(&[], &other, clause, &threshold));
            }
        }
    }
    // The added components do break such formulas, where nobody guarantees them.
    assert!(kept > 500 && broken_without > 50, "{kept} {broken_without}");
}
