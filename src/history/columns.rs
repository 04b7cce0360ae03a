//! Choosing the column that holds the actions, and reading it.

use super::cases::{self, Cases};
use super::layout::{Column, is_called};
use super::order::Timeline;
use super::recognizer::Recognizer;
use super::{Arrangement, Choice, History, Read, SAMPLED_COLUMNS, SAMPLED_ROWS, Unread};
use crate::base::lasso::Lasso;
use crate::base::limits;
use crate::syntax::{Problem, Span};

const LISTED_COLUMNS: usize = 12;

pub fn read(
    known: &mut Recognizer,
    columns: &[Column],
    choice: Choice,
    layout: Arrangement,
) -> Read {
    let candidates = candidates(known, columns);
    let names: Vec<_> = match candidates[..] {
        [_] => Vec::new(),
        _ => candidates
            .iter()
            .map(|&index| name(columns, index))
            .collect(),
    };
    let read = choose(columns, &candidates, choice.column)
        .map_err(Unread::from)
        .and_then(|index| {
            Ok((
                index,
                read_case(known, columns, index, choice.case, layout)?,
            ))
        });
    let is_field =
        |index: usize| layout == Arrangement::Records && columns[index].heading.is_some();
    match read {
        Ok((index, history)) => Ok(History {
            column: (columns.len() > 1 || is_field(index)).then(|| name(columns, index)),
            candidates: names,
            ..history
        }),
        Err(unread) => Err(Unread {
            candidates: names,
            ..unread
        }),
    }
}

/// Whether a heading says outright that its column has the actions.
pub fn announces_actions(heading: &str) -> bool {
    let last = heading.rsplit('.').next().unwrap_or(heading);
    last.eq_ignore_ascii_case("action") || last.eq_ignore_ascii_case("actions")
}

/// The index of the column that is wanted by its number.
pub fn numbered(wanted: &str) -> Option<usize> {
    wanted.trim().parse::<usize>().ok()?.checked_sub(1)
}

pub fn missing(wanted: &str, columns: &[Column]) -> Problem {
    let problem = Problem::error(
        Span::default(),
        format!("the history has no column `{wanted}`"),
    );
    problem.help(match columns {
        [] => "Choose a column by its heading, or by its number from 1. A plain list needs none."
            .into(),
        _ => format!("It has {}.", listed(columns, 0..columns.len(), ", ")),
    })
}

/// The columns that are mostly actions, those that say they are, and the one with the most.
fn candidates(known: &mut Recognizer, columns: &[Column]) -> Vec<usize> {
    // Beside a column that says it has the actions, a state such as `fresh` is no slip for `rest`.
    let is_announced = columns.iter().filter_map(heading).any(announces_actions);
    let mut count = |column: &Column| {
        let cells = column.cells.iter().enumerate();
        let actions = cells.filter(|(row, cell)| {
            known.action(&cell.text).is_some()
                || (!is_announced && *row < SAMPLED_ROWS && known.resembles_action(&cell.text))
        });
        actions.count()
    };
    let counts: Vec<_> = columns.iter().map(&mut count).collect();
    let most = counts.iter().copied().max().unwrap_or(0);
    let is_candidate = |&index: &usize| {
        let (column, count) = (&columns[index], counts[index]);
        columns.len() == 1
            || (count > 0 && (count == most || 2 * count >= column.cells.len()))
            || heading(column).is_some_and(announces_actions)
    };
    (0..columns.len())
        .filter(is_candidate)
        .take(LISTED_COLUMNS)
        .collect()
}

fn choose(
    columns: &[Column],
    candidates: &[usize],
    wanted: Option<&str>,
) -> Result<usize, Problem> {
    let mut choices = candidates.to_vec();
    if let Some(wanted) = wanted {
        let is_wanted = |&index: &usize| match numbered(wanted) {
            Some(number) => index == number,
            None => heading(&columns[index]).is_some_and(|heading| is_called(heading, wanted)),
        };
        choices = (0..columns.len()).filter(is_wanted).collect();
        if choices.is_empty() {
            return Err(missing(wanted, columns));
        }
    }
    let place = |index: usize| {
        let column: &Column = columns.get(index)?;
        Some(column.heading.as_ref().or(column.cells.first())?.span)
    };
    match choices[..] {
        [only] => Ok(only),
        [] if columns.is_empty() => Err(no_steps()),
        [] => Err(Problem::error(
            place(0).unwrap_or_default(),
            "no column of the history holds actions of this model",
        )),
        [_, second, ..] => {
            let message = format!(
                "which column holds the actions: {}?",
                listed(columns, choices.iter().copied(), " or ")
            );
            let help = "Name it with the option `column`. \
                        If all are steps, write them one to a line, or with arrows between them.";
            Err(Problem::error(place(second).unwrap_or_default(), message).help(help))
        }
    }
}

/// The steps in the column at `index`: those of the wanted case, or else all.
fn read_case(
    known: &mut Recognizer,
    columns: &[Column],
    index: usize,
    wanted: Option<&str>,
    layout: Arrangement,
) -> Read {
    let actions = &columns[index];
    // Records may hold other lists, whose items are not the same rows.
    let is_beside =
        |&(other, column): &(usize, &Column)| other != index && column.height() == actions.height();
    let beside: Vec<_> = columns
        .iter()
        .enumerate()
        .filter(is_beside)
        .take(SAMPLED_COLUMNS)
        .collect();
    let first = beside
        .first()
        .filter(|(other, _)| *other == 0)
        .map(|first| first.1);
    let beside: Vec<_> = beside.into_iter().map(|(_, column)| column).collect();
    let timeline = Timeline::of_table(&beside, first);
    let noticed = Cases::notice(&beside, &timeline);
    let names = noticed.as_ref().map(Cases::names).unwrap_or_default();
    let refuse = |problems| Unread {
        problems,
        cases: names.clone(),
        candidates: Vec::new(),
    };
    let all: Vec<_> = (0..actions.height()).collect();
    let Some(wanted) = wanted.map(str::trim) else {
        let history = steps(known, actions, &all, layout).map_err(refuse)?;
        let warnings = match &noticed {
            Some(cases) => [
                Some(cases.warning()),
                cases.all_rows().find_map(|rows| timeline.warning(rows)),
            ],
            None => [None, timeline.warning(&all)],
        };
        let warnings = warnings.into_iter().flatten().collect();
        return Ok(History {
            cases: names,
            warnings,
            ..history
        });
    };
    // Where cases were noticed, a bare name is one of those, and not a time that happens to match.
    let named = (noticed.is_none() || wanted.contains('=')).then(|| Cases::having(&beside, wanted));
    let (cases, name) = (named.flatten().or(noticed.map(|cases| (cases, wanted))))
        .ok_or_else(|| refuse(vec![cases::missing(wanted)]))?;
    let rows = cases
        .rows_of(name)
        .map_err(|problem| refuse(vec![problem]))?;
    Ok(History {
        case: Some(name.into()),
        cases: cases.names(),
        warnings: timeline.warning(rows).into_iter().collect(),
        ..steps(known, actions, rows, layout).map_err(refuse)?
    })
}

fn steps(
    known: &mut Recognizer,
    column: &Column,
    rows: &[usize],
    layout: Arrangement,
) -> Result<History, Vec<Problem>> {
    let cells = rows.iter().filter_map(|&row| column.at(row));
    let (mut prefix, mut problems) = (Vec::with_capacity(rows.len()), Vec::new());
    for cell in cells.clone() {
        match known.action(&cell.text) {
            Some(action) => prefix.push(action.clone()),
            None if problems.len() + 1 < limits::DIAGNOSTICS => problems.push(known.problem(cell)),
            None => break,
        }
    }
    let empty = rows.iter().find(|&&row| column.at(row).is_none());
    problems.extend(empty.map(|&row| empty_step(column.row_spans[row])));
    if problems.is_empty() && prefix.is_empty() {
        problems.push(no_steps());
    }
    if !problems.is_empty() {
        problems.sort_by_key(|problem| problem.span);
        return Err(problems);
    }
    let (cycle, spans) = (Vec::new(), cells.map(|cell| cell.span));
    Ok(History::new(
        Lasso { prefix, cycle },
        spans.collect(),
        layout,
    ))
}

pub fn empty_step(row: Span) -> Problem {
    Problem::error(row, "this step has no action").help("Fill it in, or remove it.")
}

pub fn no_steps() -> Problem {
    Problem::error(Span::default(), "the history has no steps")
}

fn heading<'c>(column: &'c Column) -> Option<&'c str> {
    column.heading.as_ref().map(|cell| &*cell.text)
}

/// Its heading if that chooses it alone, or else its number.
fn name(columns: &[Column], index: usize) -> String {
    let chooses_one = |name: &&str| {
        let headings = columns.iter().filter_map(heading);
        numbered(name).is_none() && headings.filter(|other| is_called(other, name)).count() == 1
    };
    let heading = heading(&columns[index]).filter(chooses_one);
    heading.map_or_else(|| (index + 1).to_string(), String::from)
}

fn listed(columns: &[Column], indices: impl Iterator<Item = usize>, joint: &str) -> String {
    let names = indices.take(LISTED_COLUMNS);
    let names = names.map(|index| format!("`{}`", name(columns, index)));
    names.collect::<Vec<_>>().join(joint)
}
