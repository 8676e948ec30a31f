//! Arithmetic and factoring modulo a prime below 2^63.

use flint3_sys::*;

pub(crate) fn multiply(a: u64, b: u64, prime: u64) -> u64 {
    (u128::from(a) * u128::from(b) % u128::from(prime)) as u64
}

pub(crate) fn invert(a: u64, prime: u64) -> u64 {
    assert!(a != 0, "division by zero");
    unsafe { n_invmod(a, prime) }
}

/// Exponent vectors with their non-zero coefficients.
pub(crate) type Terms = Vec<(Vec<u64>, u64)>;

/// The irreducible factors of a non-zero polynomial, with their multiplicities.
pub(crate) fn factor(terms: &Terms, variables: usize, prime: u64) -> Vec<(Terms, u32)> {
    assert!(terms.iter().all(|(exponents, _)| exponents.len() == variables));
    unsafe {
        let mut context = nmod_mpoly_ctx_struct::default();
        nmod_mpoly_ctx_init(&mut context, variables as i64, ordering_t_ORD_LEX, prime);
        let mut polynomial = nmod_mpoly_struct::default();
        nmod_mpoly_init(&mut polynomial, &context);
        for (exponents, coefficient) in terms {
            nmod_mpoly_push_term_ui_ui(&mut polynomial, *coefficient, exponents.as_ptr(), &context);
        }
        nmod_mpoly_sort_terms(&mut polynomial, &context);
        let mut found = nmod_mpoly_factor_struct::default();
        nmod_mpoly_factor_init(&mut found, &context);
        let done = nmod_mpoly_factor(&mut found, &polynomial, &context);
        let read = |factor: *const nmod_mpoly_struct| -> Terms {
            (0..(*factor).length)
                .map(|k| {
                    let mut exponents = vec![0; variables];
                    nmod_mpoly_get_term_exp_ui(exponents.as_mut_ptr(), factor, k, &context);
                    (exponents, nmod_mpoly_get_term_coeff_ui(factor, k, &context))
                })
                .collect()
        };
        let factors = (0..found.num as usize)
            .map(|k| (read(found.poly.add(k)), fmpz_get_ui(found.exp.add(k)) as u32))
            .collect();
        nmod_mpoly_factor_clear(&mut found, &context);
        nmod_mpoly_clear(&mut polynomial, &context);
        nmod_mpoly_ctx_clear(&mut context);
        assert!(done != 0, "FLINT could not factor a polynomial");
        factors
    }
}

/// The product of two dense polynomials, to `length` terms.
pub(crate) fn mul_low(a: &[u64], b: &[u64], length: usize, prime: u64) -> Vec<u64> {
    let (a, b) = (&a[..a.len().min(length)], &b[..b.len().min(length)]);
    let (long, short) = if a.len() < b.len() { (b, a) } else { (a, b) };
    if short.is_empty() {
        return Vec::new();
    }
    let mut product = vec![0; length.min(a.len() + b.len() - 1)];
    unsafe {
        let mut modulus = nmod_t::default();
        nmod_init(&mut modulus, prime);
        let [long_length, short_length, length] = [long, short, &product].map(|p| p.len() as i64);
        let out = product.as_mut_ptr();
        _nmod_poly_mullow(
            out,
            long.as_ptr(),
            long_length,
            short.as_ptr(),
            short_length,
            length,
            modulus,
        );
    }
    product
}
