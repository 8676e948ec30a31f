//! Smith's trick: passing over the terms that r roots share, all at once.
//!
//! The (r − 1)-th derivative of the equation has a simple root φ, which follows the r roots for
//! as long as they agree. Newton iteration finds φ in logarithmically many steps.

use num_rational::Rational64;
use spinode_algebra::{Bivariate, Element, Rational, Series};

use super::equation::Equation;
use super::simple_root::continue_root;
use super::substitution::{Shift, Substitution};

/// The substitution by the terms that all roots share; they must share the one at X^`first`.
/// The Newton degree must be invertible in the field.
pub(super) fn shared_terms(equation: &Equation, first: i64) -> Substitution {
    let r = equation.newton_degree;
    let mut length = 2 * first + 2;
    let mut known = equation.search_to(r * length);
    let field = known.polynomial.field().clone();
    let (mut root, mut root_length) = (Series::zero(&field), 1);
    loop {
        // An O-term in the input can leave less than was asked for.
        let usable = length.min(known.precision / r).max(first + 1);
        let derived = derivative(&known.polynomial, r - 1);
        (root, root_length) =
            (continue_root(&derived, &root, root_length, usable as usize), usable as usize);
        let precision = known.precision.min(r * usable);
        let rows = taylor_rows(&known.polynomial, &root, r as usize, precision as usize);
        // The first inclination of the polygon around φ.
        let orders = rows.iter().map(|row| row.exponents().next().map_or(precision, |k| k as i64));
        let separation = orders.zip(0..).map(|(order, j)| Rational64::new(order, r - j)).min();
        let shared =
            (separation.unwrap_or_default().ceil().to_integer() - 1).clamp(first, usable - 1);
        if shared < length - 1 || known.exhausted {
            let shift = Shift::Series(root.slice(0..shared as usize + 1));
            return Substitution::unramified(&field, shared, shift);
        }
        length *= 2;
        known = equation.search_to(r * length);
    }
}

/// The k-th derivative in Y, divided by k!.
fn derivative(polynomial: &Bivariate, k: i64) -> Bivariate {
    let terms = polynomial.terms().filter(|((_, j), _)| *j >= k);
    let binomial = |j: i64| Element::from(Rational::binomial(j as u64, k as u64));
    Bivariate::new(polynomial.field(), terms.map(|((i, j), c)| ((i, j - k), c * binomial(j))))
}

/// The first `count` coefficients of F(X, φ + Y) as a polynomial in Y, each to `length` terms.
fn taylor_rows(polynomial: &Bivariate, shift: &Series, count: usize, length: usize) -> Vec<Series> {
    let field = polynomial.field();
    // φ has positive order, so higher powers of Y add nothing.
    let height = (polynomial.degrees().1 as usize + 1).min(count.saturating_add(length));
    let mut rows = vec![Series::zero(field); height];
    for (j, row) in polynomial.rows().into_iter().take_while(|(j, _)| (*j as usize) < height) {
        rows[j as usize] =
            Series::from_terms(field, row.into_iter().take_while(|(i, _)| *i < length));
    }
    for done in 0..count.min(height) {
        for j in (done..height - 1).rev() {
            rows[j] = &rows[j] + rows[j + 1].mul_low(shift, length);
        }
    }
    rows.truncate(count);
    rows
}

/// F(X, φ + X^p·Y)/X^`removed`, with the first `kept_powers(i)` powers of Y beside each X^i.
pub(super) fn substitute(
    polynomial: &Bivariate,
    shift: &Series,
    p: i64,
    removed: i64,
    kept_powers: impl Fn(i64) -> i64,
) -> Bivariate {
    let length = removed + (0..).take_while(|&i| kept_powers(i) > 0).count() as i64;
    let rows = taylor_rows(
        polynomial,
        shift,
        kept_powers(0).min(length / p + 1) as usize,
        length as usize,
    );
    let terms = rows.iter().zip(0..).flat_map(|(row, j)| {
        let places = row.exponents().map(move |k| (k, k as i64 + p * j - removed));
        let kept = places.take_while(|(_, i)| j < kept_powers(*i)).collect::<Vec<_>>();
        kept.into_iter().map(move |(k, i)| ((i, j), row.coefficient(k)))
    });
    Bivariate::new(polynomial.field(), terms)
}
