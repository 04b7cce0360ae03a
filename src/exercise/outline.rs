//! Where the components and claims of a text are, whatever loops are around them.

use crate::syntax::tree::{Block, Component, Entry, Item};
use crate::syntax::{Problems, Span, canonical_name, one_line, parse_model};

/// For a text that parses.
pub struct Outline<'a> {
    pub text: &'a str,
    items: Block<Item>,
}

/// Finds a component again in another version of the text: its written name, and how many before it have that.
pub type Key = (String, usize);

impl<'a> Outline<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            items: parse_model(text, &mut Problems::default()),
        }
    }

    pub fn components(&self) -> Vec<(Key, &Component)> {
        let mut seen = rustc_hash::FxHashMap::<_, usize>::default();
        let keyed = leaves(&self.items).into_iter().filter_map(|item| {
            let Item::Component(component) = item else {
                return None;
            };
            let name = bare(component.name.span.text(self.text));
            let count = seen.entry(name.clone()).or_default();
            *count += 1;
            Some(((name, *count - 1), component))
        });
        keyed.collect()
    }

    /// What is between the braces of those of these components that the text has, in its order.
    pub fn bodies(&self, keys: &[Key]) -> Vec<(Key, Span)> {
        let wanted = self
            .components()
            .into_iter()
            .filter(|(key, _)| keys.contains(key));
        wanted
            .map(|(key, component)| (key, body(component)))
            .collect()
    }

    /// The checks, traces and measures.
    pub fn claims(&self) -> Vec<Span> {
        let spans = leaves(&self.items)
            .into_iter()
            .filter_map(|item| match item {
                Item::Check(check) => Some(check.span),
                Item::Trace(trace) => Some(trace.span),
                Item::Measure(measure) => Some(measure.span),
                _ => None,
            });
        spans.collect()
    }
}

pub fn body(component: &Component) -> Span {
    Span {
        start: component.open_brace.end,
        end: component.span.end - 1,
        ..component.span
    }
}

/// A piece of a model without its comments and layout.
pub fn bare(text: &str) -> String {
    one_line(&canonical_name(text), &[]).replace(' ', "")
}

pub fn leaves<T>(block: &Block<T>) -> Vec<&T> {
    let nested = block.iter().flat_map(|entry| match entry {
        Entry::One(leaf) => vec![leaf],
        Entry::For(_, body) => leaves(body),
        Entry::If(_, then, otherwise) => [leaves(then), leaves(otherwise)].concat(),
        Entry::Broken(_) => Vec::new(),
    });
    nested.collect()
}
