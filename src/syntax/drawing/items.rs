//! Adding what surrounds a drawn automaton: actions, components, systems and checks.

use super::names::{Match, matching, piece};
use super::text::{Text, insertion, line_end, line_start, written};
use super::{Drawn, Refusal};
use crate::syntax::tree::{Block, Component, Declaration, Entry, Item};
use crate::syntax::{Edit, Problems, Span, parse_expression, parse_formula};

impl Text<'_> {
    /// Those that are in no `for` or `if`.
    fn outer_items(&self) -> impl DoubleEndedIterator<Item = &Item> {
        self.items.iter().filter_map(|entry| match entry {
            Entry::One(item) => Some(item),
            _ => None,
        })
    }

    fn outer_components(&self) -> impl DoubleEndedIterator<Item = &Component> {
        self.outer_items().filter_map(|item| match item {
            Item::Component(component) => Some(component),
            _ => None,
        })
    }

    /// They join the group that declares the action at `fellow`, or else the first group, or a new one.
    pub fn actions_declared(&self, names: &[String], fellow: Option<Span>) -> Edit {
        let list = names.join(", ");
        let groups = || {
            self.outer_items().filter_map(|item| match item {
                Item::Actions(keyword, block) => Some((keyword, block)),
                _ => None,
            })
        };
        let has_fellow = |block: &Block<Declaration>| {
            let declared = written(block, false);
            declared
                .iter()
                .any(|own| Some(own.element.name.span) == fellow)
        };
        let own = groups().find(|(_, block)| has_fellow(block));
        let Some((keyword, block)) = own.or_else(|| groups().next()) else {
            return self.before_components(&format!("actions {{ {list} }}"));
        };
        let last = block.iter().rev().find_map(|entry| match entry {
            Entry::One(Declaration { name, parts }) if parts.is_empty() => Some(name.span),
            _ => None,
        });
        match last {
            Some(last) => Edit::After(last, format!(", {list}")),
            None => Edit::FirstInBlock(self.token_from(keyword.end).span, list),
        }
    }

    pub fn component_added(&self, name: &str, initial: &str) -> Edit {
        let lines = [
            &format!("component {name} {{"),
            &format!("  initial {initial}"),
            "}",
        ];
        self.after_components(&lines.join(self.line_break))
    }

    /// Declares the system, or gives it these parts if it is declared.
    pub fn system_set(&self, name: &str, parts: &[String]) -> Drawn<Edit> {
        if parts.is_empty() {
            return Err(Refusal::new("a system needs at least one component"));
        }
        let parts = parts.join(" * ");
        let known = written(&self.items, false)
            .into_iter()
            .find_map(|item| match item.element {
                Item::System(system)
                    if matching(system.name.span.text(self.source), name) == Match::Yes =>
                {
                    Some((system, item.is_in_loop || item.is_conditional))
                }
                _ => None,
            });
        let Some((system, is_generated)) = known else {
            return Ok(self.after_components(&format!("system {name} = {parts}")));
        };
        let span = system.parts[0]
            .span
            .to(system.parts[system.parts.len() - 1].span);
        if is_generated
            || system
                .parts
                .iter()
                .any(|part| part.ranges().next().is_some())
        {
            let message = format!(
                "a range, a `for` or an `if` gives `{name}` its parts, so change them in the text"
            );
            return Err(Refusal::at(span, message));
        }
        Ok(Edit::Replace(span, parts))
    }

    pub fn check_added(
        &self,
        name: &str,
        system: &str,
        formula: &str,
        expects_failure: bool,
    ) -> Drawn<Edit> {
        let formula = typed(formula, "a check needs a formula", parse_formula)?;
        let ending = if expects_failure { " expect fails" } else { "" };
        Ok(self.at_end(&format!("check {name}: {system} |= {formula}{ending}")))
    }

    /// A typed threshold, as it is to be written.
    pub fn threshold(value: &str) -> Drawn<String> {
        typed(value, "a threshold needs a value", parse_expression)
    }

    /// Above the comments that lead up to the first component, unless those head the whole text.
    fn before_components(&self, item: &str) -> Edit {
        let Some(first) = self.outer_components().next() else {
            return self.at_end(item);
        };
        let keyword = self.token_before(first.name.span.start).start;
        match self.token_before(keyword).end {
            0 => insertion(
                line_start(self.source, keyword),
                item.to_owned() + &self.line_break.repeat(2),
            ),
            end => self.item_after(end, item),
        }
    }

    fn after_components(&self, item: &str) -> Edit {
        match self.outer_components().next_back() {
            Some(last) => self.item_after(last.span.end, item),
            None => self.at_end(item),
        }
    }

    fn item_after(&self, end: u32, item: &str) -> Edit {
        let line_break = self.line_break;
        match self.token_beside(end) {
            Some(_) => insertion(end, format!("{line_break}{item}{line_break}")),
            None => insertion(
                line_end(self.source, end),
                format!("{line_break}{line_break}{item}"),
            ),
        }
    }

    /// After a blank line.
    fn at_end(&self, item: &str) -> Edit {
        let written = self.source.trim_end().len();
        let breaks = self.source[written..].matches('\n').count();
        let missing = if written == 0 { 0 } else { 2 - breaks.min(2) };
        let text = self.line_break.repeat(missing) + item + self.line_break;
        insertion(self.source.len() as u32, text)
    }
}

/// A typed text that `parse` reads whole, so that it can bring nothing else into the model.
fn typed<T, E>(
    text: &str,
    if_empty: &str,
    parse: fn(&str, &mut Problems) -> Result<T, E>,
) -> Drawn<String> {
    let (text, mut problems) = (piece(text)?, Problems::default());
    if text.is_empty() {
        Err(Refusal::new(if_empty))
    } else if parse(&text, &mut problems).is_err() || problems.has_errors() {
        Err(Refusal::of(problems))
    } else {
        Ok(text)
    }
}
