//! Remarks beside a verdict.

use crate::base::ids::OrderedSet;
use crate::base::limits::Limit;
use crate::base::words::listed;
use crate::model::{Check, Constraint};
use crate::system::{Composed, Run, Treatment};

/// For a check that holds only because it does not see the deadlock at the end of `path`.
pub fn caveat(check: &Check, composed: &Composed, path: &Run) -> String {
    format!(
        "`{}` would fail `with halt`: `{}` is in a deadlock {}",
        check.name,
        composed.system.name,
        composed.whereabouts(path)
    )
}

/// Why a counterexample has no diagnosis. `reason` words a limit that the user can raise.
pub fn undiagnosed(system: &str, limit: Limit, reason: &str) -> String {
    match limit {
        Limit::Work(_) => format!(
            "Nobody is blamed, since {system} has too many runs with the same actions to follow them all here."
        ),
        _ => format!("Nobody is blamed, since {reason}."),
    }
}

/// Why a cycle is fair, given how it treats the activity of each constraint.
pub fn fair_cycle(constraints: &[Constraint], treatments: &[Treatment]) -> String {
    let clause = |wanted: fn(&Treatment) -> bool, verb: &str, conjunction| {
        let treated = constraints
            .iter()
            .zip(treatments)
            .filter(|own| wanted(own.1));
        let names: OrderedSet<_> = treated
            .map(|own| format!("`{}`", own.0.activity.name))
            .collect();
        let names = Vec::from_iter(names);
        (!names.is_empty()).then(|| format!("it {verb} {}", listed(&names, conjunction)))
    };
    let clauses = [
        clause(|own| matches!(own, Treatment::Done(_)), "does", "and"),
        clause(|own| *own == Treatment::NeverEnabled, "never enables", "or"),
        clause(
            |own| matches!(own, Treatment::Interrupted(_)),
            "only now and then enables",
            "and",
        ),
    ];
    let clauses: Vec<_> = clauses.into_iter().flatten().collect();
    format!("The cycle is fair: {}.", clauses.join("; "))
}
