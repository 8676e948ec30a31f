//! The real points of a curve, for drawing.
