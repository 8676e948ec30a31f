//! How the numbers of a field are written.

use num_rational::Rational64;
use spinode_algebra::{
    Bivariate, Element, Embedding, Field, Label, Polynomial, Rational, RationalMultivariate, Shape,
    SparsePolynomial,
};
use spinode_report::Expr;
use spinode_report::answers::Generator;

use super::surd::{Number, Surd};
use super::{IDENTIFYING_DIGITS, bits_for, decimal, fresh_name, rational};

/// A generator is written as a radical if that takes at most this many characters.
const RADICAL_SIZE: usize = 28;
const RADICAL_INDEX: usize = 12;
/// A closed form is sought up to this degree over ℚ, and shown up to this size.
const CLOSED_FORM_DEGREE: usize = 12;
const CLOSED_FORM_SIZE: usize = 160;

/// Writes the elements of one field and of those below it.
#[derive(Clone)]
pub(crate) struct Notation {
    embedding: Embedding,
    levels: Vec<Level>,
    taken: Vec<String>,
    precision: i64,
}

#[derive(Clone)]
struct Level {
    field: Field,
    generator: Surd,
    /// `None` if the generator is written as a radical.
    name: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Named,
    Radicals,
    /// As `Radicals`, with ± on the square root of the last level.
    Paired,
}

impl Notation {
    /// The constants of the input as they were written, and a name for each other generator.
    /// No name is one of the `reserved` ones.
    pub(crate) fn plain(field: &Field, reserved: &[String]) -> Self {
        Self::new(field.embedding(), reserved, Form::Named)
    }

    /// As [`Self::plain`], but small generators are radicals.
    pub(crate) fn textbook(embedding: Embedding, reserved: &[String]) -> Self {
        Self::new(embedding, reserved, Form::Radicals)
    }

    /// As [`Self::textbook`], but a last square root has ±, and so stands for both conjugates.
    pub(crate) fn paired(field: &Field, reserved: &[String]) -> Self {
        Self::new(field.embedding(), reserved, Form::Paired)
    }

    fn new(embedding: Embedding, reserved: &[String], form: Form) -> Self {
        let top = embedding.field().clone();
        let levels = top.levels_above(top.base());
        let taken = [reserved, top.parameters()].concat();
        let mut notation =
            Self { embedding, levels: Vec::new(), taken, precision: bits_for(IDENTIFYING_DIGITS) };
        for field in levels {
            let form = if form == Form::Paired && field != top { Form::Radicals } else { form };
            let level = match notation.radical_for(&field, form) {
                Some(generator) => Level { field, generator, name: None },
                None => notation.named_level(field),
            };
            notation.levels.push(level);
        }
        notation
    }

    /// For decimals of this many digits.
    pub(crate) fn with_digits(self, digits: u64) -> Self {
        Self { precision: bits_for(digits), ..self }
    }

    fn named_level(&mut self, field: Field) -> Level {
        let name = match field.label() {
            Some(Label::Constant(Some(name))) if !self.taken.contains(name) => name.clone(),
            Some(Label::Constant(_)) => fresh_name("ρσω", &self.taken),
            _ => fresh_name("abcdghkmn", &self.taken),
        };
        self.taken.push(name.clone());
        Level { field, generator: Surd::symbol(Expr::name(&name), 1), name: Some(name) }
    }

    fn radical_for(&self, field: &Field, form: Form) -> Option<Surd> {
        let (minimal, generator) = (field.minimal_polynomial()?, field.generator()?);
        let root = |radicand: &Element, index: usize, target: &Element| {
            self.number(radicand)
                .root_at(index as i64, self.embedding.ball(target, self.precision))
                .surd
        };
        let radical = match field.label()? {
            Label::ImaginaryUnit => return Some(Surd::root_of_unity(Rational64::new(1, 4))),
            Label::Radical { radicand, index } => {
                return Some(root(radicand, *index as usize, &generator));
            }
            Label::Constant(_) => return None,
            Label::Anonymous if form == Form::Named || field.characteristic() != 0 => return None,
            Label::Anonymous if minimal.degree() == 2 => {
                let mean = minimal.coefficient(1) / Element::from(-2);
                let spread =
                    root(&(&mean * &mean - minimal.coefficient(0)), 2, &(generator - &mean));
                let sign = if form == Form::Paired { Surd::plus_minus() } else { Surd::one() };
                self.surd(&mean).plus(spread.times(&sign))
            }
            Label::Anonymous
                if minimal.terms().count() == 2 && minimal.degree() <= RADICAL_INDEX =>
            {
                root(&-minimal.coefficient(0), minimal.degree(), &generator)
            }
            Label::Anonymous => return None,
        };
        (radical.expr().size() <= RADICAL_SIZE).then_some(radical)
    }

    pub(super) fn number(&self, element: &Element) -> Number {
        Number {
            surd: self.surd(element),
            value: self.embedding.ball(element, self.precision),
            precision: self.precision,
        }
    }

    pub(super) fn surd(&self, element: &Element) -> Surd {
        match element.shape() {
            Shape::Rational(value) => value.clone().into(),
            Shape::Modular(0 | 1) => Rational::from(i64::from(element.is_one())).into(),
            // A symbol, so that no arithmetic of characteristic 0 is done with it.
            Shape::Modular(value) => Surd::symbol(Expr::integer(value as i64), 1),
            Shape::Fraction(numerator, denominator) => {
                self.factored(numerator, 1).times(&self.factored(denominator, -1))
            }
            Shape::Extension(field, coefficients) => {
                let level = self
                    .levels
                    .iter()
                    .find(|level| level.field == *field)
                    .expect("a field of the tower");
                coefficients
                    .iter()
                    .rev()
                    .fold(Surd::default(), |sum, c| sum.times(&level.generator).plus(self.surd(c)))
            }
        }
    }

    /// A polynomial in the parameters, to the power ±1.
    fn factored(&self, polynomial: &RationalMultivariate, sign: i64) -> Surd {
        let names = self.embedding.field().parameters();
        polynomial.factor().iter().fold(
            polynomial.content().pow(sign).into(),
            |product: Surd, (factor, power)| {
                let terms =
                    factor.terms().map(|(exponents, c)| rational(&c) * monomial(names, &exponents));
                product.times(&Surd::symbol(Expr::sum(terms), sign * i64::from(*power)))
            },
        )
    }

    pub(crate) fn expr(&self, element: &Element) -> Expr {
        if let Some(value) = element.as_rational() {
            return rational(value);
        }
        let surd = self.surd(element);
        if surd.starts_with_minus_plus() == Some(true) { surd.exchange_signs() } else { surd }
            .expr()
    }

    /// `None` for parameters and finite fields.
    pub(crate) fn decimal(&self, element: &Element, digits: u64) -> Option<Expr> {
        self.embedding.ball(element, bits_for(digits)).map(|ball| decimal(&ball, digits))
    }

    /// In falling powers.
    pub(crate) fn polynomial(&self, polynomial: &Polynomial, variable: &str) -> Expr {
        Expr::sum(
            polynomial
                .terms()
                .rev()
                .map(|(k, c)| self.expr(c) * Expr::name(variable).pow(k as i64)),
        )
    }

    /// In falling powers of the last variable, then rising powers of the others; a constant last.
    pub(crate) fn sparse(&self, polynomial: &SparsePolynomial, variables: &[String]) -> Expr {
        let mut terms: Vec<_> = polynomial.terms().collect();
        terms.sort_by_key(|(e, _)| (std::cmp::Reverse(e.last()), e.iter().all(|&k| k == 0)));
        Expr::sum(
            terms.into_iter().map(|(exponents, c)| self.expr(c) * monomial(variables, exponents)),
        )
    }

    pub(crate) fn bivariate(&self, curve: &Bivariate, variables: &[String]) -> Expr {
        self.sparse(&curve.to_sparse(), variables)
    }

    /// The names in use, and those reserved.
    pub(crate) fn taken_names(&self) -> &[String] {
        &self.taken
    }

    /// The named generators above a subfield, with their minimal polynomials.
    pub(crate) fn generators_above(&self, subfield: &Field) -> Vec<Generator> {
        let named = self.levels.iter().filter(|level| !subfield.contains(&level.field));
        let describe = |level: &Level| {
            let name = level.name.clone()?;
            let polynomial = self.polynomial(level.field.minimal_polynomial()?, &name);
            Some(Generator { name, polynomial, decimal: None, closed_form: None })
        };
        named.filter_map(describe).collect()
    }

    /// As [`Self::generators_above`], each with its decimal value and perhaps a closed form.
    pub(crate) fn values_above(&self, subfield: &Field) -> Vec<Generator> {
        let mut generators = self.generators_above(subfield);
        for generator in &mut generators {
            let level =
                self.levels.iter().find(|level| level.name.as_ref() == Some(&generator.name));
            let Some((field, element)) =
                level.and_then(|level| Some((&level.field, level.field.generator()?)))
            else {
                continue;
            };
            generator.decimal = self.decimal(&element, IDENTIFYING_DIGITS);
            if self.embedding.field().degree() <= CLOSED_FORM_DEGREE
                && matches!(field.label(), Some(Label::Anonymous))
            {
                let form = self
                    .embedding
                    .algebraic(&element)
                    .and_then(|value| crate::roots::closed_form(&value));
                generator.closed_form = form.filter(|form| form.size() <= CLOSED_FORM_SIZE);
            }
        }
        generators
    }

    /// Every named generator with its value: for the field of the input, its `root(...)` constants.
    pub(crate) fn constants(&self) -> Vec<Generator> {
        self.values_above(self.embedding.field().base())
    }
}

fn monomial(variables: &[String], exponents: &[u64]) -> Expr {
    Expr::product(variables.iter().zip(exponents).map(|(name, &k)| Expr::name(name).pow(k as i64)))
}
