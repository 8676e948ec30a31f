//! Closed forms for the roots of polynomials: the differential partial fraction method (DPM) and
//! the classical formulas. Knows no curves, syntax or files.
//!
//! ```
//! use spinode_algebra::{Field, Polynomial};
//! use spinode_roots::{Verdict, solve};
//!
//! let cubic = Polynomial::from_integers(&Field::rationals(), &[20, -6, 3, 1]);
//! assert!(Verdict::of(&cubic).is_solvable());
//!
//! let factors = solve(&cubic, "x", 15)?;
//! let roots = factors.iter().flat_map(|factor| &factor.roots);
//! let forms: Vec<String> = roots.flat_map(|root| &root.exact).map(|e| e.unicode()).collect();
//! assert_eq!(forms, ["−5", "1 + i√3", "1 − i√3"]);
//! # Ok::<(), spinode_roots::Unproved>(())
//! ```
//!
//! Polynomials must not be constant, and their field must have characteristic 0. Only
//! [`Verdict`] takes parameters.

mod certify;
mod decimals;
mod dpm;
mod form;
mod formulas;
mod methods;
mod numbers;
mod solve;

pub use certify::Unproved;
pub use dpm::{Condition, Verdict, condition_table};
pub use numbers::Numbers;
pub use solve::{closed_form, solve};
