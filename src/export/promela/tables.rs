//! Constant arrays. A model is data for one fixed program, since SPIN limits the size of code.

use crate::base::limits::Limited;
use crate::export::require_listable;

/// SPIN turns each number of an initializer into a statement, which C compilers are slow at. More
/// than this many go in as embedded C, in pieces that fit SPIN's buffer.
const PLAIN_NUMBERS: usize = 4_000;
/// pan counts lines in 16 bits, so a long table has few.
const NOTED_ROWS: usize = 10_000;
const NUMBERS_PER_LINE: usize = 20;

pub struct Table {
    name: String,
    about: String,
    numbers: Vec<i32>,
    /// Each with the count of the numbers up to the end of its row.
    notes: Vec<(usize, String)>,
    rows: usize,
}

impl Table {
    pub fn new(name: &str, about: &str) -> Self {
        Self {
            name: name.into(),
            about: about.into(),
            numbers: Vec::new(),
            notes: Vec::new(),
            rows: 0,
        }
    }

    pub fn rows(&self) -> usize {
        self.rows
    }

    pub fn push(&mut self, row: &[usize]) -> Limited<()> {
        row.iter()
            .for_each(|&number| self.numbers.push(number as i32));
        self.rows += 1;
        require_listable(self.rows)
    }

    /// Says what the last row means.
    pub fn note(&mut self, text: impl FnOnce() -> String) {
        if self.notes.len() < NOTED_ROWS {
            let note = format!("{}: {}", self.rows - 1, text());
            self.notes.push((self.numbers.len(), note));
        }
    }

    fn initializer(&self, start: usize, numbers: &[i32]) -> String {
        let mut notes = &self.notes[self.notes.partition_point(|note| note.0 <= start)..];
        let (mut text, mut on_line) = (String::from("{\n "), 0);
        let per_line = NUMBERS_PER_LINE.max(self.numbers.len() / 1_000);
        for (count, number) in (1..).zip(numbers) {
            let is_last = count == numbers.len();
            text += &format!(" {number}{}", if is_last { "" } else { "," });
            on_line += 1;
            if let Some((_, note)) = notes.first().filter(|note| note.0 == start + count) {
                text += &format!(" {}", comment(note));
                (notes, on_line) = (&notes[1..], per_line);
            }
            if on_line == per_line && !is_last {
                text += "\n ";
                on_line = 0;
            }
        }
        text + "\n}"
    }
}

pub fn comment(text: &str) -> String {
    format!("/* {} */", text.replace("*/", "* /"))
}

/// Declares the tables, and returns the statements that fill them, if it takes any.
pub fn declare(tables: &[Table], out: &mut String) -> Limited<String> {
    require_listable(tables.iter().map(Table::rows).sum())?;
    let is_plain = tables
        .iter()
        .map(|table| table.numbers.len())
        .sum::<usize>()
        <= PLAIN_NUMBERS;
    let mut filling = String::new();
    for table in tables {
        let Table { name, numbers, .. } = table;
        // SPIN has no empty array, and takes one of one for a scalar.
        let length = numbers.len().max(2);
        *out += &format!("\n{}\nhidden int {name}[{length}]", comment(&table.about));
        if !is_plain {
            for (index, piece) in numbers.chunks(PLAIN_NUMBERS).enumerate() {
                let start = index * PLAIN_NUMBERS;
                line!(
                    filling,
                    "c_code {{ static const int piece[] = {}; memcpy({name} + {start}, piece, sizeof piece); }};",
                    table.initializer(start, piece)
                );
            }
        } else if !numbers.is_empty() {
            *out += &format!(" = {}", table.initializer(0, numbers));
        }
        *out += ";\n";
    }
    Ok(filling)
}
