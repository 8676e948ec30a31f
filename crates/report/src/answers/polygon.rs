//! The Newton polygon of a curve.

use num_rational::Rational64;
use serde::{Deserialize, Serialize};

use crate::Expr;

/// (power of x, power of y).
pub type LatticePoint = [i64; 2];

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PolygonReport {
    /// The independent and the dependent variable.
    pub variables: [String; 2],
    pub support: Vec<LatticePoint>,
    /// From the top down.
    pub vertices: Vec<LatticePoint>,
    pub edges: Vec<EdgeReport>,
    /// The unknown of the edge polynomials.
    pub unknown: String,
    /// Remarks, such as that the curve misses the centre.
    pub notes: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct EdgeReport {
    /// Every lattice point on the edge from the top down, in the support or not.
    pub points: Vec<LatticePoint>,
    /// The edge's roots begin with c·x^exponent. Its slope is −1/exponent.
    pub exponent: Rational64,
    pub initial_form: Expr,
    /// The polynomial whose roots are the leading coefficients c.
    pub polynomial: Expr,
    /// Its monic irreducible factors with their multiplicities.
    pub factors: Vec<(Expr, u32)>,
    /// How many roots y(x) the edge accounts for: its height.
    pub roots: u64,
}
