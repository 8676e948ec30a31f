//! Certified complex approximations.

use std::cmp::Ordering;
use std::fmt;

use flint3_sys::*;

use super::{Rational, RationalPolynomial};

flint_type!(
    /// A rectangle that is proved to contain a complex number. `precision` is in bits.
    Ball, acb_struct, acb_init, acb_set, acb_clear
);

impl Ball {
    pub fn from_rational(value: &Rational, precision: i64) -> Self {
        Self::build(|out| unsafe { acb_set_fmpq(out, &value.0, precision) })
    }

    /// exp(2πi·turns).
    pub fn root_of_unity(turns: &Rational, precision: i64) -> Self {
        let half_turns = turns * Rational::from(2);
        Self::build(|out| unsafe {
            arb_sin_cos_pi_fmpq(&mut (*out).imag, &mut (*out).real, &half_turns.0, precision);
        })
    }

    pub fn add(&self, other: &Self, precision: i64) -> Self {
        Self::build(|out| unsafe { acb_add(out, &self.0, &other.0, precision) })
    }

    pub fn sub(&self, other: &Self, precision: i64) -> Self {
        Self::build(|out| unsafe { acb_sub(out, &self.0, &other.0, precision) })
    }

    pub fn mul(&self, other: &Self, precision: i64) -> Self {
        Self::build(|out| unsafe { acb_mul(out, &self.0, &other.0, precision) })
    }

    pub fn div(&self, other: &Self, precision: i64) -> Self {
        Self::build(|out| unsafe { acb_div(out, &self.0, &other.0, precision) })
    }

    pub fn pow(&self, exponent: i64, precision: i64) -> Self {
        Self::build(|out| unsafe { acb_pow_si(out, &self.0, exponent, precision) })
    }

    /// The principal root.
    pub fn root(&self, index: u64, precision: i64) -> Self {
        Self::build(|out| unsafe { acb_root_ui(out, &self.0, index, precision) })
    }

    /// The value of a polynomial here.
    pub fn substitute_into(&self, polynomial: &RationalPolynomial, precision: i64) -> Self {
        Self::build(|out| unsafe {
            arb_fmpz_poly_evaluate_acb(out, &polynomial.integer_view(), &self.0, precision);
            acb_div_fmpz(out, out, polynomial.0.den.as_ptr(), precision);
        })
    }

    pub fn real_part(&self) -> Self {
        Self::build(|out| unsafe { arb_set(&mut (*out).real, &self.0.real) })
    }

    pub fn imaginary_part(&self) -> Self {
        Self::build(|out| unsafe { arb_set(&mut (*out).real, &self.0.imag) })
    }

    pub fn contains_zero(&self) -> bool {
        unsafe { acb_contains_zero(&self.0) != 0 }
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        unsafe { acb_overlaps(&self.0, &other.0) != 0 }
    }

    /// The sign of the real part, if the ball proves it.
    pub fn real_sign(&self) -> Option<Ordering> {
        let real = &self.0.real;
        match unsafe { [arb_is_positive(real), arb_is_negative(real), arb_is_zero(real)] } {
            [0, 0, 0] => None,
            [0, 0, _] => Some(Ordering::Equal),
            [0, _, _] => Some(Ordering::Less),
            _ => Some(Ordering::Greater),
        }
    }

    /// How many leading bits are right, relative to the larger of the two parts.
    pub fn accuracy(&self) -> i64 {
        unsafe { acb_rel_accuracy_bits(&self.0) }
    }

    /// The midpoint's real and imaginary part, for drawing and for choices of presentation.
    pub fn to_f64(&self) -> [f64; 2] {
        [&self.0.real, &self.0.imag]
            .map(|part| unsafe { arf_get_d(&part.mid, arf_rnd_t_ARF_RND_NEAR) })
    }

    /// The real and imaginary part, each to at most `digits` proved significant digits.
    /// A part whose ball contains zero is `None`.
    pub fn decimals(&self, digits: u64) -> [Option<String>; 2] {
        const WITHOUT_RADIUS: u64 = 2;
        [&self.0.real, &self.0.imag].map(|part| unsafe {
            (arb_contains_zero(part) == 0)
                .then(|| super::take_string(arb_get_str(part, digits as i64, WITHOUT_RADIUS)))
        })
    }
}

negation!(Ball, |a| Ball::build(|b| unsafe { acb_neg(b, &a.0) }));

impl fmt::Debug for Ball {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_f64().fmt(out)
    }
}
