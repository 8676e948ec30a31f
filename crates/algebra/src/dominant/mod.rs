//! Arithmetic that dominant terms need.
