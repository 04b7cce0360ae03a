//! Why a repair is what it is, what it breaks, or why there is none.

use super::Narrator;
use crate::base::words::listed;
use crate::repair::{Breakage, Goal, Harm, Obstacle, Suggestion};

impl Narrator<'_> {
    /// Advice on a check names the edge of the thresholds that mend that check alone, and speaks of
    /// their composition. A suggestion can differ on both counts.
    pub fn note(&self, found: &Suggestion) -> Option<String> {
        let composed = self.preference(&found.threshold);
        let names: Vec<_> = (found
            .caveats
            .iter()
            .map(|goal| format!("`{}`", goal.name())))
        .collect();
        let caveat = (!names.is_empty()).then(|| {
            format!(
                "A run that violates {} is still possible, but ends in a deadlock.",
                listed(&names, "or")
            )
        });
        let share = match &found.changes[..] {
            [] => return caveat,
            [(_, only)] if *only == found.threshold => None,
            _ => Some(format!(
                "With the other thresholds this composes to {composed}."
            )),
        };
        let edge = found.next.as_ref().map(|(next, goals)| {
            let (next, missed) = (self.preference(next), goals.iter().map(missed));
            let missed = listed(&missed.collect::<Vec<_>>(), "and");
            // Only in a total order is there one way from the one threshold to the other.
            if self.model.semiring.chains().len() == 1 {
                format!("The goals are met from {composed} until just before {next}: at {next}, {missed}.")
            } else {
                format!("It cannot be as lenient as {next}: at {next}, {missed}.")
            }
        });
        let sentences = [share, edge, caveat].into_iter().flatten();
        sentences.reduce(|note, sentence| format!("{note} {sentence}"))
    }

    pub fn breakages(&self, breaks: &[Breakage]) -> Option<String> {
        let clause = |Breakage { goal, system, harm }: &Breakage| {
            let (name, system) = (goal.name(), &self.model.systems[*system].name);
            match (harm, goal) {
                (Harm::Unknown, _) => {
                    format!("may break `{name}` of `{system}`, which could not be checked")
                }
                (Harm::Caveat, _) => format!(
                    "lets the check `{name}` of `{system}` hold only because a run that violates it ends in a deadlock"
                ),
                (Harm::Vacuous, _) => format!("makes the check `{name}` of `{system}` vacuous"),
                (Harm::Missed, Goal::Check(_)) => {
                    format!("makes the check `{name}` of `{system}` fail")
                }
                (Harm::Missed, Goal::Trace(_)) => {
                    format!("admits the trace `{name}` of `{system}`")
                }
                (Harm::Missed, Goal::Keep(_)) => {
                    format!("loses the kept trace `{name}` of `{system}`")
                }
            }
        };
        let clauses: Vec<_> = breaks.iter().map(clause).collect();
        (!clauses.is_empty()).then(|| format!("But this {}.", listed(&clauses, "and")))
    }
}

/// Why no threshold meets the goals, as a clause.
pub fn obstacle(obstacle: &Obstacle, system: &str) -> String {
    let thing = |goal: &Goal, of_check: &str| match goal {
        Goal::Check(name) => format!("a {of_check} of `{name}`"),
        Goal::Trace(name) => format!("the trace `{name}`"),
        Goal::Keep(name) => format!("the kept trace `{name}`"),
    };
    let (unwanted, wanted) = (
        |goal| thing(goal, "violation"),
        |goal| thing(goal, "witness"),
    );
    match obstacle {
        Obstacle::NoBehavior => {
format!("nothing survives: `{system}` has no behavior at any threshold")
}
        Obstacle::Indifferent => {
format!("every transition of `{system}` has the best preference, so all thresholds allow the same")
}
        Obstacle::Impossible(Goal::Check(name)) => {
format!("`{system}` has no behavior that `{name}` asks for at any threshold")
}
        Obstacle::Impossible(keep) => {
format!("`{system}` cannot perform {} at any threshold", wanted(keep))
}
        Obstacle::OnlyBest(goal) => {
format!("{} uses only transitions of the best preference, which every threshold allows", unwanted(goal))
}
        Obstacle::NoWorse { unwanted: bad, wanted: good } => {
format!("{} is no worse than {}, so a threshold that admits the one admits the other", unwanted(bad), wanted(good))
}
        Obstacle::NothingSurvives(goal) => {
format!("nothing survives: at every threshold that excludes {}, `{system}` has no behavior", unwanted(goal))
}
        Obstacle::Entangled(specification) => {
format!("none was found, though `{specification}` shares a component with `{system}`, and thresholds that work only by changing both were not tried")
}
        Obstacle::Conflict => {
"every threshold that admits all that is wanted and leaves a behavior also admits something unwanted".into()
}
        Obstacle::NoneTried(goals) => {
format!("at every threshold that makes a difference to `{system}`, {}", listed(&goals.iter().map(missed).collect::<Vec<_>>(), "or"))
}
    }
}

fn missed(goal: &Goal) -> String {
    match goal {
        Goal::Check(name) => format!("`{name}` does not hold"),
        Goal::Trace(name) => format!("the trace `{name}` is admitted"),
        Goal::Keep(name) => format!("the kept trace `{name}` is lost"),
    }
}
