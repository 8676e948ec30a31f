//! The real points of a curve: their topology, and polylines that follow it.
//!
//! Vertical lines through all critical points cut the plane into strips, in each of which the
//! curve is a stack of disjoint monotone arcs. Exact arithmetic and certified balls prove which
//! arc ends at which point. Floating point only places the pixels in between.
//!
//! ```
//! use spinode_algebra::{Bivariate, Field};
//! use spinode_curves::plot::RealCurve;
//!
//! // y² = x³ − x² has an isolated point, and an arc with two ends at infinity.
//! let cubic = Bivariate::from_integers(&Field::rationals(), &[(0, 2, 1), (3, 0, -1), (2, 0, 1)]);
//! let topology = RealCurve::new(&cubic)?.topology();
//! assert_eq!((topology.components, topology.isolated_points, topology.ends), (2, 1, 2));
//! # Ok::<(), spinode_curves::Error>(())
//! ```

mod branches;
mod components;
mod decomposition;
mod drawing;
mod landmarks;
mod polyline;
mod projection;
mod trace;
mod window;

use spinode_algebra::plot::Interval;
use spinode_algebra::{Bivariate, Element, Embedding, Field};

pub use branches::{RealBranch, oblique_asymptotes};
pub use components::Topology;
use decomposition::{Decomposition, Node};
pub use drawing::{Drawing, Speck};
pub use polyline::{Point, Polyline};
use projection::Projection;
pub use window::Window;

use crate::Error;
use crate::geometry::{Contact, Position, SingularPoint, singular_points};

/// In bits.
const START_PRECISION: i64 = 128;

pub struct RealCurve {
    /// With each factor once.
    equation: Bivariate,
    projection: Projection,
    decomposition: Decomposition,
    /// The repeated factors, with their multiplicities. All else describes the reduction.
    pub repeated: Vec<(Bivariate, u32)>,
    /// From left to right, then from bottom to top.
    pub singular_points: Vec<RealSingularity>,
}

pub struct RealSingularity {
    /// Gives the coordinates their real values.
    pub embedding: Embedding,
    pub coordinates: [Element; 2],
    pub contact: Contact,
    /// How many real half-branches end there; none at an isolated point.
    pub half_branches: usize,
    node: Node,
}

impl RealCurve {
    /// The coefficients must pass [`real_equation`].
    pub fn new(curve: &Bivariate) -> Result<Self, Error> {
        let curve = real_equation(curve).ok_or(Error::Internal("the curve is not real"))?;
        let locus = singular_points(&curve)?;
        let mut reduced = curve.to_sparse();
        for (factor, multiplicity) in &locus.repeated {
            let excess = factor.to_sparse().pow(u64::from(multiplicity - 1));
            reduced = reduced.divide(&excess).ok_or(Error::Internal("a factor does not divide"))?;
        }
        let mut real = Self::of_reduced(reduced.into());
        real.repeated = locus.repeated;
        for point in &locus.points {
            real.locate(point)?;
        }
        real.singular_points.sort_by_key(|point| point.node);
        Ok(real)
    }

    /// Without its singular points.
    fn of_reduced(equation: Bivariate) -> Self {
        let projection = Projection::new(&equation, &[derivative(&equation, 0)]);
        let decomposition = Decomposition::new(&projection, START_PRECISION);
        let (repeated, singular_points) = (Vec::new(), Vec::new());
        Self { equation, projection, decomposition, repeated, singular_points }
    }

    /// Finds the real members of a class of singular points among the nodes.
    fn locate(&mut self, singular: &SingularPoint) -> Result<(), Error> {
        let Position::Affine(a, b) = &singular.point.position else { return Ok(()) };
        let embeddings = singular.point.field.embeddings_over(self.equation.field());
        for embedding in embeddings.into_iter().filter(Embedding::is_real) {
            let mut candidates: Vec<Node> = self.decomposition.nodes().collect();
            let mut precision = START_PRECISION / 2;
            let node = loop {
                let [x, y] = [a, b].map(|c| embedding.interval(c, precision));
                candidates.retain(|&node| {
                    let [near_x, near_y] = self.decomposition.place(node);
                    near_x.overlaps(&x) && near_y.overlaps(&y)
                });
                match candidates[..] {
                    [] => return Err(Error::Internal("a singular point is on no critical line")),
                    [node] => break node,
                    _ => precision *= 2,
                }
            };
            self.singular_points.push(RealSingularity {
                embedding,
                coordinates: [a.clone(), b.clone()],
                contact: singular.contact.clone(),
                half_branches: self.decomposition.half_branches(node),
                node,
            });
        }
        Ok(())
    }

    /// Narrows all enclosures far below a pixel of the window. Tells whether they were wider.
    fn sharpen(&mut self, window: &Window) -> bool {
        let needed = 2 * window.precision();
        let is_coarse = self.decomposition.precision < needed;
        if is_coarse {
            self.decomposition = Decomposition::new(&self.projection, needed);
        }
        is_coarse
    }
}

/// An equation of the same curve over a real number field, if scaling gives one: over ℚ if it can.
pub fn real_equation(curve: &Bivariate) -> Option<Bivariate> {
    let field = curve.field();
    if field.characteristic() != 0 {
        return None;
    }
    let unit = curve.terms().next_back().map_or(Element::one(), |(_, c)| c.inverse());
    let rational =
        |(point, c): (_, &Element)| Some((point, (c * &unit).as_rational()?.clone().into()));
    match curve.terms().map(rational).collect::<Option<Vec<_>>>() {
        Some(terms) => Some(Bivariate::new(&Field::rationals(), terms)),
        None => field.embedding().is_real().then(|| curve.clone()),
    }
}

fn derivative(curve: &Bivariate, axis: usize) -> Bivariate {
    curve.to_sparse().derivative(axis).into()
}

fn hull<'a>(intervals: impl IntoIterator<Item = &'a Interval>) -> Option<Interval> {
    intervals.into_iter().cloned().reduce(|all, next| all.hull(&next))
}
