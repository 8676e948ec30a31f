//! Rational functions, with the limits on their size checked before they are computed.

use spinode_algebra::{Element, Rational, SparsePolynomial};
use spinode_syntax::{Diagnostic, Span, limits};

use super::Evaluated;

/// In lowest terms.
#[derive(Clone, Debug)]
pub(crate) struct Ratio {
    pub(crate) numerator: SparsePolynomial,
    /// Not constant; `None` for a polynomial.
    pub(crate) denominator: Option<SparsePolynomial>,
}

impl From<SparsePolynomial> for Ratio {
    fn from(numerator: SparsePolynomial) -> Self {
        Self { numerator, denominator: None }
    }
}

impl Ratio {
    pub(super) fn new(numerator: &SparsePolynomial, denominator: &SparsePolynomial) -> Self {
        let mut common = numerator.gcd(denominator);
        // Clearing 1/(1 − x) should multiply by 1 − x, not by x − 1.
        let is_negative = |p: &SparsePolynomial| {
            p.terms().next().and_then(|(_, c)| c.as_rational()).is_some_and(Rational::is_negative)
        };
        if is_negative(&common) != is_negative(denominator) {
            common = -common;
        }
        let [numerator, denominator] =
            [numerator, denominator].map(|part| part.divide(&common).expect("a gcd divides"));
        match denominator.as_constant() {
            Some(constant) => numerator.scale(&constant.inverse()).into(),
            None => Self { numerator, denominator: Some(denominator) },
        }
    }

    pub(crate) fn denominator_or_one(&self) -> SparsePolynomial {
        let one = || {
            SparsePolynomial::constant(
                self.numerator.field(),
                self.numerator.variables(),
                Element::one(),
            )
        };
        self.denominator.clone().unwrap_or_else(one)
    }

    pub(crate) fn as_constant(&self) -> Option<Element> {
        self.numerator.as_constant().filter(|_| self.denominator.is_none())
    }

    /// `None` if there are no summands.
    pub(super) fn sum(summands: Vec<Self>) -> Option<Self> {
        let variables = summands.first()?.numerator.variables();
        let field = summands
            .iter()
            .map(|summand| summand.numerator.field())
            .reduce(|a, b| a.join(b))?
            .clone();
        // All at once: adding them one by one is quadratic.
        let (polynomials, fractions): (Vec<_>, Vec<_>) =
            summands.into_iter().partition(|s| s.denominator.is_none());
        let terms = polynomials.into_iter().flat_map(|summand| summand.numerator.into_terms());
        let polynomial = Self::from(SparsePolynomial::new(&field, variables, terms));
        Some(fractions.iter().fold(polynomial, |sum, next| {
            let (below, next_below) = (sum.denominator_or_one(), next.denominator_or_one());
            Self::new(
                &(sum.numerator * &next_below + &next.numerator * &below),
                &(below * next_below),
            )
        }))
    }

    pub(super) fn times(&self, other: &Self, span: Span) -> Evaluated<Self> {
        let product = |a: &SparsePolynomial, b: &SparsePolynomial| {
            Size::of(a).times(&Size::of(b)).check(span).map(|()| a * b)
        };
        let numerator = product(&self.numerator, &other.numerator)?;
        if self.denominator.is_none() && other.denominator.is_none() {
            return Ok(numerator.into());
        }
        Ok(Self::new(
            &numerator,
            &product(&self.denominator_or_one(), &other.denominator_or_one())?,
        ))
    }

    /// A negative power needs a value other than zero.
    pub(super) fn pow(&self, exponent: i64, span: Span) -> Evaluated<Self> {
        let count = exponent.unsigned_abs();
        let power = |base: &SparsePolynomial| {
            Size::of(base).pow(count as f64).check(span).map(|()| base.pow(count))
        };
        let numerator = power(&self.numerator)?;
        Ok(match (&self.denominator, exponent < 0) {
            (None, false) => numerator.into(),
            (Some(denominator), false) => Self::new(&numerator, &power(denominator)?),
            (_, true) => Self::new(&power(&self.denominator_or_one())?, &numerator),
        })
    }
}

/// Bounds on a polynomial that has not been computed yet.
struct Size {
    degrees: Vec<f64>,
    terms: f64,
    /// The base-2 logarithm of the largest number, about.
    bits: f64,
}

impl Size {
    fn of(polynomial: &SparsePolynomial) -> Self {
        // ±1 stays small, but an algebraic number with small coordinates need not.
        let bits = polynomial
            .terms()
            .map(|(_, c)| c.bits().saturating_sub(u64::from(c.as_rational().is_some())));
        Self {
            degrees: (0..polynomial.variables()).map(|v| polynomial.degree(v) as f64).collect(),
            terms: polynomial.terms().len().max(1) as f64,
            bits: bits.max().unwrap_or(0) as f64,
        }
    }

    fn times(&self, other: &Self) -> Self {
        let degrees = self.degrees.iter().zip(&other.degrees).map(|(a, b)| a + b).collect();
        Self { degrees, terms: self.terms * other.terms, bits: self.bits + other.bits }
    }

    fn pow(&self, exponent: f64) -> Self {
        let multisets = (1..self.terms as u64).map(|k| (exponent + k as f64) / k as f64).product();
        let degrees = self.degrees.iter().map(|degree| degree * exponent).collect();
        Self { degrees, terms: multisets, bits: exponent * (self.bits + self.terms.log2()) }
    }

    fn check(&self, span: Span) -> Evaluated<()> {
        let dense: f64 = self.degrees.iter().map(|degree| degree + 1.0).product();
        let (code, message) = if self.degrees.iter().any(|&degree| degree > limits::DEGREE as f64) {
            ("degree-limit", format!("the degree of this exceeds the limit of {}", limits::DEGREE))
        } else if self.bits > limits::NUMBER_BITS as f64 {
            (
                "number-limit",
                format!("a number in this exceeds the limit of {} bits", limits::NUMBER_BITS),
            )
        } else if self.terms.min(dense) > limits::TERMS as f64 {
            (
                "terms-limit",
                format!("this may expand to more than the limit of {} terms", limits::TERMS),
            )
        } else {
            return Ok(());
        };
        Err(Diagnostic::error(code, message, span))
    }
}
