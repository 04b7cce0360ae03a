//! The automaton of a formula: transition-based, generalized Büchi, built as far as it is asked for.
//!
//! A state is a set of obligations. An automaton under a temporal operator may be started at many
//! positions. Copies that must accept are tracked with the breakpoint of Miyano and Hayashi (TCS
//! 1984). Copies that must reject all join one state of the complement.

use rustc_hash::FxHashSet;

use super::complement::Runs;
use super::moves::{Alternatives, Duty, Expansions, LetterId};
use super::nodes::{AutomatonId, Node, NodeId};
use super::{Logic, cost};
use crate::action::{Fact, Guard, Letter};
use crate::base::ids::{Id, Interner, define_id};
use crate::base::limits::Limited;
use crate::base::promises::Pending;
use crate::base::sorted;
use crate::syntax::tree::Junction::{And, Or};

define_id! {
    /// A state of a [`Tableau`].
    TableauState
}

define_id! {
    /// A state of a complement.
    RunsId
}

impl TableauState {
    pub const INITIAL: Self = Self(0);
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Obligation {
    Holds(NodeId),
    /// The automaton accepts from this state.
    Accepts(AutomatonId, u32),
    /// The copy in this state has taken no accepting edge since the last breakpoint.
    Owes(AutomatonId, u32),
    /// None of these runs of the automaton accepts.
    Rejects(AutomatonId, RunsId),
    /// Not part of a state: the step puts off this promise.
    Postponed(u32),
}

/// The promise that every accepting copy takes another accepting edge.
const BREAKPOINT_PROMISE: u32 = 0;

fn until_promise(id: NodeId) -> u32 {
    2 * id.0
}

fn complement_promise(id: AutomatonId) -> u32 {
    2 * id.0 + 1
}

#[derive(Default)]
pub struct Tableau {
    states: Interner<TableauState, Vec<Obligation>>,
    runs: Interner<RunsId, Runs>,
    moves: Expansions,
}

impl Tableau {
    pub fn new(logic: &Logic, formula: NodeId) -> Self {
        let mut tableau = Self::default();
        tableau.states.intern(
            logic
                .members(And, &formula)
                .iter()
                .copied()
                .map(Obligation::Holds)
                .collect(),
        );
        tableau
    }

    /// The number of states found so far.
    pub fn len(&self) -> usize {
        self.states.len()
    }

    pub fn letter(&mut self, letter: Letter) -> LetterId {
        self.moves.letters.intern(letter)
    }

    pub fn step(
        &mut self,
        logic: &mut Logic,
        state: TableauState,
        letter: LetterId,
    ) -> Limited<Vec<(TableauState, Pending)>> {
        let obligations = self.states[state].clone();
        let formulas: Vec<_> = obligations.iter().filter_map(Obligation::formula).collect();
        let mut edges = Vec::new();
        for duties in self.moves.of_all(logic, &formulas, letter)? {
            for next in self.fulfil(logic, &obligations[formulas.len()..], &duties, letter)? {
                edges.extend(self.edge_to(logic, next)?);
            }
        }
        sorted::normalize(&mut edges);
        logic
            .bytes
            .spend(cost::LIST_BYTES + size_of_val(&edges[..]))?;
        Ok(edges)
    }

    /// Whether a state plainly accepts every stream whose first letter has these facts.
    ///
    /// For example, `F home` does once `home` is a fact. A tautology that takes reasoning may be missed.
    pub fn is_fulfilled(&self, logic: &Logic, state: TableauState, facts: &[Fact]) -> bool {
        let formulas: Option<Vec<_>> = self.states[state].iter().map(Obligation::formula).collect();
        let Some(formulas) = formulas else {
            return false;
        };
        let mut parts = logic.reached_from(formulas.clone(), false);
        // Each node then comes after its operands.
        parts.sort_by_key(|part| part.0);
        let mut certain = FxHashSet::default();
        for (id, node) in parts {
            let is_certain = |operand: &NodeId| certain.contains(operand);
            let holds = match node {
                Node::Guard(set) => logic.sets.given(*set, facts) == Guard::ALL,
                Node::Junction(And, operands) => operands.iter().all(is_certain),
                Node::Junction(Or, operands) => operands.iter().any(is_certain),
                Node::Until(_, right) => is_certain(right),
                Node::Release(left, right) => is_certain(left) && is_certain(right),
                Node::Next(..) | Node::Accepts(_) | Node::Rejects(_) => false,
            };
            certain.extend(holds.then_some(id));
        }
        formulas.iter().all(|id| certain.contains(id))
    }

    /// The guards on which a state's next step can depend.
    pub fn guards(&self, logic: &Logic, state: TableauState) -> Vec<Guard> {
        let obligations = &self.states[state];
        let mut positions = Vec::new();
        for obligation in obligations {
            match *obligation {
                Obligation::Accepts(id, state) => positions.push((id, state)),
                Obligation::Rejects(id, runs) => {
                    positions.extend(self.runs[runs].states().map(|state| (id, state)))
                }
                _ => {}
            }
        }
        let mut guards = Vec::new();
        let formulas = obligations.iter().filter_map(Obligation::formula).collect();
        for (_, node) in logic.reached_from(formulas, false) {
            match *node {
                Node::Guard(set) => guards.push(set),
                Node::Accepts(id) | Node::Rejects(id) => positions.push((id, 0)),
                _ => {}
            }
        }
        let edges = positions
            .into_iter()
            .flat_map(|(id, state)| logic.automata[id.index()].edges(state));
        sorted::from_iter(edges.map(|edge| edge.guard).chain(guards))
    }

    /// Takes one step of the automata that are `running` or that the `duties` start.
    fn fulfil(
        &mut self,
        logic: &mut Logic,
        running: &[Obligation],
        duties: &[Duty],
        letter: LetterId,
    ) -> Limited<Alternatives<Obligation>> {
        let mut certain = Vec::new();
        let mut copies = Vec::new();
        let mut complements = Vec::new();
        for &duty in duties {
            match duty {
                Duty::Next(id) => certain.push(Obligation::Holds(id)),
                Duty::Postpone(id) => certain.push(Obligation::Postponed(until_promise(id))),
                Duty::Start(id) => match *logic.node(id) {
                    Node::Accepts(id) => copies.push((id, 0)),
                    Node::Rejects(id) => complements.push((id, None, true)),
                    _ => unreachable!("only automata are started"),
                },
            }
        }
        for &obligation in running {
            match obligation {
                Obligation::Accepts(id, state) => copies.push((id, state)),
                Obligation::Rejects(id, runs) => match complements.iter_mut().find(|c| c.0 == id) {
                    Some(started) => started.1 = Some(runs),
                    None => complements.push((id, Some(runs), false)),
                },
                _ => {}
            }
        }
        if copies.is_empty() && complements.is_empty() {
            return Ok(vec![certain]);
        }

        let mut factors = vec![vec![certain]];
        for (id, state) in sorted::from_iter(copies) {
            let owes = sorted::contains(running, &Obligation::Owes(id, state));
            factors.push(step_copy(
                logic,
                id,
                state,
                owes,
                &self.moves.letters[letter],
            ));
        }
        for (id, runs, started) in complements {
            factors.push(self.step_complement(logic, id, runs, started, letter)?);
        }
        logic.one_of_each(factors.iter().map(Vec::as_slice))
    }

    fn step_complement(
        &mut self,
        logic: &mut Logic,
        id: AutomatonId,
        runs: Option<RunsId>,
        started: bool,
        letter: LetterId,
    ) -> Limited<Alternatives<Obligation>> {
        let idle = Runs::default();
        let runs = runs.map_or(&idle, |runs| &self.runs[runs]);
        let reads = |guard| logic.sets.contains(guard, &self.moves.letters[letter]);
        let (successors, accepting) = runs.step(&logic.automata[id.index()], started, reads);
        let postponed = (!accepting).then_some(Obligation::Postponed(complement_promise(id)));
        let mut alternatives = Vec::new();
        for runs in successors {
            let (count, known) = (runs.states().count(), self.runs.len());
            let running = (count > 0).then(|| Obligation::Rejects(id, self.runs.intern(runs)));
            // The runs are stepped, compared in pairs, and interned with the state that holds them.
            logic
                .steps
                .spend(2 * cost::INTERN_STEPS + cost::VISIT_STEPS * count + count * count)?;
            logic.bytes.spend(
                (self.runs.len() - known) * (cost::ENTRY_BYTES + Runs::BYTES_PER_RUN * count),
            )?;
            alternatives.push(running.into_iter().chain(postponed).collect());
        }
        Ok(alternatives)
    }

    /// Turns the outcome of a step into an edge, or none if no action can come next.
    fn edge_to(
        &mut self,
        logic: &mut Logic,
        mut next: Vec<Obligation>,
    ) -> Limited<Option<(TableauState, Pending)>> {
        let mut postponed = Vec::new();
        let mut guard = Guard::ALL;
        let mut unfolded = Vec::new();
        for obligation in std::mem::take(&mut next) {
            match (obligation, obligation.formula().map(|id| logic.node(id))) {
                (Obligation::Postponed(promise), _) => postponed.push(promise),
                (_, Some(&Node::Guard(set))) => guard = logic.sets.both(guard, set)?,
                (_, node) => {
                    if let Some(Node::Release(_, kept)) = node {
                        // A part that ignores prefixes is only put off by unfolding, so it must stay.
                        let parts = logic.members(And, kept).iter();
                        unfolded.extend(parts.filter(|&&part| !logic.ignores_prefixes(part)));
                    }
                    next.push(obligation);
                }
            }
        }
        if guard == Guard::EMPTY {
            return Ok(None);
        } else if guard != Guard::ALL {
            next.push(Obligation::Holds(logic.guard(guard)?));
        }
        // `G φ` will unfold to φ anyway. This gives `GF a & GF b & …` a single state.
        sorted::normalize(&mut unfolded);
        next.retain(|obligation| {
            obligation
                .formula()
                .is_none_or(|id| !sorted::contains(&unfolded, &id))
        });
        sorted::normalize(&mut next);
        drop_wider_disjunctions(logic, &mut next)?;
        if settle_copies(logic, &mut next)? {
            postponed.push(BREAKPOINT_PROMISE);
        }

        let (known, bytes) = (
            self.states.len(),
            cost::ENTRY_BYTES + cost::LIST_BYTES + size_of_val(&next[..]),
        );
        logic
            .steps
            .spend(cost::INTERN_STEPS + cost::MERGE_STEPS * next.len())?;
        next.shrink_to_fit();
        let state = self.states.intern(next);
        logic.bytes.spend((self.states.len() - known) * bytes)?;
        Ok(Some((
            state,
            logic.promises.intern(sorted::from_iter(postponed)),
        )))
    }
}

fn step_copy(
    logic: &Logic,
    id: AutomatonId,
    state: u32,
    owes: bool,
    letter: &Letter,
) -> Alternatives<Obligation> {
    let automaton = &logic.automata[id.index()];
    let enabled = automaton
        .edges(state)
        .iter()
        .filter(|edge| logic.sets.contains(edge.guard, letter));
    let alternatives =
        enabled.map(
            |edge| match (Obligation::Accepts(id, edge.target), edge.pending) {
                _ if automaton.accepts_all(edge.target) => vec![],
                (copy, Pending::ALL) if owes => vec![copy, Obligation::Owes(id, edge.target)],
                (copy, _) => vec![copy],
            },
        );
    alternatives.collect()
}

/// Of two deadlines for the same thing, such as `F[0..3] a` and `F[0..5] a`, the nearer is enough.
fn drop_wider_disjunctions(logic: &mut Logic, obligations: &mut Vec<Obligation>) -> Limited<()> {
    const MOST_COMPARED: usize = 8;
    let is_window = |id: &NodeId| {
        logic
            .members(Or, id)
            .iter()
            .any(|&part| matches!(logic.node(part), Node::Next(..)))
    };
    let formulas: Vec<_> = obligations.iter().filter_map(Obligation::formula).collect();
    let windows: Vec<_> = formulas
        .iter()
        .filter(|id| logic.members(Or, id).len() > 1 && is_window(id))
        .take(MOST_COMPARED)
        .collect();
    let is_implied = |wide: &&NodeId| {
        formulas.iter().any(|narrow| {
            narrow != *wide && sorted::is_subset(logic.members(Or, narrow), logic.members(Or, wide))
        })
    };
    let implied: Vec<_> = windows
        .iter()
        .copied()
        .filter(is_implied)
        .map(|&id| Obligation::Holds(id))
        .collect();
    obligations.retain(|obligation| !implied.contains(obligation));
    logic
        .steps
        .spend(cost::SUBSET_STEPS * windows.len() * formulas.len())
}

/// Drops the copies that others imply, and tells whether some copy still owes an accepting edge.
/// If none does, this step is a breakpoint, after which every copy owes one again.
fn settle_copies(logic: &mut Logic, obligations: &mut Vec<Obligation>) -> Limited<bool> {
    let copy = |obligation: &Obligation| match *obligation {
        Obligation::Accepts(id, state) => Some((
            id,
            state,
            sorted::contains(obligations, &Obligation::Owes(id, state)),
        )),
        _ => None,
    };
    let mut copies: Vec<_> = obligations.iter().filter_map(copy).collect();
    if copies.is_empty() {
        return Ok(false);
    }
    // A step for each pair of copies.
    logic.steps.spend(copies.len().saturating_pow(2))?;
    let all = copies.clone();
    // A copy that owes is dropped only for another that owes, or it might never take an accepting edge.
    copies.retain(|&(id, state, owes)| {
        !all.iter().any(|&(other_id, other, other_owes)| {
            other_id == id
                && (other_owes || !owes)
                && logic.automata[id.index()].dominates(state, other)
        })
    });
    let in_debt = copies.iter().any(|copy| copy.2);
    obligations
        .retain(|obligation| !matches!(obligation, Obligation::Accepts(..) | Obligation::Owes(..)));
    for (id, state, owes) in copies {
        obligations.push(Obligation::Accepts(id, state));
        obligations.extend((owes || !in_debt).then_some(Obligation::Owes(id, state)));
    }
    obligations.sort();
    Ok(in_debt)
}

impl Obligation {
    fn formula(&self) -> Option<NodeId> {
        match *self {
            Self::Holds(id) => Some(id),
            _ => None,
        }
    }
}

impl Logic<'_> {
    /// Every set of letters that the formula's automaton can tell from the others.
    pub fn guards(&self, formula: NodeId) -> Vec<Guard> {
        let mut guards = Vec::new();
        for (_, node) in self.reached_from(vec![formula], true) {
            match *node {
                Node::Guard(set) => guards.push(set),
                Node::Accepts(id) | Node::Rejects(id) => {
                    guards.extend(self.automata[id.index()].guards())
                }
                _ => {}
            }
        }
        sorted::from_iter(guards)
    }

    /// The formula and its parts, each after its own parts.
    pub fn subformulas(&self, formula: NodeId) -> Vec<(NodeId, &Node)> {
        let mut found = self.reached_from(vec![formula], true);
        found.sort_by_key(|node| node.0);
        found
    }

    fn reached_from(&self, mut waiting: Vec<NodeId>, through_next: bool) -> Vec<(NodeId, &Node)> {
        let mut seen = FxHashSet::default();
        let mut nodes = Vec::new();
        while let Some(id) = waiting.pop() {
            let node = self.node(id);
            if seen.insert(id) && (through_next || !matches!(node, Node::Next(..))) {
                waiting.extend(node.operands());
                nodes.push((id, node));
            }
        }
        nodes
    }
}
