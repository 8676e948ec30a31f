//! Terms as the things that queries ask about: curves, polynomials and centres.

use std::sync::Arc;

use spinode_algebra::{Bivariate, Element, Field, Polynomial, SparsePolynomial};
use spinode_curves::Centre;
use spinode_curves::analytic::{Analytic, Germ, Problem};
use spinode_syntax::job::{self, Job, Subject, Term};
use spinode_syntax::{Diagnostic, Span};

use super::constants::ROOT_AS_PARAMETER;
use super::{Context, Evaluated, Ratio, Value};
use crate::unsupported;

pub(crate) enum Curve {
    Polynomial(Bivariate),
    Series(Arc<Analytic>),
}

impl Context {
    /// For a curve and its centre.
    pub(crate) fn with_centre(
        job: &Job,
        subject: &Subject,
        centre: Option<&job::Centre>,
    ) -> Evaluated<Self> {
        Self::new(job, subject, Self::terms_of(centre))
    }

    pub(crate) fn terms_of(centre: Option<&job::Centre>) -> Vec<&Term> {
        match centre {
            Some(job::Centre::Point(a, b)) => vec![a, b],
            Some(job::Centre::Projective(point)) => point.iter().collect(),
            Some(job::Centre::Above(a)) => vec![a],
            Some(job::Centre::AboveInfinity) | None => Vec::new(),
        }
    }

    /// A term that is no series, in all variables of the job. `user` names who needs it so.
    pub(crate) fn ratio(&mut self, term: &Term, user: &str) -> Evaluated<Ratio> {
        match self.value(term)? {
            Value::Ratio(ratio) => Ok(ratio),
            Value::Series(_) => Err(unsupported(
                format!("{user} needs a polynomial, and this is a power series"),
                term.span,
            )),
        }
    }

    /// The same polynomial in these variables alone, over the field so far.
    pub(crate) fn project(
        &self,
        polynomial: &SparsePolynomial,
        variables: &[String],
        span: Span,
    ) -> Evaluated<SparsePolynomial> {
        let stray = |(index, name): &(usize, &String)| {
            !variables.contains(name) && polynomial.degree(*index) > 0
        };
        if let Some((_, name)) = self.variables.iter().enumerate().find(stray) {
            let message = format!(
                "this depends on `{name}`, but may depend on {} only",
                variables.join(" and ")
            );
            return Err(Diagnostic::error("extra-variable", message, span));
        }
        let places: Vec<_> = variables
            .iter()
            .map(|name| self.variables.iter().position(|known| known == name))
            .collect();
        let exponents =
            |all: &[u64]| places.iter().map(|place| place.map_or(0, |place| all[place])).collect();
        Ok(SparsePolynomial::new(
            &self.field,
            variables.len(),
            polynomial.terms().map(|(e, c)| (exponents(e), c.clone())),
        ))
    }

    /// A rational function of the subject's variables, over GF(p) if the subject is.
    pub(crate) fn function(&mut self, subject: &Subject, user: &str) -> Evaluated<Ratio> {
        let ratio = self.ratio(&subject.body, user)?;
        self.in_variables_of(subject, &ratio)
    }

    pub(crate) fn in_variables_of(&self, subject: &Subject, ratio: &Ratio) -> Evaluated<Ratio> {
        let span = subject.body.span;
        let convert = |polynomial: &SparsePolynomial| {
            let projected = self.project(polynomial, &subject.variables, span)?;
            let Some(prime) = self.modulus else { return Ok(projected) };
            let terms: Evaluated<Vec<_>> =
                projected.into_terms().map(|(e, c)| Ok((e, self.reduce(c, span)?))).collect();
            Ok(SparsePolynomial::new(&Field::prime(prime), subject.variables.len(), terms?))
        };
        let numerator = convert(&ratio.numerator)?;
        match (ratio.denominator.as_ref().map(convert).transpose()?, self.modulus) {
            (Some(zero), Some(prime)) if zero.is_zero() => Err(divides_denominator(prime, span)),
            (Some(denominator), Some(_)) => Ok(Ratio::new(&numerator, &denominator)),
            (denominator, _) => Ok(Ratio { numerator, denominator }),
        }
    }

    /// Maps a number into GF(p), if there is a modulus.
    fn reduce(&self, number: Element, span: Span) -> Evaluated<Element> {
        let Some(prime) = self.modulus else { return Ok(number) };
        let rational = number.as_rational().ok_or_else(|| {
            unsupported(
                format!(
                    "over GF({prime}) the numbers must be rational: no parameters, `i` or roots"
                ),
                span,
            )
        })?;
        rational.modulo(prime).ok_or_else(|| divides_denominator(prime, span))?;
        Ok(Field::prime(prime).lift(number))
    }

    /// The subject's equation with denominators cleared. It is not constant.
    fn equation(&self, subject: &Subject, ratio: &Ratio) -> Evaluated<SparsePolynomial> {
        let equation = self.in_variables_of(subject, ratio)?.numerator;
        let (code, message) = match equation.as_constant() {
            None => return Ok(equation),
            Some(zero) if zero.is_zero() => {
                ("zero-polynomial", "this is zero, so every point solves the equation")
            }
            Some(_) => (
                "constant-polynomial",
                "this is a non-zero constant, so no point solves the equation",
            ),
        };
        let hint = format!("the equation must depend on {}", subject.variables.join(" or "));
        Err(Diagnostic::error(code, message, subject.body.span).with_hint(hint))
    }

    /// Evaluate the centre first, so that the curve's field contains it.
    pub(crate) fn curve(&mut self, subject: &Subject) -> Evaluated<Curve> {
        match self.value(&subject.body)? {
            Value::Ratio(ratio) => Ok(Curve::Polynomial(self.equation(subject, &ratio)?.into())),
            Value::Series(_) if self.modulus.is_some() => {
                Err(unsupported("power series input needs characteristic 0", subject.body.span))
            }
            Value::Series(series) => Ok(Curve::Series(Arc::new(series))),
        }
    }

    /// As [`Self::curve`], for a `user` that takes no series.
    pub(crate) fn polynomial_curve(
        &mut self,
        subject: &Subject,
        user: &str,
    ) -> Evaluated<Bivariate> {
        let ratio = self.ratio(&subject.body, user)?;
        Ok(self.equation(subject, &ratio)?.into())
    }

    /// A subject in one variable, of degree one or more.
    pub(crate) fn polynomial(&mut self, subject: &Subject, user: &str) -> Evaluated<Polynomial> {
        let ratio = self.ratio(&subject.body, user)?;
        Ok(self.equation(subject, &ratio)?.to_univariate(0))
    }

    /// The origin by default.
    pub(crate) fn centre(&mut self, centre: Option<&job::Centre>) -> Evaluated<Centre> {
        let mut coordinate =
            |term: &Term| self.constant(term).and_then(|value| self.reduce(value, term.span));
        Ok(match centre {
            None => Centre::origin(),
            Some(job::Centre::Point(a, b)) => Centre::Point(coordinate(a)?, coordinate(b)?),
            Some(job::Centre::Above(a)) => Centre::Above(coordinate(a)?),
            Some(job::Centre::AboveInfinity) => Centre::AboveInfinity,
            Some(job::Centre::Projective(point)) => match coordinate(&point[2])? {
                z if z.is_zero() => {
                    return Err(unsupported(
                        "only `invariants` and `intersect` take a point at infinity",
                        point[2].span,
                    )
                    .with_hint("for the branches there, ask `at x = oo`"));
                }
                z => Centre::Point(coordinate(&point[0])? / &z, coordinate(&point[1])? / &z),
            },
        })
    }

    /// `span` is that of the whole curve.
    pub(crate) fn germ(
        &self,
        series: &Arc<Analytic>,
        centre: &Centre,
        span: Span,
    ) -> Evaluated<Germ> {
        let Centre::Point(a, b) = centre else {
            return Err(unsupported("a curve with power series is expanded at a point only", span)
                .with_hint("write `at (a, b)`"));
        };
        Germ::new(series.clone(), &self.field, (a.clone(), b.clone())).map_err(|problem| {
            let (tag, code, hint) = match problem {
                Problem::NotAnalytic(tag) => (tag, "not-analytic", "choose another centre, or solve for it: `y^2 = x` instead of `y = sqrt(x)`"),
                Problem::Denominator(tag) => (tag, "not-analytic", "multiply the equation by the denominator"),
                Problem::Transcendental(tag) => (tag, "transcendental", "all arithmetic is exact: choose a centre where the argument is 0, or 1 for `log`"),
                Problem::Remainder(tag) => (tag, "bad-remainder", "at (a, b), write `O((x - a)^n)`"),
                Problem::AmbiguousRoot(tag) => (tag, "ambiguous-root", ROOT_AS_PARAMETER),
 Problem::UnknownNewtonDegree => (usize::MAX, "undecided", "the series may be zero, or an O-term may hide its leading terms"),
            };
            Diagnostic::error(code, problem.to_string(), self.tags.get(tag).copied().unwrap_or(span)).with_hint(hint)
        })
    }
}

fn divides_denominator(prime: u64, span: Span) -> Diagnostic {
    let message =
        format!("a denominator in this is divisible by {prime}, which is zero in GF({prime})");
    Diagnostic::error("division-by-zero", message, span)
}
