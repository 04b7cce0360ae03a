//! `decode_file`: a file's bytes as text, the same for the command line and the page.

use super::Error;
use crate::base::limits;
use crate::history::without_escapes;

/// What Windows-1252 has where Latin-1 has control codes.
const WINDOWS_1252: &str = "€\u{FFFD}‚ƒ„…†‡ˆ‰Š‹Œ\u{FFFD}Ž\u{FFFD}\u{FFFD}‘’“”•–—˜™š›œ\u{FFFD}žŸ";

/// The most bytes that a file can have and still be within the limit on a model's text.
pub const MAX_FILE_BYTES: usize = 2 * limits::SOURCE_BYTES;

plain_data! {
    /// The text of a file.
    pub struct DecodedText {
        /// The text, without a byte-order mark or a terminal's escape sequences, and with `\n` for each line break.
        pub text: String,
        /// What to tell the user, if the encoding had to be guessed.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub note: Option<String>,
    }
}

/// Decodes UTF-8, UTF-16 or UTF-32, and takes any other text for Windows-1252.
///
/// # Errors
/// If the bytes are not text, or too many.
pub fn decode_file(bytes: &[u8]) -> Result<DecodedText, Error> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(Error::Request(format!(
            "the file is larger than the limit of {} MB of text",
            limits::SOURCE_BYTES >> 20
        )));
    }
    let mut note = None;
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes),
        // Without a mark, the first character gives UTF-16 away: a model starts with ASCII.
        [0xFF, 0xFE, ..] | [1..0x80, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..0x80, ..] => utf16(bytes, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] => Some(String::from_utf8_lossy(rest).into()),
        _ => Some(str::from_utf8(bytes).map_or_else(
            |_| {
                note = Some("the file is not UTF-8, so it was read as Windows-1252".into());
                windows_1252(bytes)
            },
            String::from,
        )),
    };
    // Some editors end a file with the character that marked its end under DOS.
    let text = text.as_deref().map(|text| {
        let text = text.trim_start_matches('\u{FEFF}');
        without_escapes(text.trim_end_matches('\u{1A}')).text
    });
    match text.filter(|text| {
        !text.starts_with("%PDF-") && !text.contains(|c: char| c < ' ' && !c.is_whitespace())
    }) {
        Some(text) => Ok(DecodedText {
            text: text.replace("\r\n", "\n").replace('\r', "\n"),
            note,
        }),
        None => Err(Error::Request(
            "this is a binary file; a model or a history is plain text, without control characters"
                .into(),
        )),
    }
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Option<String> {
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    char::decode_utf16(units.iter().copied().map(unit))
        .map(Result::ok)
        .collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Option<String> {
    let (units, []) = bytes.as_chunks() else {
        return None;
    };
    units
        .iter()
        .map(|&bytes| char::from_u32(unit(bytes)))
        .collect()
}

fn windows_1252(bytes: &[u8]) -> String {
    let special = |byte: u8| WINDOWS_1252.chars().nth(byte.checked_sub(0x80)?.into());
    bytes
        .iter()
        .map(|&byte| special(byte).unwrap_or(byte.into()))
        .collect()
}
