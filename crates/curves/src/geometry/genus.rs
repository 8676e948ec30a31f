//! The geometric genus: the arithmetic genus less the δ of all singular points.

use rayon::prelude::*;
use spinode_algebra::Bivariate;

use super::singular_points::{reduce, total_delta};
use super::{components, total_degree};
use crate::Error;

#[derive(Clone, Debug)]
pub struct Genus {
    /// Whether the curve has no repeated factor. If it has, all else describes its reduction.
    pub reduced: bool,
    /// For rational coefficients, the irreducible factors over ℚ; else the whole curve.
    pub parts: Vec<Component>,
}

/// A factor of a curve.
#[derive(Clone, Debug)]
pub struct Component {
    pub equation: Bivariate,
    /// How many components it has over ℂ.
    pub count: i64,
    /// The sum of δ over its own singular points.
    pub delta: i64,
    /// The genus of each of them, if they are known to be conjugate.
    pub genus: Option<i64>,
}

impl Genus {
    /// Over ℂ.
    pub fn components(&self) -> i64 {
        self.parts.iter().map(|part| part.count).sum()
    }

    /// `None` unless there is just one component.
    pub fn genus(&self) -> Option<i64> {
        self.parts.first().filter(|_| self.components() == 1)?.genus
    }
}

pub fn genus(curve: &Bivariate) -> Result<Genus, Error> {
    if curve.is_zero() {
        return Err(Error::ZeroPolynomial);
    }
    let rational = curve.terms().all(|(_, c)| c.as_rational().is_some());
    let (reduced, factors) = if components::by_kummer(curve) == Some(1) {
        (true, vec![curve.clone()])
    } else if rational {
        let factors = curve.to_sparse().factor_over_base();
        let reduced = factors.iter().all(|(_, multiplicity)| *multiplicity == 1);
        (reduced, factors.into_iter().map(|(factor, _)| factor.into()).collect())
    } else {
        let (reduction, repeated) = reduce(curve)?;
        (repeated.is_empty(), Vec::from_iter((total_degree(curve) > 0).then_some(reduction)))
    };
    let parts = factors.into_par_iter().map(|factor| Component::new(factor, rational));
    Ok(Genus { reduced, parts: parts.collect::<Result<_, _>>()? })
}

impl Component {
    fn new(equation: Bivariate, irreducible: bool) -> Result<Self, Error> {
        let (degree, delta) = (total_degree(&equation), total_delta(&equation)?);
        // Two components would meet in at least degree − 1 points.
        let count = if delta < degree - 1 { 1 } else { components::count(&equation) };
        // The Euler characteristic is additive: this is the sum of g − 1 over the components.
        let excess = (degree - 1) * (degree - 2) / 2 - delta - 1;
        let conjugate = irreducible || count == 1;
        if count < 1 || excess < -count || conjugate && excess % count != 0 {
            return Err(Error::Internal("the singular points contradict the components"));
        }
        Ok(Self { equation, count, delta, genus: conjugate.then(|| excess / count + 1) })
    }
}
