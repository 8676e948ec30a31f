//! The `newton` query.

use num_rational::Rational64;
use spinode_algebra::{Bivariate, Polynomial};
use spinode_curves::{Centre, Edge, NewtonPolygon};
use spinode_report::answers::{EdgeReport, PolygonReport};
use spinode_report::{Expr, Report};
use spinode_syntax::job::{self, Job, Subject};

use spinode_syntax::{Diagnostic, Span};

use crate::local::{Local, Source};
use crate::present::{Abscissa, Notation, Side, fresh_name};
use crate::{Answer, roots};

pub(crate) fn answer(job: &Job, curve: &Subject, centre: Option<&job::Centre>) -> Answer {
    let local = Local::of(job, curve, centre)?;
    Ok(Report::Newton(Box::new(report(&local, &local.polygon()))).into())
}

/// The second argument is [`Local::polygon`].
pub(crate) fn report(
    local: &Local,
    &(ref curve, ref polygon, proved): &(Bivariate, NewtonPolygon, bool),
) -> PolygonReport {
    let at_origin = match &local.centre {
        Centre::Point(a, b) => [a.is_zero(), b.is_zero()],
        Centre::Above(a) => [a.is_zero(), true],
        Centre::AboveInfinity => [false, true],
    };
    let [x, y] =
        [0, 1].map(|k| format!("{}{}", local.variables[k], if at_origin[k] { "" } else { "₁" }));
    let abscissa = Abscissa { variable: x.clone(), centre: Some(0.into()) };
    let frame =
        Frame { notation: &local.notation, abscissa: &abscissa, ordinate: &y, denominator: 1 };
    let mut report = frame.polygon(curve, polygon, fresh_name("cvw", local.notation.taken_names()));

    let mut moved = Vec::new();
    if !at_origin[0] {
        moved.push(format!("{x} = {}", local.abscissa().power(Rational64::ONE, Side::Right)));
    }
    if let (Centre::Point(_, b), false) = (&local.centre, at_origin[1]) {
        moved.push(format!(
            "{y} = {}",
            Expr::name(&local.variables[1]) + local.notation.expr(b).negate_summands()
        ));
    }
    let notes = &mut report.notes;
    notes.extend(
        (!moved.is_empty()).then(|| format!("In the local coordinates {}.", moved.join(", "))),
    );
    if polygon.vertices == [(0, 0)] {
        notes.extend(local.miss());
    }
    let (vertical, horizontal) = curve.orders();
    for (variable, power) in [(&x, vertical), (&y, horizontal)] {
        if power > 0 && proved {
            notes.push(format!(
                "{} divides the equation: the line {variable} = 0 is a component.",
                Expr::name(variable).pow(power)
            ));
        }
    }
    if matches!(local.source, Source::Germ(_)) {
        notes.push("The support shows the first terms of the series only.".to_owned());
        notes.extend(
            (!proved).then(|| "They do not decide the polygon below its last vertex.".to_owned()),
        );
    }
    if polygon.edges().any(|edge| edge.height() as usize > EdgeReport::FACTORED_DEGREE) {
        notes.push(format!(
            "Factors of degree above {} may split further.",
            EdgeReport::FACTORED_DEGREE
        ));
    }
    notes.extend(
        local.notation.constants().iter().map(|constant| format!("Here {}.", constant.prose())),
    );
    report
}

/// The DPM verdict on each edge polynomial that has an irreducible factor of degree 3 or more.
pub(crate) fn verdicts(
    local: &Local,
    (curve, polygon, _): &(Bivariate, NewtonPolygon, bool),
    report: &PolygonReport,
    span: Span,
) -> Vec<Diagnostic> {
    let verdict = |(edge, shown): (Edge, &EdgeReport)| {
        let has_large_factor = (3..=EdgeReport::FACTORED_DEGREE)
            .contains(&(edge.height() as usize))
            && factors(edge, curve).iter().any(|(factor, _)| factor.degree() >= 3);
        let description =
            format!("the edge polynomial {} (exponent {})", shown.polynomial, shown.exponent);
        has_large_factor.then(|| {
            roots::edge_verdict(&edge.polynomial(curve), &local.notation, &description, span)
        })?
    };
    polygon.edges().zip(&report.edges).filter_map(verdict).collect()
}

/// How to write polynomials whose first exponent counts fractions of a power of x.
pub(crate) struct Frame<'a> {
    pub(crate) notation: &'a Notation,
    pub(crate) abscissa: &'a Abscissa,
    pub(crate) ordinate: &'a str,
    pub(crate) denominator: i64,
}

impl Frame<'_> {
    pub(crate) fn power_of_x(&self, exponent: Rational64) -> Expr {
        self.abscissa.power(exponent / self.denominator, Side::Right)
    }

    /// In falling powers of y.
    pub(crate) fn expr(&self, curve: &Bivariate) -> Expr {
        let mut terms: Vec<_> = curve.terms().collect();
        terms.sort_by_key(|((_, j), _)| -j);
        let y = Expr::name(self.ordinate);
        Expr::sum(terms.into_iter().map(|((i, j), c)| {
            self.notation.expr(c) * self.power_of_x(i.into()) * y.clone().pow(j)
        }))
    }

    pub(crate) fn polygon(
        &self,
        curve: &Bivariate,
        polygon: &NewtonPolygon,
        unknown: String,
    ) -> PolygonReport {
        let edge = |edge: Edge| EdgeReport {
            points: edge.lattice_points().map(Into::into).collect(),
            exponent: edge.inclination() / self.denominator,
            initial_form: self.expr(&edge.initial_form(curve)),
            polynomial: self.notation.polynomial(&edge.polynomial(curve), &unknown),
            factors: factors(edge, curve)
                .iter()
                .map(|(f, k)| (self.notation.polynomial(f, &unknown), *k))
                .collect(),
            roots: edge.height() as u64,
        };
        PolygonReport {
            variables: [self.abscissa.variable.clone(), self.ordinate.to_owned()],
            support: curve.support().map(Into::into).collect(),
            vertices: polygon.vertices.iter().map(|&vertex| vertex.into()).collect(),
            edges: polygon.edges().map(edge).collect(),
            unknown,
            notes: Vec::new(),
        }
    }
}

fn factors(edge: Edge, curve: &Bivariate) -> Vec<(Polynomial, u32)> {
    if edge.height() as usize <= EdgeReport::FACTORED_DEGREE {
        return edge.polynomial(curve).factor();
    }
    let power = *edge.inclination().denom() as usize;
    let inflate = |f: &Polynomial| {
        Polynomial::from_terms(f.field(), f.terms().map(|(k, c)| (k * power, c.clone())))
    };
    edge.characteristic_polynomial(curve).factor().iter().map(|(f, k)| (inflate(f), *k)).collect()
}
