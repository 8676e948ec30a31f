//! Where two curves meet, and how often.

use rayon::prelude::*;
use spinode_algebra::{Bivariate, Element};

use super::elimination::{Elimination, View};
use super::projective::zeros_at_infinity;
use super::singularity::{contact, lowest_form, order, squarefree_factors};
use super::{Position, ProjectivePoint, total_degree};
use crate::Error;

/// Two projective curves over one field.
#[derive(Clone, Debug)]
pub struct Intersection {
    /// Their greatest common factor, unless it is constant.
    pub common: Option<Bivariate>,
    /// The degrees of what remains of them without it.
    pub degrees: [i64; 2],
    /// Where these remainders meet, with the multiplicity at each point of the class.
    pub points: Vec<(ProjectivePoint, i64)>,
}

/// All points of intersection, those at infinity last.
pub fn intersect(f: &Bivariate, g: &Bivariate) -> Result<Intersection, Error> {
    let pair = Pair::new(f, g)?;
    let [f, g] = &pair.rests;
    let degrees = [f, g].map(total_degree);
    let view = View::of(&[f, g]);
    let elimination = Elimination::new(&view.show(f), &view.show(g));
    let mut found = Vec::new();
    for fibres in elimination.fibres(1) {
        for fibre in elimination.split(&fibres) {
            let points = fibre.points(&view);
            // Conjugate points share the order of the resultant equally.
            let share = match (&points[..], fibres.gcd_degree) {
                ([only], Some(_)) => {
                    let count = only.field.degree() / fibre.ordinates.field().degree();
                    Some(fibres.order / count as i64)
                }
                _ => None,
            };
            found.extend(points.into_iter().map(|point| (point, share)));
        }
    }
    let at_infinity = zeros_at_infinity(&[(f, degrees[0]), (g, degrees[1])]);
    found.extend(at_infinity.into_iter().map(|point| (point, None)));
    let counted = found.into_par_iter().map(|(point, share)| {
        let multiplicity = share.map_or_else(|| pair.multiplicity(&point), Ok)?;
        Ok((point, multiplicity))
    });
    let mut points = counted.collect::<Result<Vec<_>, Error>>()?;
    points.sort_by_key(|(point, _)| point.sort_key());
    let total: i64 = points.iter().map(|(point, each)| point.conjugates * each).sum();
    if total != degrees[0] * degrees[1] {
        return Err(Error::Internal("the intersections do not add up to Bézout's number"));
    }
    Ok(Intersection { common: pair.common, degrees, points })
}

/// At a point in the field of the curves: the multiplicity, which is `None` if it is infinite,
/// and the greatest common factor, unless it is constant.
pub fn intersection_multiplicity(
    f: &Bivariate,
    g: &Bivariate,
    a: &Element,
    b: &Element,
) -> Result<(Option<i64>, Option<Bivariate>), Error> {
    let pair = Pair::new(f, g)?;
    if pair.common.as_ref().is_some_and(|common| common.evaluate(a, b).is_zero()) {
        return Ok((None, pair.common));
    }
    let position = Position::Affine(a.clone(), b.clone());
    let point = ProjectivePoint::new(f.field(), f.field().clone(), position);
    Ok((Some(pair.multiplicity(&point)?), pair.common))
}

struct Pair {
    common: Option<Bivariate>,
    rests: [Bivariate; 2],
}

impl Pair {
    fn new(f: &Bivariate, g: &Bivariate) -> Result<Self, Error> {
        if f.is_zero() || g.is_zero() {
            return Err(Error::ZeroPolynomial);
        }
        let common = f.to_sparse().gcd(&g.to_sparse());
        if common.as_constant().is_some() {
            return Ok(Self { common: None, rests: [f.clone(), g.clone()] });
        }
        let rest = |curve: &Bivariate| {
            let quotient = curve.to_sparse().divide(&common);
            quotient.map(Bivariate::from).ok_or(Error::Internal("a gcd does not divide"))
        };
        Ok(Self { rests: [rest(f)?, rest(g)?], common: Some(common.into()) })
    }

    /// For reduced curves, δ(fg) = δ(f) + δ(g) + their intersection multiplicity.
    fn multiplicity(&self, point: &ProjectivePoint) -> Result<i64, Error> {
        let [f, g] = self.rests.each_ref().map(|curve| point.localise(curve));
        let common_tangents = lowest_form(&f).to_sparse().gcd(&lowest_form(&g).to_sparse());
        if common_tangents.as_constant().is_some() {
            return Ok(order(&f) * order(&g));
        }
        let [f_parts, g_parts] = self.rests.each_ref().map(|curve| {
            let factors = squarefree_factors(curve).into_iter();
            let local = factors.map(|(factor, power)| (point.localise(&factor), i64::from(power)));
            local.filter(|(factor, _)| order(factor) > 0).collect::<Vec<_>>()
        });
        let delta = |local: &Bivariate| contact(local).map(|contact| contact.delta());
        let mut sum = 0;
        for (f, m) in &f_parts {
            for (g, n) in &g_parts {
                sum += m * n * (delta(&(f * g))? - delta(f)? - delta(g)?);
            }
        }
        Ok(sum)
    }
}
