//! Formulas in negation normal form, shared and simplified as they are built.

use super::{Logic, cost};
use crate::action::{Guard, Guards};
use crate::base::ids::{Id, Interner, define_id};
use crate::base::limits::Limited;
use crate::base::sorted;
use crate::syntax::tree::Junction::{self, And, Or};

define_id! {
    /// A formula in normal form, held by [`Logic`].
    NodeId
}

define_id! {
    /// The automaton of a `captures` or `composable` that does not distribute.
    AutomatonId
}

impl NodeId {
    pub const FALSE: Self = Self(0);
    pub const TRUE: Self = Self(1);

    /// What a junction of no operands is.
    fn unit(junction: Junction) -> Self {
        if junction == And {
            Self::TRUE
        } else {
            Self::FALSE
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// The first letter is in the set. Every formula without temporal operators is one of these.
    Guard(Guard),
    /// Sorted operands, of which at most one is a guard and none is the same junction.
    Junction(Junction, Vec<NodeId>),
    Next(u32, NodeId),
    Until(NodeId, NodeId),
    Release(NodeId, NodeId),
    Accepts(AutomatonId),
    Rejects(AutomatonId),
}

/// The syntactic classes of Etessami and Holzmann (CONCUR 2000).
#[derive(Clone, Copy)]
struct Class {
    /// φ is equivalent to `F φ`.
    eventual: bool,
    /// φ is equivalent to `G φ`.
    universal: bool,
}

pub struct Nodes {
    table: Interner<NodeId, Node>,
    classes: Vec<Class>,
}

impl Default for Nodes {
    fn default() -> Self {
        Self {
            table: [Guard::EMPTY, Guard::ALL]
                .map(Node::Guard)
                .into_iter()
                .collect(),
            classes: vec![
                Class {
                    eventual: true,
                    universal: true
                };
                2
            ],
        }
    }
}

impl Node {
    pub fn operands(&self) -> Vec<NodeId> {
        match self {
            Self::Junction(_, operands) => operands.clone(),
            Self::Next(_, operand) => vec![*operand],
            Self::Until(left, right) | Self::Release(left, right) => vec![*left, *right],
            Self::Guard(_) | Self::Accepts(_) | Self::Rejects(_) => Vec::new(),
        }
    }
}

fn dual(junction: Junction) -> Junction {
    if junction == And { Or } else { And }
}

impl Logic<'_> {
    pub fn node(&self, id: NodeId) -> &Node {
        &self.nodes.table[id]
    }

    pub fn as_guard(&self, id: NodeId) -> Option<Guard> {
        match *self.node(id) {
            Node::Guard(set) => Some(set),
            _ => None,
        }
    }

    /// The operands of a junction of this kind; any other node is its own single operand.
    pub(super) fn members<'s>(&'s self, junction: Junction, id: &'s NodeId) -> &'s [NodeId] {
        match self.node(*id) {
            Node::Junction(kind, operands) if *kind == junction => operands,
            _ if *id == NodeId::unit(junction) => &[],
            _ => std::slice::from_ref(id),
        }
    }

    pub fn guard(&mut self, set: Guard) -> Limited<NodeId> {
        self.intern(Node::Guard(set))
    }

    pub fn next(&mut self, steps: u32, operand: NodeId) -> Limited<NodeId> {
        let class = self.class(operand);
        match *self.node(operand) {
            _ if steps == 0 || (class.eventual && class.universal) => Ok(operand),
            Node::Next(more, inner) => self.intern(Node::Next(steps + more, inner)),
            _ => self.intern(Node::Next(steps, operand)),
        }
    }

    pub fn until(&mut self, left: NodeId, right: NodeId) -> Limited<NodeId> {
        match *self.node(right) {
            _ if left == NodeId::FALSE || left == right || self.class(right).eventual => Ok(right),
            Node::Until(inner, goal) if left == NodeId::TRUE || left == inner => {
                self.until(left, goal)
            }
            _ => self.intern(Node::Until(left, right)),
        }
    }

    pub fn release(&mut self, left: NodeId, right: NodeId) -> Limited<NodeId> {
        match *self.node(right) {
            _ if left == NodeId::TRUE || left == right || self.class(right).universal => Ok(right),
            Node::Release(inner, kept) if left == NodeId::FALSE || left == inner => {
                self.release(left, kept)
            }
            _ => self.intern(Node::Release(left, right)),
        }
    }

    /// Merges guards, `G a & G b` and `FG a & FG b`, and under `|` their duals.
    pub fn junction(&mut self, junction: Junction, operands: Vec<NodeId>) -> Limited<NodeId> {
        let flat = sorted::from_iter(
            operands
                .iter()
                .flat_map(|id| self.members(junction, id))
                .copied(),
        );
        // A step for each operand.
        self.steps.spend(flat.len())?;
        let mut guards = Vec::new();
        let (mut members, mut throughout, mut in_the_limit) = (Vec::new(), Vec::new(), Vec::new());
        for id in flat {
            let limit_body = self
                .body(dual(junction), id)
                .and_then(|inner| self.body(junction, inner));
            if let Some(set) = self.as_guard(id) {
                guards.push(set);
            } else if let Some(body) = limit_body {
                in_the_limit.push(body);
            } else if let Some(body) = self.body(junction, id) {
                throughout.push(body);
            } else {
                members.push(id);
            }
        }
        let combine = if junction == And {
            Guards::both
        } else {
            Guards::either
        };
        if let Some(guard) = self.sets.reduce(&guards, combine)? {
            members.push(self.guard(guard)?);
        }
        if !throughout.is_empty() {
            members.push(self.over_time(junction, throughout)?);
        }
        if !in_the_limit.is_empty() {
            let merged = self.over_time(junction, in_the_limit)?;
            members.push(self.over_time(dual(junction), vec![merged])?);
        }

        let members = sorted::from_iter(
            members
                .iter()
                .flat_map(|id| self.members(junction, id))
                .copied(),
        );
        let absorbing = NodeId::unit(dual(junction));
        let opposed = |id| {
            self.negations
                .get(id)
                .is_some_and(|other| sorted::contains(&members, other))
        };
        match members[..] {
            [] => Ok(NodeId::unit(junction)),
            [only] => Ok(only),
            _ if members.contains(&absorbing) || members.iter().any(opposed) => Ok(absorbing),
            _ => self.intern(Node::Junction(junction, members)),
        }
    }

    /// The node of a projection of `body`, which is closed under prefixes or suffixes if `body` is.
    pub(super) fn automaton_node(
        &mut self,
        automaton: AutomatonId,
        body: NodeId,
    ) -> Limited<NodeId> {
        let (accepts, rejects) = (
            self.intern(Node::Accepts(automaton))?,
            self.intern(Node::Rejects(automaton))?,
        );
        let Class {
            eventual,
            universal,
        } = self.class(body);
        self.nodes.classes[accepts.index()] = Class {
            eventual,
            universal,
        };
        self.nodes.classes[rejects.index()] = Class {
            eventual: universal,
            universal: eventual,
        };
        Ok(accepts)
    }

    pub fn negate(&mut self, id: NodeId) -> Limited<NodeId> {
        if let Some(&known) = self.negations.get(&id) {
            return Ok(known);
        }
        let mut operands = self.node(id).operands();
        for operand in &mut operands {
            *operand = self.negate(*operand)?;
        }
        let negation = match *self.node(id) {
            Node::Guard(set) => {
                let others = self.sets.complement(set)?;
                self.guard(others)
            }
            Node::Junction(junction, _) => self.junction(dual(junction), operands),
            Node::Next(steps, _) => self.next(steps, operands[0]),
            Node::Until(..) => self.release(operands[0], operands[1]),
            Node::Release(..) => self.until(operands[0], operands[1]),
            Node::Accepts(automaton) => self.intern(Node::Rejects(automaton)),
            Node::Rejects(automaton) => self.intern(Node::Accepts(automaton)),
        }?;
        self.negations.insert(id, negation);
        self.negations.entry(negation).or_insert(id);
        Ok(negation)
    }

    pub(super) fn intern(&mut self, node: Node) -> Limited<NodeId> {
        if let Some(known) = self.nodes.table.find(&node) {
            return Ok(known);
        }
        let operands = node.operands();
        self.bytes
            .spend(cost::ENTRY_BYTES + size_of_val(&operands[..]))?;
        let all = Class {
            eventual: operands.iter().all(|&operand| self.class(operand).eventual),
            universal: operands
                .iter()
                .all(|&operand| self.class(operand).universal),
        };
        self.nodes.classes.push(match node {
            Node::Junction(..) | Node::Next(..) => all,
            Node::Until(NodeId::TRUE, _) => Class {
                eventual: true,
                ..all
            },
            Node::Release(NodeId::FALSE, _) => Class {
                universal: true,
                ..all
            },
            _ => Class {
                eventual: false,
                universal: false,
            },
        });
        Ok(self.nodes.table.intern(node))
    }

    /// Whether the node is temporal, and holds of a stream just when it holds of any suffix.
    pub fn ignores_prefixes(&self, id: NodeId) -> bool {
        let class = self.class(id);
        class.eventual && class.universal && self.as_guard(id).is_none()
    }

    /// Whether a stream that satisfies the node still does with any steps before it, as for `F a`.
    pub fn allows_any_prefix(&self, id: NodeId) -> bool {
        self.class(id).eventual
    }

    fn class(&self, id: NodeId) -> Class {
        self.nodes.classes[id.index()]
    }

    /// φ for `G φ` under `And`, and for `F φ` under `Or`.
    pub(super) fn body(&self, junction: Junction, id: NodeId) -> Option<NodeId> {
        match (junction, self.node(id)) {
            (And, &Node::Release(NodeId::FALSE, body)) | (Or, &Node::Until(NodeId::TRUE, body)) => {
                Some(body)
            }
            _ => None,
        }
    }

    /// `G` of a conjunction, or `F` of a disjunction.
    fn over_time(&mut self, junction: Junction, bodies: Vec<NodeId>) -> Limited<NodeId> {
        let body = match bodies[..] {
            [only] => only,
            _ => self.junction(junction, bodies)?,
        };
        if junction == And {
            self.release(NodeId::FALSE, body)
        } else {
            self.until(NodeId::TRUE, body)
        }
    }
}
