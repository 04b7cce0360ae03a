//! The text of one component, and where new lines go in it.

use super::places::{self, Place, Places};
use super::text::{Text, Written, between, insertion, line_end, line_start, written};
use crate::syntax::tree::{Item, Line, Transition};
use crate::syntax::{Edit, Mention, Mentions, NameKind, Span, Usage};

pub struct Body<'t> {
    pub places: Places<'t>,
    pub(super) text: &'t Text<'t>,
    /// From brace to brace.
    pub(super) span: Span,
    pub(super) lines: Vec<Written<'t, Line>>,
    pub(super) mentions: &'t Mentions,
    /// The mentions of its locations, in its lines and its places.
    pub(super) locations: Vec<&'t Mention>,
}

impl<'t> Body<'t> {
    /// The component whose braces are at the ends of `span`.
    pub fn new(text: &'t Text<'t>, span: Span, mentions: &'t Mentions) -> Self {
        let mut items = written(&text.items, false).into_iter();
        let lines = items.find_map(|item| match item.element {
            Item::Component(component) if component.open_brace.start == span.start => {
                Some(written(&component.lines, false))
            }
            _ => None,
        });
        let is_own_location = |mention: &&Mention| {
            use {
                NameKind::Location,
                Usage::{Declares, Refers},
            };
            matches!(mention.usage, Declares(Location) | Refers(Location))
                && span.contains(mention.span)
        };
        Self {
            mentions,
            locations: mentions.all().iter().filter(is_own_location).collect(),
            places: Places::new(text.source, span),
            text,
            span,
            lines: lines.unwrap_or_default(),
        }
    }

    pub(super) fn transitions(&self) -> impl Iterator<Item = (&'t Transition, bool)> {
        self.lines.iter().filter_map(|line| match line.element {
            Line::Transition(transition) => Some((&**transition, line.is_in_loop)),
            _ => None,
        })
    }

    /// For a line that is to follow the one that starts at `offset`.
    pub(super) fn indentation(&self, offset: u32) -> String {
        let is_beside_brace = offset <= line_end(self.text.source, self.span.start);
        let deeper = if is_beside_brace { "  " } else { "" };
        format!("{}{deeper}", self.text.indentation(offset))
    }

    fn own_indentation(&self) -> String {
        self.indentation(self.text.token_from(self.span.start + 1).span.start)
    }

    pub(super) fn last_line(&self, line: &str) -> Edit {
        let last = self.text.token_before(self.span.end - 1);
        self.text
            .line_after(last.end, &self.own_indentation(), line)
    }

    /// Gives states these places. Their comments go last, so a `}` must start its line.
    pub fn placed(&self, states: &[(String, Place)]) -> Vec<Edit> {
        let (text, brace) = (self.text, self.span.end - 1);
        let (indentation, line_break) = (self.own_indentation(), text.line_break);
        let (mut edits, mut new) = (Vec::new(), String::new());
        for (state, place) in states {
            match self.places.moved(state, *place) {
                Some(edit) => edits.push(edit),
                None => new += &format!("{indentation}{}{line_break}", places::line(state, *place)),
            }
        }
        if new.is_empty() {
            return edits;
        }
        edits.push(if text.starts_line(brace) {
            insertion(line_start(text.source, brace), new)
        } else {
            let outer = text.indentation(self.span.start);
            let gap = between(text.token_before(brace).end, brace);
            Edit::Replace(gap, format!("{line_break}{new}{outer}"))
        });
        edits
    }

    /// Places for those of `states` that lack a comment: where they are shown, or else anywhere free.
    pub fn unwritten_places(
        &self,
        states: &[String],
        shown: &[(String, Place)],
    ) -> Vec<(String, Place)> {
        let known = self.places.of_all(states.iter());
        let place = |(index, state): (usize, &String)| {
            let on_screen = shown.iter().find(|other| other.0 == *state);
            let place = (on_screen.map(|other| other.1))
                .or_else(|| known.as_ref().map(|known| known[index]))
                .unwrap_or_else(|| places::spare_place((0, 0), index as i32));
            (state.clone(), place)
        };
        let all = states.iter().enumerate();
        all.filter(|(_, state)| self.places.of(state).is_none())
            .map(place)
            .collect()
    }
}
