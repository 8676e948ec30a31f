//! Completion and inspection in curve cells. Offsets are in bytes.

use std::ops::Range;
use std::time::Duration;

use serde::{Deserialize, Serialize};
use spinode_engine::Budget;
use spinode_report::{Prose, prose};
use spinode_syntax::job::Depth;
use spinode_syntax::vocabulary::{self, Word};
use spinode_syntax::{Analysis, Role, Scope, Task, analyze_in};

use crate::cell::{self, MAGICS};
use crate::display::{self, Bundle};
use crate::interrupt::Watch;
use crate::notebook::Notebook;

/// Every other request waits behind an inspection.
const INSPECTION_TIME: Duration = Duration::from_secs(2);

#[derive(Serialize, Deserialize)]
pub(crate) struct Completions {
    pub(crate) replaced: Range<usize>,
    pub(crate) suggestions: Vec<Suggestion>,
}

/// With the field names of JupyterLab's `_jupyter_types_experimental`.
#[derive(Serialize, Deserialize)]
pub(crate) struct Suggestion {
    pub(crate) text: String,
    #[serde(rename = "type")]
    kind: String,
    signature: String,
}

impl Completions {
    pub(crate) fn none(cursor: usize) -> Self {
        Self { replaced: cursor..cursor, suggestions: Vec::new() }
    }
}

impl Suggestion {
    pub(crate) fn new(text: impl Into<String>, kind: &str, signature: &str) -> Self {
        Self { text: text.into(), kind: kind.to_owned(), signature: signature.to_owned() }
    }
}

pub(crate) fn complete(cell: &str, cursor: usize, scope: &Scope) -> Completions {
    let line = cell[..cursor].rsplit('\n').next().unwrap_or_default().trim_start();
    let word = &line[line.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len()..];
    let (typed, suggestions) = if let Some(path) = line.strip_prefix("%load ") {
        let path = path.trim_start();
        let name = path.rsplit('/').next().unwrap_or_default();
        (name, files(&path[..path.len() - name.len()]))
    } else if line.starts_with('%') {
        (line, MAGICS.map(|(name, argument)| Suggestion::new(name, "magic", argument)).into())
    } else if line[..line.len() - word.len()].ends_with('\\') {
        return Completions {
            replaced: cursor - word.len() - 1..cursor,
            suggestions: symbols(word),
        };
    } else {
        // In `2alpha` the number is a factor.
        let word = word.trim_start_matches(|c: char| c.is_ascii_digit());
        (word, words(&cell[..cursor - word.len()], scope))
    };
    let suggestions = suggestions.into_iter().filter(|s| s.text.starts_with(typed)).collect();
    Completions { replaced: cursor - typed.len()..cursor, suggestions }
}

fn files(folder: &str) -> Vec<Suggestion> {
    let entries = cell::path(folder).join(".").read_dir().into_iter().flatten().flatten();
    let mut names: Vec<_> = entries
        .filter_map(|entry| match entry.file_name().into_string().ok()? {
            name if name.starts_with('.') => None,
            name if entry.path().is_dir() => Some(name + "/"),
            name => name.ends_with(".curve").then_some(name),
        })
        .collect();
    names.sort();
    names.into_iter().map(|name| Suggestion::new(name, "path", "")).collect()
}

fn symbols(typed: &str) -> Vec<Suggestion> {
    // A whole command is meant as it is: `\in` is not the start of `\infty`.
    let whole = vocabulary::SYMBOLS.iter().any(|&(command, _)| command == typed);
    let fits = |command: &str| if whole { command == typed } else { command.starts_with(typed) };
    let symbols = vocabulary::SYMBOLS.iter().filter(|(command, _)| fits(command));
    symbols
        .map(|(command, symbol)| Suggestion::new(*symbol, "text", &format!("\\{command}")))
        .collect()
}

/// What may follow `before`.
fn words(before: &str, scope: &Scope) -> Vec<Suggestion> {
    // The parser tells whether a word put there would begin a statement.
    let analysis = analyze_in(&(cell::statements(before) + "x"), scope);
    let Some(index) = analysis.statement_at(before.len() + 1) else { return Vec::new() };
    let statement = &analysis.statements[index];
    let suggest = |kind| move |word: &Word| Suggestion::new(word.name, kind, word.usage);
    if statement.span.start == before.len() {
        return vocabulary::STATEMENTS
            .iter()
            .map(|(_, word)| word)
            .map(suggest("keyword"))
            .collect();
    }
    let scope = analysis.scope_keeping(|earlier| earlier < index);
    let names = scope.declarations().into_iter().map(|declaration| {
        let kind = match declaration.role {
            Role::Curve => "curve",
            Role::Poly => "poly",
            Role::Parameter => "param",
            _ => "let",
        };
        Suggestion::new(&declaration.key.name, kind, "")
    });
    let clauses = statement.kind.clauses().iter().filter_map(|name| vocabulary::lookup(name));
    names
        .chain(clauses.map(suggest("keyword")))
        .chain(vocabulary::FUNCTIONS.iter().map(suggest("function")))
        .chain(vocabulary::CONSTANTS.iter().map(suggest("constant")))
        .collect()
}

/// What the editor's hover shows: the help for a word, the summary of a name, or else the answer
/// to the statement under the cursor.
pub(crate) fn inspect(
    cell: &str,
    cursor: usize,
    notebook: &Notebook,
    watch: &Watch,
) -> Option<Bundle> {
    let analysis = analyze_in(&cell::statements(cell), &notebook.scope);
    let statement = &analysis.statements[analysis.statement_at(cursor)?];
    let has_answer = !statement.kind.is_declaration() && statement.task.is_some();
    let task = match (notebook.scope.get(cell.trim()), analysis.occurrence_at(cursor)) {
        // A console asks about a name without a statement around it.
        (Some(declaration), _) => declaration.check.clone(),
        // A query's first word stands for its answer.
        (_, Some(word)) if has_answer && word.span.start == statement.span.start => {
            statement.task.clone()
        }
        (_, Some(word)) if matches!(word.role, Role::Keyword | Role::Function | Role::Constant) => {
            return vocabulary::lookup(&word.name).map(help);
        }
        _ => task_at(&analysis, cursor),
    };
    let task = task?.with_depth(Depth::Summary { order: None });
    let outcome =
        notebook.ask(&task, Budget { time: INSPECTION_TIME, ..notebook.budget }, watch)?;
    let mut document = outcome.report.as_ref().map(|report| report.document()).unwrap_or_default();
    for diagnostic in &outcome.diagnostics {
        document.paragraph(prose![
            Prose::strong(diagnostic.severity.name()),
            ": ",
            &diagnostic.message
        ]);
    }
    Some(display::whole(&document))
}

fn task_at(analysis: &Analysis, cursor: usize) -> Option<Task> {
    let index = analysis.statement_at(cursor)?;
    let name = analysis.occurrence_at(cursor).filter(|name| !name.declares);
    match name.filter(|name| matches!(name.role, Role::Let | Role::Curve | Role::Poly)) {
        Some(name) => {
            analysis.scope_keeping(|earlier| earlier < index).get(&name.name)?.check.clone()
        }
        None => analysis.statements[index].task.clone(),
    }
}

fn help(word: &Word) -> Bundle {
    let Word { usage, documentation, .. } = word;
    let markdown = format!("`{usage}`\n\n{documentation}");
    display::bundle(format!("{usage}\n\n{documentation}"), "text/markdown", markdown)
}
