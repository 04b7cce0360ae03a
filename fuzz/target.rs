//! The fuzz targets, chosen by `FUZZ_TARGET`. Built without a fuzzer, it replays the given files.

#![cfg_attr(fuzzing, no_main)]

#[cfg(fuzzing)]
mod garble;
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

// Changed bytes rarely leave a model sound, and `check` is reached only by sound ones.
#[cfg(fuzzing)]
libfuzzer_sys::fuzz_mutator!(|bytes: &mut [u8], size: usize, most: usize, seed: u32| {
    let mut rng = fastrand::Rng::with_seed(seed.into());
    let source = String::from_utf8_lossy(&bytes[..size]).into_owned();
    let tries = if *TARGET == "check" && rng.usize(..4) > 0 {
        30
    } else {
        0
    };
    let sound = (0..tries)
        .map(|_| garble::garbled(&mut rng, &source))
        .find(|text| text.len() <= most && invariants::is_sound(text));
    let Some(text) = sound else {
        return libfuzzer_sys::fuzzer_mutate(bytes, size, most);
    };
    bytes[..text.len()].copy_from_slice(text.as_bytes());
    text.len()
});

#[cfg(not(fuzzing))]
fn main() -> std::io::Result<()> {
    for path in std::env::args().skip(1) {
        exercise(&std::fs::read(path)?);
    }
    Ok(())
}
