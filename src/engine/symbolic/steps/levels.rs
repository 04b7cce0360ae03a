//! The components by level: what each can do, and which levels each action concerns.

use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::action::Atom;
use crate::base::ids::Id;
use crate::base::limits::Limited;
use crate::base::{memory, sorted};
use crate::engine::symbolic::diagram::{Level, State};
use crate::model::{Component, LocalLabel, LocalState, Model, Table};
use crate::system::Composed;

/// The top level is that of a formula's automaton.
const FIRST: Level = 1;
const BYTES_PER_TRANSITION: usize = 32;

/// The transitions of a component that have one label.
pub struct LocalRelation {
    pub label: LocalLabel,
    /// Its place in [`Levels::pairs`]. Empty for a loop on every state.
    pub pairs: Range<u32>,
}

pub struct Turn<'m> {
    pub component: &'m Component,
    /// Its position in the system.
    pub part: usize,
    /// How many local states the level has.
    pub state_count: u32,
    /// Sorted by their part in the component's main group.
    pub relations: Vec<LocalRelation>,
    /// If its `loop others` has the best preference: the first lower level that has no such loop in that group.
    pub bystanders_end: Option<Level>,
}

#[derive(Clone, Copy, Default)]
pub struct Users {
    pub last: Level,
    /// The first level whose every action has an atom of the group.
    first_certain: Option<Level>,
}

pub struct Levels<'m> {
    pub model: &'m Model,
    turns: Vec<Turn<'m>>,
    /// By position in the system.
    level_of: Vec<Level>,
    /// Sources and targets, sorted within each relation.
    pairs: Vec<(u32, u32)>,
    /// By group.
    pub users: Vec<Users>,
    /// For each atom, the levels that name it or do not stand by for it.
    mentions: FxHashMap<Atom, Vec<Level>>,
}

impl<'m> Levels<'m> {
    /// A part that is unfolded on demand has transitions only from the states that `is_needed` names.
    pub fn new(
        composed: &Composed<'m>,
        is_needed: &dyn Fn(usize, LocalState) -> bool,
    ) -> Limited<Self> {
        let model = composed.model;
        let mut levels = Self {
            model,
            turns: Vec::new(),
            level_of: vec![0; composed.parts.len()],
            pairs: Vec::new(),
            users: vec![Users::default(); model.alphabet.group_count()],
            mentions: FxHashMap::default(),
        };
        for (level, &part) in (FIRST..).zip(composed.arrangement()) {
            let component = composed.parts[part];
            levels.level_of[part] = level;
            let table = model.table_for(component, |local| is_needed(part, local))?;
            memory::require(BYTES_PER_TRANSITION * table.transition_count())?;
            levels.note_atoms(component, &table, level);
            let relations = levels.relations(component, &table);
            levels.turns.push(Turn {
                component,
                part,
                state_count: table.state_count() as u32,
                relations,
                bystanders_end: None,
            });
        }
        let best = model.semiring.best();
        let free_group = |turn: &Turn| {
            let others = turn.component.others.as_ref();
            others
                .and_then(|others| (others.preference == best).then_some(turn.component.main_group))
        };
        let mut end = FIRST;
        for run in levels
            .turns
            .chunk_by_mut(|a, b| free_group(a) == free_group(b))
        {
            end += run.len() as Level;
            for turn in run {
                turn.bystanders_end = free_group(turn).map(|_| end);
            }
        }
        Ok(levels)
    }

    pub fn all(&self) -> Range<Level> {
        FIRST..FIRST + self.turns.len() as Level
    }

    pub fn turn(&self, level: Level) -> &Turn<'m> {
        &self.turns[(level - FIRST) as usize]
    }

    pub fn level_of(&self, part: usize) -> Level {
        self.level_of[part]
    }

    /// How many values each level has. The entry for the automaton's level is unused.
    pub fn domains(&self) -> Vec<u32> {
        let sizes = self.turns.iter().map(|turn| turn.state_count);
        [0].into_iter().chain(sizes).collect()
    }

    pub fn pairs(&self, range: &Range<u32>) -> &[(u32, u32)] {
        &self.pairs[range.start as usize..range.end as usize]
    }

    /// With the automaton in its initial state.
    pub fn pack(&self, locals: &[LocalState]) -> State {
        let values = self.turns.iter().map(|turn| locals[turn.part].0);
        [0].into_iter().chain(values).collect()
    }

    pub fn unpack(&self, state: &[u32]) -> Vec<LocalState> {
        let local = |&level: &Level| LocalState(state[level as usize]);
        self.level_of.iter().map(local).collect()
    }

    pub fn mentions(&self, atom: Atom) -> &[Level] {
        self.mentions.get(&atom).map_or(&[], Vec::as_slice)
    }

    /// The level by which it is known whether an action has exactly this atom.
    pub fn naming(&self, atom: Atom) -> Level {
        let alphabet = &self.model.alphabet;
        let users = self.users[alphabet.group_of(atom)];
        if alphabet.is_isolated(atom) {
            users.first_certain.unwrap_or(self.last_mention(atom))
        } else {
            users.last
        }
    }

    /// The last level that can tell this atom from the others of its group.
    pub fn last_concerned(&self, atom: Atom) -> Level {
        self.naming(atom).max(self.last_mention(atom))
    }

    fn last_mention(&self, atom: Atom) -> Level {
        self.mentions(atom).last().copied().unwrap_or_default()
    }

    fn note_atoms(&mut self, component: &Component, table: &Table, level: Level) {
        let alphabet = &self.model.alphabet;
        let (mut atoms, mut uses) = (Vec::new(), FxHashMap::<usize, usize>::default());
        for &label in &table.labels {
            for &atom in self.model.labels[label].0.atoms() {
                atoms.push(atom);
                *uses.entry(alphabet.group_of(atom)).or_default() += 1;
            }
        }
        if let Some(others) = &component.others {
            atoms.extend(&others.excluded);
            *uses.entry(component.main_group).or_default() += 1;
        }
        let offers = table.labels.len() + usize::from(component.others.is_some());
        for (group, count) in uses {
            let users = &mut self.users[group];
            users.last = level;
            users.first_certain = users.first_certain.or((count == offers).then_some(level));
        }
        for atom in sorted::from_iter(atoms) {
            self.mentions.entry(atom).or_default().push(level);
        }
    }

    fn relations(&mut self, component: &Component, table: &Table) -> Vec<LocalRelation> {
        let mut by_label = FxHashMap::<LocalLabel, Vec<(u32, u32)>>::default();
        for source in (0..table.state_count()).map(LocalState::new) {
            for transition in table.transitions_from(source) {
                let pairs = by_label.entry(transition.label).or_default();
                pairs.push((source.0, transition.target.0));
            }
        }
        let mut labels = table.labels.clone();
        labels.sort_by_key(|&label| (self.model.main_part(component, label), label.index()));
        let loops = sorted::from_iter(component.loops.iter().map(|own| own.label));
        let mut relations = Vec::new();
        for label in labels {
            let mut pairs = by_label.remove(&label).unwrap_or_default();
            let is_loop = |pair: &(u32, u32)| pair.0 == pair.1;
            if sorted::contains(&loops, &label)
                || pairs.iter().filter(|pair| is_loop(pair)).count() == table.state_count()
            {
                pairs.retain(|pair| !is_loop(pair));
                relations.push(LocalRelation { label, pairs: 0..0 });
            }
            if !pairs.is_empty() {
                pairs.sort_unstable();
                let first = self.pairs.len() as u32;
                self.pairs.append(&mut pairs);
                let pairs = first..self.pairs.len() as u32;
                relations.push(LocalRelation { label, pairs });
            }
        }
        relations
    }
}
