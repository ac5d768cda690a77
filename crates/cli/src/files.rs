//! Reading files within the limit, and writing them whole or not at all.

use std::fs::{self, File};
use std::io::{self, BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use formats::Reader;
use tempfile::TempPath;

use crate::failure::Failure;
use crate::signals::Interruptible;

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
        Ok(_) => Err(Failure::in_file(&name(path), formats::ErrorKind::TooLarge.into())),
        Err(error) => Err(Failure::bad(format!("cannot read {}: {error}", name(path)))),
    }
}

/// A file that has been written beside its place. Dropping it leaves no trace.
pub(crate) struct Draft {
    /// `None` if the place is a device or a pipe, which has been written to directly.
    temporary: Option<TempPath>,
    path: PathBuf,
}

impl Draft {
    pub(crate) fn write(
        path: &Path,
        content: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Result<Self, Failure> {
        Self::try_write(path, content).map_err(|error| cannot_write(path, &error))
    }

    fn try_write(path: &Path, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> io::Result<Self> {
        let existing = fs::metadata(path).ok();
        let (file, temporary, path) = if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
            (File::create(path)?, None, path.to_owned())
        } else {
            // A symbolic link stays, and what it points to is replaced.
            let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
            let draft = tempfile::Builder::new()
                .prefix(".wordwalk-")
                .make_in(path.parent().unwrap_or(&path), |path| File::create_new(path))?;
            let (file, temporary) = draft.into_parts();
            existing.map_or(Ok(()), |existing| file.set_permissions(existing.permissions()))?;
            (file, Some(temporary), path)
        };
        let file: Box<dyn Write> =
            if temporary.is_some() { Box::new(Interruptible(file)) } else { Box::new(file) };
        let mut out = BufWriter::new(file);
        content(&mut out)?;
        out.flush()?;
        Ok(Self { temporary, path })
    }

    /// Puts the file in its place.
    pub(crate) fn publish(self) -> Result<(), Failure> {
        self.temporary
            .map_or(Ok(()), |temporary| temporary.persist(&self.path))
            .map_err(|failed| cannot_write(&self.path, &failed.error))
    }
}

pub(crate) fn cannot_write(path: &Path, error: &io::Error) -> Failure {
    Failure::bad(format!("cannot write {}: {error}", path.display()))
}
