//! A system's states seen from above, with two of its variables as axes.

use super::neighbours::if_small;
use crate::action::Fact;
use crate::api::{Document, Error, Options};
use crate::base::ids::OrderedMap;
use crate::base::limits::Limited;
use crate::engine::Engine;
use crate::logic::{Condition, Logic};
use crate::model::{Formula, FormulaKind, LocalState};
use crate::syntax::canonical_name;
use crate::syntax::tree::Unary;
use crate::system::Composed;

const MAX_STATES: usize = 200_000;

plain_request! {
    /// What to put on a map.
    pub struct MapRequest {
        /// The variable that grows to the right, such as `Floor.x`.
        pub across: String,
        /// The variable that grows upwards.
        pub up: String,
        /// A check whose troubles to mark, if it is about this system.
        pub check: Option<String>,
    }
}

plain_data! {
    /// Where a system can be at its threshold.
    pub struct StateMap {
        /// The least and greatest value to the right that the component reaches by itself.
        pub across: (f64, f64),
        /// The same upwards.
        pub up: (f64, f64),
        /// For a check `AG φ` or `G φ` in which φ speaks of a state alone, φ.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub invariant: Option<String>,
        /// For a check `AG EF φ` or `EF φ`, φ.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub goal: Option<String>,
        /// The cells that have a reachable state, unless the system is too large to list.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub cells: Option<Vec<MapSquare>>,
    }

    /// The reachable states that share a value of each axis. Truth values are 0 and 1.
    #[derive(Default)]
    pub struct MapSquare {
        /// The value to the right.
        pub x: f64,
        /// The value upwards.
        pub y: f64,
        /// How many there are.
        pub states: usize,
        /// How many are on a behavior, and violate the invariant.
        pub violating: usize,
        /// How many are on no behavior, since every run from them ends in a deadlock.
        pub doomed: usize,
        /// Whether one is on a behavior, and satisfies the goal.
        pub has_goal: bool,
    }
}

impl Document {
    /// The cells that a system reaches, and those in which a check's invariant can be false.
    ///
    /// # Errors
    /// If the model has errors, or lacks the system, a variable or the check.
    pub fn state_map(
        &self,
        system: &str,
        request: &MapRequest,
        options: &Options,
    ) -> Result<StateMap, Error> {
        let reading = self.reading(options)?;
        let (model, system) = (reading.model, reading.system(system)?);
        let composed = Composed::new(model, system);
        let axes = [
            Axis::named(&composed, &request.across)?,
            Axis::named(&composed, &request.up)?,
        ];
        let check = request.check.as_ref().map(|name| reading.check(name));
        let formula = check
            .transpose()?
            .filter(|check| model.systems[check.system].name == system.name)
            .map(|check| &check.formula);
        let invariant = formula.and_then(|formula| {
            let path = under(Unary::Necessarily, formula).unwrap_or(formula);
            under(Unary::Always, path).filter(|body| body.is_about_state())
        });
        let goal = invariant
            .or(formula)
            .and_then(|formula| under(Unary::Eventually, under(Unary::Possibly, formula)?))
            .filter(|goal| goal.is_about_state());

        let mut logic = Logic::new(&model.alphabet);
        let cells = if_small(&composed, reading.settings(), MAX_STATES, |engine| {
            let states = engine.list()?.states;
            let truth = |truth| Formula {
                kind: FormulaKind::Truth(truth),
                site: system.site,
            };
            let violation = applied(Unary::Not, invariant.cloned().unwrap_or(truth(true)));
            let asked = [
                truth(true),
                violation,
                goal.cloned().unwrap_or(truth(false)),
            ];
            let facts = marked(engine, &mut logic, &asked)?;
            let mut cells = OrderedMap::<_, MapSquare>::default();
            for state in &states {
                let [x, y] = axes.map(|axis| axis.value(&composed, state[axis.part]));
                let cell = cells.entry((x, y)).or_default();
                (cell.x, cell.y) = (x as f64, y as f64);
                cell.states += 1;
                cell.doomed += usize::from(!engine.is_marked(facts[0], state)?);
                cell.violating += usize::from(engine.is_marked(facts[1], state)?);
                cell.has_goal |= engine.is_marked(facts[2], state)?;
            }
            Ok(cells.into_values().collect())
        });
        Ok(StateMap {
            across: axes[0].extent(&composed),
            up: axes[1].extent(&composed),
            invariant: invariant.map(|formula| formula.show(&model.alphabet)),
            goal: goal.map(|formula| formula.show(&model.alphabet)),
            cells,
        })
    }
}

fn under(operator: Unary, formula: &Formula) -> Option<&Formula> {
    match &formula.unnamed().kind {
        FormulaKind::Unary(outermost, body) if *outermost == operator => Some(body),
        _ => None,
    }
}

fn applied(operator: Unary, body: Formula) -> Formula {
    Formula {
        site: body.site,
        kind: FormulaKind::Unary(operator, Box::new(body)),
    }
}

/// For each formula, the fact that some behavior from a state satisfies it.
fn marked(engine: &mut dyn Engine, logic: &mut Logic, formulas: &[Formula]) -> Limited<Vec<Fact>> {
    let mut facts = Vec::new();
    for formula in formulas {
        let node = logic.translate(formula)?;
        logic.apply(&applied(Unary::Possibly, formula.clone()), vec![node])?;
        let wanted = Condition::Possible(node);
        facts.extend(logic.facts().find(|&fact| *logic.condition(fact) == wanted));
    }
    for fact in logic.facts() {
        if let Condition::Possible(node) = *logic.condition(fact) {
            engine.mark_states(logic, node, fact)?;
        }
    }
    Ok(facts)
}

#[derive(Clone, Copy)]
struct Axis {
    part: usize,
    slot: usize,
}

impl Axis {
    fn named(composed: &Composed, name: &str) -> Result<Self, Error> {
        let found = name.split_once('.').and_then(|(component, variable)| {
            let component = canonical_name(component);
            let part = composed
                .parts
                .iter()
                .position(|part| part.name == component)?;
            let variables = &composed.parts[part].states.variables;
            let slot = variables.get_index_of(&canonical_name(variable))?;
            Some(Self { part, slot })
        });
        found.ok_or_else(|| {
            Error::Request(format!(
                "`{}` has no variable `{name}`",
                composed.system.name
            ))
        })
    }

    fn value(self, composed: &Composed, local: LocalState) -> i64 {
        composed.parts[self.part].states.value(local, self.slot)
    }

    fn extent(self, composed: &Composed) -> (f64, f64) {
        let values = composed.parts[self.part].states.ids();
        values
            .map(|local| self.value(composed, local) as f64)
            .fold((f64::MAX, f64::MIN), |(least, greatest), value| {
                (least.min(value), greatest.max(value))
            })
    }
}
