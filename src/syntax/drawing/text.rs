//! A text with its tokens and its tree, and how to add to it and take from it in its own layout.

use crate::syntax::lexer::{comments, is_line_break, tokens_in};
use crate::syntax::token::{Kind, Token};
use crate::syntax::tree::{Block, Entry, Item};
use crate::syntax::{Edit, Problems, Span, parse_model};

pub struct Text<'a> {
    pub source: &'a str,
    pub(super) items: Block<Item>,
    /// With their spans in the source.
    pub(super) tokens: Vec<Token>,
    pub(super) line_break: &'static str,
}

/// Something that is written in a block, under any `if`.
pub(super) struct Written<'t, T> {
    pub element: &'t T,
    pub is_in_loop: bool,
    /// Whether it is under an `if`, and so may not count.
    pub is_conditional: bool,
}

pub(super) fn written<T>(block: &[Entry<T>], is_in_loop: bool) -> Vec<Written<'_, T>> {
    let elements = block.iter().flat_map(|entry| match entry {
        Entry::One(element) => vec![Written {
            element,
            is_in_loop,
            is_conditional: false,
        }],
        Entry::For(_, body) => written(body, true),
        Entry::If(_, then, otherwise) => {
            let branches = [then, otherwise].map(|branch| written(branch, is_in_loop));
            let conditional = |inner| Written {
                is_conditional: true,
                ..inner
            };
            branches.into_iter().flatten().map(conditional).collect()
        }
        Entry::Broken(_) => Vec::new(),
    });
    elements.collect()
}

pub(super) fn line_start(source: &str, offset: u32) -> u32 {
    let before = &source[..offset as usize];
    before
        .trim_end_matches(|letter| !is_line_break(letter))
        .len() as u32
}

/// Before its line break.
pub(super) fn line_end(source: &str, offset: u32) -> u32 {
    let rest = &source[offset as usize..];
    offset + rest.find(is_line_break).unwrap_or(rest.len()) as u32
}

/// The lines that a span is on, with the break that ends the last.
pub(super) fn whole_lines(source: &str, span: Span) -> Span {
    let end = line_end(source, span.end);
    let rest = &source[end as usize..];
    let first = rest.chars().next().map_or(0, char::len_utf8);
    Span {
        start: line_start(source, span.start),
        end: end
            + if rest.starts_with("\r\n") {
                2
            } else {
                first as u32
            },
        ..span
    }
}

pub(super) fn insertion(offset: u32, text: String) -> Edit {
    Edit::Before(between(offset, offset), text)
}

pub(super) fn between(start: u32, end: u32) -> Span {
    Span::new(start as usize, end as usize)
}

impl<'a> Text<'a> {
    pub fn new(source: &'a str) -> Self {
        Self {
            source,
            items: parse_model(source, &mut Problems::default()),
            tokens: tokens_in(source, Span::new(0, source.len())),
            line_break: if source.contains("\r\n") {
                "\r\n"
            } else {
                "\n"
            },
        }
    }

    fn position(&self, offset: u32) -> usize {
        let passed = (self.tokens).partition_point(|token| token.span.start < offset);
        passed.min(self.tokens.len() - 1)
    }

    pub(super) fn token_from(&self, offset: u32) -> Token {
        self.tokens[self.position(offset)]
    }

    /// An empty span at the start, if there is none.
    pub(super) fn token_before(&self, offset: u32) -> Span {
        let earlier = &self.tokens[..self.position(offset)];
        earlier.last().map(|token| token.span).unwrap_or_default()
    }

    pub(super) fn starts_line(&self, offset: u32) -> bool {
        self.token_before(offset).end <= line_start(self.source, offset)
    }

    /// The next token, if it is on the same line.
    pub(super) fn token_beside(&self, offset: u32) -> Option<Token> {
        Some(self.token_from(offset)).filter(|next| next.span.start < line_end(self.source, offset))
    }

    pub(super) fn indentation(&self, offset: u32) -> &'a str {
        let line = between(line_start(self.source, offset), offset).text(self.source);
        &line[..line.len() - line.trim_start().len()]
    }

    /// A line of a block after what ends at `end`: beside that if more stands there, and else below.
    pub(super) fn line_after(&self, end: u32, indentation: &str, line: &str) -> Edit {
        match self.token_beside(end) {
            Some(_) => insertion(end, format!("; {line}")),
            None => insertion(
                line_end(self.source, end),
                format!("{}{indentation}{line}", self.line_break),
            ),
        }
    }

    /// Takes lines of a block away, with the `;` or line break that parts each from the next.
    pub(super) fn removals(&self, mut lines: Vec<Span>) -> Vec<Edit> {
        lines.sort();
        lines.dedup_by(|line, run| {
            let follows =
                (self.token_beside(run.end)).is_some_and(|next| next.span.start == line.start);
            if follows {
                run.end = line.end;
            }
            follows
        });
        lines.into_iter().map(|run| self.removal(run)).collect()
    }

    fn removal(&self, span: Span) -> Edit {
        let lines = whole_lines(self.source, span);
        let rest = between(span.end, line_end(self.source, span.end)).text(self.source);
        let gap = rest.len() - rest.trim_start_matches([' ', '\t', ';']).len();
        let with_gap = between(span.start, span.end + gap as u32);
        let next = self.token_beside(span.end).map(|token| token.kind);
        let removed = match (self.starts_line(span.start), next) {
            (true, None) if comments(lines.text(self.source)).next().is_none() => lines,
            (true, Some(Kind::CloseBrace)) => span,
            (false, None | Some(Kind::CloseBrace)) => {
                between(self.token_before(span.start).end, span.end)
            }
            _ => with_gap,
        };
        Edit::Replace(removed, String::new())
    }
}
