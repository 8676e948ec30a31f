//! Where a curve is looked at.

use spinode_algebra::{Bivariate, Element};

/// The coordinates lie in the field of the curve.
#[derive(Clone, Debug, PartialEq)]
pub enum Centre {
    /// The branches through (a, b).
    Point(Element, Element),
    /// All branches above x = a, poles included.
    Above(Element),
    AboveInfinity,
}

impl Centre {
    pub fn origin() -> Self {
        Self::Point(Element::zero(), Element::zero())
    }

    /// The curve in coordinates that vanish at the centre; at infinity, 1/x and y.
    pub fn localise(&self, curve: &Bivariate) -> Bivariate {
        match self {
            Self::Point(a, b) => curve.translate(a, b),
            Self::Above(a) => curve.translate(a, &Element::zero()),
            Self::AboveInfinity => {
                let (degree, _) = curve.degrees();
                curve.map_support(|i, j| Some((degree - i, j)))
            }
        }
    }
}
