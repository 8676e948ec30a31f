//! The `.curve` language. This crate knows no mathematics.

mod diagnostic;
pub mod job;
pub mod limits;

pub use diagnostic::{Diagnostic, Fix, Severity, Span};
