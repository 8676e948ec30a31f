//! The one expression tree that every output format prints.

use serde::{Deserialize, Serialize};

/// A formula. Printers add the brackets; the tree holds none.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Expr {
    /// The decimal digits of a non-negative integer.
    Integer(String),
    /// A non-negative approximation, such as `1.324` or `1.5e-30`.
    Decimal(String),
    Name(String),
    ImaginaryUnit,
    Pi,
    Infinity,
    Ellipsis,
    /// A summand that is `Negative`, `PlusMinus` or `MinusPlus` supplies the sign before it.
    Sum(Vec<Expr>),
    Negative(Box<Expr>),
    PlusMinus(Box<Expr>),
    MinusPlus(Box<Expr>),
    Product(Vec<Expr>),
    Quotient(Box<Expr>, Box<Expr>),
    Power(Box<Expr>, Box<Expr>),
    /// The principal root of this index.
    Root(Box<Expr>, u64),
    /// `sin`, `exp`, `O`, ...
    Call(String, Vec<Expr>),
    Subscript(Box<Expr>, Box<Expr>),
    Tuple(Vec<Expr>),
    Relation(Box<Expr>, Relation, Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Relation {
    Equal,
    NotEqual,
    Approximately,
    Less,
    Greater,
    /// ≺
    Negligible,
    /// ≻
    Dominates,
    /// ≍
    Comparable,
    /// ∼
    Equivalent,
    /// →
    TendsTo,
}
