//! Each method of a document as a function that reads a text for that one question.

use super::{
    Analysis, CheckResult, Comparison, Completions, Composition, Diagnosis, Document, Error,
    Exercise, Format, Highlight, HistoryReading, Hover, Lifting, Location, Marking, MeasureResult,
    Options, Renaming, Repair, Sweep,
};

macro_rules! one_shot {
    ($(fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty;)*) => {$(
        #[doc = concat!("Reads a text, and calls [`Document::", stringify!($name), "`] on it.")]
        ///
        /// # Errors
        /// As for that method.
        pub fn $name(source: &str, $($argument: $type,)* options: &Options) -> Result<$result, Error> {
            Document::new(source, options).$name($($argument,)* options)
        }
    )*};
}
pub(super) use one_shot;

one_shot! {
    fn check() -> Vec<CheckResult>;
    fn measure() -> Vec<MeasureResult>;
    fn compose(system: &str) -> Composition;
    fn diagnose(system: &str, word: &str) -> Diagnosis;
    fn read_history(text: &str) -> HistoryReading;
    fn sweep(check: &str) -> Sweep;
    fn repair(system: &str) -> Repair;
    fn lift(check: &str) -> Lifting;
    fn compare(system: &str, first: &str, second: &str) -> Comparison;
    fn read_exercise() -> Option<Exercise>;
    fn mark(handed_in: &str) -> Marking;
    fn export_model(name: &str, format: Format) -> String;
    fn completions(offset: usize) -> Completions;
    fn hover(offset: usize) -> Option<Hover>;
    fn definition(offset: usize) -> Vec<Location>;
    fn references(offset: usize) -> Vec<Location>;
    fn rename(offset: usize, name: &str) -> Renaming;
    fn highlights(from: usize, to: usize) -> Vec<Highlight>;
}

/// Reads a text, and calls [`Document::analyze`] on it.
pub fn analyze(source: &str, options: &Options) -> Analysis {
    Document::new(source, options).analyze(options)
}
