//! Errors and warnings about a text.

use super::{Edit, Mentions, Span, base_of, directives};
use crate::base::limits::{self, Limit};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Problem {
    pub is_error: bool,
    pub span: Span,
    pub message: String,
    pub help: Option<String>,
    pub fix: Option<Edit>,
    /// The text that `help` proposes to change. Few problems have another than that at `span`.
    pub mended_at: Option<Box<Span>>,
    /// The name that is written here, and the known one that it resembles.
    pub resemblance: Option<Box<[String; 2]>>,
}

impl Problem {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self {
            is_error: true,
            span,
            message: message.into(),
            help: None,
            fix: None,
            mended_at: None,
            resemblance: None,
        }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self {
            is_error: false,
            ..Self::error(span, message)
        }
    }

    pub fn help(self, help: impl Into<String>) -> Self {
        Self {
            help: Some(help.into()),
            ..self
        }
    }

    pub fn mended_at(self, span: Span) -> Self {
        Self {
            mended_at: Some(Box::new(span)),
            ..self
        }
    }

    /// Asks whether `near` was meant instead of `name`, and offers it.
    pub fn suggest(mut self, name: &str, near: &str) -> Self {
        self.message += &format!("; did you mean `{near}`?");
        self.resemblance = Some(Box::new([name.into(), near.into()]));
        // An indexed name may be computed, so its text cannot simply be replaced.
        if name.contains('[') {
            self
        } else {
            self.replace_with(near)
        }
    }

    /// Offers to replace the text that the problem points at.
    pub fn replace_with(self, text: impl Into<String>) -> Self {
        let edit = Edit::Replace(self.span, text.into());
        self.fixed_by(edit)
    }

    pub fn fixed_by(self, edit: Edit) -> Self {
        Self {
            fix: Some(edit),
            ..self
        }
    }

    /// A name that is used often is right, and the slip is in its declaration if that is never used.
    fn blame_declaration(&mut self, mentions: &Mentions) {
        let Some([used, declared]) = self.resemblance.as_deref() else {
            return;
        };
        let mut declarations = mentions.spans_of(declared);
        if let (Some(span), None) = (declarations.next(), declarations.next())
            && mentions.spans_of(used).nth(1).is_some()
        {
            let question = self
                .message
                .find("; did you mean")
                .unwrap_or(self.message.len());
            self.message.replace_range(
                question..,
                &format!("; is the `{declared}` that is declared a slip for it?"),
            );
            self.fix = Some(Edit::Replace(span, base_of(used).into()));
        }
    }
}

/// Stands for an error that has been reported already.
#[derive(Clone, Copy, Debug)]
pub struct Failed;

/// The problems of one text. A place is reported once, however often a loop repeats it.
#[derive(Clone, Debug, Default)]
pub struct Problems {
    list: Vec<Problem>,
    /// The end of its time or a cancellation, if that is why reading stopped. One of the errors says where.
    pub interruption: Option<Limit>,
}

impl Problems {
    pub fn report(&mut self, problem: Problem) -> Failed {
        if self.wants(problem.span, problem.is_error) {
            self.list.push(problem);
        }
        Failed
    }

    /// Whether a problem here would be kept, for callers whose messages take work to write.
    pub fn wants(&self, span: Span, is_error: bool) -> bool {
        let mut alike = self.list.iter().filter(|known| known.is_error == is_error);
        alike.clone().count() < limits::DIAGNOSTICS && alike.all(|known| known.span != span)
    }

    pub fn has_errors(&self) -> bool {
        self.list.iter().any(|problem| problem.is_error)
    }

    /// Turns each suggested name around where the slip is in its declaration.
    pub fn weigh_suggestions(&mut self, mentions: &Mentions) {
        for problem in &mut self.list {
            problem.blame_declaration(mentions);
        }
    }

    /// Adds to the help of the first error that a `#include` or the like did nothing.
    pub fn mention_directives(&mut self, files: [&str; 2]) {
        let errors = self.list.iter_mut().filter(|problem| problem.is_error);
        if let Some(first) = errors.min_by_key(|problem| problem.span)
            && first.span != Span::default()
            && let Some(Problem { message, help, .. }) =
                files.into_iter().flat_map(directives).next()
        {
            let sentences = [
                first.help.take(),
                Some(format!("Note that {message}.")),
                help,
            ];
            first.help = Some(
                sentences
                    .into_iter()
                    .flatten()
                    .collect::<Vec<_>>()
                    .join(" "),
            );
        }
    }

    pub fn into_sorted(mut self) -> Vec<Problem> {
        self.list.sort_by_key(|problem| problem.span);
        self.list
    }
}

/// The candidate that `name` is most likely a slip for.
pub fn nearest<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    // Suggestions are a courtesy, so a huge model gets them from its first names alone.
    const COMPARED_BYTES: usize = 400_000;
    let wanted = name.to_lowercase();
    let tolerance = (wanted.chars().count() + 1) / 3;
    candidates
        .filter(|candidate| *candidate != name && candidate.len().abs_diff(name.len()) <= 4)
        .take(COMPARED_BYTES / name.len().max(8).saturating_pow(2))
        .map(|candidate| {
            (
                strsim::osa_distance(&wanted, &candidate.to_lowercase()),
                candidate,
            )
        })
        .filter(|&(distance, _)| distance <= tolerance.min(3))
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}
