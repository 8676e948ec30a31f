//! The gcd over a number field, from its images modulo primes.
//!
//! Euclid's algorithm swells the coefficients far beyond those of the gcd. Van Hoeij and Monagan
//! show that, whenever it runs modulo a prime without meeting a zero divisor, its result has at
//! least the true degree. So a candidate of that degree which divides both inputs is the gcd.

use flint3_sys::*;

use crate::{Element, Polynomial, Rational, RationalPolynomial};

const FIRST_PRIME: u64 = 1 << 60;
/// A fraction is believed, and put to the test, once the modulus is this many bits too long for it.
const SPARE_BITS: u64 = 32;

/// The monic gcd of two polynomials over one number field other than ℚ; `None` over other fields.
pub fn modular_gcd(a: &Polynomial, b: &Polynomial) -> Option<Polynomial> {
    let field = a.field().join(b.field());
    let modulus = &field.number_field()?.modulus;
    let inputs = [a, b].map(|input| {
        input.coefficients().iter().map(|c| c.absolute(field).into_owned()).collect::<Vec<_>>()
    });
    let (mut residues, mut product) = (Vec::<RationalPolynomial>::new(), Rational::one());
    let (mut prime, mut next_try) = (FIRST_PRIME, 0);
    loop {
        // Safety: a function of integers only.
        prime = unsafe { n_nextprime(prime, 1) };
        let Some(image) = gcd_modulo(&inputs, modulus, prime) else { continue };
        if image.len() <= 1 {
            return Some(Polynomial::new(field, vec![Element::one(); image.len()]));
        }
        if residues.is_empty() || image.len() < residues.len() {
            (residues, product) = (vec![RationalPolynomial::zero(); image.len()], Rational::one());
        } else if image.len() > residues.len() {
            continue;
        }
        for (residue, image) in residues.iter_mut().zip(&image) {
            *residue = image.combined_with(residue, &product);
        }
        product = product * Rational::from(prime as i64);
        if product.bits() < next_try {
            continue;
        }
        next_try = product.bits() * 5 / 4;
        let number = |residue| Some(Element::number(field, reconstruct(residue, &product)?));
        if let Some(coefficients) = residues.iter().map(number).collect() {
            let candidate = Polynomial::new(field, coefficients);
            if [a, b].iter().all(|input| input.div_rem(&candidate).1.is_zero()) {
                return Some(candidate);
            }
        }
    }
}

/// `None` if the prime divides a denominator, or a leading coefficient is no unit.
fn gcd_modulo(
    inputs: &[Vec<RationalPolynomial>; 2],
    modulus: &RationalPolynomial,
    prime: u64,
) -> Option<Vec<Residue>> {
    let modulus = Residue::of(modulus, prime)?;
    let monic = |polynomial: Vec<Residue>| {
        let Some(leading) = polynomial.last() else { return Some(polynomial) };
        let inverse = leading.inverse(&modulus)?;
        Some(polynomial.iter().map(|c| c.times(&inverse, &modulus)).collect::<Vec<_>>())
    };
    let image = |input: &[RationalPolynomial]| {
        monic(input.iter().map(|c| Residue::of(c, prime)).collect::<Option<_>>()?)
    };
    let (mut a, mut b) = (image(&inputs[0])?, image(&inputs[1])?);
    while !b.is_empty() {
        while let Some(top) = (a.len() >= b.len()).then(|| a.pop()).flatten() {
            let start = a.len() + 1 - b.len();
            for (c, d) in a[start..].iter_mut().zip(&b) {
                c.subtract(&top.times(d, &modulus));
            }
        }
        while a.pop_if(|c| c.is_zero()).is_some() {}
        (a, b) = (b, monic(a)?);
    }
    Some(a)
}

/// The polynomial of small fractions with these residues, if there is one.
fn reconstruct(residues: &RationalPolynomial, modulus: &Rational) -> Option<RationalPolynomial> {
    let fraction = |residue: Rational| {
        let mut fraction = Rational::zero();
        // Safety: the residue is an integer from zero up to the modulus, as FLINT requires.
        let found =
            unsafe { fmpq_reconstruct_fmpz(&mut fraction.0, &residue.0.num, &modulus.0.num) };
        (found != 0 && 2 * fraction.bits() + SPARE_BITS <= modulus.bits()).then_some(fraction)
    };
    let fractions: Vec<_> =
        residues.coefficients().into_iter().map(fraction).collect::<Option<_>>()?;
    Some(RationalPolynomial::new(&fractions))
}

/// A polynomial modulo a prime.
///
/// Safety, for every block below: the struct is initialised from creation to drop, all operands
/// have the same prime, and are of lower degree than a `modulus`, whose degree is at least 2.
struct Residue(nmod_poly_struct);

impl Residue {
    fn zero(prime: u64) -> Self {
        let mut raw = nmod_poly_struct::default();
        unsafe { nmod_poly_init(&mut raw, prime) };
        Self(raw)
    }

    fn of(polynomial: &RationalPolynomial, prime: u64) -> Option<Self> {
        polynomial.denominator().modulo(prime).filter(|&residue| residue != 0)?;
        let mut image = Self::zero(prime);
        unsafe { fmpq_poly_get_nmod_poly(&mut image.0, &polynomial.0) };
        Some(image)
    }

    fn is_zero(&self) -> bool {
        self.0.length == 0
    }

    fn subtract(&mut self, other: &Self) {
        let raw = &raw mut self.0;
        unsafe { nmod_poly_sub(raw, raw, &other.0) };
    }

    fn times(&self, other: &Self, modulus: &Self) -> Self {
        let mut product = Self::zero(self.0.mod_.n);
        unsafe { nmod_poly_mulmod(&mut product.0, &self.0, &other.0, &modulus.0) };
        product
    }

    fn inverse(&self, modulus: &Self) -> Option<Self> {
        let mut inverse = Self::zero(self.0.mod_.n);
        let found = !self.is_zero()
            && unsafe { nmod_poly_invmod(&mut inverse.0, &self.0, &modulus.0) } != 0;
        found.then_some(inverse)
    }

    /// The least non-negative integers that are this modulo the prime, and `earlier` modulo `product`.
    fn combined_with(
        &self,
        earlier: &RationalPolynomial,
        product: &Rational,
    ) -> RationalPolynomial {
        RationalPolynomial::build(|out| unsafe {
            let mut combined = fmpz_poly_struct::default();
            fmpz_poly_init(&mut combined);
            if product.is_one() {
                fmpz_poly_set_nmod_poly_unsigned(&mut combined, &self.0);
            } else {
                fmpz_poly_CRT_ui(
                    &mut combined,
                    &earlier.integer_view(),
                    &product.0.num,
                    &self.0,
                    0,
                );
            }
            fmpq_poly_set_fmpz_poly(out, &combined);
            fmpz_poly_clear(&mut combined);
        })
    }
}

impl Drop for Residue {
    fn drop(&mut self) {
        unsafe { nmod_poly_clear(&mut self.0) }
    }
}
