//! The Newton polygon: the part of the support's convex hull that faces the y-axis.

use std::collections::BTreeMap;

use num_rational::Rational64;
use spinode_algebra::{Bivariate, Polynomial};

/// (power of x, power of y).
pub type Point = (i64, i64);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct NewtonPolygon {
    /// From the top down; none if the support is empty.
    pub vertices: Vec<Point>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub top: Point,
    pub bottom: Point,
}

impl NewtonPolygon {
    /// The edges that give roots y ≺ x^`above`: those of greater inclination, or all of them.
    /// The classical polygon has `above` = 0.
    pub fn new(support: impl IntoIterator<Item = Point>, above: Option<Rational64>) -> Self {
        let mut leftmost: BTreeMap<i64, i64> = BTreeMap::new();
        for (i, j) in support {
            leftmost.entry(j).and_modify(|least| *least = i.min(*least)).or_insert(i);
        }
        let mut vertices: Vec<Point> = Vec::new();
        for point in leftmost.into_iter().rev().map(|(j, i)| (i, j)) {
            while let [.., top, middle] = vertices[..]
                && (Edge { top, bottom: middle }).inclination()
                    >= (Edge { top: middle, bottom: point }).inclination()
            {
                vertices.pop();
            }
            vertices.push(point);
        }
        let mut polygon = Self { vertices };
        let too_large =
            polygon.edges().take_while(|edge| Some(edge.inclination()) <= above).count();
        polygon.vertices.drain(..too_large);
        polygon
    }

    /// From the top down, so by growing inclination.
    pub fn edges(&self) -> impl DoubleEndedIterator<Item = Edge> + '_ {
        self.vertices.windows(2).map(|pair| Edge { top: pair[0], bottom: pair[1] })
    }

    /// How many roots y(x) the polygon stands for, y = 0 included.
    pub fn newton_degree(&self) -> i64 {
        self.vertices.first().map_or(0, |(_, j)| *j)
    }
}

impl Edge {
    /// How many roots the edge accounts for.
    pub fn height(&self) -> i64 {
        self.top.1 - self.bottom.1
    }

    /// The exponent of x with which those roots begin.
    pub fn inclination(&self) -> Rational64 {
        Rational64::new(self.bottom.0 - self.top.0, self.height())
    }

    /// From the top down.
    pub fn lattice_points(&self) -> impl Iterator<Item = Point> + use<> {
        let ((i, j), (p, q)) = (self.top, self.inclination().into_raw());
        (0..=self.height() / q).map(move |k| (i + k * p, j - k * q))
    }

    /// The terms of the curve on this edge.
    pub fn initial_form(&self, curve: &Bivariate) -> Bivariate {
        let terms = self
            .lattice_points()
            .filter_map(|point| Some((point, curve.coefficient(point)?.clone())));
        Bivariate::new(curve.field(), terms)
    }

    /// The polynomial whose roots c give the leading terms c·x^inclination.
    pub fn polynomial(&self, curve: &Bivariate) -> Polynomial {
        self.polynomial_in_power(curve, 1)
    }

    /// The edge polynomial in terms of c^q, for the inclination p/q. Each of its roots stands
    /// for q conjugate leading terms.
    pub fn characteristic_polynomial(&self, curve: &Bivariate) -> Polynomial {
        self.polynomial_in_power(curve, *self.inclination().denom())
    }

    fn polynomial_in_power(&self, curve: &Bivariate, power: i64) -> Polynomial {
        let form = self.initial_form(curve);
        let terms =
            form.terms().map(|((_, j), c)| (((j - self.bottom.1) / power) as usize, c.clone()));
        Polynomial::from_terms(curve.field(), terms)
    }
}
