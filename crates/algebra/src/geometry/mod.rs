//! Arithmetic that invariants and the genus need.

mod nullity;
mod reduction;
mod subresultants;

pub use nullity::nullity;
pub use reduction::reductions;
pub use subresultants::{Subresultants, coefficients_in_y};
