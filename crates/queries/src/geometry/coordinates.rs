//! Algebraic points, written so that they can be pasted after `at`.

use spinode_algebra::{Ball, Element, Embedding, Field, Polynomial, Rational, RationalPolynomial};
use spinode_curves::geometry::{Position, ProjectivePoint};
use spinode_report::Expr;
use spinode_report::answers::geometry::PointClass;

use crate::present::{IDENTIFYING_DIGITS, bits_for, decimal, rational};

const DIGITS: u64 = 15;
/// Radicals are sought up to this degree, and used up to this size.
const RADICAL_DEGREE: usize = 4;
const RADICAL_SIZE: usize = 24;

/// The class of a point over the field of its curve, real points first.
pub(super) fn class(point: &ProjectivePoint, base: &Field) -> PointClass {
    let coordinates = match &point.position {
        Position::Affine(a, b) => [a.clone(), b.clone()],
        Position::AtInfinity(slope) => [Element::one(), slope.clone()],
        Position::VerticalInfinity => [Element::zero(), Element::one()],
    };
    let values = |embedding: Embedding| {
        (coordinates.each_ref().map(|c| ball(c, &embedding, bits_for(DIGITS))), embedding)
    };
    let mut members: Vec<_> = point.field.embeddings_over(base).into_iter().map(values).collect();
    let preference = |(balls, _): &([Ball; 2], Embedding)| {
        let is_real = balls.iter().all(|ball| ball.imaginary_part().contains_zero());
        // Rounded, so that conjugates tie on their real parts.
        (is_real, balls.each_ref().map(|ball| ball.to_f64().map(|part| part as f32)))
    };
    members.sort_by(|a, b| {
        let ((a_is_real, a), (b_is_real, b)) = (preference(a), preference(b));
        let parts = b.as_flattened().iter().zip(a.as_flattened());
        parts.fold(b_is_real.cmp(&a_is_real), |order, (b, a)| order.then(b.total_cmp(a)))
    });
    let digits = |ball: &Ball| ball.decimals(DIGITS).map(|part| part.unwrap_or_else(|| "0".into()));
    PointClass {
        exact: coordinates.each_ref().map(|c| exact(c, &members[0].1)),
        at_infinity: !matches!(point.position, Position::Affine(..)),
        decimals: members.iter().map(|(balls, _)| balls.each_ref().map(digits)).collect(),
    }
}

fn ball(number: &Element, embedding: &Embedding, bits: i64) -> Ball {
    embedding.ball(number, bits).expect("an element of a number field")
}

/// In short radicals, or else as `root(polynomial, value)`. It names nothing of the file.
pub(crate) fn exact(number: &Element, embedding: &Embedding) -> Expr {
    if let Some(value) = number.as_rational() {
        return rational(value);
    }
    let power = Polynomial::new(embedding.field(), vec![-number, Element::one()]).norm();
    let minimal = power.div_rem(&power.gcd(&power.derivative())).0;
    let value = |bits| ball(number, embedding, bits);
    let radicals =
        (minimal.degree() <= RADICAL_DEGREE).then(|| spinode_roots::closed_form(&minimal, &value));
    if let Some(form) =
        radicals.flatten().filter(|form| form.size() <= RADICAL_SIZE && is_algebraic(form))
    {
        return form;
    }
    let minimal = minimal.as_rational().expect("a norm is rational");
    let integral = minimal.scale(&minimal.denominator()).coefficients();
    let polynomial = Expr::polynomial(integral.iter().map(rational), &Expr::name("t"));
    Expr::Call("root".to_owned(), vec![polynomial, identifying_value(&minimal, value)])
}

/// Whether a centre can hold it: the language has no π, and no exact sines.
fn is_algebraic(form: &Expr) -> bool {
    let mut algebraic = !matches!(form, Expr::Pi | Expr::Call(..));
    let _ = form.map(&mut |part| {
        algebraic &= is_algebraic(part);
        Expr::Ellipsis
    });
    algebraic
}

/// A decimal that is nearer to this root of the polynomial than to any other.
fn identifying_value(polynomial: &RationalPolynomial, root: impl Fn(i64) -> Ball) -> Expr {
    let mut digits = IDENTIFYING_DIGITS;
    loop {
        let bits = bits_for(digits);
        let value = root(bits);
        let error = Ball::from_rational(&Rational::from(10).pow(2 - digits as i64), bits);
        let around = value.widened(&value.mul(&error, bits));
        if polynomial.isolate_roots(bits).iter().filter(|other| other.overlaps(&around)).count()
            == 1
        {
            return decimal(&value, digits);
        }
        digits *= 2;
    }
}
