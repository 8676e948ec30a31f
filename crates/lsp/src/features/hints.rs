//! The branches, shown after each curve and each `expand`.

use std::sync::Arc;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use spinode_engine::{Outcome, Ticket, Update};
use spinode_report::answers::{CentreReport, ExpansionReport};
use spinode_report::{Document, Expr, Prose, Report, Theme, prose};
use spinode_syntax::Task;
use spinode_syntax::job::{Depth, Expand, Request};
use tokio::sync::mpsc;
use tokio::time::timeout;
use tower_lsp::lsp_types::{
    InlayHint, InlayHintLabel, InlayHintLabelPart, InlayHintLabelPartTooltip, Range, Url,
};

use super::{markdown, series};
use crate::workspace::{View, Workspace};

/// The most branches in a hint.
const BRANCHES: usize = 8;
/// The characters that the branches of a hint share, without and with an order from the user.
const WIDTH: [usize; 2] = [72, 240];
const SEPARATOR: &str = ";  ";

/// Lets `inlayHint/resolve` find the answer that a hint showed.
#[derive(Serialize, Deserialize)]
struct Origin {
    uri: Url,
    serial: u64,
}

pub(crate) fn within(view: View, range: Range) -> Vec<InlayHint> {
    if !view.workspace.settings.hints {
        return Vec::new();
    }
    view.statements_within(range).filter_map(|index| hint(view, index)).collect()
}

fn hint(view: View, index: usize) -> Option<InlayHint> {
    let answer = view.answers.get(index);
    let outcome = answer.outcome?;
    let expansion = series::expansion(&outcome)?;
    let Workspace { settings, abilities, .. } = view.workspace;
    let is_summary = matches!(outcome.report, Some(Report::Curve(_)));
    let mut parts =
        parts(expansion, is_summary, expansion.complete || is_summary && settings.order.is_some());
    if !abilities.resolves_hints {
        add_tooltips(&mut parts, &outcome, settings.pictures);
    }
    let origin = Origin { uri: view.sheet.uri.clone(), serial: answer.serial };
    Some(InlayHint {
        position: view.sheet.text.position(view.statements()[index].span.end),
        label: InlayHintLabel::LabelParts(parts),
        kind: None,
        text_edits: None,
        tooltip: None,
        padding_left: Some(true),
        padding_right: None,
        data: serde_json::to_value(origin).ok(),
    })
}

/// An introduction, and then the branches at the odd places, with separators between them.
fn parts(
    expansion: &ExpansionReport,
    is_summary: bool,
    is_ordered: bool,
) -> Vec<InlayHintLabelPart> {
    let entries = series::entries(expansion);
    let width = WIDTH[usize::from(is_ordered)] / entries.len().clamp(2, 3);
    let mut items: Vec<_> = entries.iter().take(BRANCHES).map(|entry| entry.line(width)).collect();
    if entries.len() > BRANCHES {
        items.push(format!("and {} more", entries.len() - BRANCHES));
    }
    if entries.is_empty() {
        items.push(if expansion.real_only { "no real branch" } else { "no branch" }.to_owned());
    }
    items.extend(series::assumptions(expansion, width));
    let introduction = match &expansion.centre {
        CentreReport::Above(x) if is_summary => {
            format!(" ⇒ above {} = {x}: ", expansion.variables[0])
        }
        _ => " ⇒ ".to_owned(),
    };
    let leads = std::iter::once(introduction).chain(std::iter::repeat(SEPARATOR.to_owned()));
    let values = leads.zip(items).flat_map(<[String; 2]>::from);
    values.map(|value| InlayHintLabelPart { value, ..Default::default() }).collect()
}

fn add_tooltips(parts: &mut [InlayHintLabelPart], outcome: &Outcome, theme: Option<Theme>) {
    let (Some(report), Some(expansion)) = (&outcome.report, series::expansion(outcome)) else {
        return;
    };
    let entries = series::entries(expansion);
    let mut branches = entries.iter().take(BRANCHES).map(|entry| entry.branch);
    for part in parts.iter_mut().skip(1).step_by(2) {
        let document = match branches.next().flatten() {
            Some(index) => inspect(report, expansion, index),
            None => expansion.document(),
        };
        part.tooltip =
            Some(InlayHintLabelPartTooltip::MarkupContent(markdown::render(&document, theme)));
    }
}

fn inspect(report: &Report, expansion: &ExpansionReport, index: usize) -> Document {
    let branch = &expansion.branches[index];
    let field = match (branch.field.len(), branch.conjugates) {
        (0, _) => "no field extension".to_owned(),
        (_, degree) => format!("{degree} conjugates over a field extension of that degree"),
    };
    let mut document = Document::new();
    document.paragraph(prose![
        Prose::strong(format!("Ramification {}", branch.ramification)),
        ", ",
        field
    ]);
    document.append(expansion.branch_document(index));
    let Some(exponent) = branch.edge else { return document };
    if let Report::Curve(curve) = report
        && matches!(expansion.centre, CentreReport::Point(..))
        && let Some(edge) = curve.polygon.edges.iter().position(|edge| edge.exponent == exponent)
    {
        document.append(curve.polygon.edge_document(edge));
    } else {
        document.paragraph(prose![
            "It comes from the edge with exponent ",
            Expr::rational(exponent),
            "."
        ]);
    }
    document
}

/// The user has pointed at a hint, and its tooltips wait for more terms.
pub(crate) struct Inspection {
    shown: Arc<Outcome>,
    theme: Option<Theme>,
    deeper: mpsc::UnboundedReceiver<Update>,
    _ticket: Option<Ticket>,
}

impl Inspection {
    /// `None` if the hint is out of date.
    pub(crate) fn start(workspace: &mut Workspace, hint: &InlayHint) -> Option<Self> {
        let origin: Origin = serde_json::from_value(hint.data.clone()?).ok()?;
        let view = workspace.view(&origin.uri)?;
        let index = (0..view.statements().len())
            .find(|&index| view.answers.get(index).serial == origin.serial)?;
        let shown = view.answers.get(index).outcome?;
        let Workspace { engine, settings, .. } = view.workspace;
        let (sender, deeper) = mpsc::unbounded_channel();
        let task = deepened(view.answers.task(index)?, series::expansion(&shown)?);
        let ticket = task.map(|task| {
            engine.submit(&task, settings.budget, move |update| drop(sender.send(update)))
        });
        Some(Self { shown, theme: settings.pictures, deeper, _ticket: ticket })
    }

    pub(crate) async fn finish(mut self, mut hint: InlayHint, patience: Duration) -> InlayHint {
        let count = |outcome: &Outcome| {
            series::expansion(outcome).map(|found| series::entries(found).len())
        };
        let outcome = match timeout(patience, self.deeper.recv()).await {
            Ok(Some(Update::Interim(deeper) | Update::Final(deeper)))
                if count(&deeper) == count(&self.shown) =>
            {
                deeper
            }
            _ => self.shown,
        };
        if let InlayHintLabel::LabelParts(parts) = &mut hint.label {
            add_tooltips(parts, &outcome, self.theme);
        }
        hint
    }
}

/// The same expansion with more terms, unless the user has chosen its order.
fn deepened(task: &Task, expansion: &ExpansionReport) -> Option<Task> {
    let order = series::next_order(expansion).filter(|_| !expansion.complete)?;
    Some(match task.request() {
        Request::Expand(expand) => {
            let order = Some(num_rational::BigRational::from_integer(order.into()));
            task.with_request(Request::Expand(Box::new(Expand { order, ..(**expand).clone() })))
        }
        _ => task.with_depth(Depth::Summary { order: Some(order) }),
    })
}
