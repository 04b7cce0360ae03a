//! Errors and warnings on standard error, with the text that they point at.

use std::io::Write;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use soft_automata::{Diagnostic, Severity};

/// The renderer's work grows with the length of a line, and it cuts long ones anyway.
const MAX_LINE_BYTES: usize = 10_000;

pub fn show(name: &str, text: &str, diagnostics: &[Diagnostic]) {
    for diagnostic in diagnostics {
        let level = if diagnostic.severity == Severity::Error {
            Level::ERROR
        } else {
            Level::WARNING
        };
        let mut group = Group::with_title(level.primary_title(&diagnostic.message));
        let line = text.lines().nth(diagnostic.line - 1).unwrap_or_default();
        // An error about the whole input, or about an option, has no place to show.
        if diagnostic.to == 0 || line.len() > MAX_LINE_BYTES {
            let place = if diagnostic.to == 0 {
                name.into()
            } else {
                format!("{name}:{}:{}", diagnostic.line, diagnostic.column)
            };
            group = group.element(Level::NOTE.message(format!("in {place}")));
        } else {
            let start = diagnostic.column - 1;
            let span = byte_offset(line, start)
                ..byte_offset(line, start + diagnostic.to - diagnostic.from);
            group = group.element(
                Snippet::source(line)
                    .line_start(diagnostic.line)
                    .path(name)
                    .annotation(AnnotationKind::Primary.span(span)),
            );
        }
        render(
            group.elements(diagnostic.help.iter().map(|help| Level::HELP.message(help))),
            "\n",
        );
    }
}

pub fn plain_error(message: &str) {
    render(Group::with_title(Level::ERROR.primary_title(message)), "");
}

pub fn plain_warning(message: &str) {
    render(Group::with_title(Level::WARNING.primary_title(message)), "");
}

pub fn note(message: &str) {
    render(Group::with_title(Level::NOTE.primary_title(message)), "");
}

fn render(group: Group, ending: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(
        anstream::stderr(),
        "{}{ending}",
        Renderer::styled().render(&[group])
    );
}

fn byte_offset(line: &str, utf16: usize) -> usize {
    let mut units = 0;
    for (offset, character) in line.char_indices() {
        if units >= utf16 {
            return offset;
        }
        units += character.len_utf16();
    }
    line.len()
}
