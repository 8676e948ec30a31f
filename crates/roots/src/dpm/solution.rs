//! The certified roots of a solvable polynomial, and the circle that they lie on.

use std::cmp::Ordering;

use spinode_algebra::{Ball, Element, Rational};
use spinode_report::Expr;
use spinode_report::answers::roots::{Case, DpmSolution, Locus, Plane, RootReport};

use super::Verdict;
use crate::certify::precisions;
use crate::decimals::Approximator;
use crate::form::{Evaluator, Form};
use crate::methods::Solver;
use crate::solve::QUICK_TO_FACTOR;
use crate::{Numbers, Unproved};

/// The circle's centre and radius are given to this many digits.
const CIRCLE_DIGITS: u64 = 10;

impl Verdict {
    /// The roots of a solvable polynomial over a number field, to `digits` significant digits.
    pub fn solution(&self, numbers: &Numbers, digits: u64) -> Result<DpmSolution, Unproved> {
        let solver = Solver { numbers, variable: Expr::name("x") };
        let (monic, shift) = (self.polynomial.monic(), numbers.form(&self.shift));
        let (case, forms, multiplicities) = if let Some(roots) = self.multiple_roots() {
            let (roots, multiplicities): (Vec<Element>, _) = roots.into_iter().unzip();
            let forms = roots.iter().map(|root| numbers.form(root)).collect();
            (self.degenerate_case(&|value| numbers.expr(value)), forms, multiplicities)
        } else {
            let (case, mut forms) = if self.degree() < 3 || self.g.is_zero() {
                (self.elementary_case(), solver.directly(self).ok_or(Unproved)?.forms)
            } else {
                let theorem = self.apply_theorem(numbers);
                (theorem.case, theorem.roots.iter().map(|root| &shift + root).collect())
            };
            let discs = solver.certify(&monic, &forms)?;
            self.simplify(&solver, &case, &mut forms, &discs)?;
            (case, forms, vec![1; self.degree()])
        };
        let decimals = Approximator::new(&monic).of_forms(&forms, digits)?;
        let root = |((form, decimal), multiplicity): ((&Form, _), u32)| RootReport {
            exact: Some(form.expr()),
            decimal: Some(decimal),
            multiplicity,
        };
        let roots = forms.iter().zip(decimals).zip(multiplicities).map(root).collect();
        let plane = self.plane(numbers, &case, &forms);
        Ok(DpmSolution { case, roots, plane: Some(plane) })
    }

    /// Replaces a theorem's quotient wherever factoring or cancelling gives a shorter form.
    fn simplify(
        &self,
        solver: &Solver,
        case: &Case,
        forms: &mut [Form],
        discs: &[Ball],
    ) -> Result<(), Unproved> {
        if self.degree() > QUICK_TO_FACTOR / solver.numbers.field().degree().min(8) {
            return Ok(());
        }
        let keeps_sines = matches!(case, Case::AllReal { .. });
        for factor in solver.factors(&self.polynomial) {
            let Some(solved) = factor.solved else { continue };
            let own_discs = solver.certify(&factor.polynomial, &solved.forms)?;
            for (other, own) in solved.forms.into_iter().zip(own_discs) {
                let mut hits = (0..discs.len()).filter(|&index| discs[index].overlaps(&own));
                if let (Some(index), None) = (hits.next(), hits.next())
                    && (!keeps_sines || other.is_radical())
                    && (!other.is_real(), other.complexity())
                        < (!forms[index].is_real(), forms[index].complexity())
                {
                    forms[index] = other;
                }
            }
        }
        Ok(())
    }

    fn plane(&self, numbers: &Numbers, case: &Case, forms: &[Form]) -> Plane {
        let (shift, mut evaluator) = (numbers.form(&self.shift), Evaluator::new(128));
        let place = |form: &Form| {
            let reduced = form - &shift;
            let ball = evaluator.ball(&reduced);
            // A root that is zero in disguise would never gain relative accuracy.
            let is_vague = ball.accuracy() < 16 && !ball.contains_zero();
            if is_vague { reduced.estimate().to_f64() } else { ball.to_f64() }
        };
        let roots = forms.iter().map(place).collect();
        if !matches!(case, Case::Complex { .. } | Case::AllReal { .. } | Case::Real { .. }) {
            return Plane { roots, locus: None };
        }
        let poles = self.poles(numbers);
        let places = poles.each_ref().map(|pole| pole.estimate().to_f64());
        Plane { roots, locus: Some((places, self.locus(numbers, &poles))) }
    }

    /// The roots satisfy |y − z₁| = c·|y − z₂| with c = |z₁/z₂|^(1/n).
    fn locus(&self, numbers: &Numbers, poles: &[Form; 2]) -> Locus {
        // |T + √D| = |T − √D| just when T = 0 or √D/T is imaginary.
        let quotient = (!self.t.is_zero()).then(|| self.discriminant() / self.t.pow(2));
        if quotient.is_none_or(|quotient| numbers.sign(&quotient) == Some(Ordering::Less)) {
            return Locus::Bisector;
        }
        let circle = |bits: i64| {
            let [z1, z2] = poles.each_ref().map(|pole| Evaluator::new(bits).ball(pole));
            let c = z1.div(&z2, bits).modulus(bits).root(self.degree() as u64, bits);
            let square = c.mul(&c, bits);
            let below = Ball::from_rational(&Rational::one(), bits).sub(&square, bits);
            let centre = z1.sub(&square.mul(&z2, bits), bits).div(&below, bits);
            let radius = z1.sub(&z2, bits).mul(&c, bits).div(&below, bits).modulus(bits);
            [c, centre, radius]
        };
        // The centre is not zero: that would need z₁/z₂ = c², and so c = 1 or n = 2.
        let sharp = precisions(128).map(circle).find(|all| all.iter().all(|b| b.accuracy() >= 96));
        let [ratio, centre, radius] = sharp.unwrap_or_else(|| circle(128)).map(|ball| {
            ball.decimals(CIRCLE_DIGITS).map(|part| part.unwrap_or_else(|| "0".to_owned()))
        });
        let ([ratio, _], [radius, _]) = (ratio, radius);
        Locus::Circle { ratio, centre, radius }
    }
}
