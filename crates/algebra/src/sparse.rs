//! Sparse polynomials in several variables over any field.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use crate::{Element, Field, Polynomial, RationalMultivariate, RationalPolynomial};

/// From this many pairs of terms on, a product is handed to FLINT.
const FLINT_PRODUCT_PAIRS: usize = 32;

#[derive(Clone, Debug)]
pub struct SparsePolynomial {
    field: Field,
    variables: usize,
    terms: BTreeMap<Vec<u64>, Element>,
}

/// Adds up the coefficients of equal keys, and drops those that cancel.
pub(crate) fn collect_terms<K: Ord>(
    field: &Field,
    terms: impl IntoIterator<Item = (K, Element)>,
) -> BTreeMap<K, Element> {
    let mut sums = BTreeMap::new();
    for (key, coefficient) in terms {
        match sums.entry(key) {
            Entry::Vacant(slot) => drop(slot.insert(field.lift(coefficient))),
            Entry::Occupied(mut slot) => drop(slot.insert(slot.get() + coefficient)),
        }
    }
    sums.retain(|_, coefficient| !coefficient.is_zero());
    sums
}

impl SparsePolynomial {
    /// The sum of the terms, each with one exponent for every variable.
    pub fn new(
        field: &Field,
        variables: usize,
        terms: impl IntoIterator<Item = (Vec<u64>, Element)>,
    ) -> Self {
        Self { field: field.clone(), variables, terms: collect_terms(field, terms) }
    }

    pub fn constant(field: &Field, variables: usize, value: Element) -> Self {
        Self::new(field, variables, [(vec![0; variables], value)])
    }

    pub fn variable(field: &Field, variables: usize, index: usize) -> Self {
        Self::new(
            field,
            variables,
            [((0..variables).map(|v| u64::from(v == index)).collect(), Element::one())],
        )
    }

    pub fn from_univariate(polynomial: &Polynomial, index: usize, variables: usize) -> Self {
        let exponents =
            |k: usize| (0..variables).map(|v| if v == index { k as u64 } else { 0 }).collect();
        Self::new(
            polynomial.field(),
            variables,
            polynomial.terms().map(|(k, c)| (exponents(k), c.clone())),
        )
    }

    /// For a polynomial in which no other variable occurs.
    pub fn to_univariate(&self, index: usize) -> Polynomial {
        Polynomial::from_terms(
            &self.field,
            self.terms().map(|(e, c)| (e[index] as usize, c.clone())),
        )
    }

    pub(crate) fn with_terms(&self, terms: impl IntoIterator<Item = (Vec<u64>, Element)>) -> Self {
        Self::new(&self.field, self.variables, terms)
    }

    /// The same polynomial over a larger field.
    pub fn over(&self, field: &Field) -> Self {
        Self::new(field, self.variables, self.terms.clone())
    }

    pub fn field(&self) -> &Field {
        &self.field
    }

    pub fn variables(&self) -> usize {
        self.variables
    }

    /// In ascending lexicographic order.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&[u64], &Element)> + ExactSizeIterator {
        self.terms.iter().map(|(exponents, coefficient)| (exponents.as_slice(), coefficient))
    }

    pub fn into_terms(self) -> impl Iterator<Item = (Vec<u64>, Element)> {
        self.terms.into_iter()
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    pub fn as_constant(&self) -> Option<Element> {
        match self.terms().next_back() {
            None => Some(self.field.integer(0)),
            Some((exponents, c)) => exponents.iter().all(|&k| k == 0).then(|| c.clone()),
        }
    }

    pub fn degree(&self, variable: usize) -> u64 {
        self.terms().map(|(exponents, _)| exponents[variable]).max().unwrap_or(0)
    }

    pub fn scale(&self, factor: &Element) -> Self {
        self.with_terms(self.terms().map(|(exponents, c)| (exponents.to_vec(), c * factor)))
    }

    pub fn derivative(&self, variable: usize) -> Self {
        self.with_terms(self.terms().filter(|(e, _)| e[variable] > 0).map(|(exponents, c)| {
            let mut lowered = exponents.to_vec();
            lowered[variable] -= 1;
            (lowered, c * Element::from(exponents[variable] as i64))
        }))
    }

    /// The coefficient of each power of one variable.
    pub fn coefficients_in(&self, variable: usize) -> BTreeMap<u64, Self> {
        let mut parts: BTreeMap<u64, Self> = BTreeMap::new();
        for (mut exponents, coefficient) in self.terms.clone() {
            let power = std::mem::take(&mut exponents[variable]);
            parts
                .entry(power)
                .or_insert_with(|| self.with_terms([]))
                .terms
                .insert(exponents, coefficient);
        }
        parts
    }

    /// Puts a polynomial in the place of one variable.
    pub fn substitute(&self, variable: usize, value: &Self) -> Self {
        let (mut sum, mut above) = (self.with_terms([]), self.degree(variable));
        for (power, coefficient) in self.coefficients_in(variable).into_iter().rev() {
            sum = sum * value.pow(above - power) + coefficient;
            above = power;
        }
        sum * value.pow(above)
    }

    pub fn pow(&self, exponent: u64) -> Self {
        if let (1, Some((exponents, c))) = (self.terms.len(), self.terms().next()) {
            return self.with_terms([(
                exponents.iter().map(|k| k * exponent).collect(),
                c.pow(exponent as i64),
            )]);
        }
        if self.terms.len() > 1 && self.field.is_rationals() {
            return self.unpack(&self.pack().pow(exponent));
        }
        let one = Self::constant(&self.field, self.variables, Element::one());
        crate::operators::power(self, exponent, one, |a, b| a * b)
    }

    /// Over a number field: its primitive element becomes one more variable.
    fn pack(&self) -> RationalMultivariate {
        let terms = self.terms().flat_map(|(exponents, c)| {
            let coordinates = c.absolute(&self.field).coefficients().into_iter().zip(0..);
            coordinates.map(move |(c, k)| ([exponents, &[k]].concat(), c))
        });
        RationalMultivariate::new(self.variables + 1, terms)
    }

    fn unpack(&self, packed: &RationalMultivariate) -> Self {
        let terms: Vec<_> = packed.terms().collect();
        let last = self.variables;
        self.with_terms(terms.chunk_by(|(a, _), (b, _)| a[..last] == b[..last]).map(|group| {
            let coefficient = match self.field.number_field() {
                Some(number_field) => {
                    let powers: Vec<_> = group.iter().map(|(e, c)| (e[last] as usize, c)).collect();
                    let reduced =
                        RationalPolynomial::from_terms(&powers).remainder(&number_field.modulus);
                    Element::number(&self.field, reduced)
                }
                None => group[0].1.clone().into(),
            };
            (group[0].0[..last].to_vec(), coefficient)
        }))
    }
}

binary_operator!(SparsePolynomial, Add, add, |a, b| {
    SparsePolynomial::new(
        a.field.join(&b.field),
        a.variables,
        a.terms.clone().into_iter().chain(b.terms.clone()),
    )
});
binary_operator!(SparsePolynomial, Sub, sub, |a, b| a + -b);
binary_operator!(SparsePolynomial, Mul, mul, |a, b| {
    let field = a.field.join(&b.field);
    let (m, n) = (a.terms.len(), b.terms.len());
    if field.is_number_field() && m.min(n) > 1 && m * n >= FLINT_PRODUCT_PAIRS {
        let (a, b) = (a.over(field), b.over(field));
        return a.unpack(&(a.pack() * b.pack()));
    }
    let products = a.terms().flat_map(|(e, c)| {
        b.terms().map(move |(f, d)| (e.iter().zip(f).map(|(i, j)| i + j).collect(), c * d))
    });
    SparsePolynomial::new(field, a.variables, products)
});
negation!(SparsePolynomial, |a| a.scale(&Element::from(-1)));

impl PartialEq for SparsePolynomial {
    fn eq(&self, other: &Self) -> bool {
        self.terms == other.terms
    }
}
