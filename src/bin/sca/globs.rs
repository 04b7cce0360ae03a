//! Patterns such as `models/*.sca`, which the shells of Windows pass on as they are.
//!
//! The walk of the `glob` crate passes over names that are not UTF-8, and would lose a student.

use std::fs;
use std::path::{Component, Path, PathBuf};

use glob::{MatchOptions, Pattern};

/// As in a shell, `*` finds no hidden file.
const MATCHING: MatchOptions = MatchOptions {
    case_sensitive: !cfg!(windows),
    require_literal_separator: true,
    require_literal_leading_dot: true,
};

/// Replaces each pattern by its matches, in the order of their names. One without any stays.
pub fn expand_all(paths: &mut Vec<PathBuf>) {
    *paths = paths.iter().flat_map(|path| expanded(path)).collect();
}

/// The same where a command takes one file.
pub fn expand_one(path: &mut PathBuf) -> Result<(), String> {
    match <[_; 1]>::try_from(expanded(path)) {
        Ok([only]) => *path = only,
        Err(all) => {
            let (pattern, count) = (path.display(), all.len());
            return Err(format!(
                "{pattern} matches {count} files, but only one fits here"
            ));
        }
    }
    Ok(())
}

/// Whether a path has a wildcard, and names nothing as it stands.
pub fn is_pattern(path: &Path) -> bool {
    let mut names = path
        .components()
        .filter(|part| matches!(part, Component::Normal(_)));
    names.any(|name| name.as_os_str().to_string_lossy().contains(['*', '?', '['])) && !exists(path)
}

fn expanded(path: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    if is_pattern(path) {
        found = path
            .components()
            .fold(vec![PathBuf::new()], |folders, part| {
                folders
                    .iter()
                    .flat_map(|folder| matches_in(folder, part))
                    .collect()
            });
        found.retain(|path| exists(path));
        found.sort();
        found.dedup();
    }
    if found.is_empty() {
        vec![path.into()]
    } else {
        found
    }
}

/// A name that exists wins at each level, so that `class [2031]/*.sca` needs no escapes.
fn matches_in(folder: &Path, part: Component) -> Vec<PathBuf> {
    let (literal, text) = (folder.join(part), part.as_os_str().to_string_lossy());
    if !matches!(part, Component::Normal(_)) || exists(&literal) {
        return vec![literal];
    } else if text == "**" {
        return with_subfolders(folder);
    }
    let Ok(pattern) = Pattern::new(&text) else {
        return Vec::new();
    };
    let is_match =
        |entry: &fs::DirEntry| pattern.matches_with(&entry.file_name().to_string_lossy(), MATCHING);
    let found = entries(folder).filter(is_match);
    found.map(|entry| folder.join(entry.file_name())).collect()
}

/// A link is not followed, since it could lead in a circle.
fn with_subfolders(folder: &Path) -> Vec<PathBuf> {
    let subfolders = entries(folder).filter(|entry| {
        entry.file_type().is_ok_and(|kind| kind.is_dir())
            && !entry.file_name().as_encoded_bytes().starts_with(b".")
    });
    let below = subfolders.flat_map(|entry| with_subfolders(&folder.join(entry.file_name())));
    std::iter::once(folder.into()).chain(below).collect()
}

fn entries(folder: &Path) -> impl Iterator<Item = fs::DirEntry> {
    // The empty path is the working directory.
    fs::read_dir(Path::new(".").join(folder))
        .into_iter()
        .flatten()
        .flatten()
}

fn exists(path: &Path) -> bool {
    fs::symlink_metadata(path).is_ok()
}
