use std::fs;
use std::path::{Path, PathBuf};

use soft_automata::{
    CheckResult, Diagnostic, Edit, EngineChoice, Options, Severity, Verdict, analyze, check,
};

pub const DRONE: &str = include_str!("../conformance/paper-drone.sca");

pub const WAREHOUSE: &str = include_str!("../conformance/extensions/warehouse.sca");

pub fn plain() -> Options {
    Options::default()
}

pub fn only(name: &str) -> Options {
    let mut options = plain();
    options.only = Some(name.into());
    options
}

pub fn by(engine: EngineChoice) -> Options {
    let mut options = plain();
    options.engine = Some(engine);
    options
}

/// The `.sca` files of a folder of the project, with their texts.
pub fn models(folder: &str) -> Vec<(PathBuf, String)> {
    let files = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap();
    let mut paths: Vec<_> = files.map(|file| file.unwrap().path()).collect();
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "sca"));
    paths.sort();
    paths
        .into_iter()
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
        .collect()
}

/// The path of a new folder that holds these files and no others.
pub fn folder_with(name: &str, files: &[(&str, &[u8])]) -> String {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_dir_all(&folder);
    for (name, bytes) in files {
        let path = folder.join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, bytes).unwrap();
    }
    folder.to_str().unwrap().into()
}

pub fn first_result(source: &str, options: &Options) -> CheckResult {
    check(source, options)
        .unwrap_or_else(|error| panic!("{error}\n{source}"))
        .remove(0)
}

pub fn verdict(source: &str) -> Verdict {
    first_result(source, &plain()).verdict
}

pub fn errors(source: &str) -> Vec<Diagnostic> {
    let mut diagnostics = analyze(source, &plain()).diagnostics;
    diagnostics.retain(|diagnostic| diagnostic.severity == Severity::Error);
    diagnostics
}

pub fn text_at(source: &str, from: usize, to: usize) -> String {
    String::from_utf16(&source.encode_utf16().collect::<Vec<_>>()[from..to]).unwrap()
}

pub fn edited(source: &str, edits: &[Edit]) -> String {
    let mut units: Vec<_> = source.encode_utf16().collect();
    for edit in edits.iter().rev() {
        units.splice(edit.from..edit.to, edit.insert.encode_utf16());
    }
    String::from_utf16(&units).unwrap()
}

/// Each warning of reading a model or of running its checks, once.
pub fn all_warnings(source: &str, options: &Options) -> Vec<Diagnostic> {
    let mut all = analyze(source, options).diagnostics;
    let results = check(source, options).unwrap_or_else(|error| panic!("{error}\n{source}"));
    for warning in results.into_iter().flat_map(|result| result.warnings) {
        all.extend((!all.contains(&warning)).then_some(warning));
    }
    all
}
