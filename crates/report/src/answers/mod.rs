//! The answer to each kind of statement.

pub mod dominant;
mod expansion;
pub mod geometry;
pub mod plot;
mod polygon;
pub mod roots;
mod steps;
mod summary;
mod terms;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

pub use expansion::*;
pub use polygon::*;
pub use steps::*;
pub use summary::*;

use crate::{Document, Script};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Report {
    Value(ValueSummary),
    Curve(Box<CurveSummary>),
    Newton(Box<PolygonReport>),
    Expand(Box<ExpansionReport>),
    Steps(Box<StepsReport>),
    Roots(Box<roots::RootsReport>),
    Geometry(Box<geometry::GeometryReport>),
    Plot(Box<plot::PlotReport>),
    Dominant(Box<dominant::DominantReport>),
}

macro_rules! for_any_answer {
    ($report:expr, $answer:ident => $body:expr) => {
        match $report {
            Report::Value($answer) => $body,
            Report::Curve($answer) => $body,
            Report::Newton($answer) => $body,
            Report::Expand($answer) => $body,
            Report::Steps($answer) => $body,
            Report::Roots($answer) => $body,
            Report::Geometry($answer) => $body,
            Report::Plot($answer) => $body,
            Report::Dominant($answer) => $body,
        }
    };
}

impl Report {
    /// The `query` field of the JSON form.
    pub fn query(&self) -> &'static str {
        for_any_answer!(self, answer => answer.query())
    }

    /// The JSON fields other than `query` and `line`.
    pub fn json(&self) -> Map<String, Value> {
        for_any_answer!(self, answer => answer.json())
    }

    pub fn document(&self) -> Document {
        for_any_answer!(self, answer => answer.document())
    }

    /// A script that assigns the answer in another system; `None` if it is no value there.
    pub fn export(&self, script: &mut Script) -> Option<String> {
        match self {
            Self::Curve(summary) => Some(summary.expansion.export(script)),
            Self::Expand(expansion) => Some(expansion.export(script)),
            Self::Roots(roots) => roots.export(script),
            _ => None,
        }
    }
}
