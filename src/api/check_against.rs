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
    Document::with_checks(source, checks, options)?.check(options)
}

impl Document {
    /// Reads a model with the checks of another text in place of its own, as [`check_against`] does.
    ///
    /// # Errors
    /// If either text has errors, or `checks` has no check.
    pub fn with_checks(source: &str, checks: &str, options: &Options) -> Result<Self, Error> {
        let overrides = Overrides {
            checks: Some(checks.into()),
            ..options.overrides()
        };
        let document = Self::with_overrides(source, overrides, options);
        if document.reading(options)?.model.checks.is_empty() {
            return Err(Error::Request(
                "the text that should give the checks has none".into(),
            ));
        }
        Ok(document)
    }
}
