//! One statement with its names resolved: all that is needed to answer it.
//!
//! Spans count from the start of the statement that holds them, so a statement that only moves
//! in the file gives an equal job.

use std::sync::Arc;

use num_rational::BigRational;
use serde::{Deserialize, Serialize};

use crate::Span;

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Job {
    /// The declarations used, directly or not. Each refers only to earlier ones.
    pub definitions: Vec<Definition>,
    pub request: Request,
    /// The declared name, or else the whole statement.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Definition {
    /// What [`TermKind::Reference`] calls it. Shadowing declarations differ in `generation`.
    pub key: Key,
    pub body: Arc<Term>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Key {
    pub name: String,
    /// How many earlier declarations have the same name.
    pub generation: u32,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Term {
    pub kind: TermKind,
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum TermKind {
    Number(BigRational),
    ImaginaryUnit,
    Variable(String),
    Parameter(String),
    Reference(Key),
    /// `lhs = rhs` is the sum of the summands of `lhs` and the negated summands of `rhs`.
    Sum(Vec<Term>),
    Product(Vec<Term>),
    Negative(Box<Term>),
    Reciprocal(Box<Term>),
    Power(Box<Term>, Box<Term>),
    Call(Function, Box<Term>),
    /// The root, nearest to `near`, of a polynomial in the bound `variable`.
    Root {
        polynomial: Box<Term>,
        variable: String,
        near: Option<Box<Term>>,
    },
    /// `O(x^n)`.
    BigO(Box<Term>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Function {
    Sqrt,
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Atan,
    Sinh,
    Cosh,
}

/// What a declaration defines or a query asks about.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Subject {
    /// The declared name; `None` for an expression written in a query.
    pub name: Option<String>,
    /// A curve has two, the independent one first; a `poly` has one.
    pub variables: Vec<String>,
    /// The p of `over GF(p)`.
    pub modulus: Option<u64>,
    pub body: Arc<Term>,
    /// The `with a = 2` clause of a query.
    pub bindings: Vec<(String, Term)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Centre {
    Point(Term, Term),
    /// `(x : y : z)`; with z = 0, a point at infinity.
    Projective(Box<[Term; 3]>),
    Above(Term),
    AboveInfinity,
}

/// `left ≺ right`, or `left ≍ right` when `comparable`. `a ≻ b` arrives as `b ≺ a`.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Constraint {
    pub left: Term,
    pub comparable: bool,
    pub right: Term,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum DeclarationKind {
    Let,
    Curve,
    Poly,
}

/// How much is wanted of a declaration.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Depth {
    /// Its errors only.
    Check,
    /// Its summary, with expansions to this order or the default one.
    Summary { order: Option<u64> },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Expand {
    pub curve: Subject,
    /// `None` is the origin.
    pub centre: Option<Centre>,
    pub order: Option<BigRational>,
    /// `where y << x^q`.
    pub constraint: Option<Constraint>,
    pub conjugates: bool,
    pub real: bool,
    pub digits: Option<u64>,
}

/// `x in [a, b], y in [c, d]`; either range may be left out.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Window {
    pub x: Option<(Term, Term)>,
    pub y: Option<(Term, Term)>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Request {
    Declaration {
        kind: DeclarationKind,
        subject: Subject,
        depth: Depth,
    },
    Newton {
        curve: Subject,
        centre: Option<Centre>,
    },
    Expand(Box<Expand>),
    Steps {
        curve: Subject,
        centre: Option<Centre>,
    },
    Dpm {
        polynomial: Subject,
        digits: Option<u64>,
    },
    DpmConditions {
        degree: u64,
    },
    Solve {
        polynomial: Subject,
        digits: Option<u64>,
    },
    Invariants {
        curve: Subject,
        centre: Option<Centre>,
    },
    Intersect {
        curves: Box<[Subject; 2]>,
        centre: Option<Centre>,
    },
    Singularities {
        curve: Subject,
    },
    Genus {
        curve: Subject,
    },
    Plot {
        curve: Subject,
        centre: Option<Centre>,
        window: Box<Window>,
    },
    /// With `in (x1, ..., xp)` the subject has those variables, and `several` is set.
    Dominant {
        subject: Subject,
        several: bool,
        constraints: Vec<Constraint>,
    },
    Limit {
        function: Subject,
        centre: Option<Centre>,
    },
}
