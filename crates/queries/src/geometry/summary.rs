//! What the summary of a curve says about its singularities. This runs at every keystroke, so
//! it is left out for curves beyond a fixed size.

use spinode_algebra::Bivariate;
use spinode_curves::geometry::{Position, Singularity, affine_singular_points, total_degree};
use spinode_report::Expr;
use spinode_report::answers::CurveSummary;

use super::{exact, topology};

/// The singularity at the origin is described for equations of at most this many terms.
const DESCRIBED_TERMS: usize = 2_000;
/// Singular points are sought while the degree of the discriminant, times that of the field, is
/// at most this, and no coefficient is longer than this.
const DISCRIMINANT_DEGREE: i64 = 56;
const COEFFICIENT_BITS: u64 = 64;
/// Larger classes of conjugate points are left to `singularities`.
const CONJUGATES: i64 = 8;

/// Fills in `singularity` and `singular_points`. The curve may be over any field.
pub(crate) fn describe(curve: &Bivariate, summary: &mut CurveSummary) {
    if !curve.field().is_number_field() || curve.terms().len() > DESCRIBED_TERMS {
        return;
    }
    let Ok(at_origin) = Singularity::at_origin(curve) else { return };
    summary.singularity = at_origin.as_ref().map(|singularity| {
        let mark = if singularity.reduced { "" } else { "not reduced; in the reduction: " };
        format!("{mark}{}", topology(&singularity.contact, None).summary())
    });
    if at_origin.is_none_or(|origin| origin.contact.multiplicity() == 1) && is_small(curve) {
        summary.singular_points = singular_points(curve);
    }
}

fn is_small(curve: &Bivariate) -> bool {
    let ((m, n), degree) = (curve.degrees(), total_degree(curve));
    let discriminant = (degree * (degree - 1)).min(2 * m * n);
    discriminant * curve.field().degree() as i64 <= DISCRIMINANT_DEGREE
        && curve.terms().all(|(_, c)| c.bits() <= COEFFICIENT_BITS)
}

fn singular_points(curve: &Bivariate) -> Vec<String> {
    let points = affine_singular_points(curve).unwrap_or_default().into_iter();
    let written = points.filter(|point| point.conjugates <= CONJUGATES).filter_map(|point| {
        let Position::Affine(a, b) = &point.position else { return None };
        let embedding = point.field.embedding();
        Some(Expr::tuple([a, b].map(|c| exact(c, &embedding))).source())
    });
    written.collect()
}
