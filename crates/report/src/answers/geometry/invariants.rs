//! All invariants of a curve at one point.

use num_rational::Rational64;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::{ContactReport, TJURINA_NOTE, Topology, factored, listed};
use crate::{Document, Expr, Prose, prose};

/// A larger intersection matrix is given in JSON only.
const SHOWN_MATRIX: usize = 16;
/// A longer run in a multiplicity sequence is abbreviated.
const SHOWN_RUN: u64 = 4;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct InvariantsReport {
    pub point: [Expr; 2],
    /// `None` if the curve misses the point.
    pub local: Option<LocalReport>,
    /// If it does: that, and where it lies instead.
    pub miss: Vec<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct LocalReport {
    /// Whether no repeated factor passes through the point. If one does, all else describes the
    /// reduction of the curve.
    pub reduced: bool,
    pub topology: Topology,
    pub tangent_cone: Vec<(Expr, u32)>,
    /// One for each leaf of the tree, in order.
    pub branches: Vec<BranchType>,
    /// `None` on the diagonal. There is no matrix when leaves stand for several branches.
    pub intersections: Option<Vec<Vec<Option<u64>>>>,
    pub contact: ContactReport,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct BranchType {
    /// How many branches the leaf stands for.
    pub count: u64,
    /// β₀, β₁, …, β_g.
    pub characteristic: Vec<i64>,
    pub exponents: Vec<Rational64>,
    pub puiseux_pairs: Vec<(i64, i64)>,
    pub semigroup: Vec<i64>,
    pub conductor: u64,
    /// As (multiplicity, repeats).
    pub multiplicities: Vec<(u64, u64)>,
}

impl InvariantsReport {
    fn notes(&self) -> Vec<&str> {
        let mut notes = Vec::new();
        match &self.local {
            None => notes.extend(self.miss.iter().map(String::as_str)),
            Some(local) => {
                notes.extend((!local.reduced).then_some(
                    "The curve is not reduced here, so its own μ, δ and τ are infinite. \
                     These are the invariants of its reduction.",
                ));
                notes.extend(local.topology.tjurina.is_none().then_some(TJURINA_NOTE));
            }
        }
        notes
    }

    pub(super) fn json(&self) -> Value {
        let point = self.point.each_ref().map(Expr::plain);
        let mut fields = crate::object(json!({ "point": point, "on_curve": self.local.is_some() }));
        match &self.local {
            Some(local) => fields.extend(local.topology.json().into_iter().chain(local.json())),
            None => fields.extend(crate::object(json!({
                "multiplicity": 0, "branches": 0, "delta": 0, "milnor": 0, "tjurina": 0, "type": null,
            }))),
        }
        fields.insert("notes".into(), self.notes().into());
        fields.into()
    }

    pub(super) fn document(&self, of: &str, at_infinity: bool) -> Document {
        let mut document = Document::new();
        document.heading(prose![
            format!("Invariants{of} at "),
            super::written_point(self.point.clone(), at_infinity)
        ]);
        if let Some(local) = &self.local {
            document.append(local.document());
        }
        for note in self.notes() {
            document.paragraph(note);
        }
        document
    }
}

impl LocalReport {
    fn json(&self) -> serde_json::Map<String, Value> {
        crate::object(json!({
            "reduced": self.reduced,
            "tangent_cone": factored(&self.tangent_cone).plain(),
            "branch_types": self.branches.iter().map(BranchType::json).collect::<Vec<_>>(),
            "intersection_matrix": self.intersections,
            "contact_tree": self.contact.json(),
        }))
    }

    fn document(&self) -> Document {
        let Topology { multiplicity, branches, delta, milnor, tjurina, .. } = self.topology;
        let mut document = Document::new();
        let mark = if self.reduced { "" } else { "of the reduction: " };
        document.paragraph(prose![mark, Prose::strong(self.topology.title())]);
        let tjurina = tjurina.map_or_else(|| "not computed".to_owned(), |tau| tau.to_string());
        let facts = [
            ("multiplicity", multiplicity.to_string().into()),
            ("tangent cone", prose![factored(&self.tangent_cone)]),
            ("branches", branches.to_string().into()),
            ("delta δ", delta.to_string().into()),
            ("Milnor μ", milnor.to_string().into()),
            ("Tjurina τ", tjurina.into()),
        ];
        document.table(&[], facts.map(|(label, value)| vec![label.into(), value]).into());
        if multiplicity > 1 {
            document.append(self.branch_document()).append(self.matrix_document());
            document.figure(self.contact.figure());
        }
        document
    }

    /// Neighbours of one type are described together.
    fn branch_document(&self) -> Document {
        let (mut document, mut first) = (Document::new(), 0);
        for group in self.branches.chunk_by(|a, b| a.characteristic == b.characteristic) {
            let count: u64 = group.iter().map(|branch| branch.count).sum();
            let [from, to] = [first, first + group.len() - 1].map(leaf_name);
            let names = match group.len() {
                1 => prose![from],
                2 => prose![from, ", ", to],
                _ => prose![from, " to ", to],
            };
            let title = match count {
                1 => prose!["Branch ", names],
                _ if self.intersections.is_some() => prose!["Branches ", names],
                _ => prose![format!("{count} branches "), names],
            };
            match group[0].characteristic[..] {
                [1] => document.paragraph(prose![title, ": smooth"]),
                _ => document.paragraph(prose![title, ":"]).table(&[], group[0].rows()),
            };
            first += group.len();
        }
        document
    }

    fn matrix_document(&self) -> Document {
        let mut document = Document::new();
        let shown = |matrix: &&Vec<_>| (2..=SHOWN_MATRIX).contains(&matrix.len());
        let Some(matrix) = self.intersections.as_ref().filter(shown) else { return document };
        let name = |index| prose![leaf_name(index)];
        let header = std::iter::once(prose![]).chain((0..matrix.len()).map(name)).collect();
        let rows = matrix.iter().enumerate().map(|(index, row)| {
            let cell = |entry: &Option<u64>| entry.map_or("·".to_owned(), |n| n.to_string()).into();
            std::iter::once(name(index)).chain(row.iter().map(cell)).collect()
        });
        document.paragraph("Intersection multiplicities:");
        document.blocks.push(crate::Block::Table(header, rows.collect()));
        document
    }
}

/// Of the leaf with this index.
pub(super) fn leaf_name(index: usize) -> Expr {
    Expr::indexed("B", index + 1)
}

impl BranchType {
    fn json(&self) -> Value {
        let run = |&(multiplicity, repeats)| std::iter::repeat_n(multiplicity, repeats as usize);
        json!({
            "count": self.count,
            "multiplicity": self.characteristic.first(),
            "characteristic": self.characteristic,
            "characteristic_exponents": Vec::from_iter(self.exponents.iter().map(ToString::to_string)),
            "puiseux_pairs": self.puiseux_pairs,
            "semigroup": self.semigroup,
            "conductor": self.conductor,
            "multiplicity_sequence": Vec::<u64>::from_iter(self.multiplicities.iter().flat_map(run)),
        })
    }

    fn rows(&self) -> Vec<Vec<Prose>> {
        let run = |&(multiplicity, repeats): &(u64, u64)| match repeats {
            ..=SHOWN_RUN => listed(std::iter::repeat_n(multiplicity, repeats as usize)),
            _ => format!("{multiplicity} ({repeats} times)"),
        };
        let pairs = self.puiseux_pairs.iter().map(|(m, n)| format!("({m}, {n})"));
        let rows = [
            ("characteristic exponents", listed(&self.exponents)),
            ("Puiseux pairs", listed(pairs)),
            ("semigroup generators", listed(&self.semigroup)),
            ("conductor", self.conductor.to_string()),
            ("multiplicity sequence", listed(self.multiplicities.iter().map(run))),
        ];
        rows.map(|(label, value)| vec![label.into(), value.into()]).into()
    }
}
