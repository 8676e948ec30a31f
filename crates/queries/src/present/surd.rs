//! A normal form for sums of radicals, so that √2·√6 is written 2√3 and i·i is written −1.

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use num_integer::Integer;
use num_rational::Rational64;
use spinode_algebra::{Ball, Rational};
use spinode_report::Expr;

/// A radicand of more bits than this is written as separate radicals.
const MERGED_RADICAND_BITS: u64 = 32;

/// A sum of monomials with non-zero rational coefficients.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Surd(BTreeMap<Monomial, Rational>);

/// The order of the fields is the order of a sum: rational terms first, ± last.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Monomial {
    plus_minus: bool,
    /// Powers of what is not looked into: names, polynomials in parameters, nested radicals.
    symbols: BTreeMap<Expr, i64>,
    /// exp(2πi·turns), with 0 ≤ turns < 1/2.
    turns: Rational64,
    /// Integers above one, with exponents strictly between 0 and 1.
    radicals: BTreeMap<Rational, Rational64>,
}

impl From<Rational> for Surd {
    fn from(value: Rational) -> Self {
        Self::collect([(Monomial::default(), value)])
    }
}

impl Surd {
    pub(super) fn one() -> Self {
        Rational::one().into()
    }

    /// Reduces the exponents of each monomial, and adds like terms.
    fn collect(terms: impl IntoIterator<Item = (Monomial, Rational)>) -> Self {
        let mut sums = BTreeMap::new();
        for (mut monomial, mut coefficient) in terms {
            let half_turns = (monomial.turns * 2).floor();
            monomial.turns -= half_turns / 2;
            if half_turns.to_integer().is_odd() {
                coefficient = -coefficient;
            }
            for (base, exponent) in &mut monomial.radicals {
                coefficient = coefficient * base.pow(exponent.floor().to_integer());
                *exponent -= exponent.floor();
            }
            monomial.radicals.retain(|_, exponent| !exponent.is_integer());
            monomial.symbols.retain(|_, power| *power != 0);
            let sum = sums
                .remove(&monomial)
                .map_or_else(|| coefficient.clone(), |sum| sum + &coefficient);
            if !sum.is_zero() {
                sums.insert(monomial, sum);
            }
        }
        Self(sums)
    }

    fn monomial(monomial: Monomial) -> Self {
        Self::collect([(monomial, Rational::one())])
    }

    pub(super) fn symbol(symbol: Expr, power: i64) -> Self {
        Self::monomial(Monomial { symbols: [(symbol, power)].into(), ..Monomial::default() })
    }

    pub(super) fn plus_minus() -> Self {
        Self::monomial(Monomial { plus_minus: true, ..Monomial::default() })
    }

    pub(super) fn root_of_unity(turns: Rational64) -> Self {
        Self::monomial(Monomial { turns, ..Monomial::default() })
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self::collect(self.0.into_iter().chain(other.0))
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let pairs = self.0.iter().flat_map(|left| other.0.iter().map(move |right| (left, right)));
        Self::collect(pairs.map(|((a, c), (b, d))| {
            let mut product = Monomial {
                plus_minus: a.plus_minus != b.plus_minus,
                turns: a.turns + b.turns,
                ..a.clone()
            };
            for (symbol, power) in &b.symbols {
                *product.symbols.entry(symbol.clone()).or_default() += power;
            }
            for (base, exponent) in &b.radicals {
                *product.radicals.entry(base.clone()).or_default() += exponent;
            }
            (product, c * d)
        }))
    }

    pub(super) fn pow(&self, exponent: i64) -> Self {
        (0..exponent).fold(Self::one(), |power, _| power.times(self))
    }

    /// Whether its first ± is a ∓; `None` if it has neither.
    pub(super) fn starts_with_minus_plus(&self) -> Option<bool> {
        self.0.iter().find(|(monomial, _)| monomial.plus_minus).map(|(_, c)| c.is_negative())
    }

    pub(super) fn exchange_signs(self) -> Self {
        Self(self.0.into_iter().map(|(m, c)| if m.plus_minus { (m, -c) } else { (m, c) }).collect())
    }

    /// The positive rational whose removal leaves coprime integers.
    fn content(&self) -> Rational {
        self.0.values().fold(Rational::zero(), |gcd, c| gcd.gcd(c))
    }

    /// The principal root of a non-zero number. With `any`, some root will do, and whole powers
    /// of symbols leave the radical.
    fn root(&self, index: i64, any: bool) -> Self {
        let mut outside = Monomial::default();
        if let (Some((monomial, coefficient)), 1) = (self.0.first_key_value(), self.0.len()) {
            if monomial.symbols.is_empty() {
                let turns =
                    monomial.turns + Rational64::new(i64::from(coefficient.is_negative()), 2);
                outside.turns =
                    (if turns * 2 > Rational64::ONE { turns - 1 } else { turns }) / index;
                let factors =
                    coefficient.small_factors().into_iter().map(|(base, k)| (base, k.into()));
                for (base, exponent) in factors.chain(monomial.radicals.clone()) {
                    *outside.radicals.entry(base).or_default() += exponent / index;
                }
                return Self::monomial(outside);
            }
            if any {
                outside.symbols = monomial
                    .symbols
                    .iter()
                    .map(|(symbol, k)| (symbol.clone(), k / index))
                    .collect();
            }
        }
        let (factor, _) = self.content().split_power(index as u64);
        let removed = Monomial {
            symbols: outside.symbols.iter().map(|(s, k)| (s.clone(), -k * index)).collect(),
            ..Monomial::default()
        };
        let inside = self.times(&Self::collect([(removed, factor.pow(-index))]));
        let is_number =
            inside.0.len() == 1 && inside.0.keys().all(|monomial| monomial.symbols.is_empty());
        let radical = if is_number {
            inside.root(index, any)
        } else {
            Self::symbol(inside.expr().root(index as u64), 1)
        };
        Self::collect([(outside, factor)]).times(&radical)
    }

    /// Writes the roots of unity of order 3, 6, 8 and 12 with square roots.
    fn without_exponentials(&self) -> Self {
        let half_root = |n: i64| Self::from(Rational::new(n, 4)).root(2, false);
        let rewrite = |(monomial, coefficient): (&Monomial, &Rational)| {
            let quarter_turns = (monomial.turns * 4).floor() / 4;
            // Four times the squares of cosine and sine.
            let (cosine, sine) = match (monomial.turns - quarter_turns).into_raw() {
                (1, 12) => (3, 1),
                (1, 8) => (2, 2),
                (1, 6) => (1, 3),
                _ => return Self::collect([(monomial.clone(), coefficient.clone())]),
            };
            let rest = Self::collect([(
                Monomial { turns: quarter_turns, ..monomial.clone() },
                coefficient.clone(),
            )]);
            rest.times(
                &half_root(cosine)
                    .plus(half_root(sine).times(&Self::root_of_unity(Rational64::new(1, 4)))),
            )
        };
        Self::collect(self.0.iter().flat_map(|term| rewrite(term).0))
    }

    /// A nested radical that is a factor of each of several terms.
    fn common_radical(&self) -> Option<&Expr> {
        let in_all =
            |symbol: &&Expr| self.0.keys().all(|monomial| monomial.symbols.get(symbol) > Some(&0));
        let mut symbols = self.0.keys().nth(1)?.symbols.keys();
        symbols.find(|symbol| matches!(symbol, Expr::Root(..)) && in_all(symbol))
    }

    pub(super) fn expr(&self) -> Expr {
        let surd = self.without_exponentials();
        if let Some(radical) = surd.common_radical() {
            return surd.times(&Self::symbol(radical.clone(), -1)).expr() * radical.clone();
        }

        let denominator =
            if surd.0.len() > 1 { surd.content().denominator() } else { Rational::one() };
        // A sign that all terms share goes in front: −(a + b)/2 and ±(a − b).
        let signed = surd.0.len() > 1 && surd.0.keys().all(|monomial| monomial.plus_minus);
        let negated = match signed {
            true => surd.starts_with_minus_plus() == Some(true),
            false => {
                surd.0.len() > 1 && surd.0.iter().all(|(m, c)| c.is_negative() && !m.plus_minus)
            }
        };
        let denominator = if negated { -denominator } else { denominator };
        let terms = surd.0.iter().map(|(monomial, coefficient)| {
            let term = super::rational(&(coefficient * &denominator)) * monomial.expr();
            if monomial.plus_minus && !signed { term.plus_minus() } else { term }
        });
        let quotient = Expr::sum(terms) / super::rational(&denominator);
        if signed { quotient.plus_minus() } else { quotient }
    }
}

impl Monomial {
    /// Without its sign.
    fn expr(&self) -> Expr {
        let unity = match self.turns.into_raw() {
            (0, _) => Expr::integer(1),
            (1, 4) => Expr::ImaginaryUnit,
            _ => Expr::call("exp", Expr::rational(self.turns * 2) * Expr::Pi * Expr::ImaginaryUnit),
        };
        let index = self.radicals.values().fold(1, |lcm, exponent| lcm.lcm(exponent.denom()));
        let powers =
            self.radicals.iter().map(|(base, exponent)| (base, (exponent * index).to_integer()));
        let radicals = if index == 2
            || powers.clone().map(|(base, k)| base.bits() * k as u64).sum::<u64>()
                <= MERGED_RADICAND_BITS
        {
            super::rational(
                &powers.fold(Rational::one(), |product, (base, k)| product * base.pow(k)),
            )
            .root(index as u64)
        } else {
            Expr::product(
                self.radicals
                    .iter()
                    .map(|(base, exponent)| super::rational(base).rational_power(*exponent)),
            )
        };
        let symbols = self.symbols.iter().map(|(symbol, &power)| {
            let factor = symbol.clone().pow(power.abs());
            if power < 0 { Expr::integer(1) / factor } else { factor }
        });
        Expr::product([unity, radicals].into_iter().chain(symbols))
    }
}

/// A formula, with its value unless parameters or a finite field are involved.
#[derive(Clone)]
pub(super) struct Number {
    pub(super) surd: Surd,
    pub(super) value: Option<Ball>,
    pub(super) precision: i64,
}

impl Number {
    pub(super) fn times_power(&self, other: &Self, exponent: i64) -> Self {
        let precision = self.precision;
        let value = self
            .value
            .as_ref()
            .zip(other.value.as_ref())
            .map(|(a, b)| a.mul(&b.pow(exponent, precision), precision));
        Self { surd: self.surd.times(&other.surd.pow(exponent)), value, precision }
    }

    /// The product with exp(2πi·turns).
    pub(super) fn rotate(&self, turns: Rational64) -> Self {
        let value = Some(Ball::root_of_unity(&turns.into(), self.precision));
        self.times_power(
            &Self { surd: Surd::root_of_unity(turns), value, precision: self.precision },
            1,
        )
    }

    pub(super) fn lies_left(&self) -> bool {
        self.value.as_ref().is_some_and(|value| value.real_sign().is_some_and(|sign| sign.is_lt()))
    }

    /// A root of a non-zero number: real if there is a real one, and then positive if possible.
    pub(super) fn root(&self, index: i64) -> Self {
        // Radicands keep away from the negative axis, where the principal root jumps.
        if self.lies_left() {
            let turns = Rational64::new(1, if index.is_odd() { 2 } else { 2 * index });
            return self.rotate(Rational64::new(1, 2)).root(index).rotate(turns);
        }
        let value = self.value.as_ref().map(|value| value.root(index as u64, self.precision));
        Self { surd: self.surd.root(index, value.is_none()), value, precision: self.precision }
    }

    /// The root that equals the target, which must be one of the roots.
    pub(super) fn root_at(&self, index: i64, target: Option<Ball>) -> Self {
        let root = self.root(index);
        let Some((target, value)) = target.zip(root.value.as_ref()) else { return root };
        // The quotient is an index-th root of unity known to many digits, so rounding is safe.
        let [re, im] = target.div(value, self.precision).to_f64();
        root.rotate(Rational64::new((im.atan2(re) / TAU * index as f64).round() as i64, index))
    }
}
