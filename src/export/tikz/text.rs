//! The text of states and labels, as TeX sets it.

use super::Point;
use crate::base::sorted;

const CHARACTER_WIDTH: f64 = 7.5;
const LINE_HEIGHT: f64 = 17.2;
/// Past these a text is broken or cut, or one label could shrink the whole picture to nothing.
const MAX_COLUMNS: usize = 80;
const MAX_LINES: usize = 40;
const WORDS_PER_NODE: usize = 200;
const WORDS_PER_LINE: usize = 80;

/// Lines of text, and their size in the units of a placement.
#[derive(Default)]
pub struct Block {
    pub text: String,
    /// About how much of TeX's memory its node takes.
    pub words: usize,
    pub size: Point,
}

impl Block {
    /// As in the playground: a line for each of a few local states, and more fill a compact block.
    pub fn of_state(locals: &[String], max_lines: usize) -> Self {
        let length = |text: &str| text.chars().count();
        let width = match locals.len() {
            ..=3 => 0,
            _ => (4 * length(&locals.join(", "))).isqrt(),
        };
        let mut lines: Vec<String> = Vec::new();
        for (index, local) in locals.iter().enumerate() {
            let comma = if width > 0 && index + 1 < locals.len() {
                ","
            } else {
                ""
            };
            let text = format!("{local}{comma}");
            match lines.last_mut() {
                Some(last) if length(last) + length(&text) <= width.min(MAX_COLUMNS - 1) => {
                    *last += &format!(" {text}")
                }
                _ => lines.push(text),
            }
        }
        Self::new(&lines, &[], max_lines)
    }

    /// Beside others, those that miss the threshold are gray.
    pub fn of_labels(allowed: &[String], forbidden: &[String]) -> Self {
        Self::new(allowed, forbidden, MAX_LINES)
    }

    pub fn new(allowed: &[String], forbidden: &[String], max_lines: usize) -> Self {
        let max_lines = max_lines.min(MAX_LINES);
        let (mut lines, mut columns) = (Vec::new(), 0);
        for (index, label) in allowed.iter().chain(forbidden).enumerate() {
            for line in Vec::from_iter(label.chars()).chunks(MAX_COLUMNS) {
                let text: String = line.iter().map(|&character| escaped(character)).collect();
                let is_gray = index >= allowed.len() && !allowed.is_empty();
                lines.push(if is_gray {
                    format!("\\textcolor{{gray}}{{{text}}}")
                } else {
                    text
                });
                columns = columns.max(line.iter().map(|&character| width(character)).sum());
            }
        }
        if lines.len() > max_lines {
            let rest = format!("and {} more lines", lines.len() - (max_lines - 1));
            columns = columns.max(rest.len());
            lines.truncate(max_lines - 1);
            lines.push(rest);
        }
        let text = lines.join("\\\\");
        Self {
            words: WORDS_PER_NODE
                + WORDS_PER_LINE * lines.len()
                + text.len()
                + 3 * text.matches(' ').count(),
            text,
            size: (
                CHARACTER_WIDTH * columns as f64,
                LINE_HEIGHT * lines.len() as f64,
            ),
        }
    }
}

fn escaped(character: char) -> String {
    match character {
        '_' | '{' | '}' | '&' | '%' | '#' | '$' | '^' | '~' | '\\' | '<' | '>' | '|' => {
            format!("\\symbol{{{}}}", character as u8)
        }
        '●' => "$\\bullet$".into(),
        '…' => "\\dots{}".into(),
        // At the start of a line, `\\` would take it for an option of its own.
        '*' => "{*}".into(),
        other if other.is_control() => " ".into(),
        other => other.into(),
    }
}

/// Whether pdflatex can set it in its default fonts.
fn is_native(character: char) -> bool {
    character.is_ascii()
        || (('À'..='ž').contains(&character) && !"ÐÞðþĄąĐđĘęĦħĮįĸĿŀŁłŉŊŋŦŧŲų".contains(character))
}

/// In characters.
fn width(character: char) -> usize {
    match character {
        '●' | '…' => 2,
        'm' | 'w' | 'M' | 'W' => 2,
        _ if is_native(character) => 1,
        _ => "<U+0000>".len(),
    }
}

/// Lines of a preamble, without which pdflatex stops at a letter that it lacks.
pub fn stand_ins(body: &str) -> String {
    let foreign = sorted::from_iter(body.chars().filter(|&character| !is_native(character)));
    if foreign.is_empty() {
        return String::new();
    }
    let mut out = String::from(
        "% pdflatex shows these letters by number. LuaLaTeX and XeLaTeX set them, given a font that has them.\n\\ifdefined\\DeclareUnicodeCharacter\n",
    );
    for character in foreign {
        line!(
            out,
            "  \\DeclareUnicodeCharacter{{{0:04X}}}{{<U+{0:04X}>}}",
            character as u32
        );
    }
    out + "\\fi\n"
}
