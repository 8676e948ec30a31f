//! Polynomials on the torus, where a monomial factor does not matter.

use spinode_algebra::{Element, SparsePolynomial as Poly};

use super::vector::Span;

pub(super) fn support(polynomial: &Poly) -> impl Iterator<Item = &[u64]> {
    polynomial.terms().map(|(exponents, _)| exponents)
}

/// In the field and the variables of `model`.
pub(super) fn like(model: &Poly, terms: impl IntoIterator<Item = (Vec<u64>, Element)>) -> Poly {
    Poly::new(model.field(), model.variables(), terms)
}

pub(super) fn constant(model: &Poly, value: Element) -> Poly {
    Poly::constant(model.field(), model.variables(), value)
}

pub(super) fn variable(model: &Poly, slot: usize) -> Poly {
    Poly::variable(model.field(), model.variables(), slot)
}

pub(super) fn product<'a>(model: &Poly, factors: impl IntoIterator<Item = &'a Poly>) -> Poly {
    factors.into_iter().fold(constant(model, Element::one()), |product, factor| product * factor)
}

pub(super) fn map_exponents(polynomial: &Poly, change: impl Fn(&mut [u64])) -> Poly {
    let terms = polynomial.clone().into_terms().map(|(mut exponents, c)| {
        change(&mut exponents);
        (exponents, c)
    });
    like(polynomial, terms)
}

pub(super) fn is_monomial(polynomial: &Poly) -> bool {
    polynomial.terms().len() == 1
}

/// The variables that occur, in the elimination order.
pub(super) fn slots(polynomial: &Poly) -> impl Iterator<Item = usize> {
    (0..polynomial.variables()).filter(|&slot| polynomial.degree(slot) > 0)
}

pub(super) fn total_degree(polynomial: &Poly) -> u64 {
    support(polynomial).map(|exponents| exponents.iter().sum()).max().unwrap_or(0)
}

pub(super) fn directions(polynomial: &Poly) -> Span {
    Span::of_directions(support(polynomial))
}

/// The coefficient of the lexicographically largest term.
pub(super) fn leading_coefficient(polynomial: &Poly) -> Element {
    polynomial.terms().next_back().map_or_else(Element::zero, |(_, c)| c.clone())
}

/// The largest monomial factor, and the cofactor.
pub(super) fn split_monomial(polynomial: &Poly) -> (Vec<u64>, Poly) {
    let order = |slot: usize| support(polynomial).map(|point| point[slot]).min().unwrap_or(0);
    let orders: Vec<u64> = (0..polynomial.variables()).map(order).collect();
    let lower =
        |exponents: &mut [u64]| exponents.iter_mut().zip(&orders).for_each(|(k, n)| *k -= n);
    let cofactor = map_exponents(polynomial, lower);
    (orders, cofactor)
}

/// Coprime squarefree factors other than monomials, with their multiplicities. They are
/// irreducible over ℚ if the coefficients are rational.
pub(super) fn factors(polynomial: &Poly) -> Vec<(Poly, u32)> {
    if polynomial.terms().len() <= 1 {
        return Vec::new();
    }
    let monic = split_monomial(polynomial).1.scale(&leading_coefficient(polynomial).inverse());
    if monic.terms().all(|(_, c)| c.as_rational().is_some()) {
        monic.factor_over_base()
    } else {
        monic.squarefree_factors()
    }
}

/// x·∂/∂x, which keeps the support.
pub(super) fn euler(polynomial: &Poly, slot: usize) -> Poly {
    let terms = polynomial.terms().map(|(e, c)| (e.to_vec(), c * Element::from(e[slot] as i64)));
    like(polynomial, terms)
}

/// What is left when the leading terms of a reduced echelon basis are taken out.
pub(super) fn reduce_linearly(polynomial: &Poly, basis: &[Poly]) -> Poly {
    basis.iter().fold(polynomial.clone(), |rest, row| {
        let shared = rest.terms().find(|(point, _)| Some(*point) == support(row).last());
        shared.map(|(_, c)| &rest - row.scale(c)).unwrap_or(rest)
    })
}

/// The reduced echelon basis of the linear span. On a simplex this alone solves a system.
pub(super) fn echelon(polynomials: &[Poly]) -> Vec<Poly> {
    let mut basis: Vec<Poly> = Vec::new();
    for polynomial in polynomials {
        let rest = reduce_linearly(polynomial, &basis);
        if !rest.is_zero() {
            let new = [rest.scale(&leading_coefficient(&rest).inverse())];
            basis = basis.iter().map(|row| reduce_linearly(row, &new)).collect();
            basis.extend(new);
        }
    }
    basis
}
