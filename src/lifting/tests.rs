//! Lifting against plain checks of systems in which one component stands for all that could be added.

use fastrand::Rng;

use super::{Lifted, Reason, lift};
use crate::action::tests::all_actions;
use crate::check::{Checker, Claim, Outcome};
use crate::engine::{Length, Settings};
use crate::model::Model;
use crate::model::tests::{random_component, random_formula, random_model, read};
use crate::preference::Preference;
use crate::preference::tests::random_value;

const COMPONENTS: usize = 3;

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
                    Reason::Unfair(_) => unreachable!("these systems have no fairness"),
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
