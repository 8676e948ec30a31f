//! Certified real roots, of exact polynomials and of those known only by balls.
//!
//! Safety: as for the wrappers in `flint`. A `Ball` is a transparent `acb_struct`, so a slice of
//! them is a vector in FLINT's sense.

mod approximate;
mod interval;
mod real_roots;

pub use approximate::BallPolynomial;
pub use interval::Interval;
