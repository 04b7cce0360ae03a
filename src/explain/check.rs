//! Remarks beside a verdict.

use crate::base::limits::Limit;
use crate::model::Check;
use crate::system::{Composed, Run};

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
