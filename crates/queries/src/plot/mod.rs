//! The `plot` query.

mod axis;
mod branches;

use spinode_algebra::{Bivariate, Element};
use spinode_curves::Centre;
use spinode_curves::plot::{
    Point, RealCurve, RealSingularity, Window, oblique_asymptotes, real_equation,
};
use spinode_report::answers::plot::{Census, MarkedPoint, PlotReport, Speck};
use spinode_report::{Expr, Report};
use spinode_syntax::job::{self, Job, Subject};
use spinode_syntax::{Diagnostic, Span};

use crate::evaluate::{Context, Curve};
use crate::geometry::{exact, normalised, topology};
use crate::local::Local;
use crate::present::{IDENTIFYING_DIGITS, bits_for};
use crate::{Answer, internal_error, unsupported};

/// A singular point is written exactly if its field has at most this degree.
const EXACT_DEGREE: usize = 4;

pub(crate) fn plot(
    job: &Job,
    subject: &Subject,
    centre: Option<&job::Centre>,
    window: &job::Window,
) -> Answer {
    let (span, ranges) = (subject.body.span, [&window.x, &window.y]);
    if let Some(prime) = subject.modulus {
        return Err(unsupported(
            format!("a curve over GF({prime}) has no real points to plot"),
            span,
        ));
    }
    let bounds = ranges.into_iter().flatten().flat_map(|(low, high)| [low, high]);
    let mut context =
        Context::new(job, subject, Context::terms_of(centre).into_iter().chain(bounds))?;
    let at = context.centre(centre)?;
    let equation = context.polynomial_curve(subject, "`plot`")?;
    check_real(&equation, centre.is_some(), span)?;
    let local = Local::new(&context, subject, Curve::Polynomial(equation.clone()), at)?;
    let [x, y] =
        ranges.map(|range| range.as_ref().map(|r| axis::range(&mut context, r)).transpose());

    let failed = |error| internal_error(error, span);
    let mut curve = RealCurve::new(&equation).map_err(failed)?;
    let window = curve.window(&[x?, y?], centre.map(|_| (&local.centre, &equation)));
    let drawing = curve.draw(&window);
    let (branches, notes) = match centre {
        Some(_) => branches::overlay(&local, &window)?,
        None => Default::default(),
    };
    let mut asymptotes = drawing.vertical_asymptotes;
    asymptotes.extend(oblique_asymptotes(&curve, &window).map_err(failed)?);
    let points = curve.singular_points.iter().zip(drawing.singular_points);
    let speck = |speck: &spinode_curves::plot::Speck| Speck {
        place: speck.place,
        window: speck.window.0.each_ref().map(axis::bounds),
    };
    let factor = |(factor, power): &(Bivariate, u32)| {
        (local.notation.bivariate(&normalised(factor), &local.variables), *power)
    };
    let counts = curve.topology();
    let report = PlotReport {
        name: local.name.clone(),
        centre: centre.map(|_| local.centre_report()),
        centre_place: centre.and_then(|_| centre_place(&local, &window)),
        axes: [0, 1].map(|k| axis::axis(&local.variables[k], &window.0[k])),
        aspect: (window.0[1].width() / window.0[0].width()).min(1000.into()).to_f64(),
        census: Census {
            components: counts.components,
            ovals: counts.ovals,
            isolated_points: counts.isolated_points,
            unbounded: counts.unbounded,
            ends: counts.ends,
        },
        points: points.map(|(point, place)| marked(point, place, &window)).collect(),
        specks: drawing.specks.iter().map(speck).collect(),
        repeated: curve.repeated.iter().map(factor).collect(),
        constants: local.notation.constants(),
        paths: drawing.paths,
        asymptotes,
        branches,
        notes,
    };
    Ok(Report::Plot(Box::new(report)).into())
}

/// The branches at a centre are computed in the field of the input, so then all of it must be real.
fn check_real(equation: &Bivariate, has_centre: bool, span: Span) -> Result<(), Diagnostic> {
    let field = equation.field();
    if real_equation(equation).is_some() && (!has_centre || field.embedding().is_real()) {
        return Ok(());
    }
    Err(match field.parameters().first() {
        Some(name) => unsupported("`plot` needs a value for each parameter", span)
            .with_hint(format!("for example, add `with {name} = 1`")),
        None => unsupported("`plot` needs a curve and a centre with real numbers only", span)
            .with_hint("the real points of g + i·h = 0 are those of g^2 + h^2 = 0"),
    })
}

fn centre_place(local: &Local, window: &Window) -> Option<Point> {
    let Centre::Point(a, b) = &local.centre else { return None };
    let value = |c| local.field().embedding().interval(c, window.precision());
    window.place([&value(a), &value(b)])
}

fn marked(point: &RealSingularity, place: Option<Point>, window: &Window) -> MarkedPoint {
    let RealSingularity { embedding, coordinates, .. } = point;
    let decimal = |axis: usize| {
        let digits = IDENTIFYING_DIGITS + axis::shared_digits(&window.0[axis]);
        let value = embedding.interval(&coordinates[axis], bits_for(digits));
        let [real, _] = value.ball(bits_for(digits)).decimals(digits);
        real.unwrap_or_else(|| "0".to_owned())
    };
    let short =
        |c: &Element| Some(exact(c, embedding)).filter(|form| !matches!(form, Expr::Call(..)));
    let is_small = embedding.field().degree() <= EXACT_DEGREE
        || coordinates.iter().all(|c| c.as_rational().is_some());
    MarkedPoint {
        exact: is_small.then(|| Some([short(&coordinates[0])?, short(&coordinates[1])?])).flatten(),
        decimals: [0, 1].map(decimal),
        topology: topology(&point.contact, None),
        half_branches: point.half_branches,
        place,
    }
}
