//! Answers of `dominant` and `limit`.

mod cases;
mod json;
mod limit;
mod valuation;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

pub use cases::{Case, CasesReport, Outcome, Remainder, Step};
pub use limit::{LimitReport, Path, Verdict};
pub use valuation::Valuation;

use crate::Document;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum DominantReport {
    Cases(Box<CasesReport>),
    Limit(Box<LimitReport>),
}

impl DominantReport {
    pub fn query(&self) -> &'static str {
        match self {
            Self::Cases(_) => "dominant",
            Self::Limit(_) => "limit",
        }
    }

    pub fn json(&self) -> Map<String, Value> {
        match self {
            Self::Cases(report) => report.json(),
            Self::Limit(report) => report.json(),
        }
    }

    pub fn document(&self) -> Document {
        match self {
            Self::Cases(report) => report.document(),
            Self::Limit(report) => report.document(),
        }
    }
}
