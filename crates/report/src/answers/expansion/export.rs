//! Expansions as scripts for other systems.

use super::ExpansionReport;
use crate::Dialect;

impl ExpansionReport {
    pub fn export(&self, _dialect: Dialect) -> Option<String> {
        None
    }
}
