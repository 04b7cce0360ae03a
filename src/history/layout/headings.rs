//! What the heading of a column says that it holds.

use super::Column;

impl Column<'_> {
    /// Its heading, or else its key.
    pub fn label(&self) -> Option<&str> {
        self.heading.as_ref().map(|cell| &*cell.text).or(self.key)
    }

    /// Whether its label has one of these words, as `Case ID`, `case_id` and `caseId` all have `case`.
    ///
    /// Of a field's path, such as `runs.time`, only the last part counts, and one more before an `id`.
    pub fn is_about(&self, words: &str) -> bool {
        self.label_words().any(|found| is_among(found, words))
    }

    /// Whether its values are names of such things, as under `flight` or `flight_id` but not `flight_altitude`.
    pub fn identifies(&self, things: &str) -> bool {
        const IDENTIFIERS: &str = "id ids uuid name concept no nr num number key ref code";
        let words: Vec<_> = self.label_words().collect();
        let subject = words.iter().rposition(|word| !is_among(word, IDENTIFIERS));
        let mut ending = words[subject.unwrap_or(0)..].iter();
        ending.any(|word| is_among(word, things))
    }

    fn label_words(&self) -> impl Iterator<Item = &str> {
        let mut parts = self
            .label()
            .unwrap_or_default()
            .trim_end_matches('.')
            .rsplit('.');
        let last = parts.next().unwrap_or_default();
        let owner = parts.next().filter(|_| last.eq_ignore_ascii_case("id"));
        owner.into_iter().chain([last]).flat_map(label_words)
    }
}

pub fn is_among(word: &str, words: &str) -> bool {
    words
        .split(' ')
        .any(|known| known.eq_ignore_ascii_case(word))
}

pub fn is_called(heading: &str, wanted: &str) -> bool {
    heading.eq_ignore_ascii_case(wanted.trim())
}

/// The runs of letters, which also end where a capital follows a small letter.
fn label_words(label: &str) -> impl Iterator<Item = &str> {
    let mut rest = label;
    std::iter::from_fn(move || {
        let start = &rest[rest.find(char::is_alphabetic)?..];
        let after_capitals = start.trim_start_matches(char::is_uppercase);
        rest = after_capitals.trim_start_matches(|c: char| c.is_alphabetic() && !c.is_uppercase());
        Some(&start[..start.len() - rest.len()])
    })
}
