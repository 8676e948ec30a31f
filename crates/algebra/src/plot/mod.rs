//! Arithmetic that plotting needs.
