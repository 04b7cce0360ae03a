//! A list of actions with marks around them, turned into a word of the language.

use super::marks::{after_marks, arrow_length, is_filler, ordinal_length, quotes_like};
use super::{is_blank, is_line_break, span_in, trimmed};
use crate::syntax::Span;

#[derive(Clone, Copy, Debug)]
pub struct Line {
    pub span: Span,
    /// Its number or time stamp.
    pub stamp: Option<Span>,
    /// What follows its bullets, numbers and time stamps.
    pub body: Span,
}

impl Line {
    pub fn is_marked(&self) -> bool {
        self.body.start > self.span.start
    }
}

/// The lines that are neither empty nor comments.
pub fn lines(text: &str) -> Vec<Line> {
    let all = text.split(is_line_break).map(trimmed);
    let kept = all.filter(|line| !is_filler(line) && !starts_comment(line));
    // Elsewhere a line that starts with `+` goes on with the action before it.
    let has_plus_bullets = kept.clone().skip(1).all(|line| line.starts_with("+ "))
        && kept.clone().filter(|line| line.starts_with("+ ")).count() > 1;
    kept.map(|line| {
        let bulleted = line.strip_prefix('+').filter(|_| has_plus_bullets);
        let (stamp, body) = after_marks(bulleted.unwrap_or(line));
        let whole = span_in(text, line);
        Line {
            span: whole,
            stamp: stamp.map(|stamp| span_in(text, stamp)),
            body: Span::new(whole.end as usize - body.len(), whole.end as usize),
        }
    })
    .collect()
}

/// The bodies of the lines without quotes and arrows. Each byte keeps its place, and so each error.
pub fn plain_word(text: &str, lines: &[Line]) -> String {
    let mut word = String::with_capacity(text.len());
    for line in lines {
        pad(&mut word, line.body.start as usize);
        copy_actions(line.body.text(text), &mut word);
        word.push('\n');
    }
    word.pop();
    word
}

fn copy_actions(mut body: &str, word: &mut String) {
    let (mut open_brackets, mut open_quotes) = (0_usize, None);
    while let Some(first) = body.chars().next() {
        if starts_comment(body) {
            return;
        }
        let after = &body[first.len_utf8()..];
        let is_paired_quote = match (quotes_like(first), open_quotes) {
            (Some(family), Some(open)) if family == open => open_quotes.take().is_some(),
            // A quote that stays is an error, which is better than a comment that hides actions.
            (Some(family), None) => {
                let closer = after.find(|mark| family.contains(mark) || mark == '#' || mark == '/');
                let is_closed = closer.is_some_and(|at| !after[at..].starts_with(['#', '/']));
                open_quotes = is_closed.then_some(family);
                is_closed
            }
            _ => false,
        };
        let starts_item = || word.ends_with(|last| is_blank(last) || last == ',');
        let mark_length = match open_brackets {
            _ if is_paired_quote => Some(first.len_utf8()),
            0 => arrow_length(body).or_else(|| starts_item().then(|| ordinal_length(body))?),
            _ => None,
        };
        if let Some(length) = mark_length {
            pad(word, word.len() + length);
            body = &body[length..];
            continue;
        }
        match first {
            '[' => open_brackets += 1,
            ']' => open_brackets = open_brackets.saturating_sub(1),
            _ => {}
        }
        word.push(first);
        body = after;
    }
}

fn starts_comment(text: &str) -> bool {
    text.starts_with('#') || text.starts_with("//")
}

fn pad(word: &mut String, length: usize) {
    word.extend(std::iter::repeat_n(' ', length - word.len()));
}
