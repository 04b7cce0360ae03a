//! The semiring declaration, and preferences written for it.

use super::scope::Scope;
use super::{Builder, Built, Value};
use crate::base::{limits, sorted};
use crate::preference::{Factor, Number, Preference, Semiring};
use crate::syntax::tree::{Expr, ExprKind, Ring, Word};
use crate::syntax::{Failed, Problem, Span, nearest};

const KINDS: [&str; 7] = [
    "weighted",
    "fuzzy",
    "probabilistic",
    "boolean",
    "set",
    "product",
    "lex",
];

impl Builder<'_> {
    pub(super) fn declare_semiring(&mut self, ring: &Ring) -> Built<()> {
        let span = ring.name.span;
        if self
            .semiring_at
            .replace((span, self.postponed.len()))
            .is_some()
        {
            let problem = Problem::error(span, "the semiring is declared twice")
                .help("A model has one. Combine two concerns with `product(cost: weighted, safety: fuzzy)`.");
            return Err(self.scope.report(problem));
        }
        if let Some(label) = &ring.label {
            return Err(self.scope.error(
                label.span,
                "only the factors of `product` and `lex` have labels",
            ));
        }
        if size(ring) > limits::SEMIRING_FACTORS {
            let limit = limits::SEMIRING_FACTORS;
            let message =
                format!("the semiring is past the limit of {limit} factors and set elements");
            return Err(self.scope.error(span, message));
        }
        self.model.semiring = self.scope.semiring(ring)?;
        Ok(())
    }
}

fn size(ring: &Ring) -> usize {
    1 + ring.arguments.iter().flatten().map(size).sum::<usize>()
}

type ValueOf<'f, S> = dyn FnMut(&mut S, &Expr) -> Built<Value> + 'f;

/// The numbers and truth values that a preference is made of.
pub fn scalars(expr: &Expr) -> Vec<&Expr> {
    match &expr.kind {
        ExprKind::Tuple(parts) => parts.iter().flat_map(|(_, part)| scalars(part)).collect(),
        ExprKind::Best | ExprKind::Worst | ExprKind::Infinite | ExprKind::Set(_) => Vec::new(),
        _ => vec![expr],
    }
}

impl Scope<'_> {
    pub fn preference(&mut self, semiring: &Semiring, expr: &Expr) -> Built<Preference> {
        self.preference_from(semiring, expr, &mut Self::value)
    }

    /// A preference whose [`scalars`] have the values that `value_of` gives, in their order.
    pub fn preference_from(
        &mut self,
        semiring: &Semiring,
        expr: &Expr,
        value_of: &mut ValueOf<Self>,
    ) -> Built<Preference> {
        // A step for the value, and one for each factor that it fills in.
        self.spend(1 + semiring.factors().len(), expr.span)?;
        match (semiring, &expr.kind) {
            (_, ExprKind::Best) => Ok(semiring.best()),
            (_, ExprKind::Worst) | (Semiring::Weighted, ExprKind::Infinite) => Ok(semiring.worst()),
            (Semiring::Set(elements), ExprKind::Set(members)) => {
                let elements = || elements.iter().map(String::as_str);
                let positions = members
                    .iter()
                    .map(|member| self.position("element", member, elements()));
                let positions: Vec<usize> = positions.collect::<Built<_>>()?;
                Ok(Preference::Set(sorted::from_iter(
                    positions.into_iter().map(|p| p as u32),
                )))
            }
            (Semiring::Product(_) | Semiring::Lex(_), ExprKind::Tuple(parts)) => {
                self.tuple(semiring, parts, expr.span, value_of)
            }
            // `(4)` reads as a number in parentheses.
            (Semiring::Product(only) | Semiring::Lex(only), _) if only.len() == 1 => Ok(semiring
                .tuple(vec![self.preference_from(
                    &only[0].semiring,
                    expr,
                    value_of,
                )?])),
            (Semiring::Set(_) | Semiring::Product(_) | Semiring::Lex(_), _)
            | (_, ExprKind::Infinite | ExprKind::Set(_) | ExprKind::Tuple(_)) => {
                Err(self.wrong_shape(semiring, expr.span))
            }
            _ => {
                let value = value_of(self, expr)?;
                self.scalar(semiring, expr, value)
            }
        }
    }

    fn scalar(&mut self, semiring: &Semiring, expr: &Expr, value: Value) -> Built<Preference> {
        let number = match (semiring == &Semiring::Boolean, value) {
            (true, Value::Truth(truth)) => return Ok(Preference::Truth(truth)),
            (false, Value::Number(number)) => self.charged(number, expr.span)?,
            _ => return Err(self.wrong_shape(semiring, expr.span)),
        };
        let problem = match semiring {
            Semiring::Weighted if number < Number::ZERO => Problem::error(
                expr.span,
                format!("a weight cannot be negative, but this is {number}"),
            )
            .help("Weights are costs: 0 is the best and `inf` the worst."),
            Semiring::Fuzzy | Semiring::Probabilistic
                if number < Number::ZERO || number > Number::ONE =>
            {
                Problem::error(
                    expr.span,
                    format!("{number} is outside the {semiring} range of 0 to 1"),
                )
                .help("In this semiring 1 is the best and 0 the worst.")
            }
            _ => return Ok(Preference::Number(number)),
        };
        Err(self.report(problem))
    }

    fn tuple(
        &mut self,
        semiring: &Semiring,
        parts: &[(Option<Word>, Expr)],
        span: Span,
        value_of: &mut ValueOf<Self>,
    ) -> Built<Preference> {
        let factors = semiring.factors();
        let labelled = parts.iter().filter(|(label, _)| label.is_some()).count();
        if labelled == 0 && parts.len() != factors.len() {
            return Err(self.wrong_shape(semiring, span));
        } else if labelled != 0 && labelled != parts.len() {
            return Err(self.error(span, "label every value of this tuple, or none"));
        }
        let mut values = vec![None; factors.len()];
        for (mut position, (label, part)) in parts.iter().enumerate() {
            if let Some(label) = label {
                let labels = factors
                    .iter()
                    .map(|factor| factor.label.as_deref().unwrap_or_default());
                position = self.position("factor", label, labels)?;
                if values[position].is_some() {
                    return Err(self.error(label.span, format!("`{}` is given twice", label.text)));
                }
            }
            values[position] =
                Some(self.preference_from(&factors[position].semiring, part, value_of)?);
        }
        let values = values.into_iter().zip(factors);
        Ok(semiring.tuple(
            values
                .map(|(value, f)| value.unwrap_or_else(|| f.semiring.best()))
                .collect(),
        ))
    }

    fn position<'k>(
        &mut self,
        noun: &str,
        word: &Word,
        known: impl Iterator<Item = &'k str> + Clone,
    ) -> Built<usize> {
        self.spend(1, word.span)?;
        known
            .clone()
            .position(|name| name == word.text)
            .ok_or_else(|| {
                let names: Vec<_> = known.filter(|name| !name.is_empty()).collect();
                let help = match names[..] {
                    [] => "Label the factors where the semiring is declared.".into(),
                    _ => format!("It has: {}.", names.join(", ")),
                };
                let message = format!("the semiring has no {noun} `{}`", word.text);
                self.report(Problem::error(word.span, message).help(help))
            })
    }

    fn wrong_shape(&mut self, semiring: &Semiring, span: Span) -> Failed {
        let best = semiring.show(&semiring.best());
        let shape = match semiring {
            Semiring::Weighted => "a number from 0 up, or `inf`".into(),
            Semiring::Fuzzy | Semiring::Probabilistic => "a number from 0 to 1".into(),
            Semiring::Boolean => "`true` or `false`".into(),
            Semiring::Set(_) => format!("a set, such as `{best}` or `{{}}`"),
            _ => format!(
                "a tuple of {} values, such as `{best}`",
                semiring.factors().len()
            ),
        };
        let problem = Problem::error(span, format!("a preference of `{semiring}` is {shape}"));
        self.report(
            problem.help("The `semiring` line chooses the kind; without one it is `weighted`."),
        )
    }

    fn semiring(&mut self, ring: &Ring) -> Built<Semiring> {
        let Word {
            text: kind, span, ..
        } = &ring.name;
        let example = match (kind.as_str(), &ring.arguments) {
            ("weighted", None) => return Ok(Semiring::Weighted),
            ("fuzzy", None) => return Ok(Semiring::Fuzzy),
            ("probabilistic", None) => return Ok(Semiring::Probabilistic),
            ("boolean", None) => return Ok(Semiring::Boolean),
            ("set", Some(elements)) => return self.elements(elements).map(Semiring::Set),
            ("product", Some(factors)) => return self.factors(factors).map(Semiring::Product),
            ("lex", Some(factors)) => return self.lex(factors),
            ("set", None) => "set(day, dry)".into(),
            ("product" | "lex", None) => format!("{kind}(weighted, fuzzy)"),
            (plain, _) if KINDS.contains(&plain) => plain.into(),
            _ => {
                let mut problem = Problem::error(*span, format!("there is no semiring `{kind}`"));
                if let Some(near) = nearest(kind, KINDS.into_iter()) {
                    problem = problem.suggest(kind, near);
                }
                return Err(
                    self.report(problem.help(format!("The kinds are {}.", KINDS.join(", "))))
                );
            }
        };
        Err(self.error(*span, format!("this semiring is written like `{example}`")))
    }

    fn elements(&mut self, elements: &[Ring]) -> Built<Vec<String>> {
        if let Some(odd) = elements
            .iter()
            .find(|e| e.label.is_some() || e.arguments.is_some())
        {
            return Err(self.error(
                odd.name.span,
                "a set lists plain names, as in `set(day, dry)`",
            ));
        }
        self.require_distinct(elements.iter().map(|element| &element.name))?;
        Ok(elements
            .iter()
            .map(|element| element.name.text.clone())
            .collect())
    }

    fn factors(&mut self, factors: &[Ring]) -> Built<Vec<Factor>> {
        self.require_distinct(factors.iter().filter_map(|factor| factor.label.as_ref()))?;
        let factor = |ring: &Ring| {
            let label = ring.label.as_ref().map(|label| label.text.clone());
            Ok(Factor {
                label,
                semiring: self.semiring(ring)?,
            })
        };
        factors.iter().map(factor).collect()
    }

    fn lex(&mut self, rings: &[Ring]) -> Built<Semiring> {
        let factors = self.factors(rings)?;
        let leading = &factors[..factors.len() - 1];
        if let Some(position) = leading
            .iter()
            .position(|factor| !factor.semiring.is_cancellative())
        {
            let Word { text, span, .. } = &rings[position].name;
            let problem = Problem::error(
                *span,
                format!("`{text}` can only be the last factor of `lex`"),
            )
            .help(
                "Earlier factors must be `weighted`, `probabilistic` or `boolean`; \
                 with any other, composing would not keep the order.",
            );
            return Err(self.report(problem));
        }
        Ok(Semiring::Lex(factors))
    }

    fn require_distinct<'w>(&mut self, words: impl Iterator<Item = &'w Word>) -> Built<()> {
        let mut seen = Vec::new();
        for word in words {
            if seen.contains(&&word.text) {
                return Err(self.error(word.span, format!("`{}` is listed twice", word.text)));
            }
            seen.push(&word.text);
        }
        Ok(())
    }
}
