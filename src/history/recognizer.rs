//! Whether a piece of a log is an action, or a slip for one.

use rustc_hash::{FxHashMap, FxHashSet};

use super::layout::{Cell, is_level, words};
use super::time::is_calendar_word;
use crate::action::Action;
use crate::model::Model;
use crate::syntax::{Edit, Problem, Span, base_of, nearest};

/// A log repeats a few texts, so each is read once.
pub struct Recognizer<'m> {
    pub model: &'m Model,
    /// The names of the actions, without their indices.
    bases: Vec<&'m str>,
    is_base: FxHashSet<&'m str>,
    actions: FxHashMap<String, Option<Action>>,
    slips: FxHashMap<String, bool>,
}

impl<'m> Recognizer<'m> {
    pub fn new(model: &'m Model) -> Self {
        let alphabet = &model.alphabet;
        let names = alphabet.atoms().map(|atom| base_of(alphabet.name(atom)));
        let mut is_base = FxHashSet::default();
        let bases = names.chain(["halt"]).filter(|&base| is_base.insert(base));
        Self {
            model,
            bases: bases.collect(),
            is_base,
            actions: FxHashMap::default(),
            slips: FxHashMap::default(),
        }
    }

    pub fn action(&mut self, text: &str) -> Option<&Action> {
        // Most cells of other columns are told apart without the parser.
        if text.is_ascii() && !self.is_base.contains(words(text).next()?) {
            return None;
        }
        if !self.actions.contains_key(text) {
            let word = self.model.read_word(text).ok();
            let single = word.filter(|word| {
                word.len() == 1 && !text.contains(['#', ';']) && !text.ends_with(',')
            });
            let action = single.and_then(|mut word| word.prefix.pop());
            self.actions.insert(text.into(), action);
        }
        self.actions[text].as_ref()
    }

    /// Whether some action has this name, maybe with indices.
    pub fn is_base(&self, word: &str) -> bool {
        self.is_base.contains(word)
    }

    /// Whether it is an action, or could have been meant as one.
    pub fn resembles_action(&mut self, text: &str) -> bool {
        if self.action(text).is_some() {
            return true;
        } else if let Some(&known) = self.slips.get(text) {
            return known;
        }
        let is_slip = !self.is_loggers_word(text)
            && text.split('+').any(|part| {
                let base = base_of(part).trim();
                self.is_base.contains(base)
                    || (base.contains(char::is_alphabetic)
                        && nearest(base, self.bases.iter().copied()).is_some())
            });
        self.slips.insert(text.into(), is_slip);
        is_slip
    }

    /// `WARN` is no slip for `warm`, nor `Jun` for `run`. But `WEST` is one for `west`.
    fn is_loggers_word(&self, text: &str) -> bool {
        let word = text.trim_end_matches([',', ':']);
        (is_calendar_word(word) || (is_level(word) && !word.contains(char::is_lowercase)))
            && !self.is_base(&word.to_lowercase())
    }

    /// Whether it, or any word of it, resembles an action.
    pub fn mentions_action(&mut self, text: &str) -> bool {
        const COMPARED_WORDS: usize = 50;
        self.resembles_action(text)
            || words(text).enumerate().any(|(index, word)| {
                self.is_base.contains(word)
                    || (index < COMPARED_WORDS && self.resembles_action(word))
            })
    }

    /// Why a cell is not an action.
    pub fn problem(&self, cell: &Cell) -> Problem {
        let problems = self.model.read_word(&cell.text).err().unwrap_or_default();
        let is_one_name = |problem: &Problem| problem.span == Span::new(0, cell.text.len());
        let Some(mut problem) = problems
            .into_iter()
            .find(|problem| is_one_name(problem) || cell.text.contains(['+', '[']))
        else {
            let shown: String = cell.text.chars().take(40).collect();
            let near = nearest(&cell.text, self.bases.iter().copied());
            let problem = Problem::error(cell.span, format!("`{shown}` is not an action"))
                .help("Each row or item holds one action, and nothing else.");
            return match near {
                Some(near) => problem.suggest(&cell.text, near),
                None => problem,
            };
        };
        let is_verbatim = cell.text.len() == (cell.span.end - cell.span.start) as usize;
        let placed = |span: Span| match is_verbatim {
            true => cell.span.part(span.start as usize, span.end as usize),
            false => cell.span,
        };
        problem.fix = match problem.fix.take() {
            Some(Edit::Replace(span, text)) if is_verbatim => {
                Some(Edit::Replace(placed(span), text))
            }
            _ => None,
        };
        problem.span = placed(problem.span);
        problem
    }
}
