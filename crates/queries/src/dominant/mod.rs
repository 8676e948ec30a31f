//! The `dominant` and `limit` queries.

mod constraints;
mod limit;
mod writer;

use num_rational::Rational64;
use spinode_algebra::{Bivariate, Element, SparsePolynomial};
use spinode_curves::dominant::{self, Case, OneUnknown};
use spinode_report::answers::dominant::{CasesReport, DominantReport, Valuation};
use spinode_report::{Expr, Relation, Report};
use spinode_syntax::job::{Constraint, Job, Subject};
use spinode_syntax::{Diagnostic, Severity};

pub(crate) use self::limit::limit;
use self::writer::Writer;
use crate::evaluate::{Context, Ratio};
use crate::present::{Notation, as_written, fresh_name};
use crate::{Answer, internal_error, unsupported};

/// What the two forms of `dominant` find.
struct Found {
    /// `None` if the constraints contradict each other.
    tree: Option<Case>,
    valuation: Option<Valuation>,
    assumptions: Vec<Element>,
}

pub(crate) fn dominant(
    job: &Job,
    subject: &Subject,
    several: bool,
    constraints: &[Constraint],
) -> Answer {
    require_characteristic_zero(subject, "`dominant`")?;
    let sides = constraints.iter().flat_map(|constraint| [&constraint.left, &constraint.right]);
    let mut context = Context::new(job, subject, sides)?;
    let regions = constraints.iter().map(|c| constraints::region(&mut context, subject, c));
    let regions = regions.collect::<Result<Vec<_>, _>>()?;
    let function = context.function(subject, "`dominant`")?;
    let field = function.numerator.field();
    let mut reserved = [&context.reserved_names(), field.parameters()].concat();
    let name = subject.name.clone().unwrap_or_else(|| fresh_name("fPFH", &reserved));
    reserved.push(name.clone());
    let notation = Notation::plain(field, &reserved);

    let found = if several {
        in_several_variables(subject, &function, &regions)?
    } else {
        let above = constraints::upper_bound(subject, constraints, &regions)?;
        let exponent = fresh_name("αβγ", notation.taken_names());
        in_one_unknown(subject, &function, above, exponent)?
    };
    let mut assumptions = found.assumptions;
    for condition in context.divisors.iter().flat_map(Element::nonzero_conditions) {
        if !assumptions.contains(&condition) {
            assumptions.push(condition);
        }
    }
    let writer =
        |tree| Writer::new(tree, &subject.variables, several, field, &reserved).cases(tree);
    let report = CasesReport {
        name,
        polynomial: written(subject, &function, &notation),
        variables: subject.variables.clone(),
        constraints: constraints.iter().map(constraint_as_written).collect(),
        cases: found.tree.as_ref().map(writer).unwrap_or_default(),
        valuation: found.valuation,
        constants: notation.constants(),
        assumptions: assumptions.iter().map(|assumption| notation.expr(assumption)).collect(),
    };
    let warning = (report.undecided() > 0).then(|| {
        let message = format!(
            "the work budget left {} of {} cases undecided",
            report.undecided(),
            report.leaves()
        );
        Diagnostic::new(Severity::Warning, "undecided", message, subject.body.span)
            .with_hint("try another order of the variables, or narrow the region with `where`")
    });
    let report = Report::Dominant(Box::new(DominantReport::Cases(Box::new(report))));
    Ok(crate::Outcome { report: Some(report), diagnostics: warning.into_iter().collect() })
}

fn require_characteristic_zero(subject: &Subject, query: &str) -> Result<(), Diagnostic> {
    subject.modulus.map_or(Ok(()), |prime| {
        let message = format!("{query} needs characteristic 0, and this is over GF({prime})");
        Err(unsupported(message, subject.body.span))
    })
}

fn in_one_unknown(
    subject: &Subject,
    function: &Ratio,
    above: Option<Rational64>,
    exponent: String,
) -> Result<Found, Diagnostic> {
    let (span, denominator) = (subject.body.span, function.denominator_or_one());
    if function.numerator.is_zero() {
        return Err(Diagnostic::error(
            "zero-polynomial",
            "this is zero, so it has no dominant term",
            span,
        ));
    }
    if denominator.degree(1) > 0 {
        let message = format!("`dominant` needs a polynomial in {}", subject.variables[1]);
        return Err(unsupported(message, span).with_hint(FRACTION_HINT));
    }
    let curve = Bivariate::from(function.numerator.clone());
    let denominator = denominator.to_univariate(0);
    let OneUnknown { cases, polygon, mut assumptions } =
        dominant::one_unknown(&curve, &denominator, above).map_err(|e| internal_error(e, span))?;
    let divisor = denominator.terms().next().into_iter().flat_map(|(_, c)| c.nonzero_conditions());
    assumptions.extend(divisor.filter(|c| !assumptions.contains(c)).collect::<Vec<_>>());
    let valuation = Valuation { exponent, pieces: polygon.vertices, above };
    Ok(Found { tree: Some(cases), valuation: Some(valuation), assumptions })
}

const FRACTION_HINT: &str = "ask about the numerator and the denominator in turn, or use `limit`";

fn in_several_variables(
    subject: &Subject,
    function: &Ratio,
    regions: &[dominant::Constraint],
) -> Result<Found, Diagnostic> {
    let span = subject.body.span;
    if let Some(parameter) = function.numerator.field().parameters().first() {
        return Err(unsupported("`dominant … in` needs numbers as coefficients", span)
            .with_hint(format!("give a value, as in `with {parameter} = 1`")));
    }
    let denominator = function.denominator_or_one();
    let at_origin = denominator.terms().find(|(exponents, _)| exponents.iter().all(|&k| k == 0));
    let (_, divisor) = at_origin.ok_or_else(|| {
        unsupported("`dominant … in` takes no denominator that vanishes at the origin", span)
            .with_hint(FRACTION_HINT)
    })?;
    let tree = dominant::several(&function.numerator.scale(&divisor.inverse()), regions);
    Ok(Found { tree, valuation: None, assumptions: Vec::new() })
}

/// An expression as it was typed; a name, or what `with` changes, by its value.
fn written(subject: &Subject, function: &Ratio, notation: &Notation) -> Expr {
    if subject.name.is_none() && subject.bindings.is_empty() {
        return as_written(&subject.body);
    }
    let denominator = function.denominator_or_one();
    let unit = denominator.terms().next().map_or_else(Element::one, |(_, c)| c.inverse());
    let write = |part: &SparsePolynomial| notation.sparse(&part.scale(&unit), &subject.variables);
    write(&function.numerator) / write(&denominator)
}

fn constraint_as_written(constraint: &Constraint) -> Expr {
    let relation = if constraint.comparable { Relation::Comparable } else { Relation::Negligible };
    Expr::relation(as_written(&constraint.left), relation, as_written(&constraint.right))
}
