//! How a log was read.

use crate::base::words::{listed, shortened};
use crate::history::{self, Arrangement, History, Separator};
use crate::model::Model;
use crate::syntax::Positions;

const SHOWN_STEPS: usize = 6;
const SHOWN_CHARACTERS: usize = 60;

pub fn history_summary(model: &Model, text: &str, history: &History) -> String {
    let step_count = history.word.len();
    let mut summary = format!(
        "Read {step_count} step{}{}{}: {}.",
        if step_count == 1 { "" } else { "s" },
        history
            .case
            .as_ref()
            .map_or(String::new(), |case| format!(" of case `{case}`")),
        origin(history),
        excerpt(model, history)
    );
    if !history.skipped.is_empty() {
        let positions = Positions::new(text);
        let quoted = history.skipped.iter().map(|&span| {
            let line = history::without_escapes(span.text(text))
                .text
                .replace(char::is_control, " ");
            let line = shortened(line.replace('`', "'"), SHOWN_CHARACTERS);
            format!(
                "line {} (`{line}`)",
                positions.line_and_column(span.start).0
            )
        });
        summary += &format!(" Left out {}.", listed(&quoted.collect::<Vec<_>>(), "and"));
    }
    summary
}

/// The word, without its middle if it is long.
fn excerpt(model: &Model, History { word, .. }: &History) -> String {
    if word.len() <= SHOWN_STEPS + 2 {
        return format!("`{}`", model.show_word(word));
    }
    let show = |position| model.alphabet.show(word.at(position));
    let first: Vec<_> = (0..SHOWN_STEPS).map(show).collect();
    let cycle = match word.cycle.len() {
        0 => String::new(),
        length => format!(", with a cycle of {length} at the end"),
    };
    format!("`{}, …, {}`{cycle}", first.join(", "), show(word.len() - 1))
}

fn origin(history: &History) -> String {
    let Some(column) = &history.column else {
        return String::new();
    };
    let parted_by = match history.layout {
        Arrangement::List | Arrangement::Records => return format!(" from the field `{column}`"),
        Arrangement::Table(Separator::Spaces) => "spaces",
        Arrangement::Table(Separator::Colons) => "colons or spaces",
        Arrangement::Table(Separator::Mark('\t')) => "tabs",
        Arrangement::Table(Separator::Mark(';')) => "semicolons",
        Arrangement::Table(Separator::Mark('|')) => "bars",
        Arrangement::Table(Separator::Mark(_)) => "commas",
    };
    format!(" from column `{column}` of a table with {parted_by}")
}
