//! Real polynomials whose coefficients are known only by balls.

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

    /// As [`Embedding::real_roots`] gives them to `accuracy` bits. `None` if the balls are too wide
    /// to prove them, as they always are if there is a multiple root.
    pub fn real_roots(&self, accuracy: i64, precision: i64) -> Option<Vec<Interval>> {
        let is_finite = |ball: &Ball| unsafe { acb_is_finite(&ball.0) } != 0;
        if self.0.last()?.contains_zero() || !self.0.iter().all(is_finite) {
            return None;
        }
        let (coefficients, length) = self.raw();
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
            real.push(Interval::of(root));
        }
        real.sort_by(|a, b| a.low.cmp(&b.low));
        let tolerance = Rational::from(2).pow(-accuracy);
        let is_narrow = |r: &Interval| r.width() <= &tolerance * r.magnitude().max(Rational::one());
        real.iter().all(is_narrow).then_some(real)
    }
}
