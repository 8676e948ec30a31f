//! FLINT functions that closed forms need.
//!
//! Safety: as for the wrappers in `flint`, whose initialised values these functions only read.

use flint3_sys::*;

use crate::{Ball, RationalPolynomial};

impl Ball {
    pub fn pi(precision: i64) -> Self {
        Self::build(|out| unsafe { acb_const_pi(out, precision) })
    }

    pub fn sin(&self, precision: i64) -> Self {
        Self::build(|out| unsafe { acb_sin(out, &self.0, precision) })
    }

    pub fn cos(&self, precision: i64) -> Self {
        Self::build(|out| unsafe { acb_cos(out, &self.0, precision) })
    }

    pub fn tan(&self, precision: i64) -> Self {
        Self::build(|out| unsafe { acb_tan(out, &self.0, precision) })
    }

    pub fn atan(&self, precision: i64) -> Self {
        Self::build(|out| unsafe { acb_atan(out, &self.0, precision) })
    }

    pub fn modulus(&self, precision: i64) -> Self {
        Self::build(|out| unsafe { acb_abs(&mut (*out).real, &self.0, precision) })
    }

    pub fn conjugate(&self) -> Self {
        Self::build(|out| unsafe { acb_conj(out, &self.0) })
    }

    /// A ball that contains both.
    pub fn hull(&self, other: &Self, precision: i64) -> Self {
        Self::build(|out| unsafe { acb_union(out, &self.0, &other.0, precision) })
    }

    /// A ball that contains every number within |`distance`| of this one.
    pub fn widened(&self, distance: &Self) -> Self {
        let (mut wide, bound) = (self.clone(), distance.modulus(32));
        unsafe { acb_add_error_arb(&mut wide.0, &bound.0.real) };
        wide
    }
}

impl RationalPolynomial {
    /// Disjoint balls around the roots of a squarefree polynomial, right to `precision` bits.
    /// The real roots come first, ascending, with imaginary parts that are exactly zero.
    pub fn isolate_roots(&self, precision: i64) -> Vec<Ball> {
        let mut roots = vec![Ball::zero(); self.length().saturating_sub(1)];
        let out = roots.as_mut_ptr().cast();
        unsafe { arb_fmpz_poly_complex_roots(out, &self.integer_view(), 0, precision) };
        roots
    }

    /// The m for which this is the cyclotomic polynomial Φₘ.
    pub fn cyclotomic_order(&self) -> Option<u64> {
        let order = unsafe { fmpz_poly_is_cyclotomic(&self.integer_view()) };
        (order > 0).then_some(order)
    }
}
