//! The DPM verdict as a report and as a diagnostic.

use spinode_algebra::{Element, Field, Label, Polynomial, Shape};
use spinode_report::Expr;
use spinode_report::answers::roots::{ConditionReport, DpmReport, Solvability, SolveReport};
use spinode_roots::{Condition, Verdict};
use spinode_syntax::{Diagnostic, Severity, Span};

use super::input::{Coefficients, Input};
use crate::present::{Notation, fresh_name};

const UNSOLVABLE: &str = "dpm-unsolvable";

impl Input {
    /// The report has no solution yet.
    pub(super) fn verdict(&self) -> (Verdict, DpmReport) {
        let verdict = Verdict::of(&self.polynomial);
        let assumptions = self.assumptions(&verdict);
        let conditions = verdict.conditions().into_iter().map(|c| self.condition(&c, &assumptions));
        let conditions: Vec<ConditionReport> = conditions.collect();
        let solvability = if conditions.iter().all(|condition| condition.holds) {
            Solvability::Solvable
        } else if conditions.iter().all(|condition| condition.holds || condition.equation.is_some())
        {
            Solvability::Conditional
        } else {
            Solvability::Unsolvable
        };
        let polynomial = self.report();
        let taken: Vec<String> = polynomial.expanded.names().iter().map(Expr::unicode).collect();
        let reduced_variable = fresh_name("yuv", &taken);
        let report = DpmReport {
            polynomial,
            normalised: self.written(&self.polynomial.monic(), &self.variable),
            reduced: self.written(&verdict.reduced, &reduced_variable),
            reduced_variable,
            shift: self.expr(&verdict.shift),
            g: self.expr(&verdict.g),
            t: self.expr(&verdict.t),
            discriminant: self.expr(&verdict.discriminant()),
            solvability,
            conditions,
            assumptions: assumptions.iter().map(|factor| self.expr(factor)).collect(),
            solution: None,
        };
        (verdict, report)
    }

    /// The irreducible polynomials in the parameters that the derivation divides by.
    fn assumptions(&self, verdict: &Verdict) -> Vec<Element> {
        if self.has_numbers() {
            return Vec::new();
        }
        let mut divisors = [&self.divisors[..], &[self.polynomial.leading()]].concat();
        if verdict.degree() >= 3 && !verdict.g.is_zero() {
            divisors.push(verdict.g.clone());
            divisors.extend(verdict.is_solvable().then(|| verdict.discriminant()));
        }
        let mut factors = Vec::new();
        for factor in divisors.iter().flat_map(Element::nonzero_conditions) {
            if !factors.contains(&factor) {
                factors.push(factor);
            }
        }
        factors
    }

    fn condition(&self, condition: &Condition, assumptions: &[Element]) -> ConditionReport {
        let difference = &condition.actual - &condition.required;
        let mut factors = difference.nonzero_conditions();
        factors.retain(|factor| !assumptions.contains(factor));
        // With algebraic constants, the factors are those of a norm and vanish too often.
        let equation = (!factors.is_empty()).then(|| match difference.shape() {
            Shape::Fraction(..) => Expr::product(factors.iter().map(|factor| self.expr(factor))),
            _ => self.expr(&difference),
        });
        ConditionReport {
            index: condition.index,
            required: self.expr(&condition.required),
            actual: self.expr(&condition.actual),
            holds: difference.is_zero(),
            equation,
        }
    }

    /// For a `poly` of degree 3 or more.
    pub(super) fn diagnostic(
        &self,
        verdict: &Verdict,
        report: &DpmReport,
        span: Span,
    ) -> Option<Diagnostic> {
        if verdict.degree() < 3 {
            return None;
        }
        let diagnostic =
            Diagnostic::new(Severity::Information, code(report), report.message(), span);
        if report.solvability != Solvability::Unsolvable {
            return Some(diagnostic);
        }
        let warning = Diagnostic { severity: Severity::Warning, ..diagnostic };
        Some(match verdict.repaired().and_then(|repaired| self.source(&repaired)) {
            Some(source) => warning.with_fix("Make it DPM-solvable", self.span, source),
            None => warning,
        })
    }

    /// `None` if the language cannot say it: it has no `pi`, and an inline `root(...)` no name.
    fn source(&self, polynomial: &Polynomial) -> Option<String> {
        let field = polynomial.field();
        let is_nameless = |level: &Field| matches!(level.label(), Some(Label::Constant(None)));
        let source = self.written(polynomial, &self.variable).source();
        let has_nameless = field.levels_above(field.base()).iter().any(is_nameless);
        (!has_nameless && !source.contains("exp(")).then_some(source)
    }
}

fn code(report: &DpmReport) -> &'static str {
    match report.solvability {
        Solvability::Solvable => "dpm-solvable",
        Solvability::Unsolvable => UNSOLVABLE,
        Solvability::Conditional => "dpm-conditional",
    }
}

/// Adds to a negative verdict that `solve` has closed forms all the same, if it has.
pub(super) fn with_other_methods(
    diagnostic: &Diagnostic,
    roots: Option<&SolveReport>,
) -> Diagnostic {
    let mut diagnostic = diagnostic.clone();
    if let Some(roots) = roots.filter(|_| diagnostic.code == UNSOLVABLE)
        && let Some(method) = roots.other_method()
    {
        diagnostic.message += &format!(" `solve` has closed forms by another method: {method}.");
    }
    diagnostic
}

/// The verdict, as information, on an edge polynomial that `description` names.
pub(crate) fn edge_verdict(
    polynomial: &Polynomial,
    notation: &Notation,
    description: &str,
    span: Span,
) -> Option<Diagnostic> {
    if polynomial.field().characteristic() != 0 {
        return None;
    }
    let input = Input {
        polynomial: polynomial.clone(),
        name: None,
        variable: "c".to_owned(),
        coefficients: Coefficients::Symbolic(notation.clone()),
        divisors: Vec::new(),
        span,
    };
    let (_, report) = input.verdict();
    let message = format!("For {description}: {}", report.message());
    Some(Diagnostic::new(Severity::Information, code(&report), message, span))
}
