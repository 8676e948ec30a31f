//! Renaming, which is refused if it would change what any statement means.

use std::collections::HashMap;

use spinode_syntax::{Location, Role, Span};
use tower_lsp::lsp_types::{PrepareRenameResponse, WorkspaceEdit};

use super::navigation::uses;
use crate::sheet::Book;
use crate::text::Text;
use crate::workspace::View;

pub(crate) fn prepare(view: View, offset: usize) -> Option<PrepareRenameResponse> {
    let name =
        view.sheet.analysis.occurrence_at(offset).filter(|name| name.definition.is_some())?;
    Some(PrepareRenameResponse::Range(view.sheet.text.range(name.span)))
}

pub(crate) fn rename(
    view: View,
    offset: usize,
    name: &str,
) -> Option<Result<WorkspaceEdit, String>> {
    let place = view.sheet.analysis.occurrence_at(offset)?.definition?;
    let mut changes = HashMap::new();
    let mut renamed = Book::default();
    for sheet in &view.book.sheets {
        let (mut source, mut copied, mut edits) = (String::new(), 0, Vec::new());
        for span in uses(sheet, place).map(|name| name.span) {
            let replacement = set_apart(&sheet.source, span, name);
            source.extend([&sheet.source[copied..span.start], &replacement]);
            copied = span.end;
            edits.push(sheet.text.edit(span, &replacement));
        }
        source.push_str(&sheet.source[copied..]);
        renamed.add_source(sheet.uri.clone(), Text::default(), source);
        if !edits.is_empty() {
            changes.insert(sheet.uri.clone(), edits);
        }
    }
    let is_one_word =
        !name.contains(|letter: char| !letter.is_alphanumeric() && !"_\\'".contains(letter));
    Some(if is_one_word && meaning(&renamed) == meaning(view.book) {
        Ok(WorkspaceEdit::new(changes))
    } else {
        Err(format!(
            "`{name}` is not a valid name, or using it here would change what a statement means"
        ))
    })
}

/// The new name, with a space on each side where it would run into its neighbour, as in `xg`.
fn set_apart(source: &str, span: Span, name: &str) -> String {
    let before = if source[..span.start].ends_with(char::is_alphabetic) { " " } else { "" };
    let after = if source[span.end..].starts_with(char::is_alphabetic) { " " } else { "" };
    format!("{before}{name}{after}")
}

/// What a name refers to, in terms that renaming leaves alone.
#[derive(PartialEq)]
enum Referent<'a> {
    /// The declaration of this rank.
    Declared(usize),
    Free(&'a str),
}

/// For each statement, whether it can be run and what each of its names is.
fn meaning(book: &Book) -> Vec<(bool, Vec<(Role, Referent<'_>)>)> {
    let mut ranks: HashMap<Location, usize> = HashMap::new();
    let statements = book.sheets.iter().flat_map(|sheet| &sheet.analysis.statements);
    let meanings = statements.map(|statement| {
        let names = statement.occurrences.iter().map(|name| {
            let next = ranks.len();
            let rank = name.definition.map(|place| *ranks.entry(place).or_insert(next));
            (name.role, rank.map_or(Referent::Free(&name.name), Referent::Declared))
        });
        (statement.task.is_some(), names.collect())
    });
    meanings.collect()
}
