//! The common zeros of two curves, fibre by fibre above the roots of their resultant.

use spinode_algebra::geometry::{Subresultants, coefficients_in_y};
use spinode_algebra::{Bivariate, Element, Field, Polynomial};

use super::{Position, ProjectivePoint};

/// Two curves without a common factor that involves y.
pub(super) struct Elimination {
    curves: [Vec<Polynomial>; 2],
    subresultants: Subresultants,
}

/// Values of x above which the two curves meet alike.
pub(super) struct Fibres {
    /// Squarefree, with these values as its roots.
    pub(super) abscissas: Polynomial,
    /// The order of the resultant at each. If `gcd_degree` is known, it is the sum of the
    /// intersection multiplicities in the fibre.
    pub(super) order: i64,
    /// The degree of the gcd in y; unknown where a leading coefficient vanishes.
    pub(super) gcd_degree: Option<i64>,
}

/// The fibre above one value of x.
pub(super) struct Fibre {
    pub(super) abscissa: Element,
    /// Over the field of the abscissa. Its roots are the values of y.
    pub(super) ordinates: Polynomial,
}

impl Elimination {
    pub(super) fn new(f: &Bivariate, g: &Bivariate) -> Self {
        Self { curves: [f, g].map(coefficients_in_y), subresultants: Subresultants::new(f, g) }
    }

    /// The roots of the resultant of at least this order, sorted by gcds alone: nothing is
    /// factored, and no field is extended.
    pub(super) fn fibres(&self, least_order: i64) -> Vec<Fibres> {
        let mut fibres = Vec::new();
        for (part, order) in self.subresultants.resultant.squarefree_factors() {
            let order = i64::from(order);
            if order < least_order {
                continue;
            }
            let mut keep = |abscissas: Polynomial, gcd_degree| {
                if abscissas.degree() > 0 {
                    fibres.push(Fibres { abscissas, order, gcd_degree });
                }
            };
            let escaping = part.gcd(&(leading(&self.curves[0]) * leading(&self.curves[1])));
            let mut rest = part.div_rem(&escaping).0;
            keep(escaping, None);
            for member in self.subresultants.regular.iter().skip(1) {
                let deeper = rest.gcd(leading(member));
                keep(rest.div_rem(&deeper).0, Some(member.len() as i64 - 1));
                rest = deeper;
            }
        }
        fibres
    }

    /// One fibre for each class of conjugate ones.
    pub(super) fn split(&self, fibres: &Fibres) -> Vec<Fibre> {
        let subresultant = fibres.gcd_degree.and_then(|degree| {
            self.subresultants.regular.iter().find(|member| member.len() as i64 == degree + 1)
        });
        let fibre = |(factor, _): &(Polynomial, u32)| {
            let (field, abscissa) = factor.field().extend(factor);
            let above = |rows: &[Polynomial]| {
                let value = |row: &Polynomial| row.div_rem(factor).1.evaluate(&abscissa);
                Polynomial::new(&field, rows.iter().map(value).collect())
            };
            let ordinates = match subresultant {
                Some(member) => above(member),
                None => above(&self.curves[0]).gcd(&above(&self.curves[1])),
            };
            Fibre { abscissa, ordinates }
        };
        fibres.abscissas.factor().iter().map(fibre).collect()
    }
}

fn leading(rows: &[Polynomial]) -> &Polynomial {
    &rows[rows.len() - 1]
}

impl Fibre {
    /// Keeps the points that also lie on another curve.
    pub(super) fn restrict(&mut self, curve: &Bivariate) {
        let values = coefficients_in_y(curve).into_iter().map(|row| row.evaluate(&self.abscissa));
        self.ordinates =
            Polynomial::new(self.ordinates.field(), values.collect()).gcd(&self.ordinates);
    }

    pub(super) fn points(&self, view: &View) -> Vec<ProjectivePoint> {
        let point = |(factor, _): &(Polynomial, u32)| {
            let (field, ordinate) = self.ordinates.field().extend(factor);
            let (a, b) = (field.lift(self.abscissa.clone()), ordinate);
            let position =
                if view.transposed { Position::Affine(b, a) } else { Position::Affine(a, b) };
            ProjectivePoint::new(&view.field, field, position)
        };
        // The gcd with zero is the monic multiple. Unlike a division, it takes no inverse, which in
        // a large field is far longer than the quotients.
        let monic = self.ordinates.gcd(&Polynomial::new(self.ordinates.field(), Vec::new()));
        monic.factor().iter().map(point).collect()
    }
}

/// Coordinates in which y is the variable of lower degree, which is the cheaper to eliminate.
pub(super) struct View {
    field: Field,
    transposed: bool,
}

impl View {
    pub(super) fn of(curves: &[&Bivariate]) -> Self {
        let excess: i64 = curves.iter().map(|curve| curve.degrees()).map(|(m, n)| n - m).sum();
        Self { field: curves[0].field().clone(), transposed: excess > 0 }
    }

    pub(super) fn show(&self, curve: &Bivariate) -> Bivariate {
        if self.transposed { curve.transpose() } else { curve.clone() }
    }
}
