//! What passes between the engine and a worker: postcard messages, each after its length.
//!
//! They travel over a socket that is the worker's standard input, because FLINT prints its
//! complaints to standard output.

use std::io::{self, Read, Write};

use serde::{Deserialize, Serialize};
use spinode_syntax::job::Job;

use crate::Outcome;

/// The only argument of a worker process.
pub(crate) const WORKER_FLAG: &str = "--spinode-worker";

/// Terms and formulas are walked recursively, on both sides.
pub(crate) const STACK_BYTES: usize = 64 << 20;

#[derive(Serialize, Deserialize)]
pub(crate) struct Order {
    pub job: Job,
    pub memory: u64,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Reply {
    Interim(Outcome),
    Final(Outcome),
    Panicked(String),
}

pub(crate) fn send(mut to: impl Write, message: &impl Serialize) -> io::Result<()> {
    let mut frame = postcard::to_extend(message, vec![0; 8]).map_err(io::Error::other)?;
    let length = frame.len() as u64 - 8;
    frame[..8].copy_from_slice(&length.to_le_bytes());
    to.write_all(&frame)
}

/// The bytes of the next message.
pub(crate) fn receive(mut from: impl Read) -> io::Result<Vec<u8>> {
    let mut length = [0; 8];
    from.read_exact(&mut length)?;
    let mut bytes = vec![0; usize::try_from(u64::from_le_bytes(length)).map_err(io::Error::other)?];
    from.read_exact(&mut bytes)?;
    Ok(bytes)
}
