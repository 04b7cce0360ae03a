//! From each mention of a name to what it stands for.
//!
//! Mostly the grammar leaves a name one namespace. Where it leaves several, as for an action or a
//! `prop` in a formula, the builder records its choice. It never reaches a branch that `if` or an
//! empty range skips, nor what follows an error. There a name is known if only one declaration fits.

use std::sync::OnceLock;

use crate::base::ids::{Id, OrderedMap};
use crate::syntax::{Mention, MentionId, Mentions, NameKind, Spelling, Usage};

/// Something that is declared. All members of an indexed family, such as `q[0..3]`, are one symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Symbol {
    /// A component counts as a system, since the two share a namespace.
    pub kind: NameKind,
    pub spelling: Spelling,
    pub owner: Owner,
}

/// What tells apart symbols of one kind and spelling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Owner {
    Model,
    /// For a location or a variable, its component or family of components.
    Component(Spelling),
    /// For a loop variable, its declaration.
    Loop(MentionId),
}

/// What the builder took each mention for, as a set of [`NameKind`]s: the rounds of a loop may differ.
#[derive(Debug, Default)]
pub(super) struct Resolutions(Vec<u16>);

#[derive(Debug, Default)]
pub struct Names {
    pub mentions: Mentions,
    resolutions: Resolutions,
    /// Only an editor asks for them, so reading does not pay for this table.
    symbols: OnceLock<OrderedMap<Symbol, MentionId>>,
}

impl Resolutions {
    pub fn new(mentions: &Mentions) -> Self {
        Self(vec![0; mentions.all().len()])
    }

    #[inline]
    pub fn record(&mut self, mention: MentionId, kind: NameKind) {
        if let Some(kinds) = self.0.get_mut(mention.index()) {
            *kinds |= 1 << kind as u16;
        }
    }

    fn has(&self, mention: MentionId, kind: NameKind) -> bool {
        self.0[mention.index()] & (1 << kind as u16) != 0
    }
}

impl Names {
    pub(super) fn new(mentions: Mentions, resolutions: Resolutions) -> Self {
        Self {
            mentions,
            resolutions,
            symbols: OnceLock::new(),
        }
    }

    /// Every symbol with its first declaration, in the order of the text.
    pub fn symbols(&self) -> &OrderedMap<Symbol, MentionId> {
        self.symbols.get_or_init(|| {
            let mut symbols = OrderedMap::default();
            for (id, mention) in self.mentions.iter() {
                if let Some(symbol) = self.declared_by(id, mention) {
                    symbols.entry(symbol).or_insert(id);
                }
            }
            symbols
        })
    }

    /// What a mention stands for. `None` if nothing of that name is declared, or several things fit.
    pub fn symbol(&self, id: MentionId) -> Option<Symbol> {
        let mut candidates = self.candidates(id);
        if candidates.len() > 1 {
            candidates.retain(|symbol| self.resolutions.has(id, symbol.kind));
        }
        candidates.pop().filter(|_| candidates.is_empty())
    }

    /// The symbols that fit a mention's spelling, usage and scope.
    pub fn candidates(&self, id: MentionId) -> Vec<Symbol> {
        let Some(mention) = self.mentions.get(id) else {
            return Vec::new();
        };
        let declared = self.declared_by(id, mention);
        if let Some(symbol) = declared.or_else(|| self.loop_variable(mention)) {
            return vec![symbol];
        } else if mention.usage == Usage::Prose {
            let all = self.symbols().keys().copied();
            return all.filter(|own| own.spelling == mention.spelling).collect();
        }
        (kinds_of(mention.usage).into_iter())
            .filter_map(|kind| self.in_scope(mention, kind))
            .filter(|symbol| self.symbols().contains_key(symbol))
            .collect()
    }

    /// The mentions of a symbol, its declarations included.
    pub fn mentions_of(&self, symbol: Symbol) -> impl Iterator<Item = (MentionId, &Mention)> {
        self.mentions.iter().filter(move |&(id, mention)| {
            mention.spelling == symbol.spelling && self.symbol(id) == Some(symbol)
        })
    }

    /// The kind of a symbol as it is first declared, which tells a component from a system.
    pub fn declared_kind(&self, symbol: Symbol) -> NameKind {
        let first = self.symbols().get(&symbol);
        match first.and_then(|&id| self.mentions.get(id)) {
            Some(&Mention {
                usage: Usage::Declares(kind),
                ..
            }) => kind,
            _ => symbol.kind,
        }
    }

    fn declared_by(&self, id: MentionId, mention: &Mention) -> Option<Symbol> {
        match mention.usage {
            Usage::Declares(kind @ NameKind::LoopVariable) => Some(Symbol {
                kind,
                spelling: mention.spelling,
                owner: Owner::Loop(id),
            }),
            // Any stray word in a component is parsed as the source of a transition.
            Usage::Declares(NameKind::Location) if mention.is_in_error => None,
            Usage::Declares(kind) => self.in_scope(mention, kind),
            _ => None,
        }
    }

    /// The innermost loop variable of its spelling, which hides anything else.
    fn loop_variable(&self, mention: &Mention) -> Option<Symbol> {
        if !matches!(mention.usage, Usage::Value | Usage::Unknown) {
            return None;
        }
        let (id, binder) = self.mentions.ancestors(mention).find(|(_, outer)| {
            outer.usage == Usage::Declares(NameKind::LoopVariable)
                && outer.spelling == mention.spelling
        })?;
        self.declared_by(id, binder)
    }

    /// The symbol that a mention would be if it were of this kind, declared or not.
    fn in_scope(&self, mention: &Mention, kind: NameKind) -> Option<Symbol> {
        let (kind, owner) = match kind {
            NameKind::Location | NameKind::Variable => {
                let component = self.mentions.component_of(mention)?;
                (kind, Owner::Component(component.spelling))
            }
            NameKind::Component => (NameKind::System, Owner::Model),
            _ => (kind, Owner::Model),
        };
        Some(Symbol {
            kind,
            spelling: mention.spelling,
            owner,
        })
    }
}

/// The namespaces in which a name is looked for, after the loop variables.
pub fn kinds_of(usage: Usage) -> Vec<NameKind> {
    use NameKind::*;
    match usage {
        Usage::Declares(kind) | Usage::Refers(kind) => vec![kind],
        Usage::Value => vec![Variable, Constant],
        Usage::Atom => vec![Action, Prop],
        Usage::Activity => vec![Action, System],
        Usage::Member => vec![Variable, Location],
        Usage::Semiring => Vec::new(),
        Usage::Prose | Usage::Unknown => vec![
            Variable, Location, Constant, Action, Prop, System, Factor, Element,
        ],
    }
}
