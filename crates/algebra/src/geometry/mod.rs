//! Arithmetic that invariants and the genus need.
