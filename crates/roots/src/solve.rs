//! Every root of a polynomial, in closed form where a method applies.

use spinode_algebra::{Ball, Polynomial};
use spinode_report::Expr;
use spinode_report::answers::roots::{FactorReport, RootReport};

use crate::certify::narrow;
use crate::decimals::Approximator;
use crate::form::{Evaluator, Form};
use crate::methods::{Solved, Solver};
use crate::{Numbers, Unproved, Verdict};

/// Above this degree, factoring over a number field is skipped if there is a closed form without.
pub(crate) const QUICK_TO_FACTOR: usize = 64;

/// The monic factors of a polynomial over a number field, each with its roots to `digits`
/// significant digits. Constants are named as by [`Numbers::new`].
pub fn solve(
    polynomial: &Polynomial,
    variable: &str,
    digits: u64,
) -> Result<Vec<FactorReport>, Unproved> {
    let numbers = Numbers::new(polynomial.field(), variable);
    let solver = Solver { numbers: &numbers, variable: Expr::name(variable) };
    let factors = solver.factors(polynomial).into_iter();
    factors.map(|factor| solver.report(factor, digits)).collect()
}

/// A closed form of one root of a monic irreducible polynomial over a number field. `root` gives
/// a ball around it, to any number of bits.
pub fn closed_form(polynomial: &Polynomial, root: &dyn Fn(i64) -> Ball) -> Option<Expr> {
    let numbers = Numbers::new(polynomial.field(), "x");
    let solver = Solver { numbers: &numbers, variable: Expr::name("x") };
    let mut forms = solver.irreducible(polynomial)?.forms;
    solver.certify(polynomial, &forms).ok()?;
    let selection = narrow(&mut forms, 1, |precision| {
        let (mut evaluator, root) = (Evaluator::new(precision), root(precision));
        move |form: &Form| evaluator.ball(form).overlaps(&root)
    });
    selection.ok().map(|()| forms[0].expr())
}

pub(crate) struct Factor {
    pub(crate) polynomial: Polynomial,
    pub(crate) multiplicity: u32,
    pub(crate) solved: Option<Solved>,
}

impl Solver<'_> {
    pub(crate) fn factors(&self, polynomial: &Polynomial) -> Vec<Factor> {
        let monic = polynomial.monic();
        if monic.degree() > QUICK_TO_FACTOR && !monic.field().is_rationals() {
            let verdict = Verdict::of(&monic);
            if verdict.is_solvable() && !verdict.has_multiple_root() {
                let solved = self.directly(&verdict);
                return vec![Factor { polynomial: monic, multiplicity: 1, solved }];
            }
        }
        let solve = |(polynomial, multiplicity)| Factor {
            solved: self.irreducible(&polynomial),
            polynomial,
            multiplicity,
        };
        let mut factors: Vec<Factor> = monic.factor().into_iter().map(solve).collect();
        self.solve_through_products(&mut factors);
        factors
    }

    /// Factoring can destroy the pattern that a method needs: a septic may meet the DPM's
    /// conditions while the sextic beside its rational root does not.
    fn solve_through_products(&self, factors: &mut [Factor]) {
        /// With more factors than this, only the product of all is tried.
        const FEW: usize = 6;
        if factors.iter().all(|factor| factor.solved.is_some()) {
            return;
        }
        let all: Vec<usize> = (0..factors.len()).collect();
        let subset = |mask: usize| all.iter().copied().filter(|k| mask >> k & 1 == 1).collect();
        let subsets: Vec<Vec<usize>> = match factors.len() {
            count @ ..=FEW => (1..1 << count).map(subset).collect(),
            _ => vec![all.clone()],
        };
        for members in subsets.iter().filter(|members| members.len() > 1) {
            let open: Vec<usize> =
                members.iter().copied().filter(|&k| factors[k].solved.is_none()).collect();
            let polynomials = members.iter().map(|&k| factors[k].polynomial.clone());
            if !open.is_empty()
                && let Some(product) = polynomials.reduce(|product, next| product * next)
                && let Some(solved) = self.directly(&Verdict::of(&product))
            {
                for k in open {
                    factors[k].solved =
                        self.as_factor_of(&factors[k].polynomial, &product, &solved);
                }
            }
        }
    }

    fn report(&self, factor: Factor, digits: u64) -> Result<FactorReport, Unproved> {
        let Factor { polynomial, multiplicity, solved } = factor;
        let approximator = Approximator::new(&polynomial);
        let decimals = match &solved {
            Some(Solved { forms, .. }) => {
                self.certify(&polynomial, forms)?;
                approximator.of_forms(forms, digits)?
            }
            None => approximator.isolate(self.numbers, digits)?,
        };
        let root = |(index, decimal)| RootReport {
            exact: solved.as_ref().map(|solved| Form::expr(&solved.forms[index])),
            decimal: Some(decimal),
            multiplicity,
        };
        let mut roots: Vec<RootReport> = decimals.into_iter().enumerate().map(root).collect();
        roots.sort_by(|a, b| {
            let [a, b] = [a, b].map(|root| root.point().unwrap_or_default());
            (a[1] != 0.0)
                .cmp(&(b[1] != 0.0))
                .then(a[0].total_cmp(&b[0]))
                .then(b[1].total_cmp(&a[1]))
        });
        Ok(FactorReport {
            polynomial: self.numbers.polynomial(&polynomial, &self.variable),
            multiplicity,
            method: solved.map(|solved| solved.method),
            roots,
        })
    }
}
