//! Exact numbers, polynomials, series and certified balls over FLINT. Knows nothing of curves.
//!
//! A [`Field`] is ℚ, GF(p) or ℚ(parameters), extended by any number of algebraic generators.
//! Its [`Element`]s carry what they need for arithmetic, so one piece of code serves every field.
//!
//! ```
//! use spinode_algebra::{Field, Polynomial};
//!
//! let two_squares = Polynomial::from_integers(&Field::rationals(), &[1, 0, 1]);
//! let (gaussian, i) = Field::rationals().extend(&two_squares);
//! assert_eq!(&i * &i, (-1).into());
//! assert_eq!(two_squares.over(&gaussian).factor().len(), 2);
//! ```
//!
//! Dividing by zero and mixing unrelated fields are bugs in the caller, and panic.

#[macro_use]
mod operators;

mod bivariate;
pub mod dominant;
mod element;
mod embedding;
mod factor;
mod field;
#[allow(unsafe_code)]
mod flint;
mod fraction;
#[allow(unsafe_code)]
pub mod geometry;
mod number_field;
#[allow(unsafe_code)]
pub mod plot;
mod polynomial;
mod radical;
mod series;
mod sparse;
mod sparse_gcd;
#[allow(unsafe_code)]
pub mod special;

pub use bivariate::Bivariate;
pub use element::{Element, Shape};
pub use embedding::Embedding;
pub use field::{Field, Label};
pub use flint::{Algebraic, Ball, Rational, RationalMultivariate, RationalPolynomial};
pub use flint::{continue_sequence, polynomial_relation};
pub use polynomial::Polynomial;
pub use series::Series;
pub use sparse::SparsePolynomial;
