//! Recognising a root that is a finite sum.

use num_rational::Rational64;
use spinode_algebra::{Bivariate, Element, SparsePolynomial};

use super::Approximation;
use crate::NewtonPolygon;

/// No finite root has a term above this power of x: the last term is a leading term at infinity.
pub(super) fn degree_bound(curve: &Bivariate) -> Option<Rational64> {
    let at_infinity = NewtonPolygon::new(curve.support().map(|(i, j)| (-i, j)), None);
    at_infinity.edges().next().map(|edge| -edge.inclination())
}

/// Whether y = Σ `terms` solves the curve exactly, x being as in the approximation.
pub(super) fn is_root(curve: &Bivariate, x: &Approximation, terms: &[(i64, Element)]) -> bool {
    let (Some((lowest, _)), Some((highest, last))) = (terms.first(), terms.last()) else {
        return curve.orders().1 > 0;
    };
    let weight = |(i, j): (i64, i64)| i * x.ramification + j * highest;
    let top = curve.support().map(weight).max();
    let leading = curve.map_support(|i, j| (Some(weight((i, j))) == top).then_some((i, j)));
    let vanishes =
        |part: &Bivariate, y: &Element| x.field.lift(part.evaluate(&x.scale, y)).is_zero();
    // Two cheap necessary conditions: at t = ∞ and at t = 1.
    if leading.terms().len() < 2
        || !vanishes(&leading, last)
        || !vanishes(curve, &terms.iter().map(|(_, c)| c.clone()).sum())
    {
        return false;
    }
    let (pole, (_, height)) = ((-lowest).max(0), curve.degrees());
    let in_t = curve.terms().map(|((i, j), c)| {
        (vec![(i * x.ramification + (height - j) * pole) as u64, j as u64], c * x.scale.pow(i))
    });
    let y = terms.iter().map(|(k, c)| (vec![(k + pole) as u64, 0], c.clone()));
    SparsePolynomial::new(&x.field, 2, in_t)
        .substitute(1, &SparsePolynomial::new(&x.field, 2, y))
        .is_zero()
}
