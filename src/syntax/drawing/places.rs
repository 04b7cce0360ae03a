//! Where states are drawn: comment lines such as `#@ idle 120 40` inside a component.

use super::names::{is_literal, new_name};
use super::text::whole_lines;
use crate::base::ids::OrderedMap;
use crate::syntax::lexer::is_line_break;
use crate::syntax::{Edit, Span, base_of, canonical_name};

/// Rightwards and downwards, in units of which a label's type has 14.
pub type Place = (i32, i32);

const MARK: &str = "#@";
const FARTHEST: i32 = 100_000;
/// Between states that have no place of their own.
const SPACING: Place = (160, 120);
const PER_ROW: i32 = 5;

struct Comment {
    place: Place,
    span: Span,
}

pub struct Places<'a> {
    source: &'a str,
    /// By state. Of two for one state, the first counts.
    comments: OrderedMap<String, Vec<Comment>>,
}

impl<'a> Places<'a> {
    /// `body` goes from brace to brace. What is malformed is a comment like any other.
    pub fn new(source: &'a str, body: Span) -> Self {
        let (mut comments, mut offset) = (OrderedMap::<_, Vec<_>>::default(), body.start as usize);
        for line in body.text(source).split_inclusive(is_line_break) {
            let (start, comment) = (offset + line.len() - line.trim_start().len(), line.trim());
            if let Some((state, place)) = read(comment) {
                let span = Span::new(start, start + comment.len());
                comments
                    .entry(state)
                    .or_default()
                    .push(Comment { place, span });
            }
            offset += line.len();
        }
        Self { source, comments }
    }

    pub fn of(&self, state: &str) -> Option<Place> {
        self.naming(state).next().map(|comment| comment.place)
    }

    /// Each comment that gives a place, from its mark on.
    pub fn lines(&self) -> impl Iterator<Item = Span> {
        self.comments.values().flatten().map(|comment| comment.span)
    }

    pub fn states(&self) -> impl Iterator<Item = &str> {
        self.comments.keys().map(String::as_str)
    }

    /// A place for each state, unless none is written. Those without one go in rows below the rest.
    pub fn of_all<'s>(&self, states: impl Iterator<Item = &'s String>) -> Option<Vec<Place>> {
        let written = || self.comments.values().map(|own| own[0].place);
        let left = written().map(|place| place.0).min()?;
        let bottom = written().map(|place| place.1).max()?;
        let mut spare = (0..).map(|index| spare_place((left, bottom), index));
        let place = |state: &String| self.of(state).or_else(|| spare.next());
        states.map(place).collect()
    }

    /// Nothing, for a state that has no comment.
    pub(super) fn moved(&self, state: &str, place: Place) -> Option<Edit> {
        let comment = self.naming(state).next()?;
        Some(Edit::Overwrite(comment.span, line(state, place)))
    }

    pub(super) fn removed(&self, state: &str) -> Vec<Edit> {
        let remove = |comment: &Comment| {
            Edit::Overwrite(whole_lines(self.source, comment.span), String::new())
        };
        self.naming(state).map(remove).collect()
    }

    fn naming(&self, state: &str) -> impl Iterator<Item = &Comment> {
        self.comments.get(state).into_iter().flatten()
    }
}

pub(super) fn spare_place((left, bottom): Place, index: i32) -> Place {
    (
        left + SPACING.0 * (index % PER_ROW),
        bottom + SPACING.1 * (1 + index / PER_ROW),
    )
}

pub(super) fn line(state: &str, (x, y): Place) -> String {
    let [x, y] = [x, y].map(|number| number.clamp(-FARTHEST, FARTHEST));
    format!("{MARK} {state} {x} {y}")
}

fn read(comment: &str) -> Option<(String, Place)> {
    let words: Vec<_> = comment.strip_prefix(MARK)?.split_whitespace().collect();
    let [state, x, y] = words[..] else {
        return None;
    };
    let number = |word: &str| {
        word.parse()
            .ok()
            .filter(|number| (-FARTHEST..=FARTHEST).contains(number))
    };
    let (state, place) = (canonical_name(state), (number(x)?, number(y)?));
    let is_name = new_name(base_of(&state), "a state").is_ok() && is_literal(&state);
    is_name.then_some((state, place))
}
