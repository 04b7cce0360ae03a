//! Places in the source, and their conversion to what editors count.

/// Byte offsets into the text as the user wrote it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(start: usize, end: usize) -> Self {
        Self {
            start: start as u32,
            end: end as u32,
        }
    }

    pub fn to(self, last: Self) -> Self {
        Self {
            start: self.start,
            end: last.end,
        }
    }

    pub fn text(self, source: &str) -> &str {
        source
            .get(self.start as usize..self.end as usize)
            .unwrap_or_default()
    }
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
