//! A term as the user wrote it, for values that have no expanded form.

use spinode_report::Expr;
use spinode_syntax::job::{Function, Term, TermKind};

pub(crate) fn as_written(term: &Term) -> Expr {
    match &term.kind {
        TermKind::Number(value) => super::rational(&value.into()),
        TermKind::ImaginaryUnit => Expr::ImaginaryUnit,
        TermKind::Variable(name) | TermKind::Parameter(name) => Expr::name(name),
        TermKind::Reference(key) => Expr::name(&key.name),
        TermKind::Sum(summands) => Expr::sum(summands.iter().map(as_written)),
        TermKind::Product(factors) => Expr::product(factors.iter().map(as_written)),
        TermKind::Negative(inner) => -as_written(inner),
        TermKind::Reciprocal(inner) => Expr::integer(1) / as_written(inner),
        TermKind::Power(base, exponent) => as_written(base).power(as_written(exponent)),
        TermKind::Call(Function::Sqrt, argument) => as_written(argument).sqrt(),
        TermKind::Call(function, argument) => {
            Expr::call(&format!("{function:?}").to_lowercase(), as_written(argument))
        }
        TermKind::Root { polynomial, near, .. } => Expr::Call(
            "root".to_owned(),
            [polynomial].into_iter().chain(near).map(|part| as_written(part)).collect(),
        ),
        TermKind::BigO(inner) => Expr::big_o(as_written(inner)),
    }
}
