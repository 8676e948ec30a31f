//! Rust cells, in a kernel that is built without evcxr.

use jupyter_protocol::ReplyError;

use crate::completion::Completions;
use crate::display::Bundle;
use crate::interrupt::Watch;
use crate::jupyter::reply_error;
use crate::notebook::SharedNotebook;
use crate::output::Output;

pub(crate) struct RustCells;

impl RustCells {
    pub(crate) fn new(_: SharedNotebook) -> Self {
        Self
    }

    pub(crate) fn execute(&mut self, _: &str, _: &mut Output, _: &Watch) -> Result<(), ReplyError> {
        let message = "this kernel was built without its `rust-cells` feature; \
            `make install` builds one that has it";
        Err(reply_error("rust-unavailable", message))
    }

    pub(crate) fn complete(&mut self, _: &str, cursor: usize, _: &Watch) -> Completions {
        Completions::none(cursor)
    }

    pub(crate) fn inspect(&mut self, _: &str, _: usize, _: &Watch) -> Option<Bundle> {
        None
    }
}
