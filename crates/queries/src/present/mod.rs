//! From exact values to the formulas that a reader expects.

mod notation;
mod series;
mod source;
mod surd;

use spinode_algebra::{Ball, Rational};
use spinode_report::Expr;

pub(crate) use notation::Notation;
pub(crate) use series::{Abscissa, Series, Side};
pub(crate) use source::as_written;

/// Significant digits of a value that only tells which root is meant.
pub(crate) const IDENTIFYING_DIGITS: u64 = 6;

/// Enough precision for this many decimal digits.
pub(crate) fn bits_for(digits: u64) -> i64 {
    4 * digits as i64 + 64
}

pub(crate) fn rational(value: &Rational) -> Expr {
    let [numerator, denominator] = value.digits().map(Expr::Integer);
    let magnitude = if denominator.is_one() {
        numerator
    } else {
        Expr::Quotient(numerator.into(), denominator.into())
    };
    if value.is_negative() { -magnitude } else { magnitude }
}

/// A part that the ball cannot tell from zero is left out.
pub(crate) fn decimal(ball: &Ball, digits: u64) -> Expr {
    let tidy = |part: String| {
        part.trim_end_matches('0').strip_suffix('.').map_or(part.clone(), str::to_owned)
    };
    let [re, im] = ball.decimals(digits).map(|part| part.map_or_else(|| "0".to_owned(), tidy));
    Expr::complex_decimal(&re, &im)
}

/// The first of the letters, then of the numbered first letter, that is not taken.
pub(crate) fn fresh_name(letters: &str, taken: &[String]) -> String {
    let stem = letters.chars().next().unwrap_or('a');
    let mut candidates =
        letters.chars().map(String::from).chain((1..).map(|k| format!("{stem}{k}")));
    candidates.find(|name| !taken.contains(name)).unwrap_or_default()
}
