//! Undoes what slides, PDFs and word processors do to text, remembering the original offsets.

use std::borrow::Cow;

use super::Span;
use crate::base::host::nfc;

pub struct Cleaned<'a> {
    pub text: Cow<'a, str>,
    /// Each replacement's span in the cleaned text and in the original.
    changes: Vec<(Span, Span)>,
    /// Where the original is in its file.
    origin: Span,
}

impl<'a> Cleaned<'a> {
    /// The part of a file that is at `origin`.
    pub fn new(file: &'a str, origin: Span) -> Self {
        let source = origin.text(file);
        if source.is_ascii() {
            return Self {
                text: source.into(),
                changes: Vec::new(),
                origin,
            };
        }
        let mut text = String::with_capacity(source.len());
        let mut changes = Vec::new();
        for (offset, character) in source.char_indices() {
            let Some(plain) = plain_form(character) else {
                text.push(character);
                continue;
            };
            let original = Span::new(offset, offset + character.len_utf8());
            changes.push((Span::new(text.len(), text.len() + plain.len()), original));
            text.push_str(plain);
        }
        Self {
            text: text.into(),
            changes,
            origin,
        }
    }

    /// `source` without some stretches, which are in order and do not overlap.
    pub fn without(source: &'a str, removed: &[Span]) -> Self {
        let (mut text, mut changes, mut kept_from) = (String::new(), Vec::new(), 0);
        for &span in removed {
            text += &source[kept_from..span.start as usize];
            changes.push((Span::new(text.len(), text.len()), span));
            kept_from = span.end as usize;
        }
        let text = match removed {
            [] => source.into(),
            _ => (text + &source[kept_from..]).into(),
        };
        Self {
            text,
            changes,
            origin: Span::new(0, source.len()),
        }
    }

    /// Where a span of the cleaned text is in the file.
    #[inline]
    pub fn original(&self, span: Span) -> Span {
        let Span { start, end, .. } = if self.changes.is_empty() {
            span
        } else {
            self.undo_changes(span)
        };
        self.origin.part(start as usize, end as usize)
    }

    fn undo_changes(&self, span: Span) -> Span {
        let before_start = self
            .changes
            .partition_point(|(change, _)| change.start <= span.start);
        let start = match self.changes[..before_start].last() {
            Some((change, original)) if span.start < change.end => original.start,
            Some((change, original)) => original.end + span.start - change.end,
            None => span.start,
        };
        let before_end = self
            .changes
            .partition_point(|(change, _)| change.start < span.end);
        let end = match self.changes[..before_end].last() {
            Some((change, original)) => original.end + span.end.saturating_sub(change.end),
            None => span.end,
        };
        Span {
            start,
            end: end.max(start),
            ..span
        }
    }
}

/// The form in which names are compared.
pub fn canonical_name(name: &str) -> String {
    if name.is_ascii() {
        name.into()
    } else {
        nfc(&Cleaned::new(name, Span::new(0, name.len())).text)
    }
}

fn plain_form(character: char) -> Option<&'static str> {
    Some(match character {
        // Soft hyphen, zero-width and direction marks, variation selectors, byte-order mark.
        '\u{AD}'
        | '\u{200B}'..='\u{200F}'
        | '\u{202A}'..='\u{202E}'
        | '\u{2060}'..='\u{2069}'
        | '\u{FE00}'..='\u{FE0F}'
        | '\u{FEFF}' => "",
        // Hyphens, dashes and the minus sign.
        '\u{2010}'..='\u{2014}' | '\u{2212}' => "-",
        'ﬀ' => "ff",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        'ﬃ' => "ffi",
        'ﬄ' => "ffl",
        'ﬅ' | 'ﬆ' => "st",
        '∗' => "*",
        '∣' => "|",
        'ˆ' => "^",
        '∼' | '˜' => "~",
        _ => return None,
    })
}
