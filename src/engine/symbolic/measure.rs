//! Measures, with one set of states for each length or total.

use super::diagram::{Node, State};
use super::effort;
use super::product::Product;
use super::route::{Subgraph, route};
use super::space::Space;
use crate::action::Guard;
use crate::base::ids::OrderedMap;
use crate::base::lasso::Lasso;
use crate::base::limits::Limited;
use crate::base::{budget, memory, sorted};
use crate::engine::agenda::Agenda;
use crate::engine::{Length, Measured, Query, Showing, Sought};
use crate::logic::{Case, Logic, NodeId};
use crate::model::Term;
use crate::preference::{Number, Preference};
use crate::syntax::tree::{Operator, Spans};
use crate::system::{Run, Step};

/// The transitions whose letter is in a guard, and that have the preference if there is one.
#[derive(Clone)]
struct Moves {
    guard: Guard,
    preference: Option<Preference>,
    relation: Node,
}

/// States that one step of a span leads to.
struct Arrival {
    targets: Node,
    sources: Node,
    moves: Moves,
    /// The layer that the sources are in, unless the step is the span's first.
    earlier: Option<usize>,
}

/// The states with one length or total, by how they are reached.
type Layer = Vec<Arrival>;

struct Measurer<'p, 'm, 'l> {
    /// With the automaton that accepts everything. Only its relations on the system's own levels are used.
    product: Product<'p, 'm, 'l>,
    alive: Node,
    last: Guard,
    layers: Vec<Layer>,
}

pub fn measure(space: &mut Space, logic: &mut Logic, query: Query) -> Limited<Measured> {
    let anything = Case {
        formula: NodeId::TRUE,
        recurring: Vec::new(),
    };
    let mut measurer = Measurer {
        alive: space.marked[&query.alive],
        product: Product::new(space, logic, &anything)?,
        last: query.last,
        layers: Vec::new(),
    };
    match query.sought {
        Sought::Spans(wanted, from) => measurer.spans(wanted, from),
        Sought::Extreme { term, is_greatest } => measurer.extreme(term, is_greatest),
    }
}

impl Measurer<'_, '_, '_> {
    fn spans(&mut self, wanted: Spans, from: Option<Guard>) -> Limited<Measured> {
        let (space, sets) = (&mut *self.product.space, &mut self.product.logic.sets);
        let sources = match from {
            Some(_) => self.alive,
            None => space.singleton(&space.initial.clone())?,
        };
        let (first, going_on) = (from.unwrap_or(Guard::ALL), sets.complement(self.last)?);
        let (at_once, starting) = (sets.both(first, self.last)?, sets.both(first, going_on)?);
        let longer = match wanted {
            Spans::Longest => Some(self.longest(sources, [starting, going_on])?),
            _ => None,
        };
        let empty_spans = self.with_step(sources, at_once)?;
        match longer {
            Some(Measured::Runs(none)) if none.is_empty() => {}
            Some(found) => return Ok(found),
            None if empty_spans == Node::EMPTY => {
                return self.best(sources, [starting, going_on], wanted);
            }
            None => {}
        }
        let shown = (empty_spans != Node::EMPTY).then(|| self.showing(empty_spans, at_once, None));
        Ok(Measured::Runs(shown.into_iter().collect::<Limited<_>>()?))
    }

    /// Looks for a state beyond the best so far, by strides that double for as long as there is one.
    fn extreme(&mut self, term: &Term, is_greatest: bool) -> Limited<Measured> {
        let counted = self.with_step(self.alive, self.last)?;
        if counted == Node::EMPTY {
            return Ok(Measured::Runs(Vec::new()));
        }
        let rising = if is_greatest {
            term.clone()
        } else {
            Term::Negate(Box::new(term.clone()))
        };
        let space = &mut *self.product.space;
        let compared = |space: &mut Space, operator, bound| {
            let test = Term::Chain(
                Box::new(rising.clone()),
                vec![(operator, Term::Number(bound))],
            );
            let predicate = space.states_with(&test, Node::FULL)?;
            space.forest.inside(counted, predicate)
        };
        let (mut better, mut stride) = (counted, Number::ZERO);
        let best = loop {
            let state = space
                .steps
                .levels
                .unpack(&space.forest.pick(better, &space.initial));
            let Ok(value) = rising.exactly(&space.composed.view(|part| state[part])) else {
                unreachable!("the term has a value wherever it counts");
            };
            match compared(space, Operator::Greater, value.plus(&stride))? {
                Node::EMPTY if stride == Number::ZERO => {
                    break compared(space, Operator::Equal, value)?;
                }
                Node::EMPTY => stride = Number::ZERO,
                beyond => (better, stride) = (beyond, stride.plus(&stride).plus(&Number::ONE)),
            }
        };
        Ok(Measured::Runs(vec![self.showing(best, self.last, None)?]))
    }

    /// The guards are those of a span's first step and of its later ones.
    fn best(&mut self, mut sources: Node, guards: [Guard; 2], wanted: Spans) -> Limited<Measured> {
        let model = self.product.space.composed.model;
        let [first, later] = [
            self.split(guards[0], wanted)?,
            self.split(guards[1], wanted)?,
        ];
        let (ends, mut runs) = (self.with_step(self.alive, self.last)?, Vec::new());
        let mut agenda = Agenda::new(&model.semiring, wanted);
        let semiring = agenda.semiring();
        // For each total, the states that are reached with it or a better one. In a chain, the latest has all.
        let (mut settled, is_chain) = (
            OrderedMap::<Preference, Node>::default(),
            semiring.chains().len() == 1,
        );
        let (mut total, mut earlier) = (semiring.best(), None);
        loop {
            for moves in if earlier.is_none() { &first } else { &later } {
                let arrival = self.arrival(sources, moves, earlier)?;
                if arrival.targets != Node::EMPTY {
                    agenda
                        .after(&total, moves.preference.as_ref().unwrap_or(&total))?
                        .push(arrival);
                }
            }
            let Some((next, layer)) = agenda.pop()? else {
                return Ok(Measured::Runs(runs));
            };
            let forest = &mut self.product.space.forest;
            forest.work.spend(1 + settled.len())?;
            let as_good = settled.iter().filter(|own| semiring.at_most(&next, own.0));
            let known = forest.union_of(as_good.map(|own| *own.1).collect())?;
            let reached = forest.union_of(layer.iter().map(|own| own.targets).collect())?;
            sources = forest.outside(reached, known)?;
            if is_chain {
                settled.clear();
            }
            settled.insert(next.clone(), forest.union(known, reached)?);
            let ending = forest.inside(sources, ends)?;
            (total, earlier) = (next, Some(self.add(layer)?));
            if ending != Node::EMPTY {
                runs.push(self.showing(ending, self.last, earlier)?);
                agenda.record(total.clone());
                sources = Node::EMPTY;
            }
        }
    }

    /// Of the spans that have a step.
    fn longest(&mut self, sources: Node, guards: [Guard; 2]) -> Limited<Measured> {
        let [first, later] = [self.moves(guards[0])?, self.moves(guards[1])?];
        let mut arrival = self.arrival(sources, &first, None)?;
        let forest = &mut self.product.space.forest;
        let mut lasting = forest.closure(arrival.targets, later.relation, self.alive)?;
        while lasting != Node::EMPTY {
            let entered = forest.image(lasting, later.relation, lasting)?;
            // A span can go round a cycle for ever, or as often as it likes.
            if std::mem::replace(&mut lasting, entered) == entered {
                return Ok(Measured::Endless);
            }
        }
        let mut deepest = None;
        while arrival.targets != Node::EMPTY {
            let (targets, layer) = (arrival.targets, self.add(vec![arrival])?);
            deepest = Some((targets, layer));
            arrival = self.arrival(targets, &later, Some(layer))?;
        }
        let shown = deepest.map(|(ends, layer)| self.showing(ends, self.last, Some(layer)));
        Ok(Measured::Runs(shown.into_iter().collect::<Limited<_>>()?))
    }

    fn moves(&mut self, guard: Guard) -> Limited<Moves> {
        Ok(Moves {
            guard,
            preference: None,
            relation: self.product.relation(guard)?,
        })
    }

    /// By preference, where that matters. No best span has a `halt`, after which nothing changes.
    fn split(&mut self, guard: Guard, wanted: Spans) -> Limited<Vec<Moves>> {
        if wanted != Spans::Best {
            return Ok(vec![self.moves(guard)?]);
        }
        let preferences = sorted::from_iter(self.product.space.steps.outcomes()).into_iter();
        let moves = preferences.map(|id| {
            Ok(Moves {
                guard,
                preference: Some(self.product.space.steps.preferences[id].clone()),
                relation: self.product.relation_at(guard, Some(id))?,
            })
        });
        moves.collect()
    }

    fn arrival(
        &mut self,
        sources: Node,
        moves: &Moves,
        earlier: Option<usize>,
    ) -> Limited<Arrival> {
        Ok(Arrival {
            targets: self
                .product
                .space
                .forest
                .image(sources, moves.relation, self.alive)?,
            sources,
            moves: moves.clone(),
            earlier,
        })
    }

    fn add(&mut self, layer: Layer) -> Limited<usize> {
        self.product.space.forest.work.keep(size_of_val(&layer[..]));
        memory::reserve(&mut self.layers, 1)?;
        self.layers.push(layer);
        Ok(self.layers.len() - 1)
    }

    /// The states of a set from which a behavior begins with a letter of the guard.
    fn with_step(&mut self, states: Node, guard: Guard) -> Limited<Node> {
        let (relation, forest) = (
            self.product.relation(guard)?,
            &mut self.product.space.forest,
        );
        let backwards = forest.converse(relation)?;
        forest.image(self.alive, backwards, states)
    }

    /// A run whose last step is in the guard and leaves one of `ends`, which a layer may lead to.
    fn showing(&mut self, ends: Node, last: Guard, layer: Option<usize>) -> Limited<Showing> {
        // The value is known, so no turn ends before its run is there.
        budget::without_pause(|| self.trace(ends, last, layer))
    }

    fn trace(&mut self, ends: Node, last: Guard, mut layer: Option<usize>) -> Limited<Showing> {
        const BYTES_PER_STEP: usize = 4 * size_of::<Step>();
        let (last, like) = (self.moves(last)?, self.product.space.initial.clone());
        let any = self.moves(Guard::ALL)?;
        // Without a span, the nearest of the ends will do.
        let mut way = layer.is_none().then(|| self.way_to(ends)).transpose()?;
        let forest = &mut self.product.space.forest;
        let mut state = way.as_ref().map_or_else(
            || forest.pick(ends, &like),
            |way| way[way.len() - 1].clone(),
        );
        let target = forest.successor(&state, last.relation, self.alive)?;
        let mut steps =
            vec![self.step(&state, &target.expect("each end has such a step"), &last)?];
        while let Some(current) = layer {
            let forest = &mut self.product.space.forest;
            let arrival = self.layers[current]
                .iter()
                .find(|own| forest.holds(own.targets, &state));
            let arrival = arrival.expect("each state of a layer has arrived");
            let backwards = forest.converse(arrival.moves.relation)?;
            let source = forest.successor(&state, backwards, arrival.sources)?;
            let (source, moves) = (
                source.expect("each state of an image has a source"),
                arrival.moves.clone(),
            );
            layer = arrival.earlier;
            forest.work.require(steps.len() * BYTES_PER_STEP)?;
            steps.push(self.step(&source, &state, &moves)?);
            state = source;
        }
        if way.is_none() {
            let start = self.product.space.singleton(&state)?;
            way = Some(self.way_to(start)?);
        }
        let (way, mut prefix) = (way.unwrap_or_default(), Vec::new());
        memory::require((way.len() + steps.len()) * BYTES_PER_STEP)?;
        for pair in way.windows(2) {
            prefix.push(self.step(&pair[0], &pair[1], &any)?);
        }
        let start = prefix.len();
        prefix.extend(steps.into_iter().rev());
        let run = Run {
            start: self.product.space.steps.levels.unpack(&like),
            steps: Lasso {
                prefix,
                cycle: Vec::new(),
            },
        };
        Ok(Showing { run, start })
    }

    fn way_to(&mut self, goal: Node) -> Limited<Vec<State>> {
        let space = &mut *self.product.space;
        let like = space.initial.clone();
        let (initial, relation) = (space.singleton(&like)?, space.transitions()?);
        let subgraph = Subgraph {
            relation,
            within: Node::FULL,
        };
        let effort = effort(&space.forest.work, Length::Short);
        Ok(route(&mut space.forest, [initial, goal], subgraph, &like, effort)?.states)
    }

    fn step(&mut self, source: &[u32], target: &[u32], moves: &Moves) -> Limited<Step> {
        let facts = self.product.facts_of(source);
        let (space, sets) = (&mut *self.product.space, &mut self.product.logic.sets);
        let actions = sets.given(moves.guard, &facts);
        let step = match &moves.preference {
            None => space.step_between(sets, [source, target], actions)?,
            Some(wanted) => {
                let steps = space.steps_from(sets, (source, Some(target)), actions, 1)?;
                steps.into_iter().find(|step| step.preference == *wanted)
            }
        };
        Ok(step.expect("a relation holds only transitions"))
    }
}
