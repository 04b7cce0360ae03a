//! What people write around actions: headings, bullets, numbers, time stamps, quotes and arrows.

use unicode_ident::{is_xid_continue, is_xid_start};

use super::{is_blank, trimmed};

const HEADINGS: &str = "action actions activity command commands event events history label log \
                        name operation step steps trace word";
const LEVELS: &str = "trace debug dbg verbose fine info inf information notice success warn wrn \
                      warning error err severe critical crit fatal";
const COUNTERS: [&str; 4] = ["step", "tick", "time", "t"];
const UNITS: [&str; 10] = ["Z", "s", "ms", "us", "µs", "ns", "st", "nd", "rd", "th"];
const BULLETS: &str = "-*•◦‣⁃▪■●○·–—\u{F0B7}";
const ARROWS: &str = "→⇒⟶⟹➔➜➝➞➡↦⇨⮕";
const QUOTES: [&str; 3] = ["\"“”„«»", "'‘’‚", "`"];

/// Whether this is a word with which people head a list of actions.
pub fn is_heading(text: &str) -> bool {
    let word = text.trim_matches(|character: char| !is_xid_continue(character));
    HEADINGS
        .split(' ')
        .any(|heading| heading.eq_ignore_ascii_case(word))
}

/// Whether this has the form of one action, known or not.
pub fn is_name(text: &str) -> bool {
    text.split('+').map(trimmed).all(|part| {
        let base = part.split('[').next().unwrap_or(part);
        base.starts_with(|first| first == '_' || is_xid_start(first))
            && base.chars().all(|c| c == '-' || is_xid_continue(c))
    })
}

/// Whether this has a number, a date or a time. The digits of a name or an index do not count.
pub fn is_numeric(text: &str) -> bool {
    let text = text.trim_start_matches('[');
    words(text.split('[').next().unwrap_or(text)).any(|word| word.starts_with(is_digit))
}

/// The runs of letters and digits.
pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character| !is_xid_continue(character))
        .filter(|word| !word.is_empty())
}

/// Whether this is how a logger names the severity of a line, maybe in brackets.
pub fn is_level(text: &str) -> bool {
    let word = text.trim_matches(|character: char| !is_xid_continue(character));
    LEVELS
        .split(' ')
        .any(|level| level.eq_ignore_ascii_case(word))
}

pub fn has_arrow(text: &str) -> bool {
    text.contains(is_arrowhead)
}

fn is_arrowhead(character: char) -> bool {
    character == '>' || (!character.is_ascii() && ARROWS.contains(character))
}

/// The bytes of the arrow that starts `text`.
pub(super) fn arrow_length(text: &str) -> Option<usize> {
    const LONGEST_SHAFT: usize = 4;
    for (offset, character) in text.char_indices().take(LONGEST_SHAFT + 1) {
        if is_arrowhead(character) {
            return Some(offset + character.len_utf8());
        } else if !matches!(character, '-' | '=' | '–' | '—' | '−') {
            break;
        }
    }
    None
}

/// The marks that can close a quotation which this one opens. Word processors mix them freely.
pub(super) fn quotes_like(mark: char) -> Option<&'static str> {
    let could_be = matches!(mark, '"' | '\'' | '`') || !mark.is_ascii();
    QUOTES
        .into_iter()
        .find(|family| could_be && family.contains(mark))
}

/// Whether a line is empty, an empty row, a ruler or the fence of a code block.
pub(super) fn is_filler(line: &str) -> bool {
    let is_ruling = |character| is_blank(character) || "-=_*+|:,;~\"─".contains(character);
    line.chars().all(is_ruling)
        || line
            .strip_prefix("```")
            .is_some_and(|language| language.chars().all(is_xid_continue))
}

/// The first number or time stamp that starts a line, and what follows all its marks.
pub fn after_marks(line: &str) -> (Option<&str>, &str) {
    let (mut stamp, mut rest) = (None, trimmed(line));
    loop {
        let counted = after_counter(rest).filter(|_| stamp.is_none());
        let start = counted.unwrap_or(rest);
        rest = trimmed(if let Some(after) = after_stamp(start) {
            stamp = stamp.or(Some(&rest[..rest.len() - after.len()]));
            after.trim_start_matches(|c| is_blank(c) || ",;:|".contains(c))
        } else if let Some(after) = after_bullet(rest).or_else(|| after_label(rest)) {
            after
        } else {
            return (stamp, rest);
        });
    }
}

/// After the `Step` of `Step 3`, or the `t=` of `t=3`.
fn after_counter(text: &str) -> Option<&str> {
    let (word, rest) = split_word(text);
    let is_counter = |counter: &&str| counter.eq_ignore_ascii_case(word);
    COUNTERS
        .iter()
        .any(is_counter)
        .then(|| rest.trim_start_matches([' ', '=', '#']))
}

/// After the `History:` of `History: a, b`.
fn after_label(text: &str) -> Option<&str> {
    let (word, rest) = split_word(text);
    let rest = rest.trim_start().strip_prefix([':', '='])?;
    (is_heading(word) && !rest.is_empty() && !rest.starts_with('>')).then_some(rest)
}

fn after_bullet(text: &str) -> Option<&str> {
    text.strip_prefix(|first| BULLETS.contains(first))
        .filter(|_| arrow_length(text).is_none())
}

/// After such as `3.`, `(3)`, `0.25s` or `[2031-05-01T12:00:00Z]`.
fn after_stamp(text: &str) -> Option<&str> {
    let mut rest = text.trim_start_matches(['[', '(', '+', '@', ' ']);
    if !rest.starts_with(is_digit) {
        return None;
    }
    loop {
        rest = rest.trim_start_matches(is_digit);
        match rest.strip_prefix([':', '.', ',', '-', '/', '+', 'T']) {
            Some(next) if next.starts_with(is_digit) => rest = next,
            _ => break,
        }
    }
    let (unit, rest) = split_word(rest);
    (unit.is_empty() || UNITS.contains(&unit)).then(|| rest.trim_start_matches(['.', ')', ']']))
}

/// The bytes of a number such as `2.` or `2)` that starts `text` and stands before an item.
pub(super) fn ordinal_length(text: &str) -> Option<usize> {
    let rest = text.strip_prefix(is_digit)?.trim_start_matches(is_digit);
    let rest = rest.strip_prefix(['.', ')'])?;
    rest.starts_with(is_blank).then(|| text.len() - rest.len())
}

pub(super) fn split_word(text: &str) -> (&str, &str) {
    let end = text.find(|character| !is_xid_continue(character));
    text.split_at(end.unwrap_or(text.len()))
}

fn is_digit(character: char) -> bool {
    character.is_ascii_digit()
}
