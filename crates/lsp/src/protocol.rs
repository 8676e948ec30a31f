//! What we add to the protocol. editors/vscode/src/protocol.ts is the other end.

use serde::{Deserialize, Serialize};
use tower_lsp::lsp_types::notification::Notification;
use tower_lsp::lsp_types::{TextDocumentIdentifier, Url};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct PreviewParams {
    pub text_document: TextDocumentIdentifier,
    /// The keys of the statements that the client holds already.
    #[serde(default)]
    pub known: Vec<String>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct PreviewStatement {
    /// Changes whenever the HTML does.
    pub key: String,
    pub first_line: u32,
    pub last_line: u32,
    /// Left out when the key is known.
    pub html: Option<String>,
}

#[derive(Serialize)]
pub(crate) struct Figure {
    pub title: String,
    pub svg: String,
}

/// The order of a notebook's cells, each of which is opened as a document of its own.
#[derive(Deserialize)]
pub(crate) struct Notebook {
    pub uri: Url,
    pub cells: Vec<Url>,
}

/// Follows a change to a document or to its answers, after the diagnostics that it caused.
#[derive(Serialize, Deserialize)]
pub(crate) struct DidAnswer {
    pub uri: Url,
    pub version: i32,
    /// How many computations are still to finish.
    pub pending: usize,
}

impl Notification for DidAnswer {
    type Params = Self;
    const METHOD: &'static str = "spinode/didAnswer";
}
