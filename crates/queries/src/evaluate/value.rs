//! Values, and the operations that can turn a rational function into a series.

use num_rational::Rational64;
use spinode_algebra::{Bivariate, Element, Rational, SparsePolynomial};
use spinode_curves::analytic::{Analytic, Elementary};
use spinode_syntax::job::{Function, Term};
use spinode_syntax::{Diagnostic, Span, limits};

use super::{Context, Evaluated, Ratio};

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Ratio(Ratio),
    /// In the first two variables of the context.
    Series(Analytic),
}

impl Value {
    pub(crate) fn as_constant(&self) -> Option<Element> {
        if let Self::Ratio(ratio) = self { ratio.as_constant() } else { None }
    }

    fn split(values: Vec<Self>) -> (Vec<Ratio>, Vec<Analytic>) {
        let (mut ratios, mut series) = (Vec::new(), Vec::new());
        for value in values {
            match value {
                Self::Ratio(ratio) => ratios.push(ratio),
                Self::Series(next) => series.push(next),
            }
        }
        (ratios, series)
    }

    fn combine(
        exact: Option<Ratio>,
        mut series: Vec<Analytic>,
        join: fn(Vec<Analytic>) -> Analytic,
    ) -> Self {
        match exact {
            Some(exact) if series.is_empty() => Self::Ratio(exact),
            _ => {
                series.extend(exact.map(|exact| Self::Ratio(exact).into_series()));
                Self::Series(join(series))
            }
        }
    }

    pub(super) fn sum(summands: Vec<Self>) -> Self {
        let (ratios, series) = Self::split(summands);
        Self::combine(Ratio::sum(ratios), series, Analytic::Sum)
    }

    pub(super) fn product(factors: Vec<Self>, span: Span) -> Evaluated<Self> {
        let (mut ratios, series) = Self::split(factors);
        let last = ratios
            .pop()
            .map(|last| ratios.iter().try_fold(last, |product, next| product.times(next, span)));
        Ok(Self::combine(last.transpose()?, series, Analytic::Product))
    }

    pub(crate) fn into_series(self) -> Analytic {
        let leaf = |polynomial: &SparsePolynomial| Analytic::Polynomial(in_first_two(polynomial));
        match self {
            Self::Series(series) => series,
            Self::Ratio(Ratio { numerator, denominator: None }) => leaf(&numerator),
            Self::Ratio(Ratio { numerator, denominator: Some(denominator) }) => {
                // No tag stands for a place here, so a problem is put on the whole subject.
                let inverse = Analytic::Power {
                    base: Box::new(leaf(&denominator)),
                    exponent: (-1).into(),
                    tag: usize::MAX,
                };
                Analytic::Product(vec![leaf(&numerator), inverse])
            }
        }
    }
}

/// Only a `let` can have further variables, and its series is never expanded as it stands.
fn in_first_two(polynomial: &SparsePolynomial) -> Bivariate {
    let power = |exponents: &[u64], v: usize| exponents.get(v).map_or(0, |&k| k as i64);
    Bivariate::new(
        polynomial.field(),
        polynomial.terms().map(|(e, c)| ((power(e, 0), power(e, 1)), c.clone())),
    )
}

/// `None` for the square root, which is a power.
pub(super) fn elementary(function: Function) -> Option<Elementary> {
    Some(match function {
        Function::Sqrt => return None,
        Function::Exp => Elementary::Exp,
        Function::Log => Elementary::Log,
        Function::Sin => Elementary::Sin,
        Function::Cos => Elementary::Cos,
        Function::Tan => Elementary::Tan,
        Function::Atan => Elementary::Atan,
        Function::Sinh => Elementary::Sinh,
        Function::Cosh => Elementary::Cosh,
    })
}

impl Context {
    pub(super) fn power(
        &mut self,
        base: &Term,
        exponent: &Rational,
        span: Span,
    ) -> Evaluated<Value> {
        let value = self.value(base)?;
        let constant = value.as_constant();
        let Some(exponent) = exponent.to_rational64() else {
            let message = format!("this exponent exceeds the limit of {}", limits::DEGREE);
            return Err(Diagnostic::error("degree-limit", message, span));
        };
        if let Some(divisor) = constant.as_ref().filter(|_| exponent < Rational64::ZERO) {
            if divisor.is_zero() {
                return Err(Diagnostic::error("division-by-zero", "division by zero", base.span));
            }
            self.divisors.extend(divisor.nonzero_conditions());
        }
        let (power, index) = exponent.into_raw();
        let value = match constant {
            Some(radicand) if index > 1 => {
                self.radical(&radicand, index as u64, span).map(|root| self.number(root))?
            }
            None if index > 1 || matches!(value, Value::Series(_)) => {
                let base = Box::new(value.into_series());
                return Ok(Value::Series(Analytic::Power { base, exponent, tag: self.tag(span) }));
            }
            _ => value,
        };
        match value {
            Value::Ratio(ratio) => ratio.pow(power, span).map(Value::Ratio),
            Value::Series(_) => unreachable!("a series is not constant"),
        }
    }

    pub(super) fn elementary(
        &mut self,
        function: Elementary,
        argument: &Term,
        span: Span,
    ) -> Evaluated<Value> {
        let value = self.value(argument)?;
        let Some(constant) = value.as_constant() else {
            let argument = Box::new(value.into_series());
            return Ok(Value::Series(Analytic::Call { function, argument, tag: self.tag(span) }));
        };
        match function {
            Elementary::Log if constant.is_one() => Ok(self.number(0.into())),
            Elementary::Log if constant.is_zero() => Err(Diagnostic::error("not-analytic", "log(0) is not defined", span)),
            Elementary::Exp | Elementary::Cos | Elementary::Cosh if constant.is_zero() => Ok(self.number(1.into())),
            _ if constant.is_zero() => Ok(value),
            _ => Err(Diagnostic::error("transcendental", "this is not an algebraic number", span)
                .with_hint("all arithmetic is exact: declare a `param` for it, or use a rational approximation")),
        }
    }

    /// An O-term.
    pub(super) fn remainder(&mut self, inner: &Term, span: Span) -> Evaluated<Value> {
        match self.value(inner)? {
            Value::Ratio(Ratio { numerator, denominator: None })
                if numerator.as_constant().is_none() =>
            {
                Ok(Value::Series(Analytic::Unknown {
                    factor: in_first_two(&numerator),
                    tag: self.tag(span),
                }))
            }
            _ => Err(Diagnostic::error(
                "bad-remainder",
                "an O-term holds positive whole powers of the variables",
                span,
            )
            .with_hint("write for example `O(x^5)`, `O(x^2 y^3)` or `O((x - 1)^5)`")),
        }
    }
}
