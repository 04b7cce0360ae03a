//! The values of a measure. An engine finds runs, and each value is read off one that the replay has confirmed.

use super::replay::is_allowed;
use super::{Checker, Claim, Decided, Undecided};
use crate::action::Guard;
use crate::base::limits::Limited;
use crate::engine::{Measured, Query, Settings, Showing, Sought};
use crate::logic::NodeId;
use crate::model::{Check, Formula, FormulaKind, Measure, Model, Quantity};
use crate::preference::{Number, Preference};
use crate::syntax::tree::Spans;

pub enum Amount {
    Number(Number),
    Total(Preference),
    /// There is no longest span.
    Endless,
}

/// Each value, with its run unless it is endless.
pub fn measure(
    model: &Model,
    measure: &Measure,
    settings: Settings,
) -> Decided<Vec<(Amount, Option<Showing>)>> {
    let check = Check::unplaced(measure.system, measure.quantity.as_formula());
    let claim = Claim {
        check: &check,
        is_existential: false,
        formula: Formula::unplaced(FormulaKind::Truth(true)),
    };
    let threshold = model.threshold(&model.systems[measure.system]);
    let mut checker = Checker::new(model, &claim, threshold, settings)?;
    checker.require_defined()?;
    let query = checker.query(&measure.quantity)?;
    checker.settle_facts()?;
    let found = checker.engine.measure(&mut checker.logic, query)?;
    settings.note(checker.method());
    let Measured::Runs(runs) = found else {
        return Ok(vec![(Amount::Endless, None)]);
    };
    let valued = runs
        .into_iter()
        .map(|shown| Ok((checker.amount(query, &shown)?, Some(shown))));
    valued.collect()
}

impl Checker<'_> {
    fn query<'q>(&mut self, quantity: &'q Quantity) -> Limited<Query<'q>> {
        let (last, sought) = match quantity {
            Quantity::Span { wanted, from, to } => {
                let from = from.as_ref().map(|own| self.guard(own)).transpose()?;
                (self.guard(to)?, Sought::Spans(*wanted, from))
            }
            &Quantity::Extreme {
                is_greatest,
                ref value,
                ref when,
            } => {
                let when = when
                    .as_ref()
                    .map_or(Ok(Guard::ALL), |own| self.guard(own))?;
                (
                    when,
                    Sought::Extreme {
                        term: &value.term,
                        is_greatest,
                    },
                )
            }
        };
        let alive = self.logic.possibility(NodeId::TRUE)?;
        Ok(Query {
            alive,
            last,
            sought,
        })
    }

    fn guard(&mut self, condition: &Formula) -> Limited<Guard> {
        let node = self.logic.translate(condition)?;
        Ok(self
            .logic
            .as_guard(node)
            .expect("a condition speaks of one step"))
    }

    fn amount(&mut self, query: Query, Showing { run, start }: &Showing) -> Decided<Amount> {
        if !is_allowed(&self.composed, &self.threshold, self.halts, run)?
            || !self.engine.is_marked(query.alive, &run.end())?
        {
            return Err(Undecided::Unconfirmed);
        }
        let (letters, last) = (self.letters(run)?.prefix, run.steps.len() - 1);
        let holds = |guard, step: usize| self.logic.sets.contains(guard, &letters[step]);
        let has_started = match query.sought {
            Sought::Spans(_, Some(from)) => holds(from, *start),
            Sought::Spans(_, None) => *start == 0,
            Sought::Extreme { .. } => *start == last,
        };
        if !has_started || (*start..=last).find(|&step| holds(query.last, step)) != Some(last) {
            return Err(Undecided::Unconfirmed);
        }
        Ok(match query.sought {
            Sought::Spans(Spans::Best, _) => {
                let preferences = run.steps.prefix[*start..last]
                    .iter()
                    .map(|step| &step.preference);
                Amount::Total(self.composed.model.semiring.compose_all(preferences))
            }
            Sought::Spans(..) => Amount::Number(((last - start) as i64).into()),
            Sought::Extreme { term, .. } => {
                let state = run.state_after(last);
                let value = term.exactly(&self.composed.view(|part| state[part]));
                Amount::Number(value.map_err(|_| Undecided::Unconfirmed)?)
            }
        })
    }
}
