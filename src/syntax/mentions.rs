//! Every name that is written in a text, with what the grammar allows it to be.
//!
//! The parser lists each once, also in a branch that is never expanded and in a line that has an error.

use super::Span;
use crate::base::ids::{Id, Interner, define_id};

define_id! {
    /// A position in [`Mentions`].
    MentionId
}

define_id! {
    /// A name without its indices, in canonical form.
    Spelling
}

/// What a name can stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum NameKind {
    Constant,
    LoopVariable,
    Action,
    Component,
    System,
    Prop,
    Check,
    Trace,
    Measure,
    Location,
    Variable,
    /// The label of a factor of `product` or `lex`.
    Factor,
    /// An element of a `set` semiring.
    Element,
}

/// The part that a name plays where it is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usage {
    /// Naming a location in `initial` or beside `->` declares it, so a location has many of these.
    Declares(NameKind),
    Refers(NameKind),
    /// In an expression: a loop variable, a variable or a constant.
    Value,
    /// In a formula: an action or a `prop`.
    Atom,
    /// After `enabled` or `fair`: an action or a component.
    Activity,
    /// After a dot: a location or a variable.
    Member,
    /// A kind of semiring, such as `weighted`.
    Semiring,
    /// Between backticks in the task or a hint of an exercise.
    Prose,
    /// In text that the parser skipped after an error.
    Unknown,
}

/// One occurrence of a name.
#[derive(Clone, Copy, Debug)]
pub struct Mention {
    /// Without its indices.
    pub span: Span,
    /// The end of its indices, or of a loop variable's range.
    pub end: u32,
    pub spelling: Spelling,
    pub usage: Usage,
    /// Whether it is in a line or item that did not parse, so that `usage` is a guess.
    pub is_in_error: bool,
    /// Whether it is in a `#@` or `#?` line.
    pub is_in_comment: bool,
    /// The innermost loop variable or component around it. For a member, the name before the dot.
    pub parent: MentionId,
}

/// Those of the code come first, in the order of the text.
#[derive(Debug, Default)]
pub struct Mentions {
    list: Vec<Mention>,
    pub spellings: Interner<Spelling, String>,
    /// The name of each component, and its text from brace to brace.
    pub bodies: Vec<(MentionId, Span)>,
}

impl MentionId {
    /// For a name whose mentions are not listed, and as the parent of one at the top level.
    pub const NONE: Self = Self(u32::MAX);
}

impl Mention {
    /// With its indices.
    pub fn whole(&self) -> Span {
        Span {
            end: self.end,
            ..self.span
        }
    }
}

impl Mentions {
    pub fn all(&self) -> &[Mention] {
        &self.list
    }

    pub fn iter(&self) -> impl Iterator<Item = (MentionId, &Mention)> {
        (0..).map(MentionId).zip(&self.list)
    }

    pub fn get(&self, id: MentionId) -> Option<&Mention> {
        self.list.get(id.index())
    }

    pub fn text(&self, mention: &Mention) -> &str {
        &self.spellings[mention.spelling]
    }

    /// The parent of a mention, that one's parent, and so on.
    pub fn ancestors(&self, mention: &Mention) -> impl Iterator<Item = (MentionId, &Mention)> {
        let with_id = |id| Some((id, self.get(id)?));
        std::iter::successors(with_id(mention.parent), move |(_, inner)| {
            with_id(inner.parent)
        })
    }

    /// The name of the component whose locations and variables a mention can stand for.
    pub fn component_of(&self, mention: &Mention) -> Option<&Mention> {
        let mut ancestors = self.ancestors(mention).map(|(_, outer)| outer);
        ancestors.find(|outer| outer.usage != Usage::Declares(NameKind::LoopVariable))
    }

    /// Where the code, as opposed to a comment, has the base of this name.
    pub fn spans_of(&self, name: &str) -> impl Iterator<Item = Span> {
        let spelling = self.spellings.find(base_of(name));
        (self.list.iter())
            .filter(move |mention| Some(mention.spelling) == spelling && !mention.is_in_comment)
            .map(|mention| mention.span)
    }

    pub(super) fn add(
        &mut self,
        name: &str,
        span: Span,
        usage: Usage,
        parent: MentionId,
    ) -> MentionId {
        let known = self.spellings.find(name);
        self.list.push(Mention {
            span,
            end: span.end,
            spelling: known.unwrap_or_else(|| self.spellings.intern(name.into())),
            usage,
            is_in_error: false,
            is_in_comment: false,
            parent,
        });
        MentionId::new(self.list.len() - 1)
    }

    pub(super) fn all_mut(&mut self) -> &mut Vec<Mention> {
        &mut self.list
    }
}

impl NameKind {
    pub fn noun(self) -> &'static str {
        match self {
            Self::Constant => "constant",
            Self::LoopVariable => "loop variable",
            Self::Action => "action",
            Self::Component => "component",
            Self::System => "system",
            Self::Prop => "prop",
            Self::Check => "check",
            Self::Trace => "trace",
            Self::Measure => "measure",
            Self::Location => "location",
            Self::Variable => "variable",
            Self::Factor => "factor",
            Self::Element => "element",
        }
    }
}

/// `q` for `q[3]`.
pub fn base_of(name: &str) -> &str {
    name.split('[').next().unwrap_or(name)
}
