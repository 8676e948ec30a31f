//! A curve near the origin: from its Newton-Puiseux tree to its tree of contact.

use num_rational::Rational64;
use spinode_algebra::{Bivariate, Element, Polynomial};

use super::{Arm, Contact, tjurina};
use crate::{Centre, Error, NewtonPolygon, Node, Options, Step, Tree};

/// A tangent cone of higher degree is split into squarefree factors only.
const FACTORED_CONE_DEGREE: usize = 24;

/// A point of a curve, singular or not, moved to the origin.
#[derive(Clone, Debug)]
pub struct Singularity {
    /// Without repeated factors through the origin.
    equation: Bivariate,
    /// Whether the curve had none. If it had, all else describes its reduction.
    pub reduced: bool,
    pub contact: Contact,
}

impl Singularity {
    /// `None` if the curve misses the origin.
    pub fn at_origin(curve: &Bivariate) -> Result<Option<Self>, Error> {
        Self::at(curve, &Element::zero(), &Element::zero())
    }

    /// `None` if the curve misses the point, whose coordinates lie in the field of the curve.
    pub fn at(curve: &Bivariate, a: &Element, b: &Element) -> Result<Option<Self>, Error> {
        if curve.is_zero() {
            return Err(Error::ZeroPolynomial);
        }
        if !curve.evaluate(a, b).is_zero() {
            return Ok(None);
        }
        let equation = curve.translate(a, b);
        if let Some(contact) = nondegenerate_contact(&equation) {
            return Ok(Some(Self { equation, reduced: true, contact }));
        }
        let mut factors = squarefree_factors(curve);
        factors.retain(|(factor, _)| factor.evaluate(a, b).is_zero());
        let reduced = factors.iter().all(|(_, multiplicity)| *multiplicity == 1);
        let equation = if reduced { equation } else { product(curve, &factors).translate(a, b) };
        Ok(Some(Self { contact: contact(&equation)?, equation, reduced }))
    }

    /// The factors of the terms of lowest degree, with their multiplicities, in local coordinates.
    pub fn tangent_cone(&self) -> Vec<(Bivariate, u32)> {
        let (field, cone) = (self.equation.field(), lowest_form(&self.equation));
        let (vertical, horizontal) = cone.orders();
        let slopes = cone.map_support(|_, j| Some((0, j - horizontal))).on_y_axis();
        let factors = if slopes.degree() <= FACTORED_CONE_DEGREE {
            slopes.factor()
        } else {
            slopes.squarefree_factors()
        };
        let homogeneous = |factor: &Polynomial| {
            let place = |j: usize| ((factor.degree() - j) as i64, j as i64);
            Bivariate::new(field, factor.terms().map(|(j, c)| (place(j), c.clone())))
        };
        let axes = [((1, 0, 1), vertical), ((0, 1, 1), horizontal)].into_iter();
        axes.filter(|(_, power)| *power > 0)
            .map(|(axis, power)| (Bivariate::from_integers(field, &[axis]), power as u32))
            .chain(factors.iter().map(|(factor, power)| (homogeneous(factor), *power)))
            .collect()
    }

    /// Tjurina's number, if a theorem gives it at once.
    pub fn evident_tjurina(&self) -> Option<i64> {
        tjurina::evident(&self.contact, Some(&self.equation))
    }

    /// Tjurina's number; `None` if it takes more than a fixed amount of work.
    pub fn tjurina(&self) -> Option<i64> {
        self.evident_tjurina()
            .or_else(|| tjurina::by_standard_basis(&self.equation, self.contact.milnor()))
    }
}

pub(super) fn squarefree_factors(curve: &Bivariate) -> Vec<(Bivariate, u32)> {
    let factors = curve.to_sparse().squarefree_factors();
    factors.into_iter().map(|(factor, multiplicity)| (factor.into(), multiplicity)).collect()
}

/// The product of the factors of a curve, each taken once.
pub(super) fn product(curve: &Bivariate, factors: &[(Bivariate, u32)]) -> Bivariate {
    let one = Bivariate::from_integers(curve.field(), &[(0, 0, 1)]);
    factors.iter().fold(one, |product, (factor, _)| product * factor)
}

pub(super) fn order(local: &Bivariate) -> i64 {
    local.support().map(|(i, j)| i + j).min().unwrap_or(0)
}

pub(super) fn lowest_form(local: &Bivariate) -> Bivariate {
    let order = order(local);
    local.map_support(|i, j| (i + j == order).then_some((i, j)))
}

/// The branches that are not tangent to x = 0 are series in x of order at least 1, and the others
/// are series in y of order above 1. So each half is seen in general coordinates, and a sparse
/// equation stays sparse. Gives each equation with the bound that its orders exceed.
fn halves(local: &Bivariate) -> [(Bivariate, Rational64); 2] {
    let (_, degree) = local.degrees();
    [(local.clone(), Rational64::new(degree, degree + 1)), (local.transpose(), Rational64::ONE)]
}

/// For an equation that vanishes at the origin and has no repeated factor there.
pub(super) fn contact(local: &Bivariate) -> Result<Contact, Error> {
    let mut parts = Vec::new();
    for (equation, above) in halves(local) {
        if let Some(part) = from_polygon(&equation, above) {
            parts.extend(part);
        } else {
            let options = Options { above: Some(above), reduced: true, ..Options::default() };
            let tree = Tree::of_polynomial(&equation, &Centre::origin(), options)?;
            parts.extend(tree.starts.iter().map(from_node));
        }
    }
    let contact = Contact::root(parts);
    if contact.multiplicity() != order(local) {
        return Err(Error::Internal("the branches do not add up to the multiplicity"));
    }
    Ok(contact)
}

fn nondegenerate_contact(local: &Bivariate) -> Option<Contact> {
    let [first, second] = halves(local).map(|(equation, above)| from_polygon(&equation, above));
    Some(Contact::root(first?.into_iter().chain(second?)))
}

/// If no edge polynomial has a multiple root, the polygon tells all and no field is extended.
/// The inner option is empty if there are no branches.
fn from_polygon(equation: &Bivariate, above: Rational64) -> Option<Option<Contact>> {
    let polygon = NewtonPolygon::new(equation.support(), Some(above));
    let &(_, on_axis) = polygon.vertices.last().filter(|(_, j)| *j <= 1)?;
    let arms = polygon.edges().map(|edge| {
        let (polynomial, exponent) = (edge.characteristic_polynomial(equation), edge.inclination());
        let (ramification, copies) = (*exponent.denom(), polynomial.degree() as i64);
        let squarefree = polynomial.gcd(&polynomial.derivative()).degree() == 0;
        squarefree.then_some((exponent, Arm { ramification, rest: Contact::Branch, copies }))
    });
    Some(along_trunk(arms.collect::<Option<_>>()?, (on_axis == 1).then_some(Contact::Branch)))
}

fn from_node(node: &Node) -> Contact {
    let (mut arms, mut end) = (Vec::new(), None);
    for child in &node.children {
        let (known, rest) = (&child.node.approximation, from_node(&child.node));
        match &child.step {
            Step::Edge { factor, .. } => {
                let ramification = known.ramification / node.approximation.ramification;
                let arm = Arm { ramification, rest, copies: factor.degree() as i64 };
                arms.push((Rational64::new(known.order, known.ramification), arm));
            }
            Step::Smith | Step::Remainder => end = Some(rest),
        }
    }
    along_trunk(arms, end).unwrap_or(Contact::Branch)
}

/// Arms that leave one series at ascending exponents, and what follows it beyond them all.
fn along_trunk(arms: Vec<(Rational64, Arm)>, end: Option<Contact>) -> Option<Contact> {
    arms.chunk_by(|a, b| a.0 == b.0).rev().fold(end, |trunk, leaving| {
        let arms = leaving.iter().map(|(_, arm)| arm.clone()).chain(trunk.map(Arm::plain));
        Some(Contact::fork(leaving[0].0, arms.collect()))
    })
}
