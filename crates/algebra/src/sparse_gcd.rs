//! Division, gcd and factoring of sparse polynomials. Results are fixed up to a constant.

use crate::flint::modular;
use crate::fraction::Fraction;
use crate::{Element, Rational, RationalMultivariate, Shape, SparsePolynomial};

impl SparsePolynomial {
    /// The quotient, if the division is exact.
    pub fn divide(&self, divisor: &Self) -> Option<Self> {
        if self.field().is_rationals() && divisor.field().is_rationals() {
            return Some(self.unflatten(&self.flatten()?.divide(&divisor.flatten()?)?));
        }
        let (lead_exponents, lead) = divisor.terms().next_back().expect("division by zero");
        let (inverse, field) = (lead.inverse(), self.field().join(divisor.field()));
        if divisor.as_constant().is_some() {
            return Some(self.over(field).scale(&inverse));
        }
        let (mut rest, mut quotient) = (self.over(field), Vec::new());
        while !rest.is_zero() {
            let (exponents, coefficient) = rest.terms().next_back()?;
            let lowered = exponents.iter().zip(lead_exponents).map(|(a, b)| a.checked_sub(*b));
            let term = (lowered.collect::<Option<Vec<u64>>>()?, coefficient * &inverse);
            rest = &rest - rest.with_terms([term.clone()]) * divisor;
            quotient.push(term);
        }
        Some(rest.with_terms(quotient))
    }

    fn divide_exactly(&self, divisor: &Self) -> Self {
        self.divide(divisor).expect("the division is exact")
    }

    /// With its last term made monic, or zero if both are. Extensions of GF(p) are not supported.
    pub fn gcd(&self, other: &Self) -> Self {
        let field = self.field().join(other.field());
        let (a, b) = (self.over(field), other.over(field));
        let gcd = match (a.flatten(), b.flatten()) {
            _ if a.is_zero() || b.is_zero() => a + b,
            (Some(flat_a), Some(flat_b)) => a.unflatten(&flat_a.gcd(&flat_b)),
            _ if field.characteristic() != 0 => a.gcd_by_factoring(&b),
            _ => a.gcd_by_interpolation(&b),
        };
        let lead = gcd.terms().next_back().map(|(_, lead)| lead.inverse());
        gcd.scale(&lead.unwrap_or_else(Element::one))
    }

    /// Over GF(p), which may have too few points to interpolate.
    fn gcd_by_factoring(&self, other: &Self) -> Self {
        let mut rest = other.clone();
        for (factor, multiplicity) in self.factor_over_base() {
            for _ in 0..multiplicity {
                rest = rest.divide(&factor).unwrap_or(rest);
            }
        }
        other.divide_exactly(&rest)
    }

    /// Brown's method: the gcds at values of one variable are interpolated until the result
    /// divides both polynomials.
    fn gcd_by_interpolation(&self, other: &Self) -> Self {
        let occurs = |v: &usize| self.degree(*v) + other.degree(*v) > 0;
        let present: Vec<usize> = (0..self.variables()).filter(occurs).collect();
        let [sampled, .., main] = present[..] else {
            let only = present.first().copied().unwrap_or(0);
            let gcd = self.to_univariate(only).gcd(&other.to_univariate(only));
            return Self::from_univariate(&gcd, only, self.variables());
        };
        let constant = |value: i64| Self::constant(self.field(), self.variables(), value.into());
        let primitive = |p: &Self| p.divide_exactly(&p.content(main));
        let content = self.content(main).gcd(&other.content(main));
        let (a, b) = (primitive(self), primitive(other));
        // A multiple of the gcd's leading coefficient, which fixes the scale of each sample.
        let lead = a.leading(main).gcd(&b.leading(main));
        let (mut degree, mut interpolant, mut nodes) = (u64::MAX, constant(0), constant(1));
        for point in (1..).flat_map(|k| [k, -k]).map(constant) {
            let at = |polynomial: &Self| polynomial.substitute(sampled, &point);
            if at(&lead).is_zero() {
                continue;
            }
            let sample = primitive(&at(&a).gcd(&at(&b)));
            if sample.degree(main) == 0 {
                break;
            }
            // A sample of too high a degree comes from an unlucky point.
            let Some(scale) =
                at(&lead).divide(&sample.leading(main)).filter(|_| sample.degree(main) <= degree)
            else {
                continue;
            };
            if sample.degree(main) < degree {
                (degree, interpolant, nodes) = (sample.degree(main), constant(0), constant(1));
            }
            let error = sample * scale - at(&interpolant);
            if error.is_zero() {
                let candidate = primitive(&interpolant);
                if a.divide(&candidate).is_some() && b.divide(&candidate).is_some() {
                    return candidate * content;
                }
            }
            interpolant = interpolant + error.divide_exactly(&at(&nodes)) * &nodes;
            nodes = nodes * (Self::variable(self.field(), self.variables(), sampled) - &point);
        }
        content
    }

    /// The gcd of the coefficients of the powers of one variable.
    fn content(&self, variable: usize) -> Self {
        self.coefficients_in(variable).values().fold(self.with_terms([]), |gcd, c| gcd.gcd(c))
    }

    fn leading(&self, variable: usize) -> Self {
        self.coefficients_in(variable).pop_last().map_or_else(|| self.clone(), |(_, lead)| lead)
    }

    /// Coprime squarefree factors with their multiplicities; over GF(p) they are irreducible.
    /// Extensions of GF(p) are not supported.
    pub fn squarefree_factors(&self) -> Vec<(Self, u32)> {
        if self.field().characteristic() != 0 {
            return self.factor_over_base();
        }
        if let Some(flat) = self.flatten() {
            return self.unflatten_factors(flat.squarefree_factors());
        }
        let Some(main) = (0..self.variables()).rfind(|&v| self.degree(v) > 0) else {
            return Vec::new();
        };
        let content = self.content(main);
        let mut factors = content.squarefree_factors();
        let mut rest = self.divide_exactly(&content);
        let mut slope = rest.derivative(main);
        let mut common = rest.gcd(&slope);
        // Yun's algorithm.
        for multiplicity in 1.. {
            rest = rest.divide_exactly(&common);
            if rest.degree(main) == 0 {
                break;
            }
            slope = slope.divide_exactly(&common) - rest.derivative(main);
            common = rest.gcd(&slope);
            if common.degree(main) > 0 {
                factors.push((common.clone(), multiplicity));
            }
        }
        factors
    }

    /// The irreducible factors over ℚ, ℚ(parameters) or GF(p), where the coefficients must lie.
    pub fn factor_over_base(&self) -> Vec<(Self, u32)> {
        let prime = self.field().characteristic();
        if prime == 0 {
            return self
                .unflatten_factors(self.flatten().expect("coefficients in the base").factor());
        }
        let residue = |c: &Element| match c.shape() {
            Shape::Modular(value) => value,
            _ => panic!("coefficients in the base"),
        };
        let terms = self.terms().map(|(exponents, c)| (exponents.to_vec(), residue(c))).collect();
        let read = |terms: modular::Terms| {
            self.with_terms(
                terms.into_iter().map(|(exponents, c)| (exponents, Element::modular(c, prime))),
            )
        };
        modular::factor(&terms, self.variables(), prime)
            .into_iter()
            .map(|(f, k)| (read(f), k))
            .collect()
    }

    /// A constant multiple over ℚ, with the parameters as further variables; `None` if a
    /// coefficient is algebraic or modular. Over ℚ itself it is the same polynomial.
    pub fn flatten(&self) -> Option<RationalMultivariate> {
        let parameters = self.field().parameters().len();
        let mut multiplier = Element::one();
        for (_, coefficient) in
            self.terms().filter(|(_, c)| parameters > 0 && c.as_rational().is_none())
        {
            if let Shape::Fraction(_, denominator) = (coefficient * &multiplier).shape() {
                multiplier =
                    multiplier * Element::fraction(Fraction::polynomial(denominator.clone()));
            }
        }
        let mut terms: Vec<(Vec<u64>, Rational)> = Vec::new();
        for (exponents, coefficient) in self.terms() {
            match (coefficient * &multiplier).shape() {
                Shape::Rational(value) => {
                    terms.push(([exponents, &vec![0; parameters]].concat(), value.clone()))
                }
                Shape::Fraction(numerator, _) => {
                    terms.extend(
                        numerator.terms().map(|(more, c)| ([exponents, &more].concat(), c)),
                    );
                }
                _ => return None,
            }
        }
        Some(RationalMultivariate::new(self.variables() + parameters, terms))
    }

    /// The inverse of [`Self::flatten`], into the field and variables of `self`.
    pub fn unflatten(&self, flat: &RationalMultivariate) -> Self {
        self.with_terms(flat.terms().map(|(mut exponents, coefficient)| {
            let powers = exponents.split_off(self.variables());
            if powers.is_empty() {
                return (exponents, coefficient.into());
            }
            let monomial = RationalMultivariate::new(powers.len(), [(powers, coefficient)]);
            (exponents, Element::fraction(Fraction::polynomial(monomial)))
        }))
    }

    fn unflatten_factors(&self, factors: Vec<(RationalMultivariate, u32)>) -> Vec<(Self, u32)> {
        let factors = factors.into_iter().map(|(factor, k)| (self.unflatten(&factor), k));
        factors.filter(|(factor, _)| factor.as_constant().is_none()).collect()
    }
}
