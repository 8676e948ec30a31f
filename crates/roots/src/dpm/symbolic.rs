//! The parts of the solution that need no complex values, and so also serve with parameters.

use num_rational::Rational64;
use spinode_algebra::Element;
use spinode_report::Expr;
use spinode_report::answers::roots::{Case, DpmSolution, RootReport};

use super::Verdict;

impl Verdict {
    /// The roots of a solvable polynomial with parameters, as `write` prints its coefficients.
    /// They hold wherever G and T² − G³ do not vanish, unless they vanish identically.
    pub fn generic_solution(&self, write: &dyn Fn(&Element) -> Expr) -> DpmSolution {
        let root =
            |exact, multiplicity| RootReport { exact: Some(exact), decimal: None, multiplicity };
        if let Some(roots) = self.multiple_roots() {
            let roots =
                roots.into_iter().map(|(value, count)| root(write(&value), count)).collect();
            return DpmSolution { case: self.degenerate_case(write), roots, plane: None };
        }
        let (case, reduced_roots): (Case, Vec<Expr>) = if self.degree() < 3 || self.g.is_zero() {
            (self.elementary_case(), self.roots_of(write(&-self.reduced.coefficient(0))).collect())
        } else {
            let (t, surd) = (write(&self.t), write(&self.discriminant()).sqrt());
            let [upper, lower] = [t.clone() + surd.clone(), t - surd];
            let ratio = upper.clone() / lower.clone();
            let [z1, z2] = [upper, lower].map(|numerator| numerator / write(&self.g));
            let image = |w: Expr| (z1.clone() - w.clone() * z2.clone()) / (Expr::integer(1) - w);
            let roots = self.roots_of(ratio.clone()).map(image).collect();
            (Case::Complex { poles: [z1, z2], ratio }, roots)
        };
        let roots = reduced_roots.into_iter().map(|y| root(write(&self.shift) + y, 1)).collect();
        DpmSolution { case, roots, plane: None }
    }

    /// The nth roots of a formula.
    fn roots_of(&self, radicand: Expr) -> impl Iterator<Item = Expr> {
        let degree = self.degree() as i64;
        let principal = radicand.root(degree as u64);
        (0..degree).map(move |j| {
            let half_turns = Rational64::new(2 * j, degree);
            let unit = match (half_turns * 2).into_raw() {
                (0, _) => Expr::integer(1),
                (1, 1) => Expr::ImaginaryUnit,
                (2, 1) => Expr::integer(-1),
                (3, 1) => -Expr::ImaginaryUnit,
                _ => Expr::call("exp", Expr::rational(half_turns) * Expr::Pi * Expr::ImaginaryUnit),
            };
            principal.clone() * unit
        })
    }

    /// The roots x with their multiplicities, if one of them is multiple.
    pub(super) fn multiple_roots(&self) -> Option<Vec<(Element, u32)>> {
        let degree = self.degree() as u32;
        self.has_multiple_root().then(|| {
            if self.g.is_zero() {
                return vec![(self.shift.clone(), degree)];
            }
            let pole = &self.t / &self.g;
            let simple = &self.shift - &pole * Element::from(i64::from(degree - 1));
            vec![(simple, 1), (&self.shift + pole, degree - 1)]
        })
    }

    pub(super) fn degenerate_case(&self, write: &dyn Fn(&Element) -> Expr) -> Case {
        if self.g.is_zero() {
            return self.elementary_case();
        }
        Case::Degenerate { pole: write(&(&self.t / &self.g)) }
    }

    pub(super) fn elementary_case(&self) -> Case {
        if self.degree() < 3 { Case::LowDegree } else { Case::Binomial }
    }
}
