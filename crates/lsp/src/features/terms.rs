//! The terms of a curve's equation, and their places in its Newton polygon.

use std::collections::HashSet;

use spinode_report::answers::{CurveSummary, LatticePoint, SourceTerm};
use spinode_report::{Block, Document, Expr, Prose, Report, prose};
use spinode_syntax::Span;

use super::series;
use crate::workspace::View;

/// The most lattice points, and the most branches, that are listed.
const LISTED: usize = 8;

/// Calls `feature` on the summand under the cursor, with the offset of its statement.
fn at<T>(
    view: View,
    offset: usize,
    feature: impl FnOnce(&CurveSummary, &SourceTerm, usize) -> Option<T>,
) -> Option<T> {
    let index = view.sheet.analysis.statement_at(offset)?;
    let start = view.statements()[index].span.start;
    let outcome = view.answers.get(index).outcome?;
    let Some(Report::Curve(curve)) = &outcome.report else { return None };
    let term = curve.terms.iter().rfind(|term| span(term, start).touches(offset))?;
    feature(curve, term, start)
}

fn span(term: &SourceTerm, start: usize) -> Span {
    Span::new(term.span[0], term.span[1]).shifted(start)
}

/// The points of a term that other terms have not cancelled.
fn surviving(curve: &CurveSummary, term: &SourceTerm) -> Vec<LatticePoint> {
    let support: HashSet<_> = curve.polygon.support.iter().collect();
    term.points.iter().filter(|point| support.contains(point)).copied().collect()
}

fn edges_through(curve: &CurveSummary, points: &[LatticePoint]) -> Vec<usize> {
    let points: HashSet<_> = points.iter().collect();
    let edges = &curve.polygon.edges;
    (0..edges.len())
        .filter(|&edge| edges[edge].points.iter().any(|point| points.contains(point)))
        .collect()
}

/// The terms on the edges that the term under the cursor lies on. `None` if it lies on no edge.
pub(super) fn sharing_an_edge(view: View, offset: usize) -> Option<Vec<Span>> {
    at(view, offset, |curve, term, start| {
        let edges = edges_through(curve, &surviving(curve, term));
        let on_edges: HashSet<_> =
            edges.iter().flat_map(|&edge| &curve.polygon.edges[edge].points).collect();
        let present: HashSet<_> =
            curve.polygon.support.iter().filter(|point| on_edges.contains(point)).collect();
        let terms = curve
            .terms
            .iter()
            .filter(|term| term.points.iter().any(|point| present.contains(point)));
        (!edges.is_empty()).then(|| terms.map(|term| span(term, start)).collect())
    })
}

pub(super) fn describe(view: View, offset: usize) -> Option<(Document, Span)> {
    at(view, offset, |curve, term, start| {
        let points = surviving(curve, term);
        let edges = edges_through(curve, &points);
        let mut document = Document::new();
        document.paragraph(place(curve, term, &points, &edges));
        document.figure(curve.polygon.figure(&points));
        for edge in edges {
            document.append(edge_with_branches(curve, edge));
        }
        for note in &curve.polygon.notes {
            document.paragraph(note);
        }
        Some((document, span(term, start)))
    })
}

/// Such as "Lattice point (1, 2): on edges 1 and 2".
fn place(
    curve: &CurveSummary,
    term: &SourceTerm,
    surviving: &[LatticePoint],
    edges: &[usize],
) -> Prose {
    let numbers: Vec<_> = edges.iter().map(|edge| (edge + 1).to_string()).collect();
    let verdict = match &numbers[..] {
        _ if term.points.is_empty() => {
            return "This term adds no point to the Newton polygon.".into();
        }
        _ if surviving.is_empty() => "cancelled by other terms".to_owned(),
        [only] => format!("on edge {only}"),
        [others @ .., last] => format!("on edges {} and {last}", others.join(", ")),
        [] if surviving.iter().any(|point| curve.polygon.vertices.contains(point)) => {
            "the only vertex of the Newton polygon".to_owned()
        }
        [] => "above the Newton polygon".to_owned(),
    };
    let listed = term.points.iter().take(LISTED).map(|point| Expr::tuple(point.map(Expr::integer)));
    let listed =
        Prose::join(listed.chain((term.points.len() > LISTED).then_some(Expr::Ellipsis)), ", ");
    let noun = if term.points.len() == 1 { "Lattice point " } else { "Lattice points " };
    prose![noun, listed, ": ", Prose::strong(verdict)]
}

fn edge_with_branches(curve: &CurveSummary, edge: usize) -> Document {
    let CurveSummary { polygon, expansion, .. } = curve;
    let exponent = Some(polygon.edges[edge].exponent);
    let comes_from_edge = |index: usize| expansion.branches[index].edge == exponent;
    let mut branches = series::entries(expansion)
        .into_iter()
        .filter(|entry| entry.branch.is_some_and(comes_from_edge));
    let mut document = polygon.edge_document(edge);
    if let Some(Block::Section(_, facts)) = document.blocks.last_mut() {
        for entry in branches.by_ref().take(LISTED) {
            facts.paragraph(prose!["branch: ", entry.line(48)]);
        }
        if let hidden @ 1.. = branches.count() {
            facts.paragraph(format!("and {hidden} more"));
        }
    }
    document
}
