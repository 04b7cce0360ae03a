//! The capture order that a group's equations define, and its validation.

use super::Atom;
use crate::base::ids::Id;
use crate::base::sorted;

/// `whole = parts[0] + parts[1] + …`
#[derive(Clone, Debug)]
pub struct Equation {
    pub whole: Atom,
    pub parts: Vec<Atom>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum OrderError {
    /// Each of two names is above the other.
    Same(Atom, Atom),
    /// Both `bounds` are minimal among the actions above `pair`.
    NoLeast {
        pair: [Atom; 2],
        bounds: [Atom; 2],
    },
    TooLarge,
}

/// For each atom, sorted lists of the atoms above and below it, itself included.
#[derive(Clone, Debug, Default)]
pub struct Order {
    pub above: Vec<Vec<Atom>>,
    pub below: Vec<Vec<Atom>>,
}

impl Order {
    /// Orders `count` further atoms by equations among themselves, within a number of `steps`.
    pub fn add_group(
        &mut self,
        count: usize,
        equations: &[Equation],
        steps: &mut u64,
    ) -> Result<(), OrderError> {
        let first = self.below.len();
        self.above.resize(first + count, Vec::new());
        self.below.resize(first + count, Vec::new());
        let mut atoms = (first..first + count).map(Atom::new);
        if equations.is_empty() {
            atoms.for_each(|atom| {
                (self.above[atom.index()], self.below[atom.index()]) = (vec![atom], vec![atom])
            });
            return Ok(());
        }
        let mut closure = Closure::new(first, count, equations);
        // Each pass appends atoms in ascending order, so no list needs sorting.
        for atom in atoms.clone() {
            for lower in closure.below(atom, steps)? {
                self.above[lower.index()].push(atom);
            }
        }
        for atom in atoms.clone() {
            for upper in &self.above[atom.index()] {
                self.below[upper.index()].push(atom);
            }
        }
        atoms
            .clone()
            .try_for_each(|atom| self.require_distinct(atom))?;
        atoms.try_for_each(|atom| self.require_compositions(atom, steps))
    }

    pub fn is_below(&self, low: Atom, high: Atom) -> bool {
        low == high || sorted::contains(&self.above[low.index()], &high)
    }

    /// The least atom above both. In an invalid group it is only minimal.
    pub fn join(&self, a: Atom, b: Atom) -> Option<Atom> {
        if a == b {
            return Some(a);
        }
        self.lowest(self.upper_bounds(a, b))
    }

    fn upper_bounds(&self, a: Atom, b: Atom) -> impl Iterator<Item = Atom> {
        sorted::intersection(&self.above[a.index()], &self.above[b.index()])
    }

    fn lowest(&self, atoms: impl Iterator<Item = Atom>) -> Option<Atom> {
        atoms.min_by_key(|atom| self.below[atom.index()].len())
    }

    fn require_distinct(&self, atom: Atom) -> Result<(), OrderError> {
        let (above, below) = (&self.above[atom.index()], &self.below[atom.index()]);
        match sorted::intersection(above, below).find(|&other| other != atom) {
            Some(other) => Err(OrderError::Same(atom, other)),
            None => Ok(()),
        }
    }

    fn require_compositions(&self, a: Atom, steps: &mut u64) -> Result<(), OrderError> {
        // Visiting the atoms above `a` from the lowest, the first one above `b` must be the least.
        let mut bounds = self.above[a.index()].clone();
        bounds.sort_by_key(|bound| self.below[bound.index()].len());
        let mut least = rustc_hash::FxHashMap::<Atom, (Atom, usize)>::default();
        for bound in bounds {
            let below = &self.below[bound.index()];
            // A step for each pair that this bound is counted for.
            spend(steps, below.len())?;
            for &b in &below[below.partition_point(|&b| b <= a)..] {
                least.entry(b).or_insert((bound, 0)).1 += 1;
            }
        }
        let faulty = least
            .into_iter()
            .filter(|(_, (x, count))| self.above[x.index()].len() != *count);
        let Some((b, (x, _))) = faulty.min() else {
            return Ok(());
        };
        let y = self.lowest(self.upper_bounds(a, b).filter(|&y| !self.is_below(x, y)));
        Err(OrderError::NoLeast {
            pair: [a, b],
            bounds: [x, y.unwrap_or(x)],
        })
    }
}

fn spend(steps: &mut u64, amount: usize) -> Result<(), OrderError> {
    *steps = steps
        .checked_sub(amount as u64)
        .ok_or(OrderError::TooLarge)?;
    Ok(())
}

/// Closes a set of atoms under two rules: a whole brings its parts, and all parts bring the whole.
struct Closure<'a> {
    first: usize,
    equations: &'a [Equation],
    as_whole: Vec<Vec<u32>>,
    as_part: Vec<Vec<u32>>,
    /// The last top atom whose closure held each atom, which saves clearing between closures.
    member_of: Vec<Option<Atom>>,
    parts_found: Vec<(Option<Atom>, usize)>,
}

impl<'a> Closure<'a> {
    fn new(first: usize, count: usize, equations: &'a [Equation]) -> Self {
        let mut as_whole = vec![Vec::new(); count];
        let mut as_part = vec![Vec::new(); count];
        for (index, equation) in equations.iter().enumerate() {
            as_whole[equation.whole.index() - first].push(index as u32);
            for part in &equation.parts {
                as_part[part.index() - first].push(index as u32);
            }
        }
        let parts_found = vec![(None, 0); equations.len()];
        Self {
            first,
            equations,
            as_whole,
            as_part,
            member_of: vec![None; count],
            parts_found,
        }
    }

    fn below(&mut self, top: Atom, steps: &mut u64) -> Result<Vec<Atom>, OrderError> {
        // A stored member costs memory as well as time.
        const STEPS_PER_MEMBER: usize = 8;
        let mut members = Vec::new();
        let mut waiting = vec![top];
        while let Some(atom) = waiting.pop() {
            let local = atom.index() - self.first;
            if self.member_of[local].replace(top) == Some(top) {
                continue;
            }
            members.push(atom);
            let waiting_before = waiting.len();
            for &index in &self.as_whole[local] {
                waiting.extend(&self.equations[index as usize].parts);
            }
            for &index in &self.as_part[local] {
                let equation = &self.equations[index as usize];
                let found = &mut self.parts_found[index as usize];
                *found = (
                    Some(top),
                    if found.0 == Some(top) { found.1 + 1 } else { 1 },
                );
                if found.1 == equation.parts.len() {
                    waiting.push(equation.whole);
                }
            }
            // A step for each part that is queued, and each equation that is counted.
            let work = waiting.len() - waiting_before + self.as_part[local].len();
            spend(steps, STEPS_PER_MEMBER + work)?;
        }
        Ok(members)
    }
}
