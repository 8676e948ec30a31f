//! Identities that must hold in every kind of field, on random input.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use spinode_algebra::*;

/// A field of each kind, with elements that generate it.
fn fields() -> Vec<(Field, Vec<Element>)> {
    let extend = |(field, mut generators): (Field, Vec<Element>), tail: &[i64]| {
        let mut coefficients: Vec<Element> = tail.iter().map(|&c| c.into()).collect();
        coefficients[0] = &coefficients[0] - generators.last().unwrap();
        let (field, root) = field.extend(&Polynomial::new(&field, coefficients));
        generators.push(root);
        (field, generators)
    };
    let rationals = (Field::rationals(), vec![Rational::new(2, 3).into()]);
    let parameters = Field::with_parameters(vec!["a".into()]);
    let parameters = (parameters.clone(), vec![parameters.parameter("a").unwrap()]);
    let prime = |p| (Field::prime(p), vec![Element::from(-1)]);
    vec![
        rationals.clone(),
        extend(extend(rationals, &[0, 0, 1]), &[1, 0, 0, 1]),
        parameters.clone(),
        extend(parameters, &[0, 0, 1]),
        prime(7),
        extend(prime(7), &[0, 0, 1]),
        extend(extend(prime(2), &[0, 1, 1]), &[0, 1, 1]),
    ]
}

fn polynomial((field, generators): &(Field, Vec<Element>), digits: &[(i64, i64)]) -> Polynomial {
    let coefficients = digits.iter().zip(generators.iter().rev().cycle());
    let lower =
        coefficients.map(|(&(a, b), generator)| generator * Element::from(a) + Element::from(b));
    Polynomial::new(field, lower.chain([Element::one()]).collect())
}

fn digits(length: std::ops::Range<usize>) -> impl Strategy<Value = Vec<(i64, i64)>> {
    vec((-3..4i64, -3..4i64), length)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 12, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn factors_multiply_back(a in digits(1..2), b in digits(1..3), c in digits(1..2)) {
        for field in fields() {
            let product = polynomial(&field, &a).pow(2) * polynomial(&field, &b) * polynomial(&field, &c);
            let factors = product.factor();
            prop_assert!(factors.iter().map(|(_, k)| k).sum::<u32>() >= 4);
            let back = factors.iter().map(|(f, k)| f.pow(u64::from(*k))).reduce(|a, b| a * b);
            prop_assert_eq!(back, Some(product));
        }
    }

    #[test]
    fn long_products_agree_with_evaluation(a in digits(9..14), b in digits(9..14)) {
        for field in fields() {
            let (a, b, point) = (polynomial(&field, &a), polynomial(&field, &b), field.1.last().unwrap());
            let expected = a.evaluate(point) * b.evaluate(point);
            prop_assert_eq!((&a * &b).evaluate(point), expected.clone());
            let [a, b] = [&a, &b].map(|p| SparsePolynomial::from_univariate(p, 1, 2));
            prop_assert_eq!((a * b).to_univariate(1).evaluate(point), expected);
        }
    }

    #[test]
    fn inverses_invert(a in digits(3..4)) {
        for field in fields() {
            let element = polynomial(&field, &a).evaluate(field.1.last().unwrap());
            prop_assert!(element.is_zero() || (&element * element.inverse()).is_one());
        }
    }

    #[test]
    fn squarefree_factors_find_the_square(a in digits(1..3), b in digits(2..3)) {
        for field in fields().into_iter().take(5) {
            let y = SparsePolynomial::variable(&field.0, 2, 1);
            let [a, b] = [&a, &b].map(|d| SparsePolynomial::from_univariate(&polynomial(&field, d), 0, 2));
            let (repeated, simple) = (&y - a, y.pow(2) - b * SparsePolynomial::variable(&field.0, 2, 0));
            let factors = (repeated.pow(2) * simple).squarefree_factors();
            let (square, _) = factors.iter().find(|(_, k)| *k == 2).unwrap();
            prop_assert_eq!(square.gcd(square), repeated.gcd(&repeated));
        }
    }
}

#[test]
fn adjoined_numbers_keep_their_values() {
    let root = |n: i64| Algebraic::from(&Rational::from(n)).root(2);
    for base in [Field::rationals(), Field::with_parameters(vec!["a".into()])] {
        let (field, two) = base.adjoin(&root(2), Label::Anonymous).unwrap();
        let (field, three) = field.adjoin(&-root(3), Label::Anonymous).unwrap();
        let (same, six) = field.adjoin(&root(6), Label::Anonymous).unwrap();
        assert_eq!(same, field);
        assert_eq!(six, -(&two * &three));
        assert_eq!(field.embedding().algebraic(&two), Some(root(2)));
    }
}

#[test]
fn a_quartic_field_has_two_real_embeddings() {
    let (quadratic, two) =
        Field::rationals().extend(&Polynomial::from_integers(&Field::rationals(), &[-2, 0, 1]));
    let (quartic, _) =
        quadratic.extend(&Polynomial::new(&quadratic, vec![-two, 0.into(), 1.into()]));
    let real =
        |over| quartic.embeddings_over(over).iter().map(Embedding::is_real).collect::<Vec<_>>();
    assert_eq!(real(&quadratic), [true, true]);
    assert_eq!(real(quadratic.base()), [true, true, false, false]);
}

#[test]
fn small_factors_multiply_back() {
    let number = Rational::new(-360, 49) * Rational::from(1_000_003).pow(6);
    let factors = number.small_factors();
    assert!(factors.contains(&(1_000_003.into(), 6)));
    assert_eq!(
        factors.iter().fold(Rational::one(), |product, (p, k)| product * p.pow(*k)),
        -number
    );
}
