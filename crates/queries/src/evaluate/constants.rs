//! Algebraic constants: radicals and `root(...)`.

use spinode_algebra::{Algebraic, Element, Field, Label, Polynomial};
use spinode_curves::analytic::Problem;
use spinode_syntax::job::Term;
use spinode_syntax::{Diagnostic, Span, limits};

use super::{Context, Evaluated};
use crate::present::decimal;
use crate::unsupported;

/// How many roots a hint lists.
const LISTED_ROOTS: usize = 6;
pub(super) const ROOT_AS_PARAMETER: &str = "make the root itself the parameter, or write it out";

fn check_degree(degree: usize, span: Span) -> Evaluated<()> {
    if degree <= limits::CONSTANT_DEGREE {
        return Ok(());
    }
    let message = format!(
        "the constants up to here generate a field whose degree exceeds the limit of {}",
        limits::CONSTANT_DEGREE
    );
    Err(Diagnostic::error("constant-limit", message, span))
}

impl Context {
    /// Moves on to a field with one more constant.
    pub(super) fn accept(
        &mut self,
        (field, constant): (Field, Element),
        span: Span,
    ) -> Evaluated<Element> {
        check_degree(field.degree(), span)?;
        self.field = field;
        Ok(constant)
    }

    pub(super) fn radical(
        &mut self,
        radicand: &Element,
        index: u64,
        span: Span,
    ) -> Evaluated<Element> {
        check_degree(index as usize, span)?;
        let adjoined = self.field.adjoin_root(radicand, index).ok_or_else(|| {
            Diagnostic::error("ambiguous-root", Problem::AmbiguousRoot(0).to_string(), span)
                .with_hint(ROOT_AS_PARAMETER)
        })?;
        self.accept(adjoined, span)
    }

    pub(super) fn root(
        &mut self,
        polynomial: &Term,
        variable: &str,
        near: Option<&Term>,
        name: Option<&str>,
        span: Span,
    ) -> Evaluated<Element> {
        let numerator = self.ratio(polynomial, "`root`")?.numerator;
        let equation =
            self.project(&numerator, &[variable.to_owned()], polynomial.span)?.to_univariate(0);
        if equation.degree() == 0 {
            return Err(Diagnostic::error(
                "constant-polynomial",
                "a constant has no root to choose",
                polynomial.span,
            ));
        }
        check_degree(equation.degree(), span)?;
        let target = near.map(|term| self.constant(term)).transpose()?;
        let symbolic =
            || unsupported("`root` cannot choose among roots that depend on parameters", span);
        let equation = match equation.as_rational() {
            Some(rational) => Polynomial::from_rational(&rational),
            None if self.field.is_number_field() => equation,
            None => return Err(symbolic()),
        };
        let roots = equation.field().embedding().roots(&equation);
        let candidates = match target {
            Some(target) => {
                nearest(&roots, &self.field.embedding().algebraic(&target).ok_or_else(symbolic)?)
            }
            None => roots.iter().filter(|root| roots.len() == 1 || root.is_real()).collect(),
        };
        let [root] = candidates[..] else {
            let shown = if candidates.is_empty() { roots.iter().collect() } else { candidates };
            let values: Vec<_> = shown
                .iter()
                .take(LISTED_ROOTS)
                .map(|root| decimal(&root.ball(64), 4).source())
                .collect();
            let message = if near.is_some() {
                "several roots are equally near to this value"
            } else {
                "it is not clear which root is meant"
            };
            let hint = format!(
                "write `root(polynomial, value)` with a value near one of {}",
                values.join(", ")
            );
            return Err(Diagnostic::error(
                "ambiguous-root",
                message,
                near.map_or(span, |term| term.span),
            )
            .with_hint(hint));
        };
        let adjoined = self.field.adjoin(root, Label::Constant(name.map(str::to_owned)));
        self.accept(adjoined.expect("the characteristic is 0"), span)
    }
}

/// The roots at the least distance from the target.
fn nearest<'a>(roots: &'a [Algebraic], target: &Algebraic) -> Vec<&'a Algebraic> {
    const PRECISION: i64 = 128;
    let square = |root: &Algebraic| {
        let difference = root.enclosure(PRECISION).sub(&target.enclosure(PRECISION), PRECISION);
        let [re, im] = [difference.real_part(), difference.imaginary_part()]
            .map(|part| part.mul(&part, PRECISION));
        re.add(&im, PRECISION)
    };
    let compare = |a: &Algebraic, b: &Algebraic| {
        let by_balls = square(a).sub(&square(b), PRECISION).real_sign();
        by_balls.unwrap_or_else(|| (a - target).compare_absolute_values(&(b - target)))
    };
    let best = roots.iter().min_by(|a, b| compare(a, b));
    roots
        .iter()
        .filter(|root| best.is_some_and(|best| *root == best || compare(root, best).is_eq()))
        .collect()
}
