//! The results at the leaves of the tree.

use num_rational::Rational64;
use spinode_algebra::{Element, Field};

use super::{Node, finite};

/// Without an order, a branch gets this many non-zero terms after it has parted from the others.
const EXTRA_TERMS: usize = 3;
/// How many powers of x beyond the order are searched for the end of a finite sum.
const FINITE_LOOKAHEAD: i64 = 16;
/// A root of series input may end without our being able to tell. Without an order, the search
/// for its next terms stops after this many powers of x.
const SERIES_LOOKAHEAD: i64 = 32;

/// One class of conjugate branches, in local coordinates: x = `scale`·t^`ramification`,
/// y = Σ `terms` + O(t^`precision`).
#[derive(Clone, Debug)]
pub struct Branch {
    /// The field of the coefficients. Its degree over that of the curve counts the conjugates.
    pub field: Field,
    pub scale: Element,
    pub ramification: i64,
    /// The non-zero terms, by ascending power of t.
    pub terms: Vec<(i64, Element)>,
    /// `None` when the sum is exact.
    pub precision: Option<i64>,
    /// How often the curve contains the branch.
    pub multiplicity: u32,
}

impl Branch {
    /// With at most this many terms.
    #[must_use]
    pub fn truncated(&self, count: usize) -> Self {
        Self {
            field: self.field.clone(),
            scale: self.scale.clone(),
            terms: self.terms.iter().take(count).cloned().collect(),
            precision: self.terms.get(count).map(|(next, _)| *next).or(self.precision),
            ..*self
        }
    }
}

/// Roots that could not be written as separate Puiseux series.
#[derive(Clone, Debug)]
pub struct Cluster {
    /// The terms that they share; its `precision` is `order` rounded down.
    pub shared: Branch,
    /// The rest is O(t^`order`).
    pub order: Rational64,
    /// With conjugates and multiplicities.
    pub roots: i64,
    pub obstacle: Obstacle,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Obstacle {
    /// No truncation of the series input told them apart.
    Undecided,
    /// The characteristic divides the ramification, so the denominators of the exponents grow
    /// without bound.
    Wild,
}

impl Node {
    fn branch_with(&self, terms: Vec<(i64, Element)>, precision: Option<i64>) -> Branch {
        let known = &self.approximation;
        Branch {
            field: known.field.clone(),
            scale: known.scale.clone(),
            ramification: known.ramification,
            terms,
            precision,
            multiplicity: self
                .state
                .factors
                .iter()
                .map(|factor| factor.multiplicity)
                .min()
                .unwrap_or(1),
        }
    }

    pub fn cluster(&self) -> Option<Cluster> {
        let (roots, order, obstacle) = self.unresolved?;
        let order = order + self.approximation.order;
        // Only a component y = 0 of series input is repeated, and its root is the last to part.
        let repeats = self
            .state
            .factors
            .iter()
            .map(|f| f.equation.newton_degree * i64::from(f.multiplicity - 1));
        Some(Cluster {
            shared: self
                .branch_with(self.approximation.terms.clone(), Some(order.floor().to_integer())),
            order,
            roots: (roots + repeats.sum::<i64>()) * self.state.weight,
            obstacle,
        })
    }

    /// The root at a simple leaf, right to O(x^`order`), or else with a few terms more.
    pub fn branch(&self, order: Option<Rational64>) -> Branch {
        let known = &self.approximation;
        let curve = self.state.factors[0].curve.as_deref();
        let to_precision = |precision: i64| {
            let (length, method) = ((precision - known.order).max(1), self.state.options.method);
            self.root.with_prefix(&self.state.equation, length, method, |more, length| {
                let terms =
                    known.terms.iter().cloned().chain(known.continuation(more.iter().cloned()));
                (terms.collect::<Vec<_>>(), known.order + length as i64)
            })
        };
        let is_root = |terms: &[(i64, Element)]| {
            curve.is_some_and(|curve| finite::is_root(curve, known, terms))
        };
        if is_root(&known.terms) {
            return self.branch_with(known.terms.clone(), None);
        }

        let wanted_terms = known.terms.len() + EXTRA_TERMS;
        let mut wanted = order.map_or(known.order + 2 + EXTRA_TERMS as i64, |order| {
            (order * known.ramification).ceil().to_integer()
        });
        let (mut terms, mut precision) = loop {
            let (terms, precision) = to_precision(wanted);
            if is_root(&terms) {
                return self.branch_with(terms, None);
            }
            let searched =
                curve.is_none() && wanted - known.order > SERIES_LOOKAHEAD * known.ramification;
            if order.is_some() || terms.len() > wanted_terms || precision < wanted || searched {
                break (terms, precision);
            }
            wanted += wanted - known.order;
        };

        let end = curve
            .and_then(finite::degree_bound)
            .map(|bound| (bound * known.ramification).floor().to_integer());
        if let Some(end) = end.filter(|end| {
            (precision..precision + FINITE_LOOKAHEAD * known.ramification).contains(end)
        }) {
            let (all, _) = to_precision(end + 1);
            if is_root(&all) {
                return self.branch_with(all, None);
            }
        }
        if let (None, Some((next, _))) = (order, terms.get(wanted_terms)) {
            precision = *next;
            terms.truncate(wanted_terms);
        }
        self.branch_with(terms, Some(precision))
    }
}
