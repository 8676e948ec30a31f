//! What passes between the engine and a worker: postcard messages, each after its length.
//!
//! They travel over a socket that is the worker's standard input, because FLINT prints its
//! complaints to standard output.

use std::io::{self, BufWriter, Read, Write};

use postcard::ser_flavors::Size;
use serde::{Deserialize, Serialize};
use spinode_syntax::job::Job;

use crate::{Audience, Outcome};

/// The only argument of a worker process.
pub(crate) const WORKER_FLAG: &str = "--spinode-worker";

/// Terms and formulas are walked recursively, on both sides.
pub(crate) const STACK_BYTES: usize = 64 << 20;

const CHUNK_BYTES: usize = 128 << 10;

#[derive(Serialize, Deserialize)]
pub(crate) struct Order {
    pub job: Job,
    pub memory: u64,
    pub audience: Audience,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Reply {
    Interim(Outcome),
    Final(Outcome),
    Panicked(String),
}

/// Measures first and then streams, so that a long answer is never held twice.
pub(crate) fn send(to: impl Write, message: &impl Serialize) -> io::Result<()> {
    let length: usize =
        postcard::serialize_with_flavor(message, Size::default()).map_err(io::Error::other)?;
    let mut to = BufWriter::with_capacity((8 + length).min(CHUNK_BYTES), to);
    to.write_all(&(length as u64).to_le_bytes())?;
    postcard::to_io(message, to).map(drop).map_err(io::Error::other)
}

/// The bytes of the next message.
pub(crate) fn receive(mut from: impl Read) -> io::Result<Vec<u8>> {
    let mut length = [0; 8];
    from.read_exact(&mut length)?;
    let mut bytes = vec![0; usize::try_from(u64::from_le_bytes(length)).map_err(io::Error::other)?];
    from.read_exact(&mut bytes)?;
    Ok(bytes)
}
