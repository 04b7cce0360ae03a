//! The variables of the component that is being read, by name.

use std::rc::Rc;

use crate::base::ids::OrderedMap;
use crate::model::Variable;
use crate::model::term::Family;
use crate::syntax::{Span, base_of};

/// The variables declared so far. A position is a slot.
#[derive(Default)]
pub struct Variables {
    /// The component that is being read, if any.
    pub owner: Option<usize>,
    /// Whether a line that did not parse may have declared more.
    pub is_incomplete: bool,
    pub declared: OrderedMap<String, Declared>,
    /// By base name; each list is made when it is first needed.
    families: OrderedMap<String, Vec<Rc<Family>>>,
}

pub struct Declared {
    pub variable: Variable,
    pub initial: i64,
    pub span: Span,
}

impl Variables {
    pub fn of(owner: usize, is_incomplete: bool) -> Self {
        Self {
            owner: Some(owner),
            is_incomplete,
            ..Self::default()
        }
    }

    /// Notes that variables with this base are about to be declared.
    pub fn open_family(&mut self, base: &str) {
        self.families.insert(base.into(), Vec::new());
    }

    pub fn bases(&self) -> impl Iterator<Item = &str> {
        self.families.keys().map(String::as_str)
    }

    pub fn has_base(&self, base: &str) -> bool {
        self.families.contains_key(base)
    }

    /// The variables with this base and number of indices.
    pub fn family(&mut self, base: &str, arity: usize) -> Option<Rc<Family>> {
        let known = self.families.get_mut(base)?;
        if known
            .iter()
            .all(|family| family.members[0].0.len() != arity)
        {
            known
                .push(Family::among(self.declared.keys().map(String::as_str), base, arity)?.into());
        }
        known
            .iter()
            .find(|family| family.members[0].0.len() == arity)
            .cloned()
    }
}

impl Family {
    /// Members are numbered by their positions among the names. `None` if there is no member.
    pub(super) fn among<'n>(
        names: impl Iterator<Item = &'n str>,
        base: &str,
        arity: usize,
    ) -> Option<Self> {
        let indices = |name: &str| {
            let brackets = name[base.len()..].split_terminator(']');
            brackets
                .map(|index| index[1..].parse().ok())
                .collect::<Option<Vec<_>>>()
        };
        let named = names.zip(0..).filter(|(name, _)| base_of(name) == base);
        let mut members: Vec<_> = named
            .filter_map(|(name, number)| Some((indices(name)?, number)))
            .collect();
        members.retain(|member| member.0.len() == arity);
        members.sort();
        (!members.is_empty()).then(|| Self {
            base: base.into(),
            members,
        })
    }
}
