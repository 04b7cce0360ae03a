//! Text to tokens. Nothing is an error here: the parser reports what it cannot use.

use unicode_ident::{is_xid_continue, is_xid_start};

use super::Span;
use super::clean::Cleaned;
use super::token::{Kind, Token, symbol, word_kind};

/// The tokens of `text`, the last of which is [`Kind::End`].
pub fn tokenize(text: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut offset = 0;
    let mut starts_line = true;
    while offset < text.len() {
        // Most of a generated model is spaces, and decoding each would double the time.
        if text.as_bytes()[offset] == b' ' {
            offset += 1;
            continue;
        }
        let rest = &text[offset..];
        let first = first_character(rest);
        if first.is_whitespace() || first == ';' {
            starts_line |= first == ';' || is_line_break(first);
            offset += first.len_utf8();
        } else if matches!(rest.as_bytes(), [b'#', ..] | [b'/', b'/', ..]) {
            offset += length_while(rest, |character| !is_line_break(character));
        } else {
            let (kind, length) = next_token(first, rest);
            tokens.push(Token {
                kind,
                span: Span::new(offset, offset + length),
                starts_line,
            });
            offset += length;
            starts_line = false;
        }
    }
    tokens.push(Token {
        kind: Kind::End,
        span: Span::new(offset, offset),
        starts_line: true,
    });
    tokens
}

/// The tokens of a part of a file, with their spans in that file.
pub fn tokens_in(source: &str, within: Span) -> Vec<Token> {
    let cleaned = Cleaned::new(source, within);
    let mut tokens = tokenize(&cleaned.text);
    for token in &mut tokens {
        token.span = cleaned.original(token.span);
    }
    tokens
}

/// A piece of a model on one line, without comments, and with the values of some names put in.
pub fn one_line(text: &str, values: &[(String, i64)]) -> String {
    let (mut line, mut end) = (String::new(), 0);
    for Token { span, .. } in tokenize(text) {
        let word = span.text(text);
        if span.start > end && !word.is_empty() {
            line.push(' ');
        }
        match values.iter().rfind(|(name, _)| name == word) {
            Some((_, value)) => line += &value.to_string(),
            None => line += word,
        }
        end = span.end;
    }
    line
}

/// Each comment of `text`, without the line break that ends it.
pub fn comments(text: &str) -> impl Iterator<Item = &str> {
    text.split(is_line_break).filter_map(|line| {
        let start = [line.find('#'), line.find("//")]
            .into_iter()
            .flatten()
            .min()?;
        Some(&line[start..])
    })
}

fn next_token(first: char, text: &str) -> (Kind, usize) {
    let digits = |text| length_while(text, |character| character.is_ascii_digit());
    if first == '_' || is_xid_start(first) {
        let length = length_while(text, is_xid_continue);
        (word_kind(&text[..length]), length)
    } else if first.is_ascii_digit() {
        let whole = digits(text);
        match text.as_bytes()[whole..] {
            [b'.', b'0'..=b'9', ..] => (Kind::Number, whole + 1 + digits(&text[whole + 1..])),
            _ => (Kind::Number, whole),
        }
    } else if let Some(symbol) = symbol(text) {
        symbol
    } else if first == '\\' {
        (
            Kind::Latex,
            1 + length_while(&text[1..], |character| character.is_ascii_alphabetic()),
        )
    } else {
        (Kind::Unknown, first.len_utf8())
    }
}

pub fn is_line_break(character: char) -> bool {
    matches!(
        character,
        '\n' | '\r' | '\u{B}' | '\u{C}' | '\u{2028}' | '\u{2029}'
    )
}

/// For a text that is not empty.
#[inline]
fn first_character(text: &str) -> char {
    match text.as_bytes()[0] {
        byte @ ..0x80 => byte.into(),
        _ => text.chars().next().unwrap_or_default(),
    }
}

fn length_while(text: &str, keep: impl Fn(char) -> bool) -> usize {
    let ascii = text
        .bytes()
        .take_while(|&byte| byte.is_ascii() && keep(byte.into()))
        .count();
    match text.as_bytes().get(ascii) {
        Some(0x80..) => text
            .find(|character| !keep(character))
            .unwrap_or(text.len()),
        _ => ascii,
    }
}
