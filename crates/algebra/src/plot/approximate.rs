//! Real polynomials whose coefficients are known only by balls.

use std::cmp::Ordering;

use flint3_sys::*;

use super::Interval;
use crate::{Ball, Embedding, Polynomial, Rational};

/// The coefficients, lowest first. The true value of the last is not zero.
pub struct BallPolynomial(pub Vec<Ball>);

impl BallPolynomial {
    /// For a polynomial over a real number field.
    pub fn new(polynomial: &Polynomial, embedding: &Embedding, precision: i64) -> Self {
        let ball = |c| embedding.ball(c, precision).expect("a number field");
        Self(polynomial.coefficients().iter().map(ball).collect())
    }

    fn raw(&self) -> (acb_srcptr, i64) {
        (self.0.as_ptr().cast(), self.0.len() as i64)
    }

    pub fn evaluate(&self, point: &Ball, precision: i64) -> Ball {
        let (coefficients, length) = self.raw();
        Ball::build(|out| unsafe {
            _acb_poly_evaluate(out, coefficients, length, &point.0, precision);
        })
    }

    /// By a polynomial that is known to divide it.
    #[must_use]
    pub fn quotient(&self, divisor: &Self, precision: i64) -> Self {
        assert!((1..=self.0.len()).contains(&divisor.0.len()), "no such quotient");
        let ((above, long), (below, short)) = (self.raw(), divisor.raw());
        let mut quotient = vec![Ball::zero(); (long - short + 1) as usize];
        unsafe {
            _acb_poly_div(quotient.as_mut_ptr().cast(), above, long, below, short, precision)
        };
        Self(quotient)
    }

    /// A point c and p(x + c), where c is the mean of the roots if they are nearer to it than to 0.
    /// The search for complex roots starts around 0, and closes in on a far cluster very slowly.
    fn centred(&self, precision: i64) -> (Rational, Self) {
        let mut shifted = self.0.clone();
        if let [constant, .., second, leading] = &self.0[..] {
            let count = Ball::from_rational(&(1 - self.0.len() as i64).into(), precision);
            let mean = second.div(&leading.mul(&count, precision), precision);
            let mean = Ball::build(|out| unsafe { acb_get_mid(out, &mean.0) });
            let [there, at_zero] =
                [&self.evaluate(&mean, precision), constant].map(|value| value.modulus(32));
            if there.sub(&at_zero, 32).real_sign() == Some(Ordering::Less) {
                let (out, length) = (shifted.as_mut_ptr().cast(), self.0.len() as i64);
                unsafe { _acb_poly_taylor_shift(out, &mean.0, length, precision) };
                return (Interval::of(&mean).low, Self(shifted));
            }
        }
        (Rational::zero(), Self(shifted))
    }

    /// As [`Embedding::real_roots`] gives them to `accuracy` bits. `None` if the balls are too wide
    /// to prove them, as they always are if there is a multiple root.
    pub fn real_roots(&self, accuracy: i64, precision: i64) -> Option<Vec<Interval>> {
        let is_finite = |ball: &Ball| unsafe { acb_is_finite(&ball.0) } != 0;
        if self.0.last()?.contains_zero() || !self.0.iter().all(is_finite) {
            return None;
        }
        let (centre, shifted) = self.centred(precision);
        let (coefficients, length) = shifted.raw();
        let mut roots = vec![Ball::zero(); self.0.len() - 1];
        let (out, steps) = (roots.as_mut_ptr().cast(), 4 * length + precision);
        let isolated = unsafe {
            _acb_poly_find_roots(out, coefficients, std::ptr::null(), length, steps, precision)
        };
        if isolated != length - 1 || !roots.iter().all(is_finite) {
            return None;
        }
        // The conjugate of a root is a root: if it can be no other, the root is real.
        let mut real = Vec::new();
        for root in roots.iter().filter(|root| root.imaginary_part().contains_zero()) {
            let mirrored = root.conjugate();
            if roots.iter().filter(|other| other.overlaps(&mirrored)).count() > 1 {
                return None;
            }
            let Interval { low, high } = Interval::of(root);
            real.push(Interval { low: low + &centre, high: high + &centre });
        }
        real.sort_by(|a, b| a.low.cmp(&b.low));
        let tolerance = Rational::from(2).pow(-accuracy);
        let is_narrow = |r: &Interval| r.width() <= &tolerance * r.magnitude().max(Rational::one());
        real.iter().all(is_narrow).then_some(real)
    }
}
