//! Roots of field elements.

use crate::{Algebraic, Element, Field, Label, Polynomial, Rational};

impl Field {
    /// The smallest extension that holds i, and i in it.
    pub fn adjoin_imaginary_unit(&self) -> (Self, Element) {
        self.adjoin(&Algebraic::imaginary_unit(), Label::ImaginaryUnit)
            .unwrap_or_else(|| self.adjoin_any_root(&self.integer(-1), 2, Label::ImaginaryUnit))
    }

    /// The smallest extension that holds the principal root, and that root. A radicand that is
    /// no complex number has no principal root, and gets one of lowest degree.
    pub fn adjoin_root(&self, radicand: &Element, index: u64) -> (Self, Element) {
        let radicand = self.lift(radicand.clone());
        if radicand.is_zero() || index == 1 {
            return (self.clone(), radicand);
        }
        if index == 2 && radicand.as_rational().is_some_and(Rational::is_negative) {
            let (field, i) = self.adjoin_imaginary_unit();
            let (field, root) = field.adjoin_root(&-radicand, 2);
            return (field, i * root);
        }
        let (outside, radicand) = match radicand.as_rational() {
            Some(value) => {
                let (outside, inside) = value.split_power(index);
                (outside.into(), inside.into())
            }
            None => (Element::one(), radicand),
        };
        let label = Label::Radical { radicand: radicand.clone(), index };
        let value = self.embedding().algebraic(&radicand).map(|value| value.root(index));
        let adjoined = value.and_then(|value| self.adjoin(&value, label.clone()));
        let (field, root) =
            adjoined.unwrap_or_else(|| self.adjoin_any_root(&radicand, index, label));
        (field, root * outside)
    }

    fn adjoin_any_root(&self, radicand: &Element, index: u64, label: Label) -> (Self, Element) {
        let binomial =
            Polynomial::from_terms(self, [(0, -radicand), (index as usize, Element::one())]);
        self.extend_as(&binomial.factor()[0].0, label)
    }
}

impl Rational {
    /// (a, b) with `self` = a^index·b, where a is positive and b is an integer that no small
    /// power of this index divides. `self` must not be zero.
    pub fn split_power(&self, index: u64) -> (Self, Self) {
        let outside = self.small_factors().iter().fold(Self::one(), |product, (base, exponent)| {
            product * base.pow(exponent.div_euclid(index as i64))
        });
        let inside = self / outside.pow(index as i64);
        (outside, inside)
    }
}
