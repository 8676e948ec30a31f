//! Answers of the geometry queries.

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::{Dialect, Document};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum GeometryReport {}

impl GeometryReport {
    pub fn query(&self) -> &'static str {
        match *self {}
    }

    pub fn json(&self) -> Map<String, Value> {
        match *self {}
    }

    pub fn document(&self) -> Document {
        match *self {}
    }

    pub fn export(&self, _dialect: Dialect) -> Option<String> {
        match *self {}
    }
}
