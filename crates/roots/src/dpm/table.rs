//! The conditions of one degree, in terms of G and T.

use spinode_algebra::Rational;
use spinode_report::Expr;

use crate::numbers::rational_expr;

/// The required values of b₀ to bₙ₋₄.
pub fn condition_table(degree: u64) -> Vec<Expr> {
    (4..=degree).rev().map(|k| required(degree, k)).collect()
}

/// The recurrence of the conditions is that of Chebyshev's polynomials of the second kind. With
/// m = k − 2, it gives bₙ₋ₖ = (−1)^(k+1)·C(n, k)·Σⱼ (−1)^j·C(m − j, j)·(2T)^(m−2j)·G^(3j) / G^(m−1).
fn required(degree: u64, k: u64) -> Expr {
    let (g, t, m) = (Expr::name("G"), Expr::name("T"), k - 2);
    let sign = |power: u64| Rational::from(-1).pow(power as i64);
    let coefficient =
        |j: u64| sign(j) * Rational::binomial(m - j, j) * Rational::from(2).pow((m - 2 * j) as i64);
    let coefficients: Vec<Rational> = (0..=m / 2).map(coefficient).collect();
    let content = coefficients.iter().fold(Rational::zero(), |all, c| all.gcd(c)) * sign(m / 2);
    let term = |(coefficient, j): (&Rational, i64)| {
        let power_of_t = 2 * (m as i64 / 2 - j);
        rational_expr(&(coefficient / &content)) * g.clone().pow(3 * j) * t.clone().pow(power_of_t)
    };
    let terms: Vec<Expr> = coefficients.iter().zip(0..).map(term).collect();
    let factor = rational_expr(&(sign(k + 1) * Rational::binomial(degree, k) * &content));
    factor * t.pow(m as i64 % 2) * Expr::sum(terms.into_iter().rev()) / g.pow(m as i64 - 1)
}
