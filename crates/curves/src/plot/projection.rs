//! The exact part of the decomposition: where to cut, and how many roots merge on each cut.

use spinode_algebra::geometry::{Subresultants, coefficients_in_y};
use spinode_algebra::plot::{BallPolynomial, Interval};
use spinode_algebra::{Ball, Bivariate, Element, Embedding, Polynomial, Rational};

use super::derivative;

pub(super) struct Projection {
    pub(super) embedding: Embedding,
    /// The curve without its vertical lines, as the coefficients of the powers of y.
    pub(super) rows: Vec<Polynomial>,
    /// Their abscissas are coprime.
    pub(super) classes: Vec<Class>,
}

/// Values of x above which the curve degenerates alike.
pub(super) struct Class {
    /// Squarefree, with these values as its roots.
    pub(super) abscissas: Polynomial,
    /// Whether the vertical lines there are part of the curve.
    pub(super) lines: bool,
    /// How many rows are left there, once the leading ones that vanish are dropped.
    pub(super) length: usize,
    /// The rows of a polynomial that there is the gcd of f and ∂f/∂y.
    pub(super) gcd: Vec<Polynomial>,
}

impl Projection {
    /// Cuts a reduced curve at its critical points, and where it meets each guide.
    pub(super) fn new(curve: &Bivariate, guides: &[Bivariate]) -> Self {
        let (field, zero) = (curve.field(), Polynomial::new(curve.field(), Vec::new()));
        let rows = coefficients_in_y(curve);
        let lines = rows.iter().fold(zero, |gcd, row| gcd.gcd(row));
        let rows: Vec<_> = rows.iter().map(|row| row.div_rem(&lines).0).collect();
        let terms = rows
            .iter()
            .zip(0..)
            .flat_map(|(row, j)| row.terms().map(move |(i, c)| ((i as i64, j), c.clone())));
        let mut sheets = Bivariate::new(field, terms);

        let mut chain = subresultants(&sheets);
        let mut pending = vec![(lines, true)];
        let crossings = guides.iter().filter_map(|guide| crossings(&sheets, guide));
        for resultant in [chain.resultant.clone()].into_iter().chain(crossings) {
            for (part, _) in resultant.squarefree_factors() {
                let new = pending.iter().fold(part, |rest, (known, _)| split(&rest, known).1);
                pending.push((new, false));
            }
        }

        // Subresultants give the gcd only where the leading row does not vanish. Where it does,
        // those of the lower rows take over.
        let mut classes = Vec::new();
        loop {
            let length = sheets.degrees().1 as usize + 1;
            for (abscissas, lines) in &mut pending {
                let (escaping, mut rest) = split(abscissas, &rows[length - 1]);
                *abscissas = escaping;
                for gcd in &chain.regular {
                    let (deeper, abscissas) = split(&rest, &gcd[gcd.len() - 1]);
                    if abscissas.degree() > 0 {
                        classes.push(Class { abscissas, lines: *lines, length, gcd: gcd.clone() });
                    }
                    rest = deeper;
                }
            }
            pending.retain(|(abscissas, _)| abscissas.degree() > 0);
            if pending.is_empty() {
                return Self { embedding: field.embedding(), rows, classes };
            }
            sheets = sheets.map_support(|i, j| (j + 1 < length as i64).then_some((i, j)));
            chain = subresultants(&sheets);
        }
    }

    /// f(x, y) as a polynomial in y.
    pub(super) fn fibre(&self, x: &Rational) -> Polynomial {
        let x = Element::from(x.clone());
        let values = self.rows.iter().map(|row| row.evaluate(&x));
        Polynomial::new(self.embedding.field(), values.collect())
    }

    /// The points of the curve above a value of x that lies on no cut.
    pub(super) fn ordinates(&self, x: &Rational, precision: i64) -> Vec<Interval> {
        self.embedding.real_roots(&self.fibre(x), precision)
    }
}

/// A polynomial in x and y, ready to be evaluated in balls.
pub(super) struct Rows {
    rows: Vec<BallPolynomial>,
    precision: i64,
}

impl Rows {
    pub(super) fn new(rows: &[Polynomial], embedding: &Embedding, precision: i64) -> Self {
        let rows = rows.iter().map(|row| BallPolynomial::new(row, embedding, precision)).collect();
        Self { rows, precision }
    }

    pub(super) fn above(&self, x: &Interval) -> BallPolynomial {
        let x = x.ball(self.precision);
        BallPolynomial(self.rows.iter().map(|row| row.evaluate(&x, self.precision)).collect())
    }

    pub(super) fn at(&self, [x, y]: [&Interval; 2]) -> Ball {
        self.above(x).evaluate(&y.ball(self.precision), self.precision)
    }
}

/// The curve without the components that it shares with another.
pub(super) fn apart_from(curve: &Bivariate, other: &Bivariate) -> Bivariate {
    let curve = curve.to_sparse();
    curve.divide(&curve.gcd(&other.to_sparse())).expect("a gcd divides").into()
}

/// Vanishes at the x of each isolated common point.
fn crossings(curve: &Bivariate, guide: &Bivariate) -> Option<Polynomial> {
    let rest = apart_from(curve, guide);
    (rest.degrees().1 > 0).then(|| Subresultants::new(&rest, guide).resultant)
}

/// Of f and ∂f/∂y; if y does not occur, as if they were coprime everywhere.
fn subresultants(curve: &Bivariate) -> Subresultants {
    if curve.degrees().1 == 0 {
        let one = Polynomial::from_integers(curve.field(), &[1]);
        return Subresultants { regular: vec![vec![one.clone()]], resultant: one };
    }
    Subresultants::new(curve, &derivative(curve, 1))
}

/// The roots of a squarefree polynomial at which another vanishes, and the rest.
fn split(squarefree: &Polynomial, other: &Polynomial) -> (Polynomial, Polynomial) {
    if squarefree.degree() == 0 {
        return (squarefree.clone(), squarefree.clone());
    }
    let common = squarefree.gcd(other);
    let rest = squarefree.div_rem(&common).0;
    (common, rest)
}
