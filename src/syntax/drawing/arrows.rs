//! Adding, changing and deleting one transition of a component.

use serde::{Deserialize, Serialize};

use super::body::Body;
use super::names::piece;
use super::text::{between, insertion};
use super::{Drawn, Refusal};
use crate::syntax::tree::{Line, Transition};
use crate::syntax::{Edit, Problems, Span, one_line, parse_line};

/// One action of a line, with the rest of that line. A part that is not written is empty.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Arrow {
    /// The names of its source and target. Without them it is a `loop`, on every state.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub ends: Option<(String, String)>,
    /// Its action, a range of them, or `others`.
    pub action: String,
    /// What follows `@`.
    pub preference: String,
    /// What follows `when`.
    pub guard: String,
    /// What follows `do`.
    pub updates: String,
}

/// What stands before the preference, the guard and the updates.
const LEADS: [&str; 3] = [" @ ", " when ", " do "];

impl Arrow {
    /// A typed arrow as the language reads it, and the names without indices among its actions.
    pub(crate) fn parsed(&self) -> Drawn<(Self, Vec<String>)> {
        let action = piece(&self.action)?;
        if action.is_empty() {
            return Err(Refusal::new("a transition needs an action"));
        }
        let [preference, guard, updates] = self.clauses().map(piece);
        let typed = Self {
            ends: None,
            action,
            preference: preference?,
            guard: guard?,
            updates: updates?,
        };
        let (source, mut problems) = (typed.line("loop "), Problems::default());
        let line = match parse_line(&source, &mut problems) {
            Ok(Line::Transition(line)) if !problems.has_errors() => line,
            _ => return Err(Refusal::of(problems)),
        };
        let arrow = Self::written(&source, &line, all_actions(&line), self.ends.clone(), &[]);
        let names = line.actions.into_iter().flat_map(|action| action.parts);
        let plain = names.filter(|name| name.indices.is_empty());
        Ok((arrow, plain.map(|name| name.base).collect()))
    }

    fn written(
        source: &str,
        line: &Transition,
        action: Span,
        ends: Option<(String, String)>,
        loop_values: &[(String, i64)],
    ) -> Self {
        let text = |span: Span| one_line(span.text(source), loop_values);
        let [preference, guard, updates] =
            clause_spans(line).map(|span| span.map(text).unwrap_or_default());
        Self {
            ends,
            action: text(action),
            preference,
            guard,
            updates,
        }
    }

    fn clauses(&self) -> [&str; 3] {
        [&self.preference, &self.guard, &self.updates]
    }

    fn head(&self) -> String {
        match &self.ends {
            Some((from, to)) => format!("{from} -> {to}: "),
            None => "loop ".into(),
        }
    }

    fn line(&self, head: &str) -> String {
        let mut line = format!("{head}{}", self.action);
        for (lead, clause) in LEADS.into_iter().zip(self.clauses()) {
            if !clause.is_empty() {
                line = line + lead + clause;
            }
        }
        line
    }
}

/// An arrow, and where it is written.
pub struct WrittenArrow<'t> {
    pub arrow: Arrow,
    line: &'t Transition,
    /// Its place among the line's actions.
    position: usize,
    pub is_in_loop: bool,
}

impl WrittenArrow<'_> {
    pub fn span(&self) -> Span {
        self.line.span
    }

    fn action(&self) -> Span {
        self.line.actions[self.position].span
    }

    /// Takes it from a list of several, with one comma.
    fn unlisted(&self) -> Edit {
        let (own, actions) = (self.action(), &self.line.actions);
        let span = match self.position {
            0 => between(own.start, actions[1].span.start),
            position => between(actions[position - 1].span.end, own.end),
        };
        Edit::Replace(span, String::new())
    }
}

impl<'t> Body<'t> {
    /// The arrows of the line at `span`, in one round of the loops around it.
    pub fn arrows(
        &self,
        span: Span,
        ends: Option<(String, String)>,
        loop_values: &[(String, i64)],
    ) -> Vec<WrittenArrow<'t>> {
        let Some((line, is_in_loop)) = self.transitions().find(|(line, _)| line.span == span)
        else {
            return Vec::new();
        };
        let arrow = |position: usize| WrittenArrow {
            arrow: Arrow::written(
                self.text.source,
                line,
                line.actions[position].span,
                ends.clone(),
                loop_values,
            ),
            line,
            position,
            is_in_loop,
        };
        (0..line.actions.len()).map(arrow).collect()
    }

    pub fn arrow_added(&self, arrow: &Arrow) -> Edit {
        self.last_line(&arrow.line(&arrow.head()))
    }

    pub fn arrow_deleted(&self, old: &WrittenArrow) -> Vec<Edit> {
        match old.line.actions.len() {
            1 => self.text.removals(vec![old.span()]),
            _ => vec![old.unlisted()],
        }
    }

    /// An arrow that no longer agrees with the others of its line gets the next line.
    pub fn arrow_changed(&self, old: &WrittenArrow, new: &Arrow) -> Vec<Edit> {
        let agrees = old.arrow.ends == new.ends && old.arrow.clauses() == new.clauses();
        // In a list `others` would be the name of an action.
        let fits_list = agrees && (new.action != "others" || old.arrow == *new);
        if old.line.actions.len() > 1 && !fits_list {
            let Span { start, end, .. } = old.span();
            let line = new.line(&self.head(old, new));
            let own_line = self.text.line_after(end, &self.indentation(start), &line);
            return vec![old.unlisted(), own_line];
        }
        let mut edits = changed_ends(old, new);
        if old.arrow.action != new.action {
            edits.push(Edit::Replace(old.action(), new.action.clone()));
        }
        edits.extend(changed_clauses(old, new));
        edits
    }

    /// An end that stays is written as it was, since its index may be computed.
    fn head(&self, old: &WrittenArrow, new: &Arrow) -> String {
        let (Some(names), Some(was), Some(is)) = (&old.line.ends, &old.arrow.ends, &new.ends)
        else {
            return new.head();
        };
        let end = |span: Span, was: &String, is: &String| match was == is {
            true => one_line(span.text(self.text.source), &[]),
            false => is.clone(),
        };
        let (from, to) = (
            end(names.0.span, &was.0, &is.0),
            end(names.1.span, &was.1, &is.1),
        );
        format!("{from} -> {to}: ")
    }
}

fn changed_ends(old: &WrittenArrow, new: &Arrow) -> Vec<Edit> {
    match (&old.line.ends, &old.arrow.ends, &new.ends) {
        (Some(names), Some(was), Some(is)) => {
            let ends = [(names.0.span, &was.0, &is.0), (names.1.span, &was.1, &is.1)];
            let changed = ends.into_iter().filter(|(_, was, is)| was != is);
            changed
                .map(|(span, _, is)| Edit::Replace(span, is.clone()))
                .collect()
        }
        (_, None, None) => Vec::new(),
        _ => {
            let head = between(old.span().start, old.action().start);
            vec![Edit::Replace(head, new.head())]
        }
    }
}

fn changed_clauses(old: &WrittenArrow, new: &Arrow) -> Vec<Edit> {
    let (mut edits, mut end) = (Vec::new(), all_actions(old.line).end);
    for (index, span) in clause_spans(old.line).into_iter().enumerate() {
        let clause = new.clauses()[index];
        edits.extend(match span {
            _ if clause == old.arrow.clauses()[index] => None,
            None => Some(insertion(end, format!("{}{clause}", LEADS[index]))),
            Some(span) if clause.is_empty() => {
                Some(Edit::Replace(between(end, span.end), String::new()))
            }
            Some(span) => Some(Edit::Replace(span, clause.into())),
        });
        end = span.map_or(end, |span| span.end);
    }
    edits
}

fn all_actions(line: &Transition) -> Span {
    let spans = line.actions.iter().map(|action| action.span);
    spans.reduce(Span::to).unwrap_or_default()
}

fn clause_spans(line: &Transition) -> [Option<Span>; 3] {
    let updates = (line.updates.iter()).map(|(name, value)| name.span.to(value.span));
    [
        line.preference.as_ref().map(|expr| expr.span),
        line.guard.as_ref().map(|expr| expr.span),
        updates.reduce(Span::to),
    ]
}
