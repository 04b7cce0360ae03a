//! What a step can be said to do, and the constraints that keep a run from putting that off for ever.

use std::rc::Rc;

use super::{Formula, FormulaKind, Model};
use crate::action::{Action, Alphabet, Relation};
use crate::syntax::tree::{Binary, Junction, Unary};

/// An action or a component, as `enabled` and `fair` take them.
#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Activity {
    pub name: String,
    /// A step does it by capturing one of these.
    pub actions: Vec<Action>,
    /// A position in [`Model::components`], unless it is an action.
    pub component: Option<usize>,
}

/// A weak constraint rules out the runs that have its activity enabled for ever, and stop doing it.
/// A strong one also rules out those that have it enabled only again and again.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constraint {
    pub activity: Rc<Activity>,
    pub is_strong: bool,
}

impl Activity {
    pub fn of_action(alphabet: &Alphabet, action: Action) -> Self {
        Self {
            name: alphabet.show(&action),
            actions: vec![action],
            component: None,
        }
    }

    pub fn of_component(model: &Model, component: usize) -> Self {
        let own = &model.components[component];
        Self {
            name: own.name.clone(),
            actions: own.named.iter().map(|&atom| atom.into()).collect(),
            component: Some(component),
        }
    }

    pub fn is_halt(&self) -> bool {
        self.actions == [Action::HALT]
    }

    pub fn is_done_by(&self, alphabet: &Alphabet, step: &Action) -> bool {
        self.actions.iter().any(|own| alphabet.captures(step, own))
    }
}

impl Constraint {
    /// The formula that holds of the runs that keep it.
    pub fn premise(&self) -> Formula {
        let recurs = |body| Formula::unary(Unary::Always, Formula::unary(Unary::Eventually, body));
        let actions = self.activity.actions.iter().cloned();
        let actions = actions.map(|action| Formula::unplaced(FormulaKind::Action(action)));
        let done = Formula::unary(
            Unary::Witnessed(Relation::Captures),
            Formula::junction(Junction::Or, actions.collect()),
        );
        let enabled = Formula::unplaced(FormulaKind::Enabled(Rc::clone(&self.activity)));
        if self.is_strong {
            Formula::binary(Binary::Implies, [recurs(enabled), recurs(done)])
        } else {
            recurs(Formula::binary(Binary::Implies, [enabled, done]))
        }
    }

    /// The options of a system that state these, such as `with fair a, Robot[1..3]`.
    pub fn written(constraints: &[Self]) -> String {
        let options = [(false, "with fair"), (true, "with strongly fair")];
        let options = options.into_iter().filter_map(|(is_strong, option)| {
            let listed = constraints.iter().filter(|own| own.is_strong == is_strong);
            let names = with_ranges(listed.map(|own| own.activity.name.as_str()));
            (!names.is_empty()).then(|| format!("{option} {}", names.join(", ")))
        });
        options.collect::<Vec<_>>().join(" ")
    }
}

/// Joins the names that count up in their last index, as in `a[1..3]`.
fn with_ranges<'n>(names: impl Iterator<Item = &'n str>) -> Vec<String> {
    let split = |name: &'n str| {
        let (family, index) = name.strip_suffix(']')?.rsplit_once('[')?;
        Some((family, index.parse::<i128>().ok()?))
    };
    let names: Vec<_> = names.map(|name| (name, split(name))).collect();
    let runs = names.chunk_by(|a, b| b.1.is_some_and(|b| a.1 == Some((b.0, b.1 - 1))));
    runs.map(|run| match run {
        [(_, Some((family, first))), .., (_, Some((_, last)))] => {
            format!("{family}[{first}..{last}]")
        }
        _ => run[0].0.into(),
    })
    .collect()
}
