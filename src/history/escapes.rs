//! What a program writes for its terminal: colours, cursor movements, titles and links (ECMA-48).

use crate::syntax::{Cleaned, Span};

const ESCAPE: char = '\u{1B}';
const BELL: char = '\u{7}';
const BACKSPACE: char = '\u{8}';

/// How JSON, source code, `cat -v`, `less`, syslog and old Windows consoles show the start of a colour.
const SPELLED_INTRODUCERS: [&str; 10] = [
    "\\u001b[", "\\u001B[", "\\x1b[", "\\033[", "\\e[", "^[[", "ESC[", "#033[", "␛[", "←[",
];

/// The text as a terminal shows it.
pub fn without_escapes(text: &str) -> Cleaned<'_> {
    without(text, sequence_length)
}

/// The same, and without colours that are spelled out, such as `\u001b[32m`.
pub fn without_any_colours(text: &str) -> Cleaned<'_> {
    without(text, |rest| {
        sequence_length(rest).or_else(|| spelled_colour_length(rest))
    })
}

fn without(text: &str, length_at: impl Fn(&str) -> Option<usize>) -> Cleaned<'_> {
    let (mut removed, mut offset) = (Vec::new(), 0);
    while let Some(first) = text[offset..].chars().next() {
        let length = length_at(&text[offset..]);
        removed.extend(length.map(|length| Span::new(offset, offset + length)));
        offset += length.unwrap_or(first.len_utf8());
    }
    Cleaned::without(text, &removed)
}

/// The bytes of the escape sequence that starts `text`.
fn sequence_length(text: &str) -> Option<usize> {
    let mut characters = text.chars();
    let (first, after_first) = (characters.next()?, characters.as_str());
    let rest = match (first, characters.next()) {
        (ESCAPE, Some('[')) => after_final(characters.as_str(), '?'),
        ('\u{9B}', _) => after_final(after_first, '?'),
        (ESCAPE, Some(']' | 'P' | 'X' | '^' | '_')) => after_string(characters.as_str())?,
        (ESCAPE, _) => after_final(after_first, '/'),
        // Some terminals end each colour with a shift of character set.
        (BELL | BACKSPACE | '\u{E}' | '\u{F}', _) => after_first,
        // Bold and underlined letters are struck over.
        (_, Some(BACKSPACE)) if !first.is_control() => characters.as_str(),
        _ => return None,
    };
    Some(text.len() - rest.len())
}

/// After the parameters, which are the characters from the space up to `last`, and the command's letter.
fn after_final(text: &str, last: char) -> &str {
    let rest = text.trim_start_matches(|c| (' '..=last).contains(&c));
    rest.strip_prefix(|c: char| c.is_ascii_graphic())
        .unwrap_or(rest)
}

/// After a title or a link's address. One that is never ended stays, since it could hide a step.
fn after_string(text: &str) -> Option<&str> {
    let rest = &text[text.find(char::is_control)?..];
    rest.strip_prefix([BELL, '\u{9C}'])
        .or_else(|| rest.strip_prefix("\u{1B}\\"))
}

fn spelled_colour_length(text: &str) -> Option<usize> {
    if !text.starts_with(['\\', '^', 'E', '#', '␛', '←']) {
        return None;
    }
    let mut introducers = SPELLED_INTRODUCERS.iter();
    let rest = introducers.find_map(|start| text.strip_prefix(start))?;
    let rest = rest.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';');
    // `ESC[m]` could be an action with an index.
    let rest = rest.strip_prefix(['m', 'K'])?;
    (!text.starts_with("ESC[m]") && !text.starts_with("ESC[K]")).then(|| text.len() - rest.len())
}
