//! Whole files in the language of another model checker.

use super::{Parsed, Parser};
use crate::syntax::token::Kind;
use crate::syntax::{Problem, Problems};

/// A file shows its language early, and a huge one is not searched to its end.
const SEARCHED_TOKENS: usize = 50_000;

/// A sign is a run of tokens. `^` is the start of a line, `$` its end, and `_` any name or number.
struct Language {
    name: &'static str,
    signs: &'static [&'static str],
    advice: &'static str,
}

/// With one of these, a text is a model that has a mistake.
const OWN_SIGNS: [&str; 5] = [
    "actions {",
    "component _ {",
    "component _ [",
    "check _ : _ |=",
    "^ semiring _",
];

const LANGUAGES: [Language; 6] = [
    Language {
        name: "Promela, the language of SPIN",
        signs: &[
            "proctype _ (",
            "^ init {",
            "^ never {",
            "^ mtype = {",
            "^ mtype {",
            "^ chan _ = [",
            "^ ltl _ {",
            "^ ltl {",
            "^ inline _ (",
            "^ : :",
        ],
        advice: "Each `proctype` becomes a `component`, a channel becomes shared actions, and each `ltl` a `check`.",
    },
    Language {
        name: "SMV, the language of NuSMV",
        signs: &[
            "^ MODULE _",
            "^ VAR",
            "^ ASSIGN",
            "^ LTLSPEC",
            "^ CTLSPEC",
            "^ INVARSPEC",
            "^ SPEC",
            "next ( _ ) :=",
        ],
        advice: "Each `MODULE` becomes a `component` with `var` lines, and each `SPEC` or `LTLSPEC` a `check`.",
    },
    Language {
        name: "the language of PRISM",
        signs: &[
            "^ dtmc",
            "^ ctmc",
            "^ mdp",
            "^ pta",
            "^ pomdp",
            "endmodule",
            "endrewards",
            "P = ? [",
            "Pmax = ?",
            "Pmin = ?",
            "^ P >= _ [",
            "^ P <= _ [",
            "^ P > _ [",
            "^ P < _ [",
        ],
        advice: "Each `module` becomes a `component`, and each command a line such as `loop go when x < 3 do x = x + 1`. \
                 Preferences are not probabilities.",
    },
    Language {
        name: "a language of UPPAAL",
        signs: &[
            "< nta",
            "DOCTYPE nta",
            "^ process _ (",
            "^ trans _ ->",
            "^ trans $",
            "^ clock _",
            "^ A []",
            "^ E <>",
            "^ A <>",
            "^ E []",
        ],
        advice: "Each template becomes a `component`, without its clocks, and each query a `check`, as in `check safe: S |= A[] !crash`.",
    },
    Language {
        name: "TLA+",
        signs: &[
            "- - MODULE _",
            "^ EXTENDS _",
            "^ VARIABLE _",
            "^ VARIABLES _",
            "^ Init ==",
            "^ Next ==",
            "- - algorithm _",
        ],
        advice: "Its variables become the `var` lines of a `component`, and each action a line such as `loop go when x < 3 do x = x + 1`.",
    },
    Language {
        name: "HOA, the Hanoi format for automata",
        signs: &["^ HOA :", "- - BODY - -", "^ Acceptance : _"],
        advice: "HOA can be exported, but not read. The automaton becomes a `component`, and each edge a line such as `a -> b: go`.",
    },
];

impl Parser<'_> {
    /// Replaces the errors of such a file, which would all be beside the point, by one that names it.
    pub(super) fn refuse_foreign_file(&mut self) -> Parsed<()> {
        if !self.problems.has_errors() || OWN_SIGNS.iter().any(|sign| self.find(sign).is_some()) {
            return Ok(());
        }
        let found = LANGUAGES.iter().rev().filter_map(|language| {
            let places = language.signs.iter().filter_map(|sign| self.find(sign));
            let places: Vec<_> = places.collect();
            Some((places.len(), *places.iter().min()?, language))
        });
        let Some((_, first, language)) = found.max_by_key(|found| found.0) else {
            return Ok(());
        };
        let span = self.source.original(self.tokens[first].span);
        let message = format!("this file is in {}, and is not an SCA model", language.name);
        let help = format!(
            "It has to be written again in this language. {}",
            language.advice
        );
        *self.problems = Problems::default();
        Err(self.report(Problem::error(span, message).help(help)))
    }

    /// The position of the token at which a sign first occurs.
    fn find(&self, sign: &str) -> Option<usize> {
        let parts: Vec<_> = sign.split(' ').collect();
        (0..self.tokens.len().min(SEARCHED_TOKENS)).find(|&start| {
            let mut tokens = self.tokens[start..].iter().peekable();
            parts.iter().all(|&part| match part {
                "^" | "$" => tokens.peek().is_some_and(|token| token.starts_line),
                "_" => tokens
                    .next()
                    .is_some_and(|token| matches!(token.kind, Kind::Name | Kind::Number)),
                _ => tokens
                    .next()
                    .is_some_and(|token| token.span.text(&self.source.text) == part),
            })
        })
    }
}
