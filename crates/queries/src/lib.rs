//! Evaluates one resolved statement into its report. Knows no files, processes or editors.

use serde::{Deserialize, Serialize};
use spinode_report::Report;
use spinode_syntax::Diagnostic;
use spinode_syntax::job::Job;

/// What a job yields. Spans count from the start of the statement.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Outcome {
    pub report: Option<Report>,
    pub diagnostics: Vec<Diagnostic>,
}

/// Answers jobs, and remembers work that later ones can resume.
#[derive(Default)]
pub struct Evaluator {}

impl Evaluator {
    /// Answers a job. Before a costly last part, `interim` receives the answer without it; that
    /// answer stands if the budget then runs out.
    pub fn answer(&mut self, _job: &Job, _interim: &mut dyn FnMut(Outcome)) -> Outcome {
        Outcome::default()
    }
}
