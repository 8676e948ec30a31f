//! Answers as plain data, and their text, LaTeX, JSON and SVG forms. Does not link FLINT.

pub mod answers;
mod expr;

pub use answers::Report;
pub use expr::{Expr, Relation};
