//! Answers about polynomials in one variable.

mod abbreviate;
mod dpm;
mod export;
mod picture;
mod solve;
mod theorems;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

pub use dpm::{ConditionReport, ConditionTable, DpmReport, Solvability};
pub use picture::{Locus, Plane};
pub use solve::{FactorReport, Method, SolveReport};
pub use theorems::{Case, DpmSolution};

use super::Generator;
use crate::figure::Point;
use crate::{Document, Expr, Relation, Script, object};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum RootsReport {
    Dpm(DpmReport),
    Conditions(ConditionTable),
    Solve(SolveReport),
    /// A `poly` declaration. The roots are missing until they are found, or with parameters.
    Summary(DpmReport, Option<Box<SolveReport>>),
}

/// The polynomial that a report is about.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PolynomialReport {
    pub name: Option<String>,
    pub variable: String,
    pub degree: usize,
    pub expanded: Expr,
    /// The `root(...)` constants of the input.
    pub constants: Vec<Generator>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RootReport {
    pub exact: Option<Expr>,
    /// The real and the imaginary part; `None` with parameters. Only an exact zero is `0`.
    pub decimal: Option<[String; 2]>,
    pub multiplicity: u32,
}

impl RootsReport {
    pub fn query(&self) -> &'static str {
        match self {
            Self::Dpm(_) | Self::Conditions(_) => "dpm",
            Self::Solve(_) => "solve",
            Self::Summary(..) => "summary",
        }
    }

    pub fn json(&self) -> Map<String, Value> {
        match self {
            Self::Dpm(report) | Self::Summary(report, None) => report.json(),
            Self::Conditions(table) => table.json(),
            Self::Solve(report) => report.json(),
            Self::Summary(verdict, Some(roots)) => {
                verdict.json().into_iter().chain(roots.json()).collect()
            }
        }
    }

    pub fn document(&self) -> Document {
        match self {
            Self::Dpm(report) => report.document(),
            Self::Conditions(table) => table.document(),
            Self::Solve(report) => report.document(),
            Self::Summary(verdict, roots) => verdict.summary(roots.as_deref()),
        }
    }

    pub(crate) fn export(&self, script: &mut Script) -> Option<String> {
        match self {
            Self::Solve(report) => report.export(script),
            Self::Summary(_, Some(report)) => report.export(script),
            Self::Dpm(report) | Self::Summary(report, None) => report.export(script),
            Self::Conditions(table) => Some(table.export(script)),
        }
    }
}

impl PolynomialReport {
    fn json(&self) -> Map<String, Value> {
        object(json!({
            "name": self.name,
            "variable": Expr::name(&self.variable).plain(),
            "polynomial": self.expanded.plain(),
            "degree": self.degree,
            "constants": Generator::json(&self.constants),
        }))
    }

    fn has_parameters(&self) -> bool {
        let is_constant = |name: &Expr| self.constants.iter().any(|c| Expr::name(&c.name) == *name);
        self.expanded.names().iter().filter(|name| !is_constant(name)).count() > 1
    }

    /// A heading, the polynomial and what its constants are.
    fn introduction(&self, title: &str) -> Document {
        let mut document = Document::new();
        let name = self.name.as_ref().map(|name| format!(" {name}")).unwrap_or_default();
        document.heading(format!("{title}{name}")).formula(self.expanded.clone());
        document.append(Generator::legend(&self.constants));
        document
    }
}

fn approximately(exact: Expr, decimal: &Expr) -> Expr {
    Expr::relation(exact, Relation::Approximately, decimal.clone())
}

/// `name = value`, with a name that is no more than a letter.
fn named(name: &str, value: &Expr) -> Expr {
    Expr::equation(Expr::name(name), value.clone())
}

impl RootReport {
    /// Its place in the complex plane, as nearly as `f64` can hold it.
    pub fn point(&self) -> Option<Point> {
        let [re, im] = self.decimal.as_ref()?;
        Some([re.parse().ok()?, im.parse().ok()?])
    }

    fn approximation(&self) -> Option<Expr> {
        self.decimal.as_ref().map(|[re, im]| Expr::complex_decimal(re, im))
    }

    fn json(&self) -> Value {
        let part = |index: usize| self.decimal.as_ref().map(|parts| &parts[index]);
        json!({
            "exact": self.exact.as_ref().map(Expr::plain),
            "re": part(0),
            "im": part(1),
            "multiplicity": self.multiplicity,
        })
    }

    /// `unknown = exact ≈ decimal`, without a decimal that would only repeat an integer.
    fn formula(&self, unknown: Expr) -> Expr {
        fn is_integral(expr: &Expr) -> bool {
            match expr {
                Expr::Integer(_) | Expr::ImaginaryUnit => true,
                Expr::Sum(_) | Expr::Product(_) | Expr::Negative(_) => {
                    expr.children().into_iter().all(is_integral)
                }
                _ => false,
            }
        }
        let decimal =
            self.approximation().filter(|_| !self.exact.as_ref().is_some_and(is_integral));
        decimal.iter().fold(self.exact.iter().cloned().fold(unknown, Expr::equation), approximately)
    }
}

/// One line for each root, numbered from `first` on. A multiple root has several numbers.
fn root_lines(variable: &str, mut first: usize, roots: &[RootReport]) -> Document {
    let mut lines = Document::new();
    let (roots, definitions) = abbreviate::abbreviate(roots, variable);
    for root in &roots {
        let last = first + root.multiplicity as usize - 1;
        let [lowest, highest] = [first, last].map(|index| Expr::indexed(variable, index));
        lines.formula(root.formula(match root.multiplicity {
            1 => lowest,
            2 => Expr::equation(lowest, highest),
            _ => Expr::equation(Expr::equation(lowest, Expr::Ellipsis), highest),
        }));
        first = last + 1;
    }
    if !definitions.is_empty() {
        lines.paragraph("where");
    }
    for definition in definitions {
        lines.formula(definition);
    }
    lines
}
