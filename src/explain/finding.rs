//! What a counterexample to a branching property or a refinement shows.

use super::Narrator;
use crate::action::Atom;
use crate::base::words::{capitalized, listed};
use crate::check::{Cause, Lapse};
use crate::model::{Formula, FormulaKind, Specification, System};
use crate::syntax::tree::Unary;
use crate::system::{Composed, Run};

impl Narrator<'_> {
    pub fn missing_witness(&self, system: &System, formula: &Formula) -> String {
        let threshold = if self.model.is_indifferent(system) {
            String::new()
        } else {
            format!(
                " at threshold {}",
                self.preference(&self.model.threshold(system))
            )
        };
        format!(
            "There is no behavior of {} that satisfies {}{threshold}.",
            system.name,
            self.quoted(formula)
        )
    }

    /// Why a `follows` that starts at this step fails.
    pub fn lapse(
        &self,
        system: &System,
        specification: &Specification,
        run: &Run,
        start: usize,
        lapse: &Lapse,
    ) -> String {
        const SHOWN: usize = 12;
        let (alphabet, follower) = (
            &self.model.alphabet,
            &self.model.systems[specification.system].name,
        );
        let action = |step: usize| &run.steps.at(run.steps.position_of(step)).action;
        // An action such as `ab = a + b` stands for the two that it captures.
        let show = |view: &[Atom]| {
            let is_top = |atom: &&Atom| {
                alphabet
                    .above(**atom)
                    .iter()
                    .all(|above| above == *atom || !view.contains(above))
            };
            let names: Vec<_> = view
                .iter()
                .filter(is_top)
                .map(|&atom| alphabet.name(atom))
                .collect();
            names.join("+")
        };
        let seen = |step: usize| show(&specification.view(alphabet, action(step)));
        let latest = &lapse.visible[lapse.visible.len().saturating_sub(SHOWN)..];
        let latest = latest
            .iter()
            .map(|&step| seen(step))
            .collect::<Vec<_>>()
            .join(", ");
        let mut earlier = Vec::new();
        match lapse.visible.len() {
            0 => {}
            1..=SHOWN => earlier.push(format!("`{latest}`")),
            count => earlier.push(format!("{count} visible steps that end `{latest}`")),
        }
        match lapse.step - start - lapse.visible.len() {
            0 => {}
            1 => earlier.push("1 hidden step".into()),
            hidden => earlier.push(format!("{hidden} hidden steps")),
        }
        let opening = match (start, &earlier[..]) {
            (0, []) => "At the start".into(),
            (_, []) => format!("At step {}", start + 1),
            (0, _) => format!("After {}", listed(&earlier, "and")),
            _ => format!(
                "From step {} on, after {}",
                start + 1,
                listed(&earlier, "and")
            ),
        };
        let alternatives: Vec<_> = lapse
            .alternatives
            .iter()
            .map(|view| format!("`{}`", show(view)))
            .collect();
        let instead = match alternatives[..] {
            [] => "can do no watched action there".into(),
            _ => format!("could have done {}", listed(&alternatives, "or")),
        };
        format!(
            "{opening}, {} does `{}`, which {follower} cannot follow. {follower} {instead}.",
            system.name,
            seen(lapse.step)
        )
    }

    /// For a `follows` that holds from this step on, and should not.
    pub fn keeping_up(
        &self,
        system: &System,
        specification: &Specification,
        start: usize,
    ) -> String {
        let follower = &self.model.systems[specification.system].name;
        format!(
            "{follower} can follow all that {} does from step {} on.",
            system.name,
            start + 1
        )
    }

    /// For an `A` or an `E`.
    pub fn cause(&self, composed: &Composed, run: &Run, cause: &Cause) -> String {
        let body = &cause.formula.operands()[0];
        let is_possibility = matches!(cause.formula.kind, FormulaKind::Unary(Unary::Possibly, _));
        let what = match (is_possibility, cause.is_true, &body.kind) {
            (true, false, FormulaKind::Unary(Unary::Eventually, goal)) => {
                format!("{} cannot be reached", self.quoted(goal))
            }
            (true, false, _) => format!("no behavior satisfies {}", self.quoted(body)),
            (true, true, _) => format!("some behavior satisfies {}", self.quoted(body)),
            (false, false, _) => format!("some behavior violates {}", self.quoted(body)),
            (false, true, _) => format!("every behavior satisfies {}", self.quoted(body)),
        };
        let (name, state) = (
            &composed.system.name,
            self.model
                .show_state(composed.system, &run.state_after(cause.position)),
        );
        match cause.position {
            0 => format!("{name} starts in the state `{state}`, from which {what}."),
            step => format!(
                "{}, {name} is in the state `{state}`, from which {what}.",
                capitalized(&composed.moment(run, step))
            ),
        }
    }
}
