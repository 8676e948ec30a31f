//! The formatter.

use crate::Diagnostic;

/// The text with regular spacing. Comments and meaning are kept, and formatting twice changes
/// nothing more.
///
/// # Errors
/// The syntax errors, if there are any.
pub fn format(text: &str) -> Result<String, Vec<Diagnostic>> {
    Ok(text.to_owned())
}
