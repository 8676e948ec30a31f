//! Certified decimals of roots. A real or imaginary part is printed as 0 only if it is exactly 0.

use std::cell::OnceCell;

use spinode_algebra::{Ball, Polynomial, Rational, RationalPolynomial};

use crate::certify::{BallPolynomial, precisions};
use crate::form::{Evaluator, Form};
use crate::{Numbers, Unproved};

/// The real and the imaginary part.
pub(crate) type Decimal = [String; 2];

/// Approximates the roots of one polynomial.
pub(crate) struct Approximator<'a> {
    polynomial: &'a Polynomial,
    /// Squarefree multiples over ℚ, whose roots are symmetric in the imaginary and in the real
    /// axis. They are costly, and only needed when a part may be zero.
    symmetric: [OnceCell<RationalPolynomial>; 2],
}

impl<'a> Approximator<'a> {
    pub(crate) fn new(polynomial: &'a Polynomial) -> Self {
        Self { polynomial, symmetric: Default::default() }
    }

    pub(crate) fn of_forms(&self, forms: &[Form], digits: u64) -> Result<Vec<Decimal>, Unproved> {
        let mut decimals: Vec<Option<Decimal>> = vec![None; forms.len()];
        for precision in precisions(bits(digits) + 64) {
            let mut evaluator = Evaluator::new(precision);
            for (form, decimal) in forms.iter().zip(&mut decimals).filter(|(_, d)| d.is_none()) {
                *decimal = self.decimal(&evaluator.ball(form), digits, precision);
            }
            if decimals.iter().all(Option::is_some) {
                return Ok(decimals.into_iter().flatten().collect());
            }
        }
        Err(Unproved)
    }

    /// All roots of a squarefree polynomial, with more digits if it takes more to tell them apart.
    pub(crate) fn isolate(
        &self,
        numbers: &Numbers,
        mut digits: u64,
    ) -> Result<Vec<Decimal>, Unproved> {
        let (multiple, degree) = (self.rational_multiple(), self.polynomial.degree());
        for precision in precisions(bits(digits) + 32) {
            let mut roots = multiple.isolate_roots(precision);
            if roots.len() > degree {
                let polynomial = BallPolynomial::new(self.polynomial, numbers, precision);
                roots.retain(|root| polynomial.at(root).contains_zero());
            }
            let decimals = roots.iter().map(|root| self.decimal(root, digits, precision));
            match decimals.collect::<Option<Vec<_>>>() {
                Some(all) if all.len() != degree => {}
                Some(all) if are_told_apart(&roots, digits, precision) => return Ok(all),
                Some(_) => digits *= 2,
                None => {}
            }
        }
        Err(Unproved)
    }

    /// `None` if the ball around a root is too wide.
    fn decimal(&self, root: &Ball, digits: u64, precision: i64) -> Option<Decimal> {
        let part = |axis: usize, part: Ball| match part.real_sign() {
            Some(sign) if sign.is_eq() => Some("0".to_owned()),
            Some(_) if part.accuracy() < bits(digits) => None,
            // One digit of 0.96 comes as 1e+0.
            Some(_) => part.decimals(digits)[0].as_ref().map(|text| text.replace("e+0", "")),
            None => self.part_is_zero(root, axis, precision).then(|| "0".to_owned()),
        };
        Some([part(0, root.real_part())?, part(1, root.imaginary_part())?])
    }

    /// The root's mirror image is a root of the symmetric multiple too. Where its derivative has
    /// no zero in a box around both, it is injective there, and so the two are the same.
    fn part_is_zero(&self, root: &Ball, axis: usize, precision: i64) -> bool {
        let (mirrored, multiple) = match axis {
            0 => (-root.conjugate(), self.even_multiple()),
            _ => (root.conjugate(), self.rational_multiple()),
        };
        let around = root.hull(&mirrored, precision);
        !around.substitute_into(&multiple.derivative(), precision).contains_zero()
    }

    fn rational_multiple(&self) -> &RationalPolynomial {
        self.symmetric[1].get_or_init(|| {
            let norm =
                self.polynomial.as_rational().or_else(|| self.polynomial.norm().as_rational());
            squarefree(&norm.expect("a number field"))
        })
    }

    fn even_multiple(&self) -> &RationalPolynomial {
        self.symmetric[0].get_or_init(|| {
            let multiple = self.rational_multiple();
            let minus_x = RationalPolynomial::variable().scale(&Rational::from(-1));
            squarefree(&(multiple * multiple.compose(&minus_x)))
        })
    }
}

/// Whether each root will be the nearest one to its own decimals.
fn are_told_apart(roots: &[Ball], digits: u64, precision: i64) -> bool {
    let reach =
        Ball::from_rational(&(Rational::from(10).pow(1 - digits as i64) * Rational::from(2)), 32);
    let discs: Vec<Ball> =
        roots.iter().map(|root| root.widened(&root.mul(&reach, precision))).collect();
    discs
        .iter()
        .enumerate()
        .all(|(index, disc)| !discs[..index].iter().any(|other| other.overlaps(disc)))
}

fn squarefree(polynomial: &RationalPolynomial) -> RationalPolynomial {
    polynomial.div_rem(&polynomial.gcd(&polynomial.derivative())).0
}

/// With bits to spare, so that the last digit is all but always the rounded one.
fn bits(digits: u64) -> i64 {
    digits as i64 * 10 / 3 + 24
}
