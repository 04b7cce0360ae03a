//! The student's copy of the model: the teacher's, less what would give the answer away.

use super::outline::{Key, Outline, body};
use crate::syntax::description::Description;
use crate::syntax::tree::{Block, Entry, Line};
use crate::syntax::{Span, Splice, is_line_break, one_line, spliced};

pub struct Handout {
    pub text: String,
    /// The components whose bodies can be edited.
    pub open: Vec<Key>,
}

/// A handout in the making.
pub struct Draft<'a> {
    source: &'a str,
    /// The same without its description.
    text: String,
}

impl Handout {
    pub fn draft<'a>(source: &'a str, description: &Description) -> Draft<'a> {
        let lines = description
            .lines
            .iter()
            .map(|line| whole_lines(source, line.span));
        Draft {
            source,
            text: without(source, lines.collect()),
        }
    }

    /// What can be edited, in order.
    pub fn regions(&self) -> Vec<Span> {
        let bodies = Outline::new(&self.text).bodies(&self.open);
        bodies.into_iter().map(|(_, span)| span).collect()
    }
}

impl Draft<'_> {
    pub fn finish(self) -> Handout {
        Handout {
            text: self.text,
            open: Vec::new(),
        }
    }

    /// The components are given by where the source names them. The `blank` ones lose their transitions.
    pub fn opening(self, editable: &[Span], blank: &[Span]) -> Handout {
        let source = Outline::new(self.source);
        let keys = |names: &[Span]| -> Vec<_> {
            let named = source
                .components()
                .into_iter()
                .filter(|(_, own)| names.contains(&own.name.span));
            named.map(|(key, _)| key).collect()
        };
        let (outline, blank) = (Outline::new(&self.text), keys(blank));
        let emptied = outline
            .components()
            .into_iter()
            .filter(|(key, _)| blank.contains(key));
        let splices = emptied.map(|(_, component)| {
            let line = &self.text[line_start(&self.text, component.span.start as usize)..];
            let margin = &line[..line.len() - line.trim_start().len()];
            let kept = declarations(&self.text, &component.lines);
            let lines: String = kept
                .iter()
                .map(|line| format!("\n{margin}  {line}"))
                .collect();
            Splice {
                span: body(component),
                text: format!("{lines}\n{margin}"),
            }
        });
        Handout {
            text: spliced(&self.text, &splices.collect::<Vec<_>>()),
            open: keys(editable),
        }
    }

    /// Without the checks and traces, and the comments that belong to them.
    pub fn without_claims(mut self) -> Handout {
        let claims = Outline::new(&self.text).claims().into_iter();
        self.text = without(
            &self.text,
            claims.map(|span| with_comments(&self.text, span)).collect(),
        );
        self.finish()
    }
}

/// The lines other than transitions, with the `for` and `if` that they need.
fn declarations(text: &str, lines: &Block<Line>) -> Vec<String> {
    let written = |span: Span| one_line(span.text(text), &[]);
    let block = |lines: &Block<Line>| declarations(text, lines).join("; ");
    let kept = lines.iter().filter_map(|entry| match entry {
        Entry::One(Line::Initial(name)) => Some(format!("initial {}", written(name.span))),
        Entry::One(Line::Threshold(line, _)) => Some(written(*line)),
        Entry::One(Line::Variable(variable)) => Some(format!(
            "var {}",
            written(variable.names.span.to(variable.initial.span))
        )),
        Entry::For(binder, body) => {
            let (heading, body) = (
                written(binder.variable.span.to(binder.range.span())),
                block(body),
            );
            (!body.is_empty()).then(|| format!("for {heading} {{ {body} }}"))
        }
        Entry::If(condition, then, otherwise) => {
            match (written(condition.span), block(then), block(otherwise)) {
                (_, then, otherwise) if then.is_empty() && otherwise.is_empty() => None,
                (condition, then, otherwise) if otherwise.is_empty() => {
                    Some(format!("if {condition} {{ {then} }}"))
                }
                (condition, then, otherwise) => Some(format!(
                    "if {condition} {{ {then} }} else {{ {otherwise} }}"
                )),
            }
        }
        Entry::One(Line::Transition(_)) | Entry::Broken(_) => None,
    });
    kept.collect()
}

/// The spans are in order, and may overlap. No run of blank lines is left where they were.
fn without(text: &str, spans: Vec<Span>) -> String {
    let (mut kept, mut done) = (String::new(), 0);
    let has_cuts = !spans.is_empty();
    for span in spans {
        kept += &text[done..done.max(span.start as usize)];
        done = done.max(span.end as usize);
        if kept.is_empty() || kept.ends_with("\n\n") {
            done = text.len() - text[done..].trim_start_matches(['\r', '\n']).len();
        }
    }
    kept += &text[done..];
    if has_cuts && done == text.len() && kept.ends_with("\n\n") {
        kept.pop();
    }
    kept
}

/// With a comment after it. If it has its lines to itself, with those and the comments right above.
fn with_comments(text: &str, span: Span) -> Span {
    let is_comment = |line: &str| {
        ["#", "//"]
            .iter()
            .any(|mark| line.trim_start().starts_with(mark))
    };
    let lines = whole_lines(text, span);
    let before = &text[lines.start as usize..span.start as usize];
    let after = text[span.end as usize..lines.end as usize].trim_start_matches([';', ' ', '\t']);
    if !is_comment(after) && !after.trim().is_empty() {
        return span;
    } else if !before.trim().is_empty() {
        let end = text[..lines.end as usize]
            .trim_end_matches(is_line_break)
            .len();
        return Span::new(span.start as usize, end);
    }
    let above = text[..lines.start as usize].split_inclusive('\n').rev();
    let length: usize = above
        .take_while(|line| is_comment(line) && !line.trim_end().contains(is_line_break))
        .map(str::len)
        .sum();
    Span {
        start: lines.start - length as u32,
        ..lines
    }
}

/// With the break that ends the last.
fn whole_lines(text: &str, span: Span) -> Span {
    let rest = text[span.end as usize..].trim_start_matches(|c| !is_line_break(c));
    let next = rest
        .strip_prefix("\r\n")
        .or(rest.strip_prefix(is_line_break));
    Span::new(
        line_start(text, span.start as usize),
        text.len() - next.unwrap_or(rest).len(),
    )
}

fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].trim_end_matches(|c| !is_line_break(c)).len()
}
