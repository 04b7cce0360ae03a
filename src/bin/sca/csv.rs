//! Rows of CSV in which every cell stays text when a spreadsheet opens it.

/// Without it, Excel does not take the file for UTF-8.
pub const BYTE_ORDER_MARK: &str = "\u{FEFF}";

/// Every cell is quoted, so that a program that splits at semicolons or tabs finds no cell inside one.
pub fn row<'a>(cells: impl IntoIterator<Item = &'a str>) -> String {
    let cells: Vec<_> = cells.into_iter().map(cell).collect();
    cells.join(",") + "\n"
}

fn cell(text: &str) -> String {
    let mut cell = String::from('"');
    // Where the list separator is a semicolon, a spreadsheet starts a cell there despite the quotes.
    for part in text.split_inclusive(';') {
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
