//! Reading a model or a history from a file or from standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use soft_automata::{MAX_FILE_BYTES, decode_file};

use crate::arguments::Command;
use crate::{globs, snippets};

pub struct Input {
    pub name: String,
    pub text: String,
}

impl Input {
    /// The text that a command takes beside its models.
    pub fn companion(command: &Command) -> Result<Option<Self>, String> {
        match (command.companion(), command) {
            (Some(path), _)
                if is_piped(path) && command.files().iter().any(|file| is_piped(file)) =>
            {
                Err("standard input can stand for one file only".into())
            }
            (Some(path), _) => Self::read(path).map(Some),
            (None, Command::Diagnose { word, .. }) => Ok(word.clone().map(|text| Self {
                name: "<trace>".into(),
                text,
            })),
            (None, Command::Plan { goal, .. }) => Ok(Some(Self {
                name: "<goal>".into(),
                text: goal.clone(),
            })),
            (None, _) => Ok(None),
        }
    }

    pub fn read(path: &Path) -> Result<Self, String> {
        let is_piped = is_piped(path);
        let name = if is_piped {
            "<stdin>".into()
        } else {
            shown(path).replace(char::is_control, "?")
        };
        let bytes = if is_piped {
            read_bounded(io::stdin())
        } else {
            File::open(path).and_then(read_bounded)
        };
        let bytes = bytes.map_err(|error| unreadable(path, &error))?;
        let decoded = decode_file(&bytes).map_err(|error| format!("{name}: {error}"))?;
        if let Some(note) = decoded.note {
            snippets::note(&format!("{name}: {note}"));
        }
        Ok(Self {
            name,
            text: decoded.text,
        })
    }
}

/// A path as text. A byte that is not UTF-8 is written as `\xE9`, so that two names stay two.
/// For the same reason, a name that has such a `\x` already gets `\x5C` for its backslash.
pub fn shown(path: &Path) -> String {
    let mut text = String::new();
    for chunk in path.as_os_str().as_encoded_bytes().utf8_chunks() {
        // On Windows a backslash parts folders.
        if cfg!(windows) {
            text += chunk.valid();
        } else {
            text += &chunk.valid().replace(r"\x", r"\x5Cx");
        }
        text.extend(chunk.invalid().iter().map(|byte| format!("\\x{byte:02X}")));
    }
    text
}

pub fn unreadable(path: &Path, error: &io::Error) -> String {
    let name = shown(path).replace(char::is_control, "?");
    if globs::is_pattern(path) {
        format!("cannot read {name}: no file matches it")
    } else {
        format!("cannot read {name}: {error}")
    }
}

pub fn is_piped(path: &Path) -> bool {
    path == Path::new("-")
}

/// One byte past the limit is enough for the decoder to refuse it.
pub fn read_bounded(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source
        .take(MAX_FILE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}
