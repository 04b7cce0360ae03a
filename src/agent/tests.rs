//! Agents on random models, against a search of the whole product at each threshold in turn.

use fastrand::Rng;

use super::{Planner, Position};
use crate::action::{Action, Letter};
use crate::base::budget::Budget;
use crate::base::ids::OrderedSet;
use crate::base::lasso::Lasso;
use crate::base::limits::Limit;
use crate::base::scc::{Adjacency, Sccs};
use crate::base::sorted;
use crate::engine::Settings;
use crate::logic::{Automaton, Evaluation, Logic, NodeId};
use crate::model::tests::{ACTIONS, random_formula, random_model, read};
use crate::model::{LocalState, Model};
use crate::preference::Preference;
use crate::system::{Composed, Run, Step};

/// The definitions, for the check `it`. It shares only the formula's tableau with an agent.
struct Reference<'m> {
    composed: Composed<'m>,
    threshold: Preference,
    logic: Logic<'m>,
    goal: NodeId,
    automaton: Automaton,
    state: Vec<LocalState>,
    history: Vec<Letter>,
    reached: Vec<u32>,
}

impl<'m> Reference<'m> {
    fn new(model: &'m Model) -> Self {
        let (system, mut logic) = (&model.systems["S"], Logic::new(&model.alphabet));
        let goal = logic.translate(&model.checks["it"].formula).unwrap();
        Self {
            composed: Composed::new(model, system),
            threshold: model.threshold(system),
            automaton: logic.explore(goal).unwrap(),
            state: model.initial(system),
            history: Vec::new(),
            reached: vec![0],
            logic,
            goal,
        }
    }

    fn letter(&self, state: &[LocalState], step: &Step) -> Letter {
        Letter {
            action: step.action.clone(),
            facts: self
                .logic
                .tests_passed(&self.composed.view(|part| state[part])),
        }
    }

    fn reached_by(&self, step: &Step) -> Vec<u32> {
        let letter = self.letter(&self.state, step);
        let edges = self
            .reached
            .iter()
            .flat_map(|&from| &self.automaton.edges[from as usize]);
        sorted::from_iter(
            edges
                .filter(|edge| self.logic.sets.contains(edge.guard, &letter))
                .map(|edge| edge.target),
        )
    }

    fn take(&mut self, step: &Step) {
        self.reached = self.reached_by(step);
        self.history.push(self.letter(&self.state, step));
        step.take(&mut self.state);
    }

    /// Tries each greatest lower bound of the preferences that it meets, and the bounds of those.
    fn needs(&self, state: &[LocalState], reached: &[u32]) -> Vec<Preference> {
        let semiring = &self.composed.model.semiring;
        let mut nodes: OrderedSet<_> = reached.iter().map(|&from| (state.to_vec(), from)).collect();
        let (mut arcs, mut thresholds) = (Vec::new(), OrderedSet::default());
        while let Some((state, from)) = nodes.get_index(arcs.len()).cloned() {
            let mut leaving = Vec::new();
            for step in self.composed.steps(&state, &self.threshold).unwrap() {
                let letter = self.letter(&state, &step);
                for edge in &self.automaton.edges[from as usize] {
                    if self.logic.sets.contains(edge.guard, &letter) {
                        let target = nodes.insert_full((step.target(&state), edge.target)).0 as u32;
                        leaving.push((step.preference.clone(), (target, edge.pending)));
                    }
                }
                if thresholds.insert(step.preference.clone()) {
                    let bounds: Vec<_> = thresholds
                        .iter()
                        .map(|other| semiring.meet(other, &step.preference))
                        .collect();
                    thresholds.extend(bounds);
                }
            }
            arcs.push(leaving);
        }
        let mut needs = Vec::new();
        for threshold in thresholds {
            let allowed = |leaving: &Vec<(Preference, _)>| {
                leaving
                    .iter()
                    .filter(|arc| semiring.at_most(&threshold, &arc.0))
                    .map(|arc| arc.1)
                    .collect()
            };
            let adjacency: Adjacency = arcs.iter().map(allowed).collect();
            let sccs = Sccs::new(&adjacency, &mut self.logic.promises.clone()).unwrap();
            if (0..reached.len() as u32).any(|start| sccs.is_live(start)) {
                semiring.keep_best(&mut needs, threshold);
            }
        }
        sorted::from_iter(needs)
    }

    /// What a step needs together with each of its best continuations.
    fn needs_with(&self, step: &Step) -> Vec<Preference> {
        let onwards = self.needs(&step.target(&self.state), &self.reached_by(step));
        let semiring = &self.composed.model.semiring;
        onwards
            .iter()
            .map(|need| semiring.meet(need, &step.preference))
            .collect()
    }

    fn assert_is_continuation(&mut self, run: &Run, needs: &[Preference]) {
        assert_eq!(run.start, self.state);
        assert_eq!(run.end(), run.state_after(run.steps.prefix.len()));
        assert!(needs.contains(&run.bound(&self.composed.model.semiring)));
        let mut prefix = self.history.clone();
        for (source, step) in run.sourced() {
            assert!(
                self.composed
                    .steps(&source, &self.threshold)
                    .unwrap()
                    .contains(step)
            );
            prefix.push(self.letter(&source, step));
        }
        let word = Lasso {
            cycle: prefix.split_off(self.history.len() + run.steps.prefix.len()),
            prefix,
        };
        assert!(
            Evaluation::new(&word)
                .truths(&mut self.logic, self.goal)
                .unwrap()[0]
        );
    }

    /// Whether no available step needs a stricter threshold than this one, or with none, whether there is none.
    fn is_best(&self, chosen: Option<&Step>, unavailable: &[Action]) -> bool {
        let Model {
            alphabet, semiring, ..
        } = self.composed.model;
        let mut steps = self.composed.steps(&self.state, &self.threshold).unwrap();
        steps.retain(|step| {
            !unavailable
                .iter()
                .any(|action| alphabet.captures(&step.action, action))
        });
        let mut strictest = Vec::new();
        for need in steps.iter().flat_map(|step| self.needs_with(step)) {
            semiring.keep_best(&mut strictest, need);
        }
        chosen.map_or(strictest.is_empty(), |step| {
            steps.contains(step)
                && self
                    .needs_with(step)
                    .iter()
                    .any(|need| strictest.contains(need))
        })
    }
}

fn planner_for(model: &Model) -> Planner<'_> {
    let (system, goal) = (&model.systems["S"], &model.checks["it"].formula);
    Planner::new(
        model,
        system,
        goal,
        model.threshold(system),
        Settings::default(),
    )
    .unwrap()
}

/// Calls `visit` with random models, and prints the one on which it panics.
fn for_random_tasks(seed: u64, rounds: usize, mut visit: impl FnMut(&mut Rng, &Model)) {
    struct Shown(String);
    impl Drop for Shown {
        fn drop(&mut self) {
            if std::thread::panicking() {
                println!("{}", self.0);
            }
        }
    }
    let mut rng = Rng::with_seed(seed);
    for _ in 0..rounds {
        let (count, size) = (rng.usize(1..3), rng.usize(2..7));
        let (model, goal) = (
            random_model(&mut rng, count),
            random_formula(&mut rng, size, count),
        );
        let parts = ["C0", "C1"][..count].join(" * ");
        let text = Shown(format!("{model} system S = {parts} check it: S |= {goal}"));
        visit(&mut rng, &read(&text.0));
    }
}

#[test]
fn a_disturbed_agent_has_the_needs_plans_and_steps_of_the_definitions() {
    let (mut incomparable, mut lost, mut regained, mut steps) = (0, 0, 0, 0);
    for_random_tasks(17, 3000, |rng, model| {
        let (mut planner, mut reference) = (planner_for(model), Reference::new(model));
        let mut position = planner.start();
        for _ in 0..8 {
            let needs = sorted::from_iter(planner.needs(&position));
            assert_eq!(planner.state(&position), reference.state);
            assert_eq!(needs, reference.needs(&reference.state, &reference.reached));
            match planner.plan(&position, &[]).unwrap() {
                Some(run) => reference.assert_is_continuation(&run, &needs),
                None => assert_eq!(needs, []),
            }
            incomparable += usize::from(needs.len() > 1);

            let blocked = |_| {
                model
                    .read_word(rng.choice(ACTIONS).unwrap())
                    .unwrap()
                    .prefix
                    .remove(0)
            };
            let unavailable: Vec<_> = (0..reference.history.len() % 3).map(blocked).collect();
            let own = planner.step(&position, &unavailable).unwrap();
            assert!(reference.is_best(own.as_ref().map(|own| &own.0), &unavailable));
            let any = reference
                .composed
                .steps(&reference.state, &model.semiring.worst())
                .unwrap();
            if let Some((step, next)) = own.filter(|_| rng.bool()) {
                assert_ne!(planner.needs(&next), [], "its own step lost the goal");
                reference.take(&step);
                (position, steps) = (next, steps + 1);
            } else if let Some(step) = rng.choice(&any) {
                position = planner.perform(&position, step).unwrap();
                reference.take(step);
                let has_hope = !planner.needs(&position).is_empty();
                lost += usize::from(!needs.is_empty() && !has_hope);
                regained += usize::from(needs.is_empty() && has_hope);
            }
        }
    });
    let counts = [incomparable, lost, regained, steps];
    assert!(counts.iter().all(|&count| count >= 20), "{counts:?}");
}

#[test]
fn an_undisturbed_agent_follows_its_plan_and_only_tightens() {
    let mut followed = 0;
    for_random_tasks(18, 1200, |_, model| {
        let mut planner = planner_for(model);
        let Some(run) = planner.plan(&planner.start(), &[]).unwrap() else {
            return;
        };
        let (mut position, mut aim) = (planner.start(), run.bound(&model.semiring));
        for count in 0..3 * run.steps.len() {
            let (step, next) = planner.step(&position, &[]).unwrap().unwrap();
            assert_eq!(&step, run.steps.at(run.steps.position_of(count)));
            let onwards = planner
                .plan(&next, &[])
                .unwrap()
                .unwrap()
                .bound(&model.semiring);
            assert!(model.semiring.at_most(&aim, &onwards));
            (position, aim) = (next, onwards);
        }

        // A control loop may as well carry out the first step of each plan, and report it.
        let (mut visited, mut taken) = (OrderedSet::<Position>::default(), Vec::new());
        position = planner.start();
        while visited.insert(position.clone()) {
            let (step, _) = planner.step(&position, &[]).unwrap().unwrap();
            position = planner.perform(&position, &step).unwrap();
            taken.push(step);
        }
        let steps = Lasso {
            cycle: taken.split_off(visited.get_index_of(&position).unwrap()),
            prefix: taken,
        };
        let reported = Run { steps, ..run };
        Reference::new(model).assert_is_continuation(&reported, &[reported.bound(&model.semiring)]);
        followed += 1;
    });
    assert!(followed > 300, "{followed}");
}

#[test]
fn many_different_preferences_give_each_state_its_own_needs() {
    let mut rng = Rng::with_seed(19);
    for round in 0..60 {
        let (semiring, factors) = [("weighted", 1), ("product(weighted, weighted)", 2)][round % 2];
        let mut text = format!(
            "semiring {semiring} actions {{ a, b }} component S {{ threshold worst; initial s0\n"
        );
        for line in 0..50 {
            let costs: Vec<_> = (0..factors)
                .map(|_| rng.usize(..40 / factors / factors).to_string())
                .collect();
            let (source, action) = (line % 20, ["a", "b"][rng.usize(..2)]);
            let target = (source + rng.usize(18..23)) % 20;
            text += &format!(
                "s{source} -> s{target}: {action} @ ({})\n",
                costs.join(", ")
            );
        }
        let model = read(&(text + "} check it: S |= G F a & G F b"));
        let (mut planner, mut reference) = (planner_for(&model), Reference::new(&model));
        let mut position = planner.start();
        for _ in 0..25 {
            assert_eq!(
                sorted::from_iter(planner.needs(&position)),
                reference.needs(&reference.state, &reference.reached)
            );
            let step = rng
                .choice(
                    reference
                        .composed
                        .steps(&reference.state, &reference.threshold)
                        .unwrap(),
                )
                .unwrap();
            position = planner.perform(&position, &step).unwrap();
            reference.take(&step);
        }
    }
}

#[test]
fn a_limit_during_a_push_leaves_the_analysis_whole() {
    let model = read(
        "actions { stay, leave, on }
        component S { var n: 0..9 = 0; loop stay; loop leave @ 1 when n == 0 do n = 1; loop on when n > 0 do n = min(9, n + 1) }
        check it: S |= G F stay",
    );
    let mut planner = planner_for(&model);
    let start = planner.start();
    let leave = &model.read_word("leave").unwrap().prefix[0];
    let push = planner
        .composed()
        .steps_on(&planner.state(&start), leave)
        .unwrap()
        .remove(0);
    assert_eq!(
        Budget::of_states(4)
            .spend_on(|| planner.perform(&start, &push))
            .err(),
        Some(Limit::States(4).into())
    );
    assert!(planner.step(&start, &[]).unwrap().is_some());
    let pushed = planner.perform(&start, &push).unwrap();
    assert_eq!(planner.needs(&pushed), [model.semiring.best()]);
}
