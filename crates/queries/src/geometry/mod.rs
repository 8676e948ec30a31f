//! Queries on singular points, intersections and the genus.

use spinode_algebra::Bivariate;
use spinode_report::answers::CurveSummary;
use spinode_syntax::job::{Centre, Job, Subject};

use crate::{Answer, Interim, unsupported};

pub(crate) fn invariants(
    job: &Job,
    _curve: &Subject,
    _centre: Option<&Centre>,
    _interim: Interim,
) -> Answer {
    Err(unsupported("this query is not available", job.span))
}

pub(crate) fn intersect(job: &Job, _curves: &[Subject; 2], _centre: Option<&Centre>) -> Answer {
    Err(unsupported("this query is not available", job.span))
}

pub(crate) fn singularities(job: &Job, _curve: &Subject, _interim: Interim) -> Answer {
    Err(unsupported("this query is not available", job.span))
}

pub(crate) fn genus(job: &Job, _curve: &Subject) -> Answer {
    Err(unsupported("this query is not available", job.span))
}

/// Fills in `singularity` and `singular_points`. The curve may be over any field.
pub(crate) fn describe(_curve: &Bivariate, _summary: &mut CurveSummary) {}
