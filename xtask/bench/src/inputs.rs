//! Seeded inputs, in temporary files.

use std::io::Write;

use anyhow::Result;
use tempfile::NamedTempFile;

pub(crate) struct Input(NamedTempFile);

impl Input {
    pub(crate) fn new(content: &str) -> Result<Self> {
        let mut file = NamedTempFile::new()?;
        file.write_all(content.as_bytes())?;
        Ok(Self(file))
    }

    pub(crate) fn path(&self) -> &str {
        self.0.path().to_str().expect("the temporary folder's name is UTF-8")
    }
}

/// Random lower-case words of 5 to 12 letters.
pub(crate) fn words(count: usize) -> Vec<String> {
    let mut rng = fastrand::Rng::with_seed(1);
    (0..count).map(|_| (0..rng.usize(5..=12)).map(|_| rng.lowercase()).collect()).collect()
}
