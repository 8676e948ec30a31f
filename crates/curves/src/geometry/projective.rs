//! Points of the projective plane, and the charts around them.

use spinode_algebra::{Bivariate, Element, Field, Polynomial};

/// One point of a class of points that are conjugate over the field of the curve.
#[derive(Clone, Debug)]
pub struct ProjectivePoint {
    /// The field that its coordinates generate over that of the curve.
    pub field: Field,
    /// How many points the class has.
    pub conjugates: i64,
    pub position: Position,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Position {
    Affine(Element, Element),
    /// (1 : slope : 0).
    AtInfinity(Element),
    /// (0 : 1 : 0).
    VerticalInfinity,
}

impl Position {
    /// A curve and this point in affine coordinates: (x, y), or at infinity (z, y) with x = 1,
    /// or else (x, z) with y = 1.
    pub fn chart(&self, curve: &Bivariate) -> (Bivariate, [Element; 2]) {
        let degree = total_degree(curve);
        match self {
            Self::Affine(a, b) => (curve.clone(), [a.clone(), b.clone()]),
            Self::AtInfinity(slope) => (
                curve.map_support(|i, j| Some((degree - i - j, j))),
                [Element::zero(), slope.clone()],
            ),
            Self::VerticalInfinity => (
                curve.map_support(|i, j| Some((i, degree - i - j))),
                [Element::zero(), Element::zero()],
            ),
        }
    }
}

impl ProjectivePoint {
    pub(super) fn new(base: &Field, field: Field, position: Position) -> Self {
        Self { conjugates: (field.degree() / base.degree()) as i64, field, position }
    }

    /// The equation of a curve in a chart whose origin is this point.
    pub(super) fn localise(&self, curve: &Bivariate) -> Bivariate {
        let (in_chart, [a, b]) = self.position.chart(&curve.over(&self.field));
        in_chart.translate(&a, &b)
    }

    /// Affine points first, small classes first, and rational points from left to right.
    pub(super) fn sort_key(&self) -> impl Ord + use<> {
        let rational = |c: &Element| c.as_rational().cloned();
        match &self.position {
            Position::Affine(a, b) => (0, self.conjugates, rational(a), rational(b)),
            Position::AtInfinity(slope) => (1, self.conjugates, rational(slope), None),
            Position::VerticalInfinity => (2, 1, None, None),
        }
    }
}

pub fn total_degree(curve: &Bivariate) -> i64 {
    curve.support().map(|(i, j)| i + j).max().unwrap_or(0)
}

/// The common zeros on the line at infinity of forms, each given as a curve and the degree of
/// its terms that make the form. The first form must not be zero.
pub(super) fn zeros_at_infinity(forms: &[(&Bivariate, i64)]) -> Vec<ProjectivePoint> {
    let base = forms[0].0.field();
    let slopes = forms.iter().fold(Polynomial::new(base, Vec::new()), |gcd, (curve, degree)| {
        gcd.gcd(&curve.map_support(|i, j| (i + j == *degree).then_some((0, j))).on_y_axis())
    });
    let point = |(factor, _): &(Polynomial, u32)| {
        let (field, slope) = base.extend(factor);
        ProjectivePoint::new(base, field, Position::AtInfinity(slope))
    };
    let mut points: Vec<_> = slopes.factor().iter().map(point).collect();
    if forms.iter().all(|(curve, degree)| curve.coefficient((0, *degree)).is_none()) {
        points.push(ProjectivePoint::new(base, base.clone(), Position::VerticalInfinity));
    }
    points
}

/// By x and by y.
pub(super) fn partial_derivatives(curve: &Bivariate) -> [Bivariate; 2] {
    let sparse = curve.to_sparse();
    [0, 1].map(|variable| sparse.derivative(variable).into())
}
