//! Logs that hold several runs, which process mining calls cases: noticing them, and choosing one.

use super::layout::{Column, is_among, is_called, is_level};
use super::order::Timeline;
use crate::base::ids::OrderedMap;
use crate::syntax::{Problem, Span};

/// From the surest sign of a case to the least sure.
const CASE_HEADINGS: [&str; 3] = [
    "case caseid fall",
    "trace traceid run runid session sessionid episode trial instance mission flight",
    "id robot agent drone vehicle device machine unit host user client thread pid process job order \
     ticket request transaction customer patient",
];
/// With one of these, a heading such as `action_id` or `robot_state` is about a step and not a case.
const STEP_HEADINGS: &str = "action activity event command message step state status mode type \
                             result level time x y position location battery speed count";
const TRUTH_VALUES: &str = "true false yes no on off";
const NAMED_CASES: usize = 6;
/// How many cases a result lists.
const LISTED_CASES: usize = 1000;

/// The rows of a table, by the value that they have in one column.
pub struct Cases<'c> {
    column: &'c Column<'c>,
    rows: OrderedMap<&'c str, Vec<usize>>,
}

impl<'c> Cases<'c> {
    /// By the heading of one of `columns`, or else because time rises only within each value of one.
    pub fn notice(columns: &[&'c Column<'c>], timeline: &Timeline) -> Option<Self> {
        let headed = CASE_HEADINGS
            .iter()
            .enumerate()
            .find_map(|(rank, headings)| {
                let is_headed = |column: &&&Column| {
                    column.identifies(headings) && (rank == 0 || !column.is_about(STEP_HEADINGS))
                };
                let mut found = columns
                    .iter()
                    .filter(is_headed)
                    .map(|column| Self::by(column));
                // A value that never recurs numbers the rows.
                let recurs = |cases: &Self| cases.rows.len() < cases.column.cells.len();
                found.find(|cases| cases.rows.len() > 1 && (rank == 0 || recurs(cases)))
            });
        headed.or_else(|| {
            if !timeline.is_empty() {
                return Self::by_order(columns, timeline);
            }
            // Without headings, any numbers may be the time.
            let unheaded = columns.iter().filter(|column| column.label().is_none());
            unheaded
                .filter_map(|column| Timeline::of_numbers(column))
                .find_map(|guess| Self::by_order(columns, &guess))
        })
    }

    fn by_order(columns: &[&'c Column<'c>], timeline: &Timeline) -> Option<Self> {
        let all: Vec<_> = (0..columns.first()?.height()).collect();
        if timeline.rises(&all) {
            return None;
        }
        let is_run = |(name, rows): (&&str, &Vec<usize>)| {
            rows.len() > 1
                && !is_level(name)
                && !is_among(name, TRUTH_VALUES)
                && timeline.rises(rows)
        };
        let candidates = columns
            .iter()
            .filter(|column| !column.is_about(STEP_HEADINGS));
        candidates
            .map(|column| Self::by(column))
            .find(|cases| cases.rows.len() > 1 && cases.rows.iter().all(is_run))
    }

    /// The cases among which one is `wanted`, and its name. That may follow a heading, as in `robot=A`.
    pub fn having<'w>(columns: &[&'c Column<'c>], wanted: &'w str) -> Option<(Self, &'w str)> {
        let has = |column: &Column, name: &str| column.cells.iter().any(|cell| cell.text == name);
        if let Some((heading, name)) = wanted.split_once('=')
            && let Some(column) = columns.iter().find(|column| {
                column
                    .label()
                    .is_some_and(|label| is_called(label, heading))
                    && has(column, name)
            })
        {
            return Some((Self::by(column), name));
        }
        let mut holders = columns.iter().filter(|column| has(column, wanted));
        let only = holders.next().filter(|_| holders.next().is_none())?;
        Some((Self::by(only), wanted))
    }

    fn by(column: &'c Column<'c>) -> Self {
        let mut rows = OrderedMap::<_, Vec<_>>::default();
        for (row, cell) in column.numbered_cells() {
            rows.entry(&*cell.text).or_default().push(row);
        }
        Self { column, rows }
    }

    pub fn names(&self) -> Vec<String> {
        let names = self.rows.keys().take(LISTED_CASES);
        names.map(|&name| name.into()).collect()
    }

    pub fn all_rows(&self) -> impl Iterator<Item = &[usize]> {
        self.rows.values().map(Vec::as_slice)
    }

    pub fn rows_of(&self, name: &str) -> Result<&[usize], Problem> {
        let Some(rows) = self.rows.get(name) else {
            return Err(missing(name).help(format!("It has {}.", self.listed())));
        };
        // Such a row could be a step of the case that is wanted.
        match (0..self.column.height()).find(|&row| self.column.at(row).is_none()) {
            Some(row) => {
                let problem = Problem::error(self.column.row_spans[row], "this step has no case");
                Err(problem.help("Fill it in, or remove it."))
            }
            None => Ok(rows),
        }
    }

    /// Points at the first row of the second case.
    pub fn warning(&self) -> Problem {
        let second = self.rows.values().nth(1);
        let cell = second.and_then(|rows| self.column.at(rows[0]));
        let message = format!(
            "the log has {} cases, but was read as one history: {}",
            self.rows.len(),
            self.listed()
        );
        Problem::warning(cell.map_or(Span::default(), |cell| cell.span), message)
            .help("If they are separate runs, choose one with the option `case`.")
    }

    fn listed(&self) -> String {
        let names = self.rows.keys().take(NAMED_CASES);
        let mut names: Vec<_> = names.map(|name| format!("`{name}`")).collect();
        names.extend((self.rows.len() > NAMED_CASES).then(|| "…".into()));
        names.join(", ")
    }
}

pub fn missing(wanted: &str) -> Problem {
    Problem::error(
        Span::default(),
        format!("the history has no case `{wanted}`"),
    )
    .help(
        "A case is a value in one column of a table. \
         If several columns have that value, put the heading first, as in `robot=1`.",
    )
}
