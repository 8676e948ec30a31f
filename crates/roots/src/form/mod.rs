//! Numbers in closed form, kept simplified.
//!
//! A form is a sum of rational multiples of monomials. Equal forms are equal numbers, but not
//! conversely, so no decision may rest on two forms being different.

mod angle;
mod print;
mod radical;
mod value;

use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::ops::{Add, Div, Mul, Neg, Sub};
use std::sync::Arc;

use num_rational::Rational64;
use spinode_algebra::{Algebraic, Rational};

pub(crate) use value::Evaluator;

/// No coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Form(BTreeMap<Monomial, Rational>);

/// The derived order is the printed one: the rational term first, the imaginary terms last.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Monomial {
    imaginary: bool,
    powers: BTreeMap<Atom, Rational64>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Atom {
    /// A prime, or a large integer that was not worth factoring. Its exponent is 1/2, 1/3 or
    /// 2/3, or else lies in (−1/2, 1/2).
    Prime(Rational),
    Pi,
    Constant(Arc<Constant>),
    /// A principal power with an exponent in (−1, 1).
    Radical(Arc<Form>),
    /// A sum that stays in its brackets. Its exponent is an integer.
    Group(Arc<Form>),
    Call(Function, Arc<Form>),
    /// With the exponent q in (−1/2, 1/2), the root of unity exp(2πiq).
    Turn,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Function {
    Sin,
    Cos,
    Tan,
    Atan,
}

/// A number that is known by name. Different numbers have different names.
#[derive(Debug)]
struct Constant {
    name: String,
    value: Algebraic,
}

impl Monomial {
    fn is_multiquadratic(&self) -> bool {
        self.powers.iter().all(|(atom, k)| matches!(atom, Atom::Prime(_)) && *k.denom() == 2)
    }
}

impl Form {
    pub(crate) fn fraction(numerator: i64, denominator: i64) -> Self {
        Rational::new(numerator, denominator).into()
    }

    pub(crate) fn imaginary_unit() -> Self {
        Self::term(Rational::one(), Monomial { imaginary: true, powers: BTreeMap::new() })
    }

    pub(crate) fn constant(name: &str, value: Algebraic) -> Self {
        Self::atom(Atom::Constant(Arc::new(Constant { name: name.to_owned(), value })), 1.into())
    }

    fn atom(atom: Atom, exponent: Rational64) -> Self {
        Self::term(
            Rational::one(),
            Monomial { imaginary: false, powers: [(atom, exponent)].into() },
        )
    }

    /// Brings the exponents of a monomial into their ranges.
    fn term(mut coefficient: Rational, monomial: Monomial) -> Self {
        let mut reduced = Monomial { imaginary: monomial.imaginary, powers: BTreeMap::new() };
        let mut released = Vec::new();
        for (atom, mut exponent) in monomial.powers {
            match &atom {
                Atom::Prime(prime) => {
                    let whole =
                        if *exponent.denom() > 3 { exponent.round() } else { exponent.floor() };
                    coefficient = coefficient * prime.pow(whole.to_integer());
                    exponent -= whole;
                }
                Atom::Radical(radicand) if exponent.to_integer() != 0 => {
                    released.push(radicand.pow(exponent.to_integer()));
                    exponent = exponent.fract();
                }
                Atom::Turn if (exponent * 4).is_integer() => {
                    released.push(
                        Self::imaginary_unit().pow((exponent * 4).to_integer().rem_euclid(4)),
                    );
                    exponent = Rational64::ZERO;
                }
                Atom::Turn => exponent -= exponent.round(),
                _ => {}
            }
            if exponent != Rational64::ZERO {
                reduced.powers.insert(atom, exponent);
            }
        }
        let mut form = Self::default();
        form.add_term(reduced, coefficient);
        released.iter().fold(form, |product, factor| product * factor)
    }

    fn add_term(&mut self, monomial: Monomial, coefficient: Rational) {
        let sum = self.0.remove(&monomial).map_or(coefficient.clone(), |old| old + coefficient);
        if !sum.is_zero() {
            self.0.insert(monomial, sum);
        }
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    fn single(&self) -> Option<(&Monomial, &Rational)> {
        self.0.first_key_value().filter(|_| self.0.len() == 1)
    }

    /// The coefficient, if this is one term with this monomial, or zero.
    fn multiple_of(&self, monomial: &Monomial) -> Option<Rational> {
        match self.single() {
            Some((own, coefficient)) => (own == monomial).then(|| coefficient.clone()),
            None => self.is_zero().then(Rational::zero),
        }
    }

    fn as_rational(&self) -> Option<Rational> {
        self.multiple_of(&Monomial::default())
    }

    /// Whether it is built from rationals, their square roots and i alone.
    fn is_multiquadratic(&self) -> bool {
        self.0.keys().all(Monomial::is_multiquadratic)
    }

    /// The largest rational that divides every coefficient.
    fn content(&self) -> Rational {
        self.0.values().fold(Rational::zero(), |content, coefficient| content.gcd(coefficient))
    }

    /// The same number as one factor, which products will not multiply out.
    pub(crate) fn grouped(&self) -> Self {
        if self.0.len() < 2 {
            return self.clone();
        }
        let all_negative = self.0.values().all(Rational::is_negative);
        let content = if all_negative { -self.content() } else { self.content() };
        let primitive = self * Self::from(content.inverse());
        Self::from(content) * Self::atom(Atom::Group(Arc::new(primitive)), 1.into())
    }

    /// The product, multiplied out only where like terms can be expected to merge.
    pub(crate) fn times_tidily(&self, other: &Self) -> Self {
        if self.is_multiquadratic() && other.is_multiquadratic() {
            self * other
        } else {
            self.grouped() * other.grouped()
        }
    }

    pub(crate) fn pow(&self, exponent: i64) -> Self {
        let base = if exponent < 0 { self.inverse() } else { self.clone() };
        (0..exponent.abs()).fold(Self::from(1), |power, _| power * &base)
    }

    fn inverse(&self) -> Self {
        assert!(!self.is_zero(), "division by zero");
        if let Some((monomial, coefficient)) = self.single() {
            let powers = monomial.powers.iter().map(|(atom, k)| (atom.clone(), -k)).collect();
            let sign = Rational::from(if monomial.imaginary { -1 } else { 1 });
            return Self::term(sign / coefficient, Monomial { powers, ..*monomial });
        }
        match self.rationaliser() {
            Some(conjugate) => &conjugate * (self * &conjugate).inverse(),
            None => self.grouped().inverse(),
        }
    }

    /// The conjugate under i → −i or √p → −√p, whose product with this form lacks that root.
    fn rationaliser(&self) -> Option<Self> {
        const MOST_TERMS: usize = 4;
        if !self.is_multiquadratic() || self.0.len() > MOST_TERMS {
            return None;
        }
        let root = self.0.keys().find_map(|monomial| monomial.powers.keys().next());
        let has_root = |m: &Monomial| root.map_or(m.imaginary, |root| m.powers.contains_key(root));
        let flip =
            |(m, c): (&Monomial, &Rational)| (m.clone(), if has_root(m) { -c } else { c.clone() });
        let conjugate = Self(self.0.iter().map(flip).collect());
        // Unfactored integers can hide a square, and then the conjugate may be zero.
        (!(self * &conjugate).is_zero()).then_some(conjugate)
    }

    fn plus(&self, other: &Self) -> Self {
        let mut sum = self.clone();
        other.0.iter().for_each(|(monomial, c)| sum.add_term(monomial.clone(), c.clone()));
        sum
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = Self::default();
        for ((left, a), (right, b)) in
            self.0.iter().flat_map(|l| other.0.iter().map(move |r| (l, r)))
        {
            let mut powers = left.powers.clone();
            for (atom, exponent) in &right.powers {
                *powers.entry(atom.clone()).or_default() += exponent;
            }
            let coefficient = if left.imaginary && right.imaginary { -(a * b) } else { a * b };
            let monomial = Monomial { imaginary: left.imaginary != right.imaginary, powers };
            Self::term(coefficient, monomial)
                .0
                .into_iter()
                .for_each(|(m, c)| product.add_term(m, c));
        }
        product
    }
}

macro_rules! operator {
    ($trait:ident, $method:ident, $function:expr) => {
        impl<Other: std::borrow::Borrow<Form>> $trait<Other> for &Form {
            type Output = Form;
            fn $method(self, other: Other) -> Form {
                let function: fn(&Form, &Form) -> Form = $function;
                function(self, other.borrow())
            }
        }
        impl<Other: std::borrow::Borrow<Form>> $trait<Other> for Form {
            type Output = Form;
            fn $method(self, other: Other) -> Form {
                $trait::$method(&self, other)
            }
        }
    };
}

operator!(Add, add, Form::plus);
operator!(Sub, sub, |a, b| a.plus(&-b));
operator!(Mul, mul, Form::times);
operator!(Div, div, |a, b| a.times(&b.inverse()));

impl Neg for &Form {
    type Output = Form;
    fn neg(self) -> Form {
        Form(
            self.0.iter().map(|(monomial, coefficient)| (monomial.clone(), -coefficient)).collect(),
        )
    }
}

impl Neg for Form {
    type Output = Self;
    fn neg(self) -> Self {
        -&self
    }
}

impl From<Rational> for Form {
    fn from(value: Rational) -> Self {
        Self::term(value, Monomial::default())
    }
}

impl From<i64> for Form {
    fn from(value: i64) -> Self {
        Rational::from(value).into()
    }
}

impl Ord for Constant {
    fn cmp(&self, other: &Self) -> Ordering {
        self.name.cmp(&other.name)
    }
}

impl PartialOrd for Constant {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Constant {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl Eq for Constant {}
