//! The answer to each kind of statement.

mod expansion;
mod polygon;
pub mod roots;
mod summary;

use serde::{Deserialize, Serialize};

pub use expansion::*;
pub use polygon::*;
pub use summary::*;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Report {
    Value(ValueSummary),
    Curve(Box<CurveSummary>),
    Newton(Box<PolygonReport>),
    Expand(Box<ExpansionReport>),
    Roots(Box<roots::RootsReport>),
}
