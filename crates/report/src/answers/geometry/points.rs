//! Lists of points of the projective plane: singular ones, and those where two curves meet.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use super::{TJURINA_NOTE, Topology, factored};
use crate::{Document, Expr, Prose, counted, prose};

/// The text gives decimals for this many points of one class of intersections.
const SHOWN_CONJUGATES: usize = 8;
const SHOWN_DIGITS: usize = 6;

/// Points that are conjugate over the field of the curves.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct PointClass {
    /// The coordinates of the first. At infinity they are x and y of (x : y : 0).
    pub exact: [Expr; 2],
    pub at_infinity: bool,
    /// For each point, the real and imaginary part of each coordinate.
    pub decimals: Vec<[[String; 2]; 2]>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct SingularitiesReport {
    /// The repeated factors of the curve. If there are any, the points are those of its reduction.
    pub repeated: Vec<(Expr, u32)>,
    pub points: Vec<(PointClass, Topology)>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct IntersectionReport {
    /// The greatest common factor of the curves, unless it is constant.
    pub common: Option<Expr>,
    pub meeting: Meeting,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Meeting {
    /// The multiplicity is `None` on a common component.
    At { point: [Expr; 2], multiplicity: Option<u64> },
    /// Of the curves without their common factor.
    Everywhere { degrees: [u64; 2], points: Vec<(PointClass, u64)> },
}

impl PointClass {
    fn count(&self) -> u64 {
        self.decimals.len() as u64
    }

    /// As it is written after `at`.
    fn source(&self) -> String {
        let [x, y] = self.exact.each_ref().map(Expr::source);
        if self.at_infinity { format!("({x} : {y} : 0)") } else { format!("({x}, {y})") }
    }

    fn json(&self) -> Map<String, Value> {
        let part = |[re, im]: &[String; 2]| json!({ "re": re, "im": im });
        let decimals = self.decimals.iter().map(|point| point.each_ref().map(part));
        crate::object(json!({
            "point": self.exact.each_ref().map(Expr::plain),
            "at_infinity": self.at_infinity,
            "at": self.source(),
            "conjugates": self.count(),
            "decimals": Vec::from_iter(decimals),
        }))
    }

    fn approximation(&self, index: usize) -> Prose {
        let part = |decimal: &str| match rounded(decimal) {
            whole if !whole.contains(['.', 'e']) => Expr::digits(&whole),
            decimal => Expr::decimal(&decimal),
        };
        let number = |[re, im]: &[String; 2]| part(re) + part(im) * Expr::ImaginaryUnit;
        let sign = if self.has_gaussian_integers() { "" } else { "≈ " };
        prose![
            sign,
            super::written_point(self.decimals[index].each_ref().map(number), self.at_infinity)
        ]
    }

    /// Then decimals say no more than the exact coordinates, and are exact.
    fn has_gaussian_integers(&self) -> bool {
        self.exact
            .iter()
            .map(Expr::plain)
            .all(|c| c.len() <= SHOWN_DIGITS && !c.contains(['/', '(']))
    }

    /// The first point, exactly, and in decimals unless they say the same.
    fn description(&self) -> Prose {
        let exact = Prose::code(self.source());
        if self.has_gaussian_integers() { exact } else { prose![exact, " ", self.approximation(0)] }
    }
}

fn rounded(decimal: &str) -> String {
    let value = decimal.parse::<f64>().ok().filter(|value| value.is_normal());
    let Some(value) = value else { return decimal.to_owned() };
    let value: f64 = format!("{value:.*e}", SHOWN_DIGITS - 1).parse().unwrap_or(value);
    if (1e-4..1e6).contains(&value.abs()) { value.to_string() } else { format!("{value:e}") }
}

impl SingularitiesReport {
    fn count(&self) -> u64 {
        self.points.iter().map(|(class, _)| class.count()).sum()
    }

    fn delta(&self) -> u64 {
        self.points.iter().map(|(class, topology)| class.count() * topology.delta).sum()
    }

    fn note(&self) -> Option<&'static str> {
        self.points.iter().any(|(_, topology)| topology.tjurina.is_none()).then_some(TJURINA_NOTE)
    }

    pub(super) fn json(&self) -> Value {
        let point = |(class, topology): &(PointClass, Topology)| {
            class.json().into_iter().chain(topology.json()).collect::<Map<_, _>>()
        };
        json!({
            "reduced": self.repeated.is_empty(),
            "repeated": (!self.repeated.is_empty()).then(|| factored(&self.repeated).plain()),
            "count": self.count(),
            "delta": self.delta(),
            "points": Vec::from_iter(self.points.iter().map(point)),
            "notes": Vec::from_iter(self.note()),
        })
    }

    pub(super) fn document(&self, of: &str) -> Document {
        let mut document = Document::new();
        document.heading(format!("Singular points{of}"));
        if !self.repeated.is_empty() {
            document.paragraph(prose![
                "The curve is not reduced: it is singular all along ",
                factored(&self.repeated),
                " = 0. What follows is about its reduction."
            ]);
        }
        if self.points.is_empty() {
            document.paragraph("None: the curve is smooth, at infinity too.");
            return document;
        }
        let row = |(class, topology): &(PointClass, Topology)| {
            let Topology { multiplicity, branches, delta, milnor, tjurina, .. } = *topology;
            let numbers = [Some(multiplicity), Some(branches), Some(delta), Some(milnor), tjurina];
            let numbers = numbers.map(|n| n.map_or("?".to_owned(), |n| n.to_string()).into());
            let kind = [class.count().to_string().into(), topology.title().into()];
            kind.into_iter().chain(numbers).chain([class.description()]).collect()
        };
        let header = ["points", "type", "mult.", "branches", "δ", "μ", "τ", "one of them"];
        document.table(&header, self.points.iter().map(row).collect());
        let count = counted(self.count(), "singular point");
        document.paragraph(format!("{count}, with total δ = {}.", self.delta()));
        if let Some(note) = self.note() {
            document.paragraph(note);
        }
        document
    }
}

impl IntersectionReport {
    pub(super) fn json(&self) -> Value {
        let mut fields = match &self.meeting {
            Meeting::At { point, multiplicity } => {
                json!({ "point": point.each_ref().map(Expr::plain), "multiplicity": multiplicity })
            }
            Meeting::Everywhere { degrees, points } => {
                let point = |(class, multiplicity): &(PointClass, u64)| {
                    let mut fields = class.json();
                    fields.insert("multiplicity".into(), (*multiplicity).into());
                    fields
                };
                let points = Vec::from_iter(points.iter().map(point));
                json!({ "degrees": degrees, "bezout": degrees[0] * degrees[1], "points": points })
            }
        };
        fields["common"] = self.common.as_ref().map(Expr::plain).into();
        fields
    }

    pub(super) fn document(&self, of: &str, at_infinity: bool) -> Document {
        let mut document = Document::new();
        let title = format!("Intersection{of}");
        match &self.meeting {
            Meeting::At { point, .. } => document.heading(prose![
                title,
                " at ",
                super::written_point(point.clone(), at_infinity)
            ]),
            Meeting::Everywhere { .. } => document.heading(title),
        };
        if let Some(common) = &self.common {
            document.paragraph(prose!["The curves have the common component ", common, " = 0."]);
        }
        match &self.meeting {
            Meeting::At { multiplicity, .. } => document.paragraph(match multiplicity {
                None => "It passes through this point, so the multiplicity is infinite.".to_owned(),
                Some(0) => "multiplicity 0: the point is not on both curves".to_owned(),
                Some(multiplicity) => format!("multiplicity {multiplicity}"),
            }),
            Meeting::Everywhere { points, .. } if points.is_empty() => &mut document,
            Meeting::Everywhere { degrees: [m, n], points } => {
                if self.common.is_some() {
                    document.paragraph("Without it, they meet in these points:");
                }
                let rows = points.iter().flat_map(|(class, each)| intersection_rows(class, *each));
                document.table(&["points", "multiplicity", "coordinates"], rows.collect());
                let count = counted(points.iter().map(|(class, _)| class.count()).sum(), "point");
                let total = format!("{count}, {} with multiplicities", m * n);
                document.paragraph(format!("{total}: Bézout's number {m}·{n}."))
            }
        };
        document
    }
}

fn intersection_rows(class: &PointClass, multiplicity: u64) -> Vec<Vec<Prose>> {
    let first = [class.count(), multiplicity].map(|number| number.to_string().into());
    let count = class.decimals.len();
    let others = (1..count.min(SHOWN_CONJUGATES)).map(|index| class.approximation(index));
    let more = (count > SHOWN_CONJUGATES).then(|| format!("and {} more", count - SHOWN_CONJUGATES));
    let below = others.chain(more.map(Prose::from)).map(|text| vec![prose![], prose![], text]);
    std::iter::once(first.into_iter().chain([class.description()]).collect()).chain(below).collect()
}
