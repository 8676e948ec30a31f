//! The `invariants` query.

use spinode_algebra::Bivariate;
use spinode_curves::geometry::{Arm, Characteristic, Contact, SimpleType, Singularity};
use spinode_report::Expr;
use spinode_report::answers::geometry::{
    ArmReport, BranchType, ContactReport, Finding, InvariantsReport, LocalReport, Topology,
};
use spinode_syntax::job::{Centre, Job, Subject};

use super::{Scene, normalised};
use crate::local::Local;
use crate::{Answer, Interim};

/// With more branches than this, equal arms of the tree are given once, and there is no matrix.
const LISTED_BRANCHES: i64 = 32;

pub(crate) fn invariants(
    job: &Job,
    subject: &Subject,
    centre: Option<&Centre>,
    interim: Interim,
) -> Answer {
    let scene = Scene::new(job, "invariants", [subject], centre)?;
    let ([curve], [a, b]) = (&scene.curves, &scene.point);
    let outcome = |local, miss| {
        let report = InvariantsReport { point: scene.written_point(), local, miss };
        scene.outcome(Finding::Invariants(Box::new(report)))
    };
    let Some(singularity) = scene.checked(Singularity::at(curve, a, b))? else {
        let miss = match scene.direction {
            Some(_) => vec!["The curve does not pass through this point.".to_owned()],
            None => Local::of(job, subject, centre)?.miss(),
        };
        return Ok(outcome(None, miss));
    };
    let mut local = local_report(&scene, &singularity);
    if local.topology.tjurina.is_none() {
        interim(outcome(Some(local.clone()), Vec::new()));
        local.topology.tjurina = singularity.tjurina().map(i64::unsigned_abs);
    }
    Ok(outcome(Some(local), Vec::new()))
}

pub(crate) fn topology(contact: &Contact, tjurina: Option<i64>) -> Topology {
    Topology {
        multiplicity: contact.multiplicity().unsigned_abs(),
        branches: contact.branch_count().unsigned_abs(),
        tangents: contact.tangent_count().unsigned_abs(),
        delta: contact.delta().unsigned_abs(),
        milnor: contact.milnor().unsigned_abs(),
        tjurina: tjurina.map(i64::unsigned_abs),
        family: contact.simple_type().map(|simple| match simple {
            SimpleType::A(_) => 'A',
            SimpleType::D(_) => 'D',
            SimpleType::E(_) => 'E',
        }),
    }
}

fn local_report(scene: &Scene<1>, singularity: &Singularity) -> LocalReport {
    let contact = &singularity.contact;
    let unfolded = (contact.branch_count() <= LISTED_BRANCHES).then(|| contact.unfolded());
    let tree = unfolded.as_ref().unwrap_or(contact);
    let row = |row: Vec<Option<i64>>| row.into_iter().map(|n| n.map(i64::unsigned_abs)).collect();
    let cone = singularity.tangent_cone().into_iter();
    LocalReport {
        reduced: singularity.reduced,
        topology: topology(contact, singularity.evident_tjurina()),
        tangent_cone: cone.map(|(factor, power)| (around_point(scene, &factor), power)).collect(),
        branches: tree.leaves().iter().map(|(branch, count)| branch_type(branch, *count)).collect(),
        intersections: unfolded
            .as_ref()
            .map(|tree| tree.intersection_matrix().into_iter().map(row).collect()),
        contact: contact_report(tree),
    }
}

/// A form in local coordinates, in powers of x − a and y − b.
fn around_point(scene: &Scene<1>, form: &Bivariate) -> Expr {
    let [x, y] =
        [0, 1].map(|k| Expr::name(&scene.variables[k]) + scene.notation.expr(&-&scene.point[k]));
    let term = |((i, j), c)| scene.notation.expr(c) * x.clone().pow(i) * y.clone().pow(j);
    Expr::sum(normalised(form).terms().map(term))
}

fn branch_type(branch: &Characteristic, count: i64) -> BranchType {
    let runs = branch.multiplicity_sequence().into_iter();
    BranchType {
        count: count.unsigned_abs(),
        characteristic: branch.powers().to_vec(),
        exponents: branch.exponents(),
        puiseux_pairs: branch.puiseux_pairs(),
        semigroup: branch.semigroup(),
        conductor: branch.conductor().unsigned_abs(),
        multiplicities: runs
            .map(|(m, repeats)| (m.unsigned_abs(), repeats.unsigned_abs()))
            .collect(),
    }
}

fn contact_report(contact: &Contact) -> ContactReport {
    let Contact::Fork { exponent, arms } = contact else { return ContactReport::Branch };
    let arm = |arm: &Arm| ArmReport {
        copies: arm.copies.unsigned_abs(),
        characteristic: arm.ramification > 1,
        rest: contact_report(&arm.rest),
    };
    ContactReport::Fork { exponent: *exponent, arms: arms.iter().map(arm).collect() }
}
