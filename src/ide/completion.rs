//! The names and keywords that fit at a cursor.
//!
//! The text up to the cursor is parsed with a made-up name at its end. What the parser takes that
//! name for says what fits there, however unfinished the line is.

use super::Snapshot;
use crate::base::ids::OrderedMap;
use crate::model::{Owner, Symbol, kinds_of};
use crate::syntax::{
    CONTEXTUAL, FileId, Keyword, Mention, Mentions, NameKind, PATH_LETTERS, Problems, RESERVED,
    Span, TEMPORAL_LETTERS, TokenKind, Usage, canonical_name, is_operator, parse_file, tokens_in,
};

const MAX_COMPLETIONS: usize = 200;
/// Like no keyword, so that the parser does not take it for a misspelt one.
const PLACEHOLDER: &str = "_name_at_the_cursor";

pub struct Completion {
    pub label: String,
    /// `None` for a word of the language.
    pub kind: Option<NameKind>,
    pub detail: String,
}

/// What the parser expects at the cursor.
struct Expected<'m> {
    usage: Usage,
    /// The component that the cursor is in, or that stands before the dot.
    component: Option<&'m str>,
    /// The token before it on its line.
    follows: Option<TokenKind>,
}

impl Snapshot<'_> {
    /// The part of a word before the cursor, and what starts with it in any letter case. Names come first.
    pub fn completions(&self, offset: usize) -> (Span, Vec<Completion>) {
        let tokens = tokens_in(
            self.source,
            self.lines(offset, offset).to(Span::new(offset, offset)),
        );
        let mut tokens = &tokens[..tokens.len() - 1];
        let mut typed = Span::new(offset, offset);
        if let [earlier @ .., last] = tokens
            && last.span.end == typed.end
            && (last.span.text(self.source))
                .starts_with(|first: char| first.is_alphanumeric() || first == '_')
        {
            (tokens, typed) = (earlier, last.span);
        }
        let probe = format!("{}{PLACEHOLDER}", &self.source[..typed.start as usize]);
        let mut mentions = Mentions::default();
        parse_file(
            &probe,
            FileId::MAIN,
            &mut mentions,
            &mut Problems::default(),
        );
        // In a comment the placeholder is no name.
        let Some(cursor) = mentions
            .all()
            .last()
            .filter(|last| last.span.start == typed.start)
        else {
            return (typed, Vec::new());
        };
        let expected = Expected {
            usage: cursor.usage,
            component: mentions.component_of(cursor).map(|own| mentions.text(own)),
            follows: tokens.last().map(|last| last.kind),
        };
        let prefix = canonical_name(typed.text(self.source)).to_lowercase();
        let fits = |label: &str| label.to_lowercase().starts_with(&prefix);
        let kinds = expected.kinds();
        let symbols = self.names.symbols().keys().filter(|&&symbol| {
            kinds.contains(&symbol.kind)
                && fits(self.spelling(symbol))
                && self.is_visible(symbol, &expected, typed)
        });
        let keywords = expected.keywords().into_iter().map(|word| Completion {
            label: word.into(),
            kind: None,
            detail: if is_operator(word) {
                "operator"
            } else {
                "keyword"
            }
            .into(),
        });
        let all = loop_variables(&mentions, cursor)
            .chain(
                symbols
                    .take(MAX_COMPLETIONS)
                    .map(|&symbol| self.completion(symbol)),
            )
            .chain(keywords);
        let mut by_label = OrderedMap::default();
        for completion in all.filter(|completion| fits(&completion.label)) {
            by_label
                .entry(completion.label.clone())
                .or_insert(completion);
        }
        (typed, by_label.into_values().collect())
    }

    fn is_visible(&self, symbol: Symbol, expected: &Expected, typed: Span) -> bool {
        let is_in_scope = match (symbol.owner, expected.component) {
            (Owner::Component(owner), Some(component)) => {
                self.names.mentions.spellings[owner] == component
            }
            // A stray word may be meant for a component whose `}` came too early.
            (Owner::Component(_), None) => expected.usage == Usage::Unknown,
            _ => true,
        };
        // A location that only the word at the cursor names is just that word, half typed.
        let first = self.names.mentions.get(self.names.symbols()[&symbol]);
        let is_at_cursor = first.is_some_and(|first| first.span.start == typed.start);
        is_in_scope && (!is_at_cursor || self.names.mentions_of(symbol).nth(1).is_some())
    }

    fn completion(&self, symbol: Symbol) -> Completion {
        let kind = self.names.declared_kind(symbol);
        let detail = match (kind, symbol.owner) {
            (NameKind::Variable, _) => self.members(symbol).next().and_then(|name| {
                let variable = self
                    .owners(symbol)
                    .find_map(|own| own.states.variables.get(name))?;
                Some(format!("variable, {}", variable.range()))
            }),
            (_, Owner::Component(owner)) => Some(format!(
                "location of {}",
                self.names.mentions.spellings[owner]
            )),
            _ => None,
        };
        Completion {
            label: self.spelling(symbol).into(),
            kind: Some(kind),
            detail: detail.unwrap_or_else(|| kind.noun().into()),
        }
    }
}

impl Expected<'_> {
    fn kinds(&self) -> Vec<NameKind> {
        use NameKind::{Action, Constant, Factor, Location, Prop, System, Variable};
        match self.usage {
            Usage::Declares(Location) => vec![Location],
            Usage::Declares(_) => Vec::new(),
            // An atom may go on as a comparison, and in a formula a value may go on with a dot.
            Usage::Atom => vec![Action, Prop, System, Constant],
            // In a tuple a factor's label looks like a value, until its colon is typed.
            Usage::Value
                if self.component.is_some()
                    && matches!(self.follows, Some(TokenKind::OpenParen | TokenKind::Comma)) =>
            {
                vec![Variable, Constant, Factor]
            }
            Usage::Value if self.component.is_some() => vec![Variable, Constant],
            Usage::Value => vec![Constant, System],
            usage => kinds_of(usage),
        }
    }

    fn keywords(&self) -> Vec<&'static str> {
        let starts_line = !matches!(
            self.follows,
            Some(TokenKind::Arrow | TokenKind::Keyword(Keyword::Initial))
        );
        let listed = match self.usage {
            Usage::Declares(NameKind::Location) if starts_line => {
                "initial threshold loop var when do for if else"
            }
            Usage::Refers(NameKind::Action) if self.component.is_some() => "others",
            Usage::Value => "true false best worst inf min max abs count bool",
            Usage::Atom => {
                "true false halt captures composable forall exists not count enabled follows"
            }
            Usage::Semiring => "weighted fuzzy probabilistic boolean set product lex",
            _ => "",
        };
        let mut words: Vec<_> = listed.split_whitespace().collect();
        if self.usage == Usage::Unknown {
            words.extend(RESERVED.iter().map(|word| word.0).chain(CONTEXTUAL));
        }
        if matches!(self.usage, Usage::Atom | Usage::Unknown) {
            words.extend(TEMPORAL_LETTERS.iter().chain(&PATH_LETTERS));
        }
        words
    }
}

fn loop_variables(mentions: &Mentions, cursor: &Mention) -> impl Iterator<Item = Completion> {
    let kind = NameKind::LoopVariable;
    let takes_value = matches!(cursor.usage, Usage::Value | Usage::Atom | Usage::Unknown);
    (mentions.ancestors(cursor))
        .filter(move |(_, outer)| takes_value && outer.usage == Usage::Declares(kind))
        .map(move |(_, binder)| Completion {
            label: mentions.text(binder).into(),
            kind: Some(kind),
            detail: kind.noun().into(),
        })
}
