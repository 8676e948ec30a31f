//! Branches of random curves are substituted back, with arithmetic that the algorithm does not use.

use num_rational::Rational64;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use spinode_algebra::{Bivariate, Element, Field, Polynomial, Shape};
use spinode_curves::{Branch, Centre, Method, Options, Style, Tree};

/// The order in t of a local polynomial along a branch; `None` if it vanishes there.
fn order_along(curve: &Bivariate, branch: &Branch) -> Option<i64> {
    let pole = branch.terms.first().map_or(0, |(k, _)| (-k).max(0));
    let y = Polynomial::from_terms(
        &branch.field,
        branch.terms.iter().map(|(k, c)| ((k + pole) as usize, c.clone())),
    );
    let (height, rows) = (curve.degrees().1, curve.rows());
    let value = (0..=height).rev().fold(Polynomial::new(&branch.field, vec![]), |sum, j| {
        let row = rows.get(&j).into_iter().flatten().map(|&(i, c)| {
            (
                (i as i64 * branch.ramification + (height - j) * pole) as usize,
                c * branch.scale.pow(i as i64),
            )
        });
        sum * &y + Polynomial::from_terms(&branch.field, row)
    });
    value.terms().next().map(|(k, _)| k as i64 - height * pole)
}

/// f/f_y measures the distance to the nearest root, which proves each term and the O-term.
fn check(curve: &Bivariate, centre: &Centre, order: Option<i64>) -> Vec<Branch> {
    let tree = Tree::of_polynomial(curve, centre, Options::default()).unwrap();
    let branches = tree.branches(order.map(Rational64::from));
    let local = centre.localise(curve);
    let slope = Bivariate::from(local.to_sparse().derivative(1));
    for branch in &branches {
        let residual = order_along(&local, branch);
        assert_eq!(residual.is_none(), branch.precision.is_none(), "{branch:?}");
        if let (Some(residual), Some(precision)) = (residual, branch.precision) {
            // In characteristic p the derivative can vanish along a repeated or inseparable root.
            let p = curve.field().characteristic() as i64;
            let flat = p != 0 && (branch.ramification * i64::from(branch.multiplicity)) % p == 0;
            let slope = if flat { 0 } else { order_along(&slope, branch).unwrap() };
            assert!(residual - slope >= precision, "{branch:?}");
            assert!(order.is_none_or(|order| precision >= order * branch.ramification));
        }
    }
    let conjugates = |branch: &Branch| (branch.field.degree() / curve.field().degree()) as i64;
    let roots: i64 =
        branches.iter().map(|b| b.ramification * conjugates(b) * i64::from(b.multiplicity)).sum();
    let expected = match centre {
        Centre::Point(..) => local.support().next().unwrap().1,
        _ => local.degrees().1,
    };
    assert_eq!(roots + tree.clusters().iter().map(|cluster| cluster.roots).sum::<i64>(), expected);
    branches
}

fn terms() -> impl Strategy<Value = Vec<(i64, i64, i64)>> {
    vec((0..5i64, 0..4i64, prop_oneof![-3..0i64, 1..4i64]), 2..5)
}

fn rational(terms: &[(i64, i64, i64)]) -> Bivariate {
    Bivariate::from_integers(&Field::rationals(), terms)
}

/// The curve with the branch x = t², y = a(t²) + t·b(t²).
fn curve_of(even: &[i64], odd: &[i64]) -> Bivariate {
    let series = |digits: &[i64]| {
        rational(&digits.iter().zip(1..).map(|(&c, i)| (i, 0, c)).collect::<Vec<_>>())
    };
    let (shifted, odd) = (rational(&[(0, 1, 1)]) - series(even), series(odd));
    &shifted * &shifted - &odd * &odd * rational(&[(1, 0, 1)])
}

/// An element of ℚ(a) at a value of a.
fn specialise(element: &Element, value: i64) -> Option<Element> {
    let at = |p: &spinode_algebra::RationalMultivariate| -> Element {
        p.terms().map(|(e, c)| Element::from(c) * Element::from(value).pow(e[0] as i64)).sum()
    };
    match element.shape() {
        Shape::Fraction(numerator, denominator) => Some(at(numerator) / at(denominator)),
        Shape::Rational(_) => Some(element.clone()),
        _ => None,
    }
}

/// A parametric branch at a value of a, once for each factor that its field splits into.
fn specialise_branch(branch: &Branch, value: i64) -> Vec<Branch> {
    fn image(element: &Element, value: i64, levels: &[Field], roots: &[Element]) -> Element {
        let Shape::Extension(field, coefficients) = element.shape() else {
            return specialise(element, value).unwrap();
        };
        let root = &roots[levels.iter().position(|level| level == field).unwrap()];
        coefficients
            .iter()
            .rev()
            .fold(Element::zero(), |sum, c| sum * root + image(c, value, levels, roots))
    }
    let levels = branch.field.levels_above(branch.field.base());
    let mut towers = vec![(Field::rationals(), Vec::new())];
    for level in &levels {
        let split = |(field, roots): (Field, Vec<Element>)| {
            let minimal = level.minimal_polynomial().unwrap().coefficients().iter();
            let minimal = Polynomial::new(
                &field,
                minimal.map(|c| image(c, value, &levels, &roots)).collect(),
            );
            let extend = |(factor, _): &(Polynomial, u32)| {
                let (field, root) = field.extend(factor);
                (field, [&roots[..], &[root]].concat())
            };
            minimal.factor().iter().map(extend).collect::<Vec<_>>()
        };
        towers = towers.into_iter().flat_map(split).collect();
    }
    let map = |(field, roots): (Field, Vec<Element>)| Branch {
        scale: image(&branch.scale, value, &levels, &roots),
        terms: branch.terms.iter().map(|(k, c)| (*k, image(c, value, &levels, &roots))).collect(),
        field,
        ..branch.clone()
    };
    towers.into_iter().map(map).collect()
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 48, rng_seed: RngSeed::Fixed(2), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn branches_solve_random_curves(a in terms(), b in terms(), order in proptest::option::of(0..5i64)) {
        let (a, b) = (rational(&a), rational(&b));
        for curve in [&a * &b, &a * &a * &b, &a * &a + &b * rational(&[(7, 0, 1)])] {
            prop_assume!(!curve.is_zero());
            for centre in [Centre::origin(), Centre::Above(0.into()), Centre::AboveInfinity] {
                check(&curve, &centre, order);
            }
        }
    }

    #[test]
    fn branches_solve_curves_over_finite_fields(a in terms(), b in terms(), prime in prop::sample::select(vec![2, 3, 5, 101])) {
        let [a, b] = [a, b].map(|terms| Bivariate::from_integers(&Field::prime(prime), &terms));
        let curve = &a * &a * b + Bivariate::from_integers(a.field(), &[(9, 0, 1)]);
        prop_assume!(!curve.is_zero());
        check(&curve, &Centre::origin(), Some(4));
    }

    #[test]
    fn known_branches_are_found_exactly(even in vec(-2..3i64, 0..6), odd in vec(1..3i64, 1..4), other in terms()) {
        let curve = curve_of(&even, &odd) * (rational(&other) * rational(&[(1, 1, 1)]) + rational(&[(0, 3, 1), (1, 0, 1)]));
        let mut expected: Vec<(i64, i64)> = even.iter().zip(1..).map(|(&c, k)| (2 * k, c)).collect();
        expected.extend(odd.iter().zip(1..).map(|(&c, k)| (2 * k + 1, c)));
        expected.retain(|&(_, c)| c != 0);
        expected.sort_unstable();
        // Replacing t by −t gives the same branch.
        let expected = [1i64, -1].map(|t| expected.iter().map(|&(k, c)| (k, (c * t.pow(k as u32)).into())).collect::<Vec<_>>());
        let branches = check(&curve, &Centre::origin(), Some(2));
        prop_assert!(branches.iter().any(|b| expected.contains(&b.terms) && b.scale.is_one() && b.precision.is_none()));
    }

    #[test]
    fn the_recurrence_agrees_with_newton_iteration(a in terms(), b in terms(), slope in 1..7i64) {
        let curve = rational(&a) * rational(&[(1, 1, 1)]) + rational(&b) * rational(&[(2, 0, 1)]) + rational(&[(0, 1, slope)]);
        let [newton, recurrence] = [Method::Newton, Method::Recurrence].map(|method| {
            let tree = Tree::of_polynomial(&curve, &Centre::origin(), Options { method, ..Options::default() }).unwrap();
            // The second request resumes the first.
            [25, 60].map(|order| tree.branches(Some(order.into())).remove(0).terms)
        });
        prop_assert_eq!(newton, recurrence);
    }

    #[test]
    fn classical_steps_find_as_many_roots(a in terms(), b in terms()) {
        let curve = rational(&a) * rational(&a) + rational(&b) * rational(&[(5, 0, 1)]);
        prop_assume!(!curve.is_zero());
        let options = Options { style: Style::Classical, ..Options::default() };
        let branches = Tree::of_polynomial(&curve, &Centre::origin(), options).unwrap().branches(Some(0.into()));
        let roots: usize = branches.iter().map(|b| b.field.degree() * b.multiplicity as usize).sum();
        prop_assert_eq!(roots as i64, curve.support().next().unwrap().1);
    }

    #[test]
    fn specialising_within_the_assumptions_gives_the_numeric_answer(a in terms(), b in terms(), value in -3..4i64) {
        let field = Field::with_parameters(vec!["a".into()]);
        let (fixed, varying) = (rational(&a) * rational(&[(1, 0, 1)]) + rational(&[(0, 3, 1)]), rational(&b) * rational(&[(1, 1, 1)]));
        let general = fixed.over(&field) + varying.over(&field).scale(&field.parameter("a").unwrap());
        let tree = Tree::of_polynomial(&general, &Centre::origin(), Options::default()).unwrap();
        prop_assume!(tree.assumptions().iter().all(|condition| !specialise(condition, value).unwrap().is_zero()));
        let curve = fixed + varying.scale(&value.into());
        let slope = Bivariate::from(curve.to_sparse().derivative(1));
        let special: Vec<Branch> = tree.branches(Some(3.into())).iter().flat_map(|b| specialise_branch(b, value)).collect();
        for branch in &special {
            if let Some(residual) = order_along(&curve, branch) {
                prop_assert!(residual - order_along(&slope, branch).unwrap() >= branch.precision.unwrap());
            }
        }
        let classes = |branches: &[Branch]| {
            let mut classes: Vec<_> = branches.iter().map(|b| (b.ramification, b.field.degree(), b.multiplicity)).collect();
            classes.sort_unstable();
            classes
        };
        prop_assert_eq!(classes(&special), classes(&check(&curve, &Centre::origin(), Some(3))));
    }
}

#[test]
fn smiths_trick_passes_thousands_of_shared_terms_in_one_step() {
    // (y − 1/(1 − x))² = x^10000, cleared.
    let (unit, one) = (rational(&[(0, 0, 1), (1, 0, -1)]), rational(&[(0, 0, 1)]));
    let difference = &unit * rational(&[(0, 1, 1)]) - one;
    let curve = &difference * &difference - &unit * &unit * rational(&[(10000, 0, 1)]);
    let tree = Tree::of_polynomial(&curve, &Centre::Point(0.into(), 1.into()), Options::default())
        .unwrap();
    assert!(tree.nodes().count() < 8);
    let at_5000 =
        |branch: &Branch| branch.terms.iter().find(|(k, _)| *k == 5000).map(|(_, c)| c.clone());
    assert_eq!(tree.branches(None).iter().map(at_5000).collect::<Vec<_>>(), [Some(2.into()), None]);
}
