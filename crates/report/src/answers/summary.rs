//! What is shown for a declaration without a query.

use serde::{Deserialize, Serialize};

use super::{ExpansionReport, LatticePoint, PolygonReport};
use crate::Expr;

/// A `let`, or a `param`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ValueSummary {
    pub name: String,
    pub value: Expr,
    pub decimal: Option<Expr>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CurveSummary {
    pub name: String,
    /// The expanded left side of f = 0.
    pub equation: Expr,
    /// At the origin.
    pub polygon: PolygonReport,
    /// At the origin, or above x = 0 if the curve misses it.
    pub expansion: ExpansionReport,
    pub terms: Vec<SourceTerm>,
    /// Such as "cusp (A₂), μ = 2, δ = 1, 1 branch".
    pub singularity: Option<String>,
    /// For a curve that is smooth at the origin: its singular points, as written after `at`.
    pub singular_points: Vec<String>,
}

/// A summand as the user wrote it, and the monomials that it expands to.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SourceTerm {
    /// Bytes from the start of the statement.
    pub span: [usize; 2],
    /// A point that is missing from the support was cancelled by another summand.
    pub points: Vec<LatticePoint>,
}
