//! Who reads the messages, so that advice names only what that reader has.

use serde::Deserialize;

use super::{Error, Options};
use crate::base::limits::Limit;
use crate::model::{Model, SourceMap};
use crate::syntax::Problem;

/// Where the messages of a function are shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Audience {
    /// To a programmer, who can set options.
    #[default]
    Library,
    /// In a terminal, where `sca` has flags.
    CommandLine,
    /// On a page that offers neither.
    Page,
}

impl Error {
    /// The message, with the advice that suits [`Options::audience`].
    pub fn message_for(&self, options: &Options) -> String {
        match self {
            Self::Limit(limit) => options.reason(*limit),
            _ => self.to_string(),
        }
    }
}

impl Options {
    /// Which limit was met, and what this reader can do about it.
    pub(super) fn reason(&self, limit: Limit) -> String {
        use Audience::{CommandLine, Page};
        let remedy = match (limit, self.audience.unwrap_or_default()) {
            (Limit::States(_), CommandLine) => Some("raise it with --max-states"),
            (Limit::Time, CommandLine) => Some("raise it with --max-seconds"),
            (Limit::Listing, CommandLine) => Some("`sca compose --counts` still gives the counts"),
            (Limit::States(_) | Limit::Time | Limit::Listing, Page) => None,
            (Limit::Formula | Limit::Thresholds | Limit::Needs, _) if self.editable.is_some() => {
                None
            }
            (Limit::Values, _) if self.editable.is_some() => {
                Some("compare only sums of variables with small factors")
            }
            _ => limit.remedy(),
        };
        let cause = match (limit, self.max_seconds) {
            (Limit::Time, Some(seconds)) => format!("{} of {seconds} s", limit.cause()),
            _ => limit.cause(),
        };
        remedy.map_or(cause.clone(), |remedy| format!("{cause}; {remedy}"))
    }

    /// Where help names an option of the library, puts what this reader has in its place.
    pub(super) fn rename_options(&self, problems: &mut [Problem]) {
        for help in problems
            .iter_mut()
            .filter_map(|problem| problem.help.as_mut())
        {
            for option in ["column", "case"] {
                let own = match self.audience.unwrap_or_default() {
                    Audience::Library => return,
                    Audience::CommandLine => format!("with --{option}"),
                    Audience::Page => "below".into(),
                };
                *help = help.replace(&mention_of(option), &own);
            }
        }
    }

    /// Leaves out the help of warnings that the reader cannot act on.
    pub(super) fn confine_help(&self, model: &Model, map: &SourceMap, problems: &mut [Problem]) {
        if let Some(names) = &self.editable {
            let is_editable = |&own: &usize| names.contains(&model.components[own].name);
            map.confine_help(problems, (0..model.components.len()).filter(is_editable));
        }
    }
}

/// Whether the help of some problem says to set an option.
pub(super) fn asks_for(option: &str, problems: &[Problem]) -> bool {
    let mut helps = problems.iter().filter_map(|problem| problem.help.as_ref());
    helps.any(|help| help.contains(&mention_of(option)))
}

fn mention_of(option: &str) -> String {
    format!("with the option `{option}`")
}
