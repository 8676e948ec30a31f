//! The polynomial of a statement, and how its coefficients are written.

use spinode_algebra::{Element, Polynomial};
use spinode_report::Expr;
use spinode_report::answers::roots::{DpmSolution, PolynomialReport, SolveReport};
use spinode_roots::{Numbers, Verdict};
use spinode_syntax::job::{Job, Subject};
use spinode_syntax::{Diagnostic, Span, limits};

use crate::evaluate::Context;
use crate::present::Notation;
use crate::{internal_error, unsupported};

pub(super) struct Input {
    pub(super) polynomial: Polynomial,
    pub(super) name: Option<String>,
    pub(super) variable: String,
    pub(super) coefficients: Coefficients,
    /// The expressions in parameters that the statement divides by.
    pub(super) divisors: Vec<Element>,
    /// Where the polynomial is written.
    pub(super) span: Span,
}

pub(super) enum Coefficients {
    Numbers(Numbers),
    Symbolic(Notation),
}

impl Input {
    /// `user` names the statement in refusals.
    pub(super) fn evaluate(job: &Job, subject: &Subject, user: &str) -> Result<Self, Diagnostic> {
        let span = subject.body.span;
        if let Some(prime) = subject.modulus {
            let message =
                format!("{user} finds complex roots, so it does not work over GF({prime})");
            return Err(unsupported(message, span));
        }
        let mut context = Context::new(job, subject, [])?;
        let mut polynomial = context.polynomial(subject, user)?;
        if polynomial.degree() > limits::ROOTS_DEGREE {
            let message =
                format!("the degree exceeds the limit of {} for {user}", limits::ROOTS_DEGREE);
            return Err(Diagnostic::error("degree-limit", message, span));
        }
        // Constants and parameters may have cancelled.
        if let Some(rational) = polynomial.as_rational() {
            polynomial = Polynomial::from_rational(&rational);
        }
        let (field, variable) = (polynomial.field(), subject.variables[0].clone());
        let coefficients = match field.is_number_field() {
            true => Coefficients::Numbers(Numbers::new(field, &variable)),
            false => Coefficients::Symbolic(Notation::plain(field, &context.reserved_names())),
        };
        let (name, divisors) = (subject.name.clone(), context.divisors);
        Ok(Self { polynomial, name, variable, coefficients, divisors, span })
    }

    pub(super) fn has_numbers(&self) -> bool {
        matches!(self.coefficients, Coefficients::Numbers(_))
    }

    pub(super) fn expr(&self, element: &Element) -> Expr {
        match &self.coefficients {
            Coefficients::Numbers(numbers) => numbers.expr(element),
            Coefficients::Symbolic(notation) => notation.expr(element),
        }
    }

    pub(super) fn written(&self, polynomial: &Polynomial, variable: &str) -> Expr {
        match &self.coefficients {
            Coefficients::Numbers(numbers) => numbers.polynomial(polynomial, &Expr::name(variable)),
            Coefficients::Symbolic(notation) => notation.polynomial(polynomial, variable),
        }
    }

    pub(super) fn report(&self) -> PolynomialReport {
        PolynomialReport {
            name: self.name.clone(),
            variable: self.variable.clone(),
            degree: self.polynomial.degree(),
            expanded: self.written(&self.polynomial, &self.variable),
            constants: match &self.coefficients {
                Coefficients::Numbers(numbers) => numbers.constants().to_vec(),
                Coefficients::Symbolic(notation) => notation.constants(),
            },
        }
    }

    pub(super) fn solution(
        &self,
        verdict: &Verdict,
        digits: u64,
    ) -> Result<DpmSolution, Diagnostic> {
        match &self.coefficients {
            Coefficients::Numbers(numbers) => {
                verdict.solution(numbers, digits).map_err(|error| internal_error(error, self.span))
            }
            Coefficients::Symbolic(_) => Ok(verdict.generic_solution(&|value| self.expr(value))),
        }
    }

    pub(super) fn solve(&self, digits: u64) -> Result<SolveReport, Diagnostic> {
        if let Some(name) = self.polynomial.field().parameters().first() {
            let message =
                format!("`solve` needs numbers, but this depends on the parameter `{name}`");
            let hint = format!(
                "give it a value, as in `with {name} = 2`, or use `dpm`, which takes parameters"
            );
            return Err(unsupported(message, self.span).with_hint(hint));
        }
        let factors = spinode_roots::solve(&self.polynomial, &self.variable, digits);
        let factors = factors.map_err(|error| internal_error(error, self.span))?;
        Ok(SolveReport { polynomial: self.report(), factors })
    }
}
