use fastrand::Rng;

use super::*;

/// One or two small groups, with random equations that pass validation.
pub fn random_alphabet(rng: &mut Rng) -> Alphabet {
    let mut alphabet = Alphabet::default();
    let groups = rng.usize(1..=2);
    while alphabet.group_count() < groups {
        let mut extended = alphabet.clone();
        let prefix = ["a", "p"][alphabet.group_count()];
        let count = rng.usize(2..=6 / groups);
        let atoms: Vec<_> = (0..count)
            .map(|i| extended.declare(format!("{prefix}{i}")))
            .collect();
        let equation_count = rng.usize(..4);
        let mut any = || atoms[rng.usize(..count)];
        let equations: Vec<_> = (0..equation_count)
            .map(|_| Equation {
                whole: any(),
                parts: vec![any(), any()],
            })
            .collect();
        if extended.close_group(&equations).is_ok() {
            for Equation { whole, parts } in equations {
                assert_eq!(extended.join(parts[0], parts[1]), Some(whole));
            }
            alphabet = extended;
        }
    }
    alphabet
}

/// Every action, `halt` first.
pub fn all_actions(alphabet: &Alphabet) -> Vec<Action> {
    let mut actions = vec![Action::HALT];
    for group in 0..alphabet.group_count() {
        for earlier in actions.clone() {
            actions.extend(
                alphabet
                    .group(group)
                    .map(|a| Action([earlier.atoms(), &[a]].concat())),
            );
        }
    }
    actions
}

pub fn relates(alphabet: &Alphabet, relation: Relation, action: &Action, witness: &Action) -> bool {
    match relation {
        Relation::Captures => alphabet.captures(action, witness),
        Relation::CapturedBy => alphabet.captures(witness, action),
        Relation::Composable => alphabet.compose(action, witness).is_some(),
    }
}

#[test]
fn accepted_groups_obey_the_laws_of_a_component_action_system() {
    let mut rng = Rng::with_seed(2);
    for _ in 0..300 {
        let alphabet = random_alphabet(&mut rng);
        let actions = all_actions(&alphabet);
        let compose = |a: &Action, b: &Action| alphabet.compose(a, b);
        for a in &actions {
            assert_eq!(compose(a, a).as_ref(), Some(a));
            for b in &actions {
                assert_eq!(compose(a, b), compose(b, a));
                let reaches = actions.iter().any(|c| compose(a, c).as_ref() == Some(b));
                assert_eq!(alphabet.captures(b, a), reaches);
                for c in &actions {
                    let left = compose(a, b).and_then(|ab| compose(&ab, c));
                    assert_eq!(left, compose(b, c).and_then(|bc| compose(a, &bc)));
                }
            }
        }
    }
}

#[test]
fn images_and_witnesses_agree_with_listing_the_actions() {
    let mut rng = Rng::with_seed(3);
    for _ in 0..300 {
        let alphabet = random_alphabet(&mut rng);
        let actions = all_actions(&alphabet);
        let mut sets = Guards::new(&alphabet);
        let members: Vec<_> = actions.iter().filter(|_| rng.u8(..4) == 0).collect();
        let mut set = Guard::EMPTY;
        for member in &members {
            let single = sets.single(member).unwrap();
            set = sets.either(set, single).unwrap();
        }
        assert!(members.is_empty() || members.contains(&&sets.pick(set).unwrap().action));
        for relation in [Relation::Captures, Relation::Composable] {
            let image = sets.image(relation, set).unwrap();
            for action in &actions {
                let related = |witness| relates(&alphabet, relation, action, witness);
                assert_eq!(
                    sets.has_action(image, action),
                    members.iter().any(|m| related(m))
                );
                let witnesses = sets.witnesses(relation, action).unwrap();
                assert!(
                    actions
                        .iter()
                        .all(|w| sets.has_action(witnesses, w) == related(w))
                );
            }
        }
    }
}
