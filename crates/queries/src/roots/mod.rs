//! Queries on polynomials in one variable.

use spinode_algebra::{Algebraic, Polynomial};
use spinode_report::Expr;
use spinode_syntax::job::{Job, Subject};
use spinode_syntax::{Diagnostic, Span};

use crate::present::Notation;
use crate::{Answer, Interim, unsupported};

pub(crate) fn dpm(
    job: &Job,
    _polynomial: &Subject,
    _digits: Option<u64>,
    _interim: Interim,
) -> Answer {
    Err(unsupported("this query is not available", job.span))
}

pub(crate) fn conditions(job: &Job, _degree: u64) -> Answer {
    Err(unsupported("this query is not available", job.span))
}

pub(crate) fn solve(
    job: &Job,
    _polynomial: &Subject,
    _digits: Option<u64>,
    _interim: Interim,
) -> Answer {
    Err(unsupported("this query is not available", job.span))
}

pub(crate) fn summary(job: &Job, _polynomial: &Subject, _interim: Interim) -> Answer {
    Err(unsupported("this query is not available", job.span))
}

/// The DPM verdict, as information, on an edge polynomial that `description` names.
pub(crate) fn edge_verdict(
    _polynomial: &Polynomial,
    _notation: &Notation,
    _description: &str,
    _span: Span,
) -> Option<Diagnostic> {
    None
}

/// A closed form of an algebraic number, if a quick method finds one.
pub(crate) fn closed_form(_number: &Algebraic) -> Option<Expr> {
    None
}
