//! `check_against`: one text's checks on another's model, as for grading.

use super::{CheckResult, Document, Error, Options};
use crate::model::Overrides;

/// Runs the checks of the text `checks` on the model `source`, whose own checks are ignored.
///
/// `checks` may be a whole model, or only checks with their properties and constants. Those of
/// `source` never reach them. A diagnostic that points into `checks` has `in_checks` set.
/// [`Options::explain`] is ignored.
///
/// # Errors
/// As for [`Document::check`], and if `checks` has no check.
pub fn check_against(
    source: &str,
    checks: &str,
    options: &Options,
) -> Result<Vec<CheckResult>, Error> {
    let mut options = options.clone();
    options.explain = None;
    let overrides = Overrides {
        checks: Some(checks.into()),
        ..options.overrides()
    };
    let results = Document::with_overrides(source, overrides, &options).check(&options)?;
    if results.is_empty() {
        return Err(Error::Request(
            "the text that should give the checks has none".into(),
        ));
    }
    Ok(results)
}
