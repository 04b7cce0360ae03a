//! The lines `#? key: value`. To the model's own reader they are comments.

use super::{Problem, Span, canonical_name, is_line_break, nearest};

const KINDS: [&str; 4] = ["thresholds", "formula", "component", "trace"];
const KEYS: [&str; 10] = [
    "exercise", "task", "hint", "edit", "write", "system", "solution", "violates", "blames",
    "answer",
];

pub struct Line<'a> {
    /// In lower case. It is empty if the line has no colon.
    pub key: String,
    pub value: &'a str,
    pub value_span: Span,
    /// Without the white space around it.
    pub span: Span,
}

pub struct Description<'a> {
    pub lines: Vec<Line<'a>>,
}

impl<'a> Description<'a> {
    pub fn of(source: &'a str) -> Self {
        let line = |text: &'a str| {
            let text = text.trim_start_matches('\u{FEFF}').trim();
            let rest = text.strip_prefix("#?")?;
            let (key, value) = rest.split_once(':').unwrap_or(("", rest));
            Some(Line {
                key: canonical_name(key.trim()).to_lowercase(),
                value: value.trim(),
                value_span: span_within(source, value.trim()),
                span: span_within(source, text),
            })
        };
        Self {
            lines: source.split(is_line_break).filter_map(line).collect(),
        }
    }

    /// An ordinary comment may look like one line of a description, and a handed-in text has an `answer`.
    pub fn is_of_exercise(&self) -> bool {
        let is_key = |line: &&Line| line.key != "answer" && KEYS.contains(&line.key.as_str());
        let is_kind = |line: &Line| KINDS.contains(&line.value.to_lowercase().as_str());
        self.all("exercise").any(is_kind) || self.lines.iter().filter(is_key).count() > 1
    }

    pub fn all(&self, key: &str) -> impl Iterator<Item = &Line<'a>> {
        self.lines.iter().filter(move |line| line.key == key)
    }

    pub fn at_most_one(&self, key: &str) -> Result<Option<&Line<'a>>, Problem> {
        let mut lines = self.all(key);
        match (lines.next(), lines.next()) {
            (_, Some(second)) => Err(Problem::error(
                second.span,
                format!("this is a second `{key}`"),
            )
            .help("Keep one of them.")),
            (only, None) => Ok(only),
        }
    }

    /// `keys` are those that this kind of exercise takes, besides the three that all do.
    pub fn require_keys(&self, kind: &str, keys: &[&str]) -> Result<(), Problem> {
        let allowed = [&KEYS[..3], keys].concat();
        for Line {
            key, value, span, ..
        } in &self.lines
        {
            let message = if key.is_empty() {
                "a line of the description is written `#? key: value`".into()
            } else if !KEYS.contains(&key.as_str()) {
                let near = nearest(key, KEYS.into_iter());
                let question =
                    near.map_or(String::new(), |near| format!("; did you mean `{near}`?"));
                format!("there is no key `{key}`{question}")
            } else if !allowed.contains(&key.as_str()) {
                format!("a `{kind}` exercise takes no `{key}`")
            } else if value.is_empty() && key != "answer" {
                format!("`{key}` has no value")
            } else {
                continue;
            };
            return Err(Problem::error(*span, message)
                .help(format!("Its keys are {}.", allowed.join(", "))));
        }
        Ok(())
    }
}

impl Line<'_> {
    /// Reads the value as a text of its own, and points its problems into the whole text.
    pub fn read<T>(
        &self,
        read: impl FnOnce(&str) -> Result<T, Vec<Problem>>,
    ) -> Result<T, Vec<Problem>> {
        let place = |problem: Problem| Problem {
            span: self
                .value_span
                .part(problem.span.start as usize, problem.span.end as usize),
            fix: None,
            ..problem
        };
        read(self.value).map_err(|problems| problems.into_iter().map(place).collect())
    }

    /// The value as a list of names.
    pub fn names(&self) -> impl Iterator<Item = String> {
        let names = self
            .value
            .split(',')
            .map(|name| canonical_name(name.trim()));
        names.filter(|name| !name.is_empty())
    }
}

fn span_within(source: &str, part: &str) -> Span {
    let start = part.as_ptr().addr() - source.as_ptr().addr();
    Span::new(start, start + part.len())
}
