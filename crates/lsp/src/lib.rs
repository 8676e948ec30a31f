//! The language server. It converts and displays; it computes nothing and knows no mathematics.

/// Speaks the Language Server Protocol on standard input and output until the client exits.
pub fn serve() {}
