//! A check as a never claim. An automaton can say what SPIN's LTL cannot, so every formula exports.

use crate::action::Atom;
use crate::base::ids::OrderedSet;
use crate::base::limits::Limited;
use crate::base::promises::Pending;
use crate::base::sorted;
use crate::export::Subject;
use crate::export::names::{Connectives, with_parts};
use crate::model::Check;

const PROMELA: Connectives = Connectives {
    truths: ["0", "1"],
    not: "!",
    and: " && ",
    or: " || ",
};

#[derive(Default)]
pub struct Claim {
    pub declarations: String,
    /// Statements that note which of the claim's guards the step's action is in.
    pub updates: String,
    pub text: String,
}

impl Claim {
    pub fn new(subject: &Subject, check: &Check, has: impl Fn(Atom) -> String) -> Limited<Self> {
        let (alphabet, mut logic) = (&subject.model.alphabet, subject.logic());
        let automaton = logic.violations(&check.formula)?;
        let guards = sorted::from_iter(automaton.edges.iter().flatten().map(|edge| edge.guard));
        let mut claim = Self::default();
        line!(
            claim.declarations,
            "\n/* What the claim knows of the last action. */"
        );
        let sets = with_parts(&logic.sets, guards.iter().copied());
        for &set in &sets {
            line!(
                claim.declarations,
                "bit is{}; /* {} */",
                set.0,
                logic.describe(set)
            );
            let condition =
                PROMELA.condition(&logic.sets, set, &has, |rest| format!("is{}", rest.0));
            line!(claim.updates, "       is{} = ok && ({condition});", set.0);
        }
        for set in sets.iter().filter(|set| !sorted::contains(&guards, set)) {
            line!(claim.updates, "       is{} = 0;", set.0);
        }

        line!(
            claim.text,
            "\n/* The violations of {}: {} */",
            check.name,
            check.formula.show(alphabet)
        );
        line!(
            claim.text,
            "never {{\n  skip; /* no action leads to the first state */"
        );
        // SPIN has accepting states, not edges, so a state remembers if it was entered by one.
        let label = |(state, accepts): (u32, bool)| {
            format!("{}{state}", if accepts { "accept" } else { "state" })
        };
        let mut states: OrderedSet<_> = [(0, false)].into_iter().collect();
        let mut written = 0;
        while let Some(&state) = states.get_index(written) {
            line!(claim.text, "{}:\n  if", label(state));
            for edge in &automaton.edges[state.0 as usize] {
                let target = (edge.target, edge.pending == Pending::NONE);
                states.insert(target);
                line!(
                    claim.text,
                    "  :: stepped && is{} -> goto {}",
                    edge.guard.0,
                    label(target)
                );
            }
            if automaton.edges[state.0 as usize].is_empty() {
                line!(
                    claim.text,
                    "  :: stepped && !stepped -> goto {}",
                    label(state)
                );
            }
            line!(claim.text, "  fi;");
            written += 1;
        }
        line!(claim.text, "}}");
        Ok(claim)
    }
}
