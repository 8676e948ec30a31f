//! A curve at a centre: what `newton`, `expand`, `steps` and summaries start from.

use std::collections::{BTreeSet, VecDeque};
use std::sync::Arc;

use num_rational::Rational64;
use spinode_algebra::{Bivariate, Element, Field};
use spinode_curves::analytic::Germ;
use spinode_curves::{Branch, Centre, NewtonPolygon, Options, Tree};
use spinode_report::answers::CentreReport;
use spinode_report::{Expr, prose};
use spinode_syntax::job::{self, Job, Subject};
use spinode_syntax::{Diagnostic, Span};

use crate::evaluate::{Context, Curve};
use crate::present::{Abscissa, IDENTIFYING_DIGITS, Notation};
use crate::{internal_error, unsupported};

/// How many trees are kept, so that asking for more terms resumes.
const RECENT_TREES: usize = 4;
/// The points above x = a are listed up to this degree in y.
const LISTED_FIBRE_DEGREE: usize = 24;
/// The precisions at which a series is searched for the last vertex of its polygon.
const POLYGON_PRECISIONS: [i64; 3] = [6, 16, 48];

pub(crate) enum Source {
    Polynomial(Bivariate),
    Germ(Box<Germ>),
}

pub(crate) struct Local {
    pub(crate) source: Source,
    pub(crate) centre: Centre,
    pub(crate) name: Option<String>,
    pub(crate) variables: [String; 2],
    /// For the field of the curve and the centre.
    pub(crate) notation: Notation,
    /// The names that generators must avoid.
    pub(crate) reserved: Vec<String>,
    /// What the input divided by.
    divisors: Vec<Element>,
    pub(crate) span: Span,
}

impl Local {
    pub(crate) fn of(
        job: &Job,
        subject: &Subject,
        centre: Option<&job::Centre>,
    ) -> Result<Self, Diagnostic> {
        let mut context = Context::with_centre(job, subject, centre)?;
        let centre = context.centre(centre)?;
        let curve = context.curve(subject)?;
        Self::new(&context, subject, curve, centre)
    }

    pub(crate) fn new(
        context: &Context,
        subject: &Subject,
        curve: Curve,
        centre: Centre,
    ) -> Result<Self, Diagnostic> {
        let span = subject.body.span;
        let source = match curve {
            Curve::Polynomial(polynomial) => Source::Polynomial(polynomial),
            Curve::Series(series) => Source::Germ(Box::new(context.germ(&series, &centre, span)?)),
        };
        let reserved = context.reserved_names();
        Ok(Self {
            notation: Notation::plain(source.field(), &reserved),
            name: subject.name.clone(),
            variables: [0, 1].map(|k| subject.variables[k].clone()),
            divisors: context.divisors.clone(),
            source,
            centre,
            reserved,
            span,
        })
    }

    pub(crate) fn field(&self) -> &Field {
        self.source.field()
    }

    pub(crate) fn tree(&self, options: Options) -> Result<Tree, Diagnostic> {
        let tree = match &self.source {
            Source::Polynomial(curve) => Tree::of_polynomial(curve, &self.centre, options),
            Source::Germ(_) if options.above.is_some() => {
                return Err(unsupported("`where` needs a polynomial curve", self.span));
            }
            Source::Germ(germ) => Tree::of_germ(germ, options),
        };
        tree.map_err(|error| internal_error(error, self.span))
    }

    /// The curve in local coordinates and its polygon; for a series, its first terms, and whether
    /// they prove the whole polygon.
    pub(crate) fn polygon(&self) -> (Bivariate, NewtonPolygon, bool) {
        let above = matches!(self.centre, Centre::Point(..)).then_some(Rational64::ZERO);
        let germ = match &self.source {
            Source::Germ(germ) => germ,
            Source::Polynomial(curve) => {
                let local = self.centre.localise(curve);
                let polygon = NewtonPolygon::new(local.support(), above);
                return (local, polygon, true);
            }
        };
        let attempt = |precision| {
            let (known, reached) = germ.truncation(precision);
            let mut polygon =
                NewtonPolygon::new(known.support().chain([(reached.clamp(1, 1 << 40), 0)]), above);
            let proved =
                polygon.vertices.pop_if(|last| known.coefficient(*last).is_none()).is_none();
            let (a, b) = (germ.vertical(), germ.horizontal());
            polygon.vertices.iter_mut().for_each(|(i, j)| (*i, *j) = (*i + a, *j + b));
            (known.map_support(|i, j| Some((i + a, j + b))), polygon, proved)
        };
        let [first, others @ ..] = POLYGON_PRECISIONS;
        others
            .into_iter()
            .fold(attempt(first), |best, precision| if best.2 { best } else { attempt(precision) })
    }

    /// What the input and the algorithm took to be non-zero.
    pub(crate) fn assumptions(&self, tree: &Tree) -> Vec<Expr> {
        let conditions = tree.assumptions().into_iter().chain(self.divisors.iter().cloned());
        conditions
            .map(|condition| self.notation.expr(&condition))
            .collect::<BTreeSet<_>>()
            .into_iter()
            .collect()
    }

    pub(crate) fn abscissa(&self) -> Abscissa {
        let centre = match &self.centre {
            Centre::Point(a, _) | Centre::Above(a) => Some(self.notation.expr(a)),
            Centre::AboveInfinity => None,
        };
        Abscissa { variable: self.variables[0].clone(), centre }
    }

    pub(crate) fn centre_report(&self) -> CentreReport {
        match &self.centre {
            Centre::Point(a, b) => {
                CentreReport::Point(self.notation.expr(a), self.notation.expr(b))
            }
            Centre::Above(a) => CentreReport::Above(self.notation.expr(a)),
            Centre::AboveInfinity => CentreReport::AboveInfinity,
        }
    }

    /// Adds the centre's ordinate back to y.
    pub(crate) fn globalise(&self, mut branch: Branch) -> Branch {
        if let Centre::Point(_, b) = &self.centre
            && !b.is_zero()
        {
            branch.terms.insert(0, (0, b.clone()));
        }
        branch
    }

    /// For a point off the curve: says so, and where the curve does meet x = a.
    pub(crate) fn miss(&self) -> Vec<String> {
        let (Centre::Point(a, b), [x, y]) = (&self.centre, &self.variables) else {
            return Vec::new();
        };
        let [abscissa, ordinate] = [a, b].map(|c| self.notation.expr(c));
        let mut notes = vec![format!("The curve does not pass through ({abscissa}, {ordinate}).")];
        if let Source::Polynomial(curve) = &self.source {
            let fibre = curve.translate(a, &Element::zero()).on_y_axis();
            let whole =
                format!("the centre ‘at {x} = {}’ gives all branches there", abscissa.source());
            notes.push(match fibre.degree() {
                0 if curve.degrees().1 == 0 => return notes,
                0 => format!("It meets {x} = {abscissa} only at infinity; {whole}."),
                1..=LISTED_FIBRE_DEGREE => {
                    let points = fibre.factor().into_iter().map(|(factor, _)| self.ordinates(&factor));
                    format!("It meets {x} = {abscissa} at {}; {whole}.", points.collect::<Vec<_>>().join(", at "))
                }
                degree => format!("It meets {x} = {abscissa} at the roots of a polynomial of degree {degree} in {y}; {whole}."),
            });
        }
        notes
    }

    /// The roots of an irreducible polynomial in y, in words.
    fn ordinates(&self, irreducible: &spinode_algebra::Polynomial) -> String {
        let (y, (field, root)) = (&self.variables[1], self.field().extend(irreducible));
        let notation = if irreducible.degree() == 2 {
            Notation::paired(&field, &self.reserved)
        } else {
            Notation::plain(&field, &self.reserved)
        };
        if notation.generators_above(self.field()).is_empty() {
            return format!("{y} = {}", notation.expr(&root));
        }
        let example = notation
            .decimal(&root, IDENTIFYING_DIGITS)
            .map(|value| format!(" (one is about {value})"));
        let equation = Expr::equation(self.notation.polynomial(irreducible, y), 0.into());
        prose!["the roots of ", equation, example.unwrap_or_default()].to_string()
    }
}

impl Source {
    fn field(&self) -> &Field {
        match self {
            Self::Polynomial(curve) => curve.field(),
            Self::Germ(germ) => germ.field(),
        }
    }
}

/// The latest expansions, by their job without its order.
#[derive(Default)]
pub(crate) struct Recent(VecDeque<(Job, Arc<(Local, Tree)>)>);

impl Recent {
    pub(crate) fn get_or_insert(
        &mut self,
        key: Job,
        compute: impl FnOnce() -> Result<(Local, Tree), Diagnostic>,
    ) -> Result<Arc<(Local, Tree)>, Diagnostic> {
        let known =
            self.0.iter().position(|(job, _)| *job == key).and_then(|index| self.0.remove(index));
        let entry = known.map_or_else(|| compute().map(Arc::new), |(_, entry)| Ok(entry))?;
        self.0.truncate(RECENT_TREES - 1);
        self.0.push_front((key, entry.clone()));
        Ok(entry)
    }
}
