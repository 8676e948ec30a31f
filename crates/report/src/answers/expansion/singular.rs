//! Expansions for Singular, which has neither radicals nor negative powers: each radical becomes
//! a ring variable with its equation, and each coordinate a numerator and a denominator.

use std::collections::BTreeMap;

use super::{BranchReport, ExpansionReport};
use crate::{Dialect, Expr};

const DIALECT: Dialect = Dialect::Singular;
/// Radicands are split into primes up to here, so that √2·√3 and √6 agree.
const LARGEST_DIVISOR: u64 = 1 << 14;

/// For each radicand, the index of a root of which all its radicals are powers.
#[derive(Default)]
struct Radicals(BTreeMap<Expr, u64>);

/// A radical as a product of (radicand, power, index); `None` for any other formula.
fn as_radical(expr: &Expr) -> Option<Vec<(Expr, u64, u64)>> {
    let number = |part: &Expr| {
        if let Expr::Integer(digits) = part { digits.parse::<u64>().ok() } else { None }
    };
    let (radicand, power, index) = match expr {
        Expr::ImaginaryUnit => return Some(vec![(Expr::integer(-1), 1, 2)]),
        Expr::Root(radicand, index) => (radicand, 1, *index),
        Expr::Power(base, exponent) => match &**exponent {
            Expr::Quotient(power, index) => (base, number(power)?, number(index)?),
            _ => return None,
        },
        // exp(kπi/n)
        Expr::Call(_, arguments) => match arguments.first()? {
            Expr::Quotient(above, index) => {
                let power = above.children().into_iter().find_map(number).unwrap_or(1);
                return Some(vec![(Expr::integer(-1), power, number(index)?)]);
            }
            _ => return None,
        },
        _ => return None,
    };
    let Some(mut rest) = number(radicand) else {
        return Some(vec![((**radicand).clone(), power, index)]);
    };
    let mut primes = Vec::new();
    for divisor in 2..LARGEST_DIVISOR.min(rest) {
        while rest.is_multiple_of(divisor) {
            primes.push(divisor);
            rest /= divisor;
        }
    }
    primes.extend((rest > 1).then_some(rest));
    Some(primes.into_iter().map(|prime| (Expr::Integer(prime.to_string()), power, index)).collect())
}

impl Radicals {
    fn collect(&mut self, expr: &Expr) {
        for (radicand, _, index) in as_radical(expr).unwrap_or_default() {
            let known = self.0.entry(radicand).or_insert(1);
            *known =
                (1..).map(|k| k * *known).find(|multiple| multiple % index == 0).unwrap_or(index);
        }
        expr.children().into_iter().for_each(|child| self.collect(child));
    }

    fn variable(place: usize) -> Expr {
        Expr::name(format!("radical{}", place + 1))
    }

    fn replace(&self, expr: &Expr) -> Expr {
        let Some(factors) = as_radical(expr) else {
            return expr.map(&mut |child| self.replace(child));
        };
        Expr::product(factors.iter().filter_map(|(radicand, power, index)| {
            let place = self.0.keys().position(|known| known == radicand)?;
            Some(Self::variable(place).pow((power * self.0[radicand] / index) as i64))
        }))
    }

    fn relations(&self) -> impl Iterator<Item = Expr> + '_ {
        self.0.iter().enumerate().map(|(place, (radicand, index))| {
            Self::variable(place).pow(*index as i64) - self.replace(radicand)
        })
    }
}

pub(super) fn script(report: &ExpansionReport, name: &str) -> String {
    let mut radicals = Radicals::default();
    report
        .branches
        .iter()
        .flat_map(|branch| report.formulas(branch))
        .for_each(|formula| radicals.collect(formula));
    // Later generators come first, so that the lexicographic order reduces by their equations.
    let generators =
        report.branches.iter().flat_map(|branch| report.constants.iter().chain(&branch.field));
    let mut variables = vec![Expr::name(&report.parameter)];
    for name in generators.rev().map(|generator| Expr::name(&generator.name)) {
        if !variables.contains(&name) {
            variables.push(name);
        }
    }
    let parameters = report.names().into_iter().filter(|name| !variables.contains(name));
    let parameters: String =
        parameters.map(|name| format!(", {}", name.dialect(DIALECT))).collect();
    variables.extend((0..radicals.0.len()).map(Radicals::variable));
    let variables: Vec<String> = variables.iter().map(|name| name.dialect(DIALECT)).collect();
    let records = report.branches.iter().map(|branch| record(report, branch, &radicals));
    format!(
        "// Each branch: x numerator, x denominator, y numerator, y denominator, field,\n\
         // precision (or \"exact\"), ramification, conjugates, multiplicity.\n\
         ring {name}_ring = ({}{parameters}), ({}), lp;\nlist {name} = {};\n",
        report.characteristic,
        variables.join(", "),
        DIALECT.list(records),
    )
}

fn record(report: &ExpansionReport, branch: &BranchReport, radicals: &Radicals) -> String {
    let power = |k: i64| Expr::name(&report.parameter).pow(k);
    let fraction = |terms: &[(i64, Expr)]| {
        let pole = terms.iter().map(|(k, _)| -k).fold(0, i64::max);
        let numerator = Expr::sum(terms.iter().map(|(k, c)| radicals.replace(c) * power(k + pole)));
        format!("poly({}), poly({})", numerator.dialect(DIALECT), power(pole).dialect(DIALECT))
    };
    let x = fraction(&[(0, branch.center.clone()), (branch.exponent, branch.coefficient.clone())]);
    let relations = report
        .relations(branch)
        .map(|relation| radicals.replace(relation))
        .chain(radicals.relations());
    let field: String =
        relations.map(|relation| format!(", {}", relation.dialect(DIALECT))).collect();
    let precision = branch.precision.map_or_else(|| "\"exact\"".to_owned(), |k| k.to_string());
    let BranchReport { ramification, conjugates, multiplicity, .. } = branch;
    format!(
        "\n  list({x}, {}, ideal(0{field}), {precision}, {ramification}, {conjugates}, {multiplicity})",
        fraction(&branch.terms)
    )
}
