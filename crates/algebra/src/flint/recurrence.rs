//! Linear relations with polynomial coefficients: finding them, and running them as recurrences.

use flint3_sys::*;

use super::{Rational, RationalPolynomial};

/// Coprime polynomials a_k, not all zero, with Σ a_k·`columns[k]` = 0. As few of the later
/// columns as possible are used. Short columns are filled with zeros.
pub fn polynomial_relation(columns: &[Vec<RationalPolynomial>]) -> Option<Vec<RationalPolynomial>> {
    let (rows, count) = (columns.iter().map(Vec::len).max()? as i64, columns.len() as i64);
    let unit = columns
        .iter()
        .flatten()
        .fold(Rational::one(), |unit, p| unit.gcd(&p.denominator().inverse()));
    let relation = unsafe {
        let (mut matrix, mut kernel) =
            (fmpz_poly_mat_struct::default(), fmpz_poly_mat_struct::default());
        fmpz_poly_mat_init(&mut matrix, rows, count);
        fmpz_poly_mat_init(&mut kernel, count, count);
        for (column, j) in columns.iter().zip(0..) {
            for (entry, i) in column.iter().zip(0..) {
                fmpq_poly_get_numerator(
                    fmpz_poly_mat_entry(&matrix, i, j),
                    &entry.scale(&unit.inverse()).0,
                );
            }
        }
        let entry = |kernel: &_, i| {
            RationalPolynomial::build(|out| {
                fmpq_poly_set_fmpz_poly(out, fmpz_poly_mat_entry(kernel, i, 0))
            })
        };
        let relation = (fmpz_poly_mat_nullspace(&mut kernel, &matrix) > 0)
            .then(|| (0..count).map(|i| entry(&kernel, i)).collect());
        fmpz_poly_mat_clear(&mut matrix);
        fmpz_poly_mat_clear(&mut kernel);
        relation
    };
    relation.map(RationalPolynomial::coprime)
}

impl RationalPolynomial {
    /// Divides polynomials, not all zero, by their gcd, so that they are integral and share no
    /// integer factor either.
    pub fn coprime(polynomials: Vec<Self>) -> Vec<Self> {
        let common = polynomials.iter().fold(Self::zero(), |gcd, p| gcd.gcd(p));
        let quotients: Vec<Self> = polynomials
            .iter()
            .map(|p| Self::build(|out| unsafe { fmpq_poly_div(out, &p.0, &common.0) }))
            .collect();
        let content = |p: &Self| Rational::build(|out| unsafe { fmpq_poly_content(out, &p.0) });
        let unit = quotients.iter().fold(Rational::zero(), |gcd, p| gcd.gcd(&content(p))).inverse();
        quotients.iter().map(|p| p.scale(&unit)).collect()
    }
}

/// Continues a sequence to `length` terms by Σ `relation[s]`(n)·y_(n−s) = 0. The polynomials are
/// integral, and the first has no zero among the new indices. Terms before y_0 count as zero.
pub fn continue_sequence(
    relation: &[RationalPolynomial],
    terms: &mut Vec<Rational>,
    length: usize,
) {
    // The latest terms, newest first, as integers over one denominator: no step needs a large gcd.
    let latest = || terms.iter().rev().take(relation.len() - 1);
    let mut denominator = latest().fold(Rational::one(), |unit, term| unit.gcd(term)).inverse();
    let mut window: std::collections::VecDeque<Rational> =
        latest().map(|term| term * &denominator).collect();
    // A small multiple of every prime in the denominator.
    let mut primes = denominator.clone();
    let (mut value, mut common) = (Rational::zero(), Rational::zero());
    for n in terms.len()..length {
        let (index, mut sum) = (Rational::from(n as i64), Rational::zero());
        let (value, common, next) =
            (&raw mut value.0.num, &raw mut common.0.num, &raw mut sum.0.num);
        unsafe {
            for (polynomial, earlier) in
                relation[1..].iter().zip(&window).filter(|(_, earlier)| !earlier.is_zero())
            {
                fmpz_poly_evaluate_fmpz(value, &polynomial.integer_view(), &index.0.num);
                fmpz_submul(next, &earlier.0.num, value);
            }
            fmpz_poly_evaluate_fmpz(value, &relation[0].integer_view(), &index.0.num);
            assert!(fmpz_is_zero(value) == 0, "division by zero");
            fmpz_gcd(common, next, value);
            fmpz_mul_si(common, common, fmpz_sgn(value).into());
            fmpz_divexact(next, next, common);
            fmpz_divexact(value, value, common);
            window.truncate(relation.len().saturating_sub(2));
            if fmpz_is_one(value) == 0 {
                for integer in window.iter_mut().chain([&mut denominator]) {
                    let integer = &raw mut integer.0.num;
                    fmpz_mul(integer, integer, value);
                }
                let primes = &raw mut primes.0.num;
                fmpz_lcm(primes, primes, value);
            }
        }
        terms.push(smooth_fraction(&sum, &denominator, &primes));
        window.push_front(sum);
    }
}

/// The quotient of two integers, where every prime of the positive denominator divides `primes`.
fn smooth_fraction(numerator: &Rational, denominator: &Rational, primes: &Rational) -> Rational {
    if numerator.is_zero() {
        return Rational::zero();
    }
    let mut common = primes.clone();
    let common = &raw mut common.0.num;
    Rational::build(|out| unsafe {
        let (above, below) = (&raw mut (*out).num, &raw mut (*out).den);
        fmpz_set(above, &numerator.0.num);
        fmpz_set(below, &denominator.0.num);
        loop {
            fmpz_gcd(common, common, above);
            fmpz_gcd(common, common, below);
            if fmpz_is_one(common) != 0 {
                break;
            }
            fmpz_divexact(above, above, common);
            fmpz_divexact(below, below, common);
            fmpz_mul(common, common, common);
        }
    })
}
