//! Giving something another name, wherever it is written.

use super::Snapshot;
use crate::base::ids::OrderedMap;
use crate::model::{Names, Overrides, Owner, Symbol, read_model};
use crate::syntax::drawing::{Refusal, new_name};
use crate::syntax::{
    Mention, MentionId, NameKind, Splice, TEMPORAL_LETTERS, Usage, base_of, is_operator, spliced,
};

impl Snapshot<'_> {
    /// The changes in the order of the text. They keep the model's meaning, in skipped branches too.
    pub fn rename(&self, offset: usize, typed: &str) -> Result<Vec<Splice>, Refusal> {
        let (id, mention) =
            (self.mention_at(offset)).ok_or_else(|| Refusal::new("there is no name here"))?;
        let symbol = (self.names.symbol(id)).ok_or_else(|| self.unresolved(id, mention))?;
        let noun = with_article(self.names.declared_kind(symbol));
        let name = new_name(typed, &noun)?;
        if name == self.spelling(symbol) {
            return Ok(Vec::new());
        }
        let is_taken = match symbol.kind {
            NameKind::Action => TEMPORAL_LETTERS.contains(&name.as_str()),
            NameKind::Prop => is_operator(&name),
            _ => false,
        };
        if is_taken {
            let message = format!("`{name}` is an operator, so it cannot name {noun}");
            return Err(Refusal::new(message));
        }
        self.require_certain(symbol)?;
        self.require_free(symbol, &name)?;
        let splice = |span| Splice {
            span,
            text: name.clone(),
        };
        let splices: Vec<_> = self.references_to(symbol).into_iter().map(splice).collect();
        self.read_back(symbol, &name, &splices)?;
        Ok(splices)
    }

    fn unresolved(&self, id: MentionId, mention: &Mention) -> Refusal {
        let name = self.names.mentions.text(mention);
        let message = match self.names.candidates(id)[..] {
            [first, second, ..] => {
                let [first, second] = [first, second].map(|symbol| symbol.kind.noun());
                format!("this `{name}` could be the {first} or the {second}, so rename it by hand")
            }
            _ => format!("nothing declares `{name}`"),
        };
        Refusal::at(mention.span, message)
    }

    /// Refuses if some name might or might not be this symbol.
    fn require_certain(&self, symbol: Symbol) -> Result<(), Refusal> {
        for (id, mention) in code(self.names).filter(|own| own.1.spelling == symbol.spelling) {
            if mention.is_in_error {
                let name = self.spelling(symbol);
                let message =
                    format!("`{name}` stands in a line with an error, so mend that first");
                return Err(Refusal::at(mention.span, message));
            }
            // With other constants, a declaration that is skipped now could be the one that counts.
            let is_skipped = |&other: &Symbol| self.members(other).next().is_none();
            let candidates = self.names.candidates(id);
            if candidates.len() > 1
                && candidates.contains(&symbol)
                && (self.names.symbol(id).is_none() || candidates.iter().any(is_skipped))
            {
                return Err(self.unresolved(id, mention));
            }
        }
        Ok(())
    }

    /// Goes by the declarations as they are written, so that it also finds a clash in a skipped branch.
    fn require_free(&self, symbol: Symbol, name: &str) -> Result<(), Refusal> {
        let mut symbols = self.names.symbols().iter();
        let holder = symbols.find(|&(&other, _)| {
            self.spelling(other) == name
                && (self.excludes(symbol, other) || self.excludes(other, symbol))
        });
        holder.map_or(Ok(()), |(&other, &declaration)| {
            let holder = with_article(self.names.declared_kind(other));
            Err(Refusal {
                message: format!("there is already {holder} `{name}`"),
                span: self.names.mentions.get(declaration).map(|own| own.span),
            })
        })
    }

    /// Whether the language forbids two symbols to share a name. Each pair is listed one way round.
    fn excludes(&self, one: Symbol, other: Symbol) -> bool {
        use NameKind::{Action, Constant, Location, LoopVariable, Prop, Variable};
        match (one.kind, other.kind, one.owner, other.owner) {
            (Action, Prop, ..) | (Variable, Constant, ..) => true,
            (Variable, Location, ..) => one.owner == other.owner,
            (Variable, LoopVariable, Owner::Component(family), Owner::Loop(binder)) => {
                let mentions = &self.names.mentions;
                let is_own = |component: &Mention| component.spelling == family;
                let around = mentions
                    .get(binder)
                    .and_then(|own| mentions.component_of(own));
                let headings = mentions
                    .bodies
                    .iter()
                    .filter_map(|body| mentions.get(body.0));
                around.is_some_and(is_own)
                    || (headings.filter(|heading| is_own(heading)))
                        .any(|heading| mentions.ancestors(heading).any(|outer| outer.0 == binder))
            }
            _ => one.kind == other.kind && one.owner == other.owner,
        }
    }

    /// Reads the changed text, and refuses unless each name in it still leads to the same declaration.
    ///
    /// That catches a loop variable which hides the new name, and a word such as `others` or `E`,
    /// which is a name in some places only.
    fn read_back(&self, symbol: Symbol, name: &str, splices: &[Splice]) -> Result<(), Refusal> {
        let changed = spliced(self.source, splices);
        let (_, map, problems) = read_model(&changed, &self.renamed_overrides(symbol, name));
        let meaning = |names: &Names, (id, mention): (MentionId, &Mention)| {
            let declaration = names.symbol(id).map(|symbol| names.symbols()[&symbol]);
            (mention.usage, mention.is_in_error, declaration)
        };
        let mut after = code(&map.names).map(|mention| meaning(&map.names, mention));
        let differing =
            code(self.names).find(|&own| after.next() != Some(meaning(self.names, own)));
        let span = differing.map(|(_, mention)| mention.span);
        if span.is_some() || after.next().is_some() {
            let message = format!("the name `{name}` would change how the text is read");
            Err(Refusal { message, span })
        } else if problems.has_errors() && !self.has_errors {
            Err(Refusal::leaving(problems))
        } else {
            Ok(())
        }
    }

    /// The caller's values are given by name, and an unknown name among them is an error.
    fn renamed_overrides(&self, symbol: Symbol, name: &str) -> Overrides {
        let (mut overrides, old) = (self.overrides.clone(), self.spelling(symbol));
        let values = match symbol.kind {
            NameKind::Constant => &mut overrides.constants,
            NameKind::System => &mut overrides.thresholds,
            _ => &mut OrderedMap::default(),
        };
        let rename = |(key, value): (String, String)| match base_of(&key) == old {
            true => (key.replacen(old, name, 1), value),
            false => (key, value),
        };
        *values = std::mem::take(values).into_iter().map(rename).collect();
        overrides
    }
}

/// The mentions that decide what the text means: all but those in the prose of an exercise.
fn code(names: &Names) -> impl Iterator<Item = (MentionId, &Mention)> {
    (names.mentions.iter()).filter(|(_, mention)| mention.usage != Usage::Prose)
}

fn with_article(kind: NameKind) -> String {
    let noun = kind.noun();
    let article = if noun.starts_with(['a', 'e']) {
        "an"
    } else {
        "a"
    };
    format!("{article} {noun}")
}
