//! Singularity invariants, intersections and the genus.
