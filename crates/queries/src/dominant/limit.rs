//! The `limit` query.

use spinode_algebra::{Bivariate, Element, Field, Rational, SparsePolynomial};
use spinode_curves::Centre;
use spinode_curves::dominant::{self, Limit, Path, Value};
use spinode_report::answers::dominant::{self as report, DominantReport, LimitReport, Verdict};
use spinode_report::{Expr, Report};
use spinode_syntax::job::{self, Job, Subject, Term, TermKind};

use crate::evaluate::Context;
use crate::present::{Notation, fresh_name};
use crate::{Answer, internal_error, unsupported};

pub(crate) fn limit(job: &Job, subject: &Subject, centre: Option<&job::Centre>) -> Answer {
    super::require_characteristic_zero(subject, "`limit`")?;
    let span = subject.body.span;
    let mut context = Context::with_centre(job, subject, centre)?;
    let Centre::Point(a, b) = context.centre(centre)? else {
        return Err(
            unsupported("`limit` is taken at a point", job.span).with_hint("write `at (a, b)`")
        );
    };
    let function = context.function(subject, "`limit`")?;
    let field = context.field.clone();
    if let Some(parameter) = field.parameters().first() {
        return Err(unsupported("`limit` needs numbers as coefficients", span)
            .with_hint(format!("give a value, as in `with {parameter} = 1`")));
    }
    if !field.embedding().is_real() {
        return Err(unsupported("`limit` is a real limit, and needs real numbers only", job.span));
    }
    let solve = |factor: &SparsePolynomial| {
        let [above, below] = [function.numerator.clone(), function.denominator_or_one()]
            .map(|part| Bivariate::from(part.over(&field) * factor).translate(&a, &b));
        dominant::limit(&above, &below).map_err(|error| internal_error(error, span))
    };
    let mut found = solve(&SparsePolynomial::constant(&field, 2, Element::one()))?;
    if matches!(found, Limit::Differs(_)) {
        // A cancelled factor changes no limit, but a witness must keep off its zeros.
        let cancelled =
            cancelled_factors(&mut context, job, subject, &function.denominator_or_one());
        if cancelled.as_constant().is_none() {
            found = solve(&cancelled)?;
        }
    }

    let mut reserved = context.reserved_names();
    let parameter = fresh_name("tsu", Notation::plain(&field, &reserved).taken_names());
    reserved.push(parameter.clone());
    let (notation, point) = (Notation::plain(&field, &reserved), [a, b]);
    let verdict = match found {
        Limit::Exists(limit) => Verdict::Exists(value(&limit, &notation)),
        Limit::Differs(paths) => {
            let paths = paths.map(|path| witness(&path, &point, &parameter, &field, &reserved));
            Verdict::Differs { parameter, paths: Box::new(paths) }
        }
    };
    let report = LimitReport {
        function: super::written(subject, &function, &notation),
        variables: [0, 1].map(|k| subject.variables[k].clone()),
        point: point.each_ref().map(|coordinate| notation.expr(coordinate)),
        verdict,
        constants: notation.constants(),
    };
    Ok(Report::Dominant(Box::new(DominantReport::Limit(Box::new(report)))).into())
}

/// The product of what the input divides by, less the factors of its reduced denominator.
fn cancelled_factors(
    context: &mut Context,
    job: &Job,
    subject: &Subject,
    denominator: &SparsePolynomial,
) -> SparsePolynomial {
    let mut pending: Vec<&Term> =
        job.definitions.iter().map(|d| &*d.body).chain([&*subject.body]).collect();
    let mut product = SparsePolynomial::constant(denominator.field(), 2, Element::one());
    while let Some(term) = pending.pop() {
        let divisor = match &term.kind {
            TermKind::Sum(parts) | TermKind::Product(parts) => {
                pending.extend(parts);
                continue;
            }
            TermKind::Negative(inner) | TermKind::Reciprocal(inner) | TermKind::Power(inner, _) => {
                inner
            }
            _ => continue,
        };
        pending.push(divisor);
        let divides = match &term.kind {
            TermKind::Power(_, power) => context
                .constant(power)
                .is_ok_and(|k| k.as_rational().is_some_and(Rational::is_negative)),
            kind => matches!(kind, TermKind::Reciprocal(_)),
        };
        // A definition in other variables, such as the polynomial of a `root`, has no poles here.
        if divides
            && let Ok(ratio) = context.ratio(divisor, "`limit`")
            && let Ok(ratio) = context.in_variables_of(subject, &ratio)
        {
            for (factor, _) in ratio.numerator.squarefree_factors() {
                let new = factor.divide(&factor.gcd(&(&product * denominator))).unwrap_or(factor);
                product = product * new;
            }
        }
    }
    product
}

fn value(value: &Value, notation: &Notation) -> Expr {
    match value {
        Value::Finite(number) => notation.expr(number),
        Value::PlusInfinity => Expr::Infinity,
        Value::MinusInfinity => -Expr::Infinity,
    }
}

fn witness(
    path: &Path,
    point: &[Element; 2],
    parameter: &str,
    base: &Field,
    reserved: &[String],
) -> report::Path {
    let notation = Notation::textbook(path.embedding.clone(), reserved);
    let coordinates = [0, 1].map(|axis| {
        let terms = path.coordinates[axis].iter();
        let terms = terms.map(|(k, c)| notation.expr(c) * Expr::name(parameter).pow(*k));
        notation.expr(&point[axis]) + Expr::sum(terms)
    });
    let limit = value(&path.value, &notation);
    let used = Expr::tuple(coordinates.iter().cloned().chain([limit.clone()])).names();
    let mut generators = notation.values_above(base);
    // A generator's polynomial may call on those before it.
    let last = generators.iter().rposition(|generator| used.contains(&Expr::name(&generator.name)));
    generators.truncate(last.map_or(0, |last| last + 1));
    report::Path { coordinates, limit, generators }
}
