//! Why a run bears out a verdict: each subformula at each position, and witnesses.

use super::Timeline;
use crate::api::reading::Reading;
use crate::api::{Document, Error, Options};
use crate::base::words::shortened;
use crate::check::{Checker, Claim};
use crate::diagnosis::Diagnosis;
use crate::explain::Story;
use crate::logic::Logic;
use crate::model::{Formula, FormulaKind};
use crate::syntax::tree::Unary;
use crate::system::{Composed, Run};

const MAX_ROWS: usize = 120;
const MAX_ROW_CHARACTERS: usize = 400;

plain_data! {
    /// A counterexample or a witness step by step.
    pub struct Explanation {
        /// What the run does that decides the formula, in a sentence.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub story: Option<String>,
        /// The run.
        pub timeline: Timeline,
        /// The formula, without the `A` or `E` that the run stands for, and then its subformulas,
        /// each after its parent.
        pub rows: Vec<Row>,
        /// Whether there are more subformulas than rows.
        pub rows_truncated: bool,
    }

    /// A subformula. What is inside a `captures` or `composable` speaks of another stream, so has none.
    pub struct Row {
        /// Its text.
        pub formula: String,
        /// How many operators are above it.
        pub depth: usize,
        /// Whether it holds from each step of the timeline on.
        pub truths: Vec<bool>,
        /// Whether it is a `captures` or `composable`, which has a witness wherever it holds.
        pub has_witness: bool,
    }

    /// A stream that satisfies the body of a `captures` or `composable`.
    pub struct Witness {
        /// That body.
        pub formula: String,
        /// The prefix, and then one round of the cycle.
        pub steps: Vec<WitnessStep>,
        /// The step that follows the last.
        pub loop_start: usize,
    }

    /// An action of a witness.
    pub struct WitnessStep {
        /// The position of the word that it belongs to.
        pub position: usize,
        /// The word's action there.
        pub performed: String,
        /// The action that this captures, or composes with.
        pub action: String,
    }
}

plain_request! {
    /// A cell of an [`Explanation`].
    pub struct Cell {
        /// A position in its `rows`.
        pub row: usize,
        /// A position in the word.
        pub position: usize,
    }
}

impl Document {
    /// The stream that makes a row of a check's explanation true at a position of a periodic word.
    ///
    /// # Errors
    /// If the model or the word has errors, or the cell has no witness.
    pub fn witness(
        &self,
        check: &str,
        word: &str,
        cell: &Cell,
        options: &Options,
    ) -> Result<Witness, Error> {
        let reading = self.reading(options)?;
        let (alphabet, claim, word) = (
            &reading.model.alphabet,
            Claim::new(reading.check(check)?),
            reading.word(word)?,
        );
        let none = || Error::Request("there is no witness at that row and position".into());
        let row = subformulas(&claim.formula)
            .get(cell.row)
            .map(|row| &row.0.kind);
        let Some(FormulaKind::Unary(Unary::Witnessed(relation), body)) = row else {
            return Err(none());
        };
        if word.cycle.is_empty() || cell.position >= word.len() {
            return Err(none());
        }
        let mut logic = Logic::new(alphabet);
        let node = logic.translate(body)?;
        let automaton = logic.explore(node)?;
        let letters = word.map(|action| action.clone().into());
        let stream = logic
            .witness(*relation, &automaton, &letters, cell.position)?
            .ok_or_else(none)?;
        let steps = stream.iter().map(|(position, action)| WitnessStep {
            position: *position,
            performed: alphabet.show(word.at(*position)),
            action: alphabet.show(action),
        });
        Ok(Witness {
            formula: body.show(alphabet),
            steps: steps.collect(),
            loop_start: stream.prefix.len(),
        })
    }
}

impl Reading<'_> {
    pub(in crate::api) fn explanation(
        &self,
        composed: &Composed,
        claim: &Claim,
        checker: &mut Checker,
        run: &Run,
        diagnosis: Option<&Diagnosis>,
    ) -> Option<Explanation> {
        let timeline = self.timeline(composed, run, diagnosis, |step| step).ok()?;
        let subformulas = subformulas(&claim.formula);
        let shown: Vec<_> = subformulas.iter().take(MAX_ROWS).map(|row| row.0).collect();
        let truths = checker.truths(run, &shown);
        let story = Story {
            narrator: self.narrator(),
            word: run.word(),
            subformulas: &shown,
            truths: &truths,
        };
        let rows: Vec<_> = subformulas
            .iter()
            .zip(&truths)
            .map(|(&(formula, depth), truths)| Row {
                formula: shortened(formula.show(&self.model.alphabet), MAX_ROW_CHARACTERS),
                depth,
                truths: truths.to_vec(),
                has_witness: is_witnessed(formula),
            })
            .collect();
        Some(Explanation {
            story: story.of(&composed.system.name, &claim.formula),
            timeline,
            rows_truncated: rows.len() < subformulas.len(),
            rows,
        })
    }
}

fn subformulas(formula: &Formula) -> Vec<(&Formula, usize)> {
    let mut rows = Vec::new();
    // Under an `A` or an `E`, only what speaks of states alone has a meaning on this run.
    let mut waiting = vec![(formula, 0, false)];
    while let Some((formula, depth, is_elsewhere)) = waiting.pop() {
        let is_shown = !is_elsewhere || formula.is_about_state();
        rows.extend(is_shown.then_some((formula, depth)));
        let inner = |operand| {
            (
                operand,
                depth + usize::from(is_shown),
                is_elsewhere || formula.is_quantified(),
            )
        };
        waiting.extend(
            formula
                .operands()
                .iter()
                .rev()
                .filter(|_| !is_witnessed(formula))
                .map(inner),
        );
    }
    rows
}

fn is_witnessed(formula: &Formula) -> bool {
    matches!(formula.kind, FormulaKind::Unary(Unary::Witnessed(_), _))
}
