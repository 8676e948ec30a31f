//! Formulas, documents and figures in every format.

mod documents;
mod formulas;
mod polygons;
