//! Forms as a person would write them.

use std::collections::BTreeMap;

use num_rational::Rational64;
use spinode_algebra::Rational;
use spinode_report::Expr;

use super::angle::familiar_unit;
use super::{Atom, Form, Function, Monomial};
use crate::numbers::rational_expr;

/// Powers of primes share a radical sign while the radicand stays below this size.
const RADICAND_BITS: u64 = 12;

impl Form {
    pub(crate) fn expr(&self) -> Expr {
        let denominator = self.content().denominator();
        let is_shared = self.0.values().all(|c| c.denominator() == denominator);
        self.over(
            if is_shared && !self.has_brackets() { denominator } else { Rational::one() },
            false,
        )
    }

    /// As a coefficient in a polynomial: − (1 + i)x, not + (−1 − i)x.
    pub(crate) fn coefficient_expr(&self, is_constant_term: bool) -> Expr {
        match self.expr() {
            Expr::Sum(summands) if is_constant_term => Expr::Sum(summands),
            _ if self.0.values().next().is_some_and(Rational::is_negative) => -(-self).expr(),
            expr => expr,
        }
    }

    /// Under a radical or in brackets: √((√5 − 1)/2), not √(−1/2 + √5/2).
    fn inner_expr(&self) -> Expr {
        self.over(
            if self.has_brackets() { Rational::one() } else { self.content().denominator() },
            true,
        )
    }

    fn over(&self, denominator: Rational, positive_first: bool) -> Expr {
        let mut terms: Vec<_> = self.0.iter().collect();
        // A complex shift stays together, ahead of the radicals.
        terms.sort_by_key(|(monomial, _)| !monomial.is_multiquadratic());
        let positive =
            terms.iter().position(|(monomial, c)| !monomial.imaginary && !c.is_negative());
        if positive_first && let Some(index) = positive {
            terms[..=index].rotate_right(1);
        }
        match terms[..] {
            [(monomial, coefficient)] => term(monomial, coefficient.clone()),
            _ => {
                let summands = terms.iter().map(|(monomial, c)| term(monomial, *c * &denominator));
                Expr::sum(summands) / rational_expr(&denominator)
            }
        }
    }

    /// Whether a term has a bracket or a fraction bar of its own.
    fn has_brackets(&self) -> bool {
        let mut powers = self.0.keys().flat_map(|monomial| &monomial.powers);
        powers.any(|(atom, k)| matches!(atom, Atom::Group(_) | Atom::Turn) || *k < Rational64::ZERO)
    }

    /// Lower is simpler.
    pub(crate) fn complexity(&self) -> usize {
        self.expr().size()
    }

    /// Whether it is written with radicals alone.
    pub(crate) fn is_radical(&self) -> bool {
        self.0.keys().flat_map(|monomial| monomial.powers.keys()).all(|atom| match atom {
            Atom::Radical(inner) | Atom::Group(inner) => inner.is_radical(),
            Atom::Call(..) => false,
            _ => true,
        })
    }
}

fn term(monomial: &Monomial, mut coefficient: Rational) -> Expr {
    if let Some(&turns) = monomial.powers.get(&Atom::Turn)
        && *turns.denom() == 8
        && let Some(unit) = familiar_unit(turns)
    {
        // The √2 of (1 + i)/√2 joins the other radicals.
        let (whole, root) = (Form::term(coefficient, monomial.clone()), Form::from(2).sqrt());
        return (whole * Form::atom(Atom::Turn, -turns) / &root).expr() * (unit * root).expr();
    }
    let mut primes = BTreeMap::<_, Vec<_>>::new();
    let mut factors = Vec::new();
    for (atom, &exponent) in &monomial.powers {
        factors.push(match atom {
            Atom::Prime(prime) => {
                // A high root takes in its prime: 1/2^(4/5), not 2^(1/5)/2.
                let (beside, step) = match exponent > Rational64::ZERO {
                    true => (coefficient.denominator(), -1),
                    false => (coefficient.numerator(), 1),
                };
                let step =
                    if *exponent.denom() > 3 && (beside / prime).is_integer() { step } else { 0 };
                coefficient = coefficient * prime.pow(-step);
                let power = exponent.numer() + step * exponent.denom();
                primes.entry(*exponent.denom()).or_default().push((prime, power));
                continue;
            }
            Atom::Pi => raise(Expr::Pi, exponent),
            Atom::Constant(constant) => raise(Expr::name(&constant.name), exponent),
            Atom::Radical(inner) | Atom::Group(inner) => raise(inner.inner_expr(), exponent),
            Atom::Call(function, argument) => {
                raise(Expr::call(function.name(), argument.expr()), exponent)
            }
            Atom::Turn => familiar_unit(exponent).map_or_else(
                || Expr::call("exp", Expr::rational(exponent * 2) * Expr::Pi * Expr::ImaginaryUnit),
                |unit| unit.expr(),
            ),
        });
    }
    let radicals = primes.into_iter().map(|(index, powers)| radical_of_primes(&powers, index));
    let unit = monomial.imaginary.then_some(Expr::ImaginaryUnit);
    Expr::product(
        [rational_expr(&coefficient)].into_iter().chain(unit).chain(radicals).chain(factors),
    )
}

fn radical_of_primes(powers: &[(&Rational, i64)], index: i64) -> Expr {
    let bits: u64 =
        powers.iter().map(|(prime, power)| (prime.bits() - 1) * power.unsigned_abs()).sum();
    if powers.iter().all(|(_, power)| power.abs() == 1) || (index < 5 && bits <= RADICAND_BITS) {
        let radicand = powers.iter().fold(Rational::one(), |all, (p, power)| all * p.pow(*power));
        return match radicand.numerator().is_one() {
            true => raise(rational_expr(&radicand.inverse()), Rational64::new(-1, index)),
            false => rational_expr(&radicand).root(index as u64),
        };
    }
    let power = |&(prime, power): &(&Rational, i64)| {
        raise(rational_expr(prime), Rational64::new(power, index))
    };
    Expr::product(powers.iter().map(power))
}

fn raise(base: Expr, exponent: Rational64) -> Expr {
    match exponent.into_raw() {
        _ if exponent < Rational64::ZERO => Expr::integer(1) / raise(base, -exponent),
        (1, index) => base.root(index as u64),
        _ => base.rational_power(exponent),
    }
}

impl Function {
    fn name(self) -> &'static str {
        match self {
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Tan => "tan",
            Self::Atan => "atan",
        }
    }
}
