//! Ending with a message when a mapped file is overwritten in place.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;
use std::time::SystemTime;

/// Standard output, which fails once the file which the answers come from has changed.
pub struct Watched {
    /// `None` for a file that is not mapped.
    file: Option<(File, Stamp)>,
    complaint: String,
}

type Stamp = (u64, SystemTime);

fn stamp(file: &File) -> io::Result<Stamp> {
    let metadata = file.metadata()?;
    Ok((metadata.len(), metadata.modified()?))
}

impl Watched {
    /// Watches the file of a lookup, if that is mapped.
    pub fn new(path: &Path, lookup: &retra::Lookup) -> Watched {
        let complaint = format!(
            "{} was overwritten while in use; replace such a file by renaming, as `mv` and `save stack` do",
            path.display()
        );
        let file = lookup.is_mapped().then(|| File::open(path).ok()).flatten();
        let file = file.and_then(|file| stamp(&file).ok().map(|stamp| (file, stamp)));
        if file.is_some() {
            end_on_bus_error(format!("error: {complaint}\n"));
        }
        Watched { file, complaint }
    }

    /// Fails if the file has changed.
    pub fn check(&self) -> io::Result<()> {
        match &self.file {
            Some((file, before)) if stamp(file)? != *before => {
                Err(io::Error::other(&*self.complaint))
            }
            _ => Ok(()),
        }
    }
}

impl Write for Watched {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.check()?;
        io::stdout().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

/// Reading beyond the end of a mapped file that has shrunk raises this signal.
#[cfg(unix)]
fn end_on_bus_error(message: String) {
    let end = move || {
        // SAFETY: `write` may be called in a handler, and the message outlives the program.
        unsafe { libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len()) };
        signal_hook::low_level::exit(1)
    };
    // SAFETY: the handler only writes and exits. Without one the program would end all the same.
    unsafe { signal_hook::low_level::register(libc::SIGBUS, end) }.ok();
}

#[cfg(not(unix))]
fn end_on_bus_error(_: String) {}
