//! What a name, an operator or a keyword stands for.

use super::highlight::Style;
use super::{Snapshot, meanings};
use crate::action::Atom;
use crate::base::words::{capitalized, shortened};
use crate::model::{Component, Formula, Owner, Symbol, System};
use crate::syntax::{Keyword, Mention, NameKind, Span, TokenKind, one_line, tokens_in};

const MAX_LISTED: usize = 12;
const MAX_CHARACTERS: usize = 400;

/// Terms, each with what is said of it.
type Facts = Vec<(&'static str, String)>;

impl Snapshot<'_> {
    /// The word at an offset, and the facts about it.
    pub fn hover(&self, offset: usize) -> Option<(Span, Vec<(String, String)>)> {
        let Some((symbol, mention)) = self.symbol_at(offset) else {
            return self.word_facts(offset).filter(|found| !found.1.is_empty());
        };
        let facts = self.symbol_facts(symbol, mention).into_iter();
        let said = facts.filter(|fact| !fact.1.is_empty());
        let facts = said.map(|(term, text)| (capitalized(term), shortened(text, MAX_CHARACTERS)));
        Some((mention.span, facts.collect()))
    }

    fn word_facts(&self, offset: usize) -> Option<(Span, Vec<(String, String)>)> {
        let tokens = tokens_in(self.source, self.lines(offset, offset));
        let position = tokens.iter().position(|token| {
            matches!(token.kind, TokenKind::Name | TokenKind::Keyword(_))
                && token.span.contains(Span::new(offset, offset))
        })?;
        let span = tokens[position].span;
        let word = span.text(self.source);
        let highlights = self.highlights(offset, offset);
        let keyword = match highlights.iter().find(|styled| styled.0 == span) {
            Some((_, Style::Operator)) => {
                let has_bounds = tokens[position + 1].kind == TokenKind::OpenBracket;
                let letters = word.char_indices().filter_map(|(index, letter)| {
                    meanings::of_operator(letter, has_bounds && index + 1 == word.len())
                });
                let facts = letters.map(|(term, meaning)| (term.into(), meaning.into()));
                return Some((span, facts.collect()));
            }
            Some(_) => word.to_owned(),
            None if tokens[..position].last()?.kind == TokenKind::Keyword(Keyword::With) => {
                format!("with {word}")
            }
            None => return None,
        };
        let meaning = meanings::of_keyword(&keyword)?;
        Some((span, vec![(keyword, meaning.into())]))
    }

    /// Where an index is computed, the first of the family stands for it.
    fn symbol_facts(&self, symbol: Symbol, mention: &Mention) -> Facts {
        let (model, written) = (self.model, self.written(mention));
        let member = (self.members(symbol).find(|&name| name == written))
            .or_else(|| self.members(symbol).next());
        let name = member.unwrap_or(self.spelling(symbol));
        let formula = |formula: &Formula| ("formula", formula.show(&model.alphabet));
        let system = |system: usize| ("system", model.systems[system].name.clone());
        let found = match symbol.kind {
            NameKind::Constant => (model.constants.get(name))
                .map(|value| vec![("constant", format!("{name} = {value}"))]),
            NameKind::Action => model
                .alphabet
                .find(name)
                .map(|atom| self.action_facts(atom)),
            NameKind::System => model.systems.get(name).map(|own| self.system_facts(own)),
            NameKind::Prop => (model.props.get(name))
                .map(|prop| vec![("prop", name.into()), formula(&prop.operands()[0])]),
            NameKind::Check => (model.checks.get(name)).map(|own| {
                vec![
                    ("check", name.into()),
                    system(own.system),
                    formula(&own.formula),
                ]
            }),
            NameKind::Trace => model.traces.get(name).map(|own| {
                let word = ("word", model.show_word(&own.word));
                vec![("trace", name.into()), system(own.system), word]
            }),
            NameKind::Measure => model.measures.get(name).map(|own| {
                let question = ("asks for", own.quantity.show(&model.alphabet));
                vec![("measure", name.into()), system(own.system), question]
            }),
            NameKind::Location | NameKind::Variable => self.member_facts(symbol, name, mention),
            _ => None,
        };
        found.unwrap_or_else(|| self.declaration_facts(symbol))
    }

    /// For what the model does not keep: a loop variable, or something that an error or an `if` left out.
    fn declaration_facts(&self, symbol: Symbol) -> Facts {
        let text = match symbol.owner {
            Owner::Loop(binder) => (self.names.mentions.get(binder))
                .map(|binder| one_line(binder.whole().text(self.source), &[])),
            _ => None,
        };
        let term = self.names.declared_kind(symbol).noun();
        vec![(term, text.unwrap_or_else(|| self.spelling(symbol).into()))]
    }

    fn member_facts(&self, symbol: Symbol, name: &str, mention: &Mention) -> Option<Facts> {
        let has_it = |owner: &&Component| match symbol.kind {
            NameKind::Variable => owner.states.variables.contains_key(name),
            _ => owner.states.locations.find(name).is_some(),
        };
        let owners = || self.owners(symbol).filter(has_it);
        let written = (self.names.mentions.component_of(mention)).map(|owner| self.written(owner));
        let owner = (owners().find(|owner| Some(&owner.name) == written.as_ref()))
            .or_else(|| owners().next())?;
        let range = owner.states.variables.get(name).map(|own| own.range());
        Some(vec![
            (symbol.kind.noun(), format!("{name}, of {}", owner.name)),
            ("range", range.unwrap_or_default()),
        ])
    }

    fn action_facts(&self, atom: Atom) -> Facts {
        let alphabet = &self.model.alphabet;
        let mut facts = vec![("action", alphabet.name(atom).into())];
        // An error in its group can leave an action without its place in the order.
        if alphabet.below(atom).is_empty() {
            return facts;
        }
        let others = |atoms: &[Atom]| {
            let others = atoms.iter().filter(|&&other| other != atom);
            list(others.map(|&other| alphabet.name(other).into()))
        };
        let siblings = (alphabet.group(alphabet.group_of(atom))).filter(|&other| other != atom);
        let partners = siblings.filter_map(|other| {
            let both = alphabet.name(alphabet.join(atom, other)?);
            Some(format!("{} (giving {both})", alphabet.name(other)))
        });
        let foreign = (alphabet.group_count() > 1).then(|| "any action of another group".into());
        let relations = [
            ("captures", others(alphabet.below(atom))),
            ("captured by", others(alphabet.above(atom))),
            ("composes with", list(foreign.into_iter().chain(partners))),
        ];
        facts.extend(relations.map(|(term, names)| match names.is_empty() {
            true => (term, "only itself".into()),
            false => (term, names),
        }));
        facts
    }

    fn system_facts(&self, system: &System) -> Facts {
        let (parts, semiring) = (self.model.parts(system), &self.model.semiring);
        let threshold = ("threshold", semiring.show(&self.model.threshold(system)));
        let (false, [component]) = (system.is_declared(), &parts[..]) else {
            let names = list(parts.iter().map(|part| part.name.clone()));
            return vec![
                ("system", system.name.clone()),
                ("components", names),
                threshold,
            ];
        };
        let states = &component.states;
        let variables =
            (states.variables.iter()).map(|(name, own)| format!("{name}: {}", own.range()));
        let bound = if component.is_on_demand() {
            "at least "
        } else {
            ""
        };
        let count = (!self.has_errors).then(|| format!("{bound}{}", component.state_count()));
        vec![
            ("component", component.name.clone()),
            threshold,
            ("locations", list(states.locations.values().cloned())),
            ("variables", list(variables)),
            ("states", count.unwrap_or_default()),
        ]
    }
}

fn list(items: impl Iterator<Item = String>) -> String {
    let mut items: Vec<_> = items.take(MAX_LISTED + 1).collect();
    if let Some(further) = items.get_mut(MAX_LISTED) {
        *further = "…".into();
    }
    items.join(", ")
}
