//! The real limit of a quotient of polynomials in two variables.
//!
//! By the curve selection lemma it is enough to follow real Puiseux arcs, and by continuity those
//! with x ≠ 0 on which neither polynomial vanishes. Such an arc follows the Newton-Puiseux tree of
//! the product to some node with real terms φ, and leaves it as y = φ + c·x^α + …. There the
//! quotient is (F(c)/G(c))·x^d, with d piecewise linear in α, so finitely many α and c show every
//! behaviour.

use std::collections::{BTreeSet, VecDeque};

use num_rational::Rational64;
use spinode_algebra::{Bivariate, Element, Embedding, Field, SparsePolynomial};

use crate::{Centre, Error, NewtonPolygon, Node, Options, Style, Tree};

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// In the field of the path that gave it, or else of the polynomials.
    Finite(Element),
    PlusInfinity,
    MinusInfinity,
}

/// x and y as sums of c·t^k, for t → 0 from above.
#[derive(Clone, Debug)]
pub struct Path {
    pub coordinates: [Vec<(i64, Element)>; 2],
    /// A real one, of the field of the coefficients.
    pub embedding: Embedding,
    /// The limit of the quotient along the path, on which the denominator is not zero.
    pub value: Value,
}

#[derive(Clone, Debug)]
pub enum Limit {
    Exists(Value),
    /// The quotient has different limits along these.
    Differs(Box<[Path; 2]>),
}

/// The limit at the origin, over the points where the denominator is not zero. The field of the
/// coefficients must be a real number field.
pub fn limit(numerator: &Bivariate, denominator: &Bivariate) -> Result<Limit, Error> {
    if denominator.is_zero() {
        return Err(Error::ZeroPolynomial);
    }
    let field = numerator.field().join(denominator.field());
    let origin = Element::zero();
    let [above, below] = [numerator, denominator].map(|p| p.evaluate(&origin, &origin));
    if numerator.is_zero() || !below.is_zero() {
        return Ok(Limit::Exists(Value::Finite(if below.is_zero() {
            above
        } else {
            above / below
        })));
    }
    let mut search =
        Search { quotient: [numerator.over(field), denominator.over(field)], first: None };
    let mut second = search.lines(field);
    for side in [1, -1] {
        if second.is_none() {
            second = search.half_plane(field, side)?;
        }
    }
    let first = search.first.ok_or(Error::Internal("no path avoids the poles"))?;
    Ok(match second {
        Some(second) => Limit::Differs(Box::new([first, second])),
        None => Limit::Exists(first.value),
    })
}

/// Each search returns the first path whose value differs from that of `first`.
struct Search {
    quotient: [Bivariate; 2],
    /// Its coefficients are rational, so its value compares with those of every other path.
    first: Option<Path>,
}

/// Real terms of y, with x = `side`·t^`ramification`.
struct Stem {
    side: i64,
    ramification: i64,
    terms: Vec<(i64, Element)>,
    field: Field,
}

impl Search {
    /// The axes and the diagonals make the plainest witnesses.
    fn lines(&mut self, field: &Field) -> Option<Path> {
        let directions = [[1, 0], [0, 1], [1, 1], [1, -1], [-1, 0], [0, -1], [-1, -1], [-1, 1]];
        directions.into_iter().find_map(|direction| {
            let line = direction.map(|c| (c != 0).then(|| (1, c.into())).into_iter().collect());
            self.follow(line, &field.embedding())
        })
    }

    fn half_plane(&mut self, field: &Field, side: i64) -> Result<Option<Path>, Error> {
        let product = &self.quotient[0] * &self.quotient[1];
        let mirrored = product.terms().map(|((i, j), c)| ((i, j), c * Element::from(side).pow(i)));
        let options = Options { style: Style::Classical, ..Options::default() };
        let tree =
            Tree::of_polynomial(&Bivariate::new(field, mirrored), &Centre::origin(), options)?;
        let axis = Stem { side, ramification: 1, terms: Vec::new(), field: field.clone() };
        if let Some(path) = self.around(&axis, &[field.embedding()]) {
            return Ok(Some(path));
        }
        // Breadth first, so that a witness has few terms.
        let mut pending: VecDeque<&Node> = tree.starts.iter().collect();
        while let Some(node) = pending.pop_front() {
            let mut embeddings = node.approximation.field.embeddings_over(field);
            embeddings.retain(Embedding::is_real);
            if embeddings.is_empty() {
                continue;
            }
            embeddings.reverse();
            let stem = self.stem(node, side);
            if !stem.terms.is_empty()
                && let Some(path) = self.around(&stem, &embeddings)
            {
                return Ok(Some(path));
            }
            pending.extend(node.children.iter().map(|child| &child.node));
        }
        Ok(None)
    }

    /// The terms of a node. At a simple root they go on until the quotient has taken the
    /// behaviour that it keeps all the way to the root.
    fn stem(&self, node: &Node, side: i64) -> Stem {
        let known = &node.approximation;
        let (ramification, field) = (known.ramification, known.field.clone());
        let mut stem = Stem { side, ramification, terms: known.terms.clone(), field };
        if node.is_simple() {
            let tops = self.quotient.each_ref().map(|polynomial| {
                let shifted = stem.substitute_into(polynomial);
                NewtonPolygon::new(shifted.support(), Some(known.order.into())).vertices[0]
            });
            let end = balance(tops).unwrap_or_default().max(known.order.into()).floor() + 3;
            stem.terms = node.branch(Some(end / ramification)).terms;
        }
        stem
    }

    /// Tries y = stem + c·t^α at each corner of d(α), at each of its zeros, and in between.
    fn around(&mut self, stem: &Stem, embeddings: &[Embedding]) -> Option<Path> {
        let shifted = self.quotient.each_ref().map(|polynomial| stem.substitute_into(polynomial));
        let polygons = shifted.each_ref().map(|p| NewtonPolygon::new(p.support(), Some(0.into())));
        let edges = polygons.iter().flat_map(NewtonPolygon::edges);
        let mut corners: BTreeSet<Rational64> = edges.map(|edge| edge.inclination()).collect();
        for &above in &polygons[0].vertices {
            let zeros = polygons[1].vertices.iter().filter_map(|&below| balance([above, below]));
            corners.extend(zeros.filter(|zero| *zero > Rational64::ZERO));
        }
        let ends: Vec<Rational64> = [Rational64::ZERO].into_iter().chain(corners).collect();
        let between = ends.windows(2).map(|pair| simplest_between(pair[0], pair[1]));
        let beyond = ends.last().map(|last| last.floor() + 1);
        let exponents = ends[1..].iter().copied().chain(between).chain(beyond);
        exponents.into_iter().find_map(|exponent| {
            let faces = shifted.each_ref().map(|polynomial| Face::new(polynomial, exponent));
            // By Descartes' rule, F·G·(F − L·G) has fewer positive roots than this, for any L.
            let samples = 2 * faces.iter().map(|face| face.terms.len() as i64).sum::<i64>() - 2;
            (1..=samples).flat_map(|c| [c, -c]).find_map(|c| {
                let (above, below) = (faces[0].at(c)?, faces[1].at(c)?);
                let is_new = |embedding: &&Embedding| {
                    let value = Value::of(Some(&above), &below, embedding);
                    self.first.as_ref().is_none_or(|first| first.value != value)
                };
                let embedding = embeddings.iter().find(is_new)?;
                self.follow(stem.leaving(exponent, c), embedding)
            })
        })
    }

    /// By substitution, so that no witness rests on the theory.
    fn follow(
        &mut self,
        coordinates: [Vec<(i64, Element)>; 2],
        embedding: &Embedding,
    ) -> Option<Path> {
        let field = embedding.field();
        let [x, y] = coordinates.each_ref().map(|terms| in_t(field, terms));
        let [above, below] = self.quotient.each_ref().map(|polynomial| {
            let along = polynomial.over(field).to_sparse().substitute(0, &x).substitute(1, &y);
            along.into_terms().next().map(|(exponents, c)| ((exponents[0] as i64).into(), c))
        });
        let value = Value::of(above.as_ref(), &below?, embedding);
        let path = Path { coordinates, embedding: embedding.clone(), value };
        let first = self.first.get_or_insert_with(|| path.clone());
        (first.value != path.value).then_some(path)
    }
}

/// The exponent of t and its coefficient.
type Leading = (Rational64, Element);

impl Value {
    /// The limit of a quotient of two terms; `None` is zero.
    fn of(above: Option<&Leading>, (order, below): &Leading, embedding: &Embedding) -> Self {
        match above.filter(|(own, _)| own <= order) {
            None => Self::Finite(Element::zero()),
            Some((own, above)) if own == order => Self::Finite(above / below),
            Some((_, above)) => match embedding.algebraic(&(above * below)) {
                Some(product) if product.real_sign().is_lt() => Self::MinusInfinity,
                _ => Self::PlusInfinity,
            },
        }
    }
}

/// The terms of least order along ỹ = c·t^α, by their power of c.
struct Face<'a> {
    order: Rational64,
    terms: Vec<(i64, &'a Element)>,
}

impl<'a> Face<'a> {
    fn new(polynomial: &'a Bivariate, exponent: Rational64) -> Self {
        let weight = |(i, j): (i64, i64)| exponent * j + i;
        let order = polynomial.support().map(weight).min().unwrap_or_default();
        let terms = polynomial.terms().filter(|(point, _)| weight(*point) == order);
        Self { order, terms: terms.map(|((_, j), a)| (j, a)).collect() }
    }

    /// `None` if the terms cancel.
    fn at(&self, c: i64) -> Option<Leading> {
        let sum: Element = self.terms.iter().map(|(j, a)| *a * Element::from(c).pow(*j)).sum();
        (!sum.is_zero()).then_some((self.order, sum))
    }
}

impl Stem {
    /// The polynomial at y = stem + ỹ, in t and ỹ.
    fn substitute_into(&self, polynomial: &Bivariate) -> Bivariate {
        let x = in_t(&self.field, &[(self.ramification, self.side.into())]);
        let y = in_t(&self.field, &self.terms) + SparsePolynomial::variable(&self.field, 2, 1);
        polynomial.over(&self.field).to_sparse().substitute(0, &x).substitute(1, &y).into()
    }

    /// The path that follows the stem up to t^`exponent`, and adds c to that term.
    fn leaving(&self, exponent: Rational64, c: i64) -> [Vec<(i64, Element)>; 2] {
        let (p, q) = exponent.into_raw();
        let scaled = self.terms.iter().map(|(k, a)| (k * q, a.clone()));
        let terms: Vec<_> = scaled.filter(|(k, _)| *k <= p).chain([(p, c.into())]).collect();
        let y = in_t(&self.field, &terms).into_terms().map(|(e, a)| (e[0] as i64, a));
        let mut path = [vec![(self.ramification * q, self.side.into())], y.collect()];
        let common = path.iter().flatten().fold(0, |gcd, (k, _)| num_integer::gcd(gcd, *k));
        path.iter_mut().flatten().for_each(|(k, _)| *k /= common);
        path
    }
}

/// A sum of c·t^k, with t as the first of two variables.
fn in_t(field: &Field, terms: &[(i64, Element)]) -> SparsePolynomial {
    SparsePolynomial::new(field, 2, terms.iter().map(|(k, c)| (vec![*k as u64, 0], c.clone())))
}

/// The α at which two terms t^i·ỹ^j are comparable along ỹ = t^α.
fn balance([(i, j), (k, l)]: [(i64, i64); 2]) -> Option<Rational64> {
    (j != l).then(|| Rational64::new(k - i, j - l))
}

/// The fraction with the least denominator strictly between two non-negative numbers.
fn simplest_between(low: Rational64, high: Rational64) -> Rational64 {
    let whole = low.floor();
    if whole + 1 < high {
        whole + 1
    } else if low == whole {
        whole + ((high - whole).recip().floor() + 1).recip()
    } else {
        whole + simplest_between((high - whole).recip(), (low - whole).recip()).recip()
    }
}
