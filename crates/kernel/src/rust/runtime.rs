//! The process in which evcxr runs compiled cells, which is this program once more.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Write};
use std::os::fd::AsFd;
use std::{env, thread};

/// What the runtime prints to tell evcxr how a cell went.
const MARKERS: [&str; 4] = [
    "EVCXR_BEGIN_CONTENT ",
    "EVCXR_ERROR_OCCURRED",
    "EVCXR_EXECUTION_COMPLETE",
    "EVCXR_PANIC_NOTIFICATION",
];

/// Does not return if evcxr started this process.
pub(crate) fn serve_if_runtime() {
    if env::var_os("EVCXR_IS_RUNTIME").is_some() {
        give_markers_their_own_lines().ok();
    }
    evcxr::runtime_hook();
}

/// evcxr misses a marker that follows a `print!` on its line, and takes a failed cell for a good
/// one. So standard output goes through a filter.
fn give_markers_their_own_lines() -> io::Result<()> {
    let mut evcxr = File::from(io::stdout().as_fd().try_clone_to_owned()?);
    let (printed, stdout) = io::pipe()?;
    rustix::stdio::dup2_stdout(stdout)?;
    thread::spawn(move || -> io::Result<()> {
        for line in BufReader::new(printed).split(b'\n') {
            let mut line = String::from_utf8_lossy(&line?).into_owned() + "\n";
            if let Some(start @ 1..) = MARKERS.iter().find_map(|marker| line.find(marker)) {
                line.insert(start, '\n');
            }
            evcxr.write_all(line.as_bytes())?;
        }
        Ok(())
    });
    Ok(())
}
