//! Answers as plain data, and their text, LaTeX, JSON and SVG forms. Does not link FLINT.

pub mod answers;
mod document;
mod expr;
pub mod figure;
mod script;

use serde_json::{Map, Value};

pub use answers::Report;
pub use document::{Block, Document, Inline, MathMarkup, Pictures, Prose, counted};
pub use expr::{Dialect, Expr, Relation};
pub use figure::{Figure, Theme};
pub use script::Script;

/// The fields of a `json!({…})`.
pub(crate) fn object(value: Value) -> Map<String, Value> {
    match value {
        Value::Object(fields) => fields,
        _ => Map::new(),
    }
}
