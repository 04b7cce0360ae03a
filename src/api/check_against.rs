//! `check_against`: one text's checks on another's model, as for grading.

use super::{CheckResult, Diagnostic, Error, Location, Options, check};
use crate::syntax::{Positions, Span};

/// Runs the checks of the text `checks` on the model `source`, whose own checks are ignored.
///
/// `checks` may be a whole model, or only checks with their properties and constants. Those of
/// `source` never reach them. A diagnostic that points into `checks` has `in_checks` set.
/// [`Options::explain`] is ignored.
///
/// # Errors
/// As for [`check`], and if `checks` has no check.
pub fn check_against(
    source: &str,
    checks: &str,
    options: &Options,
) -> Result<Vec<CheckResult>, Error> {
    // Read as one text, the two have spans that cannot be confused.
    let model = format!("{source} \n");
    let mut options = options.clone();
    (options.checks_start, options.explain) = (Some(model.len()), None);
    let start = Location::new(&Positions::new(&model), Span::new(model.len(), model.len()));
    let place = |diagnostic: &mut Diagnostic| {
        diagnostic.in_checks = diagnostic.from >= start.from;
        if diagnostic.in_checks {
            diagnostic.from -= start.from;
            diagnostic.to -= start.from;
            diagnostic.line -= start.line - 1;
        }
        let is_across = |from| diagnostic.in_checks || from >= start.from;
        if diagnostic
            .fix
            .as_ref()
            .is_some_and(|fix| is_across(fix.from))
        {
            diagnostic.fix = None;
        }
    };
    match check(&(model + checks), &options) {
        Ok(results) if results.is_empty() => Err(Error::Request(
            "the text that should give the checks has none".into(),
        )),
        Ok(mut results) => {
            let warnings = results.iter_mut().flat_map(|result| &mut result.warnings);
            warnings.for_each(place);
            Ok(results)
        }
        Err(Error::Model(mut diagnostics)) => {
            diagnostics.iter_mut().for_each(place);
            Err(Error::Model(diagnostics))
        }
        Err(other) => Err(other),
    }
}
