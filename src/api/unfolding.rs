//! Errors of unfolding that only a search finds, in a component that is too large to unfold by itself.
//!
//! Such an error ends the search as [`Limit::Unfolding`], and the model keeps its place and message.
//! So that every `?` can make it an [`Error::Model`], the thread knows which document is being asked.

use std::cell::RefCell;

use super::error::diagnostics;
use super::{Document, Error};
use crate::base::limits::Limit;

thread_local! {
    static ASKED: RefCell<Option<Document>> = const { RefCell::new(None) };
}

/// While this lives, a document is the one being asked. It holds the one before.
pub(super) struct Asked(Option<Document>);

impl Asked {
    pub(super) fn new(document: &Document) -> Self {
        Self(ASKED.replace(Some(document.clone())))
    }
}

impl Drop for Asked {
    fn drop(&mut self) {
        ASKED.set(self.0.take());
    }
}

impl From<Limit> for Error {
    fn from(limit: Limit) -> Self {
        let located = |Document(asked): &Document| {
            let problems = vec![asked.model.unfolding_error()?];
            Some(diagnostics(&asked.source, &asked.positions, problems))
        };
        let asked = ASKED
            .with_borrow(Clone::clone)
            .filter(|_| limit == Limit::Unfolding);
        asked
            .as_ref()
            .and_then(located)
            .map_or(Self::Limit(limit), Self::Model)
    }
}
