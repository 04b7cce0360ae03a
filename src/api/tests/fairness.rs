//! On seeded random models, fairness means what its premise says, on each engine.

use fastrand::Rng;

use super::random_models::random_model;
use crate::api::Verdict;
use crate::check::{Checker, Claim, Outcome};
use crate::engine::{Length, Open, Settings};
use crate::model::tests::read;
use crate::model::{Activity, Check, Constraint, Formula, FormulaKind, Model};
use crate::syntax::tree::{Binary, Junction, Unary};
use crate::system::Composed;

const MODELS: u64 = 80;
const ACTIVITIES: [&str; 10] = ["a", "b", "c", "d", "ab", "p", "own0", "idle0", "C0", "C0"];

/// A random model with further checks of liveness, and the system `Fair`, which is `S` with constraints.
fn fair_model(rng: &mut Rng) -> String {
    let mut text = random_model(rng);
    let system = text
        .lines()
        .find(|line| line.starts_with("system"))
        .unwrap();
    let mut system = system.replace("system S", "system Fair");
    let pick = |rng: &mut Rng| ACTIVITIES[rng.usize(..ACTIVITIES.len())];
    for _ in 0..rng.u8(1..4) {
        let strength = if rng.bool() { "strongly" } else { "" };
        system += &format!(" with {strength} fair {}", pick(rng));
    }
    let [x, y, z] = [(); 3].map(|()| pick(rng));
    text += &format!(
        "{system}
        check often: S |= G F C0.t | F G C0.x == 0
        check offered: S |= G F enabled {x} -> G F (C0.s & !enabled {y})
        check leaves: S |= AG (EG enabled {z} -> EF EG C0.t)
        check acts: S |= F (captures a | captures c | captures own0)\n"
    );
    text
}

/// Without the advice and warnings of a check, which would take most of the time.
pub fn verdict(model: &Model, system: usize, formula: &Formula, engine: Open) -> Verdict {
    let check = Check::unplaced(system, formula.clone());
    let (claim, threshold) = (Claim::new(&check), model.threshold(&model.systems[system]));
    let settings = Settings {
        engine,
        ..Settings::default()
    };
    let mut checker = Checker::new(model, &claim, threshold, settings).unwrap();
    match checker.outcome(Length::Short).unwrap() {
        Outcome::Holds(_) => Verdict::Holds,
        Outcome::Fails(_) => Verdict::Fails,
        Outcome::Vacuous => Verdict::Vacuous,
    }
}

/// Makes each `A` and `E` speak only of the runs that satisfy the premise.
fn relativize(formula: &mut Formula, premise: &Formula) {
    formula
        .operands_mut()
        .iter_mut()
        .for_each(|part| relativize(part, premise));
    if let FormulaKind::Unary(quantifier @ (Unary::Possibly | Unary::Necessarily), body) =
        &mut formula.kind
    {
        let both = [premise.clone(), (**body).clone()];
        **body = match quantifier {
            Unary::Possibly => Formula::junction(Junction::And, both.into()),
            _ => Formula::binary(Binary::Implies, both),
        };
    }
}

#[test]
fn native_fairness_agrees_with_its_premise() {
    let (mut compared, mut changed) = (0, 0);
    for seed in 0..MODELS {
        let source = fair_model(&mut Rng::with_seed(seed));
        let model = read(&source);
        let premises = model.systems["Fair"]
            .fairness
            .iter()
            .map(Constraint::premise);
        let premise = Formula::junction(Junction::And, premises.collect());
        let [plain, fair] = ["S", "Fair"].map(|name| model.systems.get_index_of(name).unwrap());
        let unfair = |formula: &Formula| verdict(&model, plain, formula, Open::Explicit);
        let is_alive = unfair(&Formula::unary(Unary::Not, premise.clone())) == Verdict::Fails;
        for own in model
            .checks
            .values()
            .filter(|own| !own.formula.may_divide_by_zero())
        {
            let mut relative = own.formula.clone();
            relativize(&mut relative, &premise);
            let expected = match is_alive {
                true => unfair(&Formula::binary(
                    Binary::Implies,
                    [premise.clone(), relative],
                )),
                false => Verdict::Vacuous,
            };
            for engine in [Open::Explicit, Open::Symbolic, Open::Auto] {
                let native = verdict(&model, fair, &own.formula, engine);
                assert_eq!(native, expected, "{} of seed {seed}\n{source}", own.name);
            }
            compared += 1;
            changed += u64::from(expected != unfair(&own.formula));
        }
    }
    assert!(
        compared > 9 * MODELS && changed > MODELS / 8,
        "{changed} of {compared}"
    );
}

#[test]
fn a_state_enables_what_its_listed_transitions_do() {
    let mut counts = [0, 0];
    for seed in 0..MODELS {
        let rng = &mut Rng::with_seed(seed);
        let model = read(&random_model(rng));
        let system = &model.systems["S"];
        let (composed, threshold) = (Composed::new(&model, system), model.threshold(system));
        let words = model
            .read_word("a, b, ab, p, a + p, b + u[1]")
            .unwrap()
            .prefix;
        let actions = words
            .into_iter()
            .map(|action| Activity::of_action(&model.alphabet, action));
        let components = system
            .components
            .iter()
            .map(|&own| Activity::of_component(&model, own));
        let activities: Vec<_> = actions.chain(components).collect();
        let mut state = model.initial(system);
        for _ in 0..6 {
            let steps = composed.steps(&state, &threshold).unwrap();
            let is_done = |own: &Activity| {
                steps
                    .iter()
                    .any(|step| own.is_done_by(&model.alphabet, &step.action))
            };
            let found = composed
                .enabled(&state, &threshold, false, &Vec::from_iter(&activities))
                .unwrap();
            assert_eq!(
                found,
                Vec::from_iter(activities.iter().map(is_done)),
                "seed {seed}"
            );
            found
                .into_iter()
                .for_each(|truth| counts[usize::from(truth)] += 1);
            if let Some(step) = rng.choice(&steps) {
                step.take(&mut state);
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 200), "{counts:?}");
}
