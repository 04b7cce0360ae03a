//! Lines for the C preprocessor, which SPIN's users write, and which are comments here.

use super::{Problem, Span, is_line_break};

/// A warning for each, such as `#include "legs.sca"` or `#define N 4`.
pub fn directives(source: &str) -> impl Iterator<Item = Problem> {
    source.split(is_line_break).filter_map(move |line| {
        let line = line.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
        let after_hash = line.strip_prefix('#')?;
        let text = after_hash.trim_start();
        let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
        let (word, argument) = (&text[..text.len() - rest.len()], rest.trim());
        let help = help(word, argument, text.len() < after_hash.len())?;
        let start = line.as_ptr().addr() - source.as_ptr().addr();
        let message = format!("`#{word}` does nothing, since `#` starts a comment");
        Some(
            Problem::warning(Span::new(start, start + line.len() - rest.len()), message).help(help),
        )
    })
}

/// `None` for prose, such as `# include the camera later` or `#define the robot`.
fn help(word: &str, argument: &str, follows_space: bool) -> Option<&'static str> {
    let mut parts = argument.split_whitespace();
    let (first, word_count) = (parts.next()?, 1 + parts.count());
    let is_quoted = first.starts_with(['"', '\'', '“', '<']);
    let is_file = match follows_space {
        true => word_count == 1 && (is_quoted || first.ends_with(".sca")),
        false => word_count == 1 || is_quoted || first.ends_with(".sca"),
    };
    let is_macro = !first.contains(char::is_lowercase)
        || argument.contains(|c: char| c.is_ascii_digit() || "(=<>".contains(c));
    Some(match word.to_ascii_lowercase().as_str() {
        "include" | "import" if is_file => "A model is one file: paste the other file's text here.",
        _ if follows_space => return None,
        "define" if is_macro => {
            "Name a value as in `const N = 4`, and a formula as in `prop home = Robot.x == 0`."
        }
        "if" | "ifdef" | "ifndef" if is_macro => {
            "The lines below it are always read. To choose, write `if N > 2 { … }`."
        }
        _ => return None,
    })
}
