//! All singular points of a projective curve.
//!
//! In a fibre x = a that loses no root to infinity, Teissier's lemma says that the order of the
//! discriminant is the degree of gcd(f, ∂f/∂y) plus the sum of the Milnor numbers. That settles
//! most fibres before any coordinate is known.

use rayon::prelude::*;
use spinode_algebra::Bivariate;

use super::elimination::{Elimination, Fibres, View};
use super::projective::{partial_derivatives, zeros_at_infinity};
use super::singularity::{contact, product, squarefree_factors};
use super::{Contact, ProjectivePoint, tjurina, total_degree};
use crate::Error;

/// A second discriminant is worth computing to avoid a field of this degree, unless the degree of
/// the curve is so high that the shear would make a sparse equation huge.
const LARGE_FIELD: usize = 8;
const SHEARED_DEGREE: i64 = 24;

#[derive(Clone, Debug)]
pub struct SingularLocus {
    /// The repeated factors of the curve, with their multiplicities.
    pub repeated: Vec<(Bivariate, u32)>,
    /// The singular points of its reduction.
    pub points: Vec<SingularPoint>,
}

#[derive(Clone, Debug)]
pub struct SingularPoint {
    pub point: ProjectivePoint,
    pub contact: Contact,
    /// The local equation, if the tree of contact does not determine Tjurina's number.
    equation: Option<Bivariate>,
}

impl SingularPoint {
    fn examine(curve: &Bivariate, point: ProjectivePoint) -> Result<Self, Error> {
        let equation = point.localise(curve);
        Ok(Self { point, contact: contact(&equation)?, equation: Some(equation) })
    }

    /// Tjurina's number, if a theorem gives it at once.
    pub fn evident_tjurina(&self) -> Option<i64> {
        tjurina::evident(&self.contact, self.equation.as_ref())
    }

    /// Tjurina's number; `None` if it takes more than a fixed amount of work.
    pub fn tjurina(&self) -> Option<i64> {
        self.evident_tjurina()
            .or_else(|| tjurina::by_standard_basis(self.equation.as_ref()?, self.contact.milnor()))
    }
}

/// One point of each conjugacy class, those at infinity last.
pub fn singular_points(curve: &Bivariate) -> Result<SingularLocus, Error> {
    let (reduction, repeated) = reduce(curve)?;
    let (affine, at_infinity) = rayon::join(|| affine(&reduction), || at_infinity(&reduction));
    let mut points = affine?;
    points.extend(at_infinity?);
    points.sort_by_key(|singular| singular.point.sort_key());
    Ok(SingularLocus { repeated, points })
}

/// The points of [`singular_points`] that are not at infinity, without their invariants.
pub fn affine_singular_points(curve: &Bivariate) -> Result<Vec<ProjectivePoint>, Error> {
    let Some(search) = Search::new(&reduce(curve)?.0) else { return Ok(Vec::new()) };
    let mut points: Vec<_> = search.suspects.iter().flat_map(|f| search.points(f)).collect();
    points.sort_by_key(ProjectivePoint::sort_key);
    Ok(points)
}

/// The curve with each factor once, and the factors that were repeated.
pub(super) fn reduce(curve: &Bivariate) -> Result<(Bivariate, Vec<(Bivariate, u32)>), Error> {
    if curve.is_zero() {
        return Err(Error::ZeroPolynomial);
    }
    let mut factors = squarefree_factors(curve);
    let reduction = product(curve, &factors);
    factors.retain(|(_, multiplicity)| *multiplicity > 1);
    Ok((reduction, factors))
}

/// The sum of δ over all points of a reduced projective curve.
pub(super) fn total_delta(curve: &Bivariate) -> Result<i64, Error> {
    let sum = |points: Vec<SingularPoint>| -> i64 {
        points.iter().map(|singular| singular.point.conjugates * singular.contact.delta()).sum()
    };
    let affine = || {
        let Some(search) = Search::easiest(curve) else { return Ok(0) };
        let deltas = search.suspects.par_iter().map(|fibres| match lone_double_point(fibres) {
            Some(contact) => Ok(fibres.abscissas.degree() as i64 * contact.delta()),
            None => examine_all(&search.curve, search.points(fibres)).map(sum),
        });
        deltas.sum::<Result<i64, Error>>()
    };
    let (affine, at_infinity) = rayon::join(affine, || at_infinity(curve));
    Ok(affine? + sum(at_infinity?))
}

fn affine(curve: &Bivariate) -> Result<Vec<SingularPoint>, Error> {
    let Some(search) = Search::new(curve) else { return Ok(Vec::new()) };
    let classes = search.suspects.par_iter().map(|fibres| {
        let points = search.points(fibres);
        let Some(contact) = lone_double_point(fibres) else { return examine_all(curve, points) };
        let known = |point| SingularPoint { point, contact: contact.clone(), equation: None };
        Ok(points.into_iter().map(known).collect())
    });
    Ok(classes.collect::<Result<Vec<_>, Error>>()?.concat())
}

/// There the partial derivatives of the homogeneous equation are those of the top form, and the
/// form below it.
fn at_infinity(curve: &Bivariate) -> Result<Vec<SingularPoint>, Error> {
    let (degree, [by_x, by_y]) = (total_degree(curve), partial_derivatives(curve));
    let forms = [(curve, degree), (&by_x, degree - 1), (&by_y, degree - 1), (curve, degree - 1)];
    examine_all(curve, zeros_at_infinity(&forms))
}

fn examine_all(
    curve: &Bivariate,
    points: Vec<ProjectivePoint>,
) -> Result<Vec<SingularPoint>, Error> {
    points.into_par_iter().map(|point| SingularPoint::examine(curve, point)).collect()
}

/// The type of the one singular point in each of these fibres, if counting proves that there is
/// only one: when just two roots meet, or when the Milnor numbers add up to 1.
fn lone_double_point(fibres: &Fibres) -> Option<Contact> {
    let gcd_degree = fibres.gcd_degree?;
    let milnor = fibres.order - gcd_degree;
    (gcd_degree == 1 || milnor == 1).then(|| Contact::double_point(milnor))
}

/// The fibres of a reduced curve that may hold singular points.
struct Search {
    curve: Bivariate,
    view: View,
    by_x: Bivariate,
    elimination: Elimination,
    suspects: Vec<Fibres>,
}

impl Search {
    /// `None` for parallel lines.
    fn new(original: &Bivariate) -> Option<Self> {
        let view = View::of(&[original]);
        let curve = view.show(original);
        let [by_x, by_y] = partial_derivatives(&curve);
        if by_y.is_zero() {
            return None;
        }
        // For a(x)·yⁿ + b(x) the discriminant is a high power, and a(x)·y has the same zeros as
        // ∂f/∂y. The price is that the orders of the resultant count no Milnor numbers.
        let is_binomial = by_y.orders().1 == by_y.degrees().1 && by_y.orders().1 > 1;
        let polar = if is_binomial { by_y.map_support(|i, _| Some((i, 1))) } else { by_y };
        let elimination = Elimination::new(&curve, &polar);
        // A singular point gives a multiple root, except on a vertical line of a curve linear in y.
        let mut suspects = elimination.fibres(curve.degrees().1.min(2));
        if is_binomial {
            suspects.iter_mut().for_each(|fibres| fibres.gcd_degree = None);
        }
        suspects.retain(|fibres| fibres.gcd_degree != Some(fibres.order));
        Some(Self { curve: original.clone(), view, by_x, elimination, suspects })
    }

    /// For the curve or, if that is easier, a sheared copy. Symmetry puts several singular points
    /// in one fibre, where counting cannot tell them apart.
    fn easiest(curve: &Bivariate) -> Option<Self> {
        let search = Self::new(curve)?;
        if search.hardness() < LARGE_FIELD || total_degree(curve) > SHEARED_DEGREE {
            return Some(search);
        }
        let line = Bivariate::from_integers(curve.field(), &[(1, 0, 1), (0, 1, 2)]);
        let sheared = Self::new(&curve.to_sparse().substitute(0, &line.to_sparse()).into());
        sheared.filter(|sheared| sheared.hardness() < search.hardness()).or(Some(search))
    }

    /// A bound for the degree over ℚ of the abscissas that must be examined one by one.
    fn hardness(&self) -> usize {
        let unsettled = self.suspects.iter().filter(|fibres| lone_double_point(fibres).is_none());
        unsettled.map(|fibres| fibres.abscissas.degree()).max().unwrap_or(0)
            * self.curve.field().degree()
    }

    fn points(&self, fibres: &Fibres) -> Vec<ProjectivePoint> {
        let classes = self.elimination.split(fibres).into_par_iter().flat_map(|mut fibre| {
            if fibres.gcd_degree != Some(1) {
                fibre.restrict(&self.by_x);
            }
            fibre.points(&self.view)
        });
        classes.collect()
    }
}
