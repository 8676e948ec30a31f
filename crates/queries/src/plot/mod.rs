//! The `plot` query.

use spinode_syntax::job::{Centre, Job, Subject, Window};

use crate::{Answer, unsupported};

pub(crate) fn plot(
    job: &Job,
    _curve: &Subject,
    _centre: Option<&Centre>,
    _window: &Window,
) -> Answer {
    Err(unsupported("this query is not available", job.span))
}
