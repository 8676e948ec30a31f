//! Answers about singularities, intersections and the genus.

mod contact;
mod genus;
mod invariants;
mod points;
mod topology;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

pub use contact::{ArmReport, ContactReport};
pub use genus::{ComponentReport, GenusReport};
pub use invariants::{BranchType, InvariantsReport, LocalReport};
pub use points::{IntersectionReport, Meeting, PointClass, SingularitiesReport};
pub use topology::Topology;

use super::Generator;
use crate::{Document, Expr, Prose, prose};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct GeometryReport {
    /// Of the curves asked about; `None` for an expression.
    pub names: Vec<Option<String>>,
    /// The `root(...)` constants of the input.
    pub constants: Vec<Generator>,
    /// If the point asked about is at infinity: the variables of the chart around it.
    pub chart: Option<Vec<String>>,
    pub finding: Finding,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Finding {
    Invariants(Box<InvariantsReport>),
    Intersection(IntersectionReport),
    Singularities(SingularitiesReport),
    Genus(GenusReport),
}

/// The note that stands for a missing Tjurina number.
const TJURINA_NOTE: &str = "Tjurina's number τ is left out: it takes more work than its limit.";

impl GeometryReport {
    pub fn query(&self) -> &'static str {
        match self.finding {
            Finding::Invariants(_) => "invariants",
            Finding::Intersection(_) => "intersect",
            Finding::Singularities(_) => "singularities",
            Finding::Genus(_) => "genus",
        }
    }

    pub fn json(&self) -> Map<String, Value> {
        let mut fields = crate::object(match &self.names[..] {
            [name] => json!({ "name": name }),
            names => json!({ "names": names }),
        });
        fields.extend(crate::object(match &self.finding {
            Finding::Invariants(report) => report.json(),
            Finding::Intersection(report) => report.json(),
            Finding::Singularities(report) => report.json(),
            Finding::Genus(report) => report.json(),
        }));
        if let Some(variables) = &self.chart {
            fields.insert(
                "chart".into(),
                variables.iter().map(|name| Expr::name(name).plain()).collect(),
            );
        }
        fields.insert("constants".into(), Generator::json(&self.constants));
        fields
    }

    pub fn document(&self) -> Document {
        let names: Option<Vec<&str>> = self.names.iter().map(Option::as_deref).collect();
        let of = names.map(|names| format!(" of {}", names.join(" and "))).unwrap_or_default();
        let mut document = match &self.finding {
            Finding::Invariants(report) => report.document(&of, self.chart.is_some()),
            Finding::Intersection(report) => report.document(&of, self.chart.is_some()),
            Finding::Singularities(report) => report.document(&of),
            Finding::Genus(report) => report.document(&of),
        };
        if let Some(variables) = &self.chart {
            document.paragraph(format!(
                "Equations are in the chart with the coordinates ({}).",
                listed(variables)
            ));
        }
        document.append(Generator::legend(&self.constants));
        document
    }
}

/// (x, y), or (x : y : 0).
fn written_point([x, y]: [Expr; 2], at_infinity: bool) -> Prose {
    if at_infinity { prose!["(", x, " : ", y, " : 0)"] } else { Expr::tuple([x, y]).into() }
}

/// A product of powers, as it stands.
fn factored(factors: &[(Expr, u32)]) -> Expr {
    Expr::product(factors.iter().map(|(factor, power)| factor.clone().pow(i64::from(*power))))
}

fn listed<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}
