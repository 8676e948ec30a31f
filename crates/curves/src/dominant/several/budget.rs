//! The work budget. It counts regions and terms, not time, so that an input has the same answer
//! on every machine.

use spinode_algebra::SparsePolynomial;

use super::chart::Chart;
use crate::dominant::case::{Case, Outcome};

const REGIONS: usize = 4000;
const TERMS: u64 = 400_000;
const TERMS_IN_A_REFINEMENT: u64 = 20_000;
const REFINEMENTS_IN_A_ROW: usize = 8;

/// What is left to spend.
pub(super) struct Budget {
    /// Bounds the size of the tree.
    regions: usize,
    /// Bounds the work, that of abandoned attempts included.
    terms: u64,
}

impl Budget {
    pub(super) fn new() -> Self {
        Self { regions: REGIONS, terms: TERMS }
    }

    pub(super) fn regions(&self) -> usize {
        self.regions
    }

    pub(super) fn add_regions(&mut self, count: usize, polynomial: &SparsePolynomial) {
        self.regions -= count;
        self.terms = self.terms.saturating_sub(count as u64 * polynomial.terms().len() as u64);
    }

    pub(super) fn is_open(&self, chart: &Chart) -> bool {
        self.regions > 0 && self.terms > 0 && chart.depth < REFINEMENTS_IN_A_ROW
    }

    /// Whether a refinement that writes so many terms may be made.
    pub(super) fn spend(&mut self, chart: &Chart, terms: u64) -> bool {
        let allowed = self.is_open(chart) && terms <= self.terms.min(TERMS_IN_A_REFINEMENT);
        self.terms -= if allowed { terms } else { 0 };
        allowed
    }

    /// Keeps the attempt that is decided if any is, and has the fewest leaves; the later on a tie.
    pub(super) fn shortest<T>(
        &mut self,
        attempts: Vec<T>,
        make: impl Fn(T, &mut Self) -> Option<Vec<Case>>,
    ) -> Option<Vec<Case>> {
        let mut best: Option<((bool, usize), usize, Vec<Case>)> = None;
        let mut limit = self.regions;
        for attempt in attempts {
            // An attempt that goes nowhere must leave work for the rest of the tree.
            let share = self.terms / 2;
            let mut own = Self { regions: limit, terms: share };
            let cases = make(attempt, &mut own);
            self.terms -= share - own.terms;
            let Some(cases) = cases else { continue };
            let leaves: Vec<&Outcome> = cases.iter().flat_map(Case::leaves).collect();
            let is_open = leaves.iter().any(|leaf| matches!(leaf, Outcome::Undecided));
            let (size, regions) = ((is_open, leaves.len()), limit - own.regions);
            if !is_open {
                limit = limit.min(regions + 1);
            }
            if best.as_ref().is_none_or(|(least, ..)| size <= *least) {
                best = Some((size, regions, cases));
            }
        }
        let (_, regions, cases) = best?;
        self.regions -= regions;
        Some(cases)
    }
}
