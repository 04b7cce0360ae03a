//! Who is to blame for a trace, or why nobody is.
//!
//! Advice rests on the thresholds that admit the trace, since its diagnostic preference is only a bound.

use super::{Account, Narrator, account};
use crate::action::Action;
use crate::base::lasso::Lasso;
use crate::base::words::listed;
use crate::diagnosis::{Diagnosis, Halting, admits};
use crate::model::System;
use crate::preference::{Preference, Semiring};
use crate::system::{Run, Step};

const EXCLUDED: &str = "The thresholds already exclude this trace.";
const INEXCLUDABLE: &str = "No threshold can exclude this trace.";

impl Narrator<'_> {
    pub fn diagnosis(&self, system: &System, word: &Lasso<Action>, found: &Diagnosis) -> Account {
        let (model, name, now) = (self.model, &system.name, self.model.threshold(system));
        let (has_preferences, cannot) = (
            !model.is_indifferent(system),
            format!("{name} cannot perform this trace."),
        );
        if let Some(step) = found.stops_at {
            let action = model.alphabet.show(word.at(word.position_of(step)));
            let whatever = if has_preferences {
                ", whatever the thresholds"
            } else {
                ""
            };
            return account(
                cannot,
                format!(
                    "At step {} it has no transition on {action}{whatever}.",
                    step + 1
                ),
            );
        }
        match &found.halting {
            Some(Halting::Undeclared) => account(
                cannot,
                "Only a system declared `with halt` performs `halt`.",
            ),
            Some(Halting::Resumes(step)) => account(
                cannot,
                format!(
                    "Nothing but `halt` follows `halt`, and step {} is another action.",
                    step + 1
                ),
            ),
            Some(Halting::NotStuck) if admits(model, &now, &found.admitted_at) => account(
                if has_preferences { EXCLUDED } else { &cannot },
                format!("Where the trace halts, {name} can go on, so it is not stuck there."),
            ),
            Some(Halting::Stuck {
                ways_on,
                excluded_at,
            }) => self.halting(system, found, ways_on, excluded_at.as_ref()),
            _ if !has_preferences => account(
                format!("{name} can perform this trace."),
                format!(
                    "It has a transition for each step.{}",
                    self.proposal(" To be rid of the trace, remove one.")
                ),
            ),
            _ if !found.is_excludable => {
                let proposal = self.proposal(
                    " To be rid of it, remove a transition or give one a worse preference.",
                );
                account(
                    INEXCLUDABLE,
                    format!("Each of its steps has the best preference.{proposal}"),
                )
            }
            _ if !found.admitted => {
                let (needed, now) = (self.any_of(&found.admitted_at), self.preference(&now));
                account(
                    EXCLUDED,
                    format!(
                        "It needs a composed threshold as lenient as {needed}, and {name} has {now}."
                    ),
                )
            }
            _ => self.blame(system, found),
        }
    }

    /// For a trace that is admitted, and that some threshold excludes.
    pub(super) fn blame(&self, system: &System, found: &Diagnosis) -> Account {
        let (parts, sets) = (self.model.parts(system), &found.blame.suspects);
        let names = |set: &[usize]| {
            listed(
                &Vec::from_iter(set.iter().map(|&part| parts[part].name.clone())),
                "and",
            )
        };
        let composed = |set: &[usize]| {
            self.preference(
                &self
                    .model
                    .semiring
                    .compose_all(set.iter().map(|&part| &parts[part].threshold)),
            )
        };
        let each_set = "Each set's composed threshold is lenient enough".into();
        let (summary, reason) = match &sets[..] {
            _ if found.blame.is_truncated => (
                format!(
                    "Too many sets of components are to blame to list; here are the first {}.",
                    sets.len()
                ),
                each_set,
            ),
            [only] if only.len() == 1 => (
                format!("{} is to blame.", names(only)),
                format!("Its threshold alone, {}, is lenient enough", composed(only)),
            ),
            [only] => (
                format!("{} are to blame together.", names(only)),
                format!(
                    "Their thresholds compose to {}, which is lenient enough",
                    composed(only)
                ),
            ),
            _ if sets.iter().all(|set| set.len() == 1) => (
                format!("{} are each to blame.", names(&sets.concat())),
                "Each one's threshold alone is lenient enough".into(),
            ),
            _ => (
                format!("{} sets of components are each to blame.", sets.len()),
                each_set,
            ),
        };
        let (now, strictest) = (
            self.preference(&self.model.threshold(system)),
            self.any_of(&found.admitted_at),
        );
        let change = if self.proposes_changes {
            format!(
                "To exclude the trace, tighten the composed threshold, now {now}, until it no longer allows {strictest}."
            )
        } else {
            format!(
                "The trace is admitted for as long as the composed threshold, now {now}, allows {strictest}."
            )
        };
        let preference = self.preference(&found.preference);
        account(
            summary,
            format!("{reason} for this trace's preference of {preference}. {change}"),
        )
    }

    /// That a system is stuck at the end of a run, and why.
    pub(super) fn stuck(&self, system: &System, run: &Run, ways_on: &[Step]) -> Account {
        let model = self.model;
        let why = match ways_on.first() {
            None if model.is_indifferent(system) => "It has no transition there.".into(),
            None => "It has no transition there at any threshold.".into(),
            Some(way) => format!(
                "Its {}way on, `{}`, {} {}, which the composed threshold {} does not allow.",
                if ways_on.len() > 1 { "best " } else { "" },
                model.alphabet.show(&way.action),
                if matches!(model.semiring, Semiring::Weighted) {
                    "costs"
                } else {
                    "has preference"
                },
                self.preference(&way.preference),
                self.preference(&model.threshold(system))
            ),
        };
        account(
            format!(
                "{} is stuck in `{}`.",
                system.name,
                model.show_state(system, &run.end())
            ),
            why,
        )
    }

    /// For a trace that ends in `halt`, and is admitted.
    fn halting(
        &self,
        system: &System,
        found: &Diagnosis,
        ways_on: &[Step],
        excluded_at: Option<&Preference>,
    ) -> Account {
        let (model, now) = (self.model, self.model.threshold(system));
        let Account {
            summary: stuck,
            detail: why,
        } = self.stuck(system, &found.example, ways_on);
        let change = match excluded_at {
            _ if !self.proposes_changes => return account(stuck, why),
            _ if model.is_indifferent(system) => {
                return account(stuck, format!("{why} To be rid of the trace, add one."));
            }
            None => {
                return account(
                    INEXCLUDABLE,
                    format!(
                        "{stuck} {why} To be rid of it, add a transition or change a preference."
                    ),
                );
            }
            Some(threshold) if model.semiring.at_most(threshold, &now) => format!(
                "loosen the composed threshold to {}",
                self.preference(threshold)
            ),
            Some(threshold) if admits(model, &model.semiring.best(), &found.admitted_at) => {
                format!(
                    "change the composed threshold to {}",
                    self.preference(threshold)
                )
            }
            Some(_) => format!(
                "tighten the composed threshold until it no longer allows {}",
                self.any_of(&found.admitted_at)
            ),
        };
        account(stuck, format!("{why} To exclude the trace, {change}."))
    }
}
