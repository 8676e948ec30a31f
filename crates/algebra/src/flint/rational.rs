//! Rational numbers of any size.

use std::cmp::Ordering;
use std::fmt;

use flint3_sys::*;
use num_bigint::{BigInt, Sign};
use num_rational::{BigRational, Rational64};

flint_type!(
    /// A fraction in lowest terms. Integers are rationals with denominator one.
    Rational, fmpq, fmpq_init, fmpq_set, fmpq_clear
);

/// Trial division goes up to primes of this size when factors are only wanted for display.
const SMALL_FACTOR_BITS: i64 = 14;

impl Rational {
    pub fn one() -> Self {
        1.into()
    }

    pub fn new(numerator: i64, denominator: i64) -> Self {
        Self::from(numerator) / Self::from(denominator)
    }

    pub(crate) unsafe fn from_fmpz(integer: *const fmpz) -> Self {
        Self::build(|out| unsafe { fmpq_set_fmpz(out, integer) })
    }

    pub fn binomial(n: u64, k: u64) -> Self {
        Self::build(|out| unsafe { fmpz_bin_uiui(&mut (*out).num, n, k) })
    }

    pub fn numerator(&self) -> Self {
        unsafe { Self::from_fmpz(&self.0.num) }
    }

    pub fn denominator(&self) -> Self {
        unsafe { Self::from_fmpz(&self.0.den) }
    }

    pub fn is_zero(&self) -> bool {
        self.0.num == 0
    }

    pub fn is_one(&self) -> bool {
        self.0.num == 1 && self.is_integer()
    }

    pub fn is_integer(&self) -> bool {
        self.0.den == 1
    }

    pub fn sign(&self) -> Ordering {
        unsafe { fmpz_sgn(&self.0.num) }.cmp(&0)
    }

    pub fn is_negative(&self) -> bool {
        self.sign().is_lt()
    }

    pub fn abs(&self) -> Self {
        Self::build(|out| unsafe { fmpq_abs(out, &self.0) })
    }

    pub fn floor(&self) -> Self {
        Self::build(|out| unsafe { fmpz_fdiv_q(&mut (*out).num, &self.0.num, &self.0.den) })
    }

    pub fn inverse(&self) -> Self {
        assert!(!self.is_zero(), "division by zero");
        Self::build(|out| unsafe { fmpq_inv(out, &self.0) })
    }

    pub fn pow(&self, exponent: i64) -> Self {
        assert!(exponent >= 0 || !self.is_zero(), "division by zero");
        Self::build(|out| unsafe { fmpq_pow_si(out, &self.0, exponent) })
    }

    /// The largest non-negative rational of which both are integer multiples.
    pub fn gcd(&self, other: &Self) -> Self {
        Self::build(|out| unsafe { fmpq_gcd(out, &self.0, &other.0) })
    }

    /// The size of the larger of numerator and denominator.
    pub fn bits(&self) -> u64 {
        unsafe { fmpq_height_bits(&self.0) }
    }

    pub fn to_i64(&self) -> Option<i64> {
        (self.is_integer() && unsafe { fmpz_fits_si(&self.0.num) } != 0)
            .then(|| unsafe { fmpz_get_si(&self.0.num) })
    }

    pub fn to_rational64(&self) -> Option<Rational64> {
        Some(Rational64::new_raw(self.numerator().to_i64()?, self.denominator().to_i64()?))
    }

    pub fn to_f64(&self) -> f64 {
        unsafe { fmpq_get_d(&self.0) }
    }

    /// The residue modulo a prime; `None` if the prime divides the denominator.
    pub fn modulo(&self, prime: u64) -> Option<u64> {
        let [numerator, denominator] =
            [&self.0.num, &self.0.den].map(|part| unsafe { fmpz_fdiv_ui(part, prime) });
        (denominator != 0).then(|| {
            super::modular::multiply(numerator, super::modular::invert(denominator, prime), prime)
        })
    }

    /// The real root of this index, if it is rational; the positive one if there are two.
    pub fn exact_root(&self, index: u64) -> Option<Self> {
        if self.is_negative() && index.is_multiple_of(2) {
            return None;
        }
        let mut root = Self::zero();
        let exact = unsafe {
            fmpz_root(&mut root.0.num, &self.0.num, index as i64) != 0
                && fmpz_root(&mut root.0.den, &self.0.den, index as i64) != 0
        };
        exact.then_some(root)
    }

    /// The absolute value as a product of powers of integers above one. All small primes are
    /// split off; what remains is no perfect power, but may be composite.
    pub fn small_factors(&self) -> Vec<(Self, i64)> {
        assert!(!self.is_zero(), "zero has no factors");
        let mut factors = integer_factors(self.numerator().abs());
        factors.extend(integer_factors(self.denominator()).into_iter().map(|(p, k)| (p, -k)));
        factors
    }

    /// The decimal digits of the absolute values of numerator and denominator.
    pub fn digits(&self) -> [String; 2] {
        [&self.0.num, &self.0.den].map(|part| {
            let mut text =
                unsafe { super::take_string(fmpz_get_str(std::ptr::null_mut(), 10, part)) };
            if text.starts_with('-') {
                text.remove(0);
            }
            text
        })
    }
}

fn integer_factors(mut rest: Rational) -> Vec<(Rational, i64)> {
    let mut factors = Vec::new();
    let mut prime = 2;
    while !rest.is_one() && prime < 1 << SMALL_FACTOR_BITS {
        if unsafe { fmpz_fdiv_ui(&rest.0.num, prime) } == 0 {
            let divisor = Rational::from(prime as i64);
            let raw = &raw mut rest.0.num;
            let power = unsafe { fmpz_remove(raw, raw, &divisor.0.num) };
            factors.push((divisor, power));
        }
        prime = unsafe { n_nextprime(prime, 1) };
    }
    let mut power = 1;
    while !rest.is_one() {
        let mut root = Rational::zero();
        match unsafe { fmpz_is_perfect_power(&mut root.0.num, &rest.0.num) } {
            0 => {
                factors.push((rest, power));
                break;
            }
            index => (rest, power) = (root, power * i64::from(index)),
        }
    }
    factors
}

binary_operator!(Rational, Add, add, |a, b| Rational::build(|c| unsafe {
    fmpq_add(c, &a.0, &b.0)
}));
binary_operator!(Rational, Sub, sub, |a, b| Rational::build(|c| unsafe {
    fmpq_sub(c, &a.0, &b.0)
}));
binary_operator!(Rational, Mul, mul, |a, b| Rational::build(|c| unsafe {
    fmpq_mul(c, &a.0, &b.0)
}));
binary_operator!(Rational, Div, div, |a, b| {
    assert!(!b.is_zero(), "division by zero");
    Rational::build(|c| unsafe { fmpq_div(c, &a.0, &b.0) })
});
negation!(Rational, |a| Rational::build(|b| unsafe { fmpq_neg(b, &a.0) }));

impl From<i64> for Rational {
    fn from(value: i64) -> Self {
        Self::build(|out| unsafe { fmpq_set_si(out, value, 1) })
    }
}

impl From<Rational64> for Rational {
    fn from(value: Rational64) -> Self {
        Self::new(*value.numer(), *value.denom())
    }
}

impl From<&BigInt> for Rational {
    fn from(value: &BigInt) -> Self {
        let (sign, limbs) = value.to_u64_digits();
        if limbs.is_empty() {
            return Self::zero();
        }
        let size = limbs.len() as i64;
        let magnitude =
            Self::build(|out| unsafe { fmpz_set_ui_array(&mut (*out).num, limbs.as_ptr(), size) });
        if sign == Sign::Minus { -magnitude } else { magnitude }
    }
}

impl From<&BigRational> for Rational {
    fn from(value: &BigRational) -> Self {
        Self::from(value.numer()) / Self::from(value.denom())
    }
}

impl PartialEq for Rational {
    fn eq(&self, other: &Self) -> bool {
        unsafe { fmpq_equal(&self.0, &other.0) != 0 }
    }
}

impl Eq for Rational {}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> Ordering {
        unsafe { fmpq_cmp(&self.0, &other.0) }.cmp(&0)
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&unsafe {
            super::take_string(fmpq_get_str(std::ptr::null_mut(), 10, &self.0))
        })
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}
