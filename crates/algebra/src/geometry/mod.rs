//! Arithmetic that invariants and the genus need.

mod modular_gcd;
mod nullity;
mod reduction;
mod subresultants;

pub use modular_gcd::modular_gcd;
pub use nullity::nullity;
pub use reduction::reductions;
pub use subresultants::{Subresultants, coefficients_in_y};
