//! What a run does that makes a formula true or false, in one sentence.

use std::ops::Range;
use std::rc::Rc;

use super::Narrator;
use crate::action::{Action, Relation};
use crate::base::lasso::Lasso;
use crate::model::{Formula, FormulaKind};
use crate::syntax::tree::{Binary, Junction, Unary};

/// A longer account is no plainer than the formula.
const MAX_CHARACTERS: usize = 240;

/// Steps are counted with the cycle unrolled, so that "before" and "never" mean what they say.
pub struct Story<'s> {
    pub narrator: Narrator<'s>,
    pub word: Lasso<Action>,
    pub subformulas: &'s [&'s Formula],
    /// For as many of `subformulas` as are known, whether it holds from each position on.
    pub truths: &'s [Rc<[bool]>],
}

impl Story<'_> {
    pub fn of(&self, system: &str, formula: &Formula) -> Option<String> {
        let deeds = self
            .deeds(formula, 0)
            .filter(|deeds| deeds.len() <= MAX_CHARACTERS)
            .or_else(|| self.verdict(formula, 0))?;
        Some(format!("{system} {deeds}."))
    }

    /// What the system does that gives a formula the truth that it has from this step on.
    fn deeds(&self, formula: &Formula, step: usize) -> Option<String> {
        use FormulaKind as Kind;
        let holds = self.holds(formula, step)?;
        if let Some(action) = action_of(formula) {
            return Some(self.deed(formula, action, holds, step));
        }
        match (&formula.kind, holds) {
            (Kind::Unary(Unary::Not, body), _) => self.deeds(body, step),
            _ if formula.is_about_state() => Some(format!(
                "starts {} in a state where {} is {holds}",
                self.step(step),
                self.narrator.quoted(formula)
            )),
            (Kind::Next(ahead, body), _) => self.deeds(body, step + *ahead as usize),
            (Kind::Unary(Unary::Always, body), false)
            | (Kind::Unary(Unary::Eventually, body), true) => {
                self.deeds(body, self.first(body, holds, step)?)
            }
            (Kind::Bounded(junction, [ahead, _], body), _)
                if holds == (*junction == Junction::Or) =>
            {
                self.deeds(body, self.first(body, holds, step + *ahead as usize)?)
            }
            (Kind::Unary(Unary::Eventually, body), false) => Some(self.never(body, step)),
            (Kind::Unary(Unary::Always, body), true) => match &body.kind {
                Kind::Unary(Unary::Not, avoided) => Some(self.never(avoided, step)),
                Kind::Unary(Unary::Eventually, goal) => {
                    Some(format!("{} again and again", self.does(goal)))
                }
                _ => self.verdict(formula, step),
            },
            (Kind::Binary(Binary::Implies, sides), false) => Some(contrasted(
                &self.deeds(&sides[0], step)?,
                &self.deeds(&sides[1], step)?,
            )),
            (Kind::Binary(Binary::Until, sides), true) => {
                self.deeds(&sides[1], self.first(&sides[1], true, step)?)
            }
            (Kind::Binary(Binary::Until | Binary::WeakUntil, sides), false) => {
                let [meanwhile, goal] = &**sides;
                Some(match self.first(meanwhile, false, step) {
                    Some(lapse) => format!(
                        "{}, before it {}",
                        self.deeds(meanwhile, lapse)?,
                        self.does(goal)
                    ),
                    None => self
                        .holds(meanwhile, step)
                        .map(|_| self.never(goal, step))?,
                })
            }
            (Kind::Junction(junction, operands), _) if holds == (*junction == Junction::Or) => {
                let decides = |operand: &&Formula| self.holds(operand, step) == Some(holds);
                self.deeds(operands.iter().find(decides)?, step)
            }
            (Kind::Junction(_, operands), _) => {
                let all = operands.iter().map(|operand| self.deeds(operand, step));
                Some(all.collect::<Option<Vec<_>>>()?.join(", and "))
            }
            _ => self.verdict(formula, step),
        }
    }

    fn deed(&self, formula: &Formula, action: &Action, holds: bool, step: usize) -> String {
        let show = |action| self.narrator.model.alphabet.show(action);
        let what = match (holds, &formula.kind) {
            (true, _) => self.does(formula),
            // An atom is exact, so the action at hand may well contain the one that it names.
            (false, FormulaKind::Action(_)) => format!(
                "does `{}` instead of `{}`",
                show(self.word.at(self.word.position_of(step))),
                show(action)
            ),
            (false, _) => format!("does not do `{}`", show(action)),
        };
        format!("{what} at {}", self.step(step))
    }

    fn verdict(&self, formula: &Formula, step: usize) -> Option<String> {
        let verb = match self.holds(formula, step)? {
            true => "satisfies",
            false => "violates",
        };
        let formula = self.narrator.quoted(formula);
        Some(format!("{verb} {formula}{}", self.since(step)))
    }

    fn never(&self, formula: &Formula, step: usize) -> String {
        format!("never {}{}", self.does(formula), self.since(step))
    }

    fn does(&self, formula: &Formula) -> String {
        match action_of(formula) {
            Some(action) if *action == Action::HALT => "halts".into(),
            Some(action) => format!("does `{}`", self.narrator.model.alphabet.show(action)),
            None => format!("satisfies {}", self.narrator.quoted(formula)),
        }
    }

    fn since(&self, step: usize) -> String {
        match step {
            0 => String::new(),
            _ => format!(" from {} on", self.step(step)),
        }
    }

    /// A step as the timeline numbers it.
    fn step(&self, step: usize) -> String {
        let round = match step.checked_sub(self.word.len()) {
            None => "",
            Some(beyond) if beyond < self.word.cycle.len() => " of the next round",
            Some(_) => " of a later round",
        };
        format!("step {}{round}", self.word.position_of(step) + 1)
    }

    fn holds(&self, formula: &Formula, step: usize) -> Option<bool> {
        let is_it = |other: &&Formula| std::ptr::eq(*other, formula);
        let truths = self.truths.get(self.subformulas.iter().position(is_it)?)?;
        Some(truths[self.word.position_of(step)])
    }

    fn first(&self, formula: &Formula, truth: bool, from: usize) -> Option<usize> {
        self.future(from)
            .find(|&step| self.holds(formula, step) == Some(truth))
    }

    /// The steps from this one until the run has nothing new to show.
    fn future(&self, step: usize) -> Range<usize> {
        step..step.max(self.word.prefix.len()) + self.word.cycle.len()
    }
}

/// Two deeds, of which the second should not have followed the first.
fn contrasted(first: &str, second: &str) -> String {
    match (first.split_once(" at "), second.split_once(" at ")) {
        (Some((deed, _)), Some((same, when))) if deed == same && deed.starts_with("does `") => {
            format!("{first}, and again at {when}")
        }
        _ => format!("{first}, but {second}"),
    }
}

/// The action that a formula asks for, by itself or as a part of the step's.
fn action_of(formula: &Formula) -> Option<&Action> {
    let atom = match &formula.kind {
        FormulaKind::Unary(Unary::Witnessed(Relation::Captures), body) => body,
        _ => formula,
    };
    match &atom.kind {
        FormulaKind::Action(action) => Some(action),
        _ => None,
    }
}
