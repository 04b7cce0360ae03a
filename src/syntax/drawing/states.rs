//! Renaming and deleting a state, and making it the initial one.

use super::body::Body;
use super::names::{Match, matching};
use super::text::{Text, between};
use super::{Drawn, Refusal};
use crate::syntax::token::{Kind, Token};
use crate::syntax::tree::Line;
use crate::syntax::{Edit, Span};

impl Body<'_> {
    /// Each name of a state in the component's lines, and how it matches `state`.
    fn mentions(&self, state: &str) -> impl Iterator<Item = (Span, Match)> {
        let names = self.lines.iter().flat_map(|line| match line.element {
            Line::Initial(name) => vec![name],
            Line::Transition(line) => line.ends.iter().flat_map(|(from, to)| [from, to]).collect(),
            _ => Vec::new(),
        });
        names.map(move |name| (name.span, matching(name.span.text(self.text.source), state)))
    }

    /// Whether some line names it, be it under an `if` that is false.
    pub fn names(&self, state: &str) -> bool {
        self.mentions(state).any(|(_, found)| found == Match::Yes)
    }

    /// The first name with a computed index that could stand for it.
    pub fn generator_of(&self, state: &str) -> Option<Span> {
        let mut mentions = self.mentions(state);
        mentions.find_map(|(span, found)| (found == Match::Perhaps).then_some(span))
    }

    /// Where the component's lines name a state, and where formulas do.
    fn uses(&self, component: &str, state: &str) -> Drawn<[Vec<Span>; 2]> {
        let source = self.text.source;
        let in_formulas = self.text.members().map(|[owner, member]| {
            let found =
                matching(owner.text(source), component).min(matching(member.text(source), state));
            (member, found)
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
            certain(self.mentions(state).collect())?,
            certain(in_formulas.collect())?,
        ])
    }

    /// The one location of a component without `initial` has the empty name.
    pub fn state_renamed(&self, component: &str, state: &str, name: &str) -> Drawn<Vec<Edit>> {
        if state.is_empty() {
            return Ok(vec![self.initial_set(name)?]);
        }
        let uses = self.uses(component, state)?.into_iter().flatten();
        let edits = uses.map(|span| Edit::Replace(span, name.into()));
        Ok(edits.chain(self.places.renamed(state, name)).collect())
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

impl Text<'_> {
    /// Both sides of each `Component.member`, with their indices.
    fn members(&self) -> impl Iterator<Item = [Span; 2]> {
        let dots = (self.tokens.iter().enumerate()).filter(|(_, token)| token.kind == Kind::Dot);
        dots.filter_map(|(dot, _)| {
            let (before, after) = (&self.tokens[..dot], &self.tokens[dot + 1..]);
            let owner = in_brackets(before.iter().rev(), Kind::CloseBracket, Kind::OpenBracket);
            let member = in_brackets(after.iter().skip(1), Kind::OpenBracket, Kind::CloseBracket);
            Some([
                before
                    .get(dot.checked_sub(owner + 1)?)?
                    .span
                    .to(before.last()?.span),
                after.first()?.span.to(after.get(member)?.span),
            ])
        })
    }
}

/// How many of the first tokens are brackets or inside them.
fn in_brackets<'t>(tokens: impl Iterator<Item = &'t Token>, opener: Kind, closer: Kind) -> usize {
    let mut depth = 0;
    let inside = tokens.take_while(|token| {
        depth += usize::from(token.kind == opener);
        let is_inside = depth > 0;
        depth -= usize::from(is_inside && token.kind == closer);
        is_inside
    });
    inside.count()
}
