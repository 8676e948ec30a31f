//! Roots of field elements.

use crate::{Algebraic, Element, Field, Label, Polynomial, Rational};

impl Field {
    /// The smallest extension that holds i, and i in it. Characteristic 0 only.
    pub fn adjoin_imaginary_unit(&self) -> (Self, Element) {
        self.adjoin(&Algebraic::imaginary_unit(), Label::ImaginaryUnit).expect("characteristic 0")
    }

    /// The smallest extension that holds the principal root, and that root, in characteristic 0.
    /// A radicand with parameters has no principal root: the result is `None` unless all its
    /// roots are conjugate, so that the choice does not matter.
    pub fn adjoin_root(&self, radicand: &Element, index: u64) -> Option<(Self, Element)> {
        if radicand.is_zero() || index == 1 {
            return Some((self.clone(), radicand.clone()));
        }
        if index == 2 && radicand.as_rational().is_some_and(Rational::is_negative) {
            let (field, i) = self.adjoin_imaginary_unit();
            return field.adjoin_root(&-radicand, 2).map(|(field, root)| (field, i * root));
        }
        let (outside, radicand) = match radicand.as_rational() {
            Some(value) => {
                let (outside, inside) = value.split_power(index);
                (outside.into(), inside.into())
            }
            None => (Element::one(), self.lift(radicand.clone())),
        };
        let label = Label::Radical { radicand: radicand.clone(), index };
        let (field, root) = match self.embedding().algebraic(&radicand) {
            Some(value) => self.adjoin(&value.root(index), label)?,
            None => self.adjoin_formal_root(&radicand, index, label)?,
        };
        Some((field, root * outside))
    }

    fn adjoin_formal_root(
        &self,
        radicand: &Element,
        index: u64,
        label: Label,
    ) -> Option<(Self, Element)> {
        let is_same = |level: &&Self| matches!(level.label(), Some(Label::Radical { radicand: r, index: n }) if r == radicand && *n == index);
        if let Some(earlier) = self.levels_above(self.base()).iter().find(is_same) {
            return Some((self.clone(), earlier.generator()?));
        }
        let binomial =
            Polynomial::from_terms(self, [(0, -radicand), (index as usize, Element::one())]);
        (binomial.factor().len() == 1).then(|| self.extend_as(&binomial, label))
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
