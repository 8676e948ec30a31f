//! Arithmetic that dominant terms need.

use flint3_sys::fmpq_mpoly_resultant;

use crate::{Element, RationalMultivariate, SparsePolynomial};

/// The resultant in one variable, over a number field; `None` if FLINT finds it too large.
#[allow(unsafe_code)]
pub fn resultant(
    a: &SparsePolynomial,
    b: &SparsePolynomial,
    variable: usize,
) -> Option<SparsePolynomial> {
    let (field, count) = (a.field().join(b.field()), a.variables());
    // The primitive element becomes one more variable, which changes no degree in the others.
    let [a, b] = [a, b].map(|polynomial| {
        let terms = polynomial.terms().flat_map(|(exponents, c)| {
            let powers = (0..).zip(c.absolute(field).coefficients());
            powers.map(move |(power, c)| ([exponents, &[power]].concat(), c))
        });
        RationalMultivariate::new(count + 1, terms)
    });
    // Both operands have the context of the result, and FLINT writes only to the result.
    let (result, done) = a.build(|out, context| unsafe {
        fmpq_mpoly_resultant(out, &a.raw, &b.raw, variable as i64, context)
    });
    let terms = result.terms().map(|(exponents, c)| {
        let coefficient = match exponents[count] {
            0 => c.into(),
            power => Element::from(c) * field.primitive().pow(power as i64),
        };
        (exponents[..count].to_vec(), coefficient)
    });
    (done != 0).then(|| SparsePolynomial::new(field, count, terms))
}
