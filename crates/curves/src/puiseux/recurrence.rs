//! Long series over ℚ, by the linear differential equation of an algebraic function.
//!
//! The derivatives of a root y lie in the space that 1, y, ..., y^(d−1) span over ℚ(X), so d + 1
//! of them are dependent. That equation is a recurrence of fixed length for the coefficients.

use spinode_algebra::{
    Bivariate, Element, Rational, RationalPolynomial, continue_sequence, polynomial_relation,
};

/// A polynomial in Y over ℚ[X], lowest power first.
type Vector = Vec<RationalPolynomial>;

/// Σ `0[s]`(n)·y_(n−s) = 0, for every n.
pub(super) struct Recurrence(Vec<RationalPolynomial>);

impl Recurrence {
    /// Whether finding and running the recurrence beats Newton iteration for this many terms.
    /// The constants come from `cargo bench --bench long_series`.
    pub(super) fn pays(polynomial: &Bivariate, length: usize) -> bool {
        let (width, height) = polynomial.degrees();
        let span = (width.max(1) as f64) * (height as f64).powi(3);
        polynomial.field().is_rationals() && length as f64 > 100.0 + 2.0 * span
    }

    /// For all roots of a polynomial over ℚ that Y does not divide; `None` if it has a repeated factor.
    pub(super) fn new(polynomial: &Bivariate) -> Option<Self> {
        let mut curve = vec![RationalPolynomial::zero(); polynomial.degrees().1 as usize + 1];
        for (j, row) in polynomial.rows() {
            let terms: Option<Vec<_>> =
                row.into_iter().map(|(i, c)| Some((i, c.as_rational()?))).collect();
            curve[j as usize] = RationalPolynomial::from_terms(&terms?);
        }
        let equation = match &curve[..] {
            // y = −a/b
            [a, b] => {
                RationalPolynomial::coprime(vec![a * b.derivative() - a.derivative() * b, a * b])
            }
            _ => differential_equation(&curve)?,
        };
        Some(Self::of_equation(&equation))
    }

    /// From Σ `equation[k]`·y^(k) = 0.
    fn of_equation(equation: &[RationalPolynomial]) -> Self {
        // X^i·y^(k) brings y_n to the power X^(n − k + i).
        let terms = equation.iter().zip(0..).flat_map(|(a, k)| {
            (0..).zip(a.coefficients()).map(move |(i, c): (i64, _)| (i - k, k, c))
        });
        let terms: Vec<(i64, i64, Rational)> = terms.filter(|(_, _, c)| !c.is_zero()).collect();
        let first = terms.iter().map(|(lag, _, _)| *lag).min().unwrap_or(0);
        let mut relation = Vec::new();
        for (lag, k, c) in terms {
            let back = lag - first;
            let factor =
                |m: i64| RationalPolynomial::new([&Rational::from(-back - m), &Rational::one()]);
            relation.resize(relation.len().max(back as usize + 1), RationalPolynomial::zero());
            relation[back as usize] = &relation[back as usize]
                + (0..k).fold(RationalPolynomial::constant(&c), |product, m| product * factor(m));
        }
        Self(relation)
    }

    /// How many terms must be known before the recurrence gives the rest, up to `length`.
    pub(super) fn initial_length(&self, length: usize) -> usize {
        let linear = self.0[0].factor().into_iter().filter(|(factor, _)| factor.length() == 2);
        let zeros = linear
            .filter_map(|(factor, _)| usize::try_from((-factor.coefficient(0)).to_i64()?).ok());
        zeros.filter(|&n| n < length).max().map_or(1, |n| n + 1)
    }

    /// The non-zero terms below X^`length`, from those below X^`known`.
    pub(super) fn extend(
        &self,
        start: impl Iterator<Item = (usize, Element)>,
        known: usize,
        length: usize,
    ) -> Vec<(usize, Element)> {
        let mut terms = vec![Rational::zero(); known];
        for (k, c) in start {
            terms[k] = c.as_rational().expect("a series over ℚ").clone();
        }
        continue_sequence(&self.0, &mut terms, length);
        terms
            .into_iter()
            .enumerate()
            .filter(|(_, c)| !c.is_zero())
            .map(|(k, c)| (k, c.into()))
            .collect()
    }
}

/// The coefficients of y, y′, y″, ... in an equation for the roots of a curve of degree 2 or more.
fn differential_equation(curve: &Vector) -> Option<Vec<RationalPolynomial>> {
    let degree = curve.len() - 1;
    let (derivation, denominator) = derivation(curve)?;
    // y^(k) is the k-th column over denominator^k.
    let one = RationalPolynomial::constant(&Rational::one());
    let mut columns = vec![vec![RationalPolynomial::zero(); degree]];
    columns[0][1] = one.clone();
    for k in 0..degree {
        let current: &Vector = &columns[k];
        let slope = denominator.derivative().scale(&Rational::from(k as i64));
        let entry = |i: usize| {
            let own = &denominator * current[i].derivative() - &slope * &current[i];
            current.iter().zip(&derivation).fold(own, |sum, (v, image)| sum + v * &image[i])
        };
        columns.push((0..degree).map(entry).collect());
    }
    let relation = polynomial_relation(&columns)?;
    let powers = std::iter::successors(Some(one), |power| Some(power * &denominator));
    Some(RationalPolynomial::coprime(
        relation.iter().zip(powers).map(|(a, power)| a * power).collect(),
    ))
}

/// The derivatives of 1, y, ..., y^(d−1) in terms of these powers, over a common denominator.
fn derivation(curve: &Vector) -> Option<(Vec<Vector>, RationalPolynomial)> {
    let degree = curve.len() - 1;
    let raised = |vector: &Vector, places: usize| {
        [&vec![RationalPolynomial::zero(); places][..], vector].concat()
    };
    let by_y: Vector =
        curve.iter().zip(0..).skip(1).map(|(a, j)| a.scale(&Rational::from(j))).collect();
    let by_x: Vector = curve.iter().map(RationalPolynomial::derivative).collect();
    // B·F_Y + A·F + Δ·F_X = 0 gives y′ = B/Δ.
    let multiples =
        [&by_y, curve].into_iter().flat_map(|vector| (0..degree).map(move |j| raised(vector, j)));
    let mut relation = polynomial_relation(&multiples.chain([by_x]).collect::<Vec<_>>())?;
    let delta = relation.pop().filter(|delta| !delta.is_zero())?;
    relation.truncate(degree);
    let image = |j: usize| {
        let scaled: Vector = relation.iter().map(|b| b.scale(&Rational::from(j as i64))).collect();
        reduce(raised(&scaled, j.saturating_sub(1)), curve, degree)
    };
    let denominator = (0..degree).fold(delta, |product, _| product * &curve[degree]);
    let mut entries =
        RationalPolynomial::coprime((0..degree).flat_map(image).chain([denominator]).collect());
    let denominator = entries.pop()?;
    Some((entries.chunks(degree).map(<[_]>::to_vec).collect(), denominator))
}

/// The remainder modulo the curve, times its leading coefficient to the power `steps`. The
/// vector's degree must exceed that of a remainder by `steps` at most.
fn reduce(mut vector: Vector, curve: &Vector, steps: usize) -> Vector {
    let degree = curve.len() - 1;
    vector.resize(degree + steps, RationalPolynomial::zero());
    for place in (0..steps).rev() {
        let top = vector.remove(degree + place);
        vector.iter_mut().for_each(|entry| *entry = &*entry * &curve[degree]);
        for (entry, a) in vector[place..].iter_mut().zip(curve) {
            *entry = &*entry - &top * a;
        }
    }
    vector
}
