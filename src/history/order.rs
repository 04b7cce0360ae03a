//! Whether the steps of a log are in the order in which they happened.

use super::SAMPLED_ROWS;
use super::layout::{Column, is_numeric};
use super::time::{DateOrder, Stamp, is_fragment, is_meridiem, names_month, quantity};
use crate::syntax::{Problem, Span};

const TIME_HEADINGS: &str = "t ts time times timestamp datetime date stamp epoch when at clock \
                             millis ms sec secs seconds asctime created zeit uhrzeit zeitstempel \
                             tijd temps heure hora tiempo ora";
const ELAPSED_HEADINGS: &str = "elapsed uptime";
const DAY_HEADINGS: &str = "day days tag dag jour";
const COUNTER_HEADINGS: &str = "step tick seq sequence index row";
/// These hold times too, but not the time of the step.
const DURATION_HEADINGS: &str = "duration remaining left took taken spent eta latency delay wait \
                                 response deadline due timeout dauer";
/// These go up and down, so they count nothing even in the first column.
const MEASURE_HEADINGS: &str = "battery level charge energy fuel x y z position altitude height \
                                speed distance temperature cost preference reward score value";

/// When each row happened, as far as the log says.
pub struct Timeline {
    /// By row.
    moments: Vec<Option<(Moment, Span)>>,
}

#[derive(Clone, Copy)]
enum Moment {
    Stamp(Stamp),
    Number(f64),
}

impl Timeline {
    /// By dates and times, or else by a number that stands for time, or else by a counter.
    ///
    /// `columns` are those beside the actions. `first` is the table's first, unless that has the actions.
    pub fn of_table(columns: &[&Column], first: Option<&Column>) -> Self {
        let headed = |headings: &'static str| {
            let columns = columns.iter().copied();
            columns.filter(move |column| column.is_about(headings) && !is_duration(column))
        };
        let epochs = columns.iter().copied().filter(|column| is_epoch(column));
        let numbers = (headed(TIME_HEADINGS).chain(headed(ELAPSED_HEADINGS)))
            .chain(epochs)
            .chain(
                first.filter(|column| !is_duration(column) && !column.is_about(MEASURE_HEADINGS)),
            )
            .chain(headed(COUNTER_HEADINGS));
        let days = headed(DAY_HEADINGS).find(|column| mostly(column, is_whole));
        let stamps = Self::of_stamps(&stamp_columns(columns), days);
        Self::first_telling(
            stamps
                .into_iter()
                .chain(numbers.filter_map(Self::of_numbers)),
        )
    }

    /// For each line of a list, where its marks are and where the first number among them is.
    pub fn of_list(text: &str, marks: &[(Span, Span)]) -> Self {
        let stamps = marks
            .iter()
            .map(|&(all, _)| Stamp::find(all.text(text)).map(|stamp| (Moment::Stamp(stamp), all)));
        let numbers = marks.iter().map(|&(_, first)| {
            quantity(first.text(text)).map(|number| (Moment::Number(number), first))
        });
        let timelines = [stamps.collect(), numbers.collect()];
        Self::first_telling(timelines.into_iter().map(|moments| Self { moments }))
    }

    pub fn is_empty(&self) -> bool {
        self.moments.is_empty()
    }

    /// A warning at the first of these rows that happened before the one above it.
    pub fn warning(&self, rows: &[usize]) -> Option<Problem> {
        // Dates such as 01/02/2031 are out of order only if they are so in both readings.
        let mut falls = self.date_orders().map(|order| {
            let mut gaps = self.gaps(rows, order);
            gaps.find(|gap| gap.0 < 0.0).map(|gap| gap.1)
        });
        let first = falls.next()??;
        let span = falls.try_fold(first, |latest, fall| Some(latest.max(fall?)))?;
        Some(
            Problem::warning(span, "this number or time is before the one above it").help(
                "The steps were read from top to bottom, each once. \
                 If the log has its newest step first, reverse it.",
            ),
        )
    }

    /// Whether each of these rows is later than the one before, and not just as late.
    pub fn rises(&self, rows: &[usize]) -> bool {
        let mut orders = self.date_orders();
        orders.any(|order| self.gaps(rows, order).all(|gap| gap.0 > 0.0))
    }

    /// A clock that is too coarse to tell any two rows apart gives way to a counter.
    fn first_telling(mut timelines: impl Iterator<Item = Self>) -> Self {
        let telling = timelines.find(|timeline| {
            let rows: Vec<_> = (0..timeline.moments.len()).collect();
            let mut orders = timeline.date_orders();
            orders.any(|order| timeline.gaps(&rows, order).any(|gap| gap.0 != 0.0))
        });
        telling.unwrap_or(Self {
            moments: Vec::new(),
        })
    }

    /// The cells of a row are read as one text, since `May 1 9:05 PM` may be four columns.
    /// `days` numbers the days, for times that have no date.
    fn of_stamps(columns: &[&Column], days: Option<&Column>) -> Option<Self> {
        let shown = columns
            .iter()
            .find(|column| has_clocks(column))
            .or(columns.first())?;
        let moments = (0..shown.height()).map(|row| {
            let cells = columns.iter().filter_map(|column| column.at(row));
            let texts: Vec<_> = cells.map(|cell| &*cell.text).collect();
            let day = days.and_then(|days| days.at(row)?.text.parse().ok());
            let stamp = Stamp::find(&texts.join(" "))?.on_day(day);
            Some((Moment::Stamp(stamp), shown.at(row)?.span))
        });
        Some(Self {
            moments: moments.collect(),
        })
    }

    pub fn of_numbers(column: &Column) -> Option<Self> {
        let moments = (0..column.height()).map(|row| {
            let cell = column.at(row).filter(|cell| is_numeric(&cell.text))?;
            Some((Moment::Number(quantity(&cell.text)?), cell.span))
        });
        mostly(column, is_numeric).then(|| Self {
            moments: moments.collect(),
        })
    }

    /// The readings in which every date exists.
    fn date_orders(&self) -> impl Iterator<Item = DateOrder> {
        let orders = [DateOrder::DayFirst, DateOrder::MonthFirst].into_iter();
        orders.filter(|&order| {
            self.moments
                .iter()
                .flatten()
                .all(|(moment, _)| match moment {
                    Moment::Stamp(stamp) => stamp.allows(order),
                    Moment::Number(_) => true,
                })
        })
    }

    /// For each row with a time but the first, how much later it is than the one before, and its place.
    fn gaps(&self, rows: &[usize], order: DateOrder) -> impl Iterator<Item = (f64, Span)> {
        let moments = rows.iter().filter_map(|&row| *self.moments.get(row)?);
        let pairs = moments.clone().zip(moments.skip(1));
        pairs.filter_map(move |((from, _), (to, span))| match (from, to) {
            (Moment::Stamp(from), Moment::Stamp(to)) => {
                Some((from.seconds_until(&to, order)?, span))
            }
            (Moment::Number(from), Moment::Number(to)) => Some((to - from, span)),
            _ => None,
        })
    }
}

/// The columns that hold a part of each row's date and time.
fn stamp_columns<'c, 't>(columns: &[&'c Column<'t>]) -> Vec<&'c Column<'t>> {
    let is_headed = |column: &Column| column.is_about(TIME_HEADINGS) && !is_duration(column);
    let has_headed_clock = columns
        .iter()
        .any(|column| is_headed(column) && has_clocks(column));
    // Beside the name of a month, plain numbers are its day and year. Beside `PM`, they are the hour.
    let takes_numbers = columns
        .iter()
        .any(|column| mostly(column, |text| names_month(text) || is_meridiem(text)));
    let is_part = |column: &&Column| {
        if mostly(column, is_fragment) {
            true
        } else if has_clocks(column) {
            is_headed(column) || !(has_headed_clock || is_duration(column))
        } else {
            let is_date = |text: &str| Stamp::find(text).is_some();
            !is_duration(column)
                && (mostly(column, is_date) || (takes_numbers && mostly(column, is_numeric)))
        }
    };
    columns.iter().copied().filter(is_part).collect()
}

fn has_clocks(column: &Column) -> bool {
    mostly(column, |text| {
        Stamp::find(text).is_some_and(|stamp| stamp.has_clock())
    })
}

fn is_whole(text: &str) -> bool {
    text.parse::<u32>().is_ok()
}

fn is_duration(column: &Column) -> bool {
    column.is_about(DURATION_HEADINGS)
}

/// Whether it counts seconds, or thousandths of them, from 1970 to a date in this century.
fn is_epoch(column: &Column) -> bool {
    let is_recent = |number: f64| {
        let mut scales = [1e9, 1e12, 1e15, 1e18].into_iter();
        scales.any(|scale| (scale..4.0 * scale).contains(&number))
    };
    !column.is_about("id") && mostly(column, |text| quantity(text).is_some_and(is_recent))
}

fn mostly(column: &Column, is_so: impl Fn(&str) -> bool) -> bool {
    let cells = column.cells.iter().take(SAMPLED_ROWS);
    2 * cells.clone().filter(|cell| is_so(&cell.text)).count() > cells.len()
}
