//! The real roots of exact polynomials.

use flint3_sys::*;

use super::{BallPolynomial, Interval};
use crate::{Ball, Embedding, Polynomial, Rational, RationalPolynomial};

impl Embedding {
    /// Disjoint intervals around the real roots of a squarefree polynomial over a real number
    /// field: ascending, and for a root r at most 2^−`precision`·max(1, |r|) wide.
    pub fn real_roots(&self, squarefree: &Polynomial, precision: i64) -> Vec<Interval> {
        if let Some(rational) = squarefree.as_rational() {
            return isolate(&rational, precision);
        }
        let mut working = 2 * precision.max(32);
        loop {
            let approximate = BallPolynomial::new(squarefree, self, working);
            if let Some(roots) = approximate.real_roots(precision, working) {
                return roots;
            }
            working *= 2;
        }
    }
}

/// FLINT isolates the roots. Its `arb_fmpz_poly_real_roots` would refine them too, but in version
/// 3.6 that never returns for some close roots.
fn isolate(squarefree: &RationalPolynomial, precision: i64) -> Vec<Interval> {
    let (exact, open) = match squarefree.length() {
        0 | 1 => return Vec::new(),
        2 => (vec![-squarefree.coefficient(0) / squarefree.coefficient(1)], Vec::new()),
        _ => isolate_by_descartes(squarefree),
    };
    let linear = |root: &Rational| RationalPolynomial::new([&-root, &Rational::one()]);
    let rest = exact.iter().fold(squarefree.clone(), |rest, root| rest.div_rem(&linear(root)).0);
    let mut roots: Vec<_> = exact.into_iter().map(Interval::point).collect();
    roots.extend(open.iter().map(|interval| refine(&rest, interval, precision)));
    roots.sort_by(|a, b| a.low.cmp(&b.low));
    roots
}

/// The roots that bisection happens to hit, 0 among them, and an open interval around each other.
fn isolate_by_descartes(squarefree: &RationalPolynomial) -> (Vec<Rational>, Vec<Interval>) {
    let most = squarefree.length();
    let (mut exact, mut exponents) = (vec![Rational::zero(); most], vec![0; most]);
    let (mut exact_count, mut open_count) = (0, 0);
    unsafe {
        let starts = _fmpz_vec_init(most as i64);
        fmpz_poly_isolate_real_roots(
            exact.as_mut_ptr().cast(),
            &mut exact_count,
            starts,
            exponents.as_mut_ptr(),
            &mut open_count,
            &squarefree.integer_view(),
        );
        let interval = |k: usize| {
            let width = Rational::from(2).pow(exponents[k]);
            let low = Rational::from_fmpz(starts.add(k)) * &width;
            Interval { high: &low + width, low }
        };
        let open = (0..open_count as usize).map(interval).collect();
        _fmpz_vec_clear(starts, most as i64);
        exact.truncate(exact_count as usize);
        (exact, open)
    }
}

/// Abbott's quadratic interval refinement: the secant picks one of 2^`bits` equal parts, and
/// `bits` doubles whenever the root is in that part. The result is clear of the ends of `start`,
/// at which the polynomial must have opposite signs.
fn refine(polynomial: &RationalPolynomial, start: &Interval, precision: i64) -> Interval {
    let mut root = start.clone();
    let mut values = [&root.low, &root.high].map(|end| polynomial.evaluate(end));
    let mut bits = 2;
    loop {
        let width = root.width();
        let missing = precision + 3 + width.binary_exponent() - root.magnitude().binary_exponent();
        if missing <= 0 && root.low != start.low && root.high != start.high {
            return root;
        }
        bits = bits.min(missing.max(2));
        let parts = Rational::from(2).pow(bits);
        let step = width / &parts;
        let [low, high] = values.each_ref().map(|value| Ball::from_rational(value, bits + 8));
        let share = Interval::of(&low.div(&low.sub(&high, bits + 8), bits + 8)).low;
        let index = (share * &parts + Rational::new(1, 2)).floor();
        let mut probe = &root.low + index.clamp(Rational::one(), parts - Rational::one()) * &step;
        for _ in 0..2 {
            let value = polynomial.evaluate(&probe);
            if value.is_zero() {
                return Interval::point(probe);
            } else if value.sign() == values[0].sign() {
                (root.low, values[0]) = (probe, value);
                probe = &root.low + &step;
            } else {
                (root.high, values[1]) = (probe, value);
                probe = &root.high - &step;
            }
        }
        bits = if root.width() <= step { 2 * bits } else { (bits / 2).max(1) };
    }
}
