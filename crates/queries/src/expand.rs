//! The `expand` query.

use num_rational::Rational64;
use rayon::prelude::*;
use spinode_algebra::{Element, Rational};
use spinode_curves::{Branch, Centre, Cluster, Obstacle, Options, Tree};
use spinode_report::answers::{
    BranchReport, ClassicalSeries, ClusterReport, ConstraintReport, ExpansionReport, HalfBranch,
};
use spinode_report::{Expr, Relation, Report};
use spinode_syntax::job::{Constraint, Expand, Job, Request, Subject};
use spinode_syntax::{Diagnostic, Severity, Span};

use crate::evaluate::Context;
use crate::local::{Local, Recent};
use crate::present::{Notation, Series, Side, fresh_name};
use crate::{Answer, Audience, Outcome, unsupported};

const DEFAULT_DIGITS: u64 = 6;
/// Unless `real` is asked for, a half-branch gets the terms that identify it and this many more.
const HALF_BRANCH_TERMS: usize = 2;
/// From this many terms on, decimal conversion is worth starting threads for.
const PARALLEL_TERMS: usize = 500;

/// What is wanted beyond the classes of branches.
#[derive(Clone, Copy, Default)]
pub(crate) struct Wanted {
    pub(crate) order: Option<Rational64>,
    real: bool,
    /// The conjugates one by one, with this many digits.
    conjugates: Option<u64>,
    audience: Audience,
}

impl Wanted {
    pub(crate) fn to_order(order: Option<Rational64>) -> Self {
        Self { order, ..Self::default() }
    }
}

pub(crate) fn answer(
    job: &Job,
    request: &Expand,
    audience: Audience,
    recent: &mut Recent,
) -> Answer {
    let unordered =
        Expand { order: None, conjugates: false, real: false, digits: None, ..request.clone() };
    let key = Job {
        definitions: job.definitions.clone(),
        request: Request::Expand(Box::new(unordered)),
        span: Span::default(),
    };
    let (local, tree) = &*recent.get_or_insert(key, || prepare(job, request))?;
    let order = request.order.as_ref().map(|order| {
        let message = "the order must be a fraction of ordinary size";
        Rational::from(order)
            .to_rational64()
            .ok_or_else(|| Diagnostic::error("order-limit", message, job.span))
    });
    let digits = request.digits.or(request.conjugates.then_some(DEFAULT_DIGITS));
    let wanted =
        Wanted { order: order.transpose()?, real: request.real, conjugates: digits, audience };
    if wanted.real && !is_real(local) {
        return Err(unsupported(
            "`real` needs a curve and a centre with real numbers only",
            local.span,
        ));
    }
    if digits.is_some() && !local.field().is_number_field() {
        return Err(unsupported(
            "conjugates are listed for complex numbers only, not for parameters or GF(p)",
            local.span,
        ));
    }
    let mut report = report(local, tree, wanted);
    report.constraint = tree
        .above
        .filter(|_| request.constraint.is_some())
        .map(|above| constraint_report(local, tree, above));
    report.isolated &= report.constraint.is_none();
    let undecided = report
        .clusters
        .iter()
        .filter(|cluster| !cluster.wild)
        .map(|cluster| cluster.roots)
        .sum::<u64>();
    let mut outcome = Outcome::from(Report::Expand(Box::new(report)));
    if undecided > 0 {
        let message =
            format!("the series does not decide {undecided} of the roots beyond the terms shown");
        outcome.diagnostics.push(Diagnostic::new(
            Severity::Warning,
            "undecided",
            message,
            local.span,
        ));
    }
    Ok(outcome)
}

fn prepare(job: &Job, request: &Expand) -> Result<(Local, Tree), Diagnostic> {
    let sides =
        request.constraint.iter().flat_map(|constraint| [&constraint.left, &constraint.right]);
    let mut context = Context::new(
        job,
        &request.curve,
        Context::terms_of(request.centre.as_ref()).into_iter().chain(sides),
    )?;
    let centre = match (&request.centre, &request.constraint) {
        // The constraint takes the place of "y tends to 0".
        (None, Some(_)) => Centre::Above(Element::zero()),
        (centre, _) => context.centre(centre.as_ref())?,
    };
    let above = request
        .constraint
        .as_ref()
        .map(|c| exponent_bound(&mut context, &request.curve, c, &centre))
        .transpose()?;
    let curve = context.curve(&request.curve)?;
    let local = Local::new(&context, &request.curve, curve, centre)?;
    let tree = local.tree(Options { above, ..Options::default() })?;
    Ok((local, tree))
}

/// The q of y ≺ x^q, in local coordinates.
fn exponent_bound(
    context: &mut Context,
    curve: &Subject,
    constraint: &Constraint,
    centre: &Centre,
) -> Result<Rational64, Diagnostic> {
    let [x, y] = [0, 1].map(|k| &curve.variables[k]);
    let [left, right] =
        [&constraint.left, &constraint.right].map(|side| context.local_monomial(side, centre));
    match (left?, right?) {
        (Some([a, b]), Some([c, d])) if b > d && !constraint.comparable => Ok((c - a) / (b - d)),
        _ => {
            let span = Span {
                start: constraint.left.span.start.min(constraint.right.span.start),
                end: constraint.left.span.end.max(constraint.right.span.end),
            };
            let message =
                format!("`expand` takes an upper bound on {y}, such as `{y} << {x}^(3/2)`");
            let hint = format!("at a point (a, b), bound `{y} - b` by a power of `{x} - a`");
            Err(Diagnostic::error("bad-constraint", message, span).with_hint(hint))
        }
    }
}

fn constraint_report(local: &Local, tree: &Tree, above: Rational64) -> ConstraintReport {
    let mut left = Expr::name(&local.variables[1]);
    if let Centre::Point(_, b) = &local.centre {
        left = left + local.notation.expr(b).negate_summands();
    }
    let relation =
        Expr::relation(left, Relation::Negligible, local.abscissa().power(above, Side::Right));
    ConstraintReport { relation, newton_degree: tree.newton_degree as u64 }
}

fn is_real(local: &Local) -> bool {
    local.field().embedding().is_real()
}

pub(crate) fn report(local: &Local, tree: &Tree, wanted: Wanted) -> ExpansionReport {
    let branches = tree.branches(wanted.order);
    let short = |order: Rational64| {
        branches.iter().any(|b| b.precision.is_some_and(|p| order * b.ramification > p.into()))
    };
    let mut notes = Vec::new();
    if wanted.order.is_some_and(short) {
        notes.push("The O-term of the input determines no further terms.".to_owned());
    }
    let parted = tree.leaves().map(|leaf| leaf.approximation.terms.len());
    let branches: Vec<_> = branches.into_iter().zip(parted).collect();
    let describe = |(branch, parted)| branch_report(local, branch, parted, wanted);
    let mut branches: Vec<BranchReport> = if tree.is_worth_threads(wanted.order) {
        branches.into_par_iter().map(describe).collect()
    } else {
        branches.into_iter().map(describe).collect()
    };
    let clusters: Vec<_> =
        tree.clusters().into_iter().map(|cluster| cluster_report(local, cluster)).collect();
    let at_point = matches!(local.centre, Centre::Point(..));
    if at_point && tree.newton_degree + tree.vertical == 0 && tree.above == Some(Rational64::ZERO) {
        notes.extend(local.miss());
    }
    let is_imaginary = |branch: &BranchReport| branch.real.as_ref().is_some_and(Vec::is_empty);
    let isolated = at_point
        && tree.vertical == 0
        && clusters.is_empty()
        && !branches.is_empty()
        && branches.iter().all(is_imaginary);
    if wanted.real {
        branches.retain(|branch| !is_imaginary(branch));
    }

    let generators =
        branches.iter().flat_map(|branch| &branch.field).map(|generator| generator.name.clone());
    let taken: Vec<String> =
        generators.chain(local.notation.taken_names().iter().cloned()).collect();
    ExpansionReport {
        name: local.name.clone(),
        variables: local.variables.clone(),
        parameter: fresh_name("tuτ", &taken),
        characteristic: local.field().characteristic(),
        centre: local.centre_report(),
        constraint: None,
        vertical: tree.vertical as u64,
        constants: local.notation.constants(),
        complete: wanted.order.is_some(),
        real_only: wanted.real,
        branches,
        clusters,
        isolated,
        assumptions: local.assumptions(tree),
        notes,
    }
}

/// `parted` is the number of terms that tell the branch from the others.
fn branch_report(local: &Local, branch: Branch, parted: usize, wanted: Wanted) -> BranchReport {
    let (base, abscissa) = (local.field(), local.abscissa());
    let edge = branch.terms.first().map(|(k, _)| Rational64::new(*k, branch.ramification));
    let continued = branch.terms.len().saturating_sub(parted);
    let branch = local.globalise(branch);
    let identifying = branch.terms.len() - continued;
    let real = is_real(local).then(|| {
        let is_single = branch.ramification == 1 && branch.field == *base;
        let kept = if is_single { 0 } else { identifying + HALF_BRANCH_TERMS };
        half_branches(
            local,
            &branch.truncated(if wanted.real { usize::MAX } else { kept }),
            identifying,
        )
    });
    let series = Series::new(&branch, &abscissa, base, Side::Right).identified_by(identifying);
    let notation = Notation::plain(&branch.field, &local.reserved);
    let (scale, exponent) = match abscissa.centre {
        Some(_) => (branch.scale.clone(), branch.ramification),
        None => (branch.scale.inverse(), -branch.ramification),
    };
    let write = |(k, c): &(i64, Element)| (*k, notation.expr(c));
    let terms: Vec<(i64, Expr)> = if branch.terms.len() < PARALLEL_TERMS {
        branch.terms.iter().map(write).collect()
    } else {
        branch.terms.par_iter().map(write).collect()
    };
    BranchReport {
        ramification: branch.ramification as u64,
        conjugates: (branch.field.degree() / base.degree()) as u64,
        multiplicity: branch.multiplicity,
        field: notation.generators_above(base),
        center: abscissa.centre.clone().unwrap_or_else(|| 0.into()),
        coefficient: notation.expr(&scale),
        precision: branch.precision,
        series: match wanted.audience {
            Audience::Reader => series.representative(&local.reserved),
            Audience::Program => ClassicalSeries::default(),
        },
        listed: wanted
            .conjugates
            .map(|digits| series.conjugates(&local.reserved, digits))
            .unwrap_or_default(),
        exponent,
        terms,
        edge,
        real,
    }
}

fn half_branches(local: &Local, branch: &Branch, identifying: usize) -> Vec<HalfBranch> {
    let abscissa = local.abscissa();
    let on = |side| {
        Series::new(branch, &abscissa, local.field(), side)
            .identified_by(identifying)
            .real(&local.reserved)
            .into_iter()
            .map(move |series| HalfBranch { side, series })
    };
    on(Side::Right).chain(on(Side::Left)).collect()
}

fn cluster_report(local: &Local, cluster: Cluster) -> ClusterReport {
    let (shared, abscissa) = (local.globalise(cluster.shared), local.abscissa());
    let series =
        Series::new(&shared, &abscissa, local.field(), Side::Right).ending_at(cluster.order);
    ClusterReport {
        series: series.representative(&local.reserved),
        roots: cluster.roots as u64,
        wild: cluster.obstacle == Obstacle::Wild,
    }
}
