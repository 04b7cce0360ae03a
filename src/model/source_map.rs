//! Where the parts of a model are written. The model itself holds only the keys to this.

use super::Location;
use super::names::Names;
use crate::action::Atom;
use crate::base::ids::{Id, Interner, define_id};
use crate::syntax::tree::Operator;
use crate::syntax::{Problem, Span};

define_id! {
    /// A place in the text, held by [`SourceMap`].
    Site
}

#[derive(Debug, Default)]
pub struct SourceMap {
    /// Every name in the text, and what it stands for.
    pub names: Names,
    sites: Interner<Site, Span>,
    last: (Span, Site),
    /// Where each atom is first declared.
    pub(super) atoms: Vec<Span>,
    /// In the order of [`Model::components`](super::Model::components).
    pub(super) components: Vec<ComponentText>,
}

#[derive(Debug)]
pub(super) struct ComponentText {
    pub whole: Span,
    pub open_brace: Span,
    /// Where each location is first named.
    pub locations: Vec<Span>,
    pub threshold: Option<ThresholdText>,
    /// The variables of the loops around it, which tell it from others made from the same text.
    pub loop_values: Vec<(String, i64)>,
    /// Its transitions, if it has variables or is drawn on, and few enough lines to draw.
    pub lines: Option<Vec<LineText>>,
    pub stand_by: Option<StandBy>,
}

/// A component's first `loop others`. Its transitions do not tell it from loops that are written out.
#[derive(Debug)]
pub(super) struct StandBy {
    pub site: Site,
    pub group: usize,
    /// The actions of the component's other lines.
    pub named: Vec<Atom>,
    /// Those of the group that it does not stand by for.
    pub excluded: Vec<Atom>,
}

/// A line that gives transitions, in one round of the loops around it.
#[derive(Debug)]
pub struct LineText {
    /// Source and target; none for `loop`.
    pub ends: Option<(Location, Location)>,
    pub whole: Span,
    pub actions: Span,
    pub preference: Option<Span>,
    pub guard: Option<Span>,
    pub updates: Option<Span>,
    pub loop_values: Vec<(String, i64)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ThresholdText {
    pub line: Span,
    pub value: Span,
    pub choice: Option<ThresholdChoice>,
}

/// An `if` whose blocks each hold a `threshold` line and nothing else.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ThresholdChoice {
    pub condition: Span,
    /// The loosest of the condition.
    pub operator: Option<Operator>,
    pub then: Span,
    pub otherwise: Option<Span>,
}

impl SourceMap {
    pub fn span(&self, site: Site) -> Span {
        self.sites[site]
    }

    pub fn declaration(&self, atom: Atom) -> Span {
        self.atoms.get(atom.index()).copied().unwrap_or_default()
    }

    /// `None` for a component with very many lines, or one that has no variables and is not drawn on.
    pub fn lines(&self, component: usize) -> Option<&[LineText]> {
        self.components[component].lines.as_deref()
    }

    /// A component from brace to brace.
    pub fn body(&self, component: usize) -> Span {
        let text = &self.components[component];
        text.open_brace.to(text.whole)
    }

    /// Takes from each warning the help that would change a text outside these components.
    pub fn confine_help(&self, problems: &mut [Problem], editable: impl Iterator<Item = usize>) {
        let bodies: Vec<_> = editable.map(|component| self.body(component)).collect();
        for warning in problems.iter_mut().filter(|problem| !problem.is_error) {
            let mended_at = *warning.mended_at.as_deref().unwrap_or(&warning.span);
            if !bodies.iter().any(|body| body.contains(mended_at)) {
                (warning.help, warning.fix) = (None, None);
            }
        }
    }

    /// Whether a component is written inside a loop.
    pub fn is_repeated(&self, component: usize) -> bool {
        !self.components[component].loop_values.is_empty()
    }

    pub(super) fn site(&mut self, span: Span) -> Site {
        // A loop repeats its last line far more often than any other.
        if self.last.0 != span || self.sites.len() == 0 {
            self.last = (span, self.sites.intern(span));
        }
        self.last.1
    }
}
