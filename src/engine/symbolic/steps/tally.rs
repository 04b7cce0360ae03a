//! Counting the transitions that leave a set of states.
//!
//! A transition counts once, however many paths make it. So paths that agree so far are followed
//! together, as a set of points.

use std::collections::BTreeMap;

use num_bigint::BigUint;

use super::growth::{Naming, Point, PreferenceId, Steps};
use crate::base::ids::{Id, Interner, OrderedMap, define_id};
use crate::base::limits::Limited;
use crate::base::sorted;
use crate::engine::symbolic::diagram::{BOTTOM, Forest, Level, Node};
use crate::engine::symbolic::usage::Usage;

define_id! {
    /// A set of points, or a sum of such sets.
    Term
}

const BYTES_PER_TERM: usize = 160;
const BYTES_PER_WEIGHT: usize = 96;

#[derive(PartialEq, Eq, Hash)]
enum Content {
    Together(Vec<Point>),
    /// Sets at one level, and a sum that lies lower. The many actions that wait for their first
    /// component thus go down the levels as one.
    Sum(Vec<Term>, Option<Term>),
}

/// How the transitions of a set of points go on, each in one way.
#[derive(Default)]
struct Branches {
    /// From any value.
    staying: Option<Term>,
    /// Sorted by the value from which they start.
    listed: Vec<(u32, Term)>,
}

pub struct Tally {
    terms: Interner<Term, (Level, Content)>,
    branches: Vec<Branches>,
}

type Weights = OrderedMap<(Node, Term), BigUint>;

impl Tally {
    pub fn new(steps: &Steps) -> Self {
        let mut tally = Self {
            terms: Interner::default(),
            branches: Vec::new(),
        };
        tally.together(steps, vec![Point::START]);
        tally
    }

    /// How many transitions of each preference leave the set.
    pub fn count(
        &mut self,
        steps: &Steps,
        forest: &mut Forest,
        set: Node,
    ) -> Limited<BTreeMap<PreferenceId, BigUint>> {
        self.grow(steps, &mut forest.work)?;
        let mut weights = Weights::default();
        weights.extend((set != Node::EMPTY).then(|| ((set, Term(0)), 1u8.into())));
        for level in steps.levels.all() {
            for ((set, term), weight) in std::mem::take(&mut weights) {
                let visits = self.descend(forest, level, set, term, &mut |next| {
                    *weights.entry(next).or_default() += &weight;
                });
                forest.work.spend(visits)?;
            }
            forest.work.require(BYTES_PER_WEIGHT * weights.len())?;
        }
        let mut counts = BTreeMap::<_, BigUint>::new();
        for ((_, term), weight) in weights {
            for point in self.points(term) {
                *counts.entry(steps.preference(point)).or_default() += &weight;
            }
        }
        Ok(counts)
    }

    /// For a term at the bottom.
    fn points(&self, term: Term) -> Vec<Point> {
        match &self.terms[term].1 {
            Content::Together(points) => points.clone(),
            Content::Sum(terms, _) => terms.iter().flat_map(|&term| self.points(term)).collect(),
        }
    }

    /// Shows `visit` each way to go one level down, and says how many there were.
    fn descend(
        &self,
        forest: &Forest,
        level: Level,
        set: Node,
        term: Term,
        visit: &mut dyn FnMut((Node, Term)),
    ) -> usize {
        let (mut visits, own) = (0, &self.branches[term.index()]);
        let (staying, listed): (_, &[_]) = match &self.terms[term] {
            (lower, _) if *lower > level => (Some(term), &[]),
            (_, Content::Together(_)) => (own.staying, &own.listed),
            (_, Content::Sum(terms, lower)) => {
                for &term in terms {
                    visits += self.descend(forest, level, set, term, visit);
                }
                (*lower, &[])
            }
        };
        for &(value, child) in forest.edges(set) {
            let from_here = listed[listed.partition_point(|branch| branch.0 < value)..].iter();
            let from_here = from_here.take_while(|branch| branch.0 == value);
            for next in from_here.map(|branch| branch.1).chain(staying) {
                visit((child, next));
                visits += 1;
            }
        }
        visits + 1
    }

    fn grow(&mut self, steps: &Steps, work: &mut Usage) -> Limited<()> {
        while self.branches.len() < self.terms.len() {
            let branches = match &self.terms[Term::new(self.branches.len())] {
                (level, Content::Together(points)) if *level != BOTTOM => {
                    let ways = Ways::new(steps, *level, points);
                    work.defer(2 * (ways.staying.len() + ways.moving.len()));
                    self.branches_of(steps, ways)
                }
                _ => Branches::default(),
            };
            work.keep(BYTES_PER_TERM + size_of_val(&branches.listed[..]));
            self.branches.push(branches);
            work.spend(1)?;
        }
        Ok(())
    }

    fn branches_of(&mut self, steps: &Steps, ways: Ways) -> Branches {
        let mut listed = Vec::new();
        for alike in ways.moving.chunk_by(|a, b| a.0 == b.0) {
            let points = alike.iter().map(|way| way.1).collect();
            listed.push((alike[0].0.0, self.together(steps, points)));
        }
        let mut staying = Vec::new();
        for alike in ways.staying.chunk_by(|a, b| a.0 == b.0) {
            let term = self.together(steps, alike.iter().map(|way| way.1).collect());
            staying.push((self.terms[term].0, term));
        }
        staying.sort_unstable();
        let mut sum = None;
        for here in staying.chunk_by(|a, b| a.0 == b.0).rev() {
            sum = Some(match (here, sum) {
                ([only], None) => only.1,
                _ => {
                    let terms = here.iter().map(|entry| entry.1).collect();
                    self.terms.intern((here[0].0, Content::Sum(terms, sum)))
                }
            });
        }
        Branches {
            staying: sum,
            listed,
        }
    }

    fn together(&mut self, steps: &Steps, points: Vec<Point>) -> Term {
        let top = points.iter().map(|&point| steps.level(point)).min();
        self.terms
            .intern((top.unwrap_or(BOTTOM), Content::Together(points)))
    }
}

/// The arcs of some points at one level, sorted by what tells transitions apart there.
struct Ways {
    staying: Vec<(Naming, Point)>,
    moving: Vec<((u32, u32, Naming), Point)>,
}

impl Ways {
    fn new(steps: &Steps, level: Level, points: &[Point]) -> Self {
        let (mut staying, mut moving, mut looping) = (Vec::new(), Vec::new(), Vec::new());
        for &point in points {
            if steps.level(point) != level {
                staying.push((Naming::NONE, point));
                continue;
            }
            for arc in steps.arcs(point) {
                staying.extend(arc.pairs.is_empty().then_some((arc.naming, arc.target)));
                for &(source, target) in steps.levels.pairs(&arc.pairs) {
                    moving.push(((source, target, arc.naming), arc.target));
                    looping.extend((source == target).then_some(arc.naming));
                }
            }
        }
        // Staying in any state could be the same transition as a loop on one, so it is written out.
        sorted::normalize(&mut looping);
        let values = steps.levels.turn(level).state_count;
        staying.retain(|&(naming, point)| {
            let is_ambiguous = sorted::contains(&looping, &naming);
            if is_ambiguous {
                moving.extend((0..values).map(|value| ((value, value, naming), point)));
            }
            !is_ambiguous
        });
        sorted::normalize(&mut staying);
        sorted::normalize(&mut moving);
        Self { staying, moving }
    }
}
