//! Renaming and deleting a state, and making it the initial one.

use super::body::Body;
use super::names::{Match, matching};
use super::text::between;
use super::{Drawn, Refusal};
use crate::syntax::tree::Line;
use crate::syntax::{Edit, Mention, Span, Usage};

impl Body<'_> {
    /// Each name of a state in the component's lines, or else in its places, and how it matches `state`.
    fn matches(&self, state: &str, in_places: bool) -> impl Iterator<Item = (Span, Match)> {
        (self.locations.iter())
            .filter(move |mention| mention.is_in_comment == in_places)
            .map(move |mention| (mention.whole(), self.compare(mention, state)))
    }

    fn compare(&self, mention: &Mention, name: &str) -> Match {
        matching(mention.whole().text(self.text.source), name)
    }

    /// Whether some line names it, be it under an `if` that is false.
    pub fn names(&self, state: &str) -> bool {
        self.matches(state, false)
            .any(|(_, found)| found == Match::Yes)
    }

    /// The first name with a computed index that could stand for it.
    pub fn generator_of(&self, state: &str) -> Option<Span> {
        let mut mentions = self.matches(state, false);
        mentions.find_map(|(span, found)| (found == Match::Perhaps).then_some(span))
    }

    /// Where the component's lines name a state, and where formulas do.
    fn uses(&self, component: &str, state: &str) -> Drawn<[Vec<Span>; 2]> {
        let members = (self.mentions.all().iter()).filter(|mention| mention.usage == Usage::Member);
        let in_formulas = members.filter_map(|member| {
            let owner = self.mentions.component_of(member)?;
            let found = self
                .compare(owner, component)
                .min(self.compare(member, state));
            Some((member.whole(), found))
        });
        let certain = |mentions: Vec<(Span, Match)>| {
            let possible = mentions
                .into_iter()
                .filter(|mention| mention.1 != Match::No);
            let spans = possible.map(|(span, found)| match found {
                Match::Yes => Ok(span),
                _ => Err(Refusal::at(
                    span,
                    format!("`{state}` is named with an index that is computed, so change it in the text"),
                )),
            });
            spans.collect::<Drawn<Vec<_>>>()
        };
        Ok([
            certain(self.matches(state, false).collect())?,
            certain(in_formulas.collect())?,
        ])
    }

    /// The one location of a component without `initial` has the empty name.
    pub fn state_renamed(&self, component: &str, state: &str, name: &str) -> Drawn<Vec<Edit>> {
        if state.is_empty() {
            return Ok(vec![self.initial_set(name)?]);
        }
        let uses = self.uses(component, state)?.into_iter().flatten();
        let places = (self.matches(state, true)).filter(|&(_, found)| found == Match::Yes);
        let spans = uses.chain(places.map(|(span, _)| span));
        Ok(spans.map(|span| Edit::Replace(span, name.into())).collect())
    }

    /// Its transitions go with it.
    pub fn state_deleted(&self, component: &str, state: &str) -> Drawn<Vec<Edit>> {
        let [own, in_formulas] = self.uses(component, state)?;
        if let Some(&span) = in_formulas.first() {
            let message =
                format!("a formula speaks of `{component}.{state}`, so change that first");
            return Err(Refusal::at(span, message));
        }
        let mut lines = Vec::new();
        for (line, is_in_loop) in self.transitions() {
            if !(line.ends.iter())
                .any(|(from, to)| own.contains(&from.span) || own.contains(&to.span))
            {
                continue;
            } else if is_in_loop {
                let message = format!(
                    "a `for` loop makes transitions of `{state}`, so delete it in the text"
                );
                return Err(Refusal::at(line.span, message));
            }
            lines.push(line.span);
        }
        let mut edits = self.text.removals(lines);
        edits.extend(self.places.removed(state));
        Ok(edits)
    }

    pub fn initial_set(&self, state: &str) -> Drawn<Edit> {
        let initials = self.lines.iter().filter_map(|line| match line.element {
            Line::Initial(name) => Some((name.span, line.is_in_loop || line.is_conditional)),
            _ => None,
        });
        match initials.collect::<Vec<_>>()[..] {
            [] => {
                let brace = between(self.span.start, self.span.start + 1);
                Ok(Edit::FirstInBlock(brace, format!("initial {state}")))
            }
            [(name, false)] => Ok(Edit::Replace(name, state.into())),
            [(name, _), ..] => Err(Refusal::at(
                name,
                "an `if` or a `for` chooses the initial state, so change it in the text",
            )),
        }
    }
}
