//! Queries on singular points, intersections and the genus.

mod chart;
mod coordinates;
mod invariants;
mod summary;

use rayon::prelude::*;
use spinode_algebra::{Bivariate, Element};
use spinode_curves::geometry::{self, SingularPoint, total_degree};
use spinode_report::answers::geometry::{
    ComponentReport, Finding, GenusReport, GeometryReport, IntersectionReport, Meeting,
    SingularitiesReport,
};
use spinode_report::{Expr, Report};
use spinode_syntax::job::{Centre, Job, Subject};
use spinode_syntax::{Diagnostic, Span};

pub(crate) use coordinates::exact;
pub(crate) use invariants::{invariants, topology};
pub(crate) use summary::describe;

use crate::evaluate::Context;
use crate::present::Notation;
use crate::{Answer, Interim, Outcome, internal_error, unsupported};

/// Curves in the same variables and perhaps a point, all over one number field.
struct Scene<const N: usize> {
    curves: [Bivariate; N],
    /// The origin by default.
    point: [Element; 2],
    /// x and y of a point at infinity. The curves, the point and the variables are then those of
    /// a chart around it.
    direction: Option<[Element; 2]>,
    names: Vec<Option<String>>,
    variables: Vec<String>,
    notation: Notation,
    span: Span,
}

impl<const N: usize> Scene<N> {
    fn new(
        job: &Job,
        query: &str,
        subjects: [&Subject; N],
        centre: Option<&Centre>,
    ) -> Result<Self, Diagnostic> {
        if let Some((prime, subject)) = subjects.iter().find_map(|s| Some((s.modulus?, s))) {
            let message =
                format!("`{query}` needs characteristic 0, and this curve is over GF({prime})");
            return Err(unsupported(message, subject.body.span));
        }
        // A declared curve has the say on the order of the variables.
        let main =
            subjects.into_iter().find(|subject| subject.name.is_some()).unwrap_or(subjects[0]);
        let bodies = subjects.iter().map(|subject| &*subject.body);
        let mut context = Context::new(job, main, bodies.chain(Context::terms_of(centre)))?;
        let direction = chart::direction(&mut context, centre)?;
        let spinode_curves::Centre::Point(a, b) =
            context.centre(centre.filter(|_| direction.is_none()))?
        else {
            return Err(unsupported(format!("`{query}` needs a point"), job.span)
                .with_hint("write `at (a, b)`, or `at (a : b : 0)` for a point at infinity"));
        };
        let mut curves = Vec::new();
        for subject in subjects {
            let subject = Subject { variables: main.variables.clone(), ..subject.clone() };
            curves.push(context.polynomial_curve(&subject, &format!("`{query}`"))?);
        }
        if let [parameter, ..] = context.field.parameters() {
            let message = format!(
                "`{query}` takes no parameters, as the answer can change with their values"
            );
            return Err(unsupported(message, job.span)
                .with_hint(format!("give each a value: `with {parameter} = 1`")));
        }
        let mut scene = Self {
            direction,
            curves: std::array::from_fn(|k| curves[k].over(&context.field)),
            point: [a, b].map(|coordinate| context.field.lift(coordinate)),
            names: subjects.iter().map(|subject| subject.name.clone()).collect(),
            variables: main.variables.clone(),
            notation: Notation::plain(&context.field, &context.reserved_names()),
            span: job.span,
        };
        scene.move_to_chart();
        Ok(scene)
    }

    fn checked<T>(&self, result: Result<T, spinode_curves::Error>) -> Result<T, Diagnostic> {
        result.map_err(|error| internal_error(error, self.span))
    }

    fn written_point(&self) -> [Expr; 2] {
        self.direction.as_ref().unwrap_or(&self.point).each_ref().map(|c| self.notation.expr(c))
    }

    /// A factor, which is fixed only up to a constant.
    fn equation(&self, factor: &Bivariate) -> Expr {
        self.notation.bivariate(&normalised(factor), &self.variables)
    }

    fn outcome(&self, finding: Finding) -> Outcome {
        let (names, constants) = (self.names.clone(), self.notation.constants());
        let chart = self.direction.as_ref().map(|_| self.variables.clone());
        Report::Geometry(Box::new(GeometryReport { names, constants, chart, finding })).into()
    }
}

/// The multiple that is written first with a positive term, and with coprime integers if it can be.
pub(crate) fn normalised(factor: &Bivariate) -> Bivariate {
    let Some((_, first)) = factor.terms().max_by_key(|((i, j), _)| (*j, -i)) else {
        return factor.clone();
    };
    let monic = factor.scale(&first.inverse());
    let content = monic.terms().try_fold(0.into(), |gcd, (_, c)| Some(c.as_rational()?.gcd(&gcd)));
    monic.scale(&content.map_or_else(Element::one, |content| Element::from(content).inverse()))
}

pub(crate) fn intersect(job: &Job, curves: &[Subject; 2], centre: Option<&Centre>) -> Answer {
    let scene = Scene::new(job, "intersect", curves.each_ref(), centre)?;
    let ([f, g], [a, b]) = (&scene.curves, &scene.point);
    let (meeting, common) = if centre.is_some() {
        let (multiplicity, common) =
            scene.checked(geometry::intersection_multiplicity(f, g, a, b))?;
        let multiplicity = multiplicity.map(i64::unsigned_abs);
        (Meeting::At { point: scene.written_point(), multiplicity }, common)
    } else {
        let found = scene.checked(geometry::intersect(f, g))?;
        let points = found.points.par_iter().map(|(point, multiplicity)| {
            (coordinates::class(point, f.field()), multiplicity.unsigned_abs())
        });
        let degrees = found.degrees.map(i64::unsigned_abs);
        (Meeting::Everywhere { degrees, points: points.collect() }, found.common)
    };
    let common = common.map(|common| scene.equation(&common));
    Ok(scene.outcome(Finding::Intersection(IntersectionReport { common, meeting })))
}

pub(crate) fn singularities(job: &Job, curve: &Subject, interim: Interim) -> Answer {
    let scene = Scene::new(job, "singularities", [curve], None)?;
    let [curve] = &scene.curves;
    let locus = scene.checked(geometry::singular_points(curve))?;
    let points = locus.points.par_iter().map(|singular| {
        let topology = topology(&singular.contact, singular.evident_tjurina());
        (coordinates::class(&singular.point, curve.field()), topology)
    });
    let repeated = locus.repeated.iter().map(|(factor, power)| (scene.equation(factor), *power));
    let mut report = SingularitiesReport { repeated: repeated.collect(), points: points.collect() };
    if report.points.iter().any(|(_, topology)| topology.tjurina.is_none()) {
        interim(scene.outcome(Finding::Singularities(report.clone())));
        let numbers: Vec<_> = locus.points.par_iter().map(SingularPoint::tjurina).collect();
        for ((_, topology), tjurina) in report.points.iter_mut().zip(numbers) {
            topology.tjurina = tjurina.map(i64::unsigned_abs);
        }
    }
    Ok(scene.outcome(Finding::Singularities(report)))
}

pub(crate) fn genus(job: &Job, curve: &Subject) -> Answer {
    let scene = Scene::new(job, "genus", [curve], None)?;
    let found = scene.checked(geometry::genus(&scene.curves[0]))?;
    let factors = found.parts.iter().map(|part| ComponentReport {
        equation: scene.equation(&part.equation),
        degree: total_degree(&part.equation).unsigned_abs(),
        components: part.count.unsigned_abs(),
        delta: part.delta.unsigned_abs(),
        genus: part.genus.map(i64::unsigned_abs),
    });
    let report = GenusReport { reduced: found.reduced, factors: factors.collect() };
    Ok(scene.outcome(Finding::Genus(report)))
}
