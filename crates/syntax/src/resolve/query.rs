//! Queries: their subjects, and the request that the clauses make of them.

use std::sync::Arc;

use super::Resolver;
use super::clauses::{Clauses, reference};
use super::split::Alphabet;
use crate::job::{Expand, Request, Subject, Term};
use crate::limits::{CONDITIONS_DEGREE, DIGITS, ORDER};
use crate::parse::tree::{Clause, Expr};
use crate::{Diagnostic, StatementKind as Kind};

impl Resolver<'_> {
    pub(super) fn conditions(&mut self, degree: &Expr) {
        let degree = self.count("conditions", degree, CONDITIONS_DEGREE);
        let request = degree.map(|degree| Request::DpmConditions { degree });
        self.statement.task = self.finish(request, self.statement.span);
    }

    pub(super) fn query(&mut self, written: &[Expr], clauses: &[Clause]) {
        let kind = self.statement.kind;
        self.statement.body = Some(written[0].span.to(written[written.len() - 1].span));
        self.check_subject_count(written);
        let clauses = self.clauses(clauses);
        let listed = clauses.get("in").map(|clause| match clause.arguments.as_slice() {
            [list] => list.items(),
            bare => bare,
        });
        let count = match kind {
            Kind::Dpm | Kind::Solve => Some(1),
            Kind::Dominant if listed.is_some() => None,
            _ => Some(2),
        };
        let (strangers, rest): (Vec<_>, Vec<_>) = written.iter().partition(|e| self.is_stranger(e));
        let surveyed = match (strangers.len(), rest.first()) {
            (0, _) => written,
            (_, other) => other.map_or(&[][..], |other| std::slice::from_ref(*other)),
        };
        let variables = self.subject_variables(listed, surveyed, count);
        let bodies: Vec<_> = written.iter().map(|expr| self.subject_body(expr)).collect();
        self.explain_surplus(&bodies[0]);

        let stated = clauses.get("over").and_then(|over| self.field(&over.arguments[0]));
        let (modulus, bindings) = (self.modulus(stated), self.bindings(&clauses));
        let subjects = bodies.into_iter().map(|body| Subject {
            name: reference(&body).map(str::to_owned),
            variables: variables.clone(),
            modulus,
            body: Arc::new(body),
            bindings: bindings.clone(),
        });
        let request = self.request(subjects.take(2).collect(), &clauses);
        self.statement.task = self.finish(request, self.statement.span);
    }

    fn check_subject_count(&mut self, written: &[Expr]) {
        let expected = if self.statement.kind == Kind::Intersect { 2 } else { 1 };
        if written.len() == expected {
            return;
        }
        let comma = self.decimal_comma_in(written);
        self.report(comma.unwrap_or_else(|| {
            let wanted =
                if expected == 2 { "two curves, with a comma between" } else { "one subject" };
            let usage = self.statement.kind.word().map_or("", |word| word.usage);
            let message = format!("`{}` takes {wanted}", self.word());
            Diagnostic::error("bad-subject", message, self.statement.body.unwrap_or_default())
                .with_hint(format!("for example: {usage}"))
        }));
    }

    /// Puts the variables of some subjects in force: those listed, or else `count` that are found.
    pub(super) fn subject_variables(
        &mut self,
        listed: Option<&[Expr]>,
        bodies: &[Expr],
        count: Option<usize>,
    ) -> Vec<String> {
        if let Some(listed) = listed {
            return self.header(listed, count);
        }
        let variables =
            if count == Some(1) { self.choose_one(bodies) } else { self.choose_two(bodies) };
        let named = bodies.iter().find(|body| body.is_name());
        let source = named.and_then(|body| self.scope.get(&self.name(body.span)));
        self.bind(&variables, source.map(Arc::as_ref));
        variables
    }

    /// In `expand D`, an undeclared D is a slip, not the line D = 0. So is `C2` beside `C`.
    fn is_stranger(&self, expr: &Expr) -> bool {
        expr.is_name() && !self.is_known(&self.name(expr.span)) && {
            let pieces = self.split(expr.span, Alphabet::AnyLetter).unwrap_or_default();
            let is_variable =
                |name: &str| self.variables.contains_key(name) || ["x", "y"].contains(&name);
            !pieces.iter().any(|piece| is_variable(&piece.name))
                || !pieces
                    .iter()
                    .all(|piece| is_variable(&piece.name) || self.is_known(&piece.name))
        }
    }

    fn subject_body(&mut self, expr: &Expr) -> Term {
        if self.is_stranger(expr) { self.unknown_subject(expr.span) } else { self.equation(expr) }
    }

    fn request(&mut self, subjects: Vec<Subject>, clauses: &Clauses) -> Option<Request> {
        let mut subjects = subjects.into_iter();
        let subject = subjects.next()?;
        let centre = clauses.get("at").and_then(|at| self.centre(at, &subject.variables));
        let digits =
            clauses.get("digits").and_then(|c| self.count("digits", &c.arguments[0], DIGITS));
        let mut constraints = self.constraints(clauses);
        Some(match self.statement.kind {
            Kind::Newton => Request::Newton { curve: subject, centre },
            Kind::Steps => Request::Steps { curve: subject, centre },
            Kind::Dpm => Request::Dpm { polynomial: subject, digits },
            Kind::Solve => Request::Solve { polynomial: subject, digits },
            Kind::Invariants => Request::Invariants { curve: subject, centre },
            Kind::Singularities => Request::Singularities { curve: subject },
            Kind::Genus => Request::Genus { curve: subject },
            Kind::Limit => Request::Limit { function: subject, centre },
            Kind::Intersect => {
                Request::Intersect { curves: Box::new([subject, subjects.next()?]), centre }
            }
            Kind::Plot => {
                let window = Box::new(self.window(clauses, &subject.variables));
                Request::Plot { curve: subject, centre, window }
            }
            Kind::Dominant => {
                Request::Dominant { subject, several: clauses.get("in").is_some(), constraints }
            }
            Kind::Expand => {
                if let Some(second) = constraints.get(1) {
                    let message = "`expand` takes one constraint";
                    self.report(Diagnostic::error(
                        "bad-clause",
                        message,
                        self.absolute(&second.right),
                    ));
                }
                let order = clauses.get("order").map(|clause| &clause.arguments[0]);
                Request::Expand(Box::new(Expand {
                    curve: subject,
                    centre,
                    order: order.and_then(|order| self.rational("order", order, ORDER)),
                    constraint: constraints.pop(),
                    conjugates: clauses.get("conjugates").is_some(),
                    real: clauses.get("real").is_some(),
                    digits,
                }))
            }
            Kind::Let | Kind::Curve | Kind::Poly | Kind::Param | Kind::Unknown => return None,
        })
    }
}
