//! Standard input, output and error. Nothing else in the command touches them, because `println!` and `eprintln!` panic
//! where a stream cannot be written.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;

use garchlab_import::MAX_BYTES;

use crate::Stop;

/// The bytes of a file, or of standard input for `-`. They stop one past the reader's limit, which it then refuses.
pub fn read(path: &Path) -> Result<Vec<u8>, Stop> {
    if path.as_os_str() == "-" {
        read_limited(io::stdin().lock()).map_err(|error| {
            Stop::refusal(format!(
                "Cannot read standard input: {error}. Name a file in place of -."
            ))
        })
    } else {
        File::open(path)
            .and_then(read_limited)
            .map_err(|error| Stop::refusal(format!("Cannot read {}: {error}. Check the path.", path.display())))
    }
}

fn read_limited(source: impl Read) -> io::Result<Vec<u8>> {
    let mut bytes = vec![];
    source.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Writes the result, and a line break, to standard output.
pub fn print(text: &str) -> Result<(), Stop> {
    finish(writeln!(io::stdout(), "{text}"))
}

/// Flushes standard output after something was `written` to it.
pub fn finish(written: io::Result<()>) -> Result<(), Stop> {
    match written.and_then(|()| io::stdout().flush()) {
        // A reader such as `head` may leave early.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(Stop::refusal(format!(
            "Cannot write the result: {error}. Send it somewhere else, or make room on the disk."
        ))),
        _ => Ok(()),
    }
}

/// Writes to standard error if it can. If it cannot, there is nowhere to say so, and the exit code still tells.
pub fn warn(message: &str) {
    let _ = writeln!(io::stderr(), "{message}");
}
