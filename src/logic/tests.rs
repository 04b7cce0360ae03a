//! Cross-checks in the manner of Spot's `ltlcross`, and against the rules of the logic.

use fastrand::Rng;

use super::*;
use crate::action::tests::{all_actions, random_alphabet, relates};
use crate::action::{Action, Guard};
use crate::base::ids::OrderedSet;
use crate::base::lasso::Lasso;
use crate::base::promises::Pending;
use crate::base::scc::{Adjacency, Sccs};
use crate::base::sorted;

const RELATIONS: [Relation; 2] = [Relation::Captures, Relation::Composable];

fn formula(kind: FormulaKind) -> Formula {
    Formula {
        kind,
        site: Default::default(),
    }
}

fn unary(operator: Unary, operand: Formula) -> Formula {
    formula(FormulaKind::Unary(operator, Box::new(operand)))
}

/// `connectives` bounds how deeply `captures` and `composable` nest.
pub fn random_formula(rng: &mut Rng, actions: &[Action], size: usize, connectives: u32) -> Formula {
    if size <= 1 {
        let atom = formula(FormulaKind::Action(
            actions[rng.usize(..actions.len())].clone(),
        ));
        return match rng.u8(..6) {
            0 => unary(Unary::Not, atom),
            1 | 2 if connectives > 0 => unary(Unary::Witnessed(RELATIONS[rng.usize(..2)]), atom),
            _ => atom,
        };
    }
    let choice = rng.usize(..if connectives > 0 { 18 } else { 14 });
    let left = rng.usize(1..size);
    let mut operand = |size, connectives| random_formula(rng, actions, size, connectives);
    let mut pair = || {
        [
            operand(left, connectives),
            operand(size - left, connectives),
        ]
    };
    formula(match choice {
        0..3 => FormulaKind::Junction(
            [Junction::And, Junction::And, Junction::Or][choice],
            pair().into(),
        ),
        3..8 => {
            let operators = [
                Binary::Until,
                Binary::Release,
                Binary::WeakUntil,
                Binary::Implies,
                Binary::Iff,
            ];
            FormulaKind::Binary(operators[choice - 3], Box::new(pair()))
        }
        8 => FormulaKind::Next(
            1 + left as u32 % 2,
            Box::new(operand(size - 1, connectives)),
        ),
        9..14 => {
            let operators = [
                Unary::Not,
                Unary::Eventually,
                Unary::Eventually,
                Unary::Always,
                Unary::Always,
            ];
            FormulaKind::Unary(
                operators[choice - 9],
                Box::new(operand(size - 1, connectives)),
            )
        }
        _ => FormulaKind::Unary(
            Unary::Witnessed(RELATIONS[choice % 2]),
            Box::new(operand(size, connectives - 1)),
        ),
    })
}

fn random_word(rng: &mut Rng, actions: &[Action]) -> Lasso<Action> {
    let (prefix, cycle) = (rng.usize(..3), rng.usize(1..4));
    let mut take = |count| {
        (0..count)
            .map(|_| actions[rng.usize(..actions.len())].clone())
            .collect()
    };
    Lasso {
        prefix: take(prefix),
        cycle: take(cycle),
    }
}

/// The rules for everything but the two connectives, whose truth `witnessed` gives.
pub fn by_the_rules(
    formula: &Formula,
    word: &Lasso<Action>,
    position: usize,
    witnessed: &mut impl FnMut(&Formula, &Lasso<Action>, usize) -> bool,
) -> bool {
    let future = || std::iter::successors(Some(position), |&i| Some(word.after(i)));
    let ahead = || future().take(word.len());
    let operands = formula.operands();
    let mut holds = |operand: usize, at| by_the_rules(&operands[operand], word, at, witnessed);
    match &formula.kind {
        FormulaKind::Truth(truth) => *truth,
        FormulaKind::Test(_)
        | FormulaKind::Enabled(_)
        | FormulaKind::Follows(_)
        | FormulaKind::Named(..)
        | FormulaKind::Unary(Unary::Possibly | Unary::Necessarily, _) => {
            unreachable!("a stream has no state")
        }
        FormulaKind::Bounded(junction, [first, last], _) => {
            let mut window = future().take(*last as usize + 1).skip(*first as usize);
            if *junction == Junction::And {
                window.all(|i| holds(0, i))
            } else {
                window.any(|i| holds(0, i))
            }
        }
        FormulaKind::Action(action) => word.at(position) == action,
        FormulaKind::Next(steps, _) => holds(0, future().nth(*steps as usize).unwrap()),
        FormulaKind::Unary(Unary::Not, _) => !holds(0, position),
        FormulaKind::Unary(Unary::Eventually, _) => ahead().any(|i| holds(0, i)),
        FormulaKind::Unary(Unary::Always, _) => ahead().all(|i| holds(0, i)),
        FormulaKind::Unary(Unary::Witnessed(_), _) => witnessed(formula, word, position),
        FormulaKind::Junction(Junction::And, _) => (0..operands.len()).all(|o| holds(o, position)),
        FormulaKind::Junction(Junction::Or, _) => (0..operands.len()).any(|o| holds(o, position)),
        FormulaKind::Binary(Binary::Implies, _) => !holds(0, position) || holds(1, position),
        FormulaKind::Binary(Binary::Iff, _) => holds(0, position) == holds(1, position),
        FormulaKind::Binary(operator, _) => {
            let decide = |i| match (operator, holds(0, i), holds(1, i)) {
                (Binary::Release, left, right) => (left || !right).then_some(right),
                (_, left, right) => (right || !left).then_some(right),
            };
            ahead()
                .find_map(decide)
                .unwrap_or(*operator != Binary::Until)
        }
    }
}

/// Whether two automata, or an automaton and a word's, share a stream.
fn intersect(logic: &mut Logic, a: &Automaton, b: &Automaton) -> bool {
    let mut nodes: OrderedSet<_> = [(0, 0)].into_iter().collect();
    let mut product = Adjacency::new();
    let mut promises = Promises::default();
    while let Some(&(p, q)) = nodes.get_index(product.len()) {
        let mut arcs = Vec::new();
        for x in &a.edges[p as usize] {
            for y in &b.edges[q as usize] {
                if logic.sets.both(x.guard, y.guard).unwrap() == Guard::EMPTY {
                    continue;
                }
                // The two sides' promises are kept apart by the lowest bit.
                let side = |pending, bit| {
                    logic
                        .promises
                        .members(pending)
                        .iter()
                        .map(move |p| p << 1 | bit)
                };
                let pending = match [x.pending, y.pending].contains(&Pending::ALL) {
                    true => Pending::ALL,
                    false => promises.intern(sorted::from_iter(
                        side(x.pending, 0).chain(side(y.pending, 1)),
                    )),
                };
                arcs.push((nodes.insert_full((x.target, y.target)).0 as u32, pending));
            }
        }
        product.push(arcs);
    }
    Sccs::new(&product, &mut promises).unwrap().is_live(0)
}

fn accepts(logic: &mut Logic, automaton: &Automaton, word: &Lasso<Action>) -> bool {
    let step = |position| {
        let guard = logic.sets.single(word.at(position)).unwrap();
        vec![automaton::Edge {
            target: word.after(position) as u32,
            pending: Default::default(),
            guard,
        }]
    };
    let of_word = Automaton {
        edges: (0..word.len()).map(step).collect(),
    };
    intersect(logic, automaton, &of_word)
}

/// Decides a connective by searching for its witness, and verifies any that is found.
///
/// This uses neither the rules that push connectives inwards nor the images of sets.
fn by_witness(logic: &mut Logic, formula: &Formula, word: &Lasso<Action>, position: usize) -> bool {
    let FormulaKind::Unary(Unary::Witnessed(relation), body) = &formula.kind else {
        unreachable!()
    };
    let node = logic.translate(body).unwrap();
    let automaton = logic.explore(node).unwrap();
    let Some(witness) = logic
        .witness(
            *relation,
            &automaton,
            &word.map(|action| action.clone().into()),
            position,
        )
        .unwrap()
    else {
        return false;
    };
    for (index, (position, action)) in witness.iter().enumerate() {
        assert!(relates(
            logic.sets.alphabet(),
            *relation,
            word.at(*position),
            action
        ));
        assert_eq!(witness.at(witness.after(index)).0, word.after(*position));
    }
    assert_eq!(witness.at(0).0, position);
    assert!(holds(logic, body, &witness.map(|step| step.1.clone())));
    true
}

pub fn holds(logic: &mut Logic, formula: &Formula, word: &Lasso<Action>) -> bool {
    by_the_rules(formula, word, 0, &mut |formula, word, position| {
        by_witness(logic, formula, word, position)
    })
}

fn cross_check(seed: u64, rounds: usize, make: impl Fn(&mut Rng, &[Action]) -> Formula) -> usize {
    // A longer run for changes to the constructions: CROSS_CHECK_ROUNDS=100 cargo test logic
    let factor = std::env::var("CROSS_CHECK_ROUNDS").map_or(1, |factor| factor.parse().unwrap());
    let mut rng = Rng::with_seed(seed);
    let mut with_automata = 0;
    for _ in 0..rounds * factor {
        let alphabet = random_alphabet(&mut rng);
        let actions = all_actions(&alphabet);
        let formula = make(&mut rng, &actions);
        let text = formula.show(&alphabet);
        let mut logic = Logic::new(&alphabet);
        let built = logic.translate(&formula).and_then(|node| {
            let negation = logic.negate(node)?;
            let (positive, negative) = (logic.explore(node)?, logic.explore(negation)?);
            Ok((
                node,
                logic.degeneralized(positive.clone())?,
                positive,
                negative,
            ))
        });
        // A long run meets the odd formula whose whole automaton is past the limit.
        if built.is_err() && factor > 1 {
            eprintln!("past the limit: {text}");
            continue;
        }
        let (node, reduced, positive, negative) = built.expect(&text);
        with_automata += usize::from(!logic.automata.is_empty());
        assert!(
            !intersect(&mut logic, &reduced, &negative),
            "{text} meets its negation"
        );
        for _ in 0..8 {
            let word = random_word(&mut rng, &actions);
            let expected = holds(&mut logic, &formula, &word);
            assert_eq!(
                accepts(&mut logic, &positive, &word),
                expected,
                "{text} on {word:?}"
            );
            assert_eq!(
                accepts(&mut logic, &reduced, &word),
                expected,
                "reduced {text} on {word:?}"
            );
            assert_eq!(
                accepts(&mut logic, &negative, &word),
                !expected,
                "not {text} on {word:?}"
            );
            assert_eq!(
                Evaluation::new(&word.map(|action| action.clone().into()))
                    .truths(&mut logic, node)
                    .unwrap()[0],
                expected,
                "{text} on {word:?}"
            );
        }
    }
    with_automata
}

#[test]
fn plain_formulas_agree_with_the_rules() {
    cross_check(6, 600, |rng, actions| random_formula(rng, actions, 9, 0));
}

#[test]
fn automata_that_ignore_prefixes_agree_with_the_rules() {
    let with_automata = cross_check(10, 200, |rng, actions| {
        let mut part = || random_formula(rng, actions, 2, 0);
        let mut often = || unary(Unary::Always, unary(Unary::Eventually, part()));
        let body = formula(FormulaKind::Junction(Junction::And, vec![often(), often()]));
        let mut whole = unary(Unary::Witnessed(RELATIONS[rng.usize(..2)]), body);
        for _ in 0..3 {
            let mut operands = [whole, random_formula(rng, actions, 2, 0)];
            rng.shuffle(&mut operands);
            let operators = [Binary::Implies, Binary::Iff, Binary::Until, Binary::Release];
            whole = formula(FormulaKind::Binary(
                operators[rng.usize(..4)],
                Box::new(operands),
            ));
        }
        whole
    });
    assert!(
        with_automata > 50,
        "only {with_automata} formulas needed an automaton"
    );
}

#[test]
fn operands_that_ignore_prefixes_agree_with_the_rules() {
    fn mixed(rng: &mut Rng, actions: &[Action], depth: usize) -> Formula {
        let leaf = random_formula(rng, actions, 2, 0);
        let mut operands = || [(); 2].map(|()| mixed(rng, actions, depth - 1));
        if depth > 0 {
            let operands = operands();
            return formula(match rng.usize(..6) {
                0 => FormulaKind::Junction(Junction::And, operands.into()),
                1 => FormulaKind::Junction(Junction::Or, operands.into()),
                other => {
                    let operators = [
                        Binary::Until,
                        Binary::Release,
                        Binary::WeakUntil,
                        Binary::Iff,
                    ];
                    FormulaKind::Binary(operators[other - 2], Box::new(operands))
                }
            });
        }
        match rng.usize(..4) {
            0 => unary(Unary::Always, unary(Unary::Eventually, leaf)),
            1 => unary(Unary::Eventually, unary(Unary::Always, leaf)),
            _ => leaf,
        }
    }
    cross_check(9, 400, |rng, actions| {
        let inner = mixed(rng, actions, 2);
        match rng.usize(..3) {
            0 => unary(Unary::Always, inner),
            1 => unary(Unary::Witnessed(RELATIONS[rng.usize(..2)]), inner),
            _ => inner,
        }
    });
}

#[test]
fn nested_connectives_agree_with_the_rules() {
    let with_automata = cross_check(7, 600, |rng, actions| random_formula(rng, actions, 8, 3));
    assert!(
        with_automata > 150,
        "only {with_automata} formulas needed an automaton"
    );
}

#[test]
fn connectives_over_liveness_agree_with_the_rules_under_temporal_operators() {
    let with_automata = cross_check(8, 300, |rng, actions| {
        let mut part = |size| random_formula(rng, actions, size, 0);
        let often = unary(Unary::Always, unary(Unary::Eventually, part(3)));
        let body = formula(FormulaKind::Junction(
            Junction::And,
            vec![often, unary(Unary::Always, part(4))],
        ));
        let other = part(1);
        let witnessed = unary(Unary::Witnessed(RELATIONS[rng.usize(..2)]), body);
        let operator = [Binary::Implies, Binary::Iff, Binary::Until][rng.usize(..3)];
        unary(
            Unary::Always,
            formula(FormulaKind::Binary(operator, Box::new([other, witnessed]))),
        )
    });
    assert!(
        with_automata > 100,
        "only {with_automata} formulas needed an automaton"
    );
}

#[test]
fn a_connective_holds_wherever_a_short_witness_exists() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..400 {
        let alphabet = random_alphabet(&mut rng);
        let actions = all_actions(&alphabet);
        let relation = RELATIONS[rng.usize(..2)];
        let witness = random_word(&mut rng, &actions);
        let mut body = random_formula(&mut rng, &actions, 7, 0);
        if !by_the_rules(&body, &witness, 0, &mut |_, _, _| unreachable!()) {
            body = unary(Unary::Not, body);
        }
        let word = witness.map(|low| {
            let related: Vec<_> = actions
                .iter()
                .filter(|high| relates(&alphabet, relation, high, low))
                .collect();
            related[rng.usize(..related.len())].clone()
        });
        let mut logic = Logic::new(&alphabet);
        let node = logic
            .translate(&unary(Unary::Witnessed(relation), body))
            .unwrap();
        assert!(
            Evaluation::new(&word.map(|action| action.clone().into()))
                .truths(&mut logic, node)
                .unwrap()[0]
        );
    }
}
