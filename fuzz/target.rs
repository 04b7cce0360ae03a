//! The fuzz targets, chosen by `FUZZ_TARGET`. Built without a fuzzer, it replays the given files.

#![cfg_attr(fuzzing, no_main)]

mod invariants;

use std::sync::LazyLock;

static TARGET: LazyLock<String> =
    LazyLock::new(|| std::env::var("FUZZ_TARGET").unwrap_or_default());

fn exercise(bytes: &[u8]) {
    let Ok(file) = soft_automata::decode_file(bytes) else {
        return;
    };
    match TARGET.as_str() {
        #[cfg(fuzzing)]
        "parser" => soft_automata::parse_only(&file.text),
        "analyze" => invariants::reading(&file.text),
        _ => invariants::checking(&file.text),
    }
}

#[cfg(fuzzing)]
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| exercise(bytes));

#[cfg(not(fuzzing))]
fn main() -> std::io::Result<()> {
    for path in std::env::args().skip(1) {
        exercise(&std::fs::read(path)?);
    }
    Ok(())
}
