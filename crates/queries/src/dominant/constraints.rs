//! The `where` clauses of `dominant`.

use num_rational::Rational64;
use spinode_algebra::{Rational, SparsePolynomial};
use spinode_curves::dominant;
use spinode_syntax::job::{Constraint, Function, Subject, Term, TermKind};
use spinode_syntax::{Diagnostic, Span, limits};

use crate::evaluate::Context;

pub(super) fn region(
    context: &mut Context,
    subject: &Subject,
    constraint: &Constraint,
) -> Result<dominant::Constraint, Diagnostic> {
    let left = exponents(context, subject, &constraint.left)?;
    let right = exponents(context, subject, &constraint.right)?;
    let exponents = left.iter().zip(right).map(|(left, right)| left - right).collect();
    Ok(dominant::Constraint { exponents, comparable: constraint.comparable })
}

/// Of a non-zero constant times rational powers of the variables.
fn exponents(
    context: &mut Context,
    subject: &Subject,
    term: &Term,
) -> Result<Vec<Rational>, Diagnostic> {
    let refusal = || {
        Diagnostic::error("bad-constraint", "a constraint compares two monomials", term.span)
            .with_hint(format!("such as `{}^(3/2)`", subject.variables[0]))
    };
    let (base, power) = match &term.kind {
        TermKind::Power(base, power) => {
            (base, context.constant(power)?.as_rational().cloned().ok_or_else(refusal)?)
        }
        TermKind::Call(Function::Sqrt, base) => (base, Rational::new(1, 2)),
        TermKind::Reciprocal(base) => (base, (-1).into()),
        TermKind::Negative(base) => (base, Rational::one()),
        TermKind::Product(factors) => {
            let origin = vec![Rational::zero(); subject.variables.len()];
            return factors.iter().try_fold(origin, |sum, factor| {
                let more = exponents(context, subject, factor)?;
                Ok(sum.iter().zip(more).map(|(a, b)| a + b).collect())
            });
        }
        _ => {
            let ratio = context.ratio(term, "a constraint")?;
            let only = |polynomial: &SparsePolynomial| {
                let projected = context.project(polynomial, &subject.variables, term.span)?;
                match &projected.into_terms().collect::<Vec<_>>()[..] {
                    [(exponents, _)] => Ok(exponents.clone()),
                    _ => Err(refusal()),
                }
            };
            let (above, below) = (only(&ratio.numerator)?, only(&ratio.denominator_or_one())?);
            return Ok(above
                .iter()
                .zip(below)
                .map(|(&a, b)| (a as i64 - b as i64).into())
                .collect());
        }
    };
    Ok(exponents(context, subject, base)?.iter().map(|exponent| exponent * &power).collect())
}

/// For one unknown: the strongest q among constraints y ≺ x^q.
pub(super) fn upper_bound(
    subject: &Subject,
    constraints: &[Constraint],
    regions: &[dominant::Constraint],
) -> Result<Option<Rational64>, Diagnostic> {
    let bound = |(written, region): (&Constraint, &dominant::Constraint)| {
        let (of_x, of_y) = (&region.exponents[0], &region.exponents[1]);
        let is_ordinary =
            |q: &Rational64| q.numer().unsigned_abs().max(*q.denom() as u64) <= limits::DEGREE;
        let bound = (!region.comparable && of_y.sign().is_gt()).then(|| -(of_x / of_y));
        bound.and_then(|q| q.to_rational64()).filter(is_ordinary).ok_or_else(|| {
            let (x, y) = (&subject.variables[0], &subject.variables[1]);
            let (left, right) = (written.left.span, written.right.span);
            let span = Span { start: left.start.min(right.start), end: left.end.max(right.end) };
            let message = format!("this takes an upper bound on {y}, such as `{y} << {x}^(3/2)`");
            Diagnostic::error("bad-constraint", message, span)
                .with_hint(format!("with `in ({y}, {x})` any monomials can be compared"))
        })
    };
    let bounds = constraints.iter().zip(regions).map(bound).collect::<Result<Vec<_>, _>>()?;
    Ok(bounds.into_iter().max())
}
