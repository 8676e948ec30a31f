//! From a rational parametrisation to classical series in x.
//!
//! With x = λ·t^e, the term c·t^k is c·ρ^k·x^(k/e), where ρ^e = 1/λ. Rather than name ρ, we take
//! the coefficients at the characteristic exponents as radicals, as a computation by hand would.
//! Every other coefficient is a product of those and a number of the branch's field.

use num_integer::Integer;
use num_rational::Rational64;
use spinode_algebra::{Element, Field, Polynomial};
use spinode_curves::Branch;
use spinode_report::Expr;
use spinode_report::answers::ClassicalSeries;
pub(crate) use spinode_report::answers::Side;

use super::surd::{Number, Surd};
use super::{Notation, decimal};

/// A radicand is tested for being a power in its field up to this degree of the resulting norm.
const POWER_TEST_DEGREE: i64 = 32;

/// The independent variable near a centre.
#[derive(Clone)]
pub(crate) struct Abscissa {
    pub(crate) variable: String,
    /// `None` at infinity.
    pub(crate) centre: Option<Expr>,
}

impl Abscissa {
    /// The local coordinate to a power; on the left, its negative to that power.
    pub(crate) fn power(&self, exponent: Rational64, side: Side) -> Expr {
        let x = Expr::name(&self.variable);
        let (base, exponent) = match (&self.centre, side) {
            (Some(a), Side::Right) => (x + a.clone().negate_summands(), exponent),
            (Some(a), Side::Left) => (a.clone() - x, exponent),
            (None, Side::Right) => (x, -exponent),
            (None, Side::Left) => (-x, -exponent),
        };
        base.rational_power(exponent)
    }
}

/// The coefficient at a characteristic exponent: `divisor`⁻¹·ρ^`exponent`.
struct Radical {
    exponent: i64,
    divisor: Element,
    index: i64,
    /// The gcd of the ramification and the exponents up to this one.
    gcd: i64,
    radicand: Split,
}

/// `factor` times powers of the radicals.
struct Split {
    factor: Element,
    powers: Vec<i64>,
}

/// The series of one class of branches, on one side of the centre.
pub(crate) struct Series<'a> {
    branch: &'a Branch,
    abscissa: &'a Abscissa,
    /// The field of the curve.
    base: &'a Field,
    side: Side,
    /// ρ^e.
    inverse_scale: Element,
    radicals: Vec<Radical>,
    /// The exponent of the O-term, in t.
    remainder: Option<Rational64>,
    /// How many terms tell the branch from the others.
    identifying: usize,
}

impl<'a> Series<'a> {
    /// The branch is in local coordinates, except that y includes the centre's ordinate.
    pub(crate) fn new(
        branch: &'a Branch,
        abscissa: &'a Abscissa,
        base: &'a Field,
        side: Side,
    ) -> Self {
        let mut series = Self::literal(branch, abscissa, base);
        series.side = side;
        series.inverse_scale =
            branch.scale.inverse() * Element::from(if side == Side::Left { -1 } else { 1 });
        let mut gcd = branch.ramification;
        for (exponent, coefficient) in &branch.terms {
            let index = gcd / gcd.gcd(exponent);
            if index > 1 {
                gcd /= index;
                let mut radicand = series.split(exponent * index, &coefficient.pow(index));
                let mut divisor = coefficient.inverse();
                if let Some(root) = root_in_field(&branch.field, &radicand.factor, index) {
                    (divisor, radicand.factor) = (divisor * root, Element::one());
                }
                series.radicals.push(Radical {
                    exponent: *exponent,
                    divisor,
                    index,
                    gcd,
                    radicand,
                });
            }
        }
        series
    }

    /// For a branch found by classical substitutions: t is x^(1/e) itself.
    pub(crate) fn literal(branch: &'a Branch, abscissa: &'a Abscissa, base: &'a Field) -> Self {
        let remainder = branch.precision.map(Rational64::from);
        Self {
            branch,
            abscissa,
            base,
            side: Side::Right,
            inverse_scale: Element::one(),
            radicals: Vec::new(),
            remainder,
            identifying: 0,
        }
    }

    /// With O(t^`order`) in place of the branch's own O-term.
    pub(crate) fn ending_at(self, order: Rational64) -> Self {
        Self { remainder: Some(order), ..self }
    }

    /// Keeps the first `terms` terms from being elided altogether.
    pub(crate) fn identified_by(self, terms: usize) -> Self {
        Self { identifying: terms, ..self }
    }

    /// `coefficient`·ρ^`exponent`, where the radicals so far suffice for the exponent.
    fn split(&self, mut exponent: i64, coefficient: &Element) -> Split {
        let (mut factor, mut powers) = (coefficient.clone(), vec![0; self.radicals.len()]);
        for (radical, power) in self.radicals.iter().zip(&mut powers).rev() {
            let inverse = (radical.exponent / radical.gcd).extended_gcd(&radical.index).x;
            *power = ((exponent / radical.gcd).rem_euclid(radical.index) * inverse)
                .rem_euclid(radical.index);
            if *power > 0 {
                exponent -= *power * radical.exponent;
                factor = factor * radical.divisor.pow(*power);
            }
        }
        if !self.inverse_scale.is_one() {
            factor = factor * self.inverse_scale.pow(exponent / self.branch.ramification);
        }
        Split { factor, powers }
    }

    /// The values of the radicals, once for each choice among their roots. `turns` lists the
    /// roots of unity to choose from, given an index and the radicand.
    fn choices(
        &self,
        notation: &Notation,
        turns: impl Fn(i64, &Number) -> Vec<Rational64>,
    ) -> Vec<Vec<Number>> {
        self.radicals.iter().fold(vec![Vec::new()], |choices, radical| {
            let extend = |chosen: &Vec<Number>| {
                let radicand = number(notation, &radical.radicand, chosen);
                let root = radicand.root(radical.index);
                let with = |turns| [&chosen[..], &[root.rotate(turns)]].concat();
                turns(radical.index, &radicand).into_iter().map(with).collect::<Vec<_>>()
            };
            choices.iter().flat_map(extend).collect()
        })
    }

    /// One of the conjugate series; if there are just two, both at once by ±.
    pub(crate) fn representative(&self, reserved: &[String]) -> ClassicalSeries {
        let field = &self.branch.field;
        let indices: i64 = self.radicals.iter().map(|radical| radical.index).product();
        let is_pair = field.characteristic() != 2
            && indices as usize * field.degree() == 2 * self.base.degree();
        let notation = match is_pair && indices == 1 {
            true => Notation::paired(field, reserved),
            false => Notation::textbook(field.embedding(), reserved),
        };
        let mut chosen = self.choices(&notation, |_, _| vec![Rational64::ZERO]).remove(0);
        if let (true, [only]) = (is_pair, &mut chosen[..]) {
            only.surd = only.surd.times(&Surd::plus_minus());
        }
        self.write(&notation, &chosen)
    }

    /// Every conjugate series, exactly and in decimals. The field must be a number field.
    pub(crate) fn conjugates(&self, reserved: &[String], digits: u64) -> Vec<[ClassicalSeries; 2]> {
        let mut all = Vec::new();
        for embedding in self.branch.field.embeddings_over(self.base) {
            let notation = Notation::textbook(embedding, reserved).with_digits(digits);
            for chosen in self.choices(&notation, |index, _| {
                (0..index).map(|n| Rational64::new(n, index)).collect()
            }) {
                let approximate = |split: Split| {
                    number(&notation, &split, &chosen)
                        .value
                        .map_or(Expr::Ellipsis, |v| decimal(&v, digits))
                };
                let decimals = self.assemble(self.splits().map(approximate), Vec::new());
                all.push([self.write(&notation, &chosen), decimals]);
            }
        }
        all
    }

    /// The conjugate series whose coefficients are all real. The base must be a real number field.
    ///
    /// Two that differ by the sign of t are written as one, with ±.
    /// As the branch's field is the smallest possible, a real series needs a real embedding of it.
    pub(crate) fn real(&self, reserved: &[String]) -> Vec<ClassicalSeries> {
        let real_roots =
            |index: i64, radicand: &Number| match (index.is_odd(), radicand.lies_left()) {
                (true, _) => vec![Rational64::ZERO],
                (false, true) => Vec::new(),
                (false, false) => vec![Rational64::ZERO, Rational64::new(1, 2)],
            };
        let mut all = Vec::new();
        for embedding in
            self.branch.field.embeddings_over(self.base).into_iter().filter(|e| e.is_real()).rev()
        {
            let notation = Notation::textbook(embedding, reserved);
            let Some(mut chosen) = self.choices(&notation, real_roots).into_iter().next() else {
                continue;
            };
            for (root, radical) in chosen.iter_mut().zip(&self.radicals) {
                if self.branch.ramification.is_even() && radical.exponent.is_odd() {
                    root.surd = root.surd.times(&Surd::plus_minus());
                }
            }
            all.push(self.write(&notation, &chosen));
        }
        all
    }

    /// The coefficients. On the left, whole powers are written in x − a rather than a − x.
    fn splits(&self) -> impl Iterator<Item = Split> + '_ {
        self.branch.terms.iter().map(|(exponent, coefficient)| {
            let mut split = self.split(*exponent, coefficient);
            let (whole, fraction) = exponent.div_rem(&self.branch.ramification);
            if self.side == Side::Left && fraction == 0 && whole.is_odd() {
                split.factor = -split.factor;
            }
            split
        })
    }

    fn write(&self, notation: &Notation, chosen: &[Number]) -> ClassicalSeries {
        let surd = |split: Split| {
            let radicals = chosen.iter().zip(split.powers).filter(|(_, power)| *power > 0);
            radicals.fold(notation.surd(&split.factor), |product, (radical, power)| {
                product.times(&radical.surd.pow(power))
            })
        };
        let surds: Vec<Surd> = self.splits().map(surd).collect();
        let exchange = surds.iter().find_map(Surd::starts_with_minus_plus) == Some(true);
        let coefficients = surds
            .into_iter()
            .map(|surd| if exchange { surd.exchange_signs() } else { surd }.expr());
        self.assemble(coefficients, notation.values_above(self.base))
    }

    fn assemble(
        &self,
        coefficients: impl Iterator<Item = Expr>,
        generators: Vec<spinode_report::answers::Generator>,
    ) -> ClassicalSeries {
        let power = |exponent: Rational64| {
            let exponent = exponent / self.branch.ramification;
            self.abscissa
                .power(exponent, if exponent.is_integer() { Side::Right } else { self.side })
        };
        let terms = coefficients
            .zip(&self.branch.terms)
            .map(|(c, (k, _))| c * power((*k).into()))
            .collect();
        ClassicalSeries {
            terms,
            remainder: self.remainder.map(|order| Expr::big_o(power(order))),
            generators,
            identifying: self.identifying,
        }
    }
}

fn number(notation: &Notation, split: &Split, chosen: &[Number]) -> Number {
    let radicals = chosen.iter().zip(&split.powers);
    radicals.fold(notation.number(&split.factor), |product, (radical, &power)| {
        product.times_power(radical, power)
    })
}

/// Rational radicands are left to [`Surd`], which simplifies them further.
fn root_in_field(field: &Field, radicand: &Element, index: i64) -> Option<Element> {
    let radicand = field.lift(radicand.clone());
    if radicand.as_rational().is_some() || index * field.degree() as i64 > POWER_TEST_DEGREE {
        return None;
    }
    let binomial =
        Polynomial::from_terms(field, [(0, -radicand), (index as usize, Element::one())]);
    binomial
        .factor()
        .first()
        .filter(|(factor, _)| factor.degree() == 1)
        .map(|(factor, _)| -factor.coefficient(0))
}
