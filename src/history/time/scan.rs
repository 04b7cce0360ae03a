//! Finding a date and a time of day among the numbers and words of a text.

use std::hash::BuildHasher;
use std::ops::Range;

use rustc_hash::FxBuildHasher;

use super::names::{is_region, leading_meridiem, month, weekday, zone};
use super::{Clock, Date, Day, HOUR, Stamp, Zone};

/// A run of digits or of letters.
#[derive(Clone, Copy, Default)]
struct Piece<'t> {
    /// The spaces and punctuation since the piece before.
    joint: &'t str,
    text: &'t str,
}

struct Pieces<'t>(Vec<Piece<'t>>);

pub fn stamp(text: &str) -> Stamp {
    let pieces = Pieces::new(text);
    let all = 0..pieces.0.len();
    let date = all.clone().find_map(|at| pieces.date(at));
    let taken = date.as_ref().map_or(0..0, |(_, taken)| taken.clone());
    // Of several times, the one right after the date belongs to it.
    let beside_date = date.as_ref().and_then(|_| pieces.clock(taken.end, true));
    let day = all.clone().find_map(|at| pieces.day(at));
    let mut others = all.filter(|at| !taken.contains(at));
    Stamp {
        day,
        date: date.map(|(date, _)| date),
        clock: beside_date.or_else(|| others.find_map(|at| pieces.clock(at, false))),
    }
}

/// Whether a cell is a part of a stamp that says nothing alone: `May`, `Mon`, `PM`, `CEST` or `+02:00`.
pub fn is_fragment(text: &str) -> bool {
    let pieces = Pieces::new(text);
    names_month(text)
        || weekday(text).is_some()
        || is_meridiem(text)
        || (pieces.0.len() <= 3 && pieces.offset(0).is_some())
}

pub fn is_meridiem(text: &str) -> bool {
    let pieces = Pieces::new(text);
    pieces
        .is_afternoon(0)
        .is_some_and(|(_, end)| end == pieces.0.len())
}

pub fn names_month(text: &str) -> bool {
    matches!(Pieces::new(text).0[..], [only] if month(only.text).is_some())
}

impl<'t> Piece<'t> {
    fn number(self, digits: Range<usize>) -> Option<u32> {
        self.text
            .parse()
            .ok()
            .filter(|_| digits.contains(&self.text.len()))
    }

    /// A day, a month, an hour, a minute or a second.
    fn small(self) -> Option<u32> {
        self.number(1..3)
    }

    fn year(self) -> Option<u32> {
        self.number(4..5).filter(|year| (1900..2200).contains(year))
    }

    /// From 1969 to 2068, as in POSIX.
    fn short_year(self) -> Option<u32> {
        self.number(2..3).map(|year| 1969 + (year + 31) % 100)
    }

    /// Its digits as those after a decimal point.
    fn fraction(self) -> Option<f64> {
        let mut digits = self.text.bytes().rev();
        digits.try_fold(0.0, |rest, digit| {
            Some((f64::from(char::from(digit).to_digit(10)?) + rest) / 10.0)
        })
    }
}

impl<'t> Pieces<'t> {
    fn new(mut text: &'t str) -> Self {
        // A stamp comes early, and a cell may hold a whole message.
        const MOST: usize = 40;
        // Chinese and Japanese write these where others write dashes.
        let is_letter = |c: char| c.is_alphabetic() && !"年月日".contains(c);
        let is_digit = |c: char| c.is_ascii_digit();
        let mut pieces: Vec<Piece> = Vec::new();
        while let Some(start) = text.find(|c| is_letter(c) || is_digit(c))
            && pieces.len() < MOST
        {
            let (joint, rest) = text.split_at(start);
            text = match rest.starts_with(is_digit) {
                true => rest.trim_start_matches(is_digit),
                false => rest.trim_start_matches(is_letter),
            };
            let word = &rest[..rest.len() - text.len()];
            if !matches!(word, "st" | "nd" | "rd" | "th" | "of" | "de" | "at" | "T") {
                pieces.push(Piece { joint, text: word });
            }
        }
        Self(pieces)
    }

    /// An empty piece past the end.
    fn at(&self, index: usize) -> Piece<'t> {
        self.0.get(index).copied().unwrap_or_default()
    }

    /// A day of the week or a count of days, right before a time.
    fn day(&self, at: usize) -> Option<Day> {
        self.clock(at + 1, false)?;
        match self.at(at).text {
            "d" | "day" | "days" => self.at(at.checked_sub(1)?).number(1..6).map(Day::Elapsed),
            word => weekday(word).map(Day::OfWeek),
        }
    }

    /// The date that starts at a piece, and the pieces that it takes.
    fn date(&self, at: usize) -> Option<(Date, Range<usize>)> {
        self.named_date(at).or_else(|| self.numeric_date(at))
    }

    /// `2031-05-01`, `1.5.31`, `05/01/2031`, `20310501`, or `05-01` before a time.
    fn numeric_date(&self, at: usize) -> Option<(Date, Range<usize>)> {
        let [first, second, third] = [0, 1, 2].map(|step| self.at(at + step));
        let found = |year, month, day, is_ambiguous, length: usize| {
            let date = Date {
                year,
                month,
                day,
                is_ambiguous,
            };
            let is_possible = month.min(day) >= 1 && month.max(day) <= 31;
            let has_month = month <= 12 || (is_ambiguous && day <= 12);
            (is_possible && has_month).then_some((date, at..at + length))
        };
        if let Some(digits @ 19_000_101..22_000_101) = first.number(8..9) {
            return found(
                Some(digits / 10_000),
                digits / 100 % 100,
                digits % 100,
                false,
                1,
            );
        }
        let joint = second.joint;
        if first.joint == ":" || !matches!(joint, "-" | "/" | "." | ". " | "年") {
            return None;
        } else if third.joint != joint && joint != "年" {
            let is_date = joint != "." && third.joint == " " && self.at(at + 3).joint == ":";
            return found(None, second.small()?, first.small()?, true, 2).filter(|_| is_date);
        } else if let Some(year) = first.year() {
            return found(Some(year), second.small()?, third.small()?, false, 3);
        }
        let year = third.year().or(third.short_year())?;
        // With points, the day always comes first.
        let is_ambiguous = !joint.starts_with('.');
        found(Some(year), second.small()?, first.small()?, is_ambiguous, 3)
    }

    /// `May 1, 2031`, `1 May`, `01-May-31`, `2031-May-01` or `May 1 12:00:00 CEST 2031`, by its month.
    fn named_date(&self, at: usize) -> Option<(Date, Range<usize>)> {
        let month = month(self.at(at).text)?;
        let before = at.checked_sub(1).map_or(Piece::default(), |at| self.at(at));
        // The hour of `1 May 12:00` is neither a day nor a year.
        let unless_hour = |index: usize| {
            let is_hour = self.at(index + 1).joint == ":" && self.at(index).year().is_none();
            if is_hour {
                Piece::default()
            } else {
                self.at(index)
            }
        };
        let after = unless_hour(at + 1);
        let is_joined = matches!(after.joint, "-" | "/") && self.at(at).joint == after.joint;
        let (day, year, taken) = match (before.small(), after.small()) {
            (Some(day), Some(_)) if is_joined => (day, after.short_year(), at - 1..at + 2),
            (_, Some(day)) if self.at(at + 2).year().is_some() => {
                (day, self.at(at + 2).year(), at..at + 3)
            }
            (_, Some(day)) => {
                // The `date` command puts the year after the time and the zone.
                let mut later = (at + 4..at + 7).map(|index| self.at(index));
                let last = later.find_map(|piece| piece.year().filter(|_| piece.joint == " "));
                (day, before.year().or(last), at..at + 2)
            }
            (Some(day), None) => {
                let year = after.year();
                (day, year, at - 1..at + 1 + usize::from(year.is_some()))
            }
            (None, None) => return None,
        };
        let is_ambiguous = false;
        Some((
            Date {
                year,
                month,
                day,
                is_ambiguous,
            },
            taken,
        ))
    }

    /// `9:05`, `09:05:01,25`, `9h05`, `9 pm` or `9.05 pm`. After a date, also `09.05.01`, `09-05-01` and `090501`.
    fn clock(&self, at: usize, follows_date: bool) -> Option<Clock> {
        let (first, second) = (self.at(at), self.at(at + 1));
        let joint = second.joint;
        let has_meridiem = || {
            let end = at + 2 + usize::from(self.at(at + 2).joint == ".");
            self.is_afternoon(end).is_some()
        };
        let is_parted = joint == ":"
            || (follows_date && matches!(joint, "." | "-"))
            || (joint == "." && has_meridiem());
        let (mut hour, minute, mut seconds, mut next) = match first.number(6..7) {
            Some(digits) if follows_date => (
                digits / 10_000,
                digits / 100 % 100,
                Some(digits % 100),
                at + 1,
            ),
            _ if is_parted => (first.number(1..4)?, second.small()?, None, at + 2),
            _ if second.text == "h" && self.at(at + 2).joint.is_empty() => {
                let is_duration = self.at(at + 3).text.starts_with('m');
                let minute = self.at(at + 2).number(2..3).filter(|_| !is_duration)?;
                (first.small()?, minute, None, at + 3)
            }
            _ => (
                self.is_afternoon(at + 1).and(first.small())?,
                0,
                None,
                at + 1,
            ),
        };
        if is_parted && seconds.is_none() && self.at(next).joint == joint {
            seconds = self.at(next).small();
            next += usize::from(seconds.is_some());
        }
        let mut fraction = 0.0;
        if matches!(self.at(next).joint, "." | "," | ":")
            && let Some(digits) = self.at(next).fraction()
        {
            // `01:02.5` is minutes and seconds, which are in the same order as hours and minutes.
            fraction = if seconds.is_some() {
                digits
            } else {
                60.0 * digits
            };
            next += 1;
        }
        let leading = || Some((leading_meridiem(self.at(at.checked_sub(1)?).text)?, next));
        let meridiem = self
            .is_afternoon(next)
            .or_else(leading)
            .filter(|_| hour <= 12);
        if let Some((is_afternoon, end)) = meridiem {
            (hour, next) = (hour % 12 + 12 * u32::from(is_afternoon), end);
        }
        let within_hour = f64::from(60 * minute + seconds.unwrap_or(0)) + fraction;
        (minute < 60).then(|| Clock {
            seconds: f64::from(hour) * HOUR + within_hour,
            has_seconds: seconds.is_some(),
            has_meridiem: meridiem.is_some(),
            zone: self
                .offset(next)
                .map(Zone::Offset)
                .or_else(|| self.place(next)),
        })
    }

    /// For `AM` or `p.m.`, which of the two it is, and the piece after it.
    fn is_afternoon(&self, at: usize) -> Option<(bool, usize)> {
        let is = |index: usize, word: &str| self.at(index).text.eq_ignore_ascii_case(word);
        let has_m = is(at + 1, "m") && self.at(at + 1).joint.starts_with('.');
        if is(at, "am") || is(at, "pm") {
            Some((is(at, "pm"), at + 1))
        } else {
            (has_m && (is(at, "a") || is(at, "p"))).then(|| (is(at, "p"), at + 2))
        }
    }

    /// `Europe/Berlin`, or `ET` for the eastern United States.
    fn place(&self, at: usize) -> Option<Zone> {
        let (first, second) = (self.at(at), self.at(at + 1));
        let name = match first.text {
            "ET" | "CT" | "MT" | "PT" => first.text,
            region if is_region(region) && second.joint == "/" => second.text,
            _ => return None,
        };
        Some(Zone::Place(FxBuildHasher.hash_one(name)))
    }

    /// The minutes of `Z`, `CEST`, `+02:00`, `-0500` or `GMT+2`.
    fn offset(&self, at: usize) -> Option<i32> {
        let named = zone(self.at(at).text);
        let at = at + usize::from(named.is_some());
        let (first, second) = (self.at(at), self.at(at + 1));
        let sign = match first.joint {
            "+" | " +" => 1,
            "-" | " -" | "−" | " −" => -1,
            _ => return named,
        };
        let (hours, minutes) = match (first.number(4..5), second.joint) {
            (Some(digits), _) => (Some(digits / 100), Some(digits % 100)),
            (None, ":") => (first.small(), second.small()),
            // Alone in a cell, `-5` is more likely a measurement.
            (None, _) => (first.small().filter(|_| at > 0), Some(0)),
        };
        match (hours, minutes) {
            (Some(hours @ ..=14), Some(minutes @ (0 | 30 | 45))) => {
                Some(sign * (60 * hours + minutes) as i32)
            }
            _ => named,
        }
    }
}
