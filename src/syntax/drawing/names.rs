//! Names and other pieces of text that are typed beside a picture, and names in the text.

use super::{Drawn, Refusal};
use crate::base::limits;
use crate::syntax::lexer::{comments, tokenize};
use crate::syntax::token::Kind;
use crate::syntax::{base_of, canonical_name, one_line};

/// A typed name in canonical form. `noun` has its article.
pub fn new_name(typed: &str, noun: &str) -> Drawn<String> {
    let name = canonical_name(typed.trim());
    let first = tokenize(&name)[0];
    let is_one_token = first.span.text(&name) == name;
    Err(Refusal::new(match first.kind {
        _ if name.is_empty() => format!("{noun} needs a name"),
        _ if name.len() > limits::NAME_BYTES => {
            format!(
                "this name is past the limit of {} bytes",
                limits::NAME_BYTES
            )
        }
        Kind::Name if is_one_token => return Ok(name),
        _ if is_one_token && name.bytes().all(|byte| byte.is_ascii_alphabetic()) => {
            format!("`{name}` is a word of the language, so it cannot name {noun}")
        }
        _ => format!(
            "`{name}` cannot name {noun}: a name starts with a letter, and has only letters, digits and `_`"
        ),
    }))
}

/// A typed expression, formula or action on one line. A comment would swallow what follows it.
pub(super) fn piece(typed: &str) -> Drawn<String> {
    match comments(typed).next() {
        Some(_) => Err(Refusal::new(
            "a comment does not fit here; write it in the text",
        )),
        None => Ok(one_line(typed, &[])),
    }
}

/// Whether a name in the text stands for a given one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Match {
    No,
    /// It depends on an index that is computed.
    Perhaps,
    Yes,
}

pub(super) fn matching(written: &str, name: &str) -> Match {
    let written = canonical_name(&one_line(written, &[]).replace(' ', ""));
    if written == name {
        Match::Yes
    } else if base_of(&written) == base_of(name) && name.contains('[') && !is_literal(&written) {
        Match::Perhaps
    } else {
        Match::No
    }
}

/// Whether its indices, if any, are numbers as the model spells them.
pub(super) fn is_literal(name: &str) -> bool {
    let is_number = |index: &str| {
        index
            .parse::<i64>()
            .is_ok_and(|number| number.to_string() == index)
    };
    let mut indices = name[base_of(name).len()..].split_inclusive(']');
    indices.all(|index| {
        let inner = index
            .strip_prefix('[')
            .and_then(|rest| rest.strip_suffix(']'));
        inner.is_some_and(is_number)
    })
}
