//! Sparse polynomials in x and y over any field.

use std::collections::BTreeMap;

use crate::sparse::collect_terms;
use crate::{Element, Field, Polynomial, SparsePolynomial};

/// Terms are keyed by (power of x, power of y).
#[derive(Clone, Debug)]
pub struct Bivariate {
    field: Field,
    terms: BTreeMap<(i64, i64), Element>,
}

impl Bivariate {
    /// The sum of the terms.
    pub fn new(field: &Field, terms: impl IntoIterator<Item = ((i64, i64), Element)>) -> Self {
        Self { field: field.clone(), terms: collect_terms(field, terms) }
    }

    /// From (power of x, power of y, coefficient).
    pub fn from_integers(field: &Field, terms: &[(i64, i64, i64)]) -> Self {
        Self::new(field, terms.iter().map(|&(i, j, c)| ((i, j), c.into())))
    }

    pub fn to_sparse(&self) -> SparsePolynomial {
        let terms = self.terms().map(|((i, j), c)| (vec![i as u64, j as u64], c.clone()));
        SparsePolynomial::new(&self.field, 2, terms)
    }

    /// The same polynomial over a larger field.
    pub fn over(&self, field: &Field) -> Self {
        Self::new(field, self.terms.clone())
    }

    pub fn field(&self) -> &Field {
        &self.field
    }

    /// By ascending power of x, then of y.
    pub fn terms(
        &self,
    ) -> impl DoubleEndedIterator<Item = ((i64, i64), &Element)> + ExactSizeIterator {
        self.terms.iter().map(|(point, coefficient)| (*point, coefficient))
    }

    pub fn support(&self) -> impl Iterator<Item = (i64, i64)> + '_ {
        self.terms.keys().copied()
    }

    pub fn coefficient(&self, point: (i64, i64)) -> Option<&Element> {
        self.terms.get(&point)
    }

    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The highest power of x and of y.
    pub fn degrees(&self) -> (i64, i64) {
        self.support().fold((0, 0), |(m, n), (i, j)| (m.max(i), n.max(j)))
    }

    /// The powers of x and of y that divide it; (0, 0) for zero.
    pub fn orders(&self) -> (i64, i64) {
        self.support().reduce(|(m, n), (i, j)| (m.min(i), n.min(j))).unwrap_or((0, 0))
    }

    /// Moves each term to another lattice point, or drops it.
    pub fn map_support(&self, place: impl Fn(i64, i64) -> Option<(i64, i64)>) -> Self {
        Self::new(
            &self.field,
            self.terms().filter_map(|((i, j), c)| Some((place(i, j)?, c.clone()))),
        )
    }

    /// Exchanges x and y.
    pub fn transpose(&self) -> Self {
        self.map_support(|i, j| Some((j, i)))
    }

    pub fn scale(&self, factor: &Element) -> Self {
        Self::new(&self.field, self.terms().map(|(point, c)| (point, c * factor)))
    }

    /// For each power of y that occurs, the terms of its coefficient by ascending power of x.
    pub fn rows(&self) -> BTreeMap<i64, Vec<(usize, &Element)>> {
        let mut rows: BTreeMap<i64, Vec<_>> = BTreeMap::new();
        for ((i, j), coefficient) in self.terms() {
            rows.entry(j).or_default().push((i as usize, coefficient));
        }
        rows
    }

    /// f(0, y).
    pub fn on_y_axis(&self) -> Polynomial {
        let terms = self.terms().take_while(|((i, _), _)| *i == 0);
        Polynomial::from_terms(&self.field, terms.map(|((_, j), c)| (j as usize, c.clone())))
    }

    pub fn evaluate(&self, x: &Element, y: &Element) -> Element {
        self.terms().map(|((i, j), c)| c * x.pow(i) * y.pow(j)).sum()
    }

    /// f(x + a, y + b), for a and b in the same field.
    pub fn translate(&self, a: &Element, b: &Element) -> Self {
        let along_y =
            if b.is_zero() { self.clone() } else { self.transpose().translate_x(b).transpose() };
        if a.is_zero() { along_y } else { along_y.translate_x(a) }
    }

    fn translate_x(&self, offset: &Element) -> Self {
        let terms = self.rows().into_iter().flat_map(|(j, row)| {
            let row =
                Polynomial::from_terms(&self.field, row.into_iter().map(|(i, c)| (i, c.clone())));
            (0..).map(move |i| (i, j)).zip(row.shift(offset).into_coefficients())
        });
        Self::new(&self.field, terms)
    }
}

binary_operator!(Bivariate, Add, add, |a, b| {
    Bivariate::new(a.field.join(&b.field), a.terms.clone().into_iter().chain(b.terms.clone()))
});
binary_operator!(Bivariate, Sub, sub, |a, b| a + b.scale(&Element::from(-1)));
binary_operator!(Bivariate, Mul, mul, |a, b| Bivariate::from(a.to_sparse() * b.to_sparse()));

/// From a polynomial in two variables.
impl From<SparsePolynomial> for Bivariate {
    fn from(polynomial: SparsePolynomial) -> Self {
        assert_eq!(polynomial.variables(), 2);
        let field = polynomial.field().clone();
        let terms = polynomial.into_terms().map(|(e, c)| ((e[0] as i64, e[1] as i64), c)).collect();
        Self { field, terms }
    }
}

impl PartialEq for Bivariate {
    fn eq(&self, other: &Self) -> bool {
        self.terms == other.terms
    }
}
