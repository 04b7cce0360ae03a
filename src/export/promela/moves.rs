//! Components and actions as the tables that `step.pml` reads. Actions are numbered from 1.

use super::arithmetic::Arithmetic;
use super::tables::Table;
use crate::action::{Action, Alphabet, Atom};
use crate::base::ids::{Id, OrderedSet};
use crate::base::limits::Limited;
use crate::export::loops_of;
use crate::model::{Component, LocalState, Model};
use crate::preference::Preference;

pub fn action_number(atom: Atom) -> usize {
    atom.index() + 1
}

/// Its states by their numbers in Promela, where variables start at 0.
pub fn numbered_states(part: &Component) -> impl Iterator<Item = LocalState> + Clone {
    let initial = part.initial.index();
    (initial..part.states.len())
        .chain(0..initial)
        .map(LocalState::new)
}

fn state_number(part: &Component, state: LocalState) -> usize {
    (state.index() + part.states.len() - part.initial.index()) % part.states.len()
}

/// Adds the tables, and returns the most parts that the action of a move has.
pub fn tabulate(
    model: &Model,
    parts: &[&Component],
    arithmetic: &Arithmetic,
    tables: &mut Vec<Table>,
) -> Limited<usize> {
    let mut components = Table::new(
        "components",
        "For each component: the list of its state 0, that of its loops, and its main group.",
    );
    let mut lists = Table::new("lists", "For each list of moves: its first.");
    let mut moves = Table::new(
        "moves",
        "For each move: its action in the main group, its label, and its target.",
    );
    let mut labels = OrderedSet::default();
    for part in parts {
        let first = lists.rows();
        components.push(&[first, first + part.states.len(), part.main_group])?;
        components.note(|| part.name.clone());
        for source in numbered_states(part).map(Some).chain([None]) {
            lists.push(&[moves.rows()])?;
            let mut offers = offers(model, part, source);
            let key = |action| model.alphabet.part(action, part.main_group);
            offers.sort_by_key(|((action, _), _)| key(action));
            for (label @ (action, preference), target) in offers {
                if arithmetic.operand(preference).is_none() {
                    continue;
                }
                moves.push(&[
                    key(action).map_or(0, action_number),
                    labels.insert_full(label).0,
                    state_number(part, target),
                ])?;
                moves.note(|| {
                    let name = |state| part.states.name(state);
                    let ends = source.map_or("loop".into(), |source| {
                        format!("{} -> {}:", name(source), name(target))
                    });
                    let action = model.alphabet.show(action);
                    let preference = model.semiring.show(preference);
                    format!("{}, {ends} {action} @ {preference}", part.name)
                });
            }
        }
    }
    lists.push(&[moves.rows()])?;
    tables.extend([moves, lists, components]);
    tables.extend(label_tables(&labels, arithmetic)?);
    tables.extend(action_tables(&model.alphabet)?);
    let widths = labels.iter().map(|label| label.0.atoms().len());
    Ok(widths.max().unwrap_or(1))
}

type Label<'m> = (&'m Action, &'m Preference);

/// The transitions from a state, or with none the loops, whose target means nothing.
fn offers<'m>(
    model: &'m Model,
    part: &'m Component,
    source: Option<LocalState>,
) -> Vec<(Label<'m>, LocalState)> {
    let Some(source) = source else {
        let loops = loops_of(model, part).into_iter();
        return loops.map(|label| (label, part.initial)).collect();
    };
    let transitions = part.transitions_from(source).iter();
    transitions
        .map(|own| {
            let (action, preference) = &model.labels[own.label];
            ((action, preference), own.target)
        })
        .collect()
}

fn label_tables(all: &OrderedSet<Label>, arithmetic: &Arithmetic) -> Limited<[Table; 2]> {
    let mut labels = Table::new(
        "labels",
        "For each label: the first of its parts, and its preference.",
    );
    let mut parts = Table::new("label_parts", "The actions that labels are made of.");
    for (action, preference) in all {
        labels.push(&[parts.rows(), arithmetic.operand(preference).unwrap_or(0)])?;
        for &atom in action.atoms() {
            parts.push(&[action_number(atom)])?;
        }
    }
    labels.push(&[parts.rows(), 0])?;
    Ok([labels, parts])
}

fn action_tables(alphabet: &Alphabet) -> Limited<[Table; 2]> {
    let mut actions = Table::new(
        "actions",
        "For each action: its group, and the first of its partners.",
    );
    let mut partners = Table::new(
        "partners",
        "For each action that composes with another: itself, and their composition.",
    );
    actions.push(&[0, 0])?;
    actions.note(|| "no action".into());
    for atom in alphabet.atoms() {
        actions.push(&[alphabet.group_of(atom), partners.rows()])?;
        actions.note(|| alphabet.name(atom).into());
        for &partner in alphabet.partners(atom).iter() {
            let both = alphabet.join(atom, partner).unwrap_or(atom);
            partners.push(&[action_number(partner), action_number(both)])?;
        }
    }
    actions.push(&[0, partners.rows()])?;
    Ok([actions, partners])
}
