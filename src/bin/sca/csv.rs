//! Rows of CSV in which no cell becomes a formula when a spreadsheet opens it.

/// Without it, Excel does not take the file for UTF-8.
pub const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// What stands between the cells of a row.
#[derive(Clone, Copy, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum Separator {
    #[default]
    #[value(alias = ",")]
    Comma,
    #[value(alias = ";")]
    Semicolon,
    #[value(alias = "\t", alias = "\\t")]
    Tab,
}

impl Separator {
    /// Every cell is quoted, so that a program that splits at another separator finds no cell inside one.
    pub fn row<'a>(self, cells: impl IntoIterator<Item = &'a str>) -> String {
        let (mark, others): (_, &[_]) = match self {
            Self::Comma => (",", &[';']),
            Self::Semicolon => (";", &[',']),
            Self::Tab => ("\t", &[';', ',']),
        };
        let cells: Vec<_> = cells.into_iter().map(|text| cell(text, others)).collect();
        cells.join(mark) + "\n"
    }
}

fn cell(text: &str, other_separators: &[char]) -> String {
    let mut cell = String::from('"');
    // A spreadsheet that expects another separator starts a cell at each, despite the quotes.
    for part in text.split_inclusive(other_separators) {
        if starts_formula(part) {
            cell.push('\'');
        }
        let breaks_line = |c: char| c.is_control() || matches!(c, '\u{2028}' | '\u{2029}');
        cell += &part.replace(breaks_line, " ").replace('"', "\"\"");
    }
    cell + "\""
}

fn starts_formula(text: &str) -> bool {
    let is_skipped = |c: char| c.is_whitespace() || c.is_control() || c == '"';
    text.trim_start_matches(is_skipped)
        .starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠'])
}
