//! Places in the source, and their conversion to what editors count.

/// One of the texts that are read together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct FileId(u16);

/// Byte offsets into a file as the user wrote it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub file: FileId,
    pub start: u32,
    pub end: u32,
}

impl FileId {
    /// The model, or a text that is read by itself.
    pub const MAIN: Self = Self(0);
    /// The text whose checks replace the model's own.
    pub const CHECKS: Self = Self(1);
}

impl Span {
    /// In the main file.
    pub fn new(start: usize, end: usize) -> Self {
        Self {
            file: FileId::MAIN,
            start: start as u32,
            end: end as u32,
        }
    }

    /// All of a file.
    pub fn of_file(file: FileId, source: &str) -> Self {
        Self {
            file,
            ..Self::new(0, source.len())
        }
    }

    pub fn to(self, last: Self) -> Self {
        Self {
            end: last.end,
            ..self
        }
    }

    /// The part between two offsets that count from its start.
    pub fn part(self, start: usize, end: usize) -> Self {
        Self {
            file: self.file,
            start: self.start + start as u32,
            end: self.start + end as u32,
        }
    }

    pub fn len(self) -> usize {
        (self.end - self.start) as usize
    }

    pub fn contains(self, inner: Self) -> bool {
        self.file == inner.file && self.start <= inner.start && inner.end <= self.end
    }

    pub fn text(self, source: &str) -> &str {
        source
            .get(self.start as usize..self.end as usize)
            .unwrap_or_default()
    }
}

/// The byte offset of a UTF-16 offset. One inside a character, or past the end, is rounded down.
pub fn byte_offset(source: &str, utf16: usize) -> usize {
    let mut units = 0;
    let passing = source.char_indices().find(|(_, character)| {
        units += character.len_utf16();
        units > utf16
    });
    passing.map_or(source.len(), |(offset, _)| offset)
}

/// Converts byte offsets to UTF-16 offsets, lines and columns.
pub struct Positions {
    line_starts: Vec<u32>,
    /// After each non-ASCII character, its end and how far bytes have run ahead of UTF-16 units.
    surplus: Vec<(u32, u32)>,
}

impl Positions {
    pub fn new(source: &str) -> Self {
        let mut positions = Self {
            line_starts: vec![0],
            surplus: Vec::new(),
        };
        let mut surplus = 0;
        let bytes = source.as_bytes();
        for (offset, &byte) in bytes.iter().enumerate() {
            if byte == b'\n' || (byte == b'\r' && bytes.get(offset + 1) != Some(&b'\n')) {
                positions.line_starts.push(offset as u32 + 1);
            } else if byte >= 0xC0 {
                // The first byte of a character gives its length. Four bytes make two UTF-16 units, and fewer one.
                let length = byte.leading_ones();
                surplus += length - 1 - length / 4;
                positions.surplus.push((offset as u32 + length, surplus));
            }
        }
        positions
    }

    pub fn utf16(&self, offset: u32) -> usize {
        let passed = &self.surplus[..self.surplus.partition_point(|&(end, _)| end <= offset)];
        (offset - passed.last().map_or(0, |&(_, surplus)| surplus)) as usize
    }

    /// Both count from 1, the column in UTF-16 units.
    pub fn line_and_column(&self, offset: u32) -> (usize, usize) {
        let line = self.line_starts.partition_point(|&start| start <= offset);
        (
            line,
            self.utf16(offset) - self.utf16(self.line_starts[line - 1]) + 1,
        )
    }
}
