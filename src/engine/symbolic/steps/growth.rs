//! Growing the graph of transitions from the top level down.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::levels::{Levels, LocalRelation};
use crate::action::{Action, Atom};
use crate::base::ids::{Id, Interner, define_id};
use crate::base::limits::Limited;
use crate::base::memory;
use crate::engine::symbolic::diagram::{BOTTOM, Level};
use crate::engine::symbolic::usage::Usage;
use crate::preference::{Cut, Preference};
use crate::system::Composed;

define_id! {
    /// Where some choices of the higher levels lead.
    Point
}

define_id! {
    /// The atoms that one arc names.
    Naming
}

define_id! {
    /// The atoms of the choices so far, in the groups that lower levels use.
    OpenId
}

define_id! {
    /// A preference of a component's transition, or of several composed.
    PreferenceId
}

impl Point {
    pub const START: Self = Self(0);
}

impl Naming {
    pub const NONE: Self = Self(0);
}

impl PreferenceId {
    const BEST: Self = Self(0);
}

const STEPS_PER_ARC: usize = 3;
const BYTES_PER_POINT: usize = 96;

/// The atom chosen in each group, sorted by group. `None` stands for any atom that no lower level
/// names: `loop others` composes with it, and every other action of its group conflicts.
type Open = Vec<(usize, Option<Atom>)>;

/// One choice of a component.
#[derive(Clone, PartialEq, Eq)]
pub struct Arc {
    /// Empty for staying, in any state.
    pub pairs: Range<u32>,
    pub naming: Naming,
    pub target: Point,
}

pub struct Steps<'m> {
    pub levels: Levels<'m>,
    pub namings: Interner<Naming, Vec<Atom>>,
    pub preferences: Interner<PreferenceId, Preference>,
    cut: Cut,
    /// By level, a bound on the preference of the lower ones.
    rests: Vec<PreferenceId>,
    /// The composition of two preferences, if the cut allows it.
    compositions: FxHashMap<[PreferenceId; 2], Option<PreferenceId>>,
    opens: Interner<OpenId, Open>,
    points: Interner<Point, (Level, OpenId, PreferenceId)>,
    arcs: Vec<Arc>,
    /// For each point that has its arcs, where they end.
    ends: Vec<u32>,
    /// What each level can add to the open atoms, whatever the preference so far.
    options: FxHashMap<(Level, OpenId), Vec<Extension>>,
}

struct Extension {
    pairs: Range<u32>,
    naming: Naming,
    preference: PreferenceId,
    level: Level,
    open: OpenId,
}

impl<'m> Steps<'m> {
    /// It has no arcs until it has grown.
    pub fn new(composed: &Composed<'m>, levels: Levels<'m>, cut: Cut) -> Self {
        let mut preferences: Interner<_, _> =
            [composed.model.semiring.best()].into_iter().collect();
        let mut rests = vec![PreferenceId::BEST; levels.all().start as usize];
        let bounds = composed.bounds_of_rest(composed.arrangement());
        rests.extend(bounds.into_iter().map(|bound| preferences.intern(bound)));
        Self {
            namings: [Vec::new()].into_iter().collect(),
            compositions: FxHashMap::default(),
            opens: [Vec::new()].into_iter().collect(),
            points: [(levels.all().start, OpenId(0), PreferenceId::BEST)]
                .into_iter()
                .collect(),
            arcs: Vec::new(),
            ends: Vec::new(),
            options: FxHashMap::default(),
            levels,
            preferences,
            cut,
            rests,
        }
    }

    /// Called again after a limit, it continues where it stopped.
    pub fn grow(&mut self, work: &mut Usage) -> Limited<()> {
        while self.ends.len() < self.points.len() {
            let (first, (level, open, preference)) =
                (self.arcs.len(), self.points[Point::new(self.ends.len())]);
            if level != BOTTOM {
                let options = match self.options.remove(&(level, open)) {
                    Some(known) => known,
                    None => self.extensions(level, open, work),
                };
                memory::reserve(&mut self.arcs, options.len())?;
                for option in &options {
                    self.add_arc(level, preference, option);
                }
                self.options.insert((level, open), options);
            }
            self.ends.push(self.arcs.len() as u32);
            work.keep(BYTES_PER_POINT + size_of_val(&self.arcs[first..]));
            work.spend(1 + self.arcs.len() - first)?;
        }
        self.options = FxHashMap::default();
        Ok(())
    }

    pub fn level(&self, point: Point) -> Level {
        self.points[point].0
    }

    /// The composed preference of the choices so far. At the bottom level that is the whole
    /// transition's.
    pub fn preference(&self, point: Point) -> PreferenceId {
        self.points[point].2
    }

    pub fn arcs(&self, point: Point) -> &[Arc] {
        let first = point
            .index()
            .checked_sub(1)
            .map_or(0, |last| self.ends[last]);
        &self.arcs[first as usize..self.ends[point.index()] as usize]
    }

    /// The preferences of all transitions, each before the worse ones.
    pub fn outcomes(&self) -> Vec<PreferenceId> {
        let ends = self.points.values().filter(|point| point.0 == BOTTOM);
        let mut outcomes: Vec<_> = ends.map(|point| point.2).collect();
        let semiring = &self.levels.model.semiring;
        outcomes
            .sort_by(|&a, &b| semiring.better_first(&self.preferences[a], &self.preferences[b]));
        outcomes
    }

    fn add_arc(&mut self, level: Level, earlier: PreferenceId, option: &Extension) {
        let Some(preference) = self.compose(earlier, option.preference) else {
            return;
        };
        if self
            .compose(preference, self.rests[level as usize])
            .is_some()
        {
            self.arcs.push(Arc {
                pairs: option.pairs.clone(),
                naming: option.naming,
                target: self.points.intern((option.level, option.open, preference)),
            });
        }
    }

    fn compose(&mut self, a: PreferenceId, b: PreferenceId) -> Option<PreferenceId> {
        let semiring = &self.levels.model.semiring;
        *self.compositions.entry([a, b]).or_insert_with(|| {
            let composed = semiring.compose(&self.preferences[a], &self.preferences[b]);
            self.cut
                .allows(semiring, &composed)
                .then(|| self.preferences.intern(composed))
        })
    }

    fn extensions(&mut self, level: Level, open: OpenId, work: &mut Usage) -> Vec<Extension> {
        let (model, turn) = (self.levels.model, self.levels.turn(level));
        let (alphabet, component, open) = (&model.alphabet, turn.component, &self.opens[open]);
        let held = part_of(open, component.main_group);
        let mut offers = Vec::new();
        if held != Some(None) || component.others.is_none() {
            let key = |own: &LocalRelation| model.main_part(component, own.label);
            alphabet.visit_composable(&turn.relations, key, held.flatten(), |own| {
                let (action, preference) = &model.labels[own.label];
                offers.push((own.pairs.clone(), self.with(open, action), preference));
            });
        }
        if let Some(others) = &component.others {
            if held == Some(None) {
                offers.push((0..0, Some(open.clone()), &others.preference));
            } else {
                let first = offers.len();
                component.visit_others(alphabet, held.flatten(), |atom| {
                    let open = self.with(open, alphabet.single(atom));
                    if offers[first..].last().is_none_or(|last| last.1 != open) {
                        offers.push((0..0, open, &others.preference));
                    }
                });
            }
        }
        work.keep(BYTES_PER_POINT * offers.len());
        work.defer(STEPS_PER_ARC * offers.len());
        let extension = |(pairs, open, preference): (_, Option<Open>, &Preference)| {
            Some(self.extension(level, pairs, open?, preference))
        };
        offers.into_iter().filter_map(extension).collect()
    }

    /// The open atoms composed with an action.
    fn with(&self, open: &Open, action: &Action) -> Option<Open> {
        let (alphabet, mut open) = (&self.levels.model.alphabet, open.clone());
        for &atom in action.atoms() {
            let group = alphabet.group_of(atom);
            match open.binary_search_by_key(&group, |part| part.0) {
                Ok(at) => open[at].1 = Some(alphabet.join(open[at].1?, atom)?),
                Err(at) => open.insert(at, (group, Some(atom))),
            }
        }
        Some(open)
    }

    fn extension(
        &mut self,
        level: Level,
        pairs: Range<u32>,
        mut open: Open,
        preference: &Preference,
    ) -> Extension {
        let levels = &self.levels;
        let named = atoms(&open).filter(|&atom| levels.naming(atom) == level);
        let naming = self.namings.intern(named.collect());
        let next = next_concerned(levels, &open, level + 1);
        open.retain(|&(group, _)| levels.users[group].last >= next);
        for (_, atom) in &mut open {
            *atom = atom.filter(|&atom| levels.last_concerned(atom) >= next);
        }
        Extension {
            pairs,
            naming,
            preference: match self.preferences.find(preference) {
                Some(known) => known,
                None => self.preferences.intern(preference.clone()),
            },
            level: if levels.all().contains(&next) {
                next
            } else {
                BOTTOM
            },
            open: self.opens.intern(open),
        }
    }
}

fn atoms(open: &Open) -> impl Iterator<Item = Atom> {
    open.iter().filter_map(|part| part.1)
}

fn part_of(open: &Open, group: usize) -> Option<Option<Atom>> {
    let position = open.binary_search_by_key(&group, |part| part.0).ok()?;
    Some(open[position].1)
}

/// The first level from `level` on that does more than stand by, or that names an atom.
fn next_concerned(levels: &Levels, open: &Open, mut level: Level) -> Level {
    let namings = atoms(open).map(|atom| levels.naming(atom));
    let last = namings.filter(|&naming| naming >= level).min();
    let last = last.unwrap_or(levels.all().end);
    while level < last {
        let turn = levels.turn(level);
        let (Some(end), Some(held)) = (
            turn.bystanders_end,
            part_of(open, turn.component.main_group),
        ) else {
            break;
        };
        if let Some(atom) = held {
            // A bystander could raise an atom that is not the greatest.
            if levels.model.alphabet.above(atom).len() > 1 {
                break;
            }
            let mentions = levels.mentions(atom);
            if let Some(&next) = mentions.get(mentions.partition_point(|&above| above < level))
                && next < end
            {
                return next.min(last);
            }
        }
        level = end.min(last);
    }
    level
}
