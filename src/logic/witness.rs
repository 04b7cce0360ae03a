//! Streams that make a formula true: the witness of a `captures` or `composable`, or any at all.

use super::{Automaton, Logic, NodeId, cost};
use crate::action::{Action, Guard, Letter, Relation};
use crate::base::ids::OrderedSet;
use crate::base::lasso::Lasso;
use crate::base::limits::Limited;
use crate::base::paths::{Arc, ArcOf, Paths, accepting_cycle, shortest_path};
use crate::base::promises::Promises;
use crate::base::scc::{Adjacency, Sccs};

/// Runs of an automaton on the possible witnesses of a word.
struct Candidates<'a> {
    arcs: Vec<Vec<Arc<u32, Guard>>>,
    promises: &'a mut Promises,
}

impl Paths for Candidates<'_> {
    type Node = u32;
    type Label = Guard;

    fn arcs(&mut self, node: u32) -> Limited<Vec<ArcOf<Self>>> {
        Ok(self.arcs[node as usize].clone())
    }

    fn promises(&mut self) -> &mut Promises {
        self.promises
    }
}

impl Logic<'_> {
    /// A stream that `body` accepts, and that `word` from position `start` on relates to.
    ///
    /// Each of its actions comes with the position of `word` that it belongs to.
    pub fn witness(
        &mut self,
        relation: Relation,
        body: &Automaton,
        word: &Lasso<Letter>,
        start: usize,
    ) -> Limited<Option<Lasso<(usize, Action)>>> {
        let allowed: Vec<_> = word
            .iter()
            .map(|letter| self.sets.witnesses(relation, &letter.action))
            .collect::<Limited<_>>()?;
        let mut nodes: OrderedSet<_> = [(start, 0)].into_iter().collect();
        let mut arcs = Vec::new();
        while let Some(&(position, state)) = nodes.get_index(arcs.len()) {
            let mut from_here = Vec::new();
            for edge in &body.edges[state as usize] {
                self.bytes.spend(cost::ENTRY_BYTES)?;
                let actions = self.sets.given(edge.guard, &word.at(position).facts);
                let label = self.sets.both(actions, allowed[position])?;
                if label != Guard::EMPTY {
                    let target = nodes.insert_full((word.after(position), edge.target)).0 as u32;
                    from_here.push(Arc {
                        source: arcs.len() as u32,
                        label,
                        target,
                        pending: edge.pending,
                    });
                }
            }
            arcs.push(from_here);
        }
        let Some(Lasso { prefix, cycle }) = self.accepting_run(arcs)? else {
            return Ok(None);
        };

        let mut actions = |arcs: Vec<Arc<u32, Guard>>| -> Limited<Vec<_>> {
            arcs.iter()
                .map(|arc| {
                    let position = nodes[arc.source as usize].0;
                    // Where an action can be its own witness, any other would only distract.
                    let own = &word.at(position).action;
                    Ok((
                        position,
                        if self.sets.has_action(arc.label, own) {
                            own.clone()
                        } else {
                            self.sets.pick(arc.label)?.action
                        },
                    ))
                })
                .collect()
        };
        Ok(Some(
            Lasso {
                prefix: actions(prefix)?,
                cycle: actions(cycle)?,
            }
            .folded(),
        ))
    }

    /// Some stream that satisfies the formula, as the sets from which each letter may be picked.
    pub fn some_stream(&mut self, formula: NodeId) -> Limited<Option<Lasso<Guard>>> {
        let arcs = (0..)
            .zip(self.explore(formula)?.edges)
            .map(|(source, edges)| {
                let arcs = edges.into_iter().map(|edge| Arc {
                    source,
                    label: edge.guard,
                    target: edge.target,
                    pending: edge.pending,
                });
                arcs.collect()
            });
        let run = self.accepting_run(arcs.collect())?;
        Ok(run.map(|run| run.map(|arc| arc.label)))
    }

    /// A short one from node 0.
    fn accepting_run(
        &mut self,
        arcs: Vec<Vec<Arc<u32, Guard>>>,
    ) -> Limited<Option<Lasso<Arc<u32, Guard>>>> {
        let adjacency: Adjacency = arcs
            .iter()
            .map(|arcs| arcs.iter().map(|arc| (arc.target, arc.pending)).collect())
            .collect();
        let sccs = Sccs::new(&adjacency, &mut self.promises)?;
        let mut graph = Candidates {
            arcs,
            promises: &mut self.promises,
        };
        let reaches_cycle = |_: &mut _, arc: &Arc<_, _>| Ok(sccs.is_accepting(arc.target));
        let Some(prefix) = shortest_path(&mut graph, 0, |_, _| true, reaches_cycle)? else {
            return Ok(None);
        };
        let entry = prefix[prefix.len() - 1].target;
        let cycle = accepting_cycle(&mut graph, entry, |_, node| sccs.together(node, entry))?;
        Ok(Some(Lasso { prefix, cycle }))
    }
}
