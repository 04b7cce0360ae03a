//! The actions of a model. Groups are independent, so their product is never listed.

use std::borrow::Cow;
use std::ops::Range;

use super::order::{Equation, Order, OrderError};
use crate::base::ids::{Id, Interner, define_id};
use crate::base::{limits, sorted};

define_id! {
    /// A declared action name. Atoms are numbered group by group.
    Atom
}

/// At most one atom of each group, in the order of the groups.
///
/// The language has no empty action, so the empty list is free to stand for `halt`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Action(pub(super) Vec<Atom>);

impl Action {
    pub const HALT: Self = Self(Vec::new());

    /// The atoms must be of different groups.
    pub fn of_parts(mut atoms: Vec<Atom>) -> Self {
        atoms.sort_unstable();
        Self(atoms)
    }

    pub fn is_halt(&self) -> bool {
        self.0.is_empty()
    }

    pub fn atoms(&self) -> &[Atom] {
        &self.0
    }
}

impl From<Atom> for Action {
    fn from(atom: Atom) -> Self {
        Self(vec![atom])
    }
}

#[derive(Clone, Debug)]
pub struct Alphabet {
    names: Interner<Atom, String>,
    /// Each atom as an action, so that a set of atoms can lend its members as actions.
    singles: Vec<Action>,
    group_of: Vec<u32>,
    groups: Vec<Range<u32>>,
    order: Order,
    order_steps_left: u64,
}

impl Alphabet {
    /// Adds a name to the group being built, or finds it if any group has it already.
    pub fn declare(&mut self, name: String) -> Atom {
        let atom = self.names.intern(name);
        if atom.index() == self.singles.len() {
            self.singles.push(atom.into());
        }
        self.group_of
            .resize(self.names.len(), self.groups.len() as u32);
        atom
    }

    /// Ends the group being built. After an error the names stay, with an unreliable order.
    pub fn close_group(&mut self, equations: &[Equation]) -> Result<(), OrderError> {
        let atoms = self.groups.last().map_or(0, |group| group.end)..self.names.len() as u32;
        if atoms.is_empty() {
            return Ok(());
        }
        self.groups.push(atoms.clone());
        self.order
            .add_group(atoms.len(), equations, &mut self.order_steps_left)
    }

    pub fn find(&self, name: &str) -> Option<Atom> {
        self.names.find(name)
    }

    pub fn name(&self, atom: Atom) -> &str {
        &self.names[atom]
    }

    pub fn atoms(&self) -> impl Iterator<Item = Atom> + use<> {
        self.names.ids()
    }

    pub fn single(&self, atom: Atom) -> &Action {
        &self.singles[atom.index()]
    }

    pub fn group_count(&self) -> usize {
        self.groups.len()
    }

    pub fn group_of(&self, atom: Atom) -> usize {
        self.group_of[atom.index()] as usize
    }

    pub fn group(&self, group: usize) -> impl ExactSizeIterator<Item = Atom> + Clone + use<> {
        self.groups[group].clone().map(Atom)
    }

    /// The atom's position within its group.
    pub fn rank(&self, atom: Atom) -> usize {
        (atom.0 - self.groups[self.group_of(atom)].start) as usize
    }

    /// The atoms that capture this one, itself included.
    pub fn above(&self, atom: Atom) -> &[Atom] {
        &self.order.above[atom.index()]
    }

    /// The atoms that this one captures, itself included.
    pub fn below(&self, atom: Atom) -> &[Atom] {
        &self.order.below[atom.index()]
    }

    /// The composition of two atoms of one group.
    pub fn join(&self, a: Atom, b: Atom) -> Option<Atom> {
        self.order.join(a, b)
    }

    /// Whether it composes with no other atom of its group.
    #[inline]
    pub fn is_isolated(&self, atom: Atom) -> bool {
        self.above(atom).len() == 1 && self.below(atom).len() == 1
    }

    /// The atoms of its group that compose with this one, itself included, in order.
    pub fn partners(&self, atom: Atom) -> Cow<'_, [Atom]> {
        match self.above(atom) {
            [_] => self.below(atom).into(),
            above => {
                sorted::from_iter(above.iter().flat_map(|&top| self.below(top)).copied()).into()
            }
        }
    }

    /// Shows `visit` the items that could compose with an action whose part in some group is `part`.
    ///
    /// The items are sorted by `key`, their own part in that group. Some others may be shown too.
    pub fn visit_composable<'t, T>(
        &self,
        items: &'t [T],
        key: impl Fn(&T) -> Option<Atom>,
        part: Option<Atom>,
        mut visit: impl FnMut(&'t T),
    ) {
        const SCANNED: usize = 4;
        let Some(atom) = part.filter(|&atom| items.len() > SCANNED * self.above(atom).len()) else {
            return items.iter().for_each(visit);
        };
        let mut rest = items;
        for wanted in [None]
            .into_iter()
            .chain(self.partners(atom).iter().copied().map(Some))
        {
            if rest.first().is_some_and(|first| key(first) < wanted) {
                rest = &rest[rest.partition_point(|item| key(item) < wanted)..];
            }
            rest.iter()
                .take_while(|item| key(item) == wanted)
                .for_each(&mut visit);
        }
    }

    /// What the action picks from a group.
    pub fn part(&self, action: &Action, group: usize) -> Option<Atom> {
        if let [only] = action.0[..] {
            return (self.group_of(only) == group).then_some(only);
        }
        let position = action
            .0
            .binary_search_by_key(&group, |&atom| self.group_of(atom));
        position.ok().map(|position| action.0[position])
    }

    pub fn compose(&self, a: &Action, b: &Action) -> Option<Action> {
        if a.is_halt() != b.is_halt() {
            return None;
        }
        let mut atoms = sorted::union(&a.0, &b.0);
        let mut composable = true;
        atoms.dedup_by(|second, first| {
            let same_group = self.group_of(*first) == self.group_of(*second);
            if same_group {
                match self.join(*first, *second) {
                    Some(joined) => *first = joined,
                    None => composable = false,
                }
            }
            same_group
        });
        composable.then_some(Action(atoms))
    }

    /// Two atoms that keep these actions from composing.
    pub fn conflict(&self, a: &Action, b: &Action) -> Option<(Atom, Atom)> {
        let mut pairs =
            a.0.iter()
                .filter_map(|&x| Some((x, self.part(b, self.group_of(x))?)));
        pairs.find(|&(x, y)| self.join(x, y).is_none())
    }

    pub fn captures(&self, high: &Action, low: &Action) -> bool {
        high.is_halt() == low.is_halt()
            && low.0.iter().all(|&atom| {
                self.part(high, self.group_of(atom))
                    .is_some_and(|top| self.order.is_below(atom, top))
            })
    }

    pub fn show(&self, action: &Action) -> String {
        if action.is_halt() {
            return "halt".into();
        }
        action
            .0
            .iter()
            .map(|&atom| self.name(atom))
            .collect::<Vec<_>>()
            .join("+")
    }
}

impl Default for Alphabet {
    fn default() -> Self {
        Self {
            names: Interner::default(),
            singles: Vec::new(),
            group_of: Vec::new(),
            groups: Vec::new(),
            order: Order::default(),
            order_steps_left: limits::ACTION_ORDER_STEPS,
        }
    }
}
