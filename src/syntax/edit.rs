//! Every change that is made to a model's text. Each leaves the author's comments and layout.

use super::lexer::comments;
use super::{FileId, Span};

/// What is to change. Only [`Edit::splice`] looks at the text around it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    Replace(Span, String),
    /// Unlike `Replace`, it does not keep the comments in the span.
    Overwrite(Span, String),
    Before(Span, String),
    After(Span, String),
    /// A new first line in the block that this brace opens.
    FirstInBlock(Span, String),
}

/// The text to put in a span.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Splice {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub fn file(&self) -> FileId {
        let (Self::Replace(span, _)
        | Self::Overwrite(span, _)
        | Self::Before(span, _)
        | Self::After(span, _)
        | Self::FirstInBlock(span, _)) = self;
        span.file
    }

    pub fn splice(self, source: &str) -> Splice {
        let (span, text) = match self {
            Self::Replace(span, text) => (span, text + &kept_comments(source, span)),
            Self::Overwrite(span, text) => (span, text),
            Self::Before(span, text) => (span.part(0, 0), text),
            Self::After(span, text) => (span.part(span.len(), span.len()), text),
            Self::FirstInBlock(brace, line) => return first_in_block(source, brace, &line),
        };
        Splice { span, text }
    }
}

/// The splices of edits that do not overlap, in order.
pub fn splices(source: &str, edits: Vec<Edit>) -> Vec<Splice> {
    let mut splices: Vec<_> = edits.into_iter().map(|edit| edit.splice(source)).collect();
    splices.sort_by_key(|splice| splice.span);
    splices
}

pub fn spliced(source: &str, splices: &[Splice]) -> String {
    let (mut text, mut done) = (String::new(), 0);
    for splice in splices {
        text += &source[done..splice.span.start as usize];
        text += &splice.text;
        done = splice.span.end as usize;
    }
    text + &source[done..]
}

/// The comments inside what is replaced, each still ending its line.
fn kept_comments(source: &str, span: Span) -> String {
    let kept = comments(span.text(source))
        .map(|comment| format!(" {comment}{}", line_break(source, span.start)));
    kept.collect()
}

/// A line break like the text's own, and the indentation of the line with this offset.
pub fn line_break(source: &str, offset: u32) -> String {
    let before = &source[..offset as usize];
    let line = &before[before.rfind('\n').map_or(0, |end| end + 1)..];
    let indentation = &line[..line.len() - line.trim_start().len()];
    format!(
        "{}\n{indentation}",
        if source.contains("\r\n") { "\r" } else { "" }
    )
}

/// Laid out like the line that follows it. A comment beside the brace stays there.
fn first_in_block(source: &str, brace: Span, line: &str) -> Splice {
    let body = &source[brace.end as usize..];
    let beside = body.lines().next().unwrap_or_default();
    let rest_of_line = beside.trim_start();
    let ends_line = rest_of_line.is_empty() || comments(rest_of_line).next() == Some(rest_of_line);
    let (offset, text) = if ends_line {
        let first_line = source.len() - body[beside.len()..].trim_start().len();
        (
            brace.end as usize + beside.len(),
            line_break(source, first_line as u32) + line,
        )
    } else {
        (brace.end as usize, format!(" {line};"))
    };
    Splice {
        span: Span {
            file: brace.file,
            ..Span::new(offset, offset)
        },
        text,
    }
}
