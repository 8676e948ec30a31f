//! Rational functions in the parameters.

use crate::{Rational, RationalMultivariate};

/// In lowest terms, with a primitive integer denominator whose first coefficient is positive.
#[derive(Clone, Debug)]
pub(crate) struct Fraction {
    pub(crate) numerator: RationalMultivariate,
    pub(crate) denominator: RationalMultivariate,
}

impl Fraction {
    pub(crate) fn new(numerator: RationalMultivariate, denominator: RationalMultivariate) -> Self {
        let common = numerator.gcd(&denominator);
        let cancel = |part: &RationalMultivariate| part.divide(&common).expect("a gcd divides");
        Self::coprime(&cancel(&numerator), &cancel(&denominator))
    }

    fn coprime(numerator: &RationalMultivariate, denominator: &RationalMultivariate) -> Self {
        let unit = denominator.content().inverse();
        Self { numerator: numerator.scale(&unit), denominator: denominator.scale(&unit) }
    }

    pub(crate) fn polynomial(numerator: RationalMultivariate) -> Self {
        Self { denominator: numerator.constant(&Rational::one()), numerator }
    }

    pub(crate) fn as_constant(&self) -> Option<Rational> {
        self.denominator.as_constant().and_then(|_| self.numerator.as_constant())
    }

    pub(crate) fn scale(&self, factor: &Rational) -> Self {
        Self { numerator: self.numerator.scale(factor), denominator: self.denominator.clone() }
    }

    pub(crate) fn add_constant(&self, constant: &Rational) -> Self {
        let numerator = &self.numerator + self.denominator.scale(constant);
        Self { numerator, denominator: self.denominator.clone() }
    }

    pub(crate) fn inverse(&self) -> Self {
        Self::coprime(&self.denominator, &self.numerator)
    }
}

binary_operator!(Fraction, Add, add, |a, b| {
    let common = a.denominator.gcd(&b.denominator);
    let [for_b, for_a] =
        [a, b].map(|part| part.denominator.divide(&common).expect("a gcd divides"));
    Fraction::new(&a.numerator * &for_a + &b.numerator * for_b, &a.denominator * for_a)
});
binary_operator!(Fraction, Mul, mul, |a, b| {
    Fraction::new(&a.numerator * &b.numerator, &a.denominator * &b.denominator)
});
