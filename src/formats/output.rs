//! Files that are written whole or not at all.
//!
//! The content goes to a temporary file beside the target, which is renamed once it is complete.
//! A reader that has the old file open or mapped keeps seeing the old content.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use super::{Error, Result};

const BUFFER_BYTES: usize = 1 << 16;
const MAX_LINKS: usize = 40;

/// Replaces the file at `path` with what `write` writes, or leaves it as it was.
pub fn write_file(path: &Path, write: impl FnOnce(&mut OutputFile) -> Result<()>) -> Result<()> {
    let mut file = OutputFile::create(path)?;
    write(&mut file).map_err(|error| error.in_file(path))?;
    file.commit()
}

/// A buffered file that takes its name on [`commit`](Self::commit), and vanishes without.
pub struct OutputFile {
    path: PathBuf,
    writer: BufWriter<File>,
    /// The temporary file and what it will replace; a device or pipe is written directly.
    pending: Option<(TempPath, PathBuf)>,
}

impl OutputFile {
    pub fn create(path: &Path) -> Result<Self> {
        let (file, pending) = open(path).map_err(|error| Error::from(error).in_file(path))?;
        let writer = BufWriter::with_capacity(BUFFER_BYTES, file);
        Ok(OutputFile {
            path: path.to_owned(),
            writer,
            pending,
        })
    }

    pub fn commit(mut self) -> Result<()> {
        let flushed = self.writer.flush();
        let renamed = flushed.and_then(|()| match self.pending {
            Some((temporary, target)) => Ok(temporary.persist(target)?),
            None => Ok(()),
        });
        renamed.map_err(|error| Error::from(error).in_file(&self.path))
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.writer.write(bytes)
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.writer.write_all(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}

fn open(path: &Path) -> io::Result<(File, Option<(TempPath, PathBuf)>)> {
    let existing = fs::metadata(path).ok();
    let replaceable = existing.as_ref().is_none_or(Metadata::is_file);
    let Some(target) = follow_links(path)?.filter(|_| replaceable) else {
        return Ok((OpenOptions::new().append(true).open(path)?, None));
    };
    if existing.is_some() {
        // Renaming would succeed over a file that we may not write.
        OpenOptions::new().write(true).open(&target)?;
    }
    let folder = target
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty());
    let (file, temporary) = tempfile::Builder::new()
        .prefix(".retra-")
        .make_in(folder.unwrap_or(Path::new(".")), |name| {
            File::create_new(name)
        })?
        .into_parts();
    if let Some(existing) = existing {
        file.set_permissions(existing.permissions())?;
    }
    Ok((file, Some((temporary, target))))
}

/// The name that `path` leads to, which need not exist; `None` if it stands for an open
/// descriptor, as `/dev/stdout` does, since the file behind that is not ours to replace.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        if path.starts_with("/proc") || path.starts_with("/dev/fd") {
            return Ok(None);
        }
        match fs::read_link(&path) {
            Ok(target) => path = path.parent().unwrap_or(Path::new("")).join(target),
            Err(_) => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

#[cfg(all(test, unix))]
mod tests {
    use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};

    use super::*;

    fn write_new(path: &Path) -> Result<()> {
        write_file(path, |file| Ok(file.write_all(b"new")?))
    }

    #[test]
    fn a_failed_write_leaves_the_old_file_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("net");
        fs::write(&path, "old").unwrap();
        let result = write_file(&path, |file| {
            file.write_all(&[0; 3 * BUFFER_BYTES])?;
            Err(io::Error::from(io::ErrorKind::StorageFull).into())
        });
        assert_eq!(result.unwrap_err().path, Some(path.clone()));
        assert_eq!(fs::read(&path).unwrap(), b"old");
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
    }

    #[test]
    fn links_and_permissions_are_kept() {
        let folder = tempfile::tempdir().unwrap();
        let (real, link) = (folder.path().join("real"), folder.path().join("link"));
        fs::write(&real, "old").unwrap();
        fs::set_permissions(&real, fs::Permissions::from_mode(0o640)).unwrap();
        symlink("real", &link).unwrap();
        write_new(&link).unwrap();
        assert!(link.is_symlink());
        assert_eq!(fs::read(&real).unwrap(), b"new");
        assert_eq!(
            fs::metadata(&real).unwrap().permissions().mode() & 0o777,
            0o640
        );
    }

    #[test]
    fn a_device_is_written_and_not_replaced() {
        let null = Path::new("/dev/null");
        let file = OutputFile::create(null).unwrap();
        assert!(file.pending.is_none());
        file.commit().unwrap();
        assert!(fs::metadata(null).unwrap().file_type().is_char_device());
    }
}
