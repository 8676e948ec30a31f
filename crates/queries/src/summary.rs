//! What a declaration shows when no query asks about it.

use spinode_algebra::{Bivariate, Element};
use spinode_curves::{Centre, Options};
use spinode_report::Report;
use spinode_report::answers::{CurveSummary, SourceTerm, ValueSummary};
use spinode_syntax::job::{DeclarationKind, Depth, Job, Subject, TermKind};
use spinode_syntax::{Diagnostic, Severity, Span};

use crate::evaluate::{Context, Curve, Ratio, Value};
use crate::expand::{self, Wanted};
use crate::local::{Local, Source};
use crate::present::{Notation, as_written};
use crate::{Answer, Interim, Outcome, geometry, newton, roots};

const VALUE_DIGITS: u64 = 15;

pub(crate) fn answer(
    job: &Job,
    kind: DeclarationKind,
    subject: &Subject,
    depth: Depth,
    interim: Interim,
) -> Answer {
    let mut context = Context::new(job, subject, [])?;
    match (kind, depth) {
        (DeclarationKind::Let, Depth::Check) => {
            context.value(&subject.body).map(|_| Outcome::default())
        }
        (DeclarationKind::Curve, Depth::Check) => {
            context.curve(subject).map(|_| Outcome::default())
        }
        (DeclarationKind::Poly, Depth::Check) => {
            context.polynomial(subject, "`poly`").map(|_| Outcome::default())
        }
        (DeclarationKind::Let, _) => value(&mut context, subject),
        (DeclarationKind::Curve, Depth::Summary { order }) => {
            curve(&mut context, job, subject, order, interim)
        }
        (DeclarationKind::Poly, _) => roots::summary(job, subject, interim),
    }
}

fn value(context: &mut Context, subject: &Subject) -> Answer {
    let value = context.named_value(&subject.body, subject.name.as_deref())?;
    let variables = context.reserved_names();
    let notation = Notation::plain(&context.field, &variables);
    let irrational = value.as_constant().filter(|number| number.as_rational().is_none());
    let summary = ValueSummary {
        name: subject.name.clone().unwrap_or_default(),
        decimal: irrational.and_then(|number| notation.decimal(&number, VALUE_DIGITS)),
        constants: notation.constants(),
        value: match value {
            Value::Series(_) => as_written(&subject.body),
            Value::Ratio(ratio) => {
                notation.sparse(&ratio.numerator, &variables)
                    / notation.sparse(&ratio.denominator_or_one(), &variables)
            }
        },
    };
    Ok(Report::Value(summary).into())
}

fn curve(
    context: &mut Context,
    job: &Job,
    subject: &Subject,
    order: Option<u64>,
    interim: Interim,
) -> Answer {
    let curve = context.curve(subject)?;
    let mut local = match Local::new(context, subject, curve, Centre::origin()) {
        Ok(local) => local,
        // The declaration is sound; a query can name a better centre.
        Err(problem) => {
            let message = format!("no expansion at the origin: {}", problem.message);
            return Ok(Outcome {
                report: None,
                diagnostics: vec![Diagnostic {
                    severity: Severity::Information,
                    message,
                    ..problem
                }],
            });
        }
    };
    let at_origin = local.polygon();
    let polygon = newton::report(&local, &at_origin);
    let diagnostics = newton::verdicts(&local, &at_origin, &polygon, job.span);
    let mut equation = as_written(&subject.body);
    if let Source::Polynomial(curve) = &local.source {
        equation = local.notation.bivariate(curve, &local.variables);
        if curve.coefficient((0, 0)).is_some() {
            local.centre = Centre::Above(Element::zero());
        }
    }
    let wanted = Wanted::to_order(order.map(|order| (order as i64).into()));
    let expansion = expand::report(&local, &local.tree(Options::default())?, wanted);

    let name = subject.name.clone().unwrap_or_default();
    let terms = source_terms(context, subject)?;
    let mut summary = Box::new(CurveSummary {
        name,
        equation,
        polygon,
        expansion,
        terms,
        singularity: None,
        singular_points: Vec::new(),
    });
    if let Source::Polynomial(curve) = &local.source {
        interim(Outcome {
            report: Some(Report::Curve(summary.clone())),
            diagnostics: diagnostics.clone(),
        });
        geometry::describe(curve, &mut summary);
    }
    Ok(Outcome { report: Some(Report::Curve(summary)), diagnostics })
}

/// The lattice points of each summand, once denominators are cleared.
fn source_terms(context: &mut Context, subject: &Subject) -> Result<Vec<SourceTerm>, Diagnostic> {
    let summands = match &subject.body.kind {
        TermKind::Sum(summands) => &summands[..],
        _ => std::slice::from_ref(&*subject.body),
    };
    let mut located = Vec::new();
    let mut has_denominator = false;
    for summand in summands {
        // A summand that cannot stand alone, such as a pole that another cancels, gets no points.
        let ratio = match context.value(summand)? {
            Value::Ratio(ratio) => context.in_variables_of(subject, &ratio).ok(),
            Value::Series(series) => {
                let local =
                    Local::new(context, subject, Curve::Series(series.into()), Centre::origin());
                local.ok().map(|local| local.polygon().0.to_sparse().into())
            }
        };
        has_denominator |= ratio.as_ref().is_some_and(|ratio| ratio.denominator.is_some());
        located.extend(ratio.map(|ratio| (summand.span, ratio)));
    }
    let whole = has_denominator.then(|| context.function(subject, "a summary").ok()).flatten();
    let cleared = whole.and_then(|whole| whole.denominator);
    let place = |(span, ratio): (Span, Ratio)| {
        let polynomial = match &cleared {
            Some(cleared) => (&ratio.numerator * cleared).divide(&ratio.denominator_or_one())?,
            None => ratio.denominator.is_none().then_some(ratio.numerator)?,
        };
        let points = Bivariate::from(polynomial).support().map(Into::into).collect();
        Some(SourceTerm { span: [span.start, span.end], points })
    };
    Ok(located.into_iter().filter_map(place).collect())
}
