//! The sides of asymptotic constraints: monomials with fractional exponents.

use num_rational::Rational64;
use spinode_curves::Centre;
use spinode_syntax::job::{Function, Term, TermKind};

use super::{Context, Evaluated, Value};

impl Context {
    /// The exponents of the two local coordinates, if the term is a constant times their powers.
    pub(crate) fn local_monomial(
        &mut self,
        term: &Term,
        centre: &Centre,
    ) -> Evaluated<Option<[Rational64; 2]>> {
        let (base, exponent) = match &term.kind {
            TermKind::Power(base, exponent) => (base, self.exponent(exponent)?.to_rational64()),
            TermKind::Call(Function::Sqrt, base) => (base, Some(Rational64::new(1, 2))),
            TermKind::Reciprocal(base) => (base, Some((-1).into())),
            TermKind::Product(factors) => {
                let mut sum = Some([Rational64::ZERO; 2]);
                for factor in factors {
                    sum = sum
                        .zip(self.local_monomial(factor, centre)?)
                        .map(|(a, b)| [a[0] + b[0], a[1] + b[1]]);
                }
                return Ok(sum);
            }
            _ => return self.whole_monomial(term, centre),
        };
        Ok(self
            .local_monomial(base, centre)?
            .zip(exponent)
            .map(|(powers, exponent)| powers.map(|power| power * exponent)))
    }

    fn whole_monomial(
        &mut self,
        term: &Term,
        centre: &Centre,
    ) -> Evaluated<Option<[Rational64; 2]>> {
        let Value::Ratio(ratio) = self.value(term)? else { return Ok(None) };
        let polynomial = self.project(&ratio.numerator, &self.variables[..2], term.span)?.into();
        let (local, sign) = match centre {
            Centre::AboveInfinity => (polynomial, -1),
            _ => (centre.localise(&polynomial), 1),
        };
        let support: Vec<_> = local.support().collect();
        Ok(match support[..] {
            [(i, j)] if ratio.denominator.is_none() => Some([(sign * i).into(), j.into()]),
            _ => None,
        })
    }
}
