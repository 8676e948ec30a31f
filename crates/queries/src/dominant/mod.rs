//! The `dominant` and `limit` queries.

use spinode_syntax::job::{Centre, Constraint, Job, Subject};

use crate::{Answer, unsupported};

pub(crate) fn dominant(
    job: &Job,
    _subject: &Subject,
    _several: bool,
    _constraints: &[Constraint],
) -> Answer {
    Err(unsupported("this query is not available", job.span))
}

pub(crate) fn limit(job: &Job, _function: &Subject, _centre: Option<&Centre>) -> Answer {
    Err(unsupported("this query is not available", job.span))
}
