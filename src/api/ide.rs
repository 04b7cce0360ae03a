//! What an editor asks about a place in a text. Offsets are in UTF-16 units, and the text may have errors.

use super::{Document, Edit, Error, Location, Options};
use crate::ide::{Snapshot, Style};
use crate::syntax::{NameKind, Span, byte_offset};

plain_data! {
    /// What fits at a cursor.
    pub struct Completions {
        /// The start of the word before the cursor, which a completion replaces, in UTF-16 units.
        pub from: usize,
        /// Up to 200 names and then the keywords, each starting with that word in any letter case.
        pub items: Vec<Completion>,
    }

    /// A name or a word of the language.
    pub struct Completion {
        /// What to write. A family such as `q[0..3]` is offered as `q`.
        pub label: String,
        /// What it is.
        pub kind: CompletionKind,
        /// The same for a reader, such as `variable, 0..3`.
        pub detail: String,
    }

    /// What a completion is.
    #[derive(Copy, Eq)]
    pub enum CompletionKind {
        /// A word of the language, or an operator.
        Keyword,
        /// A variable of a component, or of a loop.
        Variable,
        /// Any other name.
        Name,
    }

    /// What a name, an operator or a keyword stands for.
    pub struct Hover {
        /// The word.
        pub location: Location,
        /// Terms, each with what is said of it, in plain text.
        pub facts: Vec<(String, String)>,
    }

    /// What giving something another name comes to.
    pub struct Renaming {
        /// In order. They keep the meaning of the model.
        pub edits: Vec<Edit>,
        /// Why there are no edits, if it cannot be renamed so.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub refusal: Option<String>,
        /// What in the text stands in the way.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub location: Option<Location>,
    }

    /// A word whose colour depends on where it stands.
    pub struct Highlight {
        /// Where it starts, in UTF-16 units.
        pub from: usize,
        /// Where it ends, in UTF-16 units.
        pub to: usize,
        /// What it is there.
        pub style: HighlightStyle,
    }

    /// What a highlighted word is.
    #[derive(Copy, Eq)]
    pub enum HighlightStyle {
        /// A keyword that is not reserved, such as `when`.
        Keyword,
        /// A kind of semiring, or what a check expects.
        Value,
        /// An operator that is written with letters, such as `AG`.
        Operator,
        /// The name that an item declares.
        Declaration,
    }
}

impl Document {
    /// The names and keywords that fit at a cursor.
    ///
    /// # Errors
    /// If reading the text was cancelled or ran out of time.
    pub fn completions(&self, offset: usize, options: &Options) -> Result<Completions, Error> {
        let (typed, found) = self.ask(offset, options, |text, at| text.completions(at))?;
        let items = found.into_iter().map(|item| Completion {
            label: item.label,
            kind: match item.kind {
                None => CompletionKind::Keyword,
                Some(NameKind::Variable | NameKind::LoopVariable) => CompletionKind::Variable,
                Some(_) => CompletionKind::Name,
            },
            detail: item.detail,
        });
        Ok(Completions {
            from: self.locate(typed).from,
            items: items.collect(),
        })
    }

    /// What the word at an offset stands for.
    ///
    /// # Errors
    /// If reading the text was cancelled or ran out of time.
    pub fn hover(&self, offset: usize, options: &Options) -> Result<Option<Hover>, Error> {
        let found = self.ask(offset, options, |text, at| text.hover(at))?;
        Ok(found.map(|(span, facts)| Hover {
            location: self.locate(span),
            facts,
        }))
    }

    /// Where the name at an offset is declared. Both branches of an `if` may declare it.
    ///
    /// # Errors
    /// If reading the text was cancelled or ran out of time.
    pub fn definition(&self, offset: usize, options: &Options) -> Result<Vec<Location>, Error> {
        let spans = self.ask(offset, options, |text, at| text.definition(at))?;
        Ok(spans.into_iter().map(|span| self.locate(span)).collect())
    }

    /// Wherever the name at an offset is written, its declarations included.
    ///
    /// # Errors
    /// If reading the text was cancelled or ran out of time.
    pub fn references(&self, offset: usize, options: &Options) -> Result<Vec<Location>, Error> {
        let spans = self.ask(offset, options, |text, at| text.references(at))?;
        Ok(spans.into_iter().map(|span| self.locate(span)).collect())
    }

    /// The edits that give what is named at an offset another name, or the reason that there are none.
    ///
    /// # Errors
    /// If reading the text was cancelled or ran out of time.
    pub fn rename(&self, offset: usize, name: &str, options: &Options) -> Result<Renaming, Error> {
        let (splices, refusal) =
            match self.ask(offset, options, |text, at| text.rename(at, name))? {
                Ok(splices) => (splices, None),
                Err(refusal) => (Vec::new(), Some(refusal)),
            };
        let edit = |splice| Edit::new(&self.0.positions, splice);
        Ok(Renaming {
            edits: splices.into_iter().map(edit).collect(),
            location: (refusal.as_ref()).and_then(|refusal| Some(self.locate(refusal.span?))),
            refusal: refusal.map(|refusal| refusal.message),
        })
    }

    /// On the lines between two offsets, the words that [`vocabulary`](super::vocabulary) is not enough to colour.
    ///
    /// # Errors
    /// If reading the text was cancelled or ran out of time.
    pub fn highlights(
        &self,
        from: usize,
        to: usize,
        options: &Options,
    ) -> Result<Vec<Highlight>, Error> {
        let end = byte_offset(self.source(), to);
        let found = self.ask(from, options, |text, start| text.highlights(start, end))?;
        let highlights = found.into_iter().map(|(span, style)| {
            let Location { from, to, .. } = self.locate(span);
            let style = match style {
                Style::Keyword => HighlightStyle::Keyword,
                Style::Value => HighlightStyle::Value,
                Style::Operator => HighlightStyle::Operator,
                Style::Declaration => HighlightStyle::Declaration,
            };
            Highlight { from, to, style }
        });
        Ok(highlights.collect())
    }

    /// Unlike [`reading`](Self::reading), it takes a text with errors.
    fn ask<T>(
        &self,
        offset: usize,
        options: &Options,
        question: impl FnOnce(&Snapshot, usize) -> T,
    ) -> Result<T, Error> {
        let contents = &*self.0;
        if let Some(limit) = contents.problems.interruption {
            return Err(limit.into());
        }
        self.require_own_overrides(options)?;
        let snapshot = Snapshot {
            source: &contents.source,
            overrides: &contents.overrides,
            model: &contents.model,
            names: &contents.map.names,
            has_errors: contents.problems.has_errors(),
        };
        let _budget = options.open_budget();
        Ok(question(&snapshot, byte_offset(&contents.source, offset)))
    }

    fn locate(&self, span: Span) -> Location {
        Location::new(&self.0.positions, span)
    }
}
