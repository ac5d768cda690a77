//! Reading files within the limit, and writing them whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use language::formats::{ErrorKind, Reader};
use tempfile::TempPath;

use crate::failure::Failure;
use crate::signals::{self, Interruptible};

/// What to call a file in a message.
pub(crate) fn name(path: &Path) -> String {
    if path == "-" { "standard input".to_owned() } else { path.display().to_string() }
}

/// The bytes of a file, or of standard input for `-`.
pub(crate) fn read(path: &Path) -> Result<Vec<u8>, Failure> {
    let limit = Reader::MAX_BYTES as u64 + 1;
    let mut bytes: Vec<u8> = Vec::new();
    let outcome = if path == "-" {
        io::stdin().take(limit).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| file.take(limit).read_to_end(&mut bytes))
    };
    match outcome {
        Ok(length) if length <= Reader::MAX_BYTES => Ok(bytes),
        Ok(_) => Err(Failure::bad(ErrorKind::TooLarge).at(name(path))),
        Err(error) => Err(Failure::bad(format!("cannot read {}: {error}", name(path)))),
    }
}

/// A file that has been written beside its place. Dropping it leaves no trace.
pub(crate) struct Draft {
    /// `None` if the place is a stream, which has been written to directly.
    temporary: Option<TempPath>,
    path: PathBuf,
}

impl Draft {
    pub(crate) fn write(
        path: &Path,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Self, Failure> {
        Self::try_write(path, content).map_err(|error| cannot_write(path, error))
    }

    fn try_write(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<Self> {
        // A symbolic link stays, and what it points to is written.
        let path = follow_links(path)?;
        let (file, temporary): (Box<dyn Write>, _) = match open_stream(&path)? {
            Some(stream) => (Box::new(stream), None),
            None => {
                signals::catch_interrupts();
                let draft = tempfile::Builder::new()
                    .prefix(".wordwalk-")
                    .make_in(path.parent().unwrap_or(&path), |path| File::create_new(path))?;
                let (file, temporary) = draft.into_parts();
                fs::metadata(&path)
                    .map_or(Ok(()), |existing| file.set_permissions(existing.permissions()))?;
                (Box::new(Interruptible(file)), Some(temporary))
            }
        };
        let mut out = BufWriter::new(file);
        content(&mut out)?;
        out.flush()?;
        Ok(Self { temporary, path })
    }

    /// Puts the file in its place.
    pub(crate) fn publish(self) -> Result<(), Failure> {
        let Some(temporary) = self.temporary else { return Ok(()) };
        // Renaming would cut a file off from its other names, and cannot replace one that is mounted.
        let copy = |temporary: TempPath| fs::copy(temporary, &self.path).map(drop);
        let outcome = if has_other_names(&self.path) {
            copy(temporary)
        } else {
            temporary.persist(&self.path).or_else(|failed| match failed.error.kind() {
                io::ErrorKind::ResourceBusy => copy(failed.path),
                _ => Err(failed.error),
            })
        };
        outcome.map_err(|error| cannot_write(&self.path, error))
    }
}

/// Where the links from `path` end: at a file, at a name that is still free, or at an open descriptor.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    const MOST_LINKS: usize = 40;
    let mut path = std::path::absolute(path)?;
    for _ in 0..MOST_LINKS {
        match fs::read_link(&path) {
            Ok(target) if !is_descriptor(&path) => path = path.with_file_name("").join(target),
            _ => return Ok(path),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

/// Whether `path` is such as `/dev/fd/3`.
fn is_descriptor(path: &Path) -> bool {
    let folder = path.parent().and_then(|folder| folder.canonicalize().ok());
    folder.is_some_and(|folder| {
        folder == Path::new("/dev/fd") || (folder.starts_with("/proc") && folder.ends_with("fd"))
    })
}

/// The place opened for writing, if it is something that others write to or read as it comes.
fn open_stream(path: &Path) -> io::Result<Option<File>> {
    let Ok(metadata) = fs::metadata(path) else { return Ok(None) };
    if let Some(stream) = standard_stream(&metadata) {
        return Ok(Some(stream));
    }
    let is_stream = !metadata.is_file() || is_descriptor(path);
    is_stream.then(|| File::options().append(true).open(path)).transpose()
}

/// Standard output or error, if it goes to this very file. Sharing it keeps the shell's place in the file.
#[cfg(unix)]
fn standard_stream(place: &fs::Metadata) -> Option<File> {
    use std::os::fd::AsFd;
    use std::os::unix::fs::MetadataExt;
    let streams = [io::stdout().as_fd().try_clone_to_owned(), io::stderr().as_fd().try_clone_to_owned()];
    let is_place = |ours: fs::Metadata| (ours.dev(), ours.ino()) == (place.dev(), place.ino());
    streams.into_iter().flatten().map(File::from).find(|stream| stream.metadata().is_ok_and(is_place))
}

#[cfg(not(unix))]
fn standard_stream(_: &fs::Metadata) -> Option<File> {
    None
}

#[cfg(unix)]
fn has_other_names(path: &Path) -> bool {
    fs::metadata(path).is_ok_and(|metadata| std::os::unix::fs::MetadataExt::nlink(&metadata) > 1)
}

#[cfg(not(unix))]
fn has_other_names(_: &Path) -> bool {
    false
}

pub(crate) fn cannot_write(path: &Path, error: io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::BrokenPipe => error.into(),
        _ => Failure::bad(format!("cannot write {}: {error}", path.display())),
    }
}
