//! The dominant term of a polynomial, case by case, after van der Hoeven's slides on the Newton
//! polygon method; and real limits, which are decided the same way.
//!
//! The cases divide *arcs*: each variable is a Puiseux series in one infinitesimal. Every arc
//! lies in exactly one leaf of a [`Case`] tree, and the leaf's term is the leading term along it.

mod case;
mod limit;
mod one_unknown;
mod several;

pub use case::{Case, Monomial, Outcome, Product, Remainder, Root, RootKind, Step, Sum, Symbol};
pub use limit::{Limit, Path, Value, limit};
pub use one_unknown::{OneUnknown, one_unknown};
pub use several::{Constraint, several};
