//! Which files `sca mark` takes for students' answers.

use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use soft_automata::decode_file;

use crate::input::{read_bounded, shown, unreadable};
use crate::marks::HEADINGS;
use crate::output::{is_redirected_to, is_same_file};
use crate::snippets;

pub struct HandIn {
    pub path: PathBuf,
    /// Its name in the table.
    pub name: String,
}

/// A learning platform gives each student a folder, and a file may have any ending. So all that is
/// not hidden is marked, but for the teacher's file and the marks themselves.
pub fn find(places: &[PathBuf], teacher: &Path) -> Result<Vec<HandIn>, String> {
    let mut found = Vec::new();
    for place in places {
        let unreadable = |error| unreadable(place, &error);
        let is_folder = fs::metadata(place).map_err(unreadable)?.is_dir();
        let paths = if is_folder {
            walk(place).map_err(unreadable)?
        } else {
            vec![place.clone()]
        };
        // A teacher may mark the solution itself, by naming it alone.
        let is_named_alone = !is_folder && places.len() == 1;
        for path in paths {
            if is_redirected_to(&path) || (!is_named_alone && is_same_file(&path, teacher)) {
                continue;
            } else if holds_marks(&path) {
                snippets::note(&format!(
                    "{} is a table of marks, so it was not marked",
                    shown(&path)
                ));
                continue;
            }
            let within = path
                .strip_prefix(place)
                .ok()
                .filter(|_| is_folder && places.len() == 1);
            let name = shown(within.unwrap_or(&path));
            found.push(HandIn { path, name });
        }
    }
    if found.is_empty() {
        return Err("there is no handed-in file to mark".into());
    }
    Ok(found)
}

/// In the order of their names. A link is not followed: from an archive, it could lead to the solution.
fn walk(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut entries = fs::read_dir(folder)?.collect::<Result<Vec<_>, _>>()?;
    entries.sort_by_key(fs::DirEntry::file_name);
    let mut files = Vec::new();
    for entry in entries {
        let (name, kind) = (entry.file_name(), entry.file_type()?);
        if name.as_encoded_bytes().starts_with(b".") || name == "__MACOSX" {
            continue;
        } else if kind.is_dir() {
            files.extend(walk(&entry.path())?);
        } else if kind.is_file() {
            files.push(entry.path());
        } else {
            snippets::plain_warning(&format!(
                "{:?} is not a plain file, so it was not marked",
                entry.path()
            ));
        }
    }
    Ok(files)
}

/// Whether `sca mark` wrote this file, even if PowerShell or a spreadsheet has saved it since.
fn holds_marks(path: &Path) -> bool {
    let bytes = path
        .is_file()
        .then(|| File::open(path).and_then(read_bounded).ok());
    let Some(Ok(decoded)) = bytes.flatten().map(|bytes| decode_file(&bytes)) else {
        return false;
    };
    let Some(first) = decoded.text.lines().next() else {
        // PowerShell and `tee` make the file before the first row reaches it.
        return path
            .extension()
            .is_some_and(|ending| ending.eq_ignore_ascii_case("csv"));
    };
    let words = first
        .split(|c: char| !c.is_ascii_alphabetic())
        .filter(|word| !word.is_empty());
    let is_csv =
        words.take(HEADINGS.len()).eq(HEADINGS) && !first.trim_start().starts_with(['#', '/']);
    is_csv || (first.starts_with("{\"file\":") && first.ends_with('}'))
}
