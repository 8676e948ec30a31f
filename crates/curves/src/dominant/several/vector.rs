//! Exact linear algebra on exponents and weights.

use spinode_algebra::Rational;

pub(super) type Vector = Vec<Rational>;

pub(super) fn from_exponents(exponents: &[u64]) -> Vector {
    exponents.iter().map(|&k| Rational::from(k as i64)).collect()
}

pub(super) fn unit(length: usize, index: usize) -> Vector {
    (0..length).map(|k| i64::from(k == index).into()).collect()
}

pub(super) fn dot(a: &[Rational], b: &[Rational]) -> Rational {
    let pairs = a.iter().zip(b).filter(|(a, b)| !a.is_zero() && !b.is_zero());
    pairs.fold(Rational::zero(), |sum, (a, b)| sum + a * b)
}

pub(super) fn difference(a: &[Rational], b: &[Rational]) -> Vector {
    a.iter().zip(b).map(|(a, b)| a - b).collect()
}

/// a + factor·b.
pub(super) fn add_multiple(a: &[Rational], factor: &Rational, b: &[Rational]) -> Vector {
    a.iter().zip(b).map(|(a, b)| a + factor * b).collect()
}

/// The positive multiple whose entries are coprime integers.
pub(super) fn primitive(vector: Vector) -> Vector {
    let content = vector.iter().fold(Rational::zero(), |gcd, entry| gcd.gcd(entry));
    if content.is_zero() { vector } else { vector.iter().map(|entry| entry / &content).collect() }
}

/// A subspace in reduced row echelon form.
#[derive(Default)]
pub(super) struct Span {
    /// Each row with its pivot, by ascending pivot.
    pub(super) rows: Vec<(usize, Vector)>,
}

impl Span {
    /// Adds the differences of these exponents.
    pub(super) fn add_directions<'a>(&mut self, points: impl IntoIterator<Item = &'a [u64]>) {
        let mut points = points.into_iter().map(from_exponents);
        let Some(first) = points.next() else { return };
        for point in points {
            let rest = self.reduce(difference(&point, &first));
            let Some(pivot) = rest.iter().position(|entry| !entry.is_zero()) else { continue };
            let new: Vector = rest.iter().map(|entry| entry / &rest[pivot]).collect();
            for (_, row) in &mut self.rows {
                *row = add_multiple(row, &-&row[pivot], &new);
            }
            self.rows.push((pivot, new));
        }
        self.rows.sort_by_key(|(pivot, _)| *pivot);
    }

    pub(super) fn of_directions<'a>(points: impl IntoIterator<Item = &'a [u64]>) -> Self {
        let mut span = Self::default();
        span.add_directions(points);
        span
    }

    /// The vector of the same coset that is zero at the pivots.
    pub(super) fn reduce(&self, vector: Vector) -> Vector {
        self.rows
            .iter()
            .fold(vector, |rest, (pivot, row)| add_multiple(&rest, &-&rest[*pivot], row))
    }
}
