//! Queries on polynomials in one variable.

mod input;
mod verdict;

use spinode_algebra::{Algebraic, Polynomial, Rational};
use spinode_report::answers::roots::{ConditionTable, DpmReport, RootsReport, SolveReport};
use spinode_report::{Expr, Report};
use spinode_syntax::job::{Job, Subject};

pub(crate) use verdict::edge_verdict;

use crate::present::rational;
use crate::{Answer, Interim, Outcome};
use input::Input;

const DEFAULT_DIGITS: u64 = 15;

fn outcome(report: RootsReport) -> Outcome {
    Report::Roots(Box::new(report)).into()
}

pub(crate) fn dpm(job: &Job, subject: &Subject, digits: Option<u64>, interim: Interim) -> Answer {
    let input = Input::evaluate(job, subject, "`dpm`")?;
    let (verdict, mut report) = input.verdict();
    if verdict.is_solvable() {
        interim(outcome(RootsReport::Dpm(report.clone())));
        report.solution = Some(input.solution(&verdict, digits.unwrap_or(DEFAULT_DIGITS))?);
    }
    Ok(outcome(RootsReport::Dpm(report)))
}

pub(crate) fn conditions(_: &Job, degree: u64) -> Answer {
    let binomial = |k| rational(&Rational::binomial(degree, k));
    let coefficient = |index: u64| match degree - index {
        0 => Expr::integer(1),
        1 => Expr::integer(0),
        2 => -binomial(2) * Expr::name("G"),
        3 => Expr::integer(2) * binomial(3) * Expr::name("T"),
        _ => Expr::indexed("b", index as usize),
    };
    let reduced = Expr::polynomial((0..=degree).map(coefficient), &Expr::name("y"));
    let required = spinode_roots::condition_table(degree);
    Ok(outcome(RootsReport::Conditions(ConditionTable { degree, reduced, required })))
}

pub(crate) fn solve(job: &Job, subject: &Subject, digits: Option<u64>, _: Interim) -> Answer {
    let input = Input::evaluate(job, subject, "`solve`")?;
    Ok(outcome(RootsReport::Solve(input.solve(digits.unwrap_or(DEFAULT_DIGITS))?)))
}

pub(crate) fn summary(job: &Job, subject: &Subject, interim: Interim) -> Answer {
    let input = Input::evaluate(job, subject, "`poly`")?;
    let (verdict, mut report) = input.verdict();
    let diagnostic = input.diagnostic(&verdict, &report, job.span);
    let summary = |report: DpmReport, roots: Option<SolveReport>| Outcome {
        diagnostics: diagnostic
            .iter()
            .map(|d| verdict::with_other_methods(d, roots.as_ref()))
            .collect(),
        ..outcome(RootsReport::Summary(report, roots.map(Box::new)))
    };
    interim(summary(report.clone(), None));
    let roots = input.has_numbers().then(|| input.solve(DEFAULT_DIGITS)).transpose()?;
    if verdict.is_solvable() {
        report.solution = Some(input.solution(&verdict, DEFAULT_DIGITS)?);
    }
    Ok(summary(report, roots))
}

/// A closed form of an algebraic number, if a method finds one.
pub(crate) fn closed_form(number: &Algebraic) -> Option<Expr> {
    let minimal = Polynomial::from_rational(&number.minimal_polynomial());
    spinode_roots::closed_form(&minimal, &|precision| number.enclosure(precision))
}
