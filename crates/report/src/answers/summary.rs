//! What is shown for a declaration without a query.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use super::{ExpansionReport, Generator, LatticePoint, PolygonReport};
use crate::{Document, Expr, Relation, prose};

/// A longer equation is cut short in a summary.
const EQUATION_TERMS: usize = 40;

/// A `let`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ValueSummary {
    pub name: String,
    pub value: Expr,
    pub decimal: Option<Expr>,
    pub constants: Vec<Generator>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CurveSummary {
    pub name: String,
    /// The expanded left side of f = 0.
    pub equation: Expr,
    /// At the origin.
    pub polygon: PolygonReport,
    /// At the origin, or above x = 0 if the curve misses it.
    pub expansion: ExpansionReport,
    pub terms: Vec<SourceTerm>,
    /// Such as "cusp (A₂), μ = 2, δ = 1, 1 branch".
    pub singularity: Option<String>,
    /// For a curve that is smooth at the origin: its singular points, as written after `at`.
    pub singular_points: Vec<String>,
}

/// A summand as the user wrote it, and the monomials that it expands to.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SourceTerm {
    /// Bytes from the start of the statement.
    pub span: [usize; 2],
    /// A point that is missing from the support was cancelled by another summand.
    pub points: Vec<LatticePoint>,
}

fn shortened(value: &Expr) -> Expr {
    match value {
        Expr::Sum(terms) if terms.len() > EQUATION_TERMS => {
            Expr::sum(terms[..EQUATION_TERMS].iter().cloned().chain([Expr::Ellipsis]))
        }
        _ => value.clone(),
    }
}

impl ValueSummary {
    pub fn query(&self) -> &'static str {
        "summary"
    }

    pub fn json(&self) -> Map<String, Value> {
        crate::object(json!({
            "kind": "let",
            "name": self.name,
            "value": self.value.plain(),
            "constants": Generator::json(&self.constants),
        }))
    }

    pub fn document(&self) -> Document {
        let mut document = Document::new();
        let name = Expr::name(&self.name);
        let mut formula =
            if self.value == name { name } else { Expr::equation(name, shortened(&self.value)) };
        if let Some(decimal) = &self.decimal {
            formula = Expr::relation(formula, Relation::Approximately, decimal.clone());
        }
        document.formula(formula).append(Generator::legend(&self.constants));
        document
    }
}

impl CurveSummary {
    pub fn query(&self) -> &'static str {
        "summary"
    }

    pub fn json(&self) -> Map<String, Value> {
        let mut fields = crate::object(json!({
            "kind": "curve",
            "name": self.name,
            "equation": self.equation.plain(),
            "singularity": self.singularity,
        }));
        fields.insert("newton".to_owned(), self.polygon.json().into());
        fields.insert("expand".to_owned(), self.expansion.json().into());
        fields
    }

    pub fn document(&self) -> Document {
        let mut document = Document::new();
        document
            .heading(prose!["Curve ", &self.name])
            .formula(Expr::equation(shortened(&self.equation), 0.into()));
        if let Some(singularity) = &self.singularity {
            document.paragraph(prose!["At the origin: ", singularity]);
        }
        if !self.singular_points.is_empty() {
            document.paragraph(format!("Singular at {}.", self.singular_points.join(", ")));
        }
        if self.polygon.vertices == [[0, 0]] {
            document.paragraph("The curve does not pass through the origin.");
        } else if !self.polygon.edges.is_empty() {
            let exponents = self.polygon.edges.iter().map(|edge| Expr::rational(edge.exponent));
            document.figure(self.polygon.figure(&[]));
            document.paragraph(prose![
                "Exponents of the Newton edges: ",
                crate::Prose::join(exponents, ", ")
            ]);
        }
        document.append(self.expansion.overview());
        document
    }
}
