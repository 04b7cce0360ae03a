//! Exact rationals, with a fast path for the small whole numbers that most models use.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Number(Form);

/// Each value has one form, so equality and hashing can be derived.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Form {
    Whole(i64),
    Ratio(Arc<BigRational>),
}

impl Number {
    pub const ZERO: Self = Self(Form::Whole(0));
    pub const ONE: Self = Self(Form::Whole(1));

    /// Reads digits, optionally followed by `.` and more digits.
    pub fn from_decimal(text: &str) -> Option<Self> {
        if let Ok(whole) = text.parse::<i64>() {
            return Some(whole.into());
        }
        let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
        let digits: BigInt = format!("{whole}{fraction}").parse().ok()?;
        Some(BigRational::new(digits, BigInt::from(10).pow(fraction.len() as u32)).into())
    }

    pub fn plus(&self, other: &Self) -> Self {
        self.combine(other, i64::checked_add, |a, b| a + b)
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    pub fn times(&self, other: &Self) -> Self {
        self.combine(other, i64::checked_mul, |a, b| a * b)
    }

    /// `None` for a division by zero.
    pub fn divided_by(&self, other: &Self) -> Option<Self> {
        let exactly = |a: i64, b| a.checked_div(b).filter(|quotient| quotient * b == a);
        (*other != Self::ZERO).then(|| self.combine(other, exactly, |a, b| a * b.recip()))
    }

    /// The remainder that is never negative; `None` for a division by zero.
    pub fn modulo(&self, other: &Self) -> Option<Self> {
        let modulus = other.abs();
        if let (Form::Whole(a), Form::Whole(b)) = (&self.0, &modulus.0) {
            return a.checked_rem_euclid(*b).map(Self::from);
        }
        Some(self.minus(&self.divided_by(&modulus)?.floor().times(&modulus)))
    }

    pub fn floor(&self) -> Self {
        let ratio = self.to_ratio();
        BigRational::from_integer(ratio.numer().div_floor(ratio.denom())).into()
    }

    pub fn denominator(&self) -> Self {
        BigRational::from_integer(self.to_ratio().denom().clone()).into()
    }

    /// `1/2` where [`Display`](fmt::Display) gives `0.5`.
    pub fn as_fraction(&self) -> String {
        let denominator = self.denominator();
        if self.is_whole() {
            self.to_string()
        } else {
            format!("{}/{denominator}", self.times(&denominator))
        }
    }

    pub fn negated(&self) -> Self {
        self.times(&Self::from(-1))
    }

    pub fn abs(&self) -> Self {
        if *self < Self::ZERO {
            self.negated()
        } else {
            self.clone()
        }
    }

    pub fn is_whole(&self) -> bool {
        match &self.0 {
            Form::Whole(_) => true,
            Form::Ratio(ratio) => ratio.is_integer(),
        }
    }

    pub fn to_i64(&self) -> Option<i64> {
        match self.0 {
            Form::Whole(whole) => Some(whole),
            Form::Ratio(_) => None,
        }
    }

    /// The size of the longer of numerator and denominator; 0 on the fast path.
    pub fn extra_bits(&self) -> u64 {
        match &self.0 {
            Form::Whole(_) => 0,
            Form::Ratio(ratio) => ratio.numer().bits().max(ratio.denom().bits()),
        }
    }

    fn combine(
        &self,
        other: &Self,
        whole: fn(i64, i64) -> Option<i64>,
        ratio: fn(BigRational, BigRational) -> BigRational,
    ) -> Self {
        if let (Form::Whole(a), Form::Whole(b)) = (&self.0, &other.0)
            && let Some(result) = whole(*a, *b)
        {
            return result.into();
        }
        ratio(self.to_ratio(), other.to_ratio()).into()
    }

    fn to_ratio(&self) -> BigRational {
        match &self.0 {
            Form::Whole(whole) => BigRational::from_integer((*whole).into()),
            Form::Ratio(ratio) => BigRational::clone(ratio),
        }
    }
}

impl From<i64> for Number {
    fn from(whole: i64) -> Self {
        Self(Form::Whole(whole))
    }
}

impl From<BigRational> for Number {
    fn from(ratio: BigRational) -> Self {
        match ratio.numer().to_i64() {
            Some(whole) if ratio.is_integer() => whole.into(),
            _ => Self(Form::Ratio(Arc::new(ratio))),
        }
    }
}

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        if let (Form::Whole(a), Form::Whole(b)) = (&self.0, &other.0) {
            return a.cmp(b);
        }
        // The library's own comparison recurses once for each term of a continued fraction.
        let (a, b) = (self.to_ratio(), other.to_ratio());
        (a.numer() * b.denom()).cmp(&(b.numer() * a.denom()))
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A decimal where one is exact, and otherwise a fraction.
impl fmt::Display for Number {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ratio = match &self.0 {
            Form::Whole(whole) => return whole.fmt(out),
            Form::Ratio(ratio) => ratio,
        };
        let places = match decimal_places(ratio.denom()) {
            None => return write!(out, "{}/{}", ratio.numer(), ratio.denom()),
            Some(0) => return ratio.numer().fmt(out),
            Some(places) => places,
        };
        let scaled = ratio.numer().abs() * BigInt::from(10).pow(places as u32) / ratio.denom();
        let digits = scaled.to_string();
        let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
        let (whole, fraction) = digits.split_at(digits.len() - places);
        write!(
            out,
            "{}{whole}.{fraction}",
            if ratio.is_negative() { "-" } else { "" }
        )
    }
}

fn decimal_places(denominator: &BigInt) -> Option<usize> {
    let twos = denominator.trailing_zeros().unwrap_or(0) as usize;
    let mut rest = denominator >> twos;
    let mut fives = 0;
    while (&rest % 5u32).is_zero() {
        rest /= 5u32;
        fives += 1;
    }
    rest.is_one().then_some(twos.max(fives))
}
