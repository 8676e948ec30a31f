//! FLINT functions that closed forms need.
