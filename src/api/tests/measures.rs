//! On seeded random models the engines agree on each measure, and its value is the bound that checks find.

use fastrand::Rng;

use super::engines::agreed;
use super::fairness::verdict;
use super::random_models::random_model;
use crate::api::{Verdict, measure};
use crate::engine::Open;
use crate::model::tests::read;

const MODELS: u64 = 80;
const CONDITIONS: [&str; 10] = [
    "C0.t",
    "C0.s",
    "C0.x == 2",
    "C0.x == 0 & C0.t",
    "captures a",
    "!captures c",
    "enabled C0",
    "halt",
    "EG C0.s",
    "C0.t & !captures own0",
];

#[test]
fn the_engines_agree_on_measures_and_checks_confirm_them() {
    let (mut bounded, mut endless) = (0, 0);
    for seed in 0..MODELS {
        let rng = &mut Rng::with_seed(seed);
        let mut source = random_model(rng);
        if rng.bool() {
            source = source.replacen(
                "\ncheck c0",
                " with strongly fair C0 with fair a\ncheck c0",
                1,
            );
        }
        let [from, to] = [(); 2].map(|()| CONDITIONS[rng.usize(..CONDITIONS.len())]);
        for (index, wanted) in ["min steps", "max steps", "best total"].iter().enumerate() {
            source += &format!("measure span[{index}]: S = {wanted} from {from} to {to}\n");
            source += &format!("measure first[{index}]: S = {wanted} to {to}\n");
        }
        source += &format!(
            "measure least: S = min C0.x / 2 - count(C0.t) when {from}\nmeasure most: S = max C0.x\n"
        );
        let values = agreed(&source, |options| {
            let results = measure(&source, &options).unwrap().into_iter();
            Vec::from_iter(results.map(|result| result.values.expect(&source)))
        });
        let model = read(&source);
        let system = model.systems.get_index_of("S").unwrap();
        let holds = |text: String| {
            let formula = model.read_formula(system, &text).unwrap();
            verdict(&model, system, &formula, Open::Explicit) == Verdict::Holds
        };
        let is_within = |steps: usize| holds(format!("G ({from} -> F[0..{steps}] ({to}))"));
        match values[2].first().map(|value| value.parse::<usize>()) {
            Some(Ok(most)) => {
                assert!(
                    is_within(most) && (most == 0 || !is_within(most - 1)),
                    "{source}"
                );
                bounded += 1;
            }
            Some(Err(_)) => {
                assert!(!is_within(6), "{source}");
                endless += 1;
            }
            None => assert!(!holds(format!("EF ({from})")), "{source}"),
        }
    }
    assert!(bounded > 5 && endless > 5, "{bounded} and {endless}");
}
