//! Reading a model from a file or from standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use soft_automata::{MAX_FILE_BYTES, decode_file};

use crate::snippets;

pub struct Input {
    pub name: String,
    pub text: String,
}

impl Input {
    pub fn read(path: &Path) -> Result<Self, String> {
        let is_piped = path == Path::new("-");
        let name = if is_piped {
            "<stdin>".into()
        } else {
            path.display().to_string().replace(char::is_control, "?")
        };
        let bytes = if is_piped {
            read_bounded(io::stdin())
        } else {
            File::open(path).and_then(read_bounded)
        };
        let bytes = bytes.map_err(|error| format!("cannot read {name}: {error}"))?;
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

/// One byte past the limit is enough for the decoder to refuse it.
fn read_bounded(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    source
        .take(MAX_FILE_BYTES as u64 + 1)
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}
