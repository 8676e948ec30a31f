//! Documents as the Markdown of hovers and tooltips.

use spinode_report::{Block, Document, Pictures, Theme};
use tower_lsp::lsp_types::{MarkupContent, MarkupKind};

use crate::workspace::Workspace;

/// VS Code cuts a hover at 100,000 characters, even in the middle of a picture.
const BYTES: usize = 90_000;
/// More text than this is for the preview.
const CHARACTERS: usize = 6_000;
/// What VS Code shows of a hover without scrolling, in pixels.
const HEIGHT: f64 = 232.0;

pub(super) fn content(markdown: impl Into<String>) -> MarkupContent {
    MarkupContent { kind: MarkupKind::Markdown, value: markdown.into() }
}

/// How a client shows pictures.
#[derive(Clone, Copy)]
pub(super) struct Style {
    theme: Option<Theme>,
    html: bool,
}

impl Style {
    pub(super) fn of(workspace: &Workspace) -> Self {
        Self { theme: workspace.settings.pictures, html: workspace.abilities.shows_html }
    }

    pub(super) fn render(self, document: &Document) -> MarkupContent {
        let document = document.abridged(CHARACTERS);
        let pictures = self.theme.map_or(Pictures::Drawings, Pictures::Images);
        let columns = self.theme.filter(|_| self.html).and_then(|theme| columns(&document, theme));
        content(columns.unwrap_or_else(|| document.markdown_within(pictures, BYTES)))
    }
}

/// The first figure beside the text, since a hover is too low for one above the other.
fn columns(document: &Document, theme: Theme) -> Option<String> {
    let mut rest = document.clone();
    let first = rest.blocks.iter().position(|block| matches!(block, Block::Figure(_)))?;
    let Block::Figure(figure) = rest.blocks.remove(first) else { return None };
    let source = figure.data_uri(theme);
    let room = BYTES.checked_sub(source.len()).filter(|room| *room > BYTES / 4)?;
    let text = rest.markdown_within(Pictures::Images(theme), room);
    // Shrunk any further, its labels could not be read.
    let height = HEIGHT.clamp(0.75 * figure.height, figure.height);
    let width = (figure.width * height / figure.height).round();
    // The empty second row takes up the height of a long text, and so keeps the figure on top.
    Some(format!(
        "<table><tr><td width=\"{width}\" height=\"{height}\">\
         <img alt=\"figure\" width=\"{width}\" src=\"{source}\"></td>\
         <td rowspan=\"2\">\n\n{text}\n</td></tr><tr><td></td></tr></table>"
    ))
}
