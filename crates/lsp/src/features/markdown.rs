//! Documents as the Markdown of hovers and tooltips.

use spinode_report::{Document, Pictures, Theme};
use tower_lsp::lsp_types::{MarkupContent, MarkupKind};

/// VS Code cuts a hover at 100,000 characters, even in the middle of a picture.
const BYTES: usize = 90_000;
/// More text than this is for the preview.
const CHARACTERS: usize = 6_000;

pub(super) fn content(markdown: impl Into<String>) -> MarkupContent {
    MarkupContent { kind: MarkupKind::Markdown, value: markdown.into() }
}

pub(super) fn render(document: &Document, theme: Option<Theme>) -> MarkupContent {
    let pictures = theme.map_or(Pictures::Drawings, Pictures::Images);
    content(document.abridged(CHARACTERS).markdown_within(pictures, BYTES))
}
