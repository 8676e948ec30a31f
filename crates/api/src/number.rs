use std::fmt;

use num_rational::BigRational;
use serde_json::Value;

/// An exact number, or an expression in parameters. It prints in a syntax that Spinode and other
/// systems read, such as `-3/8` or `1/2*sqrt(2)`. Over GF(p) it is a residue.
#[derive(Clone, Debug)]
pub struct Number(String);

impl Number {
    /// Its value, if it is written as a rational number.
    pub fn rational(&self) -> Option<BigRational> {
        self.0.parse().ok()
    }

    pub(crate) fn read(json: &Value) -> Option<Self> {
        json.as_str().map(|text| Self(text.to_owned()))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.0)
    }
}
