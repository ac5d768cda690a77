//! A pattern after a slip, of which mostly just the focused part is run.

use automata::{CompileError, Meter, Pattern};

use super::letters::{Letter, Letters};
use super::runner::Runner;
use crate::slips::{Slip, Slips};

/// The steps of reading a byte of a pattern.
const STEPS_PER_BYTE: usize = 100;

/// A pattern after a slip.
pub(super) struct Mutant<'m, 'a> {
    pub(super) slips: &'a Slips<'a>,
    pub(super) slip: &'a Slip,
    pub(super) letters: &'a Letters,
    /// The focused pattern before and after the slip.
    pub(super) before: &'m mut Runner<'a>,
    pub(super) after: Runner<'a>,
    /// The whole pattern after the slip, which few slips need.
    pub(super) whole: Option<Runner<'a>>,
}

impl<'a> Mutant<'_, 'a> {
    /// Whether it gives `text` another verdict than the original, whose verdict is `was_matched`.
    pub(super) fn differs(
        &mut self,
        text: &[Letter],
        was_matched: bool,
        meter: &mut Meter,
    ) -> Result<bool, CompileError> {
        if !was_matched {
            return Ok(self.after.accepts(text, meter)?);
        }
        Ok(self.before.accepts(text, meter)?
            && !self.after.accepts(text, meter)?
            && (self.slip.focus.is_none() || !self.whole(meter)?.accepts(text, meter)?))
    }

    pub(super) fn whole(&mut self, meter: &mut Meter) -> Result<&mut Runner<'a>, CompileError> {
        Ok(match &mut self.whole {
            Some(whole) => whole,
            none => none.insert(runner(self.slips, &self.slips.whole(self.slip), self.letters, meter)?),
        })
    }
}

/// The runner of another text and flags in the dialect of the pattern.
pub(super) fn runner<'a>(
    slips: &Slips<'_>,
    (text, flags): &(String, String),
    letters: &'a Letters,
    meter: &mut Meter,
) -> Result<Runner<'a>, CompileError> {
    meter.spend(STEPS_PER_BYTE * (text.len() + 50))?;
    let variant: Pattern = slips.pattern.variant(text, flags, meter)?;
    Ok(Runner::new(&variant, letters, meter)?)
}
