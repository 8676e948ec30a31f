//! Factoring polynomials in one variable over any field.

use std::cmp::Ordering;

use num_integer::Integer;

use crate::{Element, Field, Polynomial, RationalPolynomial, Shape, SparsePolynomial};

impl Polynomial {
    /// The monic irreducible factors with their multiplicities, lowest degree first.
    /// A constant has none.
    pub fn factor(&self) -> Vec<(Self, u32)> {
        let field = self.field();
        let mut factors = if self.degree() <= 1 {
            (self.degree() == 1).then(|| (self.monic(), 1)).into_iter().collect()
        } else if let Some(rational) = self.as_rational() {
            let over_rationals =
                rational.factor().into_iter().map(|(f, k)| (Self::from_rational(&f), k));
            refine(over_rationals, |factor| factor.over(field).split_rational())
        } else if field.parent().is_none() {
            let factors = SparsePolynomial::from_univariate(self, 0, 1).factor_over_base();
            factors.into_iter().map(|(factor, k)| (factor.to_univariate(0).monic(), k)).collect()
        } else if field.characteristic() == 0 {
            refine(self.squarefree_factors(), Self::split_by_norms)
        } else {
            self.factor_cantor_zassenhaus()
        };
        factors.sort_by(|(a, _), (b, _)| a.degree().cmp(&b.degree()).then_with(|| tie_break(a, b)));
        factors
    }

    /// Yun's decomposition into coprime monic squarefree factors, in characteristic 0.
    pub fn squarefree_factors(&self) -> Vec<(Self, u32)> {
        let mut factors = Vec::new();
        let mut common = self.gcd(&self.derivative());
        let (mut rest, mut slope) = (self.clone(), self.derivative());
        for multiplicity in 1.. {
            if rest.degree() == common.degree() {
                break;
            }
            rest = rest.div_rem(&common).0;
            slope = slope.div_rem(&common).0 - rest.derivative();
            common = rest.gcd(&slope);
            if common.degree() > 0 {
                factors.push((common.clone(), multiplicity));
            }
        }
        factors
    }

    /// The factors of a polynomial that is irreducible over ℚ.
    fn split_rational(&self) -> Vec<Self> {
        let stays_irreducible = self.degree().gcd(&self.field().degree()) == 1;
        if stays_irreducible { vec![self.clone()] } else { self.split_by_norms() }
    }

    /// Trager's method, for a monic squarefree polynomial: once a shift makes the norm
    /// squarefree, the factors of the norm correspond one to one to those of the polynomial.
    fn split_by_norms(&self) -> Vec<Self> {
        if self.degree() == 1 {
            return vec![self.clone()];
        }
        let attempt = |k: i64| {
            let offset = self.field().primitive() * Element::from(k);
            let mut rest = self.shift(&offset);
            let mut norms = rest.norm().factor();
            if norms.iter().any(|(_, multiplicity)| *multiplicity > 1) {
                return None;
            }
            // The largest factor is what the others leave, which saves the costliest gcd.
            norms.pop();
            let mut factors = Vec::new();
            for (norm, _) in norms {
                let factor = norm.gcd(&rest);
                rest = rest.div_rem(&factor).0;
                factors.push(factor);
            }
            factors.push(rest);
            Some(factors.iter().map(|factor| factor.shift(&-&offset)).collect())
        };
        let first = i64::from(self.as_rational().is_some());
        (first..).find_map(attempt).expect("all but finitely many shifts serve")
    }

    /// The monic product of the conjugate polynomials: over ℚ for a number field, else over the
    /// parent. Characteristic 0 only, as it is recovered from the power sums of its roots.
    pub fn norm(&self) -> Self {
        let field = self.field();
        let Some(extension) = field.extension() else { return self.monic() };
        let modulus = match &extension.number_field {
            Some(number_field) => Self::from_rational(&number_field.modulus),
            None => extension.minimal.clone(),
        };
        let traces = extension.traces.get_or_init(|| modulus.power_sums(modulus.degree()));
        let trace =
            |c: &Element| c.coordinates(field).iter().zip(traces).map(|(c, trace)| c * trace).sum();
        let sums = self.monic().power_sums(self.degree() * modulus.degree() + 1);
        Self::from_power_sums(modulus.field(), &sums.iter().map(trace).collect::<Vec<_>>())
    }

    /// The first `count` power sums of the roots of a monic polynomial, by Newton's identities.
    fn power_sums(&self, count: usize) -> Vec<Element> {
        let degree = self.degree();
        let mut sums = vec![Element::from(degree as i64)];
        for k in 1..count {
            let terms =
                self.terms().map(|(j, c)| (degree - j, c)).filter(|(i, _)| (1..=k).contains(i));
            let sum: Element = terms
                .map(|(i, c)| if i == k { c * Element::from(k as i64) } else { c * &sums[k - i] })
                .sum();
            sums.push(-sum);
        }
        sums
    }

    fn from_power_sums(field: &Field, sums: &[Element]) -> Self {
        if let Some(rational) = Self::new(field, sums.to_vec()).as_rational() {
            return Self::from_rational(&RationalPolynomial::from_power_sums(&rational))
                .over(field);
        }
        let mut descending = vec![Element::one()];
        for k in 1..sums.len() {
            let sum: Element = (1..=k).map(|i| &descending[k - i] * &sums[i]).sum();
            descending.push(sum / Element::from(-(k as i64)));
        }
        descending.reverse();
        Self::new(field, descending)
    }

    /// Over an extension of GF(p): x^(q^d) − x collects the irreducible factors of degree d.
    fn factor_cantor_zassenhaus(&self) -> Vec<(Self, u32)> {
        let variable = Self::from_integers(self.field(), &[0, 1]);
        let (mut rest, mut power, mut factors) = (self.monic(), variable.clone(), Vec::new());
        for degree in 1.. {
            if rest.degree() == 0 {
                break;
            }
            for _ in 0..self.field().degree() {
                power = power.pow_modulo(self.field().characteristic(), &rest);
            }
            for factor in rest.gcd(&(&power - &variable)).split_equal_degree(degree, &mut 1) {
                let mut multiplicity = 0;
                while let Some((quotient, _)) =
                    Some(rest.div_rem(&factor)).filter(|(_, r)| r.is_zero())
                {
                    (rest, multiplicity) = (quotient, multiplicity + 1);
                }
                factors.push((factor, multiplicity));
            }
        }
        factors
    }

    /// The trace of a random residue lies in GF(p) modulo each factor, and tells them apart.
    fn split_equal_degree(&self, degree: usize, seed: &mut u64) -> Vec<Self> {
        if self.degree() <= degree {
            return (self.degree() == degree).then(|| self.clone()).into_iter().collect();
        }
        let (field, prime) = (self.field(), self.field().characteristic());
        loop {
            let mut power =
                Self::new(field, (0..self.degree()).map(|_| random(field, seed)).collect());
            let mut trace = power.clone();
            for _ in 1..degree * field.degree() {
                power = power.pow_modulo(prime, self);
                trace = trace + &power;
            }
            let test =
                trace.pow_modulo((prime / 2).max(1), self) - Self::from_integers(field, &[1]);
            let part = self.gcd(&test);
            if (1..self.degree()).contains(&part.degree()) {
                let other = self.div_rem(&part).0;
                return [part, other]
                    .iter()
                    .flat_map(|p| p.split_equal_degree(degree, seed))
                    .collect();
            }
        }
    }

    fn pow_modulo(&self, exponent: u64, modulus: &Self) -> Self {
        let one = Self::from_integers(self.field(), &[1]);
        crate::operators::power(self, exponent, one, |a, b| (a * b).div_rem(modulus).1)
    }
}

fn refine(
    factors: impl IntoIterator<Item = (Polynomial, u32)>,
    split: impl Fn(&Polynomial) -> Vec<Polynomial>,
) -> Vec<(Polynomial, u32)> {
    factors
        .into_iter()
        .flat_map(|(f, k)| split(&f).into_iter().map(move |part| (part, k)))
        .collect()
}

/// A fixed order among factors of one degree: for x − c, the larger rational c comes first.
fn tie_break(a: &Polynomial, b: &Polynomial) -> Ordering {
    let key = |c: &Element| match c.shape() {
        Shape::Rational(value) => Ok(value.clone()),
        Shape::Modular(value) => Ok((-(value as i64)).into()),
        _ => Err(()),
    };
    a.coefficients().iter().map(key).cmp(b.coefficients().iter().map(key))
}

/// A reproducible pseudo-random element of a finite field.
fn random(field: &Field, seed: &mut u64) -> Element {
    match field.minimal_polynomial() {
        Some(minimal) => Element::tower(
            field,
            (0..minimal.degree()).map(|_| random(minimal.field(), seed)).collect(),
        ),
        None => {
            *seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            field.integer((*seed >> 24) as i64)
        }
    }
}
