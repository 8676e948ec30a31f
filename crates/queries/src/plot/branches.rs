//! The real branches at a centre, each with its formulas and its graph.

use spinode_curves::plot::{RealBranch, Window};
use spinode_curves::{Centre, Options};
use spinode_report::answers::HalfBranch;
use spinode_report::answers::plot::DrawnBranch;
use spinode_syntax::Diagnostic;

use crate::local::Local;
use crate::present::{Series, Side};

/// A branch is drawn with the terms that tell it from the others, and this many more.
const FURTHER_TERMS: usize = 1;

/// The branches, and what is to be said if there are none.
pub(super) fn overlay(
    local: &Local,
    window: &Window,
) -> Result<(Vec<DrawnBranch>, Vec<String>), Diagnostic> {
    let (tree, abscissa) = (local.tree(Options::default())?, local.abscissa());
    let mut drawn = Vec::new();
    for (branch, leaf) in tree.branches(None).into_iter().zip(tree.leaves()) {
        let kept = leaf.approximation.terms.len().max(1) + FURTHER_TERMS;
        let branch = local.globalise(branch.truncated(kept));
        // The formulas on each side come in the order of the real branches.
        let [mut right, mut left] = [Side::Right, Side::Left].map(|side| {
            let formulas =
                Series::new(&branch, &abscissa, local.field(), side).real(&local.reserved);
            formulas.into_iter().map(move |series| HalfBranch { side, series })
        });
        for real in RealBranch::all(&branch, &local.centre, local.field()) {
            let formula = |goes_right| if goes_right { right.next() } else { left.next() };
            let mut sides = real.goes_right().to_vec();
            sides.sort_by_key(|goes_right| !goes_right);
            sides.dedup();
            let halves = sides.into_iter().filter_map(formula).collect();
            drawn.push(DrawnBranch { halves, paths: real.draw(window) });
        }
    }
    if let (Centre::Point(a, _) | Centre::Above(a), 1..) = (&local.centre, tree.vertical) {
        let x = local.field().embedding().interval(a, window.precision()).middle();
        drawn.push(DrawnBranch { halves: Vec::new(), paths: Vec::from_iter(window.upright(&x)) });
    }
    let notes = match (&local.centre, tree.newton_degree) {
        _ if !drawn.is_empty() => Vec::new(),
        (Centre::Point(..), 0) => local.miss(),
        (Centre::Point(..), _) => {
            vec!["No real branch passes there: the point is isolated.".to_owned()]
        }
        _ => vec!["There is no real branch there.".to_owned()],
    };
    Ok((drawn, notes))
}
