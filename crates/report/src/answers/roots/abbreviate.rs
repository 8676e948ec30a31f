//! Names for the radicals and angles that long closed forms repeat.

use std::collections::{BTreeMap, BTreeSet};

use super::RootReport;
use crate::Expr;

/// Forms up to this size are written out.
const LONG: usize = 72;
/// A shorter part is not worth a name.
const SHORT: usize = 8;
const NAMES: [&str; 5] = ["ρ", "σ", "τ", "θ", "κ"];

/// The roots with shorter forms, and the equations that define the new names.
pub(super) fn abbreviate(roots: &[RootReport], variable: &str) -> (Vec<RootReport>, Vec<Expr>) {
    let mut roots = roots.to_vec();
    let taken: BTreeSet<Expr> =
        roots.iter().flat_map(|root| &root.exact).flat_map(Expr::names).collect();
    let names = NAMES.into_iter().filter(|name| *name != variable).map(Expr::name);
    let mut definitions: Vec<Expr> = Vec::new();
    for name in names.filter(|name| !taken.contains(name)) {
        let forms = || roots.iter().flat_map(|root| &root.exact).chain(&definitions);
        if forms().all(|form| form.size() <= LONG) {
            break;
        }
        let Some(part) = most_repeated(forms().collect()) else { break };
        for form in roots.iter_mut().flat_map(|root| &mut root.exact).chain(&mut definitions) {
            *form = replace(form, &part, &name);
        }
        definitions.push(Expr::equation(name, part));
    }
    (roots, definitions)
}

/// The radical or function value whose name saves the most.
fn most_repeated(mut pending: Vec<&Expr>) -> Option<Expr> {
    let mut counts = BTreeMap::<&Expr, usize>::new();
    while let Some(expr) = pending.pop() {
        if matches!(expr, Expr::Root(..) | Expr::Call(..)) {
            *counts.entry(expr).or_default() += 1;
        }
        pending.extend(expr.children());
    }
    let worthwhile = counts.into_iter().filter(|(part, count)| *count > 1 && part.size() >= SHORT);
    worthwhile.max_by_key(|(part, count)| (count - 1) * part.size()).map(|(part, _)| part.clone())
}

fn replace(expr: &Expr, part: &Expr, name: &Expr) -> Expr {
    if expr == part { name.clone() } else { expr.map(&mut |child| replace(child, part, name)) }
}
