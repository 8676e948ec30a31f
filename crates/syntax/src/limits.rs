//! Every limit on input, in one place. docs/limits.md explains them.

/// The largest power of a variable.
pub const DEGREE: u64 = 1_000_000;
/// The most terms that a power or a product may expand to.
pub const TERMS: u64 = 5_000_000;
/// The size of one number.
pub const NUMBER_BITS: u64 = 10_000_000;
/// The degree over ℚ of the field that the constants of one statement generate.
pub const CONSTANT_DEGREE: usize = 256;
/// The largest `order`.
pub const ORDER: u64 = 1_000_000;
/// The largest `digits`.
pub const DIGITS: u64 = 10_000;
