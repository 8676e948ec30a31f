//! Newton polygons, Puiseux expansions and the geometry of plane curves. Knows no syntax and
//! prints nothing.
//!
//! ```
//! use spinode_algebra::{Bivariate, Field};
//! use spinode_curves::{Centre, Options, Tree};
//!
//! let cusp = Bivariate::from_integers(&Field::rationals(), &[(0, 2, 1), (3, 0, -1)]);
//! let tree = Tree::of_polynomial(&cusp, &Centre::origin(), Options::default())?;
//! let branch = &tree.branches(None)[0];
//! assert_eq!((branch.ramification, branch.precision), (2, None));
//! assert_eq!(branch.terms, [(3, 1.into())]);
//! # Ok::<(), spinode_curves::Error>(())
//! ```

pub mod analytic;
mod centre;
pub mod dominant;
pub mod geometry;
pub mod plot;
mod polygon;
mod puiseux;

pub use centre::Centre;
pub use polygon::{Edge, NewtonPolygon, Point};
pub use puiseux::{
    Approximation, Branch, Child, Cluster, Method, Node, Obstacle, Options, Step, Style, Tree,
};

/// Why there is no answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("the zero polynomial defines no curve")]
    ZeroPolynomial,
    /// A self-check failed: better no answer than a wrong one.
    #[error("internal error: {0}")]
    Internal(&'static str),
}
