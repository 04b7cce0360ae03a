//! A system's states seen from above, with two of its variables as axes.

use super::neighbours::if_small;
use crate::action::Fact;
use crate::base::ids::OrderedMap;
use crate::base::limits::Limited;
use crate::check::logic_for;
use crate::engine::{Engine, Settings};
use crate::logic::{Condition, Logic};
use crate::model::{Formula, FormulaKind, LocalState};
use crate::preference::Preference;
use crate::syntax::canonical_name;
use crate::syntax::tree::{Junction, Unary};
use crate::system::Composed;

const MAX_STATES: usize = 200_000;

/// What a check asks of single states, which a map can mark.
#[derive(Default)]
pub struct MapQuestion<'f> {
    /// The φ of `AG φ` or `G φ`.
    pub invariant: Option<&'f Formula>,
    /// The φ of `AG EF φ` or `EF φ`.
    pub goal: Option<&'f Formula>,
}

/// The reachable states that share a value of each axis.
#[derive(Default)]
pub struct Cell {
    pub states: usize,
    /// How many are on a behavior, and violate the invariant.
    pub violating: usize,
    /// How many are on no behavior.
    pub doomed: usize,
    pub has_goal: bool,
}

impl<'f> MapQuestion<'f> {
    pub fn of(formula: &'f Formula) -> Self {
        let path = under(Unary::Necessarily, formula).unwrap_or(formula);
        let invariant = under(Unary::Always, path).filter(|body| body.is_about_state());
        let goal = under(Unary::Possibly, invariant.unwrap_or(formula))
            .and_then(|possible| under(Unary::Eventually, possible))
            .filter(|goal| goal.is_about_state());
        Self { invariant, goal }
    }

    /// By the values of the axes, unless the system is too large to list.
    pub fn cells(
        &self,
        composed: &Composed,
        axes: [MapAxis; 2],
        threshold: Preference,
        settings: Settings,
    ) -> Option<OrderedMap<[i64; 2], Cell>> {
        let truth = |truth| Formula::unplaced(FormulaKind::Truth(truth));
        let violation = Formula::unary(Unary::Not, self.invariant.cloned().unwrap_or(truth(true)));
        let asked = [
            truth(true),
            violation,
            self.goal.cloned().unwrap_or(truth(false)),
        ];
        if_small(composed, settings, threshold, MAX_STATES, |engine| {
            let states = engine.list()?.states;
            let all = Formula::junction(Junction::And, asked.to_vec());
            let facts = marked(
                engine,
                &mut logic_for(composed.model, &all, settings)?,
                &asked,
            )?;
            let mut cells = OrderedMap::<_, Cell>::default();
            for state in &states {
                let place = axes.map(|axis| axis.value(composed, state[axis.part]));
                let cell = cells.entry(place).or_default();
                cell.states += 1;
                cell.doomed += usize::from(!engine.is_marked(facts[0], state)?);
                cell.violating += usize::from(engine.is_marked(facts[1], state)?);
                cell.has_goal |= engine.is_marked(facts[2], state)?;
            }
            Ok(cells)
        })
    }
}

fn under(operator: Unary, formula: &Formula) -> Option<&Formula> {
    match &formula.unnamed().kind {
        FormulaKind::Unary(outermost, body) if *outermost == operator => Some(body),
        _ => None,
    }
}

/// For each formula, the fact that some behavior from a state satisfies it.
fn marked(engine: &mut dyn Engine, logic: &mut Logic, formulas: &[Formula]) -> Limited<Vec<Fact>> {
    let mut facts = Vec::new();
    for formula in formulas {
        let node = logic.translate(formula)?;
        logic.apply(
            &Formula::unary(Unary::Possibly, formula.clone()),
            vec![node],
        )?;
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
pub struct MapAxis {
    part: usize,
    slot: usize,
}

impl MapAxis {
    /// For a name such as `Floor.x`.
    pub fn named(composed: &Composed, name: &str) -> Option<Self> {
        name.split_once('.').and_then(|(component, variable)| {
            let component = canonical_name(component);
            let part = composed
                .parts
                .iter()
                .position(|part| part.name == component)?;
            let variables = &composed.parts[part].states.variables;
            let slot = variables.get_index_of(&canonical_name(variable))?;
            Some(Self { part, slot })
        })
    }

    fn value(self, composed: &Composed, local: LocalState) -> i64 {
        composed.parts[self.part].states.value(local, self.slot)
    }

    pub fn extent(self, composed: &Composed) -> (f64, f64) {
        let values = composed.parts[self.part].states.ids();
        values
            .map(|local| self.value(composed, local) as f64)
            .fold((f64::MAX, f64::MIN), |(least, greatest), value| {
                (least.min(value), greatest.max(value))
            })
    }
}
