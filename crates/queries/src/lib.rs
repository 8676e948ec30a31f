//! Evaluates one resolved statement into its report. Knows no files, processes or editors.

mod dominant;
mod evaluate;
mod expand;
mod geometry;
mod local;
mod newton;
mod plot;
mod present;
mod roots;
mod steps;
mod summary;

use serde::{Deserialize, Serialize};
use spinode_report::Report;
use spinode_syntax::job::{Job, Request};
use spinode_syntax::{Diagnostic, Span};

/// What a job yields. Spans count from the start of the statement.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Outcome {
    pub report: Option<Report>,
    pub diagnostics: Vec<Diagnostic>,
}

impl From<Report> for Outcome {
    fn from(report: Report) -> Self {
        Self { report: Some(report), diagnostics: Vec::new() }
    }
}

/// Whom the reports are for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Audience {
    #[default]
    Reader,
    /// JSON and scripts. They have no use for the classical form of a series, which is as long
    /// as its parametrisation, so it is left empty.
    Program,
}

type Answer = Result<Outcome, Diagnostic>;
type Interim<'a> = &'a mut dyn FnMut(Outcome);

/// Answers jobs, and remembers work that later ones can resume.
#[derive(Default)]
pub struct Evaluator {
    pub audience: Audience,
    recent: local::Recent,
}

impl Evaluator {
    /// Answers a job. Before a costly last part, `interim` receives the answer without it; that
    /// answer stands if the budget then runs out.
    pub fn answer(&mut self, job: &Job, interim: &mut dyn FnMut(Outcome)) -> Outcome {
        let answer = match &job.request {
            Request::Declaration { kind, subject, depth } => {
                summary::answer(job, *kind, subject, *depth, interim)
            }
            Request::Newton { curve, centre } => newton::answer(job, curve, centre.as_ref()),
            Request::Expand(request) => {
                expand::answer(job, request, self.audience, &mut self.recent)
            }
            Request::Steps { curve, centre } => steps::answer(job, curve, centre.as_ref()),
            Request::Dpm { polynomial, digits } => roots::dpm(job, polynomial, *digits, interim),
            Request::DpmConditions { degree } => roots::conditions(job, *degree),
            Request::Solve { polynomial, digits } => {
                roots::solve(job, polynomial, *digits, interim)
            }
            Request::Invariants { curve, centre } => {
                geometry::invariants(job, curve, centre.as_ref(), interim)
            }
            Request::Intersect { curves, centre } => {
                geometry::intersect(job, curves, centre.as_ref())
            }
            Request::Singularities { curve } => geometry::singularities(job, curve, interim),
            Request::Genus { curve } => geometry::genus(job, curve),
            Request::Plot { curve, centre, window } => {
                plot::plot(job, curve, centre.as_ref(), window)
            }
            Request::Dominant { subject, several, constraints } => {
                dominant::dominant(job, subject, *several, constraints)
            }
            Request::Limit { function, centre } => dominant::limit(job, function, centre.as_ref()),
        };
        answer.unwrap_or_else(|error| Outcome { report: None, diagnostics: vec![error] })
    }
}

/// The question is meaningful, but not one that Spinode answers.
fn unsupported(message: impl Into<String>, span: Span) -> Diagnostic {
    Diagnostic::error("unsupported", message, span)
}

fn internal_error(error: impl std::fmt::Display, span: Span) -> Diagnostic {
    Diagnostic::error("internal-error", error.to_string(), span)
        .with_hint("this is a bug in Spinode; please report it with this statement")
}
