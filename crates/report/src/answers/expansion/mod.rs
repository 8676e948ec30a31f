//! Puiseux branches.

mod document;
mod export;
mod json;
mod singular;

pub(crate) use document::assumed;
pub(crate) use json::with_series;
use num_rational::Rational64;
use serde::{Deserialize, Serialize};

use crate::Expr;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ExpansionReport {
    pub name: Option<String>,
    /// The independent and the dependent variable.
    pub variables: [String; 2],
    /// The name of t in the parametrisations.
    pub parameter: String,
    pub characteristic: u64,
    pub centre: CentreReport,
    pub constraint: Option<ConstraintReport>,
    pub branches: Vec<BranchReport>,
    /// The roots that are in no branch.
    pub clusters: Vec<ClusterReport>,
    /// The multiplicity of the line x = a in the curve.
    pub vertical: u64,
    /// The `root(...)` constants of the input.
    pub constants: Vec<Generator>,
    /// Expressions in the parameters that were taken to be non-zero.
    pub assumptions: Vec<Expr>,
    /// Whether an order was asked for, so that no term may be elided.
    pub complete: bool,
    /// Whether the branches without real points were left out.
    pub real_only: bool,
    /// Whether the centre is an isolated point of the real curve.
    pub isolated: bool,
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum CentreReport {
    Point(Expr, Expr),
    Above(Expr),
    AboveInfinity,
}

/// A named algebraic number.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Generator {
    pub name: String,
    /// Its minimal polynomial over the generators before it, written in its own name.
    pub polynomial: Expr,
    pub decimal: Option<Expr>,
    pub closed_form: Option<Expr>,
}

/// One class of conjugate branches: x = center + coefficient·t^exponent, y = Σ c·t^k.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct BranchReport {
    pub ramification: u64,
    pub conjugates: u64,
    pub multiplicity: u32,
    pub field: Vec<Generator>,
    pub center: Expr,
    pub coefficient: Expr,
    /// The ramification, negated at infinity.
    pub exponent: i64,
    pub terms: Vec<(i64, Expr)>,
    /// y is right to O(t^precision); `None` when the sum is exact.
    pub precision: Option<i64>,
    /// The exponent of the first Newton edge on its way; `None` for a horizontal line.
    pub edge: Option<Rational64>,
    /// The classical series in x.
    pub series: ClassicalSeries,
    /// The real half-branches; `None` unless the curve and the centre are real.
    pub real: Option<Vec<HalfBranch>>,
    /// If asked for: every conjugate series, exactly and in decimals.
    pub listed: Vec<[ClassicalSeries; 2]>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ConstraintReport {
    /// Such as y ≺ x².
    pub relation: Expr,
    pub newton_degree: u64,
}

/// Roots of which only the shared first terms are given.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ClusterReport {
    pub series: ClassicalSeries,
    pub roots: u64,
    /// True if they have no Puiseux series; false if the series input does not decide them.
    pub wild: bool,
}

/// With even ramification it stands for two, by ±.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct HalfBranch {
    pub side: Side,
    pub series: ClassicalSeries,
}

/// x > a and x < a, or x → +∞ and x → −∞.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Side {
    Right,
    Left,
}

/// y as a sum of fractional powers of x.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct ClassicalSeries {
    /// Signed summands, the dominant one first.
    pub terms: Vec<Expr>,
    /// The O-term; `None` when the sum is exact.
    pub remainder: Option<Expr>,
    /// The numbers that the terms call by name.
    pub generators: Vec<Generator>,
    /// How many of the terms it takes to tell it from the other branches.
    pub identifying: usize,
}

impl ClassicalSeries {
    /// The sum, cut to `limit` terms. If the first ones do not tell it from the other branches,
    /// the last two shown are those at which it parts from them.
    pub fn sum(&self, limit: usize) -> Expr {
        const AT_PARTING: usize = 2;
        if self.terms.len() <= limit {
            return Expr::sum(self.terms.iter().chain(&self.remainder).cloned());
        }
        let cut = |terms: &[Expr]| Expr::sum(terms.iter().cloned().chain([Expr::Ellipsis]));
        if self.identifying <= limit || limit <= AT_PARTING {
            return cut(&self.terms[..limit]);
        }
        cut(&self.terms[..limit - AT_PARTING])
            + cut(&self.terms[self.identifying - AT_PARTING..self.identifying])
    }
}
