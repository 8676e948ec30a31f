//! Dominant terms by region, and limits.
