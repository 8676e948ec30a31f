//! Singularities, intersections and the genus of curves over number fields. All is exact.
//!
//! ```
//! use spinode_algebra::{Bivariate, Field};
//! use spinode_curves::geometry::{Singularity, genus};
//!
//! let cusp = Bivariate::from_integers(&Field::rationals(), &[(0, 2, 1), (3, 0, -1)]);
//! let singularity = Singularity::at_origin(&cusp)?.expect("the curve passes through it");
//! assert_eq!((singularity.contact.milnor(), singularity.contact.delta()), (2, 1));
//! assert_eq!(genus(&cusp)?.genus(), Some(0));
//! # Ok::<(), spinode_curves::Error>(())
//! ```

mod characteristic;
mod components;
mod contact;
mod elimination;
mod genus;
mod intersection;
mod projective;
mod singular_points;
mod singularity;
mod tjurina;

pub use characteristic::Characteristic;
pub use contact::{Arm, Contact, SimpleType};
pub use genus::{Component, Genus, genus};
pub use intersection::{Intersection, intersect, intersection_multiplicity};
pub use projective::{Position, ProjectivePoint, total_degree};
pub use singular_points::{SingularLocus, SingularPoint, affine_singular_points, singular_points};
pub use singularity::Singularity;
