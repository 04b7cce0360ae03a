//! The seven kinds of c-semiring.
//!
//! Orders here are the semiring's: `a ≤ b` means that `b` is at least as good as `a`.

use std::cmp::Ordering;
use std::fmt;

use super::Number;
use crate::base::sorted;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Semiring {
    #[default]
    Weighted,
    Fuzzy,
    Probabilistic,
    Boolean,
    Set(Vec<String>),
    Product(Vec<Factor>),
    /// All factors but the last must [be cancellative](Semiring::is_cancellative).
    Lex(Vec<Factor>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Factor {
    pub label: Option<String>,
    pub semiring: Semiring,
}

/// A value of some [`Semiring`], which alone gives it meaning. The derived order only sorts.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Preference {
    Number(Number),
    Infinite,
    Truth(bool),
    /// Sorted positions in the semiring's list of elements.
    Set(Vec<u32>),
    Tuple(Vec<Preference>),
}

impl Semiring {
    pub fn best(&self) -> Preference {
        match self {
            Self::Weighted => Preference::Number(Number::ZERO),
            Self::Fuzzy | Self::Probabilistic => Preference::Number(Number::ONE),
            Self::Boolean => Preference::Truth(true),
            Self::Set(elements) => Preference::Set((0..elements.len() as u32).collect()),
            Self::Product(factors) | Self::Lex(factors) => Preference::Tuple(
                factors
                    .iter()
                    .map(|factor| factor.semiring.best())
                    .collect(),
            ),
        }
    }

    pub fn worst(&self) -> Preference {
        match self {
            Self::Weighted => Preference::Infinite,
            Self::Fuzzy | Self::Probabilistic => Preference::Number(Number::ZERO),
            Self::Boolean => Preference::Truth(false),
            Self::Set(_) => Preference::Set(Vec::new()),
            Self::Product(factors) | Self::Lex(factors) => Preference::Tuple(
                factors
                    .iter()
                    .map(|factor| factor.semiring.worst())
                    .collect(),
            ),
        }
    }

    /// The paper's ⊗.
    pub fn compose(&self, a: &Preference, b: &Preference) -> Preference {
        use Preference::Number;
        match (self, a, b) {
            (Self::Weighted, Number(a), Number(b)) => Number(a.plus(b)),
            (Self::Probabilistic, Number(a), Number(b)) => Number(a.times(b)),
            (Self::Product(_) | Self::Lex(_), ..) => self.tuple(
                self.pairs(a, b)
                    .map(|(factor, a, b)| factor.compose(a, b))
                    .collect(),
            ),
            _ => self.meet(a, b),
        }
    }

    pub fn compose_all<'a>(&self, values: impl IntoIterator<Item = &'a Preference>) -> Preference {
        values.into_iter().fold(self.best(), |composed, value| {
            self.compose(&composed, value)
        })
    }

    /// Whether `a ≤ b`. A threshold `a` allows a preference `b` exactly then.
    pub fn at_most(&self, a: &Preference, b: &Preference) -> bool {
        match (self, a, b) {
            (Self::Weighted, ..) => a >= b,
            (Self::Set(_), Preference::Set(a), Preference::Set(b)) => sorted::is_subset(a, b),
            (Self::Product(_), ..) => self.pairs(a, b).all(|(factor, a, b)| factor.at_most(a, b)),
            (Self::Lex(_), ..) => self
                .pairs(a, b)
                .find(|(_, a, b)| a != b)
                .is_none_or(|(factor, a, b)| factor.at_most(a, b)),
            _ => a <= b,
        }
    }

    /// A total order that puts each value before the worse ones.
    pub fn better_first(&self, a: &Preference, b: &Preference) -> Ordering {
        match (self, a, b) {
            (Self::Weighted, ..) => a.cmp(b),
            (_, Preference::Set(a), Preference::Set(b)) => {
                b.len().cmp(&a.len()).then_with(|| a.cmp(b))
            }
            (Self::Product(_) | Self::Lex(_), ..) => self
                .pairs(a, b)
                .fold(Ordering::Equal, |order, (factor, a, b)| {
                    order.then_with(|| factor.better_first(a, b))
                }),
            _ => b.cmp(a),
        }
    }

    /// The least upper bound: the paper's ⊕.
    pub fn join(&self, a: &Preference, b: &Preference) -> Preference {
        self.bound(a, b, true)
    }

    /// The greatest lower bound.
    pub fn meet(&self, a: &Preference, b: &Preference) -> Preference {
        self.bound(a, b, false)
    }

    /// Adds `value` to a list of best values, none of which is below another.
    pub fn keep_best(&self, best: &mut Vec<Preference>, value: Preference) {
        sorted::insert_uncovered(best, value, |a, b| self.at_most(b, a));
    }

    /// A value of a product or lexicographic semiring, in its normal form.
    pub fn tuple(&self, mut parts: Vec<Preference>) -> Preference {
        if let Self::Lex(factors) = self {
            let mut collapsed = false;
            for (factor, part) in factors.iter().zip(&mut parts) {
                let worst = factor.semiring.worst();
                collapsed |= *part == worst;
                if collapsed {
                    *part = worst;
                }
            }
        }
        Preference::Tuple(parts)
    }

    /// Whether composing with anything but the worst value keeps distinct values distinct.
    pub fn is_cancellative(&self) -> bool {
        matches!(self, Self::Weighted | Self::Probabilistic | Self::Boolean)
    }

    pub fn factors(&self) -> &[Factor] {
        match self {
            Self::Product(factors) | Self::Lex(factors) => factors,
            _ => &[],
        }
    }

    /// Totally ordered semirings whose product contains this one.
    ///
    /// [`split`](Self::split) maps a value to one in each. It commutes with composing, and `a ≤ b`
    /// exactly when that holds in every chain.
    pub fn chains(&self) -> Vec<Semiring> {
        match self {
            Self::Set(elements) => vec![Self::Boolean; elements.len()],
            Self::Product(factors) => factors.iter().flat_map(|f| f.semiring.chains()).collect(),
            Self::Lex(factors) => {
                let (first, last) = factors.split_at(factors.len() - 1);
                let ending_in = |semiring| {
                    Self::Lex(
                        [
                            first,
                            &[Factor {
                                label: None,
                                semiring,
                            }],
                        ]
                        .concat(),
                    )
                };
                last[0]
                    .semiring
                    .chains()
                    .into_iter()
                    .map(ending_in)
                    .collect()
            }
            _ => vec![self.clone()],
        }
    }

    /// The value's image in each of the [`chains`](Self::chains).
    pub fn split(&self, value: &Preference) -> Vec<Preference> {
        match (self, value) {
            (Self::Set(elements), Preference::Set(members)) => (0..elements.len() as u32)
                .map(|element| Preference::Truth(sorted::contains(members, &element)))
                .collect(),
            (Self::Product(_), _) => self
                .pairs(value, value)
                .flat_map(|(factor, part, _)| factor.split(part))
                .collect(),
            (Self::Lex(factors), Preference::Tuple(parts)) => {
                let last = factors.len() - 1;
                let ending_in = |end| Preference::Tuple([&parts[..last], &[end]].concat());
                factors[last]
                    .semiring
                    .split(&parts[last])
                    .into_iter()
                    .map(ending_in)
                    .collect()
            }
            _ => vec![value.clone()],
        }
    }

    /// The value that has these images in the chains: the inverse of [`split`](Self::split).
    pub fn unsplit(&self, mut parts: &[&Preference]) -> Preference {
        match self {
            Self::Set(_) => {
                let members = (0..)
                    .zip(parts)
                    .filter(|it| **it.1 == Preference::Truth(true));
                Preference::Set(members.map(|it| it.0).collect())
            }
            Self::Product(factors) => {
                let factors = factors.iter().map(|Factor { semiring, .. }| {
                    let own;
                    (own, parts) = parts.split_at(semiring.chains().len());
                    semiring.unsplit(own)
                });
                Preference::Tuple(factors.collect())
            }
            Self::Lex(factors) => {
                let last = factors.len() - 1;
                let ends: Vec<_> = parts.iter().map(|part| &part.parts()[last]).collect();
                let end = factors[last].semiring.unsplit(&ends);
                Preference::Tuple([&parts[0].parts()[..last], &[end]].concat())
            }
            _ => parts[0].clone(),
        }
    }

    /// The value as the model language writes it.
    pub fn show(&self, value: &Preference) -> String {
        match (self, value) {
            (_, Preference::Number(number)) => number.to_string(),
            (_, Preference::Infinite) => "inf".into(),
            (_, Preference::Truth(truth)) => truth.to_string(),
            (Self::Set(elements), Preference::Set(members)) => {
                let names: Vec<_> = members
                    .iter()
                    .map(|&m| elements[m as usize].as_str())
                    .collect();
                format!("{{{}}}", names.join(", "))
            }
            _ => {
                let parts = self
                    .pairs(value, value)
                    .map(|(factor, part, _)| factor.show(part));
                format!("({})", parts.collect::<Vec<_>>().join(", "))
            }
        }
    }

    /// The value as an author would write it: by label where it can be, without the best factors.
    pub fn write(&self, value: &Preference) -> String {
        let worse = self
            .factors()
            .iter()
            .zip(value.parts())
            .filter(|(factor, part)| **part != factor.semiring.best());
        let labelled = worse.map(|(factor, part)| {
            Some(format!(
                "{}: {}",
                factor.label.as_ref()?,
                factor.semiring.write(part)
            ))
        });
        match labelled.collect::<Option<Vec<_>>>() {
            Some(parts) if !parts.is_empty() => format!("({})", parts.join(", ")),
            _ => self.show(value),
        }
    }

    fn bound(&self, a: &Preference, b: &Preference, upper: bool) -> Preference {
        for (low, high) in [(a, b), (b, a)] {
            if self.at_most(low, high) {
                return if upper { high.clone() } else { low.clone() };
            }
        }
        match (a, b) {
            (Preference::Set(a), Preference::Set(b)) if upper => {
                Preference::Set(sorted::union(a, b))
            }
            (Preference::Set(a), Preference::Set(b)) => {
                Preference::Set(sorted::intersection(a, b).collect())
            }
            // Incomparable `lex` values differ in the last factor alone, so this serves them too.
            _ => self.tuple(
                self.pairs(a, b)
                    .map(|(ring, a, b)| ring.bound(a, b, upper))
                    .collect(),
            ),
        }
    }

    fn pairs<'a>(
        &'a self,
        a: &'a Preference,
        b: &'a Preference,
    ) -> impl Iterator<Item = (&'a Semiring, &'a Preference, &'a Preference)> {
        let parts = a.parts().iter().zip(b.parts());
        self.factors()
            .iter()
            .zip(parts)
            .map(|(factor, (a, b))| (&factor.semiring, a, b))
    }
}

impl Preference {
    /// A measure of its memory, at least 1.
    pub fn size(&self) -> usize {
        match self {
            Self::Set(members) => 1 + members.len() / 8,
            _ => 1 + self.parts().iter().map(Self::size).sum::<usize>(),
        }
    }

    pub fn number(&self) -> Option<&Number> {
        match self {
            Self::Number(number) => Some(number),
            _ => None,
        }
    }

    /// The factors of a tuple; none for any other value.
    pub fn parts(&self) -> &[Preference] {
        match self {
            Self::Tuple(parts) => parts,
            _ => &[],
        }
    }
}

impl Factor {
    /// What to call it, given its position.
    pub fn name(&self, index: usize) -> String {
        self.label
            .clone()
            .unwrap_or_else(|| format!("factor {}", index + 1))
    }
}

impl fmt::Display for Semiring {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let factors = || {
            self.factors()
                .iter()
                .map(Factor::to_string)
                .collect::<Vec<_>>()
                .join(", ")
        };
        match self {
            Self::Weighted => out.write_str("weighted"),
            Self::Fuzzy => out.write_str("fuzzy"),
            Self::Probabilistic => out.write_str("probabilistic"),
            Self::Boolean => out.write_str("boolean"),
            Self::Set(elements) => write!(out, "set({})", elements.join(", ")),
            Self::Product(_) => write!(out, "product({})", factors()),
            Self::Lex(_) => write!(out, "lex({})", factors()),
        }
    }
}

impl fmt::Display for Factor {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(label) = &self.label {
            write!(out, "{label}: ")?;
        }
        self.semiring.fmt(out)
    }
}
