//! The elements of a number field as complex numbers in closed form.

use std::cmp::Ordering;

use spinode_algebra::{Ball, Element, Embedding, Field, Label, Polynomial, Rational, Shape};
use spinode_report::Expr;
use spinode_report::answers::Generator;

use crate::certify::{narrow, precisions};
use crate::form::{Evaluator, Form};

/// Writes the numbers of one number field, with its generators as radicals where they are.
pub struct Numbers {
    embedding: Embedding,
    generators: Vec<(Field, Form)>,
    constants: Vec<Generator>,
}

impl Numbers {
    /// Constants that have no name yet get one, other than `variable`.
    pub fn new(field: &Field, variable: &str) -> Self {
        let levels = field.levels_above(field.base());
        let given = |level: &Field| match level.label() {
            Some(Label::Constant(name)) => name.clone(),
            _ => None,
        };
        let taken: Vec<String> = levels.iter().filter_map(given).collect();
        let letters = ["α", "β", "γ"].map(str::to_owned).into_iter();
        let mut fresh = (letters.chain((1..).map(|index| format!("α{index}"))))
            .filter(|name| name != variable && !taken.contains(name));
        let mut numbers =
            Self { embedding: field.embedding(), generators: Vec::new(), constants: Vec::new() };
        for level in levels {
            let generator = level.generator().expect("an extension");
            let form = match level.label() {
                Some(Label::ImaginaryUnit) => Form::imaginary_unit(),
                Some(Label::Radical { radicand, index }) => {
                    numbers.among(numbers.form(radicand).roots(*index as i64), &generator)
                }
                _ => {
                    let name = given(&level).or_else(|| fresh.next()).unwrap_or_default();
                    numbers.name_constant(name, &level, &generator)
                }
            };
            numbers.generators.push((level, form));
        }
        numbers
    }

    fn name_constant(&mut self, name: String, level: &Field, generator: &Element) -> Form {
        let value = self.embedding.algebraic(generator).expect("a number");
        let minimal = level.minimal_polynomial().expect("an extension");
        let [re, im] = value.ball(128).decimals(20).map(|part| part.unwrap_or_else(|| "0".into()));
        let form = Form::constant(&name, value);
        self.constants.push(Generator {
            polynomial: self.polynomial(minimal, &Expr::name(&name)),
            decimal: Some(Expr::complex_decimal(&re, &im)),
            closed_form: None,
            name,
        });
        form
    }

    /// The generators that formulas call by name.
    pub fn constants(&self) -> &[Generator] {
        &self.constants
    }

    pub fn expr(&self, element: &Element) -> Expr {
        self.form(element).expr()
    }

    pub fn polynomial(&self, polynomial: &Polynomial, variable: &Expr) -> Expr {
        let coefficients = polynomial.coefficients().iter().enumerate();
        Expr::polynomial(coefficients.map(|(k, c)| self.form(c).coefficient_expr(k == 0)), variable)
    }

    pub(crate) fn form(&self, element: &Element) -> Form {
        match element.shape() {
            Shape::Rational(value) => value.clone().into(),
            Shape::Extension(field, coefficients) => {
                let known = self.generators.iter().find(|(level, _)| level == field);
                let (_, generator) = known.expect("an element of this field");
                coefficients
                    .iter()
                    .rev()
                    .fold(Form::default(), |sum, c| sum * generator + self.form(c))
            }
            Shape::Modular(_) | Shape::Fraction(..) => panic!("not a complex number"),
        }
    }

    pub(crate) fn field(&self) -> &Field {
        self.embedding.field()
    }

    pub(crate) fn ball(&self, element: &Element, precision: i64) -> Ball {
        self.embedding.ball(element, precision).expect("a number")
    }

    /// The sign of a real element; `None` if it is not real. Exact.
    pub(crate) fn sign(&self, element: &Element) -> Option<Ordering> {
        let is_real = self.embedding.is_real()
            || (self.ball(element, 64).imaginary_part().contains_zero()
                && self.embedding.algebraic(element).is_some_and(|value| value.is_real()));
        is_real.then(|| self.ball(element, 64).real_sign()).flatten()
    }

    /// The principal square root of a non-zero element.
    pub(crate) fn sqrt(&self, element: &Element) -> Form {
        let equation = Polynomial::new(self.field(), vec![-element, 0.into(), 1.into()]);
        let root = match equation.factor().first() {
            Some((factor, _)) if factor.degree() == 1 => self.form(&factor.coefficient(0)),
            _ => self.form(element).sqrt(),
        };
        let is_negative = self.sign(element) == Some(Ordering::Less);
        let upright = if is_negative { &root / Form::imaginary_unit() } else { root.clone() };
        let sign = precisions(128).find_map(|bits| Evaluator::new(bits).ball(&upright).real_sign());
        if sign == Some(Ordering::Less) { -root } else { root }
    }

    /// The one among different numbers that equals the element.
    fn among(&self, mut candidates: Vec<Form>, element: &Element) -> Form {
        narrow(&mut candidates, 1, |precision| {
            let (mut evaluator, value) = (Evaluator::new(precision), self.ball(element, precision));
            move |candidate: &Form| evaluator.ball(candidate).overlaps(&value)
        })
        .expect("a radical is one of the roots of its radicand");
        candidates.remove(0)
    }
}

pub(crate) fn rational_expr(value: &Rational) -> Expr {
    Expr::fraction(&value.to_string())
}
