//! Time stamps in their usual spellings, and the time between two of them.
//!
//! A date library needs to be told the format, and would add more to the module than all of `history`.

mod names;
mod scan;

pub use names::is_calendar_word;
pub use scan::{is_fragment, is_meridiem, names_month};

const HOUR: f64 = 3600.0;
const DAY: f64 = 24.0 * HOUR;
/// From UTC-12 to UTC+14.
const WIDEST_ZONE_GAP: f64 = 26.0 * HOUR;
/// Stands in for a year that is not written. It has a 29th of February.
const LEAP_YEAR: u32 = 2000;

/// A date, a time of day, or both.
#[derive(Clone, Copy, Debug)]
pub struct Stamp {
    date: Option<Date>,
    clock: Option<Clock>,
    /// It counts only where there is no date.
    day: Option<Day>,
}

#[derive(Clone, Copy, Debug)]
enum Day {
    /// From 0, for Monday.
    OfWeek(u32),
    /// As in `2 days, 10:00:00`. The first day is not written.
    Elapsed(u32),
}

#[derive(Clone, Copy, Debug)]
struct Date {
    year: Option<u32>,
    month: u32,
    day: u32,
    /// Whether day and month could be the other way around, as in `01/02/2031`.
    is_ambiguous: bool,
}

#[derive(Clone, Copy, Debug)]
struct Clock {
    /// Since midnight.
    seconds: f64,
    has_seconds: bool,
    has_meridiem: bool,
    zone: Option<Zone>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Zone {
    /// The minutes by which it is ahead of UTC.
    Offset(i32),
    /// The hash of a name such as `Europe/Berlin`, whose offset changes with the season and the law.
    Place(u64),
}

/// How to read a date such as `01/02/2031`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateOrder {
    DayFirst,
    MonthFirst,
}

impl Stamp {
    /// The first date and time in a text, whatever else that holds.
    pub fn find(text: &str) -> Option<Self> {
        let stamp = scan::stamp(text);
        (stamp.date.is_some() || stamp.clock.is_some()).then_some(stamp)
    }

    /// With the number of its day, if that is given.
    pub fn on_day(self, number: Option<u32>) -> Self {
        let day = number.map(Day::Elapsed).or(self.day);
        Self { day, ..self }
    }

    pub fn has_clock(&self) -> bool {
        self.clock.is_some()
    }

    /// Whether its date, if it has one, exists when it is read in this order.
    pub fn allows(&self, order: DateOrder) -> bool {
        self.date.is_none_or(|date| date.days(order).is_some())
    }

    /// Negative if `next` is earlier. `None` if the two have no part in common, or if their zones
    /// leave the order open.
    pub fn seconds_until(&self, next: &Self, order: DateOrder) -> Option<f64> {
        let zone = |stamp: &Self| stamp.clock?.zone;
        let is_shift_known = match (zone(self), zone(next)) {
            (Some(Zone::Offset(_)), Some(Zone::Offset(_))) | (None, _) | (_, None) => true,
            (from, to) => from == to,
        };
        let seconds = self.seconds_as_written(next, order);
        seconds.filter(|seconds| is_shift_known || seconds.abs() > WIDEST_ZONE_GAP)
    }

    fn seconds_as_written(&self, next: &Self, order: DateOrder) -> Option<f64> {
        let clocks = self.clock.zip(next.clock);
        let Some((from, to)) = self.date.zip(next.date) else {
            return clocks.map(|(from, to)| match days_between(self.day, next.day) {
                Some(days) => days * DAY + from.seconds_until(&to),
                None => from.seconds_around_dial(&to),
            });
        };
        let mut days = to.days(order)? - from.days(order)?;
        // Without years, January follows December.
        if from.year.is_none() && to.year.is_none() && days.abs() > 300 {
            days -= 366 * days.signum();
        }
        Some(days as f64 * DAY + clocks.map_or(0.0, |(from, to)| from.seconds_until(&to)))
    }
}

fn days_between(from: Option<Day>, to: Option<Day>) -> Option<f64> {
    let elapsed = |day| match day {
        Some(Day::Elapsed(days)) => Some(f64::from(days)),
        Some(Day::OfWeek(_)) => None,
        None => Some(0.0),
    };
    match (from, to) {
        (None, None) => None,
        // The shorter way round the week.
        (Some(Day::OfWeek(from)), Some(Day::OfWeek(to))) => {
            Some(f64::from((to + 10 - from) % 7) - 3.0)
        }
        _ => Some(elapsed(to)? - elapsed(from)?),
    }
}

impl Date {
    /// The days since a fixed date, in the Gregorian calendar.
    fn days(self, order: DateOrder) -> Option<i64> {
        let (month, day) = match order {
            DateOrder::MonthFirst if self.is_ambiguous => (self.day, self.month),
            _ => (self.month, self.day),
        };
        if !(1..=12).contains(&month) || !(1..=31).contains(&day) {
            return None;
        }
        // A year that starts in March has its leap day last.
        let year = i64::from(self.year.unwrap_or(LEAP_YEAR)) - i64::from(month < 3);
        let before_month = (153 * ((month + 9) % 12) + 2) / 5;
        Some(365 * year + year / 4 - year / 100 + year / 400 + i64::from(before_month + day))
    }
}

impl Clock {
    /// On one date. A time without a zone is taken to be in the zone of the other.
    fn seconds_until(&self, next: &Self) -> f64 {
        let shift = match (self.zone, next.zone) {
            (Some(Zone::Offset(from)), Some(Zone::Offset(to))) => to - from,
            _ => 0,
        };
        next.seconds - self.seconds - 60.0 * f64::from(shift)
    }

    /// Without dates, `00:01` is just after `23:59`, and `1:05` just after `12:55`.
    fn seconds_around_dial(&self, next: &Self) -> f64 {
        let seconds = self.seconds_until(next);
        let is_within = |clock: &Self, hours: std::ops::Range<f64>| {
            !clock.has_meridiem && hours.contains(&(clock.seconds / HOUR))
        };
        if self.seconds.max(next.seconds) >= DAY {
            // A stopwatch, which never starts again. Beside `1:00:02`, `59:58` is minutes and seconds.
            let elapsed = |own: &Self, other: &Self| match (own.has_seconds, other.has_seconds) {
                (false, true) => own.seconds / 60.0,
                _ => own.seconds,
            };
            elapsed(next, self) - elapsed(self, next)
        } else if seconds <= -18.0 * HOUR {
            seconds + DAY
        } else if seconds >= 22.0 * HOUR {
            seconds - DAY
        } else if is_within(self, 12.0..13.0) && is_within(next, 1.0..2.0) {
            seconds + DAY / 2.0
        } else {
            seconds
        }
    }
}

/// A number such as `3.`, `[0,25]`, `t=-1e3` or `1m30s`. One with units of time is in seconds.
pub fn quantity(text: &str) -> Option<f64> {
    let start = text.find(|c: char| c.is_ascii_digit())?;
    let sign = if text[..start].ends_with(['-', '−']) {
        -1.0
    } else {
        1.0
    };
    let mut rest = text[start..].trim_end_matches(|c: char| !c.is_alphanumeric());
    if let Ok(plain) = rest.parse::<f64>() {
        return Some(sign * plain);
    }
    let mut total = 0.0;
    while !rest.is_empty() {
        let (digits, after) = rest.split_at(rest.find(char::is_alphabetic).unwrap_or(rest.len()));
        let (unit, after) = after.split_at(after.find(char::is_numeric).unwrap_or(after.len()));
        total += decimal(digits)? * names::unit_seconds(unit.trim())?;
        rest = after;
    }
    Some(sign * total)
}

/// The last point or comma starts the fraction, unless it is repeated as in `1,000,000`.
fn decimal(text: &str) -> Option<f64> {
    let last = text.rfind(['.', ',']);
    let point = last.filter(|&at| !text[..at].contains(&text[at..=at]));
    let kept = text
        .char_indices()
        .filter_map(|(at, character)| match character {
            _ if Some(at) == point => Some('.'),
            '.' | ',' | '\'' | '’' | '_' => None,
            _ => (!character.is_whitespace()).then_some(character),
        });
    kept.collect::<String>().parse().ok()
}
