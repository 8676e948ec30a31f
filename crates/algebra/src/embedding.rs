//! Which complex numbers the elements of a field are.

use crate::element::Repr;
use crate::{Algebraic, Ball, Element, Field, Label, Polynomial};

const START_PRECISION: i64 = 64;

/// A map of a field's numbers into ℂ. Parameters and finite fields have no values.
#[derive(Clone, Debug)]
pub struct Embedding {
    field: Field,
    /// The value of the primitive element, for number fields other than ℚ.
    primitive: Option<Algebraic>,
}

impl Embedding {
    pub fn field(&self) -> &Field {
        &self.field
    }

    /// Whether every number of this number field is real.
    pub fn is_real(&self) -> bool {
        self.field.is_number_field() && self.primitive.as_ref().is_none_or(Algebraic::is_real)
    }

    /// A ball computed at this working precision; cancellation can leave it less accurate.
    fn evaluate(&self, element: &Element, precision: i64) -> Option<Ball> {
        match &element.0 {
            Repr::Rational(value) => Some(Ball::from_rational(value, precision)),
            Repr::Number(..) => {
                let primitive = self.primitive.as_ref()?.enclosure(precision);
                Some(primitive.substitute_into(&element.absolute(&self.field), precision))
            }
            _ => self.algebraic(element).map(|value| value.enclosure(precision)),
        }
    }

    /// The value, right to `precision` bits.
    pub fn ball(&self, element: &Element, precision: i64) -> Option<Ball> {
        let mut working = precision + START_PRECISION;
        loop {
            let ball = self.evaluate(element, working)?;
            if ball.accuracy() >= precision {
                return Some(ball);
            }
            working *= 2;
        }
    }

    /// The exact value. Costly in a field of high degree.
    pub fn algebraic(&self, element: &Element) -> Option<Algebraic> {
        match &element.0 {
            Repr::Rational(value) => Some(value.into()),
            Repr::Number(..) => {
                Some(self.primitive.as_ref()?.substitute_into(&element.absolute(&self.field)))
            }
            Repr::Tower(field, coefficients) => {
                let generator = field.primitive_value()?;
                let horner = |sum: Algebraic, c| Some(sum * generator + self.algebraic(c)?);
                coefficients.iter().rev().try_fold(Algebraic::zero(), horner)
            }
            Repr::Modular { .. } | Repr::Fraction(_) => None,
        }
    }
}

impl Field {
    /// The embedding that gives the constants of the input their stated values. Each other
    /// generator is taken real if it can be, and then as far right and up as possible.
    pub fn embedding(&self) -> Embedding {
        let primitive = self.number_field().and_then(|_| self.primitive_value()).cloned();
        Embedding { field: self.clone(), primitive }
    }

    fn primitive_value(&self) -> Option<&Algebraic> {
        let choose = || {
            let generator = self.number_field().and(self.generator())?;
            let preference = |embedding: &Embedding| {
                let [re, im] =
                    embedding.ball(&generator, 64).map_or([0.0; 2], |ball| ball.to_f64());
                // Rounded, so that conjugates tie on their real parts.
                (embedding.is_real(), re as f32, im)
            };
            let candidates =
                self.embeddings_over(self.parent()?).into_iter().map(|e| (preference(&e), e));
            let best = candidates.reduce(|best, next| if next.0 > best.0 { next } else { best });
            best?.1.primitive
        };
        self.extension()?.value.get_or_init(choose).as_ref()
    }

    /// The embeddings of this number field that agree with the usual one on a subfield.
    pub fn embeddings_over(&self, subfield: &Self) -> Vec<Embedding> {
        let Some(number_field) = self.number_field().filter(|_| self != subfield) else {
            return vec![self.embedding()];
        };
        let mut candidates: Vec<Embedding> = Algebraic::conjugates(&number_field.modulus)
            .into_iter()
            .map(|value| Embedding { field: self.clone(), primitive: Some(value) })
            .collect();
        if let Some(value) = subfield.primitive_value() {
            let primitive = self.lift(subfield.primitive());
            narrow(&mut candidates, self.degree() / subfield.degree(), |embedding, precision| {
                embedding.gives(&primitive, value, precision)
            });
        }
        candidates
    }

    /// The smallest extension that holds a given complex number, and the number in it.
    /// `None` in positive characteristic.
    pub fn adjoin(&self, value: &Algebraic, label: Label) -> Option<(Self, Element)> {
        if self.characteristic() != 0 {
            return None;
        }
        let minimal = Polynomial::from_rational(&value.minimal_polynomial()).over(self);
        let mut factors: Vec<Polynomial> = minimal.factor().into_iter().map(|(f, _)| f).collect();
        let embedding = self.embedding();
        narrow(&mut factors, 1, |factor, precision| embedding.may_vanish(factor, value, precision));
        let (field, element) = self.extend_as(&factors[0], label);
        if let Some(extension) = field.extension().filter(|_| field != *self) {
            let primitive = if field.number_field().is_some() {
                let mut candidates = field.embeddings_over(self);
                narrow(&mut candidates, 1, |candidate, bits| {
                    candidate.gives(&element, value, bits)
                });
                candidates.remove(0).primitive
            } else {
                Some(value.clone())
            };
            extension.value.get_or_init(|| primitive);
        }
        Some((field, element))
    }
}

impl Embedding {
    fn gives(&self, element: &Element, value: &Algebraic, precision: i64) -> bool {
        self.evaluate(element, precision)
            .is_some_and(|ball| ball.overlaps(&value.enclosure(precision)))
    }

    fn may_vanish(&self, polynomial: &Polynomial, point: &Algebraic, precision: i64) -> bool {
        let point = point.enclosure(precision);
        let horner = |sum: Ball, coefficient| {
            Some(sum.mul(&point, precision).add(&self.evaluate(coefficient, precision)?, precision))
        };
        let value = polynomial.coefficients().iter().rev().try_fold(Ball::zero(), horner);
        value.is_some_and(|ball| ball.contains_zero())
    }

    /// The distinct roots of a polynomial over this number field.
    pub fn roots(&self, polynomial: &Polynomial) -> Vec<Algebraic> {
        let mut roots = Vec::new();
        for (factor, _) in polynomial.over(&self.field).factor() {
            let norm = factor.norm().as_rational().expect("a number field");
            let mut candidates: Vec<Algebraic> = norm
                .factor()
                .iter()
                .flat_map(|(factor, _)| Algebraic::conjugates(factor))
                .collect();
            narrow(&mut candidates, factor.degree(), |root, bits| {
                self.may_vanish(&factor, root, bits)
            });
            roots.extend(candidates);
        }
        roots
    }
}

/// Raises the precision until only the `count` true candidates pass a test in ball arithmetic.
/// Such a test never rejects a true one, so the outcome is exact.
fn narrow<T>(candidates: &mut Vec<T>, count: usize, possible: impl Fn(&T, i64) -> bool) {
    let mut precision = START_PRECISION;
    while candidates.len() > count {
        candidates.retain(|candidate| possible(candidate, precision));
        precision *= 2;
    }
    assert_eq!(candidates.len(), count, "ball arithmetic rejected a true candidate");
}
