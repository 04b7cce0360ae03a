//! Choosing the column that holds the actions, and reading it.

use super::layout::{Column, is_numeric, runs_backwards};
use super::recognizer::Recognizer;
use super::{Arrangement, History, Read, SAMPLED_ROWS, Unread};
use crate::base::lasso::Lasso;
use crate::base::limits;
use crate::syntax::{Problem, Span};

const LISTED_COLUMNS: usize = 12;

pub fn read(
    known: &mut Recognizer,
    columns: &[Column],
    wanted: Option<&str>,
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
    let read = choose(columns, &candidates, wanted)
        .map_err(|problem| vec![problem])
        .and_then(|index| Ok((index, steps(known, &columns[index], layout)?)));
    let is_field =
        |index: usize| layout == Arrangement::Records && columns[index].heading.is_some();
    match read {
        Ok((index, history)) => Ok(History {
            column: (columns.len() > 1 || is_field(index)).then(|| name(columns, index)),
            candidates: names,
            backwards_at: backwards_at(&columns[..index]),
            ..history
        }),
        Err(problems) => Err(Unread {
            problems,
            candidates: names,
        }),
    }
}

/// Whether a heading says outright that its column has the actions.
pub fn announces_actions(heading: &str) -> bool {
    let last = heading.rsplit('.').next().unwrap_or(heading);
    last.eq_ignore_ascii_case("action") || last.eq_ignore_ascii_case("actions")
}

pub fn is_called(heading: &str, wanted: &str) -> bool {
    heading.eq_ignore_ascii_case(wanted.trim())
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
    let mut count = |column: &Column| {
        let cells = column.cells.iter().enumerate();
        let actions = cells.filter(|(row, cell)| {
            known.action(&cell.text).is_some()
                || (*row < SAMPLED_ROWS && known.resembles_action(&cell.text))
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
            let help = "Name it with the option `column` (--column). \
                        If all are steps, write them one to a line, or with arrows between them.";
            Err(Problem::error(place(second).unwrap_or_default(), message).help(help))
        }
    }
}

fn steps(
    known: &mut Recognizer,
    column: &Column,
    layout: Arrangement,
) -> Result<History, Vec<Problem>> {
    let (mut prefix, mut problems) = (Vec::with_capacity(column.cells.len()), Vec::new());
    for cell in &column.cells {
        match known.action(&cell.text) {
            Some(action) => prefix.push(action.clone()),
            None if problems.len() + 1 < limits::DIAGNOSTICS => problems.push(known.problem(cell)),
            None => break,
        }
    }
    problems.extend(column.gap.map(empty_step));
    if problems.is_empty() && prefix.is_empty() {
        problems.push(no_steps());
    }
    if !problems.is_empty() {
        problems.sort_by_key(|problem| problem.span);
        return Err(problems);
    }
    let (cycle, spans) = (Vec::new(), column.cells.iter().map(|cell| cell.span));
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

/// A first column of numbers or times is taken to give the order.
fn backwards_at(columns: &[Column]) -> Option<Span> {
    let cells = &columns.first()?.cells;
    let is_order = cells.iter().all(|cell| is_numeric(&cell.text));
    let mut pairs = cells.windows(2).filter(|_| is_order);
    let pair = pairs.find(|pair| runs_backwards(&pair[0].text, &pair[1].text))?;
    Some(pair[1].span)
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
