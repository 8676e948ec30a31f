//! Closed intervals with rational ends.

use flint3_sys::*;

use crate::{Ball, Element, Embedding, Rational};

#[derive(Clone, Debug, PartialEq)]
pub struct Interval {
    pub low: Rational,
    pub high: Rational,
}

impl Interval {
    pub fn point(value: Rational) -> Self {
        Self { low: value.clone(), high: value }
    }

    /// Around the real part of a ball, which must be finite.
    pub fn of(ball: &Ball) -> Self {
        assert!(unsafe { acb_is_finite(&ball.0) } != 0, "an unbounded ball");
        let radius = Ball::build(|out| unsafe { arb_get_rad_arb(&mut (*out).real, &ball.0.real) });
        let [middle, radius] = [ball, &radius]
            .map(|ball| Rational::build(|out| unsafe { arf_get_fmpq(out, &ball.0.real.mid) }));
        Self::point(middle).widened(&radius)
    }

    /// A ball that contains it.
    pub fn ball(&self, precision: i64) -> Ball {
        let [low, high] = [&self.low, &self.high].map(|end| Ball::from_rational(end, precision));
        low.hull(&high, precision)
    }

    pub fn width(&self) -> Rational {
        &self.high - &self.low
    }

    pub fn middle(&self) -> Rational {
        (&self.low + &self.high) * Rational::new(1, 2)
    }

    /// The greatest absolute value in it.
    pub fn magnitude(&self) -> Rational {
        self.low.abs().max(self.high.abs())
    }

    pub fn contains(&self, value: &Rational) -> bool {
        self.low <= *value && *value <= self.high
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    #[must_use]
    pub fn widened(&self, margin: &Rational) -> Self {
        Self { low: &self.low - margin, high: &self.high + margin }
    }

    #[must_use]
    pub fn hull(&self, other: &Self) -> Self {
        Self {
            low: (&self.low).min(&other.low).clone(),
            high: (&self.high).max(&other.high).clone(),
        }
    }

    /// A binary fraction with few digits, near the middle. The width must be positive.
    pub fn simple_point(&self) -> Rational {
        let step = Rational::from(2).pow(self.width().binary_exponent() - 4);
        (self.middle() / &step + Rational::new(1, 2)).floor() * step
    }
}

impl Rational {
    /// log₂ of the absolute value, with an error below 1. Not for zero.
    pub fn binary_exponent(&self) -> i64 {
        self.numerator().bits() as i64 - self.denominator().bits() as i64
    }

    /// The k with 10^k ≤ |self| < 10^(k+1). Not for zero.
    pub fn decimal_exponent(&self) -> i64 {
        let below = ((self.binary_exponent() - 1) as f64 * std::f64::consts::LOG10_2) as i64 - 1;
        (below..).find(|k| self.abs() < Self::from(10).pow(k + 1)).unwrap_or(below)
    }
}

impl Embedding {
    /// Around a number of a real number field, right to `precision` bits. A rational is exact.
    pub fn interval(&self, element: &Element, precision: i64) -> Interval {
        match element.as_rational() {
            Some(value) => Interval::point(value.clone()),
            None => Interval::of(&self.ball(element, precision).expect("a number field")),
        }
    }
}
