//! Files that are written whole or not at all.
//!
//! The content goes to a file without a name, so that an interrupt leaves nothing behind. Once it is
//! complete and on the disk, it gets a temporary name and is renamed to the target.
//! A reader that has the old file open or mapped keeps seeing the old content.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, BufWriter, Seek, Write};
use std::path::{Path, PathBuf};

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
    /// What the file will replace; a device or pipe is written directly.
    pending: Option<PathBuf>,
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
            Some(target) => put_in_place(self.writer.get_mut(), &target),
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

fn open(path: &Path) -> io::Result<(File, Option<PathBuf>)> {
    if let Some(stream) = standard_stream(path) {
        return Ok((stream?, None));
    }
    let existing = fs::metadata(path).ok();
    let replaceable = existing.as_ref().is_none_or(Metadata::is_file);
    let Some(target) = follow_links(path)?.filter(|_| replaceable) else {
        return Ok((OpenOptions::new().append(true).open(path)?, None));
    };
    if existing.is_some() {
        // Renaming would succeed over a file that we may not write.
        OpenOptions::new().write(true).open(&target)?;
    }
    let folder = folder_of(&target);
    Ok((
        linkable_file(folder).or_else(|_| tempfile::tempfile_in(folder))?,
        Some(target),
    ))
}

fn folder_of(path: &Path) -> &Path {
    let folder = path
        .parent()
        .filter(|folder| !folder.as_os_str().is_empty());
    folder.unwrap_or(Path::new("."))
}

fn put_in_place(file: &mut File, target: &Path) -> io::Result<()> {
    let folder = folder_of(target);
    let mut names = tempfile::Builder::new();
    names.prefix(".retra-");
    file.sync_all()?;
    let temporary = match names.make_in(folder, |name| link(file, name)) {
        Ok(linked) => linked.into_temp_path(),
        Err(_) => {
            let mut copy = names.make_in(folder, |name| File::create_new(name))?;
            file.rewind()?;
            io::copy(file, copy.as_file_mut())?;
            copy.as_file().sync_all()?;
            copy.into_temp_path()
        }
    };
    if let Ok(existing) = fs::metadata(target) {
        fs::set_permissions(&temporary, existing.permissions())?;
    }
    Ok(temporary.persist(target)?)
}

/// A file without a name that [`link`] can give one.
#[cfg(target_os = "linux")]
fn linkable_file(folder: &Path) -> io::Result<File> {
    use rustix::fs::{Mode, OFlags};
    let flags = OFlags::TMPFILE | OFlags::RDWR | OFlags::CLOEXEC;
    Ok(rustix::fs::open(folder, flags, Mode::from_raw_mode(0o666))?.into())
}

#[cfg(target_os = "linux")]
fn link(file: &File, name: &Path) -> io::Result<()> {
    use std::os::fd::AsRawFd;

    use rustix::fs::{AtFlags, CWD};
    let descriptor = format!("/proc/self/fd/{}", file.as_raw_fd());
    Ok(rustix::fs::linkat(
        CWD,
        descriptor,
        CWD,
        name,
        AtFlags::SYMLINK_FOLLOW,
    )?)
}

#[cfg(not(target_os = "linux"))]
fn linkable_file(_: &Path) -> io::Result<File> {
    Err(io::ErrorKind::Unsupported.into())
}

#[cfg(not(target_os = "linux"))]
fn link(_: &File, _: &Path) -> io::Result<()> {
    Err(io::ErrorKind::Unsupported.into())
}

/// Opening `/dev/stdout` again would give a second position in the file behind it.
#[cfg(unix)]
fn standard_stream(path: &Path) -> Option<io::Result<File>> {
    use std::os::fd::AsFd;
    let copy = match path.to_str()? {
        "/dev/stdout" | "/dev/fd/1" | "/proc/self/fd/1" => {
            io::stdout().as_fd().try_clone_to_owned()
        }
        "/dev/stderr" | "/dev/fd/2" | "/proc/self/fd/2" => {
            io::stderr().as_fd().try_clone_to_owned()
        }
        _ => return None,
    };
    Some(copy.map(File::from))
}

#[cfg(not(unix))]
fn standard_stream(_: &Path) -> Option<io::Result<File>> {
    None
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
    fn a_file_in_the_making_has_no_name() {
        let folder = tempfile::tempdir().unwrap();
        let mut file = OutputFile::create(&folder.path().join("net")).unwrap();
        file.write_all(&[0; 3 * BUFFER_BYTES]).unwrap();
        assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
    }

    #[test]
    fn a_file_that_cannot_be_linked_is_copied() {
        let folder = tempfile::tempdir().unwrap();
        let (mut file, target) = (
            tempfile::tempfile_in(folder.path()).unwrap(),
            folder.path().join("net"),
        );
        file.write_all(b"new").unwrap();
        put_in_place(&mut file, &target).unwrap();
        assert_eq!(fs::read(&target).unwrap(), b"new");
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
