//! A listing as a product over each word.

use std::fmt;

use enumerator::{Fold, Folder, Substitutions};

use super::scripts::Scripts;
use crate::error::Error;

/// The iterator of [`Words::fold`](crate::Words::fold). It ends after an error.
pub struct Folded<F: Fold> {
    pub(super) source: Option<Source>,
    pub(super) folder: Folder<F>,
}

pub(super) enum Source {
    Scripts(Box<Scripts>),
    Rewrites(Box<Substitutions>),
}

impl<F: Fold> Folded<F> {
    fn next_value(&mut self) -> Result<Option<F::Value>, Error> {
        const FITS: &str = "each script fits the word before it";
        Ok(match &mut self.source {
            Some(Source::Scripts(scripts)) => {
                scripts.next_script()?.map(|script| self.folder.apply(script).expect(FITS))
            }
            Some(Source::Rewrites(scripts)) => {
                scripts.next_script()?.map(|script| self.folder.rewrite(script).expect(FITS))
            }
            None => None,
        })
    }
}

impl<F: Fold> Iterator for Folded<F> {
    type Item = Result<F::Value, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_value().inspect_err(|_| self.source = None).transpose()
    }
}

impl<F: Fold> fmt::Debug for Folded<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Folded").finish_non_exhaustive()
    }
}
