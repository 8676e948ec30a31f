//! Checks closed forms against the roots that they claim to be.

use spinode_algebra::{Ball, Element, Polynomial, Rational};

use crate::Numbers;
use crate::form::{Evaluator, Form};

/// Ball arithmetic refuted a closed form or could not confirm it. This is a bug, never an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a closed form failed its check against the roots of the polynomial")]
pub struct Unproved;

/// Far beyond what any input within the limits needs.
const HIGHEST_PRECISION: i64 = 1 << 24;

/// Doubling precisions in bits.
pub(crate) fn precisions(first: i64) -> impl Iterator<Item = i64> {
    std::iter::successors(Some(first), |bits| Some(bits * 2).filter(|&b| b <= HIGHEST_PRECISION))
}

/// Keeps the `count` true candidates, by tests of rising precision that never reject a true one.
pub(crate) fn narrow<T, Test: FnMut(&T) -> bool>(
    candidates: &mut Vec<T>,
    count: usize,
    test_at: impl Fn(i64) -> Test,
) -> Result<(), Unproved> {
    for precision in precisions(128) {
        if candidates.len() <= count {
            break;
        }
        candidates.retain(test_at(precision));
    }
    if candidates.len() == count { Ok(()) } else { Err(Unproved) }
}

/// The non-zero terms of a polynomial, highest first.
pub(crate) struct BallPolynomial {
    terms: Vec<(i64, Ball)>,
    precision: i64,
}

impl BallPolynomial {
    pub(crate) fn new(polynomial: &Polynomial, numbers: &Numbers, precision: i64) -> Self {
        let terms = polynomial.terms().rev().map(|(k, c)| (k as i64, numbers.ball(c, precision)));
        Self { terms: terms.collect(), precision }
    }

    pub(crate) fn at(&self, point: &Ball) -> Ball {
        let next_powers = self.terms.iter().skip(1).map(|(power, _)| *power).chain([0]);
        let horner = |sum: Ball, ((power, coefficient), next): (&(i64, Ball), i64)| {
            let step = point.pow(power - next, self.precision);
            sum.add(coefficient, self.precision).mul(&step, self.precision)
        };
        self.terms.iter().zip(next_powers).fold(Ball::zero(), horner)
    }
}

/// A squarefree polynomial in y = x − shift, in a shape that is quick to evaluate.
pub(crate) enum Equation<'a> {
    Terms(&'a Polynomial),
    /// z₁(y − z₂)ⁿ − z₂(y − z₁)ⁿ, which the DPM's conditions make a multiple of the polynomial.
    Powers(&'a [Form; 2]),
}

/// A point's value and derivative.
type Tangent<'a> = Box<dyn Fn(&Ball) -> [Ball; 2] + 'a>;

impl Equation<'_> {
    fn tangent(&self, degree: i64, numbers: &Numbers, bits: i64) -> Tangent<'_> {
        match self {
            Self::Terms(polynomial) => {
                let both = [*polynomial, &polynomial.derivative()];
                let both = both.map(|each| BallPolynomial::new(each, numbers, bits));
                Box::new(move |y| both.each_ref().map(|each| each.at(y)))
            }
            Self::Powers(poles) => {
                let [z1, z2] = poles.each_ref().map(|pole| Evaluator::new(bits).ball(pole));
                let scale = Ball::from_rational(&degree.into(), bits);
                Box::new(move |y| {
                    let half = |a: &Ball, b, n| a.mul(&y.sub(b, bits).pow(n, bits), bits);
                    let whole = |n| half(&z1, &z2, n).sub(&half(&z2, &z1, n), bits);
                    [whole(degree), whole(degree - 1).mul(&scale, bits)]
                })
            }
        }
    }

    /// Isolates every root, next to its form. Within n·|f(z)/f′(z)| of any z lies a root, so n
    /// disjoint discs of that kind hold one root each.
    pub(crate) fn certify(
        &self,
        forms: &[Form],
        shift: &Element,
        numbers: &Numbers,
    ) -> Result<Vec<Ball>, Unproved> {
        if matches!(self, Self::Terms(polynomial) if polynomial.degree() != forms.len()) {
            return Err(Unproved);
        }
        'attempt: for bits in precisions(128) {
            let tangent = self.tangent(forms.len() as i64, numbers, bits);
            let degree = Ball::from_rational(&Rational::from(forms.len() as i64), bits);
            let (mut evaluator, shift) = (Evaluator::new(bits), numbers.ball(shift, bits));
            let mut discs: Vec<Ball> = Vec::new();
            for form in forms {
                let point = evaluator.ball(form);
                let [value, slope] = tangent(&point.sub(&shift, bits));
                if !value.contains_zero() {
                    return Err(Unproved);
                }
                let disc = point.widened(&value.mul(&degree, bits).div(&slope, bits));
                let is_tight =
                    disc.accuracy() >= 64 || (point.contains_zero() && !slope.contains_zero());
                if !is_tight || discs.iter().any(|other| other.overlaps(&disc)) {
                    continue 'attempt;
                }
                discs.push(disc);
            }
            return Ok(discs);
        }
        Err(Unproved)
    }
}
