//! Images of a polynomial over a number field in prime fields.

use flint3_sys::n_nextprime;

use crate::{Bivariate, Element, Field, Polynomial, RationalPolynomial};

/// Large enough that few primes are unlucky, small enough for quick factoring.
const FIRST_PRIME: u64 = 1 << 20;

/// The polynomial modulo one prime ideal of degree one after another, without end. Primes at
/// which a coefficient has a pole or vanishes are passed over, so the support stays the same.
pub fn reductions(polynomial: &Bivariate) -> impl Iterator<Item = Bivariate> {
    // Safety: a function of integers only.
    let next = |after: &u64| Some(unsafe { n_nextprime(*after, 1) });
    std::iter::successors(next(&FIRST_PRIME), next).filter_map(|prime| reduce(polynomial, prime))
}

fn reduce(polynomial: &Bivariate, prime: u64) -> Option<Bivariate> {
    let (field, residues) = (polynomial.field(), Field::prime(prime));
    let image = |value: &RationalPolynomial| {
        let residue = |c: &crate::Rational| Some(Element::modular(c.modulo(prime)?, prime));
        let coefficients = value.coefficients().iter().map(residue).collect::<Option<_>>()?;
        Some(Polynomial::new(&residues, coefficients))
    };
    let primitive = match field.number_field() {
        Some(number_field) => {
            let factors = image(&number_field.modulus)?.factor();
            let (linear, _) = factors.iter().find(|(f, k)| f.degree() == 1 && *k == 1)?;
            -linear.coefficient(0)
        }
        None => Element::zero(),
    };
    let terms = polynomial.terms().map(|(point, c)| {
        let value = image(&c.absolute(field))?.evaluate(&primitive);
        (!value.is_zero()).then_some((point, value))
    });
    Some(Bivariate::new(&residues, terms.collect::<Option<Vec<_>>>()?))
}
