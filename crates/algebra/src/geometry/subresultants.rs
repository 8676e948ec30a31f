//! The subresultants of two polynomials in y whose coefficients are polynomials in x.

use flint3_sys::*;

use crate::{Bivariate, Polynomial, Rational, RationalPolynomial};

/// The resultant, and with it the gcd above every value of x.
///
/// Above a value at which neither leading coefficient vanishes, the gcd is the first of the
/// `regular` subresultants whose leading coefficient does not vanish.
pub struct Subresultants {
    /// By ascending degree in y, each as its coefficients, lowest first; fixed up to constants.
    /// The last is the input of lower degree.
    pub regular: Vec<Vec<Polynomial>>,
    /// Up to a constant.
    pub resultant: Polynomial,
}

impl Subresultants {
    /// For non-zero polynomials over one number field.
    pub fn new(f: &Bivariate, g: &Bivariate) -> Self {
        let field = f.field();
        let (mut high, mut low) = (coefficients_in_y(f), coefficients_in_y(g));
        if high.len() < low.len() {
            std::mem::swap(&mut high, &mut low);
        }
        if let [constant] = &low[..] {
            return Self { resultant: constant.pow(high.len() as u64 - 1), regular: vec![low] };
        }
        let mut regular = match integral(&high).zip(integral(&low)) {
            Some((high, low)) => {
                let read = |c: &RationalPolynomial| Polynomial::from_rational(c).over(field);
                chain(&high, low).iter().map(|member| member.iter().map(read).collect()).collect()
            }
            None => chain(&high, low),
        };
        regular.reverse();
        let resultant = match &regular[0][..] {
            [constant] => constant.clone(),
            _ => Polynomial::new(field, Vec::new()),
        };
        Self { regular, resultant }
    }
}

/// The coefficient of each power of y, lowest first.
pub fn coefficients_in_y(polynomial: &Bivariate) -> Vec<Polynomial> {
    let mut rows = polynomial.rows();
    let row = |j| {
        let terms = rows.remove(&j).into_iter().flatten();
        Polynomial::from_terms(polynomial.field(), terms.map(|(i, c)| (i, c.clone())))
    };
    (0..=polynomial.degrees().1).map(row).collect()
}

/// A constant multiple with integer coefficients, if they are rational.
fn integral(rows: &[Polynomial]) -> Option<Vec<RationalPolynomial>> {
    let rows: Vec<_> = rows.iter().map(Polynomial::as_rational).collect::<Option<_>>()?;
    let coefficients = rows.iter().flat_map(RationalPolynomial::coefficients);
    let scale = coefficients.fold(Rational::zero(), |unit, c| unit.gcd(&c)).inverse();
    Some(rows.iter().map(|row| row.scale(&scale)).collect())
}

/// The subresultant remainder sequence, with Lazard's step over gaps in the degrees.
fn chain<R: Ring>(high: &[R], low: Vec<R>) -> Vec<Vec<R>> {
    let mut principal = leading(&low).power(high.len() - low.len());
    let mut next = pseudo_remainder(high, &low);
    let mut members = vec![low];
    while let Some(last) = members.last().filter(|_| !next.is_empty()) {
        let gap = last.len() - next.len();
        let regular = if gap == 1 {
            next.clone()
        } else {
            let lead = leading(&next);
            let factor =
                (2..gap).fold(lead.clone(), |factor, _| factor.times(lead).divided(&principal));
            next.iter().map(|c| c.times(&factor).divided(&principal)).collect()
        };
        next = if next.len() == 1 {
            Vec::new()
        } else {
            let divisor = principal.power(gap).times(leading(last));
            pseudo_remainder(last, &next).iter().map(|c| c.divided(&divisor)).collect()
        };
        principal = leading(&regular).clone();
        members.push(regular);
    }
    members
}

fn leading<R>(polynomial: &[R]) -> &R {
    &polynomial[polynomial.len() - 1]
}

fn pseudo_remainder<R: Ring>(dividend: &[R], divisor: &[R]) -> Vec<R> {
    let (lead, degree) = (leading(divisor), divisor.len() - 1);
    let mut rest = dividend.to_vec();
    while let Some(top) = (rest.len() > degree).then(|| rest.pop()).flatten() {
        for c in rest.iter_mut().filter(|c| !c.vanishes()) {
            *c = c.times(lead);
        }
        let start = rest.len() - degree;
        for (c, d) in rest[start..].iter_mut().zip(divisor).filter(|(_, d)| !d.vanishes()) {
            *c = c.minus(&top.times(d));
        }
    }
    while rest.pop_if(|c| c.vanishes()).is_some() {}
    rest
}

/// Polynomials in x: over ℤ, where FLINT does all the work, or over a number field.
trait Ring: Clone {
    fn vanishes(&self) -> bool;
    fn minus(&self, other: &Self) -> Self;
    fn times(&self, other: &Self) -> Self;
    fn power(&self, exponent: usize) -> Self;
    /// The division must be exact.
    fn divided(&self, divisor: &Self) -> Self;
}

impl Ring for RationalPolynomial {
    fn vanishes(&self) -> bool {
        self.is_zero()
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn power(&self, exponent: usize) -> Self {
        crate::operators::power(self, exponent as u64, Self::constant(&1.into()), Self::times)
    }

    fn divided(&self, divisor: &Self) -> Self {
        assert!(!divisor.is_zero(), "division by zero");
        // Safety: the views are only read, and the quotient lives from init to clear.
        Self::build(|out| unsafe {
            let mut quotient = fmpz_poly_struct::default();
            fmpz_poly_init(&mut quotient);
            fmpz_poly_divexact(&mut quotient, &self.integer_view(), &divisor.integer_view());
            fmpq_poly_set_fmpz_poly(out, &quotient);
            fmpz_poly_clear(&mut quotient);
        })
    }
}

impl Ring for Polynomial {
    fn vanishes(&self) -> bool {
        self.is_zero()
    }

    fn minus(&self, other: &Self) -> Self {
        self - other
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn power(&self, exponent: usize) -> Self {
        self.pow(exponent as u64)
    }

    fn divided(&self, divisor: &Self) -> Self {
        self.div_rem(divisor).0
    }
}
